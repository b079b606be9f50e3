"""The rows of a table, with their cells sorted by field and made into a book's values."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from starpair.book import values
from starpair.book.exchange import cells
from starpair.book.exchange.columns import CONTINUED, Field
from starpair.book.exchange.layout import Column, Layout
from starpair.book.exchange.outcome import name_rows
from starpair.errors import InputError

MISSED = ""
_SUMS = re.compile(r"((sub|grand) ?)?(totals?|sum|summe|mean|average|mittel)\b", re.IGNORECASE)
_COMMENT = re.compile(r"#(?![A-Z/0]+[!?]?$|#+$)")  # not a spreadsheet's #DIV/0! or #####
_UNIT = re.compile(r"[\[(]?([hmsd :.°′'″\"]+|utc?|deg|gon|turns)[\])]?", re.IGNORECASE)
_WORDS_FOR_A_MARK = ("ro", "referenceobject", "mire")
_UNCLEAR = ("altitudes", "gon")  # a book would take them for degrees
_MAY_REPEAT = ("time", "time_reversed", "note", CONTINUED)


@dataclass(frozen=True)
class Cell:
    """A value, and where it stood. An empty cell has `None`, and a dash MISSED."""

    value: Any
    place: str


@dataclass(frozen=True)
class Row:
    """One row, counted from 1. A field has several cells where times stand side by side."""

    number: int
    cells: dict[Field, list[Cell]]

    def filled(self) -> Iterator[tuple[Field, Cell]]:
        return (
            (kind, cell) for kind, found in self.cells.items() for cell in found if cell.value not in (None, MISSED)
        )


@dataclass
class RowReader:
    """Reads the rows below the headings. `angles` and `times` are the units of bare numbers, if they are known."""

    layout: Layout
    angles: str = ""
    times: str = ""
    circle_unit: str = ""  # as the file itself states it
    skipped: dict[int, str] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)

    def read(self) -> list[Row]:
        columns = self._columns()
        lines = list(self._lines(columns))
        nothings = [number for number, texts in lines if any(map(cells.is_nothing, texts.values()))]
        if nothings:
            self.remarks.append(f"NA, NaN and the like were taken for empty cells in {name_rows(nothings)}")
        self._settle_times([text for _, texts in lines for column, text in texts.items() if _holds_times(column)])
        return [self._row(number, texts) for number, texts in lines]

    def _columns(self) -> dict[Column, list[int]]:
        """The columns that are read, each with those that continue it."""
        columns: dict[Column, list[int]] = {}
        firsts: dict[Field, Column] = {}
        for column in self.layout.columns:
            if column.field is None:
                continue
            if column.field.name == CONTINUED:
                if not columns:
                    raise InputError(f"{column} has no column before it to continue")
                columns[next(reversed(columns))].append(column.index)
                continue
            first = firsts.setdefault(column.field, column)
            numbered = all(re.search(r"[0-9]|^[IVX]*$", each.heading) for each in (first, column))
            if first is not column and not (
                column.field.heading in _MAY_REPEAT and (column.field.name == "note" or numbered)
            ):
                raise InputError(f"{first} and {column} both hold {column.field.heading}; leave one of them out")
            columns[column] = [column.index]
        return columns

    def _lines(self, columns: dict[Column, list[int]]) -> Iterator[tuple[int, dict[Column, str]]]:
        sheet, start = self.layout.sheet, self.layout.heading_row + 1
        headings = sheet.rows[start - 1] if start else []
        usual_width = min((len(row) for row in sheet.rows[start:] if len(row) >= len(headings)), default=0)
        above: dict[Column, list[str]] = {}
        for number, row in enumerate(sheet.rows[start:], start=start + 1):
            if not any(row):
                continue
            overflows = len(row) > len(headings) and (any(row[len(headings) :]) or len(row) > usual_width)
            if headings and sheet.separator == "," and overflows and not row[0].startswith("#"):
                raise InputError(
                    f"row {number} has more cells than there are headings; decimal commas need quotation marks, "
                    "or semicolons between the columns"
                )
            parts = {
                column: [row[index] if index < len(row) else "" for index in indexes]
                for column, indexes in columns.items()
            }
            texts = {column: " ".join(each).strip() for column, each in parts.items()}
            if reason := _reason_to_skip(row, texts, is_first=number == start + 1):
                self.skipped[number] = reason
                continue
            for column, each in parts.items():
                if any(each) and not values.is_blank(texts[column]):
                    # Hours, degrees and minutes are often written only where they change.
                    first = next(at for at, part in enumerate(each) if part)
                    above[column] = whole = [*above.get(column, each)[:first], *each[first:]]
                    if not all(whole):
                        raise InputError(f"row {number}, {column}: a part of the reading is missing")
                    texts[column] = " ".join(whole)
            yield number, texts

    def _settle_times(self, texts: Sequence[str]) -> None:
        written = [text for text in texts if not values.is_blank(text) and not cells.is_nothing(text)]
        self.times = self.times or cells.guess_time_unit(written)
        if step_s := cells.lost_precision_s(written, self.times):
            self.remarks.append(
                f"The times are {cells.TIME_UNITS[self.times]} in steps of {step_s:.2g} s; "
                "if the clock was read more finely, save them with more decimals"
            )

    def _row(self, number: int, texts: dict[Column, str]) -> Row:
        row = Row(number, {})
        for column, text in texts.items():
            assert column.field is not None
            place = f"row {number}, {column}"
            try:
                row.cells.setdefault(column.field, []).append(Cell(self._value(text, column, column.field), place))
            except cells.AmbiguousError as error:
                raise cells.AmbiguousError(f"{place}: {error}", error.option) from None
            except InputError as error:
                raise InputError(f"{place}: {error}") from None
        return row

    def _value(self, text: str, column: Column, kind: Field) -> Any:
        if not text or cells.is_nothing(text):
            return None
        if values.is_blank(text):
            return MISSED
        if (key := kind.key) is None:
            return _of_the_row(kind.name, text)
        if _holds_times(column):
            return cells.time_text(text, self.times)
        if key.takes_circle_unit or key.name in ("ra", "dec") or key.parse is values.direction:
            stated = self.circle_unit if key.takes_circle_unit and (key.name, self.circle_unit) != _UNCLEAR else ""
            return cells.angle_text(text, self.angles or column.unit or stated, key)
        if kind.name == "body" and values.word_key(text) in _WORDS_FOR_A_MARK:
            return "mark"
        if kind.heading == "level":
            return [cells.single_value(end, key) for end in re.split(r" *[;/] *|,? +", text)]
        return cells.book_value(text, key)


def _holds_times(column: Column) -> bool:
    return column.field is not None and column.field.name in ("times", "times_reversed")


def _of_the_row(name: str, text: str) -> Any:
    if name == "date":
        return cells.date_of(text)
    if name.startswith("exclude"):
        return cells.flag_of(text) or None
    if name == "wire":
        romans = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI"]
        return romans.index(text.upper()) + 1 if text.upper() in romans else int(values.number(1, 200)(text))
    number = cells.bare_number(text)
    return text.casefold() if number is None else number


def _reason_to_skip(row: Sequence[str], texts: dict[Column, str], *, is_first: bool) -> str:
    first = next(cell for cell in row if cell)
    filled = [(column, column.field, text) for column, text in texts.items() if text and column.field]
    is_note = any(text == first and kind.name == "note" for _, kind, text in filled)
    if _COMMENT.match(first) and not is_note:
        return "a comment"
    if _SUMS.match(first) and not is_note:
        return "a sum or a mean"
    if len(filled) > 1 and all(text.casefold() == column.heading.casefold() for column, _, text in filled):
        return "the headings again"
    readings = [text for _, kind, text in filled if kind.is_reading]
    only_dashes = all(map(values.is_blank, row)) and not any(_holds_times(column) for column, _, _ in filled)
    if is_first and (only_dashes or (readings and all(map(_UNIT.fullmatch, readings)))):
        return "units"
    if all(kind.table == "row" for _, kind, _ in filled) and len(filled) < 2 and not (filled and first.isdigit()):
        return "nothing in the columns that are read"
    return ""
