"""The angles in Leica's GSI-8 and GSI-16 files.

A word is six characters of heading, a sign, and 8 or 16 of data. The heading begins with the word's number (11 the
point, 21 the horizontal and 22 the vertical circle) and ends with the unit.
"""

import re
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from starpair.book.text_files import decode_text, read_limited
from starpair.book.values import circle_reading
from starpair.errors import InputError
from starpair.units.numbers import quote

# A point's name may hold blanks, so a word runs up to the next heading.
_HEADING = re.compile(r"(?<![^\s*])\*?([0-9]{2}[0-9.]{4})([+-])")
_DEGREES_PER_MIL = Decimal("0.05625")


@dataclass(frozen=True)
class Record:
    """One pointing, in a row of the file counted from 1. The angles are as a book writes them, without loss."""

    row: int
    point: str
    circle: str
    zenith_distance: str


@dataclass(frozen=True)
class GsiFile:
    """The pointings in file order, and the reason for each row that is none."""

    path: Path
    records: tuple[Record, ...]
    skipped: dict[int, str]


def is_gsi(path: Path) -> bool:
    """By its ending, or by its first word."""
    start = read_limited(path)[:200].decode("ascii", "ignore").replace("\0", "").lstrip()
    return path.suffix.lower() == ".gsi" or bool(re.match(r"\*?[0-9]{2}[0-9.]{4}[+-]\S{8}", start))


def read_gsi(path: Path) -> GsiFile:
    """A file without any pointing is refused, with what it holds instead."""
    records, skipped = [], {}
    for row, line in enumerate(decode_text(read_limited(path), path).split("\n"), start=1):
        if line.strip():
            try:
                records.append(_record(row, line))
            except InputError as error:
                skipped[row] = str(error)
    if not records and not skipped:
        raise InputError(f"{path}: is empty; the instrument wrote no records")
    if not records:
        row, reason = next(iter(skipped.items()))
        raise InputError(f"{path}: holds no pointings with both circles, GSI words 21 and 22 (row {row}: {reason})")
    return GsiFile(path, tuple(records), skipped)


def _record(row: int, line: str) -> Record:
    _, *parts = _HEADING.split(line)
    words: dict[str, tuple[str, str, str]] = {}
    for heading, sign, data in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
        number = heading[:2] if heading[:2] in ("11", "41") else heading[:3].rstrip(".")
        if number in words and number in ("21", "22"):
            raise InputError("several pointings without line ends between them")
        words[number] = heading[5], sign, data.strip()
    if not words:
        raise InputError("not GSI")
    if "21" not in words and "22" not in words:
        raise InputError("a code, no angles" if "41" in words else "no angles")
    if "21" not in words or "22" not in words:
        raise InputError("only one of the two circles")
    digits = 16 if line.lstrip().startswith("*") else 8
    point = words["11"][2].lstrip("0") if "11" in words else ""
    return Record(row, point, _angle(*words["21"], digits), _angle(*words["22"], digits))


def _angle(unit: str, sign: str, data: str, digits: int) -> str:
    if not re.fullmatch(r"[0-9]{8}([0-9]{8})?", data) or len(data) < digits:
        raise InputError(f"the angle {quote(data)} is damaged or cut off")
    number, minus = Decimal(data), sign.strip("+")
    if unit == "2":
        text = f"{number.scaleb(-5):f} gon"
    elif unit == "3":
        text = f"{number.scaleb(-5):f}°"
    elif unit == "4":
        text = f"{int(data[:-5])} {data[-5:-3]} {data[-3:-1]}.{data[-1]}"
    elif unit == "5":
        text = f"{(number.scaleb(-4) * _DEGREES_PER_MIL).normalize():f}°"
    else:
        raise InputError(f"the unit {quote(unit)} is none of GSI's for angles (2 to 5)")
    circle_reading(minus + text)
    return minus + text
