"""The meridian from a star's elongations, and an azimuth carried to another pier. After W. Jordan."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from starpair.errors import GeometryError, InputError
from starpair.reduction.constants.estimates import Estimate, mean_of_nights
from starpair.units.constants import ARCSEC, DEGREE, TURN
from starpair.units.cyclic import cyclic_mean, wrap

_DIURNAL_ABERRATION = 0.320 * ARCSEC
_EQUATORIAL_RADIUS_M = 6378137.0
_ECCENTRICITY_SQUARED = 0.00669438
_FARTHEST_PIER_M = 10_000


class Meridian(NamedTuple):
    """The circle's reading toward north, a mark's azimuth, and the swing from west to east, read less computed."""

    north: Estimate
    mark_azimuth: Estimate | None
    misclosure: float


class Transfer(NamedTuple):
    """The azimuth at the new pier, and the convergence of the meridians that it includes."""

    azimuth: Estimate
    convergence: float


def elongation(latitude: float, declination: float) -> float:
    """A star's greatest azimuth from the raised pole: sin a = cos δ / cos φ."""
    if latitude * declination <= 0 or abs(declination) <= abs(latitude):
        raise GeometryError("only a star between the zenith and the raised pole has elongations")
    return math.asin(math.cos(declination) / math.cos(latitude))


def _seen_at_elongation(latitude: float, declination: float, side: int) -> float:
    """The azimuth with diurnal aberration, at the eastern (+1) or western (−1) elongation."""
    from_pole = side * elongation(latitude, declination)
    azimuth = from_pole if latitude > 0 else math.pi - from_pole
    altitude = math.asin(math.sin(latitude) / math.sin(declination))
    return azimuth + _DIURNAL_ABERRATION * math.cos(latitude) * math.cos(azimuth) / math.cos(altitude)


def meridian_from_elongations(
    east: Sequence[float],
    west: Sequence[float],
    latitude: float,
    declinations: tuple[float, float],
    mark: Sequence[float] = (),
) -> Meridian:
    """The mean of the clockwise circle readings at both elongations, each freed of the axis's tilt and collimation.

    The declinations, at the eastern and the western one, allow for the star's motion in between.
    """
    sides = [mean_of_nights(readings).mean for readings in (east, west)]
    norths = [
        reading.value - _seen_at_elongation(latitude, declination, side)
        for reading, declination, side in zip(sides, declinations, (1, -1), strict=True)
    ]
    misclosure = wrap(norths[0] - norths[1])
    if abs(misclosure) > DEGREE / 2:
        raise InputError("the readings miss the star's swing by over 30′; check east and west, and the declination")
    north = Estimate(cyclic_mean(norths), _combined(*(side.times(0.5).sigma for side in sides)))
    if not mark:
        return Meridian(north, None, misclosure)
    on_mark = mean_of_nights(mark).mean
    azimuth = Estimate((on_mark.value - north.value) % TURN, _combined(on_mark.sigma, north.sigma))
    return Meridian(north, azimuth, misclosure)


def _combined(*sigmas: float | None) -> float | None:
    known = [sigma for sigma in sigmas if sigma is not None]
    return math.hypot(*known) if len(known) == len(sigmas) else None


def convergence_of_meridians(latitude: float, east_m: float) -> float:
    """Δy tan φ / N: what the azimuth of one direction gains at a pier `east_m` farther east."""
    if abs(east_m) > _FARTHEST_PIER_M or abs(latitude) > 89 * DEGREE:
        raise InputError("this transfer is for piers within 10 km of each other, and not within 1° of a pole")
    radius = _EQUATORIAL_RADIUS_M / math.sqrt(1 - _ECCENTRICITY_SQUARED * math.sin(latitude) ** 2)
    return east_m / radius * math.tan(latitude)


def transfer_azimuth(
    azimuth: Estimate, angles: Sequence[float], latitude: float, east_m: float, angle_sigma: float = 0.0
) -> Transfer:
    """Carry an azimuth along a traverse that ends at the new pier, and look back from there along its last leg.

    Angles are clockwise: the first at the old pier, from the target of `azimuth` to the next station, and each further
    one at that station, from the one before to the one after. `latitude` is the piers' mean.
    """
    if not angles:
        raise InputError("the traverse needs at least the angle at the old pier")
    convergence = convergence_of_meridians(latitude, east_m)
    value = (azimuth.value + sum(angles) + len(angles) * math.pi + convergence) % TURN
    return Transfer(Estimate(value, _combined(azimuth.sigma, angle_sigma * math.sqrt(len(angles)))), convergence)
