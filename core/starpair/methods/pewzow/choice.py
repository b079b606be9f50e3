"""Pewzow's pairs: a southern and a northern star at one zenith distance, symmetric to the prime vertical."""

import math

import numpy as np

from starpair.search.candidates import Candidates, expanded, matches
from starpair.search.culminations import sides
from starpair.search.geometry import arccos, hour_angle_of
from starpair.search.passages import Indexes, Passages, Way
from starpair.search.request import Options
from starpair.search.rule import Reason, Rule
from starpair.search.stars import Search
from starpair.units.constants import ARCSEC, DEGREE, EARTH_RATE, Floats

_FROM_MERIDIAN = 6 * DEGREE, 32 * DEGREE  # nearer, a star hardly moves in altitude; farther, sec a grows
_FROM_MERIDIAN_BY_HAND = 2 * DEGREE, 85 * DEGREE
_LEAST_TOLERANCE = 2 * DEGREE  # of the first, rough look


def symmetric_zenith_distance(latitude: float, south_dec: Floats, north_dec: Floats) -> Floats:
    """cos z = (sin δs + sin δn) / (2 sin φ). At the equator no one z is singled out."""
    return arccos((np.sin(south_dec) + np.sin(north_dec)) / (2 * math.sin(latitude) or 1e-300))


def _azimuth_from_meridian(latitude: float, dec: Floats, z: Floats, northward: int) -> Floats:
    return arccos(northward * (np.sin(dec) - math.sin(latitude) * np.cos(z)) / (math.cos(latitude) * np.sin(z)))


def _hour_angle(latitude: float, from_meridian: Floats, z: Floats, northward: int, west: Indexes) -> Floats:
    eastern_azimuth = from_meridian if northward > 0 else math.pi - from_meridian
    return hour_angle_of(latitude, eastern_azimuth, z) * (1 - 2 * west)


def _rough_pairs(search: Search, tolerance: float) -> tuple[Indexes, Indexes, Indexes, Floats]:
    """South star, north star, side and zenith distance of each pair that is nearly symmetric and near in time.

    Almucantars are laid so close that no pair can slip between two. Only a narrow band of declination meets each at a
    usable azimuth, so few stars are ever compared.
    """
    latitude, (nearest, farthest) = (
        search.latitude,
        _FROM_MERIDIAN if search.by_hand is None else _FROM_MERIDIAN_BY_HAND,
    )
    step = min(0.5 * DEGREE, max(tolerance * math.sin(nearest) / (abs(math.tan(latitude)) + 1e-9), 0.01 * DEGREE))
    levels = np.arange(search.z_min, search.z_max + 1e-9, step)
    by_dec = np.argsort(search.dec)
    lists = []
    for northward in (-1, 1):
        swing = northward * math.cos(latitude) * np.outer(np.cos([nearest, farthest]), np.sin(levels))
        bands = np.searchsorted(np.sin(search.dec[by_dec]), math.sin(latitude) * np.cos(levels) + swing)
        level, place = expanded(bands.min(axis=0), bands.max(axis=0))
        star, z = by_dec[place], levels[level]
        azimuth = _azimuth_from_meridian(latitude, search.dec[star], z, northward)
        eastern = _hour_angle(latitude, azimuth, z, northward, np.zeros(1, np.intp))
        times = np.array([search.time_at(star, eastern), search.time_at(star, -eastern)])
        west, i = np.nonzero(times <= search.end_s)
        lists.append((star[i], 2 * level[i] + west, times[west, i], azimuth[i]))
    (south, circle, south_s, south_azimuth), (north, north_circle, north_s, north_azimuth) = lists
    n, s = matches(north_s - search.longest_gap_s, north_s + search.longest_gap_s, south_s, north_circle, circle)
    asymmetry = abs(south_azimuth[s] - north_azimuth[n])
    near = np.flatnonzero(asymmetry <= tolerance)
    s, n, asymmetry = s[near], n[near], asymmetry[near]
    crossing_s = np.ptp(search.equipment.wires_arcsec) * ARCSEC / (EARTH_RATE * math.cos(latitude))
    hurried = abs(south_s[s] - north_s[n]) < search.reset_s + crossing_s / np.sin(south_azimuth[s])
    pair = (south[s] * len(search.rows) + north[n]) * 2 + circle[s] % 2
    order = np.argsort(pair + (asymmetry / tolerance + hurried) / 3)
    best = order[np.diff(pair[order], prepend=-1) != 0]
    return south[s[best]], north[n[best]], circle[s[best]] % 2, levels[circle[s[best]] // 2]


def _pairs_at(search: Search, south: Indexes, north: Indexes, west: Indexes, z: Floats) -> Candidates:
    lists = []
    for stars, northward in ((south, -1), (north, 1)):
        azimuth = _azimuth_from_meridian(search.latitude, search.dec[stars], z, northward)
        lists.append(
            search.at_hour_angles(Way.ALMUCANTAR, stars, _hour_angle(search.latitude, azimuth, z, northward, west))
        )
    return search.given_pairs(*lists)


def find(search: Search) -> Candidates:
    """Each pair once: exactly symmetric where that can be observed, else as nearly so as it can be."""
    allowed = search.options.symmetry_deg * DEGREE
    south, north, west, rough_z = _rough_pairs(search, max(allowed, _LEAST_TOLERANCE))
    z = symmetric_zenith_distance(search.latitude, search.dec[south], search.dec[north])
    exact = _pairs_at(search, south, north, west, z)
    rest = np.ones(len(south), bool)
    rest[exact.passages.source[exact.members[:, 0]]] = False
    nearly = _pairs_at(search, south[rest], north[rest], west[rest], rough_z[rest])
    return Candidates.joined([exact, nearly.take(_asymmetry(nearly.of(nearly.passages.azimuth)) <= allowed)])


def _asymmetry(azimuths: Floats) -> Floats:
    return np.asarray(abs(azimuths.sum(axis=0) % math.tau - math.pi))


def explain(_: Search, pair: Passages) -> Reason:
    from_meridian = float(np.arcsin(abs(np.sin(pair.azimuth))).mean())
    asymmetry_deg = float(_asymmetry(pair.azimuth)) / DEGREE
    symmetric = "symmetric" if asymmetry_deg < 0.05 else f"within {asymmetry_deg:.1f}° of symmetry"
    text = (
        f"Both stand {from_meridian / DEGREE:.0f}° {'east' if pair.azimuth[0] < math.pi else 'west'} of the meridian, "
        f"{symmetric} to the prime vertical, so a clock error cancels; the error is sec a = "
        f"{1 / math.cos(from_meridian):.2f} times that of a pair in the meridian."
    )
    return Reason(text, sides(pair), almucantar=float(pair.z.mean()))


def rule(_: Options) -> Rule:
    needs = "a southern and a northern star that reach one zenith distance at azimuths symmetric to the prime vertical"
    return Rule(("latitude",), "height", find, explain, needs, "universal", (10, 60), ("symmetry_deg",))
