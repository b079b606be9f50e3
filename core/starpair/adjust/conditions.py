"""What an instrument can say of a direction: that it stood at an altitude, or at a distance from a plane.

Pointing in a direction is the second of these, with the axis at right angles to the circle's reading.
The geometry is exact, on arrays of unit vectors (east, north, up) without refraction.
"""

import math
from dataclasses import dataclass

import numpy as np

from starpair.sky.horizon import direction, dot, normalised, zenith_distance
from starpair.sky.refraction import Weather
from starpair.units.constants import Floats

_UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True)
class Contact:
    """How far the point that touches the wire is from the body's centre, in radians, in each of three senses."""

    ahead: Floats | float = 0.0
    above: Floats | float = 0.0
    left: Floats | float = 0.0


CENTRE = Contact()


def limb_signs(limb: str) -> tuple[int, int, int]:
    """Ahead, above and left, each −1, 0 or +1, for a limb such as `leading` or `upper-left`."""
    words = limb.split("-")
    return (
        ("leading" in words) - ("trailing" in words),
        ("upper" in words) - ("lower" in words),
        ("left" in words) - ("right" in words),
    )


@dataclass(frozen=True)
class Measure:
    """A measured angle, and the unit vectors on the sky along which it grows."""

    angle: Floats
    normal: Floats


def _tangent(vectors: Floats, directions: Floats) -> Floats:
    across = vectors - dot(vectors, directions)[:, None] * directions
    return np.asarray(across / np.maximum(np.sqrt(dot(across, across)), 1e-15)[:, None])


def _touching(directions: Floats, normal: Floats, shift: Floats) -> Floats:
    return normalised(directions + np.tan(shift)[:, None] * normal)


def _seen(directions: Floats, normal: Floats, shift: Floats, weather: Weather) -> Floats:
    """The touching point, lifted by refraction."""
    point = _touching(directions, normal, shift)
    true_z = zenith_distance(point)
    lift = np.tan(true_z - weather.observed(true_z))
    return normalised(point + lift[:, None] * _tangent(np.broadcast_to(_UP, point.shape), point))


def altitude(
    directions: Floats, motion: Floats, weather: Weather, contact: Contact = CENTRE, *, in_meridian: bool = False
) -> Measure:
    """The observed altitude. `in_meridian`: that of a telescope kept in the meridian, whose wire is a great circle."""
    normal = _tangent(np.broadcast_to(_UP, directions.shape), directions)
    seen = _seen(directions, normal, contact.above + contact.ahead * np.sign(dot(motion, normal)), weather)
    z = np.abs(np.arctan2(seen[:, 1], seen[:, 2])) if in_meridian else zenith_distance(seen)
    return Measure(math.pi / 2 - z, normal)


def axis_distance(
    directions: Floats, motion: Floats, axis_azimuth: Floats, tilt: Floats, contact: Contact = CENTRE
) -> Measure:
    """The distance f from the axis equator, away from the reference end q: s · q = −sin f.

    Refraction keeps a body in its vertical. It would only shrink f by 0.03 %, which is already in wire distances
    that were found from transits, so it is left out.
    """
    axis = direction(axis_azimuth, tilt)
    normal = _tangent(-axis, directions)
    leftward = np.sign(directions[:, 0] * normal[:, 1] - directions[:, 1] * normal[:, 0])
    shift = contact.left * leftward + contact.ahead * np.sign(dot(motion, normal))
    return Measure(np.arcsin(np.clip(-dot(_touching(directions, normal, shift), axis), -1, 1)), normal)


def turning(directions: Floats, normal: Floats) -> Floats:
    """How a measure changes when the body turns one radian in azimuth; turning the axis does the opposite."""
    return np.asarray(directions[:, 1] * normal[:, 0] - directions[:, 0] * normal[:, 1])


def latitude_partial(directions: Floats, normal: Floats) -> Floats:
    """How a measure changes when the station moves one radian north."""
    return np.asarray(directions[:, 1] * normal[:, 2] - directions[:, 2] * normal[:, 1])
