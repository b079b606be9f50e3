import contextlib
import datetime as dt
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from starpair.errors import InputError
from starpair.units.angles import parse_angle, parse_latitude, parse_longitude
from starpair.units.cyclic import cyclic_mean
from starpair.units.formatting import format_angle, format_direction, format_gon, format_hours, format_time
from starpair.units.numbers import parse_number
from starpair.units.times import parse_date, parse_reading, parse_zone
from starpair.units.weather import parse_pressure_hpa, parse_temperature_c

ARCSEC = math.radians(1 / 3600)
PARSERS = (parse_angle, parse_latitude, parse_longitude, parse_number, parse_date, parse_reading, parse_zone)
PARSERS += (parse_pressure_hpa, parse_temperature_c)


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("-00 30 00", -0.5),
        ("0 30 W", -0.5),
        ("−0°30′", -0.5),
        ("W 0 30", -0.5),
        ("48 12 30,5", 48 + 12 / 60 + 30.5 / 3600),
        ("48 12 30.5", 48 + 12 / 60 + 30.5 / 3600),
        ("47°32'27,3\"", 47 + 32 / 60 + 27.3 / 3600),
        ("47:32:27.3", 47 + 32 / 60 + 27.3 / 3600),
        ("42 38.2", 42 + 38.2 / 60),
        ("0h38m52.5s E", 9.71875),
        ("52.8231 gon", 47.54079),
        (12.3045, 12.3045),
        ("190", -170),
    ],
)
def test_angles_as_people_write_them(text, degrees):
    assert math.degrees(parse_longitude(text)) == pytest.approx(degrees, abs=1e-12)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("47 61 00", "60 or more minutes"),
        ("47 32 60", "60 or more seconds"),
        ("-47 32 S", "both a sign and a compass letter"),
        ("47 32 E", "only N or S"),
        ("91", "out of range"),
        ("47.5 30", "not an angle"),
        (math.nan, "not a finite number"),
        (True, "not a number"),
        ("", "not an angle"),
    ],
)
def test_what_is_no_latitude(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_latitude(text)


@pytest.mark.parametrize(
    "text", ["18 29 16.44", "18:29:16,44", "18h29m16.44s", "182916.44", "6:29:16.44 pm", dt.time(18, 29, 16, 440000)]
)
def test_times_as_people_write_them(text):
    assert parse_reading(text).seconds == pytest.approx(66556.44, abs=1e-9)


def test_a_dated_reading():
    reading = parse_reading("2026-12-24 21:10:03.25")
    assert (reading.date, reading.seconds) == (dt.date(2026, 12, 24), 76203.25)


def test_a_date_that_could_be_read_two_ways_is_refused():
    with pytest.raises(InputError, match="year-month-day"):
        parse_date("01/02/2024")


def test_rounding_never_shows_sixty():
    assert format_direction(math.radians(360 - 0.004 / 3600)) == "0°00′00.00″"
    assert format_time(10 * 3600 + 59 * 60 + 59.996) == "11 00 00.00"
    assert format_angle(-math.radians(0.5)) == "−0°30′00.00″"
    assert format_angle(-1e-12) == "0°00′00.00″"


def test_means_across_zero():
    assert cyclic_mean([86398, 4], 86400) == pytest.approx(1)
    assert math.sin(cyclic_mean([math.tau - 2 * ARCSEC, 2 * ARCSEC])) == pytest.approx(0, abs=1e-15)


@given(st.floats(-math.pi / 2, math.pi / 2), st.booleans(), st.sampled_from(["", "NS"]))
def test_a_formatted_angle_reads_back(angle, plain, sides):
    assert parse_latitude(format_angle(angle, 4, sides=sides, plain=plain)) == pytest.approx(angle, abs=6e-5 * ARCSEC)


@given(st.floats(0, 6.28))
def test_gon_and_hours_read_back(angle):
    assert parse_angle(format_gon(angle, 6)) == pytest.approx(angle, abs=0.002 * ARCSEC)
    assert parse_angle(format_hours(angle, 4)) == pytest.approx(angle, abs=0.001 * ARCSEC)


@given(st.floats(0, 86399.99), st.sampled_from(" :"))
def test_a_formatted_time_reads_back(seconds, separator):
    assert parse_reading(format_time(seconds, 3, separator)).seconds == pytest.approx(seconds, abs=5.1e-4)


@given(st.one_of(st.text(), st.text("0123456789 .,:-+°'\"hmsgonNSEWe/T²٣", max_size=14), st.floats(), st.integers()))
def test_nothing_crashes_a_parser(value):
    for parse in PARSERS:
        with contextlib.suppress(InputError):
            result = parse(value)
            assert not isinstance(result, float) or math.isfinite(result)
