"""Values with their standard errors, from small linear fits and from the mean of several nights."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from starpair.errors import GeometryError, InputError
from starpair.units.constants import DEGREE, TURN
from starpair.units.cyclic import nearest


class Estimate(NamedTuple):
    """A value and its standard error, which is None where the data hold no check on it."""

    value: float
    sigma: float | None = None

    def times(self, factor: float) -> "Estimate":
        """The estimate multiplied by an exact number."""
        return Estimate(self.value * factor, None if self.sigma is None else self.sigma * abs(factor))


class Mean(NamedTuple):
    """A mean, the standard error of one value as their scatter shows it, and each value less the mean."""

    mean: Estimate
    single_sigma: float | None
    residuals: list[float]


def fit(design: Sequence[Sequence[float]], values: Sequence[float], if_singular: str) -> list[Estimate]:
    """Least squares with equal weights, the errors from the residuals. Raises `if_singular` as a GeometryError."""
    matrix, observed = np.array(design, dtype=float), np.array(values, dtype=float)
    if not len(values) or np.linalg.matrix_rank(matrix, tol=1e-6) < matrix.shape[1]:
        raise GeometryError(if_singular)
    inverse = np.linalg.pinv(matrix)
    solution = inverse @ observed
    spare = matrix.shape[0] - matrix.shape[1]
    if not spare:
        return [Estimate(float(value)) for value in solution]
    sigmas = np.linalg.norm(observed - matrix @ solution) / math.sqrt(spare) * np.linalg.norm(inverse, axis=1)
    return [Estimate(float(value), float(sigma)) for value, sigma in zip(solution, sigmas, strict=True)]


def mean_of(values: Sequence[float], sigmas: Sequence[float] | None = None) -> Mean:
    """The mean, weighted by 1/σ² if `sigmas` are given. Its error is then the larger of theirs and the scatter's."""
    if not values:
        raise InputError("a mean needs at least one value")
    if sigmas is not None and (len(sigmas) != len(values) or min(sigmas) <= 0):
        raise InputError("give a standard error above zero for every value, or for none")
    weights = np.ones(len(values)) if sigmas is None else (min(sigmas) / np.array(sigmas)) ** 2
    mean = float(np.average(values, weights=weights))
    residuals = [value - mean for value in values]
    errors = [] if sigmas is None else [min(sigmas) / math.sqrt(weights.sum())]
    single = None
    if len(values) > 1:
        single = math.sqrt(np.average(np.square(residuals), weights=weights) * len(values) / (len(values) - 1))
        errors.append(single / math.sqrt(len(values)))
    return Mean(Estimate(mean, max(errors, default=None)), single, residuals)


def mean_of_nights(angles: Sequence[float], sigmas: Sequence[float] | None = None) -> Mean:
    """The mean of azimuths, latitudes, longitudes or circle readings, also across 0° and ±180°."""
    unwrapped = [nearest(angle, angles[0]) for angle in angles]
    if angles and max(unwrapped) - min(unwrapped) > DEGREE:
        raise InputError("the values differ by more than a degree, so they are not of one quantity")
    result = mean_of(unwrapped, sigmas)
    value = result.mean.value % TURN if min(angles) >= 0 else nearest(result.mean.value, 0.0)
    return result._replace(mean=Estimate(value, result.mean.sigma))
