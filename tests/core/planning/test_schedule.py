"""The schedule is the optimum where weights add, and no worse where they do not."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from starpair.planning.intervals import Intervals
from starpair.planning.schedule import night_cost, schedule


def best_by_brute_force(items):
    def fits(chosen):
        return all(a[1] <= b[0] or b[1] <= a[0] for a, b in itertools.combinations(chosen, 2))

    subsets = (chosen for size in range(len(items) + 1) for chosen in itertools.combinations(items, size))
    return max(sum(weight for _, _, weight in chosen) for chosen in subsets if fits(chosen))


def scheduled_weight(items):
    starts, ends, weights = np.array(items, dtype=float).reshape(-1, 3).T
    chosen = Intervals(starts, ends).heaviest(weights)
    assert (starts[chosen][1:] >= ends[chosen][:-1]).all()
    return weights[chosen].sum()


@given(st.lists(st.tuples(st.integers(0, 20), st.integers(1, 8), st.integers(0, 9)), max_size=9))
def test_the_optimum_is_that_of_brute_force(triples):
    items = [(start, start + length, weight) for start, length, weight in triples]
    assert scheduled_weight(items) == best_by_brute_force(items)


def intervals_of(plan):
    candidates = plan.prediction.candidates
    return candidates.first_s, candidates.last_s + plan.equipment.reset_s


def test_a_real_plan_has_the_weight_that_brute_force_finds(planned):
    plan = planned("pewzow", magnitude=5.0, start="21:00", end="22:30")
    assert 8 <= plan.candidates <= 16
    items = list(zip(*intervals_of(plan), plan.prediction.variances[0] ** -1.0, strict=True))
    weight = sum(np.radians(entry.sigma_arcsec / 3600) ** -2 for entry in plan.entries)
    assert weight == pytest.approx(best_by_brute_force(items))


def test_a_whole_night_has_the_weight_of_the_plain_recurrence(planned):
    plan = planned("zinger", magnitude=5)
    items = sorted(zip(*intervals_of(plan), plan.prediction.weights, strict=True), key=lambda item: item[1])
    best = [0.0]
    for start, _, weight in items:
        best.append(max(best[-1], weight + best[sum(end <= start for _, end, _ in items)]))
    assert scheduled_weight(items) == pytest.approx(best[-1])


@pytest.mark.parametrize("way", ["horrebow-talcott", "zinger", "azimuth"])
def test_the_improvement_lowers_the_error_of_the_night(planned, way):
    plan = planned(way)
    plain = Intervals(*intervals_of(plan)).heaviest(plan.prediction.weights)
    improved = schedule(plan.prediction, np.ones(plan.candidates, bool))
    assert night_cost(plan.prediction, improved) < night_cost(plan.prediction, plain)
