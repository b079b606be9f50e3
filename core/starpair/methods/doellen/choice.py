"""Stars for Döllen's method: the pole star, and a time star near z₀ that crosses its vertical just afterwards."""

import numpy as np

from starpair.errors import GeometryError
from starpair.precision.error_function import error_function, optimum_deg
from starpair.search.candidates import Candidates
from starpair.search.culminations import toward_equator
from starpair.search.geometry import horizontal, hour_angle_in_vertical
from starpair.search.passages import Passages, Way, observe
from starpair.search.request import Options
from starpair.search.rule import FPoint, Reason, Rule
from starpair.search.stars import Search, pole_star_row
from starpair.units.constants import DEGREE, EARTH_RATE, TIME_SECOND, Floats
from starpair.units.formatting import format_signed

_LOWEST_LATITUDE_DEG = 30.0
_HIGHEST_LATITUDE_DEG = 85.0
_FARTHEST_FROM_AXIS_EQUATOR = 30 * TIME_SECOND  # of the pole star, for the text's formulas to hold to 0.001 s


def _require_latitude(search: Search, name: str) -> None:
    latitude_deg = abs(search.latitude) / DEGREE
    if latitude_deg < _LOWEST_LATITUDE_DEG and search.z_max < (90 - latitude_deg) * DEGREE:
        raise GeometryError(
            f"at a latitude of {latitude_deg:.0f}° {name} stands {90 - latitude_deg:.0f}° from the zenith, too low "
            f"for Döllen's method, which is not used below {_LOWEST_LATITUDE_DEG:g}°; "
            "take Zinger's pairs or meridian transits"
        )
    if latitude_deg > _HIGHEST_LATITUDE_DEG:
        raise GeometryError(f"so near the pole, {name} is in the zenith and marks no vertical")


def find(search: Search) -> Candidates:
    latitude, equipment, pole_row = search.latitude, search.equipment, pole_star_row(search.latitude)
    _require_latitude(search, "Polaris" if latitude >= 0 else "σ Octantis")
    (pole_ra,), (pole_dec,) = search.places_of(np.array([pole_row]))

    def pole_star_at(ut1_s: Floats) -> tuple[Floats, Floats]:
        return horizontal(latitude, np.array(pole_dec), search.night.sidereal(ut1_s) - pole_ra)

    # F is below that of a star in the zenith from there to the equator.
    beyond_zenith = search.poleward * (latitude - search.dec)
    usable = (beyond_zenith > 0) & ((beyond_zenith <= abs(latitude)) | (search.by_hand is not None))
    stars = np.flatnonzero(usable if usable.any() else beyond_zenith > 0)
    culmination_s, poles = search.time_at(stars, 0.0), np.full(len(stars), pole_row)
    pole_s, hour_angle = culmination_s, np.zeros(len(stars))
    for _ in range(3):
        ut1_s = culmination_s + hour_angle / EARTH_RATE
        time_stars = observe(
            Way.VERTICAL, equipment, latitude, stars, ut1_s, *horizontal(latitude, search.dec[stars], hour_angle)
        )
        pole_star = observe(Way.POLE_STAR, equipment, latitude, poles, pole_s, *pole_star_at(pole_s))
        pole_s = time_stars.first_s - search.reset_s - pole_star.trail_s - 2
        hour_angle = hour_angle_in_vertical(latitude, search.dec[stars], pole_star_at(pole_s)[0])
    pointed = search.allowed(Way.POLE_STAR, poles, pole_s, *pole_star_at(pole_s))
    near = abs(pointed.by_hour_angle) * EARTH_RATE * pointed.trail_s <= _FARTHEST_FROM_AXIS_EQUATOR
    timed = search.at_hour_angles(Way.VERTICAL, stars, hour_angle, culmination_s + hour_angle / EARTH_RATE)
    return search.given_pairs(pointed.take(near), timed)


def explain(search: Search, pair: Passages) -> Reason:
    other, z = (toward_equator(search, pair) / DEGREE).tolist()
    best = optimum_deg(other)
    text = (
        f"With the pole star {abs(other):.1f}° from the zenith the best time star is at z₀ = "
        f"{format_signed(best, 1, '°')}; here z = {format_signed(z, 1, '°')}, and F = {error_function(z, other):.3f} "
        f"against {error_function(best, other):.3f} at best."
    )
    return Reason(text, ("pole star", "time star"), FPoint(z, other), vertical=float(pair.azimuth[1]))


def rule(_: Options) -> Rule:
    needs = "the pole star, and a star that crosses its vertical on the other side of the zenith"
    return Rule(("longitude",), "azimuth", find, explain, needs, "transit", (1, 90 - _LOWEST_LATITUDE_DEG))
