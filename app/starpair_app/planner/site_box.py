"""The site: its name, its coordinates and its time zone, and those that were saved."""

import datetime as dt

from PySide6.QtCore import QStringListModel, Qt, Signal
from PySide6.QtWidgets import QComboBox, QCompleter, QGroupBox, QHBoxLayout, QLineEdit, QMenu

from starpair.book import values
from starpair.errors import InputError, StarpairError
from starpair.planning.saved import SavedSite, delete_site, save_site, saved_sites
from starpair.planning.tables import angle_text, zone_text
from starpair.search.constraints import Obstacle
from starpair.sky.horizon import Site
from starpair.units.angles import parse_latitude, parse_longitude
from starpair.units.times import parse_zone
from starpair_app.planner.fields import add_edit, narrow_choice, tight_form
from starpair_app.widgets.buttons import menu_button
from starpair_app.widgets.dialogs import reporting_errors


class SiteBox(QGroupBox):
    """`horizon` is saved with the site; the form keeps it up to date."""

    committed = Signal()
    site_chosen = Signal(object)
    remarked = Signal(str)

    def __init__(self) -> None:
        super().__init__("Site")
        self.horizon: tuple[Obstacle, ...] = ()
        self.problem = ""
        self.name = narrow_choice("Site", "The site's name; the list holds those that you have saved")
        self.name.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.name.activated.connect(self._choose)
        self._name_edit = QLineEdit()
        self.name.setLineEdit(self._name_edit)
        self._name_edit.setPlaceholderText("Name")
        self._name_edit.editingFinished.connect(self._finish_name)
        self.name.setCompleter(None)  # type: ignore[arg-type]
        menu = QMenu(self)
        self.save_action = menu.addAction("&Save this site", self._save)
        menu.addAction("&Delete the saved site of this name", self._delete)
        row = QHBoxLayout()
        row.addWidget(self.name, 1)
        row.addWidget(menu_button("Keep", "Save the site with its time zone and horizon, or delete it", menu))
        form = tight_form(self)
        form.addRow(row)
        self.latitude = add_edit(form, "Latitude", parse_latitude, "Degrees, north positive: 47 32 27 N or -33.93")
        self.longitude = add_edit(form, "Longitude", parse_longitude, "Degrees, east positive: 7 35 E or -70.8")
        self.height_m = add_edit(form, "Height (m)", values.number(-500, 9000), "Metres above the sea", "0")
        self.zone = add_edit(
            form, "Time zone", parse_zone, "Of the clock: Europe/Zurich, or +01:00 east of Greenwich", "UTC"
        )
        self._zones = QStringListModel(self)
        completer = QCompleter(self._zones, self)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.zone.setCompleter(completer)
        self.zone.textEdited.connect(self._load_zones)
        for edit in (self.latitude, self.longitude, self.height_m, self.zone):
            edit.committed.connect(self.committed)
        self._list_saved()

    def value(self) -> SavedSite:
        site = Site(self.latitude.value(), self.longitude.value(), self.height_m.value() or 0.0)
        return SavedSite(self.name.currentText().strip(), site, self.zone.value() or dt.UTC, self.horizon)

    def fill(self, name: str, site: Site, zone: dt.tzinfo) -> None:
        self.name.setEditText(name)
        self.latitude.setText(angle_text(site.latitude, "NS"))
        self.longitude.setText(angle_text(site.longitude, "EW"))
        self.height_m.setText(f"{site.height_m:g}" if site.height_m else "")
        self.zone.setText(zone_text(zone))

    def _finish_name(self) -> None:
        if self._name_edit.isModified():
            self._name_edit.setModified(False)
            self.committed.emit()

    def _load_zones(self) -> None:
        if not self._zones.rowCount():
            import zoneinfo

            # Not Etc/GMT+1 and its like, whose signs are the reverse of what people expect.
            names = (name for name in zoneinfo.available_timezones() if "/" in name and not name.startswith("Etc/"))
            self._zones.setStringList(sorted(names))

    def _list_saved(self) -> None:
        typed = self.name.currentText()
        try:
            self._saved = saved_sites()
        except StarpairError as error:
            self._saved, self.problem = [], str(error)
        self.name.clear()
        self.name.addItems([each.name for each in self._saved])
        self.name.setCurrentIndex(-1)
        self.name.setEditText(typed)

    def _choose(self, index: int) -> None:
        chosen = self._saved[index]
        self.fill(chosen.name, chosen.site, chosen.zone)
        self.site_chosen.emit(chosen)

    def _save(self) -> None:
        with reporting_errors(self):
            if not (site := self.value()).name:
                raise InputError("Give the site a name first.")
            save_site(site)
            self._list_saved()
            self.remarked.emit(f"Saved the site {site.name}")

    def _delete(self) -> None:
        with reporting_errors(self):
            delete_site(self.name.currentText().strip())
            self._list_saved()
            self.remarked.emit("Deleted from the list. The form still has it, so saving brings it back.")
