"""CSV, TSV and xlsx files as rows of text, whichever program saved them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from starpair.book.text_files import decode_text, read_limited
from starpair.errors import InputError
from starpair.storage import write_atomically

KINDS = {"xlsx": "Excel workbook", "csv": "Comma-separated text", "tsv": "Tab-separated text"}
MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 200_000, 500, 4_000_000
_SEPARATORS = "\t;|,"
_END = "\uffff"
_SAMPLE_CHARACTERS = 50_000
_LIKE_A_FORMULA = re.compile(r"'*\s*[=+\-@]|'*[\t\r]")
_HARMLESS = re.compile(r"-|[+-][0-9]+\.?[0-9]*(e[+-]?[0-9]+)?")


@dataclass(frozen=True, eq=False)
class Sheet:
    """The cells of a text file or of one sheet of a workbook. A text file has a `separator` and no `name`."""

    path: Path
    rows: Sequence[Sequence[str]]
    name: str = ""
    separator: str = ""


def column_letter(index: int) -> str:
    """A, B, … AA, as a spreadsheet calls the column counted from 0."""
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def read_sheets(path: Path) -> list[Sheet]:
    """The file's sheets that hold anything. Its content tells the kind, not its name."""
    content = read_limited(path)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: is an old .xls workbook, or has a password; save it as .xlsx or CSV")
    if content.startswith(b"PK\x03\x04"):
        from starpair.book.exchange.workbooks import read_workbook

        sheets = [Sheet(path, _limited(rows, path), name) for name, rows in read_workbook(content, path)]
    else:
        sheets = [_read_text(decode_text(content, path), path)]
    if not (filled := [sheet for sheet in sheets if any(map(any, sheet.rows))]):
        raise InputError(f"{path}: is empty")
    return filled


def _limited(rows: Iterable[Sequence[str]], path: Path) -> list[Sequence[str]]:
    kept: list[Sequence[str]] = []
    cells = 0
    for number, row in enumerate(rows):
        cells += len(row)
        if cells > MOST_CELLS or any(row[MOST_COLUMNS:]) or (number >= MOST_ROWS and any(row)):
            limits = f"{MOST_ROWS:,} rows, {MOST_COLUMNS} columns or {MOST_CELLS:,} cells"
            raise InputError(f"{path}: has more than {limits}, which no field book has")
        if number < MOST_ROWS:
            kept.append(row[:MOST_COLUMNS])
    return kept


def _read_text(text: str, path: Path) -> Sheet:
    if declared := re.match(r'"?sep=([\t;|,])"?[^\w\n]*\n', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() - 1 :]
    else:
        separator = max(_SEPARATORS, key=lambda each: _regularity(text[:_SAMPLE_CHARACTERS], each))
    if text.count("\n") > 10 * MOST_ROWS:
        raise InputError(f"{path}: has more than {MOST_ROWS:,} rows, which no field book has")
    # A last line of our own shows whether an open quotation mark has swallowed the end of the file.
    reader = _reader(f"{text}\n{_END}", separator)
    try:
        rows = _limited(([_unescaped(cell.strip()) for cell in row] for row in reader), path)
    except csv.Error as error:
        raise InputError(f"{path}, line {reader.line_num}: is not a table ({error})") from None
    if rows[-1] != [_END]:
        raise InputError(f"{path}, row {len(rows)}: a quotation mark is opened and never closed")
    return Sheet(path, rows[:-1], separator=separator)


def _reader(text: str, separator: str) -> Any:
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)


def _regularity(sample: str, separator: str) -> float:
    """How many rows agree on a width. Commas count less, since they may all be decimal ones."""
    widths = Counter(len(row) for row in _reader(sample, separator) if len(row) > 1)
    if separator == ",":
        return max(widths.values(), default=0) / 2
    return max(widths.values(), default=-1)


def _unescaped(cell: str) -> str:
    if forced_text := re.fullmatch(r'="([^"]*)"', cell):
        return forced_text[1]
    return cell[1:] if cell.startswith("'") and _LIKE_A_FORMULA.match(cell) else cell


def _escaped(cell: object) -> object:
    """A spreadsheet shows what follows an apostrophe as text, where it would run `=…`."""
    dangerous = isinstance(cell, str) and _LIKE_A_FORMULA.match(cell) and not _HARMLESS.fullmatch(cell)
    return f"'{cell}" if dangerous else cell


def write_sheet(rows: Sequence[Sequence[object]], path: Path, heading_row: int = 0) -> None:
    """Write texts and numbers in the kind of file that the ending names. No text becomes a formula."""
    kind = path.suffix.lower().removeprefix(".")
    if kind not in KINDS:
        raise InputError(f"{path}: a table's name must end in .csv, .tsv or .xlsx")
    if kind == "xlsx":
        from starpair.book.exchange.workbooks import workbook_of

        write_atomically(path, workbook_of(rows, heading_row))
        return
    output, width = io.StringIO(), max(map(len, rows), default=0)
    writer = csv.writer(output, delimiter="," if kind == "csv" else "\t")
    writer.writerows([*map(_escaped, row), *[""] * (width - len(row))] for row in rows)
    text = output.getvalue()
    # Excel takes UTF-8 for Windows-1252 unless the file begins with the mark.
    write_atomically(path, text.encode("ascii" if text.isascii() else "utf-8-sig", "replace"))
