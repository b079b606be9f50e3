"""From a spreadsheet's cell to a value of the field book, undoing what spreadsheets do to times and dates."""

import datetime as dt
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from starpair.book import values
from starpair.book.keys import Key
from starpair.errors import InputError
from starpair.units.constants import DAY_S
from starpair.units.formatting import format_dated_time, format_time
from starpair.units.numbers import parse_number, quote
from starpair.units.times import parse_date

ANGLE_UNITS = {"deg": "decimal degrees", "gon": "gon", "dms": "DD.MMSS"}
TIME_UNITS = {"days": "fractions of a day", "hours": "decimal hours", "hms": "HH.MMSS", "compact": "HHMMSS.ss"}
LIST_SEPARATOR = "; "
_SERIAL_ORIGIN, _SERIALS = dt.date(1899, 12, 30), (400, 73415)  # a spreadsheet's count of days, up to 2100
_SPREADSHEET_NOTHINGS = {"na", "n/a", "#n/a", "nan", "null", "none", "\\n"}
_TICKS = {"x": True, "y": True, "✓": True, "ja": True, "wahr": True, "n": False, "nein": False, "falsch": False}


class AmbiguousError(InputError):
    """A file that could be read in several ways. `option` would settle it: `angles`, `times`, `method` or `column`."""

    def __init__(self, message: str, option: str) -> None:
        super().__init__(message)
        self.option = option


def is_nothing(cell: str) -> bool:
    """What other programs write for a missing value."""
    return cell.casefold() in _SPREADSHEET_NOTHINGS


def bare_number(cell: str) -> Decimal | None:
    """The cell as a number with all its written digits, if it is one."""
    try:
        return Decimal(repr(parse_number(cell)))
    except InputError:
        return None


def _decimals(numbers: Sequence[Decimal]) -> int:
    return max(-int(number.normalize().as_tuple().exponent) for number in numbers)


def _unpacked(number: Decimal) -> str:
    """12.30456 as 12 30 45.6."""
    whole, _, digits = f"{abs(number):f}".partition(".")
    digits = digits.ljust(4, "0")
    return f"{'-' * (number < 0)}{whole} {digits[:2]} {digits[2:4]}.{digits[4:]}".removesuffix(".")


def could_be_packed(number: Decimal) -> bool:
    """Whether its decimals could be minutes and seconds."""
    _, minutes, seconds = _unpacked(number).split()
    return number != int(number) and int(minutes) < 60 and float(seconds) < 60


def angle_text(cell: str, unit: str, key: Key) -> str:
    """An angle with its unit in it. `unit`, one of ANGLE_UNITS or empty, is that of a bare number."""
    if (number := bare_number(cell)) is None:
        return cell
    if unit == "dms":
        if number != int(number) and not could_be_packed(number):
            raise InputError(f"{quote(cell)} is not DD.MMSS: it has 60 or more minutes or seconds")
        return _unpacked(number)
    if key.takes_circle_unit and unit == "gon":
        return f"{number:f} gon"
    if not unit and number and (key.takes_circle_unit or could_be_packed(number)):
        ways = "decimal degrees, gon or DD.MMSS" if key.takes_circle_unit else "a decimal number or DD.MMSS"
        raise AmbiguousError(f"{quote(cell)} could be {ways}", "angles")
    return f"{number:f}{'h' if key.name == 'ra' else '°'}"


def guess_time_unit(cells: Sequence[str]) -> str:
    """One of TIME_UNITS for the bare numbers among times, or nothing where that is in doubt."""
    numbers = [number for cell in cells if (number := bare_number(cell)) is not None]
    if not numbers:
        return ""
    if all(0 <= number < 1 for number in numbers):
        # Among written-out times, 0.5 is more likely seconds whose minute was left out.
        return "days" if _decimals(numbers) >= 4 or len(numbers) == len(cells) else ""
    if all(_SERIALS[0] < number < _SERIALS[1] for number in numbers) and _decimals(numbers) >= 5:
        return "days"
    fit = all(0 <= each < 250000 and each % 100 < 61 and each % 10000 < 6000 for each in numbers)
    full_length = all(re.match(r"[0-9]{5}", cell) for cell in cells if bare_number(cell) is not None)
    return "compact" if fit and (full_length or (max(numbers) >= 10000 and len(numbers) == len(cells))) else ""


def lost_precision_s(cells: Sequence[str], unit: str) -> float:
    """The step of times given as decimals of a day or an hour, where it is too coarse for this work; else 0."""
    numbers = [number for cell in cells if (number := bare_number(cell)) is not None]
    step_s = {"days": DAY_S, "hours": 3600}.get(unit, 0) / 10 ** max(_decimals(numbers), 0) if numbers else 0.0
    return step_s if step_s > 0.01 else 0.0


def time_text(cell: str, unit: str) -> str:
    """A clock reading. `unit`, one of TIME_UNITS or empty, is that of a bare number."""
    if re.fullmatch(r"[0-9]{1,2}:[0-9]{2}[.,][0-9]", cell):
        raise InputError(
            f"{quote(cell)} has lost its hour to a spreadsheet's format mm:ss.0; save it as xlsx or with hh:mm:ss.000"
        )
    if past_midnight := re.fullmatch(r"(2[4-9]|3[0-9])(:[0-9]{2}:.+)", cell):
        return f"{int(past_midnight[1]) - 24:02d}{past_midnight[2]}"
    if (number := bare_number(cell)) is None:
        return re.sub(r"^(1899-12-3[01]|1900-01-0[01])[ T]", "", cell)
    if not unit:
        raise AmbiguousError(f"{quote(cell)} could be {', '.join(TIME_UNITS.values())}, or seconds alone", "times")
    if not 0 <= number < {"days": _SERIALS[1], "compact": 250000}.get(unit, 48):
        raise InputError(f"{quote(cell)} is not a time in {TIME_UNITS[unit]}")
    if unit in ("hms", "compact"):
        return _unpacked(number if unit == "hms" else number.scaleb(-4))
    seconds = float(number) * (DAY_S if unit == "days" else 3600)
    dated = unit == "days" and number > _SERIALS[0]
    text = format_dated_time(_SERIAL_ORIGIN, seconds, 4) if dated else format_time(seconds, 4)
    return text.rstrip("0").removesuffix(".")


def date_of(cell: str) -> dt.date:
    """A date, also as a spreadsheet's count of days."""
    if re.fullmatch(r"[0-9]{5}([.,]0*)?", cell) and int(cell[:5]) < _SERIALS[1]:
        return _SERIAL_ORIGIN + dt.timedelta(days=int(cell[:5]))
    return parse_date(re.sub(r"[ T]0?0:00(:00(\.0+)?)?$", "", cell))


def flag_of(cell: str) -> bool:
    return _TICKS[cell.casefold()] if cell.casefold() in _TICKS else values.flag(cell)


def book_value(cell: str, key: Key) -> Any:
    """A cell as a book would have it. What cannot be read stays as it is, for the book's own checks to name."""
    if key.name == "comparisons":
        pairs = [item.partition("=") for item in cell.split(";")]
        return [{"reading": reading.strip(), "true": true.strip()} for reading, _, true in pairs]
    if key.shape == "list" and key.name != "level":
        return [single_value(item.strip(), key) for item in re.split(r"[;, ]+" if key.choices else ";", cell)]
    return single_value(cell, key)


def single_value(cell: str, key: Key) -> Any:
    """The same for one item."""
    if key.parse is values.text:
        return cell
    if key.name == "height_m" and re.fullmatch(r"[1-8],[0-9]{3}", cell):
        raise InputError(f"{quote(cell)} could be metres or thousands of them; write it without the comma")
    try:
        if key.name == "date":
            return date_of(cell)
        if key.name == "at":
            return time_text(cell, guess_time_unit([cell]))
        if key.name == "exclude" or key.parse is values.flag:
            return flag_of(cell)
        if key.choices:
            return key.parse(cell)
        number = parse_number(cell)
    except InputError:
        return cell
    return int(number) if re.fullmatch(r"[+-]?[0-9]{1,9}", cell) else number
