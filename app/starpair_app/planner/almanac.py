"""Settings for the pole star and the Sun through the day and the night."""

from collections.abc import Sequence

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QTabWidget, QVBoxLayout, QWidget

from starpair.book.exchange.sheets import write_sheet
from starpair.errors import GeometryError
from starpair.planning.almanac import Position, pole_star_table, sun_table
from starpair.planning.programme import Plan
from starpair.planning.texts import circle_text, clock_text
from starpair.units.formatting import format_signed, format_time
from starpair_app.planner.printing import save_table_pdf
from starpair_app.widgets.buttons import button
from starpair_app.widgets.dialogs import ask_save_path, reporting_errors
from starpair_app.widgets.text import plain_label
from starpair_app.widgets.text_table import TextTable
from starpair_app.window.view_menu import SUN_WARNING

HEADER = ("Clock", "Sidereal", "Azimuth", "Zenith dist.", "1 s of the clock costs", "Sun's altitude", "Remark")


def _rows(positions: Sequence[Position], unit: str) -> list[tuple[str, ...]]:
    return [
        (
            clock_text(each.clock),
            format_time(each.sidereal_s, 0, ":"),
            circle_text(each.azimuth_deg, unit),
            circle_text(each.setting_deg, unit),
            f"{abs(each.clock_cost_arcsec):.2f}″",
            format_signed(each.sun_altitude_deg, 0, "°"),
            each.label,
        )
        for each in sorted({each.ut1_s: each for each in positions}.values(), key=lambda each: each.ut1_s)
    ]


def _pole_star(plan: Plan, unit: str) -> tuple[str, str, list[tuple[str, ...]]]:
    table = pole_star_table(plan.request)
    events = [
        f"{each.label} at {clock_text(each.clock)}, azimuth {circle_text(each.azimuth_deg, unit)}"
        for each in table.elongations
    ]
    text = "; ".join(events)
    return table.name, text and f"{text[0].upper()}{text[1:]}.", _rows([*table.rows, *table.elongations], unit)


def _sun(plan: Plan, unit: str) -> tuple[str, str, list[tuple[str, ...]]]:
    table = sun_table(plan.request)
    hours = " and ".join("{:%H:%M} to {:%H:%M}".format(*map(plan.night.clock, each)) for each in table.good_hours)
    text = (
        f"Transit at {clock_text(table.transit.clock, 1)}, at the altitude "
        f"{format_signed(90 - table.transit.setting_deg, 2, '°')}; the semidiameter passes in "
        f"{table.limb_passage_s:.1f} s. Good hours for an azimuth: {hours or 'none'}.\n{SUN_WARNING}"
    )
    return "Sun", text, _rows([*table.rows, table.transit], unit)


class AlmanacDialog(QDialog):
    def __init__(self, plan: Plan, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"The pole star and the Sun, {plan.request.date}")
        self._plan = plan
        self.pages = QTabWidget()
        self.contents = []
        for make in (_pole_star, _sun):
            try:
                name, text, rows = make(plan, plan.equipment.circle_unit)
            except GeometryError as error:
                name, text, rows = "Sun" if make is _sun else "Pole star", str(error), []
            self.contents.append((name, text, rows))
            table = TextTable(name)
            table.fill(HEADER, rows)
            layout = QVBoxLayout(page := QWidget())
            layout.addWidget(plain_label(text, wrap=True))
            layout.addWidget(table)
            self.pages.addTab(page, name)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        save = button("&Save the table…", "As a PDF to print, or as CSV", self._ask_and_save)
        buttons.addButton(save, QDialogButtonBox.ButtonRole.ActionRole)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(self.pages)
        layout.addWidget(plain_label("Zenith distances include refraction. The cost is that in azimuth.", "muted"))
        layout.addWidget(buttons)
        self.resize(820, 600)

    def _ask_and_save(self) -> None:
        name, text, rows = self.contents[self.pages.currentIndex()]
        kinds = {"pdf": "PDF document", "csv": "CSV table"}
        if path := ask_save_path(self, "Save the table", f"{self._plan.request.date} {name}", kinds):
            with reporting_errors(self):
                if path.suffix.lower() == ".pdf":
                    save_table_pdf(self._plan, name, text, [HEADER, *rows], path)
                else:
                    write_sheet([HEADER, *rows], path)
