"""The night's schedule: the exact optimum of the summed weights, improved where weights do not simply add."""

import numpy as np

from starpair.planning.intervals import Intervals
from starpair.planning.prediction import Prediction
from starpair.search.passages import Indexes, Mask
from starpair.units.constants import ARCSEC, Floats

_ROUNDS = 4
_MOST_MOVES = 30
_WORTH_A_TRY = 1e-3  # of the night's variance


def schedule(prediction: Prediction, free: Mask) -> Indexes:
    """The candidates to observe, in time order, out of those that are `free`."""
    candidates = prediction.candidates
    usable = np.flatnonzero(free & (prediction.weights > 0))
    prediction = prediction.take(usable)
    intervals = Intervals(candidates.first_s[usable], candidates.last_s[usable] + prediction.search.reset_s)
    chosen = intervals.heaviest(prediction.weights)
    if len(chosen) > 1:
        chosen = _balanced(prediction, intervals, _varied(prediction, intervals, chosen))
    return usable[chosen]


def night_cost(prediction: Prediction, chosen: Indexes) -> float:
    """The night's variance, with what repeated stars and unbalanced sets add to it."""
    night = prediction.take(chosen)
    scale = (night.on_sky / night.on_sky[0]) ** 2
    return float((night.night_variances()[1][:, -1] * scale).mean()) + night.held_variance()


def _varied(prediction: Prediction, intervals: Intervals, chosen: Indexes) -> Indexes:
    """Schedule again with a repeated star worth less outside its first use, and keep the best night that turns up."""
    candidates, weights = prediction.candidates, prediction.weights
    cost = night_cost(prediction, chosen)
    best, least = chosen, cost
    stars = candidates.of(candidates.passages.row + 2).astype(np.intp)  # 0 is nobody, and 1 the Sun
    place_variance = (prediction.search.equipment.place_arcsec * ARCSEC) ** 2
    shares = prediction.gains[0] ** 2 * place_variance / prediction.variances[0]
    repeats, first_use_s = np.zeros(stars.max() + 1), np.zeros(stars.max() + 1)
    for _ in range(_ROUNDS):
        used, first, counts = np.unique(stars[:, chosen].T, return_index=True, return_counts=True)
        again = (counts > 1) & (used > 1)
        if not again.any() or cost < (1 + _WORTH_A_TRY) / weights[chosen].sum():
            break
        repeats[used[again]] += counts[again] - 1
        first_use_s[used[again]] = intervals.starts[chosen[first[again] // len(stars)]]
        elsewhere = (first_use_s[stars] < intervals.starts) | (first_use_s[stars] >= intervals.ends)
        chosen = intervals.heaviest(weights / (1 + 2 * (repeats[stars] * shares * elsewhere).sum(axis=0)))
        if (cost := night_cost(prediction, chosen)) < least:
            best, least = chosen, cost
    return best


def _balanced(prediction: Prediction, intervals: Intervals, chosen: Indexes) -> Indexes:
    """Put in one candidate at a time, in place of those that it overlaps, while that lowers the night's variance."""
    weights = prediction.weights
    pulls = prediction.held_errors() * weights
    terms, least = np.vstack([weights, pulls]), night_cost(prediction, chosen)
    refused = np.zeros(len(weights), bool)
    for _ in range(_MOST_MOVES):
        sums = np.column_stack([np.zeros(len(terms)), np.cumsum(terms[:, chosen], axis=1)])
        now = _additive_cost(sums[:, -1])
        if now < (1 + _WORTH_A_TRY) / sums[0, -1]:
            break
        first = np.searchsorted(intervals.ends[chosen], intervals.starts, side="right")
        end = np.searchsorted(intervals.starts[chosen], intervals.ends)
        costs = np.where(refused, np.inf, _additive_cost(sums[:, -1:] - sums[:, end] + sums[:, first] + terms))
        move = int(costs.argmin())
        if costs[move] >= now * (1 - 1e-6):
            break
        trial = np.concatenate([chosen[: first[move]], [move], chosen[end[move] :]])
        if (cost := night_cost(prediction, trial)) < least:
            chosen, least = trial, cost
        refused[move] = True
    return chosen


def _additive_cost(sums: Floats) -> Floats:
    """From the summed weight and the summed weighted pulls of the held errors."""
    return np.asarray((sums[0] + (sums[1:] ** 2).sum(axis=0)) / sums[0] ** 2)
