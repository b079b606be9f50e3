"""Linear least squares in which groups of observations share errors.

A shared error (a sight's air, a star's place) is an extra unknown that is observed to be zero. That is the same as
a full covariance matrix, and it keeps the errors of single readings and of whole sights apart, so that each can be
estimated from its own redundancy.
"""

import functools
import math
from dataclasses import dataclass

import numpy as np

from starpair.units.constants import Floats

_SINGULAR = 1e-12  # of an eigenvalue of the scaled normal matrix
_MODEL_WEIGHT = 2.0  # the error model counts for this many degrees of freedom


@dataclass(frozen=True)
class Noise:
    """Standard errors. `shared` has a column for each shared error: what one standard error of it does to each row.

    `priors` has, for each unknown, the standard error that ties it to its start, or infinity.
    """

    sigmas: Floats
    shared: Floats
    priors: Floats


@dataclass(frozen=True)
class Scatter:
    """The variances found, as multiples of the error model's, and the degrees of freedom behind them."""

    readings: float = 1.0
    sights: float = 1.0
    readings_freedom: float = 0.0
    sights_freedom: float = 0.0


MODEL = Scatter()


class Fit:
    """The step that minimises design · step + misclosures. `departures` are the unknowns less their starts."""

    def __init__(
        self,
        design: Floats,
        misclosures: Floats,
        noise: Noise,
        departures: Floats | None = None,
        scatter: Scatter = MODEL,
    ) -> None:
        self.design, self.misclosures, self.noise, self.scatter = design, misclosures, noise, scatter
        self.rows, self.unknowns = design.shape
        self.departures = np.zeros(self.unknowns) if departures is None else departures
        self.sigmas = noise.sigmas * math.sqrt(scatter.readings)
        self._weighted = np.hstack([design, noise.shared * math.sqrt(scatter.sights)]) / self.sigmas[:, None]
        ties = np.concatenate([noise.priors**-2.0, np.ones(noise.shared.shape[1])])
        normal = self._weighted.T @ self._weighted + np.diag(ties)
        scale = np.sqrt(np.maximum(np.diag(normal), 1e-300))
        eigenvalues, eigenvectors = np.linalg.eigh(normal / scale / scale[:, None])
        sound = eigenvalues > _SINGULAR
        self.undetermined = np.abs(eigenvectors[: self.unknowns, ~sound]).max(axis=1, initial=0) > 1e-3
        root = eigenvectors[:, sound] / np.sqrt(eigenvalues[sound]) * np.where(np.diag(normal), 1 / scale, 0)[:, None]
        self._inverse = root @ root.T
        pull = self._weighted.T @ (misclosures / self.sigmas)
        pull[: self.unknowns] += ties[: self.unknowns] * self.departures
        self._solution = -self._inverse @ pull

    @property
    def step(self) -> Floats:
        return np.asarray(self._solution[: self.unknowns])

    @property
    def covariance(self) -> Floats:
        return np.asarray(self._inverse[: self.unknowns, : self.unknowns])

    @property
    def residuals(self) -> Floats:
        """What is left of each misclosure, shared errors included."""
        return self.misclosures + self.design @ self.step

    @functools.cached_property
    def own_residuals(self) -> Floats:
        """What is left of each without the shared errors, in its standard errors."""
        return np.asarray(self.misclosures / self.sigmas + self._weighted @ self._solution)

    @functools.cached_property
    def redundancies(self) -> Floats:
        """The share of an error in each row that shows in its own residual."""
        return np.asarray(np.maximum(1 - np.einsum("ij,ij->i", self._weighted @ self._inverse, self._weighted), 0))

    @property
    def shared_errors(self) -> Floats:
        """The estimate of each shared error, in its standard errors."""
        return np.asarray(self._solution[self.unknowns :])

    @property
    def shared_redundancies(self) -> Floats:
        return np.asarray(np.maximum(1 - np.diag(self._inverse)[self.unknowns :], 0))

    @property
    def chi_square(self) -> float:
        tied = (self.departures + self.step) / self.noise.priors
        return float(self.own_residuals @ self.own_residuals + self.shared_errors @ self.shared_errors + tied @ tied)

    @property
    def freedom(self) -> float:
        return float(self.redundancies.sum() + self.shared_redundancies.sum())

    def response(self, column: Floats) -> Floats:
        """How the unknowns change when the misclosures grow by `column`."""
        return np.asarray(-self._inverse[: self.unknowns] @ (self._weighted.T @ (column / self.sigmas)))

    def unexplained(self, columns: Floats) -> Floats:
        """What changes of the misclosures (a column each) do to `own_residuals`."""
        weighted = columns / self.sigmas[:, None]
        return np.asarray(weighted - self._weighted @ (self._inverse @ (self._weighted.T @ weighted)))

    def with_found_scatter(self) -> "Fit":
        """The fit with both variances estimated from the residuals (Förstner's iteration), the model as a prior."""
        fit = self
        for _ in range(12):
            old = fit.scatter
            freedoms = float(fit.redundancies.sum()), float(fit.shared_redundancies.sum())
            readings = _variance(float(fit.own_residuals @ fit.own_residuals) * old.readings, freedoms[0])
            # Readings far rougher than the model's mean a rougher instrument, whose sights will be rougher too.
            expected = max(1.0, readings / 4) ** 0.5
            sights = expected * _variance(
                float(fit.shared_errors @ fit.shared_errors) * old.sights / expected, freedoms[1]
            )
            fit = Fit(self.design, self.misclosures, self.noise, self.departures, Scatter(readings, sights, *freedoms))
            if abs(readings / old.readings - 1) < 0.03 and abs(sights / old.sights - 1) < 0.03:
                break
        return fit


def _variance(squares: float, freedom: float) -> float:
    """A variance in units of the model's: pooled with the model, unless the data plainly contradict it."""
    if freedom > 0.5 and squares > chi_square_limit(freedom, 3.0):
        return squares / freedom
    return (_MODEL_WEIGHT + squares) / (_MODEL_WEIGHT + freedom)


def chi_square_limit(freedom: float, sigmas: float) -> float:
    """The value that χ² exceeds as rarely as a normal variable exceeds `sigmas` (Wilson and Hilferty)."""
    spread = 2 / (9 * freedom)
    return freedom * (1 - spread + sigmas * math.sqrt(spread)) ** 3
