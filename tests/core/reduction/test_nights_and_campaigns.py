import datetime as dt
import math
from statistics import fmean

import pytest

import oracle
import starpair
from reducing import example_text, reduced

ARCSEC = 1 / 3600


def test_the_clocks_rate_from_time_found_several_times():
    clock = oracle.Clock("sidereal", correction_s=12.0, rate_s_per_day=-4.0)
    night = oracle.simulate_sets(["zinger", "meridian", "zinger"], clock=clock)
    del night.book["clock"]["rate_s_per_day"]
    found = reduced(night.book).night
    assert found["clock_rate_s_per_day"].value == pytest.approx(-4.0, abs=0.15)
    assert found["clock_s"].value == pytest.approx(12.0, abs=0.005)


@pytest.mark.parametrize("keeps", ["utc", "sidereal"])
def test_latitude_and_time_found_by_some_sets_reach_the_others(keeps):
    sets = ["pewzow", "zinger", ("azimuth", {"body": "star"})]
    night = oracle.simulate_sets(sets, latitude=-33.9, longitude=18.4, clock=oracle.Clock(keeps))
    night.book["site"]["latitude"] = -33.8
    night.book["site" if keeps == "utc" else "clock"]["longitude" if keeps == "utc" else "correction_s"] = 18.5
    reduction = reduced(night.book)
    assert reduction.night["latitude_deg"].value == pytest.approx(-33.9, abs=0.02 * ARCSEC)
    assert reduction.night["azimuth_deg"].value == pytest.approx(212.7, abs=0.03 * ARCSEC)
    assert reduction.night["azimuth_deg"].systematic > 0.1 * ARCSEC
    assert "found by the other sets" in reduction.sets[2].notes[-1]
    assert not any(each.warnings for each in reduction.sets)


def test_a_rough_set_does_not_spoil_a_known_station():
    night = oracle.simulate_sets([("altitudes", {"horizon": "sea"}), ("azimuth", {"body": "star"})], noise=1, seed=3)
    alone = dict(night.book, set=[dict(night.book["set"][0], exclude=True), night.book["set"][1]])
    assert reduced(night.book).night["azimuth_deg"] == reduced(alone).night["azimuth_deg"]


def test_what_does_not_average_down():
    night = oracle.simulate_sets(["zinger"] * 2)
    assert "clock.sigma_s" in str(reduced(night.book).warnings[0])
    night.book["clock"]["sigma_s"] = 0.1
    reduction = reduced(night.book)
    assert reduction.night["longitude_deg"].systematic == pytest.approx(1.504 * ARCSEC, rel=1e-3)
    assert not reduction.warnings


def test_the_same_stars_again_do_not_average_their_places():
    night = oracle.simulate_sets(["pewzow"])
    night.book.setdefault("instrument", {})["place_sigma_arcsec"] = 3
    once = reduced(night.book).sets[0]
    first, second = (
        fmean(math.cos(math.radians(each.azimuth_deg)) for each in once.residuals if each.sight == at) for at in (0, 1)
    )
    expected = 3 * ARCSEC * math.sqrt(2) / abs(first - second)  # dz = −cos A dφ for each star
    again = reduced(night.book | {"set": night.book["set"] * 9})
    assert again.night["latitude_deg"].sigma == pytest.approx(expected, rel=0.01)


def _book(day, observer, late_s=0.0, clock=None, **options):
    clock = clock or oracle.Clock(personal_equation_s=late_s)
    date = dt.date(2025, 5, 20 + day)
    night = oracle.simulate_sets(["equal-altitudes", "zinger"], date=date, clock=clock, noise=1, seed=day, **options)
    night.book["clock"].pop("personal_equation_s", None)
    return starpair.loads(oracle.to_toml(night.book | {"observer": observer}))


def test_four_nights_by_two_observers():
    campaign = starpair.reduce(*(_book(day, *who) for day, who in enumerate([("A", 0.12), ("B", -0.08)] * 2)))
    latitude, longitude = campaign.night["latitude_deg"], campaign.night["longitude_deg"]
    assert abs(latitude.value - 47.54) < 2.5 * latitude.sigma < ARCSEC
    # What both observers share, 0.02 s, cannot be seen: it is what `systematic` stands for.
    assert abs(longitude.value - (7.58 - 0.02 * 15 * ARCSEC)) < 2.5 * longitude.sigma < ARCSEC
    assert longitude.systematic > 0.02 * 15 * ARCSEC
    for name, late_s in (("A", 0.10), ("B", -0.10)):
        found = campaign.personal_equations_s[name]
        assert abs(found.value - late_s) < 2.5 * found.sigma < 0.05


def test_nights_that_scatter_more_than_their_errors():
    campaign = starpair.reduce(*(_book(day, "A", late_s) for day, late_s in enumerate([0.2, -0.2, 0.1, -0.1])))
    series = campaign.series["longitude_deg"]
    assert series.between > 3 * series.within
    assert series.result.sigma == pytest.approx(series.between / 2, rel=0.15)
    assert "the nights scatter" in str(campaign.warnings[0])


def test_the_clocks_rate_over_several_nights():
    books = [_book(day, "A", clock=oracle.Clock("local-mean", correction_s=5 + 1.5 * day)) for day in (0, 1, 3)]
    rate = starpair.reduce(*books).night["clock_rate_s_per_day"]
    assert abs(rate.value - 1.5) < 3 * rate.sigma < 0.1


def test_other_stations_and_the_same_book_twice_are_not_averaged():
    basel, suchet = (starpair.loads(example_text(name)) for name in ("1944-basel-pewzow", "1900-suchet-struve"))
    apart = starpair.reduce(basel, suchet)
    assert not apart.night
    assert "different stations" in str(apart.warnings[0])
    twice = starpair.reduce(basel, basel)
    assert twice.night["latitude_deg"].sigma == pytest.approx(starpair.reduce(basel).night["latitude_deg"].sigma)
    assert "is left out" in str(twice.warnings[0])
