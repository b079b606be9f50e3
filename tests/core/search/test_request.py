"""The request's fields read what people write, and refuse the rest by name."""

import datetime as dt

import numpy as np
import pytest

from starpair.errors import InputError
from starpair.search.constraints import Constraints, Obstacle, horizon_text, parse_horizon
from starpair.search.equipment import PRESETS, Equipment
from starpair.search.request import Options, PlanRequest
from starpair.search.settings import from_table, settings_of, to_table
from starpair.sky.horizon import Site

UNUSUAL = [
    *PRESETS.values(),
    Equipment(a0_s=0.2, level_arcsec=None, wires_arcsec=(-410.5, 0, 205)),
    Options(aim="azimuth", time_stars=4, mercury=True),
    Constraints(magnitude=6.5, horizon="270-90:90", without=("Vega", "alpha Oph")),
]


@pytest.mark.parametrize("instance", UNUSUAL)
def test_every_field_comes_back_from_its_text_and_its_table(instance):
    texts = {name: each.text(getattr(instance, name)) for name, each in settings_of(type(instance)).items()}
    assert type(instance)(**texts) == instance
    assert from_table(type(instance), to_table(instance)) == instance


def test_numbers_may_have_a_decimal_comma():
    assert Constraints(magnitude="5,5").magnitude == 5.5
    assert Equipment(wires_arcsec="205,5; −190 0").wires_arcsec == (-190, 0, 205.5)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Constraints(magnitude=float("nan")), "magnitude: .* not a finite number"),
        (lambda: Constraints(twilight_deg=30), "twilight_deg: .* out of range"),
        (lambda: Constraints(zenith_min_deg=50, zenith_max_deg=40), "least zenith distance, 50°, is above"),
        (lambda: Constraints(horizon="north"), "horizon: “north” is not an obstacle"),
        (lambda: Constraints(horizon="0-400:10"), "out of range"),
        (lambda: Options(time_stars=2.5), "time_stars: .* not a whole number"),
        (lambda: Options(aim="both"), "aim: .* not one of clock, azimuth"),
        (lambda: Equipment(wires_arcsec=(0, 0)), "each at a place of its own"),
        (lambda: Equipment(contacts=10, micrometer_arcsec=None), "contacts: "),
        (lambda: from_table(Equipment, {"magnificaton": 40}), "did you mean magnification"),
        (lambda: PlanRequest("pewzow", Site(2.0, 0.0), dt.date(2026, 1, 1)), "latitude: .* out of range"),
        (lambda: PlanRequest("pewzow", Site(0.0, 0.0), dt.date(1700, 1, 1)), "outside the years"),
    ],
)
def test_bad_values_are_refused_by_name(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_a_horizon_mask_runs_clockwise_through_north():
    obstacles = parse_horizon("270°–90°: 90; 120-150:25, 0-360:5")
    assert obstacles[:2] == (Obstacle(270, 90, 90), Obstacle(120, 150, 25))
    assert horizon_text(obstacles) == "270-90:90, 120-150:25, 0-360:5"
    altitudes = Constraints(horizon=obstacles).horizon_altitudes_deg(np.array([0, 89, 100, 130, 180, 300]))
    assert altitudes.tolist() == [90, 90, 5, 25, 5, 90]
