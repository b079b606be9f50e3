"""The one adjustment: Gauss-Newton on the exact conditions."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from starpair.adjust.equations import Equations, Linearised, Station
from starpair.adjust.least_squares import Fit, Noise
from starpair.adjust.problem import Problem
from starpair.errors import GeometryError
from starpair.units.constants import TIME_SECOND, Floats

_LONGEST_STEP = 0.25  # radians
_CONVERGED = 1e-7  # a step this small leaves an error of its square, and of a thousandth of it from refraction
_MOST_STEPS = 25


@dataclass(frozen=True)
class Solution:
    """`fit` has the variances that the residuals show, `model_fit` those of the error model."""

    problem: Problem
    values: dict[str, float]
    rows: Linearised
    fit: Fit
    model_fit: Fit

    @property
    def station(self) -> Station:
        return Station.at(self.problem.content, self.values)

    def column(self, name: str) -> int:
        return list(self.values).index(name)

    def sigma(self, name: str) -> float:
        return math.sqrt(self.fit.covariance[self.column(name), self.column(name)])

    def correlation(self, first: str, second: str) -> float:
        covariance = self.fit.covariance[self.column(first), self.column(second)]
        return float(covariance / self.sigma(first) / self.sigma(second))

    def response(self, name: str, column: Floats) -> float:
        """How an unknown changes with something that was held fixed, given the misclosures' partials by it."""
        return float(self.fit.response(column)[self.column(name)])


def as_angle(name: str) -> float:
    """The factor that makes an unknown an angle: those of the clock are in seconds."""
    return TIME_SECOND if name in ("clock", "personal_equation") else 1.0


def adjust(
    problem: Problem, noise_of: Callable[[Problem, Linearised], Noise], guess: dict[str, float], reach: float = math.inf
) -> Solution:
    """The solution nearest to the starts, or to `guess` where that has a value. It may leave unknowns undetermined.

    The search is given up at a step longer than `reach`.
    """
    equations = Equations(problem)
    starts = np.array(list(problem.starts.values()))
    values = np.array([guess.get(name, start) for name, start in problem.starts.items()])
    scale = np.array([as_angle(name) for name in problem.starts])
    noise = None
    for _ in range(_MOST_STEPS):
        rows = equations.at(values)
        noise = noise or noise_of(problem, rows)
        fit = Fit(rows.design, rows.misclosures, noise, values - starts)
        longest = float(np.abs(fit.step * scale).max())
        if longest < _CONVERGED or fit.undetermined.any():
            found = fit.with_found_scatter()
            solved = dict(zip(problem.starts, (values + found.step).tolist(), strict=True))
            return Solution(problem, solved, rows, found, fit)
        if longest > reach:
            break
        values = values + fit.step * min(1.0, _LONGEST_STEP / longest)
        if longest > 1e-3:
            noise = None  # the weights depend on where the bodies are
        if "latitude" in problem.starts and abs(values[list(problem.starts).index("latitude")]) > math.pi / 2:
            break
    raise GeometryError("no solution fits these readings: the bodies' positions cannot give the unknowns, or a name, "
                        "a time or the site is wrong")  # fmt: skip
