"""Stars for the prime vertical: a western and an eastern one close in time, or Struve's one star on both sides."""

import math

import numpy as np

from starpair.errors import GeometryError
from starpair.precision.error_function import error_function, optimum_deg
from starpair.search.candidates import Candidates, given_pairs
from starpair.search.geometry import arccos
from starpair.search.passages import Passages, Way
from starpair.search.request import Options
from starpair.search.rule import FPoint, Reason, Rule
from starpair.search.stars import Search
from starpair.units.constants import DEGREE, EARTH_RATE

_LOWEST_LATITUDE_DEG = 3.0


def find(search: Search) -> Candidates:
    if abs(search.latitude) < _LOWEST_LATITUDE_DEG * DEGREE:
        raise GeometryError(
            f"within {_LOWEST_LATITUDE_DEG:g}° of the equator the stars run along the prime vertical instead of "
            "crossing it; take Pewzow's, Horrebow-Talcott's or Sterneck's pairs"
        )
    hour_angle = arccos(np.tan(search.dec) / math.tan(search.latitude))
    stars = np.flatnonzero(hour_angle < math.pi / 2)
    hour_angle = hour_angle[stars]
    east = search.at_hour_angles(Way.VERTICAL, stars, -hour_angle)
    if search.options.struve:
        west_s = search.time_at(stars, -hour_angle) + 2 * hour_angle / EARTH_RATE
        return given_pairs(
            east, search.at_hour_angles(Way.VERTICAL, stars, hour_angle, west_s), search.reset_s, math.inf
        )
    pairs = search.close_pairs(search.at_hour_angles(Way.VERTICAL, stars, hour_angle), east)
    first, second = pairs.of(pairs.passages.row)
    return pairs.take(first != second)


def explain(search: Search, pair: Passages) -> Reason:
    roles = tuple("east" if each < math.pi else "west" for each in pair.azimuth)
    west, east = (float(pair.z[roles.index(side)]) / DEGREE for side in ("west", "east"))
    f = error_function(west, -east)
    if search.options.struve:
        minutes = (pair.ut1_s[1] - pair.ut1_s[0]) / 60
        text = (
            f"One star, {west:.1f}° from the zenith, gives F = {f:.3f}; the instrument must keep its azimuth for "
            f"{minutes:.0f} minutes, and the error of the star's place does not average out."
        )
    else:
        best = optimum_deg(-east)
        text = (
            f"For the eastern star {east:.1f}° from the zenith the best western one is at z₀ = {best:.1f}°; here "
            f"z = {west:.1f}°, and F = {f:.3f} against {error_function(best, -east):.3f} at best."
        )
    return Reason(text, roles, FPoint(west, -east), vertical=math.pi / 2)


def rule(options: Options) -> Rule:
    stars = "a star that crosses" if options.struve else "two stars that cross"
    needs = f"{stars} the prime vertical, east and west"
    return Rule(("latitude",), "azimuth", find, explain, needs, "transit", (3, 60), ("struve", "mercury"))
