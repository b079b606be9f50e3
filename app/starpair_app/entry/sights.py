"""The page of a set's readings: the columns that its method declares, and a block of rows for each sight."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

from starpair.book.cells import Cell
from starpair.book.document import Document
from starpair.book.findings import Where
from starpair.book.keys import SIGHT, find_key
from starpair.book.readings import LINES, VERTICALS, excluded_lines, half_of, items_at, line_count
from starpair.book.values import is_blank, word_key
from starpair.errors import InputError
from starpair.methods.common.method import ALMANAC_KEYS
from starpair.sky.bodies import is_sun_name
from starpair.units.numbers import quote
from starpair_app.entry.layout import Choices, Field, Layout, Position, Slot, fields_of, is_true, method_of

_OF_A_MARK = ("body", "mark", "face", "circle", "note")
_AFTER_THE_READINGS = ("exclude", "planned", "skipped", "open", "note")
_PART_TITLES = {("level", 1): "to", ("circle", 1): "Circle B"}
_SHORT_TITLES = {
    "planned": "Planned (UTC)",
    "times_reversed": "Reversed",
    "micrometer_reversed": "Microm. rev.",
    "zenith_distances": "Zenith dist.",
}


class Column(NamedTuple):
    field: Field
    part: int | None = None

    @property
    def name(self) -> str:
        return self.field.key.name

    @property
    def run(self) -> object:
        """Equal for the columns that are typed together, line by line."""
        return half_of(self.name) if self.field.key.shape == "readings" else self.field.name

    def cell(self, sight: Where, line: int) -> Cell:
        return Cell(sight, *self.field, None if self.field.key.shape == "one" else line, self.part)


class SightsPage(Layout):
    """Each sight ends with an empty line, and the set with an empty sight: typing in them adds to the book."""

    def __init__(self, document: Document, choices: Choices, set_index: int) -> None:
        super().__init__(document)
        self._where, self._choices = ("set", set_index), choices
        self._sights = document.tables(*self._where, "sight")
        self._tops: list[int] = []
        self.headers = [("Sight", "The sight's number in the set")]
        self.columns: dict[int, Column] = {}
        self.residual_columns: dict[int, int] = {}  # by half: the column beside the readings
        self._number_columns: dict[int, int] = {}
        self._add_columns(self._choose_columns(set_index))
        for number in range(len(self._sights) + 1):
            self._add_sight(number)

    def after(self, position: Position) -> Position | None:
        if (cell := self.cell(position)) is None:
            return None
        number, line, column = int(cell.table[-1]), cell.item or 0, position[1]
        if number == len(self._sights):
            return None
        top = self._tops[number]
        stops = [index for index in self.columns if self._is_stop(cell.table, top, index)]
        run = [index for index, each in self.columns.items() if each.run == self.columns[column].run]
        if cell.item is not None:
            filled = any(self.slots[top + line, index].text for index in run)
            # Below the first line, the columns that were left empty there are passed over.
            used = [index for index in run if self.slots[top, index].text or cell.name == "level"]
            across = [index for index in run if index in stops] if line == 0 and cell.is_reading else used * filled
            if (beside := next((index for index in across if index > column), None)) is not None:
                return top + line, beside
            if filled:
                return top + line + 1, (used or run)[0]
        following = next((index for index in stops if index > run[-1]), None)
        return (top, following) if following is not None else (self._tops[number + 1], min(self.columns))

    def pasted(self, position: Position, block: Sequence[Sequence[str]]) -> Document:
        """Rows go on within the sight, until one names another body, face or the like."""
        start = self.cell(position)
        assert start is not None
        columns = [each for index, each in self.columns.items() if index >= position[1]]
        if headed := self._under_headings(block[0]):
            columns, block = headed, block[1:] or [[""]]
        elif (
            len(block) == 1 and start.is_reading and len(block[0]) > sum(each.run == columns[0].run for each in columns)
        ):
            block = [[text] for text in block[0]]  # the wires written across the page
        if (width := max(map(len, block))) > len(columns):
            raise InputError(f"The clipboard has {width} columns, but only {len(columns)} follow from this cell.")
        heads = [index for index, each in enumerate(columns[:width]) if each.field.key.shape == "one"]
        document, number, line = self.document, int(start.table[-1]), start.item or 0
        previous: list[str] | None = None
        for row in ([*texts, *[""] * (width - len(texts))] for texts in block):
            head = [row[index] for index in heads]
            if any(head) and previous is not None and (head != previous or len(heads) == width):
                number, line = number + 1, 0
            previous = head
            if heads and not any(row):
                continue
            for column, text in zip(columns, row, strict=False):
                if text or column.field.key.shape != "one":
                    document = column.cell((*self._where, "sight", number), line).with_text(document, text)
            line += 1
        return document

    def _under_headings(self, row: Sequence[str]) -> list[Column]:
        """The columns that a pasted row of headings names; none if it is no such row."""
        from starpair.book.exchange.columns import guess_field

        fields = [guess_field(text)[0] for text in row]
        if not any(field and field.is_reading for field in fields):
            return []
        columns = []
        for text, field in zip(row, fields, strict=True):
            named = [each for each in self.columns.values() if field and each.field.name == field.name]
            part = int(bool(field and field.heading.endswith("_2")))
            if len(named) <= part or named[part] in columns:
                raise InputError(f"The grid has no column for {quote(text)}. File ▸ Import takes any table.")
            columns.append(named[part])
        return columns

    def _choose_columns(self, set_index: int) -> list[Column]:
        method, choices = method_of(self.document, set_index), self._choices
        declared = [*method.sight_keys, *method.reading_keys] if method else ["body", "times"]
        wanted = [name for name in declared if name not in ALMANAC_KEYS]
        wanted += ["ra", "dec"] if choices.almanac else []
        self._declared = {*wanted, *ALMANAC_KEYS[:2]}
        fields = fields_of("sight", self._sights, [*wanted, *(SIGHT if choices.all_keys else ())])

        def rank(field: Field) -> tuple[int, int]:
            name = field.key.name
            if field.key.shape == "readings":
                return 3, [*LINES[0], *LINES[1]].index(name)
            if name in ("body", *ALMANAC_KEYS):
                return 0, ("body", *ALMANAC_KEYS).index(name)
            return 4 if name in _AFTER_THE_READINGS or name not in SIGHT else 1 if name in declared else 2, 0

        circles = (items_at(self.document, (*self._where, "sight", at, "circle")) for at in range(len(self._sights)))
        two = choices.microscopes or choices.all_keys or any(isinstance(x, list) for each in circles for x in each)
        parts: dict[str, Sequence[int | None]] = {"level": (0, 1), "circle": (0, 1) if two else (0,)}
        return [Column(field, part) for field in sorted(fields, key=rank) for part in parts.get(field.name, [None])]

    def _add_columns(self, columns: list[Column]) -> None:
        for run, members in itertools.groupby(columns, lambda column: column.run):
            if isinstance(run, int):
                self._number_columns[run] = len(self.headers)
                self.headers.append(("No.", "The reading's number, as messages and exclusions count it"))
            for column in members:
                self.columns[len(self.headers)] = column
                title = _PART_TITLES.get((column.name, column.part or 0)) or _SHORT_TITLES.get(column.name)
                self.headers.append((title or column.field.label, column.field.help))
            if isinstance(run, int):
                self.residual_columns[run] = len(self.headers)
                self.headers.append(("v (″)", "The residual, computed − read, in seconds of arc on the sky"))

    def _add_sight(self, number: int) -> None:
        document, sight, top = self.document, (*self._where, "sight", number), len(self.shaded)
        is_spare = number == len(self._sights)
        lists = (each.field.name for each in self.columns.values() if each.field.key.shape != "one")
        lengths = {name: len(items_at(document, (*sight, name))) for name in lists}
        height = 1 + max(lengths.values(), default=0)
        excluded = is_true(document, (*sight, "exclude")) or is_true(document, (*self._where, "exclude"))
        lines = excluded_lines(document, sight)
        self._tops.append(top)
        self.shaded += [number % 2 == 1] * height
        self.slots[top, 0] = Slot("new", style="muted") if is_spare else Slot(str(number + 1), style="heading")
        for index, column in self.columns.items():
            run, length = column.run, lengths.get(column.field.name)
            for line in range(1 if length is None else height):
                cell = column.cell(sight, line)
                text = cell.text(document) if length is None or line < length else ""
                self.slots[top + line, index] = Slot(text, cell, "excluded" if excluded or (run, line) in lines else "")
        counts = [line_count(document, sight, half) for half in (0, 1)]
        for half, index in self._number_columns.items():
            for line in range(counts[half]):
                self.slots[top + line, index] = Slot(str(half * counts[0] + line + 1), style="muted")

    def _is_stop(self, sight: Where, top: int, index: int) -> bool:
        """Whether Enter comes to this column: it passes over what cannot apply to the sight."""
        name, table = self.columns[index].name, self.document.get(sight)
        table = table if isinstance(table, dict) else {}
        given = {key.name for each, value in table.items() if (key := find_key("sight", each)) and not is_blank(value)}
        if self._choices.all_keys or (self.slots[top, index].text and name not in _AFTER_THE_READINGS):
            return True
        body = str(table.get("body", ""))
        if name not in self._declared or word_key(body) == "mark":
            return name in self._declared and name in _OF_A_MARK
        if name in ("level", "tilt_arcsec"):
            tables = [(*self._where, "instrument", "compensator"), ("instrument", "compensator")]
            compensated = any(is_true(self.document, each) for each in tables)
            return not compensated and not given & {"level", "tilt_arcsec"} - {name}
        if name in VERTICALS:
            by = word_key(str(self.document.get((*self._where, "by"), "")))
            return ("circle" not in self._declared or by == "altitude") and not given & set(VERTICALS) - {name}
        if name in ("mercury", *LINES[1]):
            return "-" in str(table.get("face", ""))
        return is_sun_name(body) if name == "limb" else name != "mark"
