"""The astronomical triangle in closed form, on arrays. What has no solution is NaN."""

import math

import numpy as np

from starpair.units.constants import TURN, Floats


def arccos(cosine: Floats) -> Floats:
    with np.errstate(invalid="ignore"):
        return np.asarray(np.arccos(cosine))


def horizontal(latitude: float, declination: Floats, hour_angle: Floats) -> tuple[Floats, Floats]:
    """Azimuth, from north through east, and zenith distance."""
    sin_dec, cos_dec = np.sin(declination), np.cos(declination)
    toward_meridian = cos_dec * np.cos(hour_angle)
    east, north = -cos_dec * np.sin(hour_angle), math.cos(latitude) * sin_dec - math.sin(latitude) * toward_meridian
    up = math.sin(latitude) * sin_dec + math.cos(latitude) * toward_meridian
    return np.arctan2(east, north) % TURN, np.arccos(np.clip(up, -1, 1))


def hour_angle_at(latitude: float, declination: Floats, z: Floats | float) -> Floats:
    """The western hour angle at a zenith distance: 0 or π for a star that stays lower or higher than that."""
    cosine = (np.cos(z) - math.sin(latitude) * np.sin(declination)) / (math.cos(latitude) * np.cos(declination))
    return np.asarray(np.arccos(np.clip(cosine, -1, 1)))


def hour_angle_of(latitude: float, azimuth: Floats, z: Floats) -> Floats:
    """The hour angle of a point in the sky."""
    level = np.sin(z)
    toward_meridian = math.cos(latitude) * np.cos(z) - math.sin(latitude) * level * np.cos(azimuth)
    return np.asarray(np.arctan2(-level * np.sin(azimuth), toward_meridian))


def hour_angle_in_vertical(latitude: float, declination: Floats, azimuth: Floats) -> Floats:
    """Where a star crosses a vertical that is near the meridian, about upper culmination."""
    slope = math.sin(latitude) * np.tan(azimuth)
    with np.errstate(invalid="ignore"):
        lean = np.arcsin(math.cos(latitude) * np.tan(declination) * np.tan(azimuth) / np.hypot(slope, 1))
    return np.asarray(np.arctan(slope) - lean)


def turn_to_reach(distance: Floats | float, speed: Floats, bend: Floats) -> Floats:
    """The hour angle τ nearest to zero at which speed · sin τ + bend · (1 − cos τ) = distance.

    Any component of a star's direction changes in just this way, so it gives the passage at a wire exactly.
    """
    with np.errstate(invalid="ignore", divide="ignore"):
        root = np.copysign(np.sqrt(speed**2 + distance * (2 * bend - distance)), speed)
        return np.asarray(2 * np.arctan(distance / (speed + root)))
