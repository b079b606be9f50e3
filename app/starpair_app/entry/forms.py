"""The pages with one key a row: all that is outside the sets, and a set's own options."""

from collections.abc import Sequence

from starpair.book.cells import Cell
from starpair.book.document import Document
from starpair.book.findings import Where
from starpair.book.keys import SETTINGS, TABLES
from starpair.book.readings import items_at
from starpair.book.typed import shown_text
from starpair.errors import InputError
from starpair_app.entry.layout import Choices, Field, Layout, Position, Slot, fields_of, method_of

VALUE_COLUMN = 1
_TITLES = {"book": "Book", "earth": "Earth orientation"}
_USUAL = {
    "book": ("title", "observer", "date"),
    "site": ("name", "latitude", "longitude", "height_m", "geodetic_latitude", "geodetic_longitude"),
    "clock": ("keeps", "zone", "correction_s", "rate_s_per_day", "at", "comparisons", "sigma_s"),
    "weather": ("temperature_c", "pressure_hpa", "humidity_percent"),
    "instrument": ("name", "magnification"),
}
_USUAL_IN_A_SET = {
    "set": ("method", "date", "solve", "exclude", "note"),
    "clock": ("correction_s",),
    "weather": ("temperature_c", "pressure_hpa"),
}
_PARTS = {"reading": "clock", "true": "true time"}


class Form(Layout):
    """The book's heading, or with a `set_index` that set's options and what it overrides."""

    def __init__(self, document: Document, choices: Choices, set_index: int | None = None) -> None:
        super().__init__(document)
        self._choices, self._set_index = choices, set_index
        self._asked: list[int] = []  # the rows of the set's method
        self.headers = [("Key", ""), ("Value", ""), ("Meaning", "")]
        if set_index is None:
            self._add_heading()
        else:
            self._add_set(set_index)

    @property
    def first_asked(self) -> Cell | None:
        """The first option that the set's method asks for."""
        return self.cell((self._asked[0], VALUE_COLUMN)) if self._asked else None

    def after(self, position: Position) -> Position | None:
        row, cell = position[0], self.cell(position)
        rows = self._asked if row in self._asked else [each[0] for each, _ in self.cells()]
        if cell and cell.part == "reading" and not any(self.slots[row + each, VALUE_COLUMN].text for each in (0, 1)):
            row += 1  # no further comparison
        return next(((each, VALUE_COLUMN) for each in rows if each > row), None)

    def pasted(self, position: Position, block: Sequence[Sequence[str]]) -> Document:
        form, row = self, position[0]
        for text in (text for line in block for text in line):
            found = next(((each[0], cell) for each, cell in form.cells() if each[0] >= row), None)
            if found is None:
                raise InputError("The clipboard holds more values than there are rows from here down.")
            row = found[0] + 1
            form = Form(found[1].with_text(form.document, text), self._choices, self._set_index)
        return form.document

    def _add_heading(self) -> None:
        names = {str(self.document.get(("set", index, "method"))): index for index in self._set_indexes()}
        methods = [method for index in names.values() if (method := method_of(self.document, index))]
        for kind in ("book", "site", *SETTINGS):
            usual = [*_USUAL.get(kind, ())]
            if kind == "instrument":
                usual += [name for method in methods for name in method.instrument_keys]
            self._add_table(_TITLES.get(kind, kind.title()), kind, () if kind == "book" else (kind,), usual)

    def _set_indexes(self) -> range:
        return range(len(self.document.tables("set")))

    def _add_set(self, index: int) -> None:
        method, where = method_of(self.document, index), ("set", index)
        asked = method.set_keys if method else ("method",)
        self._add_table(f"Set {index + 1}", "set", where, [*_USUAL_IN_A_SET["set"], *asked])
        self._asked = [row for (row, _), cell in self.cells() if cell.name in asked]
        for kind in SETTINGS:
            title = f"{_TITLES.get(kind, kind.title())}, this set only"
            self._add_table(title, kind, (*where, kind), _USUAL_IN_A_SET.get(kind, ()))

    def _add_table(self, title: str, kind: str, where: Where, usual: Sequence[str]) -> None:
        wanted = list(TABLES[kind]) if self._choices.all_keys else usual
        if fields := fields_of(kind, [self.document.get(where)], wanted, sort=True):
            self._add_row(Slot(title, style="heading"))
        for field in fields:
            if field.key.shape == "one":
                self._add_cell(field, field.label, Cell(where, *field))
                continue
            for item in range(len(items_at(self.document, (*where, field.name))) + 1):
                if field.name != "comparisons":
                    self._add_cell(field, f"{field.label} {item + 1}", Cell(where, *field, item))
                    continue
                for part, word in _PARTS.items():
                    self._add_cell(field, f"Comparison {item + 1}, {word}", Cell(where, *field, item, part))

    def _add_cell(self, field: Field, label: str, cell: Cell) -> None:
        overrides = cell.table[:1] == ("set",) and cell.item is None and (len(cell.table) > 2 or cell.name == "date")
        inherited = shown_text(self.document.get(cell.where[2:])) if overrides and cell.name != "note" else ""
        value = Slot(cell.text(self.document), cell, inherited=inherited)
        self._add_row(Slot(f"   {label}"), value, Slot("" if cell.item else field.help, style="muted"))

    def _add_row(self, *slots: Slot) -> None:
        self.slots.update({(len(self.shaded), column): slot for column, slot in enumerate(slots)})
        self.shaded.append(len(slots) == 1)
