"""The user's own star list, from any file that astropy.table reads. Importing this module is slow."""

import functools
import gzip
import io
import warnings
from pathlib import Path
from typing import Any

from astropy.table import Table

from starpair.book.exchange.sheets import read_sheets
from starpair.book.text_files import LARGEST_FILE_BYTES, decode_text, read_limited
from starpair.errors import InputError
from starpair.sky.catalogue import Catalogue
from starpair.sky.star_list import catalogue_from_table

_PLACE_HEADINGS = ("ra", "_ra", "alpha", "right")


def read_star_list(path: Path | str) -> Catalogue:
    """The list, with the shipped table behind it. The file is read again only when it has changed."""
    path = Path(path)
    try:
        status = path.stat()
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be read: {getattr(error, 'strerror', error)}") from None
    return _read(path.absolute(), status.st_mtime_ns, status.st_size)


@functools.lru_cache(maxsize=4)
def _read(path: Path, _modified: int, _size: int) -> Catalogue:
    table = _table(path, read_limited(path))
    try:
        return catalogue_from_table(table, path.name)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _table(path: Path, content: bytes) -> Any:
    if not content.strip():
        raise InputError(f"{path}: is empty")
    if path.suffix.lower() in (".csv", ".tsv", ".xlsx") and b"%ECSV" not in content[:20]:
        return _from_sheet(path)
    try:
        if content.startswith(b"\x1f\x8b"):
            content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(LARGEST_FILE_BYTES + 1)
            if len(content) > LARGEST_FILE_BYTES:
                raise InputError(f"{path}: unpacks to more than the limit of {LARGEST_FILE_BYTES // 1_000_000} MB")
        with warnings.catch_warnings(action="ignore"):  # of units and conventions in columns that are not read
            return _by_astropy(path, content)
    except InputError:
        raise
    except Exception as error:  # each of astropy's readers raises its own
        cause = str(error).strip().partition("\n")[0][:200]
        raise InputError(f"{path}: is not a table that astropy can read ({cause})") from None


def _by_astropy(path: Path, content: bytes) -> Any:
    if content.startswith((b"SIMPLE", b"\x89HDF", b"PAR1")) or b"<VOTABLE" in content[:4000]:
        return Table.read(path)
    readme = path.with_name("ReadMe")  # describes the columns of a catalogue from the CDS
    if readme.is_file() and path.name.encode() in read_limited(readme):
        return Table.read(path, format="ascii.cds", readme=str(readme))
    lines = decode_text(content, path).split("\n")
    return Table.read(lines, format="ascii.html" if b"<table" in content[:4000].lower() else "ascii")


def _from_sheet(path: Path) -> Any:
    """Through our own reader, which knows titles, semicolons and decimal commas. Titles may state the epoch."""
    rows = [row for row in read_sheets(path)[0].rows if any(row)]
    is_heading = [
        sum(map(bool, row)) > 3 and any(cell.lower().startswith(_PLACE_HEADINGS) for cell in row) for row in rows
    ]
    start = is_heading.index(True) if True in is_heading else 0
    body = [row for row in rows[start + 1 :] if not row[0].startswith(("#", "--")) and row != rows[start]]
    if wide := next((row for row in body if any(row[len(rows[start]) :])), None):
        raise InputError(f"{path}: the row that begins with {wide[0]} has more cells than there are headings")
    columns = {name: [row[at] if at < len(row) else "" for row in body] for at, name in enumerate(rows[start]) if name}
    return Table(columns, meta={"comments": [" ".join(row) for row in rows[:start]]})
