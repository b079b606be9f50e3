"""Time as a number: seconds since 2000-01-01 0ʰ, in the scale that the name says (`ut1_s`, `tt_s`).

A float holds that to a microsecond over the years that Starpair covers.
"""

import datetime as dt
import math

from starpair.units.constants import DAY_S

ORIGIN = dt.date(2000, 1, 1)
ORIGIN_JD = 2451544.5
ORIGIN_MJD = 51544


def midnight_s(date: dt.date) -> float:
    """0ʰ of `date`, counting every day as 86,400 s."""
    return (date - ORIGIN).days * DAY_S


def date_at(seconds: float) -> dt.date:
    return ORIGIN + dt.timedelta(days=math.floor(seconds / DAY_S))


def julian_year(seconds: float) -> float:
    return 2000 + (seconds / DAY_S - 0.5) / 365.25
