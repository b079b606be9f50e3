"""Over many noisy nights, true error ÷ stated error has an rms near 1.

The limits allow for chance (an rms of n values is uncertain by 1/√2n) and for Student's t: an error that is estimated
from a dozen residuals gives an rms of 1.05 to 1.1.
"""

import collections

import numpy as np
import pytest

import oracle
from oracle.judging import error_of
from reducing import reduced

FAMILIES = {method: [] for method in oracle.METHODS}
for name, (method, _) in oracle.VARIANTS.items():
    FAMILIES[method].append(name)


def rms(values):
    return float(np.sqrt(np.mean(np.square(values))))


def ratios(truth, results):
    return {
        name: error_of(name, each.value, truth[name]) / each.sigma for name, each in results.items() if name in truth
    }


def observe(variants, nights, noise, first_seed):
    """Each quantity's ratios, and how many sets were warned of something that their noise-free twin was not."""
    found, alarms = collections.defaultdict(list), 0
    usual = {name: len(reduced(oracle.simulate_variant(name).text).sets[0].warnings) for name in variants}
    for number in range(nights):
        variant, latitude = variants[number // 2 % len(variants)], (47.5, -45.0)[number % 2]
        night = oracle.simulate_variant(variant, latitude=latitude, noise=noise, seed=first_seed + number)
        (result,) = reduced(night.text, find_slips=False).sets
        assert result.results, (variant, first_seed + number)
        alarms += len(result.warnings) > usual[variant]
        for name, ratio in ratios(night.truth, result.results).items():
            found[name].append(ratio)
    return found, alarms


@pytest.mark.parametrize("method", FAMILIES)
def test_every_method(method):
    found, alarms = observe(FAMILIES[method], 100, 1.0, 1000 * list(FAMILIES).index(method))
    for name, values in found.items():
        assert rms(values) == pytest.approx(1.05, abs=3.3 / np.sqrt(2 * len(values))), name
    assert alarms <= 4


def test_an_observer_three_times_rougher_than_the_model():
    found, _ = observe(["meridian", "equal-altitudes", "altitudes", "sterneck"], 80, 3.0, 20_000)
    assert 0.8 < rms(found["latitude_deg"] + found["longitude_deg"]) < 1.35


def test_many_wires_do_not_average_the_air_away():
    # With faultless timing and 0.25″ of air on each of two stars, no result may claim to be better than 0.18″.
    noise = oracle.Noise(a0_s=0.0, b0_s=0.0)
    nights = [oracle.simulate("pewzow", noise=noise, seed=seed) for seed in range(20)]
    assert all(reduced(night.text).sets[0].results["latitude_deg"].sigma * 3600 > 0.25 / np.sqrt(2) for night in nights)


def test_the_night_of_several_sets():
    found = []
    for seed in range(60):
        night = oracle.simulate_sets(["pewzow", "zinger"] * 3, noise=1, seed=30_000 + seed)
        found += ratios(night.truths[0] | night.truths[1], reduced(night.text).night).values()
    assert len(found) == 120
    assert 0.8 < rms(found) < 1.3
