"""Sets of stars that go evenly round the horizon, for latitude and time together."""

import math
from collections.abc import Sequence

import numpy as np

from starpair.search.candidates import NOBODY, Candidates, quickest_groups
from starpair.search.geometry import hour_angle_at
from starpair.search.passages import Passages, Way
from starpair.search.rule import Reason
from starpair.search.stars import Search
from starpair.sky.catalogue import shipped_catalogue
from starpair.units.constants import DEGREE, TURN

_MOST_PASSAGES = 3000  # of the brightest stars; more would only make the waits shorter than the time to reset
_SECTOR_SHARES = (0.4, 1.0)  # near the middle of each sector where the sky allows, else anywhere in it
_FEWEST = 4  # one more than the unknowns
_POINTS = ("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west")


def crossings(search: Search, way: Way, zenith_distances: Sequence[float]) -> Passages:
    """The allowed passages through these almucantars, east and west."""
    stars, hour_angles = [], []
    for z in zenith_distances:
        hour_angle = hour_angle_at(search.latitude, search.dec, z)
        crossing = np.flatnonzero((hour_angle > 0) & (hour_angle < math.pi))
        stars += [crossing, crossing]
        hour_angles += [hour_angle[crossing], -hour_angle[crossing]]
    passages = search.at_hour_angles(way, np.concatenate(stars), np.concatenate(hour_angles))
    magnitudes = shipped_catalogue().numbers("vmag")[passages.row]
    return passages.take(np.argsort(magnitudes, kind="stable")[:_MOST_PASSAGES])


def rings(search: Search, passages: Passages) -> Candidates:
    """Groups with a star in each of `set_size` equal sectors of azimuth, or in as many of them as can be filled."""
    size = search.options.set_size
    position = passages.azimuth / TURN * size
    sector, off_middle = np.floor(position), abs(position % 1 - 0.5)
    groups = [
        quickest_groups(passages, pools, [1] * size, search.reset_s, search.longest_gap_s)
        for share in _SECTOR_SHARES
        for pools in [[(sector == number) & (off_middle <= share / 2) for number in range(size)]]
    ]
    found = Candidates(passages, np.concatenate(groups))
    counts = (found.members != NOBODY).sum(axis=1)
    # A set may lack a sector that the others have, but must not be made lopsided to gain time.
    return found.take(counts >= max(min(size, _FEWEST), counts.max(initial=0) - size // 8))


def explain_ring(passages: Passages, where: str, almucantar: float | None = None) -> Reason:
    azimuths = np.sort(passages.azimuth)
    widest = np.diff(azimuths, append=azimuths[0] + TURN).max() / DEGREE
    text = (
        f"{len(passages)} stars {where}, with at most {widest:.0f}° of azimuth between neighbours: the more evenly "
        "they go round, the better latitude and time are told from an error that all altitudes share."
    )
    roles = tuple(_POINTS[round(each / TURN * 8) % 8] for each in passages.azimuth)
    return Reason(text, roles, almucantar=almucantar)
