"""The triangle of pole, zenith and body, as the textbooks solve it. Azimuths run from north through east."""

import math
from collections.abc import Sequence

from starpair.units.constants import TURN


def altitude_of(latitude: float, dec: float, hour_angle: float) -> float:
    """sin h = sin φ sin δ + cos φ cos δ cos t."""
    up = math.sin(latitude) * math.sin(dec) + math.cos(latitude) * math.cos(dec) * math.cos(hour_angle)
    return math.atan2(up, math.hypot(*_east_north(latitude, dec, hour_angle)))


def azimuth_of(latitude: float, dec: float, hour_angle: float) -> float:
    """tan A = −sin t / (tan δ cos φ − sin φ cos t)."""
    return math.atan2(*_east_north(latitude, dec, hour_angle)) % TURN


def _east_north(latitude: float, dec: float, hour_angle: float) -> tuple[float, float]:
    north = math.cos(latitude) * math.sin(dec) - math.sin(latitude) * math.cos(dec) * math.cos(hour_angle)
    return -math.cos(dec) * math.sin(hour_angle), north


def upper_culmination(dec: float, hour_angle: float) -> tuple[float, float]:
    """δ and t such that the formulas for the upper culmination hold for a star near the lower one too."""
    if math.cos(hour_angle) >= 0:
        return dec, hour_angle
    return math.copysign(math.pi, dec) - dec, hour_angle - math.copysign(math.pi, hour_angle)


def mean(values: Sequence[float]) -> float:
    return math.fsum(values) / len(values)
