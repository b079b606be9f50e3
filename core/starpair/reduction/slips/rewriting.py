"""A cell's text as it may have been meant, in the style in which it was written."""

import datetime as dt
import re
from collections.abc import Iterator
from typing import Any

from starpair.units.constants import DAY_S
from starpair.units.formatting import format_time
from starpair.units.times import parse_reading

_DATE = re.compile(r"\s*(?:\d{4}[-/.]\d{1,2}[-/.]\d{1,2}|\d{1,2}\.\d{1,2}\.\d{4})(?:[Tt]|,? +)")
_ZONE = re.compile(r"(?:Z|UTC|[+-]\d\d:\d\d)$")


def as_text(written: Any) -> str:
    if isinstance(written, list):
        return " / ".join(map(as_text, written))
    return written.isoformat() if isinstance(written, dt.time) else str(written)


def shifted(written: Any, seconds: float, places: int | None = None) -> str:
    """A clock reading so much later, with as many decimals and the same separator."""
    text, reading = as_text(written), parse_reading(written)
    decimals = re.search(r"[.,](\d+)\D*(?:\d\d:\d\d)?$", text)
    places = (len(decimals[1]) if decimals else 0) if places is None else places
    later_s = round(reading.seconds + seconds, places)
    time = format_time(later_s, places, ":" if ":" in text else " ")
    if reading.date is None:
        return time
    zone = _ZONE.search(text)
    return f"{reading.date + dt.timedelta(days=later_s // DAY_S)} {time}{zone[0] if zone else ''}"


def misreadings(written: Any) -> Iterator[Any]:
    """What is one slip of the pen away: another digit, or two neighbours the other way round."""
    if isinstance(written, list):  # two microscopes
        for index, each in enumerate(written):
            yield from ([*written[:index], other, *written[index + 1 :]] for other in misreadings(each))
        return
    text = as_text(written)
    start = date.end() if (date := _DATE.match(text)) else 0
    others = []
    for at in (at for at in range(start, len(text)) if text[at] in "0123456789"):
        others += [text[:at] + digit + text[at + 1 :] for digit in "0123456789" if digit != text[at]]
        if text[at + 1 : at + 2].isdigit() and text[at + 1] != text[at]:
            others.append(text[:at] + text[at + 1] + text[at] + text[at + 2 :])
    if isinstance(written, float | int):
        yield from (float(each) for each in others if "e" not in each)
    else:
        yield from others
