"""Stars for meridian time: time stars and azimuth stars, in pairs or groups, placed where F is least."""

import functools
import math

import numpy as np

from starpair.precision.error_function import error_function, optimum_deg
from starpair.search.candidates import NOBODY, Candidates, quickest_groups
from starpair.search.culminations import culminations, toward_equator
from starpair.search.passages import Mask, Passages, Way
from starpair.search.request import Options
from starpair.search.rule import FPoint, Reason, Rule, Unknown
from starpair.search.stars import Search
from starpair.units.constants import DEGREE, Floats
from starpair.units.formatting import format_signed

_LEAST_APART_DEG = 30.0  # nearer together, the stars would leave the unknown that matters less nearly undetermined
_HALF_WIDTHS_DEG = (4.0, 10.0, 20.0)  # of the bands in which a group's stars may scatter
_AZIMUTH_STARS_AT_DEG = (-30.0, -45.0, -60.0)


def _colatitude_deg(search: Search) -> float:
    return 90 - abs(search.latitude) / DEGREE


def _bands(search: Search, z_deg: Floats) -> list[tuple[Mask, Mask]]:
    """Where time stars and azimuth stars should stand, by the texts' optima."""
    options, colatitude = search.options, _colatitude_deg(search)
    n, n_other = options.time_stars, options.azimuth_stars
    if options.aim == "azimuth":  # a group in the zenith, and one at p₀′ below the pole or as near to it as can be
        lowest = z_deg.min(initial=0) + _HALF_WIDTHS_DEG[0]
        centres = [(0.0, max(optimum_deg(colatitude, n_other, n) - colatitude, lowest))]
    else:
        centres = [(optimum_deg(other, n, n_other), other) for other in _AZIMUTH_STARS_AT_DEG]
    least_deg = search.z_min / DEGREE if search.mercury else 0.0
    return [
        (
            (abs(z_deg - max(time, least_deg)) <= width) & (z_deg > middle),
            (abs(z_deg - other) <= width) & (z_deg <= middle),
        )
        for time, other in centres
        for middle in [(time + other) / 2]
        for width in _HALF_WIDTHS_DEG
    ]


def _groups(search: Search, passages: Passages, bands: list[tuple[Mask, Mask]]) -> Candidates:
    quotas = search.options.time_stars, search.options.azimuth_stars
    members = [quickest_groups(passages, band, quotas, search.reset_s, search.longest_gap_s) for band in bands]
    groups = Candidates(passages, np.concatenate(members))
    return groups.take(groups.members[:, -1] != NOBODY)


def _means_deg(search: Search, found: Candidates) -> tuple[Floats, Floats]:
    """The mean zenith distances of the time stars, which are those farthest from the pole, and of the azimuth stars."""
    z_deg, n_other = np.sort(found.of(toward_equator(search, found.passages)), axis=0) / DEGREE, _n_other(search)
    return z_deg[n_other:].mean(axis=0), z_deg[:n_other].mean(axis=0)


def _n_other(search: Search) -> int:
    return search.options.azimuth_stars if search.by_hand is None else 1


def _apart(search: Search, found: Candidates) -> Candidates:
    z_deg, other_deg = _means_deg(search, found)
    return found.take(z_deg - other_deg >= (_LEAST_APART_DEG if search.by_hand is None else 1))


def find(search: Search) -> Candidates:
    """By the texts' rules where the sky allows it, else any stars that are far enough apart."""
    options, passages = search.options, culminations(search, Way.VERTICAL, lower=True)
    z_deg, colatitude = toward_equator(search, passages) / DEGREE, _colatitude_deg(search)
    if search.by_hand is None and options.time_stars + options.azimuth_stars > 2:
        found = _apart(search, _groups(search, passages, _bands(search, z_deg)))
        if not len(found) and len(passages):
            middle = (z_deg.max() + z_deg.min()) / 2
            outer = (z_deg > middle + _LEAST_APART_DEG / 3, z_deg < middle - _LEAST_APART_DEG / 3)
            found = _apart(search, _groups(search, passages, [outer]))
        return found
    if options.aim == "azimuth":
        time_stars, azimuth_stars = (z_deg > 15 - colatitude) & (z_deg < 45), z_deg < 25 - colatitude
    else:
        time_stars, azimuth_stars = (z_deg > -5) & (z_deg < 45), z_deg <= -10
    found = _apart(search, search.close_pairs(passages.take(time_stars), passages.take(azimuth_stars)))
    if not len(found):
        pairs = search.close_pairs(passages, passages.take(slice(None)))
        return _apart(search, pairs.take(pairs.members[:, 0] < len(passages)))
    if options.aim == "azimuth":
        return found
    return found.preferring(error_function(*_means_deg(search, found)) <= 1)  # no worse than a star in the zenith


def explain(search: Search, passages: Passages) -> Reason:
    n_other = _n_other(search) if len(passages) > 2 else 1
    z_deg, n = toward_equator(search, passages) / DEGREE, len(passages) - n_other
    is_time_star = np.argsort(np.argsort(z_deg)) >= n_other
    v, other = float(z_deg[is_time_star].mean()), float(z_deg[~is_time_star].mean())
    signed = functools.partial(format_signed, places=1, unit="°")
    time_stars, azimuth_stars = "time star" + "s" * (n > 1), "azimuth star" + "s" * (n_other > 1)
    if search.options.aim == "azimuth":
        point = FPoint(v + _colatitude_deg(search), other + _colatitude_deg(search), n, n_other, "polar")
        best = optimum_deg(point.v_deg, n_other, n)
        text = f"For the {time_stars} at p = {signed(point.v_deg)} the best place for the {azimuth_stars} is p₀′ = "
        text += f"{signed(best)}; here p′ = {signed(point.other_deg)}"
        least = error_function(point.v_deg, best, n, n_other)
    else:
        point, best = FPoint(v, other, n, n_other), optimum_deg(other, n, n_other)
        text = f"For the {azimuth_stars} at z′ = {signed(other)} the best place for the {time_stars} is z₀ = "
        text += f"{signed(best)}; here z = {signed(v)}"
        least = error_function(best, other, n, n_other)
    text += f", and F = {error_function(point.v_deg, point.other_deg, n, n_other):.3f} against {least:.3f} at best."
    roles = tuple("time star" if each else "azimuth star" for each in is_time_star)
    return Reason(text, roles, point, vertical=math.pi)


def rule(options: Options) -> Rule:
    sought: Unknown = "azimuth" if options.aim == "azimuth" else "longitude"
    own: Unknown = "longitude" if options.aim == "azimuth" else "azimuth"
    needs = f"stars that cross the meridian at least {_LEAST_APART_DEG:g}° apart"
    names = ("aim", "time_stars", "azimuth_stars", "mercury")
    return Rule((sought,), own, find, explain, needs, "transit", (1, 70), names)
