"""Stars in the meridian, and the north-south pairs of Horrebow-Talcott and Sterneck."""

import math

import numpy as np

from starpair.search.candidates import Candidates
from starpair.search.passages import Passages, Way
from starpair.search.stars import Search
from starpair.units.constants import Floats


def culminations(search: Search, way: Way, *, lower: bool = False) -> Passages:
    """The allowed upper culminations, and with `lower` those below the pole too."""
    stars = np.arange(len(search.rows))
    below = stars[search.poleward * search.dec > math.pi - abs(search.latitude) - search.z_max] if lower else stars[:0]
    hour_angles = np.repeat([0.0, math.pi], [len(stars), len(below)])
    return search.at_hour_angles(way, np.concatenate([stars, below]), hour_angles)


def toward_equator(search: Search, passages: Passages) -> Floats:
    """Zenith distances near the meridian as the texts count them: negative on the side of the pole."""
    return np.asarray(np.copysign(passages.z, -search.poleward * np.cos(passages.azimuth)))


def matched_culminations(search: Search, way: Way, greatest_difference: float) -> Candidates:
    """A northern and a southern star whose zenith distances differ by no more than that."""
    passages = culminations(search, way, lower=True)
    north = np.cos(passages.azimuth) > 0
    pairs = search.close_pairs(passages.take(north), passages.take(~north))
    first, second = pairs.of(pairs.passages.z)
    return pairs.take(abs(first - second) <= greatest_difference)


def sides(passages: Passages) -> tuple[str, ...]:
    return tuple("north" if cosine > 0 else "south" for cosine in np.cos(passages.azimuth))


def south_minus_north(passages: Passages) -> float:
    """The difference of a pair's zenith distances."""
    return -float(passages.z @ np.sign(np.cos(passages.azimuth)))
