"""From what is typed into a cell to what the book stores, and back."""

import datetime as dt
import re
from typing import Any

from starpair.book import values
from starpair.book.keys import Key
from starpair.errors import InputError
from starpair.units.constants import DAY_S
from starpair.units.numbers import parse_number
from starpair.units.times import ClockReading, parse_date, parse_reading

_LOOK_BACK_S = 600  # a slip in one minute must not throw all later readings into the next hour
_DECIMALS = r"(?:[.,]([0-9]*))?"
_WHOLE = re.compile(rf"([0-9]{{1,2}})[ :]?([0-9]{{2}})[ :]?([0-9]{{2}}){_DECIMALS}")
_SECONDS = re.compile(rf"([0-9]{{1,2}}|(?=[.,][0-9])){_DECIMALS}")
_ANGLE = re.compile(r"([-+]?[0-9]+)[ °:]+([0-9]{1,2})[ ′':]+[0-9.,]+[″\"]?")
_MINUTES_AND_SECONDS = re.compile(rf"([0-9]{{1,2}})(?:[ :]+|(?=[0-9]{{2}}(?![0-9])))([0-9]{{1,2}}){_DECIMALS}")


def reading_or_none(value: object) -> ClockReading | None:
    try:
        return parse_reading(value)
    except InputError:
        return None


def _written(minutes_of_day: int, seconds: str, decimals: str | None) -> str:
    hours, minutes = divmod(minutes_of_day % 1440, 60)
    return f"{hours:02d} {minutes:02d} {int(seconds or 0):02d}" + (f".{decimals}" if decimals else "")


def _minute_of(reading: ClockReading) -> int:
    return int(reading.seconds - reading.leap) // 60


def complete_time(text: str, previous: object = None, replaced: object = None) -> str:
    """A clock reading in full, with its digits as typed. What cannot be completed comes back unchanged.

    After `previous`, bare seconds mean the next moment at which the clock showed them; minutes and seconds do too,
    unless that was just before. Bare seconds over a reading that stood more than a minute later, `replaced`, keep its
    minute, unless they are its own seconds again, which can only be meant to mend the minute.
    """
    text = text.strip()
    before, old = reading_or_none(previous), reading_or_none(replaced)
    full = None
    if match := _SECONDS.fullmatch(text):
        retyped = old is not None and abs(old.seconds % 60 - parse_number(text)) < 1e-6
        if old and not (before and (retyped or (old.seconds - before.seconds) % DAY_S <= 60)):
            full = _written(_minute_of(old), match[1], match[2])
        elif before:
            rolls = _minute_of(before) * 60 + parse_number(text) <= before.seconds + 1e-7
            full = _written(_minute_of(before) + rolls, match[1], match[2])
    elif (match := _MINUTES_AND_SECONDS.fullmatch(text)) and before and int(match[1]) < 60:
        minute = _minute_of(before) // 60 * 60 + int(match[1])
        seconds = minute * 60 + float(f"{match[2]}.{match[3] or 0}")
        step_s = (seconds - before.seconds + _LOOK_BACK_S) % 3600 - _LOOK_BACK_S
        # `18 30` may be hours and minutes as well: the one that comes sooner is meant.
        other = reading_or_none(text)
        if other is None or (other.seconds - before.seconds) % DAY_S > abs(step_s):
            full = _written(minute + 60 * round((before.seconds + step_s - seconds) / 3600), match[2], match[3])
    elif (match := _WHOLE.fullmatch(text)) and int(match[1]) < 24 and reading_or_none(text):
        full = _written(int(match[1]) * 60 + int(match[2]), match[3], match[4])
    return full if full and reading_or_none(full) else text


def complete_angle(text: str, previous: object) -> str:
    """Bare seconds below a reading in degrees, minutes and seconds are of the same minute."""
    above = _ANGLE.fullmatch(previous) if isinstance(previous, str) else None
    if above and (match := _SECONDS.fullmatch(text)) and parse_number(text) < 60:
        return f"{above[1]} {above[2]} {int(match[1] or 0):02d}" + (f".{match[2]}" if match[2] else "")
    return text


def stored_value(key: Key, name: str, text: str) -> Any:
    """A number, a date, a flag or a word where the text is one; otherwise, and where it is unreadable, the text."""
    text, parse = text.strip(), key.parser_for(name)
    try:
        if parse is values.exclusion:
            numbers = re.findall(r"[^\s,;\[\]]+", text)
            excluded = parse(numbers if all(each.isdecimal() for each in numbers) else text)
            return sorted(excluded) if isinstance(excluded, frozenset) else excluded
        if key.choices or parse is parse_date:
            return parse(text)
        if parse is parse_reading or parse is values.comparison:
            return complete_time(text)
        if parse is values.text:
            return text
        number = parse_number(text)
        if parse is not values.bubble:
            parse(number, *(["gon"] if key.takes_circle_unit else []))
        return int(number) if text.lstrip("+-").isdecimal() else number
    except InputError:
        return text


def shown_text(value: Any) -> str:
    """A stored value as it would be typed."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list):
        return ", ".join(map(shown_text, value))
    if isinstance(value, dt.datetime | dt.time) and value.microsecond:
        return re.sub(r"(\.[0-9]*?)0+(?![0-9])", r"\1", str(value))
    return "" if value is None else str(value)
