"""The one parser of dates, clock readings and time zones, for files, flags and cells."""

import datetime as dt
import re
import zoneinfo
from typing import NamedTuple

from starpair.errors import InputError
from starpair.units.angles import split_sexagesimal
from starpair.units.numbers import quote, tidy

FIRST_YEAR, LAST_YEAR = 1750, 2100

_DATE = r"([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})|([0-9]{1,2})\.([0-9]{1,2})\.([0-9]{4})"
_DATED = re.compile(rf"(?P<date>{_DATE})(?:[Tt]|,? )(?P<time>.+)")
_COMPACT = re.compile(r"([0-9]{1,2})([0-9]{2})([0-9]{2}(?:[.,][0-9]*)?)")
_DIAL = re.compile(r" ?([ap])\.?m\.?$", re.IGNORECASE)
_OFFSET = re.compile(r"(?:UTC|GMT|UT)? ?([+-]) ?([0-9]{1,2})(?::?([0-9]{2}))?", re.IGNORECASE)
_ZONE_SUFFIX = re.compile(r" ?(Z|UTC|[+-][0-9]{2}:[0-9]{2})$")
_A_TIME = "a time; write it like 18 29 16.44"


class ClockReading(NamedTuple):
    """What a clock showed: seconds since its 0ʰ, and the date if that was written down."""

    seconds: float
    date: dt.date | None = None
    leap: bool = False  # the seconds field read 60
    offset_s: float | None = None  # from UTC, where the reading states it


def parse_date(value: object) -> dt.date:
    """A date as 1944-08-18 or 18.08.1944. Orders that could be read two ways are refused."""
    if isinstance(value, dt.date):
        date = value.date() if isinstance(value, dt.datetime) else value
    elif isinstance(value, str) and (match := re.fullmatch(_DATE, tidy(value))):
        year, month, day = match.group(1, 2, 3) if match[1] else match.group(6, 5, 4)
        try:
            date = dt.date(int(year), int(month), int(day))
        except ValueError:
            raise InputError(f"{quote(value)} is not a day of the calendar") from None
    else:
        raise InputError(f"{quote(value)} is not a date; write it as year-month-day, like 1944-08-18")
    if not FIRST_YEAR <= date.year <= LAST_YEAR:
        raise InputError(f"{quote(value)} is outside the years {FIRST_YEAR} to {LAST_YEAR} that Starpair covers")
    return date


def parse_reading(value: object) -> ClockReading:
    """A clock reading: `18 29 16.44`, `18:29:16,44`, `18h29m16.44s`, `182916.44`, `6:29 pm`, or one with its date."""
    if isinstance(value, dt.datetime | dt.time):
        value = value.isoformat()
    if not isinstance(value, str):
        raise InputError(f"{quote(value)} is not {_A_TIME}, in quotes")
    text, date, offset_s = tidy(value), None, None
    if dated := _DATED.fullmatch(text):
        text, date = dated["time"], parse_date(dated["date"])
        if zoned := _ZONE_SUFFIX.search(text):
            text, offset = text[: zoned.start()], parse_zone(zoned[1]).utcoffset(None)
            offset_s = offset.total_seconds() if offset else 0.0
    if dial := _DIAL.search(text):
        text = text[: dial.start()]
    if compact := _COMPACT.fullmatch(text):
        text = " ".join(compact.groups())
    (hours, minutes, second), unit = split_sexagesimal(text, value, _A_TIME)
    if hours is None or minutes is None or unit not in (None, "hour"):
        raise InputError(f"{quote(value)} is not {_A_TIME}")
    if dial:
        if not 1 <= hours <= 12:
            raise InputError(f"{quote(value)} is not on a twelve-hour dial")
        hours = hours % 12 + (12 if dial[1].lower() == "p" else 0)
    second = second or 0.0
    # Zones differ from UTC by quarter hours, so a leap second can only end one of those.
    for name, excess in (
        ("hours", hours > 24),
        ("minutes", minutes >= 60),
        ("seconds", second >= (61 if minutes % 15 == 14 else 60)),
    ):
        if excess:
            raise InputError(f"{quote(value)} has too many {name} for a clock reading")
    return ClockReading(hours * 3600 + minutes * 60 + second, date, second >= 60, offset_s)


def parse_zone(value: object) -> dt.tzinfo:
    """A time zone: `UTC`, an offset such as `+01:00`, or a name such as `Europe/Zurich`."""
    text = tidy(value) if isinstance(value, str) else ""
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) <= 14:
        return dt.timezone(dt.timedelta(hours=value))
    if text.upper() in ("UTC", "UT", "GMT", "Z"):
        return dt.UTC
    if (offset := _OFFSET.fullmatch(text)) and int(offset[2]) <= 14 and int(offset[3] or 0) < 60:
        span = dt.timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return dt.timezone(-span if offset[1] == "-" else span)
    name = text.replace(" ", "_")
    # "localtime" would let the computer's own zone change a result.
    if re.fullmatch(r"[A-Za-z][\w+-]*(/[\w+-]+){0,2}", name) and name.lower() != "localtime":
        try:
            return zoneinfo.ZoneInfo(name)
        except (zoneinfo.ZoneInfoNotFoundError, OSError, ValueError):
            for known in zoneinfo.available_timezones():
                if known.lower() == name.lower():
                    return zoneinfo.ZoneInfo(known)
    raise InputError(f"{quote(value)} is not a time zone; write it like +01:00 or Europe/Zurich")
