"""The stars of the table as they stand over the station: for the finder chart, and for choosing one to point at."""

import functools
import math
from dataclasses import dataclass

import numpy as np

from starpair.observing.expectation import Aim
from starpair.sky.bodies import SUN, Body
from starpair.sky.catalogue import Catalogue
from starpair.sky.horizon import Sky, direction, hour_motion, to_horizon
from starpair.sky.places import star_directions
from starpair.units.constants import DAY_S, DEGREE, Floats

FINDER_RADIUS = 5 * DEGREE


@dataclass(frozen=True)
class Finder:
    """The field about a body as the naked eye sees it, zenith up. Positions are (right, up) in units of its radius."""

    positions: Floats
    magnitudes: Floats
    travel: tuple[float, float]  # a unit vector
    is_sun: bool = False


@functools.lru_cache(maxsize=4)
def places_on(catalogue: Catalogue, day: int) -> Floats:
    """Every star's apparent direction on a day since 2000, which holds to a second of arc until the next."""
    return star_directions(day * DAY_S, *catalogue.astrometry(np.arange(len(catalogue))))


def star_field(catalogue: Catalogue, sky: Sky, ut1_s: float) -> Floats:
    """Every star's direction in the horizon frame, without refraction."""
    greenwich = sky.sidereal(np.array([ut1_s])) - sky.site.longitude
    return to_horizon(places_on(catalogue, round(ut1_s / DAY_S)), greenwich, sky.site, (0.0, 0.0))


def sun_is_up(sky: Sky, ut1_s: float) -> bool:
    """To the nearest five minutes."""
    return _sun_is_up(sky, round(ut1_s / 300) * 300.0)


@functools.lru_cache(maxsize=4)
def _sun_is_up(sky: Sky, ut1_s: float) -> bool:
    return bool(sky.directions(SUN, np.array([ut1_s]))[0, 2] > 0)


def finder(catalogue: Catalogue, sky: Sky, body: Body, aim: Aim, ut1_s: float) -> Finder:
    centre = sky.directions(body, np.array([ut1_s]))
    right = direction(np.array([aim.azimuth + math.pi / 2]), np.zeros(1))[0]
    axes = np.array([right, np.cross(right, centre[0])]).T
    across, up = (hour_motion(centre, sky.site.latitude) @ axes)[0].tolist()
    length = math.hypot(across, up) or 1.0
    catalogue = catalogue.fallback or catalogue
    stars = star_field(catalogue, sky, ut1_s)
    near = (stars @ centre[0] > math.cos(FINDER_RADIUS)) & (not body.is_sun)
    positions = stars[near] @ axes / math.sin(FINDER_RADIUS)
    return Finder(positions, catalogue.numbers("vmag")[near], (across / length, up / length), body.is_sun)
