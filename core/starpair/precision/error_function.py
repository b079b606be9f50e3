"""Niethammer's error function F of two stars, or two groups of stars, in one vertical plane."""

from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from starpair.errors import InputError
from starpair.units.constants import Floats

_COINCIDENT = 1e-12  # a sine this small is the rounding of 0° or 180°


def _numbers(value: ArrayLike, name: str) -> Floats:
    try:
        if np.asarray(value).dtype.kind not in "iuf":
            raise TypeError
        numbers = np.asarray(value, dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be a number or an array of numbers") from None
    if not np.isfinite(numbers).all():
        raise InputError(f"{name} must be finite")
    return numbers


def _radians(degrees: Any, name: str) -> Floats:
    if hasattr(degrees, "to_value"):  # astropy's Angle, in whatever unit
        try:
            degrees = degrees.to_value("deg")
        except ValueError:
            raise InputError(f"{name} must be an angle") from None
    return np.radians(_numbers(degrees, name))


def _count(value: ArrayLike, name: str) -> Floats:
    count = _numbers(value, name)
    if not (count > 0).all():
        raise InputError(f"{name}, a number of stars, must be above zero")
    return count


def _together(*arrays: Floats) -> None:
    try:
        np.broadcast_shapes(*(array.shape for array in arrays))
    except ValueError:
        raise InputError("the arrays must have the same shape, or shapes that broadcast") from None


def _plain(result: Floats) -> float | Floats:
    return result if result.ndim else float(result)


@overload
def error_function(v_deg: float, other_deg: float, n: float = 1, n_other: float = 1) -> float: ...
@overload
def error_function(v_deg: ArrayLike, other_deg: ArrayLike, n: ArrayLike = 1, n_other: ArrayLike = 1) -> Any: ...
def error_function(v_deg: ArrayLike, other_deg: ArrayLike, n: ArrayLike = 1, n_other: ArrayLike = 1) -> Any:
    """F(v, v′; n, n′) = (sin²v / n′ + sin²v′ / n) / sin²(v − v′), for n stars at v and n′ at v′ = `other_deg`.

    With zenith distances, signed by their side of the zenith, F m² / cos²φ is the variance of the clock correction
    from sights of error m. With polar distances, negative in lower culmination, it is that of the azimuth.
    F is infinite where the stars coincide or stand opposite, except at v = v′ = 0, where it has its least value,
    1 / (n + n′). Numbers give a number, and arrays an array.
    """
    v, other = _radians(v_deg, "v_deg"), _radians(other_deg, "other_deg")
    count, other_count = _count(n, "n"), _count(n_other, "n_other")
    _together(v, other, count, other_count)
    apart = np.abs(np.sin(v - other))
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        f = (np.sin(v) ** 2 / other_count + np.sin(other) ** 2 / count) / apart**2
    limit = np.where(np.abs(np.sin(v)) < _COINCIDENT, 1 / (count + other_count), np.inf)
    return _plain(np.where(apart < _COINCIDENT, limit, f))


@overload
def optimum_deg(other_deg: float, n: float = 1, n_other: float = 1) -> float: ...
@overload
def optimum_deg(other_deg: ArrayLike, n: ArrayLike = 1, n_other: ArrayLike = 1) -> Any: ...
def optimum_deg(other_deg: ArrayLike, n: ArrayLike = 1, n_other: ArrayLike = 1) -> Any:
    """The v₀ that makes F least for the given v′, between −90° and +90°: tan(v₀ − v′) = −(n + n′) / n · tan v′.

    There F = (n + n′ sin²v′) / (n (n + n′)).
    """
    other, count, other_count = _radians(other_deg, "other_deg"), _count(n, "n"), _count(n_other, "n_other")
    _together(other, count, other_count)
    sine, cosine = np.sin(other), np.cos(other)
    return _plain(np.degrees(np.arctan2(-other_count * sine * cosine, count + other_count * sine**2)) + 0.0)
