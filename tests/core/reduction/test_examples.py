"""The source texts' own observations, and noise-free nights made with Skyfield, against their known results."""

import json
import math
from pathlib import Path

import pytest

import starpair
from oracle.judging import error_of
from printed import EXAMPLES, NIENDORF_WITH_INDEX, reduce_example
from reducing import column, example_text, line, reduced, seconds_in
from starpair.methods.common.sheet import Section
from starpair.methods.zinger.sheet import write_mean_hour_angle, write_sum
from starpair.units.constants import TIME_SECOND

SYNTHETIC = Path(__file__).parents[2] / "data" / "synthetic"
TRUTH = json.loads((SYNTHETIC / "truth.json").read_text(encoding="utf-8"))


def name_of(example):
    return f"{example.book}-{example.number}-{example.quantity}"


@pytest.mark.parametrize("example", EXAMPLES, ids=name_of)
def test_both_routes(example):
    result = reduce_example(example)
    assert result.results[example.quantity].value == pytest.approx(example.rigorous, abs=example.tolerance)
    assert result.classical[example.quantity] == pytest.approx(example.printed, abs=example.tolerance)
    expected = ("no redundancy", "moments of passage", "badly separated")
    assert [each for each in map(str, result.warnings) if not any(words in each for words in expected)] == []


@pytest.mark.parametrize("example", [each for each in EXAMPLES if each.with_catalogue], ids=name_of)
def test_with_catalogue_places(example):
    result = reduce_example(example, catalogue_places=True)
    assert result.results[example.quantity].value == pytest.approx(example.with_catalogue, abs=example.tolerance)


@pytest.mark.parametrize("name", TRUTH)
def test_synthetic_nights(name):
    result = starpair.reduce(SYNTHETIC / f"{name}.toml").sets[0]
    for quantity, truth in TRUTH[name]["truth"].items():
        per_unit = {"deg": 3600, "s": 15, "arcsec": 1}[quantity.rpartition("_")[2]]
        assert (
            abs(error_of(quantity, result.results[quantity].value, truth)) * per_unit < TRUTH[name]["tolerance_arcsec"]
        )
    assert not result.warnings


def test_the_mean_of_1945():
    night = reduced(example_text("1945-basel-mercury-horizon")).night["latitude_deg"]
    assert night.value == pytest.approx(47 + 32 / 60 + 27.74 / 3600, abs=0.04 / 3600)


def test_the_sheet_of_1944():
    result = reduced(example_text("1944-basel-pewzow")).sets[0]
    assert line(result, "south and north", "Hour angle") == [seconds_in("0 56 43.23"), seconds_in("4 02 26.21")]
    assert line(result, "south and north", "Mean m″") == [1.22, 1.30]
    assert math.log10(line(result, "latitude", "1/N")) == pytest.approx(9.8721088 - 10, abs=2e-7)
    assert line(result, "latitude", "φ′") == pytest.approx(seconds_in("47 32 27.72"), abs=0.011)
    assert (line(result, "latitude", "Level"), line(result, "latitude", "For the mean")) == (-1.75, -0.63)


def test_the_sheet_of_polaris_1884():
    result = reduced(example_text("1884-hannover-polaris")).sets[0]
    assert line(result, "body's azimuth", "Series, term I") == pytest.approx([-7653.1, -7687.5], abs=0.11)
    assert line(result, "body's azimuth", "Series, term II") == [-28.6, -19.2]
    assert line(result, "body's azimuth", "Series, term III") == [2.1, 2.2]
    assert line(result, "body's azimuth", "Level") == [28.8, 0]
    assert line(result, "Mark", "Circle on the mark") == [seconds_in("111 40 04.2"), seconds_in("291 40 11.9")]


def test_the_sheet_of_niendorf():
    result = reduced(example_text("1883-niendorf-sun-altitudes")).sets[0]
    assert column(result, "Error equations", "a = 15 cos φ sin A") == [
        7.3,
        7.0,
        5.6,
        5.3,
        0.4,
        0.2,
        -0.4,
        -1.3,
        -5.3,
        -5.7,
    ]
    assert column(result, "Error equations", "l") == pytest.approx([0, 14, 4, -4, -15, -16, -12, -21, -7, 11], abs=1.3)
    assert result.results["latitude_deg"].sigma * 3600 == pytest.approx(4.2, abs=0.2)
    assert result.results["clock_s"].sigma == pytest.approx(0.75, abs=0.03)


def test_the_index_of_niendorf_is_badly_separated():
    result = reduced(NIENDORF_WITH_INDEX).sets[0]
    assert "the index is badly separated from the latitude" in str(result.warnings[0])
    assert abs(result.correlations["latitude_deg", "index_arcsec"]) > 0.95


def test_the_last_step_of_the_texts_zinger_pair():
    def arctan(logarithm):
        return math.atan(10**logarithm)

    section = Section("")
    dec, half_dec, half_hours = arctan(9.76685 - 10), -arctan(7.73285 - 10), arctan(10 - 9.91154)
    mean_hours = write_mean_hour_angle(section, arctan(0.03857), dec, half_dec, half_hours)
    terms = {"By the clock": -157.92, "Level": 0.097, "Diurnal aberration": 0.014}
    write_sum(section, mean_hours, {name: (value * TIME_SECOND, "") for name, value in terms.items()})
    shown = {each.label: each.values[0] for each in section.lines}
    assert [shown[label] for label in ("m", "m − t̄", "t̄", "Sum")] == ["−35.45 s", "−104.84 s", "+69.39 s", "−88.42 s"]
