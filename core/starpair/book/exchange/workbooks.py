"""xlsx workbooks, through openpyxl. Importing this module is slow."""

import datetime as dt
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from starpair.errors import InputError

LARGEST_UNPACKED_BYTES = 50_000_000
_MOST_CELLS, _MOST_ROWS = 8_000_000, 1_048_576  # empty ones too
# A spreadsheet keeps 47:32:27 as 47 hours, which it may show as a day of January 1900.
_DAY_ZERO, _LONGEST_DURATION = dt.datetime(1899, 12, 31), dt.timedelta(hours=400)


def read_workbook(content: bytes, path: Path) -> list[tuple[str, list[list[str]]]]:
    """Each visible sheet's name and rows. A formula gives its stored value, or its own text where none is stored."""
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions, which are not read
            has_formulas = _inspect(content, path)
            sheets = list(_sheets(content, path, values=True))
            if has_formulas:
                for (_, rows), (_, formulas) in zip(sheets, _sheets(content, path, values=False), strict=True):
                    for row, written in zip(rows, formulas, strict=True):
                        row[:] = [each if each is not None else text for each, text in zip(row, written, strict=True)]
            return [(name, [[_text(cell) for cell in row] for row in rows]) for name, rows in sheets]
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error of its own: a damaged part raises whatever it meets
        raise InputError(f"{path}: is not an xlsx workbook, or is damaged ({error})") from None


def _inspect(content: bytes, path: Path) -> bool:
    """Whether any cell has a formula. What would swell on reading is refused."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED_BYTES:
            raise InputError(f"{path}: unpacks to more than the limit of {LARGEST_UNPACKED_BYTES // 1_000_000} MB")
        if "content.xml" in archive.namelist():
            raise InputError(f"{path}: is an OpenDocument file; save it as .xlsx or CSV")
        parts = [archive.read(name) for name in archive.namelist() if name.endswith((".xml", ".rels"))]
    if any(b"<!ENTITY" in part.replace(b"\0", b"") for part in parts):
        raise InputError(f"{path}: defines XML entities, which no spreadsheet writes")
    return any(re.search(rb"<(\w+:)?f[ >]", part) for part in parts)


def _sheets(content: bytes, path: Path, *, values: bool) -> Iterator[tuple[str, list[list[Any]]]]:
    workbook = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=values, keep_links=False)
    cells = 0
    sheet: Any
    for sheet in workbook.worksheets:
        if sheet.sheet_state != "visible":
            continue
        sheet.reset_dimensions()  # the size that a file states is often wrong
        rows: list[list[Any]] = []
        for row in sheet.iter_rows():
            cells += len(row) + 1
            if cells > _MOST_CELLS or len(rows) >= _MOST_ROWS:
                raise InputError(f"{path}: spans more rows and columns than any field book")
            # A formula whose value is the empty text has the type "str"; one never computed has none.
            rows.append(["" if cell.value is None and cell.data_type == "str" else cell.value for cell in row])
        yield sheet.title, rows


def _text(value: Any) -> str:
    if isinstance(value, dt.datetime) and abs(value - _DAY_ZERO) < _LONGEST_DURATION:
        value = value - _DAY_ZERO
    if isinstance(value, dt.timedelta):
        minutes, milliseconds = divmod(round(abs(value.total_seconds()) * 1000), 60_000)
        return f"{'-' * (value.days < 0)}{minutes // 60:02d}:{minutes % 60:02d}:{milliseconds / 1000:06.3f}"
    if isinstance(value, dt.datetime):
        return value.isoformat(" ", "milliseconds").removesuffix(" 00:00:00.000")
    if isinstance(value, dt.time):
        return value.isoformat("milliseconds")
    if isinstance(value, float):
        return f"{value:.15g}"  # a spreadsheet's own precision, which hides 0.30000000000000004
    return "" if value is None else str(value).strip()


def workbook_of(rows: Sequence[Sequence[object]], heading_row: int) -> bytes:
    """One sheet. Its columns are formatted as text, so that what is typed in stays as it is typed."""
    workbook = openpyxl.Workbook()
    sheet: Any = workbook.active
    sheet.title = "Starpair"
    widths: dict[int, int] = {}
    for row, values in enumerate(rows, start=1):
        for column, value in enumerate(values, start=1):
            if value in ("", None):
                continue
            cell = sheet.cell(row, column, ILLEGAL_CHARACTERS_RE.sub("", value) if isinstance(value, str) else value)
            if isinstance(value, str):
                cell.data_type, cell.number_format, cell.quotePrefix = "s", "@", True
            if row == heading_row + 1:
                cell.font = Font(name=cell.font.name, size=cell.font.size, bold=True)
            widths[column] = max(widths.get(column, 12), min(len(str(value)), 26))
    for column, width in widths.items():
        dimension = sheet.column_dimensions[get_column_letter(column)]
        dimension.width, dimension.number_format = width + 2, "@"
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()
