"""The errors of the clock correction u and the azimuth k from transits of the meridian.

Zenith distances are positive toward the equator, in either hemisphere. All angles are radians, u too.
"""

import math
from collections.abc import Sequence

import numpy as np

from starpair.errors import GeometryError
from starpair.units.constants import Floats

_COINCIDENT = 1e-9


def colatitude(latitude: float) -> float:
    """Φ: the zenith's distance from the pole that is above the horizon."""
    return math.pi / 2 - abs(latitude)


def mayer_design(latitude: float, zenith_distances: Sequence[float]) -> Floats:
    """A row (sin p, sin z) for each star: Mayer's equation u sin p + k sin z = l, with p = Φ + z."""
    z = np.asarray(zenith_distances, dtype=float)
    return np.column_stack([np.sin(colatitude(latitude) + z), np.sin(z)])


def group_covariance(latitude: float, z: float, other_z: float, n: int = 1, n_other: int = 1) -> Floats:
    """The covariance of (u, k) for n stars at z and n′ at z′, in units of one sight's m².

    Its diagonal is F(z, z′; n, n′) / sin²Φ and F(p, p′; n, n′) / sin²Φ.
    """
    determinant = math.cos(latitude) * math.sin(z - other_z)
    if abs(determinant) < _COINCIDENT:
        raise GeometryError("stars at one place cannot tell the clock from the azimuth")
    first, second = mayer_design(latitude, [z, other_z])[:, ::-1] * [1, -1]
    return np.asarray((np.outer(first, first) / n_other + np.outer(second, second) / n) / determinant**2)


def clock_function(zenith_distances: Sequence[float]) -> float:
    """F of the clock for any number of stars, each at its own place: Σ sin²z / Σ sin²(zᵢ − zⱼ) over all pairs."""
    z = np.asarray(zenith_distances, dtype=float)
    spread = float((np.sin(z[:, None] - z) ** 2).sum()) / 2
    return float((np.sin(z) ** 2).sum()) / spread if spread > _COINCIDENT**2 else math.inf


def after_losing_one(group: Sequence[float], others: Sequence[float]) -> list[float]:
    """F of the clock when each star of `group` in turn is lost, and the `others` are all seen."""
    return [clock_function([*group[:lost], *group[lost + 1 :], *others]) for lost in range(len(group))]


def trials(latitude: float, zenith_distances: Sequence[float], sigma: float, count: int, seed: int) -> Floats:
    """The errors of (u, k) in `count` nights: each is adjusted from stars with random errors of size `sigma`."""
    design = mayer_design(latitude, zenith_distances)
    errors = np.random.default_rng(seed).normal(0.0, sigma, (len(design), count))
    return np.asarray(np.linalg.lstsq(design, errors, rcond=None)[0].T)


def ellipse(covariance: Floats, sigmas: float = 1.0, points: int = 90) -> Floats:
    """The outline of an error ellipse about the origin, a point in each row."""
    variances, directions = np.linalg.eigh(covariance)
    turn = np.linspace(0, math.tau, points + 1)
    return np.asarray(
        sigmas * np.column_stack([np.cos(turn), np.sin(turn)]) * np.sqrt(np.abs(variances)) @ directions.T
    )


def share_inside(errors: Floats, covariance: Floats, sigmas: float) -> float:
    """The share of the rows of `errors` that lie within the ellipse. Chance predicts 1 − exp(−sigmas²/2)."""
    distances = np.einsum("ij,ji->i", errors, np.linalg.solve(covariance, errors.T))
    return float((distances <= sigmas**2).mean())
