"""Zinger's pairs: a western and an eastern star of nearly one declination, at one altitude near the prime vertical."""

import math

import numpy as np

from starpair.search.candidates import Candidates, matches
from starpair.search.geometry import arccos, horizontal, hour_angle_at
from starpair.search.passages import Indexes, Passages, Way
from starpair.search.request import Options
from starpair.search.rule import Reason, Rule
from starpair.search.stars import SIDEREAL_DAY_S, Search
from starpair.units.constants import ARCSEC, DEGREE, EARTH_RATE, Floats

_FROM_PRIME_VERTICAL = 25 * DEGREE
_FROM_PRIME_VERTICAL_BY_HAND = 85 * DEGREE
_SPARE = 1.04  # on the time that the wires take, for the path's curvature and the asymmetry


def _similar_stars(search: Search, farthest: float) -> tuple[Indexes, Indexes, Floats, Floats]:
    """West star, east star and their culminations, where the two stand at a usable altitude half way between these."""
    latitude, sines = search.latitude, np.sin(search.dec)
    swing = math.cos(latitude) * math.sin(search.z_max)  # the most that sin δ changes by a radian of azimuth
    lowest, highest = sorted(math.sin(latitude) * math.cos(z) for z in (search.z_min, search.z_max))
    reach = swing * math.sin(farthest)
    usable = np.flatnonzero((sines >= lowest - reach) & (sines <= highest + reach))
    stars = np.tile(usable, 3)
    culmination_s = np.add.outer(SIDEREAL_DAY_S * np.arange(-1, 2), search.time_at(usable, 0.0)).ravel()
    from_s, to_s = (hour_angle_at(latitude, search.dec[stars], z) / EARTH_RATE for z in (search.z_min, search.z_max))
    from_s, to_s = np.maximum(from_s, search.start_s - culmination_s), np.minimum(to_s, search.end_s - culmination_s)
    west = np.flatnonzero(from_s < to_s)

    tolerance = max(search.options.symmetry_deg, 0.01) * DEGREE * swing
    band = np.floor((sines[stars] + 1) / tolerance).astype(np.intp)
    neighbours, west = np.add.outer([-1, 0, 1], band[west]).ravel(), np.tile(west, 3)
    earliest, latest = (culmination_s[west] + 2 * each[west] for each in (from_s, to_s))
    i, east = matches(earliest, latest + search.longest_gap_s, culmination_s, neighbours, band)
    alike = np.flatnonzero(abs(sines[stars[west[i]]] - sines[stars[east]]) <= tolerance)
    west, east = west[i[alike]], east[alike]
    return stars[west], stars[east], culmination_s[west], culmination_s[east]


def find(search: Search) -> Candidates:
    """The western star is taken first, and the eastern as soon after it as the instrument can be turned."""
    latitude, by_hand = search.latitude, search.by_hand is not None
    farthest = _FROM_PRIME_VERTICAL_BY_HAND if by_hand else _FROM_PRIME_VERTICAL
    west, east, west_s, east_s = _similar_stars(search, farthest)
    azimuth, z = horizontal(latitude, search.dec[west], (east_s - west_s) / 2 * EARTH_RATE)
    # With one zenith distance, the difference of sin δ is all in the azimuths.
    apart = abs(np.sin(search.dec)[west] - np.sin(search.dec)[east]) / (math.cos(latitude) * np.sin(z))
    good = (-np.sin(azimuth) > math.cos(farthest)) & (apart <= search.options.symmetry_deg * DEGREE * 1.1)
    west, east, west_s, east_s, azimuth = west[good], east[good], west_s[good], east_s[good], azimuth[good]
    wires = 2 * max(map(abs, search.equipment.wires_arcsec)) * ARCSEC
    gap_s = search.reset_s + 1 + _SPARE * wires / (EARTH_RATE * math.cos(latitude) * abs(np.sin(azimuth)))

    # Equal altitudes at the hour angles t and t − D: cos δw cos t − cos δe cos(t − D) = tan φ (sin δe − sin δw).
    between = (east_s - west_s - gap_s) * EARTH_RATE
    sines, cosines = np.sin(search.dec), np.cos(search.dec)
    along, across = cosines[west] - cosines[east] * np.cos(between), cosines[east] * np.sin(between)
    size = np.maximum(np.hypot(along, across), 1e-12)
    hour_angle = arccos(math.tan(latitude) * (sines[east] - sines[west]) / size) - np.arctan2(across, along)
    ut1_s = west_s + hour_angle / EARTH_RATE
    pairs = search.given_pairs(
        search.at_hour_angles(Way.ALMUCANTAR, west, hour_angle, ut1_s),
        search.at_hour_angles(Way.ALMUCANTAR, east, hour_angle - between, ut1_s + gap_s),
    )
    return pairs.take(_asymmetry(pairs.of(pairs.passages.azimuth)) <= search.options.symmetry_deg * DEGREE)


def _asymmetry(azimuths: Floats) -> Floats:
    return np.asarray(abs(azimuths.sum(axis=0) - math.tau))


def explain(_: Search, pair: Passages) -> Reason:
    off_deg = float(np.arcsin(abs(np.cos(pair.azimuth))).mean()) / DEGREE
    text = (
        f"Both stand {off_deg:.0f}° from the prime vertical, where altitudes change fastest, and within "
        f"{float(_asymmetry(pair.azimuth)) / DEGREE:.1f}° of symmetry to the meridian, "
        "so an error of the latitude cancels."
    )
    return Reason(text, ("west", "east"), almucantar=float(pair.z.mean()))


def rule(_: Options) -> Rule:
    needs = "a western and an eastern star that reach one zenith distance at azimuths symmetric to the meridian"
    return Rule(("longitude",), "height", find, explain, needs, "universal", (20, 60), ("symmetry_deg",))
