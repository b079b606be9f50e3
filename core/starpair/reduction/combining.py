"""Several determinations of one quantity as one: the sets of a night, or the nights of a campaign."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from starpair.adjust.least_squares import chi_square_limit
from starpair.reduction.quantities import difference
from starpair.reduction.results import Estimate
from starpair.units.constants import DAY_S, Floats
from starpair.units.cyclic import wrap

_MODEL_WEIGHT = 2.0  # the stated errors count for this many degrees of freedom against the scatter


def scatter_factor(chi_square: float, freedom: float) -> float:
    """By how much the values' scatter enlarges the error of their mean. It never makes it smaller."""
    if freedom > 0 and chi_square > chi_square_limit(freedom, 3.0):
        return math.sqrt(chi_square / freedom)
    return math.sqrt(max(1.0, (_MODEL_WEIGHT + chi_square) / (_MODEL_WEIGHT + freedom)))


def in_range(quantity: str, value: float) -> float:
    return wrap(value, 360.0) if quantity == "longitude_deg" else value % 360 if "azimuth" in quantity else value


def weighted_mean(quantity: str, estimates: Sequence[Estimate]) -> Estimate:
    """What is systematic is taken as common to all, so it does not shrink."""
    if len(estimates) == 1:
        return estimates[0]
    first = estimates[0].value
    values = np.array([difference(quantity, each.value, first) for each in estimates])
    weights = np.array([each.sigma**-2 for each in estimates])
    mean = float(np.average(values, weights=weights))
    variance = scatter_factor(float(weights @ (values - mean) ** 2), len(values) - 1) ** 2 / weights.sum()
    repeated, by_place = shared_places(estimates, weights)
    return Estimate(in_range(quantity, first + mean), math.sqrt(variance + repeated), _common(estimates), by_place)


def shared_places(estimates: Sequence[Estimate], weights: Floats) -> tuple[float, dict[object, float]]:
    """What stars that are used again add to a weighted mean's variance, and the mean's own `by_place`."""
    by_place: dict[object, float] = defaultdict(float)
    apart = 0.0
    for estimate, share in zip(estimates, (weights / weights.sum()).tolist(), strict=True):
        for key, part in estimate.by_place.items():
            by_place[key] += share * part
            apart += (share * part) ** 2
    return max(0.0, sum(each**2 for each in by_place.values()) - apart), dict(by_place)


def _common(estimates: Sequence[Estimate]) -> float | None:
    if all(each.systematic is None for each in estimates):
        return None
    weights = [each.sigma**-2 for each in estimates]
    return float(np.average([each.systematic or 0.0 for each in estimates], weights=weights))


@dataclass(frozen=True)
class ClockLine:
    """A clock's correction at the count `middle`, and its rate in seconds a day. The two are uncorrelated."""

    middle: float
    correction: Estimate
    rate: Estimate

    def at(self, count: float) -> Estimate:
        days = (count - self.middle) / DAY_S
        sigma = math.hypot(self.correction.sigma, days * self.rate.sigma)
        return Estimate(self.correction.value + days * self.rate.value, sigma, self.correction.systematic)


def clock_line(counts: Sequence[float], corrections: Sequence[Estimate]) -> ClockLine:
    """The weighted straight line through corrections found at different counts."""
    weights = np.array([each.sigma**-2 for each in corrections])
    values = np.array([each.value for each in corrections])
    middle, mean = float(np.average(counts, weights=weights)), float(np.average(values, weights=weights))
    days = (np.array(counts) - middle) / DAY_S
    spread = float(weights @ days**2)
    rate = float(weights @ (days * (values - mean))) / spread
    factor = scatter_factor(float(weights @ (values - mean - rate * days) ** 2), len(values) - 2)
    variance = factor**2 / weights.sum() + shared_places(corrections, weights)[0]
    correction = Estimate(mean, math.sqrt(variance), _common(corrections))
    return ClockLine(middle, correction, Estimate(rate, factor / math.sqrt(spread)))
