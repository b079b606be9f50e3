"""Faults that people report of similar programs, each carried through a whole reduction."""

import datetime as dt
import math
import os
import subprocess
import sys

import pytest

import oracle
from oracle import Clock
from oracle.judging import errors_arcsec
from oracle.writing import sexagesimal
from reducing import reduced

ARCTURUS = 69673


def worst_arcsec(night, latitude=47.54):
    reduction = reduced(night.book).to_json()
    errors = [errors_arcsec(one, truth, latitude) for one, truth in zip(reduction["sets"], night.truths, strict=True)]
    return max(abs(error) for each in errors for error in each.values())


def said(book):
    reduction = reduced(book)
    findings = [*reduction.warnings, *(each for one in reduction.sets for each in (*one.errors, *one.warnings))]
    return [str(each) for each in findings if "sigma_s" not in str(each)]


def sights_of(night):
    return night.book["set"][0]["sight"]


@pytest.mark.parametrize(("latitude", "longitude"), [("-00 30 00", "0 30 W"), ("0 30 S", "−0°30′"), ("−0°30′", -0.5)])
def test_half_a_degree_south_and_west(latitude, longitude):
    night = oracle.simulate("azimuth", body="star", latitude=-0.5, longitude=-0.5)
    night.book["site"] |= {"latitude": latitude, "longitude": longitude}
    assert worst_arcsec(night) < 0.01


def test_directions_on_both_sides_of_zero():
    night = oracle.simulate("azimuth", mark_azimuth=212.7 - 0.001 - 6 / 3600)
    mark = sights_of(night)[0]
    assert mark["circle"] == ["00 00 00.0000"] * 2
    mark["circle"] = ["359 59 58", "0 00 02"]
    assert worst_arcsec(night) < 0.01


def test_decimal_commas():
    night = oracle.simulate("sterneck")
    for sight in sights_of(night):
        sight |= {key: [text.replace(".", ",") for text in sight[key]] for key in ("times", "zenith_distances")}
    assert worst_arcsec(night) < 0.01


@pytest.mark.parametrize("pressure", ["760 mmHg", "29.921 inHg"])
def test_the_weather_in_other_units(pressure):
    night = oracle.simulate("altitudes", solve_index=True, horizon="artificial", weather=(16.111, 1013.25, 50.0))
    night.book["weather"] |= {"pressure_hpa": pressure, "temperature_c": "61 °F"}
    assert worst_arcsec(night) < 0.01


@pytest.mark.parametrize(("key", "value"), [("pressure_hpa", 760), ("pressure_hpa", 29.92), ("temperature_c", 61)])
def test_the_same_numbers_without_their_units(key, value):
    book = oracle.simulate("altitudes").book
    book["weather"][key] = value
    assert any(key in text for text in said(book))


@pytest.mark.parametrize("date", ["2026-10-24", "2026-03-28"])
def test_a_night_in_which_summer_time_ends_or_begins(date):
    night = oracle.simulate_sets(["zinger", "pewzow"] * 4, date=date, hour=24.1, clock=Clock(zone="Europe/Berlin"))
    hours = {time[:2] for one in night.book["set"] for sight in one["sight"] for time in sight["times"]}
    assert {"01", "03"} <= hours
    assert worst_arcsec(night) < 0.01


@pytest.mark.parametrize(("time", "reason"), [("2026-10-25 02:30:00", "twice"), ("2026-03-29 02:30:00", "never")])
def test_a_first_reading_that_occurred_twice_or_never(time, reason):
    night = oracle.simulate("altitudes", clock=Clock(zone="Europe/Berlin"))
    sights_of(night)[0]["times"][0] = time
    assert not reduced(night.book).sets[0].results
    assert any(reason in text and "sight 1" in text for text in said(night.book))


def test_the_computers_zone_changes_nothing():
    night = oracle.simulate("zinger", clock=Clock(zone="Europe/Berlin"), dated=True)
    script = "import sys, reducing; print(reducing.reduced(sys.stdin.read()).night['longitude_deg'].value)"
    environment = os.environ | {"TZ": "HST10", "PYTHONPATH": os.pathsep.join(sys.path)}
    printed = subprocess.check_output([sys.executable, "-c", script], input=night.text, env=environment, text=True)
    assert float(printed) == pytest.approx(night.truth["longitude_deg"], abs=0.01 / 3600)


@pytest.mark.parametrize("dut1_given", [True, False])
def test_through_a_leap_second(dut1_given):
    start = {"longitude": 0.0, "date": "2016-12-31", "hour": 24 - 29.5 / 3600}
    night = oracle.simulate("azimuth", **start, earth=(-0.4087, 0.08, 0.26))
    first, second = sights_of(night)[1:3]
    assert first["times"] == ["23 59 30.50000", "00 00 00.50000", "00 00 35.50000"]
    first["times"], second["times"] = (
        ["23 59 30.5", "23 59 60.5", "00 00 34.5"],
        ["0 01 59.5", "0 02 29.5", "0 03 04.5"],
    )
    if not dut1_given:
        del night.book["earth"]["dut1_s"]
    assert worst_arcsec(night) < 0.01  # a second moves Polaris by 0.1″


def test_ut1_at_noon_before_a_leap_second():
    night = oracle.simulate("sun-transit", longitude=0.0, date="2016-12-31", earth=(-0.408, 0.08, 0.26))
    del night.book["earth"]["dut1_s"]
    assert worst_arcsec(night) < 0.1


@pytest.mark.parametrize(("date", "cost"), [("1930-05-20", "0.5″"), ("2049-05-20", "14″")])
def test_a_date_outside_the_table(date, cost):
    night = oracle.simulate("zinger", date=date, earth=(0.0, 0.0, 0.0))
    del night.book["earth"]
    (warning,) = said(night.book)
    assert cost in warning
    assert worst_arcsec(night) < 0.01


def setting_arcturus(altitude_deg):
    """A book of one true altitude of Arcturus as it sets, which is to give the longitude."""
    moment = dt.datetime(2025, 5, 21)
    for _ in range(5):
        altitude = 90 - oracle.horizontal(ARCTURUS, moment, 47.54, 7.58)[1]
        moment += dt.timedelta(hours=(altitude - altitude_deg) / 10)
    book = oracle.simulate("altitudes", index_arcsec=0.0).book
    lifted = altitude_deg + 1.02 / 60 / math.tan(math.radians(altitude_deg + 10.3 / (altitude_deg + 5.11)))
    sight = {"body": "Arcturus", "times": [f"{moment:%Y-%m-%d %H:%M:%S}"], "altitudes": [sexagesimal(lifted, 0)]}
    book["set"][0] |= {"solve": ["longitude"], "sight": [sight]}
    return book


@pytest.mark.parametrize("altitude_deg", [10, 5])
def test_low_altitudes_give_a_warning_and_a_wider_error(altitude_deg):
    book = setting_arcturus(altitude_deg)
    assert any("refraction" in text for text in said(book))
    low, high = (reduced(each).night["longitude_deg"] for each in (book, setting_arcturus(30)))
    assert low.sigma > 1.5 * high.sigma
    assert low.value == pytest.approx(7.58, abs=0.01)


def test_a_body_below_the_horizon_is_refused():
    book = setting_arcturus(-1.7)  # seen at −1°
    assert not reduced(book).sets[0].results
    assert any("below the horizon" in text for text in said(book))


def test_a_sextants_index_comes_before_the_halving():
    def latitude(reading, index_arcsec, **keys):
        book = oracle.simulate("altitudes", culmination=True, index_arcsec=index_arcsec).book
        book["set"][0] |= {"sight": [{"body": "Procyon", "altitudes": [reading]}], **keys}
        book["site"]["latitude"] = 52.5
        return reduced(book).night["latitude_deg"].value

    doubled = latitude("85°16.8′", -24.0, horizon="artificial", eye_height_m=3.0)
    assert doubled == pytest.approx(latitude("42°38.2′", 0.0), abs=1e-8)


def test_the_left_limb_at_40_degrees():
    night = oracle.simulate("azimuth", body="sun", limbs=("left",), date="2025-04-04", latitude=6.0)
    with_limb = reduced(night.book).sets[0]
    for sight in sights_of(night):
        sight.pop("limb", None)
    altitudes = [90 - each.zenith_distance_deg for each in with_limb.residuals if each.zenith_distance_deg]
    altitude = math.radians(sum(altitudes) / len(altitudes))
    assert math.degrees(altitude) == pytest.approx(40, abs=2.5)
    as_centre = reduced(night.book, find_slips=False).night["azimuth_deg"].value
    assert (as_centre - 212.7) * 60 == pytest.approx(16 / math.cos(altitude), abs=0.02)  # 20.9′ at 40°
    assert with_limb.results["azimuth_deg"].value == pytest.approx(212.7, abs=0.1 / 3600)


@pytest.mark.parametrize(("longitude", "hour"), [(7.58, 23.3), (-120.0, 20.0)])
def test_the_rest_keeps_its_date_when_the_first_pairs_are_lost(longitude, hour):
    night = oracle.simulate_sets(["zinger"] * 8, longitude=longitude, hour=hour, dated=True)
    del night.book["set"][:6], night.truths[:6]
    assert sights_of(night)[0]["times"][0].startswith("2025-05-21")
    night.book["date"] = dt.date(2025, 5, 20)
    assert worst_arcsec(night) < 0.01
