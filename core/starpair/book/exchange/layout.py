"""Where a sheet's table begins, and what each of its columns holds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from starpair.book.exchange.cells import bare_number
from starpair.book.exchange.columns import CONTINUED, FIELDS, Field, find_field, guess_field, guess_setting
from starpair.book.exchange.sheets import Sheet, column_letter, read_sheets
from starpair.errors import InputError
from starpair.units.numbers import quote

_LATEST_HEADING_ROW = 300
_LIKE_A_READING = re.compile(r"[0-9][ :.,°h][0-9]")


@dataclass(frozen=True)
class Column:
    """One column. `unit` is that of its angles, where the heading states one."""

    index: int
    heading: str
    field: Field | None
    unit: str = ""

    def __str__(self) -> str:
        return f"column {column_letter(self.index)}" + (f" {quote(self.heading)}" if self.heading else "")


@dataclass(frozen=True)
class Layout:
    """How a sheet is read. `heading_row` counts from 0, and is −1 where the columns have no headings."""

    sheet: Sheet
    heading_row: int
    columns: tuple[Column, ...]

    def with_field(self, index: int, field: Field | None) -> "Layout":
        """The same, with one column given another meaning, or none."""
        columns = [replace(each, field=field) if each.index == index else each for each in self.columns]
        return replace(self, columns=tuple(columns))

    def with_mapping(self, column: str, field: str) -> "Layout":
        """The same for a column's heading or letter, and a field's name; an empty name leaves the column out."""
        found = [each for each in self.columns if each.heading.casefold() == column.strip().casefold()]
        found = found or [each for each in self.columns if column_letter(each.index) == column.strip().upper()]
        if not found:
            raise InputError(f"{self.sheet.path}: has no column {quote(column)}; give its heading or its letter")
        return self.with_field(found[0].index, find_field(field) if field.strip() else None)


def guess_layout(sheet: Sheet, heading_row: int | None = None) -> Layout:
    """The likeliest layout, from the headings."""
    if heading_row is None:
        heading_row = _find_heading_row(sheet.rows)
    if not -1 <= heading_row < len(sheet.rows):
        raise InputError(f"{sheet.path}: has no row {heading_row + 1}")
    headings = sheet.rows[heading_row] if heading_row >= 0 else []
    width = max((_width(row) for row in sheet.rows[max(heading_row, 0) :]), default=0)
    columns: list[Column] = []
    for index in range(width):
        heading = " ".join(headings[index].split()) if index < len(headings) else ""
        field, unit = guess_field(heading)
        if field is FIELDS[CONTINUED] and not (columns and columns[-1].field):
            field = None
        if not heading and heading_row >= 0 and columns and _continues(columns[-1], sheet.rows[heading_row + 1 :]):
            field = FIELDS[CONTINUED]
        columns.append(Column(index, heading, field, unit))
    return Layout(sheet, heading_row, tuple(columns))


def _continues(before: Column, rows: Sequence[Sequence[str]]) -> bool:
    """Whether the next column, which has no heading, holds minutes or seconds after this one's whole numbers."""
    field = before.field
    if field is None or not (field.name == CONTINUED or (field.is_reading and "micrometer" not in field.name)):
        return False
    pairs = [[*row[before.index : before.index + 2], "", ""][:2] for row in rows[:_LATEST_HEADING_ROW]]
    numbers = [(whole, number) for whole, part in pairs if (number := bare_number(part)) is not None]
    return bool(numbers) and all(re.fullmatch(r"[-+−]?[0-9]*", whole) and 0 <= part < 60 for whole, part in numbers)


def read_layout(path: Path, sheet_name: str | None = None, heading_row: int | None = None) -> Layout:
    """The layout of the named sheet, or of the only one that holds readings."""
    sheets = read_sheets(path)
    if sheet_name is None:
        fitting = sheets_with_readings(sheets) or sheets[:1]
    else:
        fitting = [sheet for sheet in sheets if sheet.name.casefold() == sheet_name.casefold()]
    if len(fitting) != 1:
        names = " or ".join(quote(sheet.name) for sheet in fitting or sheets)
        cause = "more than one sheet has readings" if fitting else f"has no sheet {quote(sheet_name)}"
        raise InputError(f"{path}: {cause}" + (f"; choose {names} with --sheet" if sheets[0].name else ""))
    return guess_layout(fitting[0], heading_row)


def sheets_with_readings(sheets: Sequence[Sheet]) -> list[Sheet]:
    return [each for each in sheets if any(map(_known_headings, each.rows[:_LATEST_HEADING_ROW]))]


def _width(row: Sequence[str]) -> int:
    return max((index + 1 for index, cell in enumerate(row) if cell), default=0)


def _known_headings(row: Sequence[str]) -> int:
    """How many cells are known headings; 0 unless one of them is of a sight."""
    fields = [field for cell in row if cell and (field := guess_field(cell)[0])]
    of_sights = any(field.is_reading or field.name == "body" for field in fields)
    is_setting = len(fields) == 2 and fields[0].table not in ("row", "sight")  # such as: clock.keeps, utc
    return len(fields) if of_sights and len(fields) > 1 and not is_setting else 0


def _find_heading_row(rows: Sequence[Sequence[str]]) -> int:
    first_rows = rows[:_LATEST_HEADING_ROW]
    scores = [_known_headings(row) for row in first_rows]
    if max(scores):
        return scores.index(max(scores))
    # Unknown headings: the last row of several cells before the first that looks like readings.
    heading_row = -1
    for number, row in enumerate(first_rows):
        filled = [cell for cell in row if cell]
        if len(filled) > 1 and not guess_setting(filled[0]):
            if any(map(_LIKE_A_READING.search, filled)):
                break
            heading_row = number
    return heading_row
