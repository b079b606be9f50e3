"""The Sun's transit."""

import math

from starpair.search.night import Night
from starpair.sky.bodies import SUN
from starpair.sky.horizon import Sky
from starpair.sky.places import right_ascension_declination
from starpair.units.constants import DAY_S, EARTH_RATE
from starpair.units.cyclic import wrap


def transit_ut1_s(night: Night) -> float:
    """True noon of the date."""
    return night.sky.culmination(SUN, night.origin_ut1_s + night.by_day * DAY_S / 2)


def limb_passage_s(sky: Sky, ut1_s: float) -> float:
    """The seconds of mean time in which the semidiameter crosses the meridian."""
    (before, _), (_, dec), (after, _) = (right_ascension_declination(SUN, ut1_s + each) for each in (-3600, 0, 3600))
    return sky.semidiameter(SUN, ut1_s) / math.cos(dec) / (EARTH_RATE - wrap(after - before) / 7200)
