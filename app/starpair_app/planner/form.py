"""The form that says what to plan."""

from contextlib import suppress

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGroupBox, QHBoxLayout, QVBoxLayout, QWidget

from starpair.errors import InputError, StarpairError
from starpair.methods import METHODS
from starpair.planning.planner import rule_of
from starpair.planning.saved import SavedSite, saved_equipment
from starpair.planning.tables import parse_hour, weather_from_table
from starpair.search.constraints import Constraints
from starpair.search.equipment import PRESETS, Equipment
from starpair.search.request import Options, PlanRequest
from starpair.units.times import parse_date
from starpair.units.weather import parse_pressure_hpa, parse_temperature_c
from starpair_app.planner.fields import SettingsForm, add_edit, narrow_choice, tight_form
from starpair_app.planner.instrument_dialog import InstrumentDialog
from starpair_app.planner.site_box import SiteBox
from starpair_app.widgets.buttons import button
from starpair_app.widgets.text import plain_tooltip


class RequestForm(QWidget):
    """`committed` follows every finished change, readable or not."""

    committed = Signal()

    def __init__(self, request: PlanRequest) -> None:
        super().__init__()
        self.site = SiteBox()
        self.problem = self.site.problem
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 6, 0)
        column.setSpacing(4)
        for box in (self.site, self._night_box(), self._method_box(), self._limits_box()):
            column.addWidget(box)
        column.addStretch()
        self.site.site_chosen.connect(self._take_site)
        for part in (self.site, self.options, self.constraints, self.date, self.start, self.end, *self.weather):
            part.committed.connect(self._commit)
        for choice in (self.method, self.instrument):
            choice.activated.connect(self._commit)
        self.fill(request)

    def _night_box(self) -> QGroupBox:
        form = tight_form(box := QGroupBox("Night"))
        self.date = add_edit(form, "Date", parse_date, "The day on which the night begins, as 2026-08-18")
        self.start = add_edit(form, "From", parse_hour, "Hours and minutes in the site's time zone: 21:30", "dusk")
        self.end = add_edit(form, "To", parse_hour, "Hours and minutes in the site's time zone: 01:00", "dawn")
        return box

    def _method_box(self) -> QGroupBox:
        form = tight_form(box := QGroupBox("Method and instrument"))
        self.method = narrow_choice("Method", "What to observe")
        for method in METHODS.values():
            self.method.addItem(method.title, method.name)
        self.instrument = narrow_choice("Instrument", "The method's usual one (Auto), a preset, or one of your own")
        self.edit_instrument = button("Edit…", "The instrument's wires, times and errors", self._edit_instrument)
        row = QHBoxLayout()
        row.addWidget(self.instrument, 1)
        row.addWidget(self.edit_instrument)
        self.options = SettingsForm(Options)
        form.addRow(self.method)
        form.addRow(row)
        form.addRow(self.options)
        return box

    def _limits_box(self) -> QGroupBox:
        form = tight_form(box := QGroupBox("Stars and sky"))
        self.constraints = SettingsForm(Constraints)
        self.constraints.hint("horizon", "free")
        form.addRow(self.constraints)
        self.weather = (
            add_edit(
                form,
                "Temperature (°C)",
                parse_temperature_c,
                "For the refraction in the settings: 6, or 43 °F",
                "standard",
            ),
            add_edit(form, "Pressure (hPa)", parse_pressure_hpa, "At the station: 985, or 739 mmHg", "standard"),
        )
        return box

    def request(self) -> PlanRequest:
        """Raises an InputError that names the first field that cannot be read."""
        place = self.site.value()
        given = zip(("temperature_c", "pressure_hpa"), (edit.value() for edit in self.weather), strict=True)
        air = {name: value for name, value in given if value is not None}
        return PlanRequest(
            self.method.currentData(),
            place.site,
            self.date.value(),
            self.start.value(),
            self.end.value(),
            place.zone,
            place.name,
            self._instruments[self.instrument.currentIndex()],
            Options(**self.options.values()),
            Constraints(**self.constraints.values()),
            weather_from_table(air, place.site.height_m) if air else None,
        )

    def fill(self, request: PlanRequest) -> None:
        """Everything but the weather, which belongs to one night."""
        self.site.fill(request.site_name, request.site, request.zone)
        self.date.setText(request.date.isoformat())
        for edit, time in ((self.start, request.start), (self.end, request.end)):
            edit.setText(f"{time:%H:%M}" if time is not None else "")
        self.method.setCurrentIndex(max(0, self.method.findData(request.method)))
        self.options.fill(request.options)
        self.constraints.fill(request.constraints)
        self._list_instruments(request.equipment)
        self._follow()

    def _equipment(self) -> Equipment:
        return (
            self._instruments[self.instrument.currentIndex()] or PRESETS[rule_of(self.method.currentData()).equipment]
        )

    def _list_instruments(self, chosen: Equipment | None) -> None:
        try:
            known = saved_equipment()
        except StarpairError as error:
            known, self.problem = list(PRESETS.values()), str(error)
        self._instruments = [None, *known]
        self.instrument.clear()
        self.instrument.addItems(["", *(each.name for each in known)])
        if chosen is not None and chosen not in known:
            self._instruments.append(chosen)
            self.instrument.addItem(f"{chosen.name} (changed)")
        self.instrument.setCurrentIndex(self._instruments.index(chosen))

    def _edit_instrument(self) -> None:
        dialog = InstrumentDialog(self._equipment(), self)
        dialog.accepted.connect(lambda: self._take_instrument(dialog.equipment))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _take_instrument(self, equipment: Equipment | None) -> None:
        self._list_instruments(equipment)
        self._commit()

    def _take_site(self, site: SavedSite) -> None:
        self.constraints.put(horizon=site.horizon)
        self._commit()

    def _commit(self) -> None:
        self._follow()
        self.committed.emit()

    def _follow(self) -> None:
        """Show what belongs to the method, and what the empty fields stand for."""
        name = self.method.currentData()
        rule = rule_of(name)
        self.method.setToolTip(plain_tooltip(METHODS[name].summary))
        self.instrument.setItemText(0, f"Auto: {rule.equipment.replace('-', ' ')}")
        self.options.show_only(rule.options)
        defaults = (self._equipment().faintest_magnitude, *rule.zenith_deg)
        for field, value in zip(("magnitude", "zenith_min_deg", "zenith_max_deg"), defaults, strict=True):
            self.constraints.hint(field, f"{value:g}")
        with suppress(InputError):
            self.site.horizon = self.constraints.values()["horizon"]
