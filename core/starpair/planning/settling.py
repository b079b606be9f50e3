"""The chosen passages made exact: the search leaves out polar motion, diurnal aberration and the places' drift."""

from dataclasses import replace

import numpy as np

from starpair.search.night import Night
from starpair.search.passages import SUN_ROW, Indexes, Passages, Way, axes_at
from starpair.search.stars import places_at
from starpair.sky.bodies import SUN
from starpair.sky.horizon import azimuth, dot, hour_motion, to_horizon, zenith_distance
from starpair.units.constants import EARTH_RATE, Floats

_LONGEST_STEP_S = 10.0  # a body that would need more hardly moves across the wire, so its moment does not matter


class ExactSky:
    """The engine's own directions for many bodies at once, each at its own time."""

    def __init__(self, night: Night, rows: Indexes, first_ut1_s: float, last_ut1_s: float) -> None:
        self._sky, self._sun = night.sky, rows == SUN_ROW
        self._span = first_ut1_s, last_ut1_s + 1
        self._places = [places_at(night, rows, ut1_s) for ut1_s in self._span]

    def directions(self, ut1_s: Floats) -> Floats:
        sky, (first_s, last_s), (before, after) = self._sky, self._span, self._places
        places = before + (after - before) * ((ut1_s - first_s) / (last_s - first_s))[:, None]
        directions = to_horizon(places, sky.sidereal(ut1_s) - sky.site.longitude, sky.site, sky.earth.pole(first_s))
        if self._sun.any():
            directions[self._sun] = sky.directions(SUN, ut1_s[self._sun])
        return directions


def settled(night: Night, passages: Passages) -> Passages:
    """At the moments when the bodies truly meet their almucantars or verticals, with their exact places then."""
    sky = ExactSky(night, passages.row, float(passages.ut1_s.min()), float(passages.ut1_s.max()))
    wanted, normal = axes_at(passages.azimuth, passages.z, passages.way == Way.ALMUCANTAR)
    in_meridian = abs(np.sin(passages.azimuth)) < 1e-9
    bound = np.isin(passages.way, (Way.ALMUCANTAR, Way.VERTICAL)) | (in_meridian & (passages.way <= Way.VERTICAL))
    directions = sky.directions(passages.ut1_s)
    speed = dot(hour_motion(directions, night.sky.site.latitude), normal) * EARTH_RATE
    step_s = dot(wanted - directions, normal) / np.where(speed, speed, 1e-30)
    ut1_s = passages.ut1_s + np.where(bound & (abs(step_s) < _LONGEST_STEP_S), step_s, 0)
    directions = sky.directions(ut1_s)
    return replace(passages, ut1_s=ut1_s, azimuth=azimuth(directions), z=zenith_distance(directions))
