"""The standard error of one pair in each method, in closed form, after Niethammer.

Angles and errors are radians on the sky; a clock's error is that times sec φ. `readings` is the number of wires or
contacts for each star. Angles may be arrays.
"""

import math
from typing import Any

import numpy as np

from starpair.precision.error_function import error_function, optimum_deg
from starpair.precision.model import ErrorModel
from starpair.units.constants import ARCSEC, Floats

_Angle = float | Floats


def doellen_function(z_deg: _Angle, colatitude_deg: _Angle) -> Any:
    """F(z, Φ) = (sin²z + sin²Φ) / sin²(z + Φ), for a time star at z toward the equator and a star at the pole."""
    return error_function(z_deg, -np.asarray(colatitude_deg))


def doellen_optimum_deg(colatitude_deg: _Angle) -> Any:
    """z₀, from tan(z₀ + Φ) = 2 tan Φ."""
    return optimum_deg(-np.asarray(colatitude_deg))


def doellen_range_deg(colatitude_deg: _Angle) -> tuple[float, Any]:
    """Where the time star is no worse than one in the zenith: from there to the equator, at tan z = cot Φ."""
    return 0.0, 90.0 - colatitude_deg


def prime_vertical_function(west_deg: _Angle, east_deg: _Angle) -> Any:
    """F(z_w, z_e) = (sin²z_w + sin²z_e) / sin²(z_w + z_e). Döllen's optimum holds here too, with z_e for Φ."""
    return doellen_function(west_deg, east_deg)


def prime_vertical_speed(latitude: float, z: _Angle) -> Any:
    """A star's speed across the prime vertical."""
    return abs(math.sin(latitude)) * np.sin(z)


def prime_vertical_sigma(model: ErrorModel, readings: float, latitude: float, west: _Angle, east: _Angle) -> Any:
    """The latitude from two stars: (m_e² sin²z_w + m_w² sin²z_e) / sin²(z_w + z_e) is its variance."""
    west_sigma, east_sigma = (model.sight_sigma(prime_vertical_speed(latitude, z), readings) for z in (west, east))
    return np.sqrt(error_function(np.degrees(west), -np.degrees(east), west_sigma**-2, east_sigma**-2))


def struve_place_factor(latitude: float, z: _Angle) -> Any:
    """2 sin²Φ / sin²p: how much more the place's variance counts when one star serves in the east and the west."""
    return 2 * math.cos(latitude) ** 2 / (1 - (math.sin(latitude) * np.cos(z)) ** 2)


def struve_sigma(model: ErrorModel, readings: float, latitude: float, z: _Angle) -> Any:
    """The latitude from one star: m_φ² = ½ sec²z (m₀² + 2 m*² sin²Φ / sin²p).

    Only the star's place counts as m*. The air is new at each passage, so it goes with m₀.
    """
    sight = model.sight_sigma(prime_vertical_speed(latitude, z), readings)
    extra = (struve_place_factor(latitude, z) - 1) * (model.place_arcsec * ARCSEC) ** 2
    return np.sqrt((sight**2 + extra) / 2) / np.cos(z)


def pewzow_sigma(model: ErrorModel, readings: float, latitude: float, from_meridian: _Angle) -> Any:
    """The latitude from a symmetric pair: m_φ² = ½ m² sec²a. At a = 0 it is Horrebow-Talcott's."""
    sight = model.sight_sigma(math.cos(latitude) * np.sin(from_meridian), readings)
    return sight / (math.sqrt(2) * np.cos(from_meridian))


def zinger_sigma(model: ErrorModel, readings: float, latitude: float, from_prime_vertical: _Angle) -> Any:
    """The time from a symmetric pair, b from the prime vertical: m_u² cos²φ = ½ m² sec²b."""
    sight = model.sight_sigma(math.cos(latitude) * np.cos(from_prime_vertical), readings)
    return sight / (math.sqrt(2) * np.cos(from_prime_vertical))


def pewzow_clock_effect(latitude: float, asymmetry: _Angle) -> Any:
    """dφ/du = cos φ tan ½(a_n − a_s), for a pair in the west, each azimuth counted from its end of the meridian.

    `asymmetry` is a_n − a_s, and du is how much too large the clock's correction was taken. In the east the sign turns.
    """
    return math.cos(latitude) * np.tan(asymmetry / 2)


def from_axis_deg(azimuth_deg: float, axis_deg: float) -> float:
    """An azimuth's distance from the nearer end of a line: the meridian for 0°, the prime vertical for 90°."""
    return abs(math.remainder(azimuth_deg - axis_deg, 180))
