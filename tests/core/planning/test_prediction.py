"""Predicted errors are those of the adjustment, of the text's formula, and of chance."""

import math

import numpy as np
import pytest

from starpair.book.parsing import parse_book
from starpair.planning import library
from starpair.planning.simulator import simulate_plan
from starpair.reduction.books import reduce_book
from starpair.reduction.solving import solve


def test_each_entry_has_the_error_that_the_adjustment_gives_its_set(planned, way):
    plan = planned(way, "south")
    entries = plan.entries[:: max(1, len(plan.entries) // 3)]
    for entry, parsed in zip(
        entries, parse_book(simulate_plan(plan, noise=0, entries=entries).document).sets, strict=True
    ):
        solution = solve(parsed.content).solution
        column = next(number for number, name in enumerate(solution.values) if plan.quantity in name)
        sigma = math.sqrt(solution.model_fit.covariance[column, column])
        assert math.degrees(sigma) * 3600 == pytest.approx(entry.sigma_arcsec, rel=0.005)


def test_pewzows_error_is_the_texts_formula(planned):
    instrument = {"magnification": 80, "air_arcsec": 0, "place_arcsec": 0.3, "wires_arcsec": list(range(-270, 271, 60))}
    plan = library.plan("pewzow", 45, 0, "2025-03-10", symmetry_deg=0, instrument=instrument)
    for entry in plan.entries:
        a = math.radians(entry.sights[0].azimuth_deg)
        variance_s2 = (0.07**2 / 10 * 0.5 * math.sin(a) ** 2 + 4.7**2 / 10 / 80**2 + 0.02**2) / 2 / math.cos(a) ** 2
        assert entry.sigma_arcsec == pytest.approx(15 * math.sqrt(variance_s2), rel=1e-5)
        assert entry.f == pytest.approx(0.5 / math.cos(a) ** 2, rel=1e-5)


def test_the_night_is_the_weighted_mean_where_no_star_comes_twice(planned):
    plan = planned("sterneck")
    weights = np.cumsum([entry.sigma_arcsec**-2 for entry in plan.entries])
    assert [entry.cumulative_arcsec for entry in plan.entries] == pytest.approx(weights**-0.5)
    assert plan.sigma_arcsec == plan.entries[-1].cumulative_arcsec


def test_one_star_all_night_cannot_beat_the_error_of_its_place():
    instrument = {"place_arcsec": 2.0, "reset_s": 20, "pointings": 1, "reverse_s": 10}
    plan = library.plan(
        "azimuth", 45, 0, "2025-03-10", target="pole-star", start="22:00", end="23:00", instrument=instrument
    )
    assert len(plan.entries) > 30
    assert plan.sigma_arcsec == pytest.approx(2.0 / math.sin(math.radians(45)), rel=0.02)


def test_the_floor_of_a_longitude_is_the_clock_and_an_unknown_ut1(planned):
    assert planned("zinger").systematic_arcsec == pytest.approx(math.hypot(0.03 * 15.04, 0.05 / 0.675), rel=0.01)
    future = library.plan("zinger", 47.54, 7.58, "2080-03-10", magnitude=4)
    assert future.systematic_arcsec == pytest.approx(0.5 * 15, rel=0.02)
    assert "IERS table does not reach" in future.notes[0]


def errors_arcsec(plan, seed):
    night, name = simulate_plan(plan, seed), f"{plan.quantity}_deg"
    result = reduce_book(parse_book(night.document), find_slips=False)
    return (np.array([each.results[name].value for each in result.sets]) - night.truth[name]) * 3600


def test_simulated_sets_scatter_as_predicted(planned):
    """Over 600 sets the ratio's own error is 3 %. The benchmark does this for each method, and for whole nights."""
    plans = [planned(way, "south") for way in ("pewzow", "zinger", "horrebow-talcott", "sterneck", "meridian")]
    plans += [planned(way, "south") for way in ("doellen", "prime-vertical", "altitudes", "azimuth")]
    ratios = [errors_arcsec(plan, 7) / [entry.sigma_arcsec for entry in plan.entries] for plan in plans]
    assert sum(map(len, ratios)) > 600
    assert np.sqrt(np.mean(np.concatenate(ratios) ** 2)) == pytest.approx(1, abs=0.1)
    for each in ratios:
        assert np.sqrt(np.mean(each**2)) == pytest.approx(1, abs=3.5 / math.sqrt(2 * len(each)))
