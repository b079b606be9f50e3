"""Importing a table: a preview, what each column holds, and the units of bare numbers."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import pairwise

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QComboBox, QFormLayout, QGridLayout, QHBoxLayout, QLabel, QScrollArea, QSpinBox, QWidget

from starpair.book.exchange.cells import ANGLE_UNITS, TIME_UNITS, AmbiguousError
from starpair.book.exchange.columns import FIELDS, guess_setting
from starpair.book.exchange.importing import Choices, import_table
from starpair.book.exchange.layout import guess_layout, sheets_with_readings
from starpair.book.exchange.outcome import Imported
from starpair.book.exchange.sheets import Sheet, column_letter
from starpair.errors import StarpairError
from starpair.methods import METHODS
from starpair_app.exchange.preview import ImportDialog
from starpair_app.widgets.text import describe, plain_label, plain_tooltip
from starpair_app.widgets.text_table import TextTable
from starpair_app.window.main_window import MainWindow

_ROWS_SHOWN = 300
_ADVICE = {
    "angles": "Choose under “Bare angles”.",
    "times": "Choose under “Bare times”.",
    "method": "Choose under “Method”.",
    "column": "Say on the left what each column holds.",
}


def _choice(name: str, tip: str, options: Mapping[str, str]) -> QComboBox:
    box = describe(QComboBox(), name, tip)
    for value, text in options.items():
        box.addItem(text, value)
    return box


def _shortened(cell: str) -> str:
    return cell if len(cell) <= 26 else f"{cell[:20]}…"


class TableDialog(ImportDialog):
    """Every choice is tried at once, and the result shown below."""

    def __init__(self, window: MainWindow, sheets: Sequence[Sheet]) -> None:
        super().__init__(window, f"Import {sheets[0].path.name}", "import-export.md")
        self._sheets = sheets
        self.sheet = _choice("Sheet", "The workbook's sheet to import", {each.name: each.name for each in sheets})
        self.sheet.setCurrentIndex(sheets.index((sheets_with_readings(sheets) or sheets)[0]))
        self.heading_row = describe(QSpinBox(), "Headings in row", "The row with the columns' headings; 0 for none")
        self.heading_row.setSpecialValueText("none")
        titles = {name: each.title for name, each in METHODS.items()}
        self.method = _choice("Method", "Of the sets for which the file names none", {"": "as the file says"} | titles)
        self.angles = _choice(
            "Bare angles", "The unit of angles such as 12.3045", {"": "as the file says"} | ANGLE_UNITS
        )
        self.times = _choice("Bare times", "The unit of times such as 0.77033", {"": "by their look"} | TIME_UNITS)
        places = {"new": "a new book"} | ({} if self.book.document is None else {"open": f"“{self.book.name[:24]}”"})
        self.into = _choice("Into", "The open book lends its site, clock and instrument to the new sets", places)
        self.fields: list[QComboBox] = []
        self.preview, self._columns = TextTable("The file's rows"), QScrollArea()
        self._lay_out()
        self.sheet.currentIndexChanged.connect(lambda: self._guess(None))
        self.heading_row.valueChanged.connect(lambda row: self._guess(row - 1))
        for box in (self.method, self.angles, self.times, self.into):
            box.currentIndexChanged.connect(self.refresh)
        self._guess(None)
        # A table without a site of its own is meant for the open book.
        if self.book.document is not None and not self._names_a_site():
            self.into.setCurrentIndex(1)

    def attempt(self) -> Imported:
        choices = Choices(self.method.currentData(), self.angles.currentData(), self.times.currentData())
        return import_table(self._layout, choices, self.book.document if self.into.currentData() == "open" else None)

    def take(self, imported: Imported) -> bool:
        if self.into.currentData() == "open":
            return super().take(imported)
        return self.book.new(imported.document, self._layout.sheet.path.stem)

    def explain(self, error: StarpairError) -> str:
        cause = str(error).removeprefix(str(self._layout.sheet.path)).lstrip(",: ")
        return f"{cause[:1].upper()}{cause[1:]}. {_ADVICE[error.option] if isinstance(error, AmbiguousError) else ''}"

    def refresh(self) -> None:
        super().refresh()
        self._show_rows()

    def _names_a_site(self) -> bool:
        above = (guess_setting(cell) for row in self._layout.sheet.rows[: self._layout.heading_row + 1] for cell in row)
        return any(kind is not None and kind.name.endswith("latitude") for kind in above)

    def _lay_out(self) -> None:
        choices, boxes = QGridLayout(), {"&Sheet": self.sheet} if len(self._sheets) > 1 else {}
        others = {"&Method": self.method, "Bare &angles": self.angles, "Bare &times": self.times, "I&nto": self.into}
        for at, (text, box) in enumerate({**boxes, "&Headings in row": self.heading_row, **others}.items()):
            label = QLabel(text)
            label.setBuddy(box)
            choices.addWidget(label, 0, at)
            choices.addWidget(box, 1, at)
        self._columns.setWidgetResizable(True)
        self._columns.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._columns.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._columns.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 46)
        self.preview.verticalHeader().show()
        middle = QHBoxLayout()
        middle.addWidget(self._columns)
        middle.addWidget(self.preview, 1)
        self.arrange(choices, middle)

    def _guess(self, heading_row: int | None) -> None:
        self._layout = guess_layout(self._sheets[self.sheet.currentIndex()], heading_row)
        with QSignalBlocker(self.heading_row):
            self.heading_row.setRange(0, len(self._layout.sheet.rows))
            self.heading_row.setValue(self._layout.heading_row + 1)
        self._list_columns()
        self.refresh()
        QTimer.singleShot(0, self, self._scroll_to_headings)  # once the table has its size

    def _scroll_to_headings(self) -> None:
        place = self.preview.model().index(max(self._layout.heading_row - 2, 0), 0)
        self.preview.scrollTo(place, TextTable.ScrollHint.PositionAtTop)

    def _list_columns(self) -> None:
        holder, self.fields = QWidget(), []
        form = QFormLayout(holder)
        for column in self._layout.columns:
            box = _choice(f"Column {column_letter(column.index)}", "What the column holds", {"": "not read"})
            for heading, kind in FIELDS.items():
                box.addItem(heading, heading)
                box.setItemData(box.count() - 1, plain_tooltip(kind.help), Qt.ItemDataRole.ToolTipRole)
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            box.setCurrentIndex(box.findData(column.field.heading if column.field else ""))
            box.currentIndexChanged.connect(partial(self._map, column.index))
            form.addRow(plain_label(f"{column_letter(column.index)}  {column.heading[:18]}"), box)
            self.fields.append(box)
        self._columns.setWidget(holder)
        for before, after in pairwise([self.into, *self.fields, self.preview]):
            self.setTabOrder(before, after)

    def _map(self, index: int, _position: int) -> None:
        self._layout = self._layout.with_field(index, FIELDS.get(self.fields[index].currentData()))
        self.refresh()

    def _show_rows(self) -> None:
        """What is not read is muted."""
        columns, start = self._layout.columns, self._layout.heading_row
        rows = [[*row, *[""] * len(columns)][: len(columns)] for row in self._layout.sheet.rows[: start + _ROWS_SHOWN]]
        titles = [
            f"{column_letter(each.index)}\n{each.field.heading if each.field else 'not read'}" for each in columns
        ]
        self.preview.fill([*titles, ""], [[_shortened(cell) for cell in row] for row in rows])
        skipped = self.imported.skipped if self.imported else {}
        for at in range(len(rows)):
            for column in columns:
                item = self.preview.item(at, column.index)
                if item and (at + 1 in skipped or (at > start and column.field is None)):
                    item.setForeground(QColor(self.theme.colours.disabled))
                elif item and at == start:
                    item.setBackground(QColor(self.theme.colours.selection))
