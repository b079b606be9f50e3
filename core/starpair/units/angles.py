"""The one parser of angles, for files, flags and cells. It returns radians."""

import math
import re

from starpair.errors import InputError
from starpair.units.constants import DEGREE, GON, HOUR_ANGLE
from starpair.units.numbers import parse_number, quote, tidy, within

_UNITS = {"deg": DEGREE, "gon": GON, "hour": HOUR_ANGLE}
_FIELD = re.compile(r"([0-9]+(?:[.,][0-9]*)?|[.,][0-9]+) ?(deg|gon|grad|min|sec|[°dhgm'\"s:])? ?", re.IGNORECASE)
# The mark after a field: the unit that it implies, and which of the three fields it closes.
_MARKS: dict[str, tuple[str | None, int]] = {
    **dict.fromkeys(("°", "d", "deg"), ("deg", 0)),
    **dict.fromkeys(("g", "gon", "grad"), ("gon", 0)),
    **dict.fromkeys(("m", "min"), (None, 1)),
    **dict.fromkeys(("s", "sec"), (None, 2)),
    "h": ("hour", 0),
    "'": ("deg", 1),
    '"': ("deg", 2),
}
_MARK_BEFORE_DECIMALS = re.compile(r"(?<=[0-9])(?:([\"s'])([.,][0-9]+)|([.,])([\"s'])([0-9]+))$")
_SIDES = {"N": 1, "E": 1, "S": -1, "W": -1}


def split_sexagesimal(text: str, written: object, what: str) -> tuple[list[float | None], str | None]:
    """The three fields of an unsigned text such as `47°32'27,3"`, and the unit that its marks imply."""
    text = _MARK_BEFORE_DECIMALS.sub(lambda m: f"{m[2]}{m[1]}" if m[1] else f"{m[3]}{m[5]}{m[4]}", text)
    fields: list[float | None] = [None, None, None]
    unit, position, slot, had_decimals = None, 0, -1, False
    while position < len(text) or slot < 0:
        match = _FIELD.match(text, position)
        if match is None or had_decimals:
            raise InputError(f"{quote(written)} is not {what}")
        implied, marked_slot = _MARKS.get((match[2] or "").lower(), (None, slot + 1))
        if not slot < marked_slot < 3 or unit == "gon":
            raise InputError(f"{quote(written)} is not {what}")
        if slot < 0:
            unit = implied or ("hour" if marked_slot else None)
        elif unit is None:
            unit = implied
        slot, position, had_decimals = marked_slot, match.end(), not match[1].isdigit()
        fields[slot] = float(match[1].replace(",", "."))
    return fields, unit


def _take_side(text: str, sides: str) -> tuple[str, str | None]:
    """`text` without its compass letter, and that letter."""
    if text[:1].upper() in _SIDES:
        return text[1:].strip(), text[0].upper()
    # A small s straight after the digits means seconds wherever minutes were marked with m.
    seconds = text.endswith("s") and ("S" not in sides or re.search(r"m[^s]*[0-9] ?s$", text))
    if text[-1:].upper() in _SIDES and not seconds and not text.lower().endswith(("gon", "min")):
        return text[:-1].strip(), text[-1].upper()
    return text, None


def parse_angle(value: object, unit: str = "deg", sides: str = "") -> float:
    """An angle such as `47 32 27`, `-0°30′`, `42 38.2`, `0h38m52.5s` or `52.8231 gon`.

    `unit` (`deg`, `gon` or `hour`) is that of a number without a mark; several fields are never gon.
    `sides` lists the compass letters that may stand for the sign.
    """
    if not isinstance(value, str):
        return parse_number(value) * _UNITS[unit]
    text, side = _take_side(tidy(value), sides)
    sign = -1 if text.startswith("-") else 1
    if side is not None:
        if side not in sides:
            allowed = f"only {' or '.join(sides)}" if sides else "no compass letter"
            raise InputError(f"{quote(value)} is not an angle that fits here: it takes {allowed}")
        if text.startswith("-") or (text.startswith("+") and _SIDES[side] < 0):
            raise InputError(f"{quote(value)} has both a sign and a compass letter; give one of them")
        sign = _SIDES[side]
    digits = text[1:].strip() if text.startswith(("+", "-")) else text
    fields, marked_unit = split_sexagesimal(digits, value, "an angle; write it like 47 32 27.3")
    for slot in (1, 2):
        if (fields[slot] or 0) >= 60 and any(field is not None for field in fields[:slot]):
            raise InputError(f"{quote(value)} has 60 or more {'minutes' if slot == 1 else 'seconds'}")
    unit = marked_unit or ("deg" if unit == "gon" and fields[1] is not None else unit)
    return sign * sum((field or 0) / 60**slot for slot, field in enumerate(fields)) * _UNITS[unit]


def angle_within(value: object, low_deg: float, high_deg: float, unit: str = "deg", sides: str = "") -> float:
    """An angle that must lie between two limits."""
    angle = parse_angle(value, unit, sides)
    within(round(math.degrees(angle), 10), low_deg, high_deg, value, "°")
    return angle


def parse_latitude(value: object) -> float:
    """A latitude or a declination, north positive."""
    return angle_within(value, -90, 90, sides="NS")


def parse_longitude(value: object) -> float:
    """A longitude, east positive, from −180° to +180°; one counted on to 360° is brought into that range."""
    longitude = angle_within(value, -360, 360, sides="EW")
    return longitude if abs(longitude) <= math.pi + 1e-12 else longitude - math.copysign(math.tau, longitude)
