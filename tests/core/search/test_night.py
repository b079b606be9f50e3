"""The hours of a plan, on the right date wherever the site is."""

import datetime as dt
import math
from zoneinfo import ZoneInfo

import numpy as np
import pytest

import oracle
from starpair.search.night import Night, date_of_night
from starpair.search.request import PlanRequest
from starpair.sky.horizon import Site

DATE = dt.date(2025, 3, 10)


def night_at(latitude, longitude, date=DATE, by_day=False, **more):
    return Night(PlanRequest("pewzow", Site(math.radians(latitude), math.radians(longitude)), date, **more), by_day)


def hours_of(night):
    return [f"{night.clock(each + 1):%d %H:%M}" for each in night.asked]


@pytest.mark.parametrize(("latitude", "longitude"), [(47.5, 7.6), (-34, 151), (34, -118), (0, 180), (70, -180)])
def test_dusk_and_dawn_are_where_skyfield_has_the_sun_twelve_degrees_down(latitude, longitude):
    night = night_at(latitude, longitude)
    for ut1_s, west in ((night.start_ut1_s, True), (night.end_ut1_s, False)):
        azimuth, z = oracle.horizontal("Sun", night.utc(ut1_s), latitude, longitude)
        assert z == pytest.approx(102, abs=0.01)
        assert (azimuth > 180) == west
    assert (night.utc(night.start_ut1_s) + dt.timedelta(hours=longitude / 15)).date() == DATE


@pytest.mark.parametrize(
    ("longitude", "zone", "start", "end", "expected"),
    [
        (7.6, "UTC", "22:00", "03:00", ["10 22:00", "11 03:00"]),
        (7.6, "UTC", "00:30", "03:00", ["11 00:30", "11 03:00"]),
        (7.6, "UTC", "11:00", "23:00", ["10 11:00", "10 23:00"]),
        (-118, "UTC", "04:00", "10:00", ["11 04:00", "11 10:00"]),
        (-118, "America/Los_Angeles", "21:00", "03:00", ["10 21:00", "11 03:00"]),
        (151, "UTC", "10:00", "16:00", ["10 10:00", "10 16:00"]),
        (178.4, "Pacific/Fiji", "21:00", "03:00", ["10 21:00", "11 03:00"]),
        (-179.9, "Pacific/Fiji", "21:00", "03:00", ["10 21:00", "11 03:00"]),
        (-157.4, "Pacific/Kiritimati", "21:00", "03:00", ["10 21:00", "11 03:00"]),
        (173.2, "America/Adak", "21:00", "03:00", ["10 21:00", "11 03:00"]),
    ],
)
def test_hours_belong_to_the_night_that_begins_on_the_date(longitude, zone, start, end, expected):
    times = {"start": dt.time.fromisoformat(start), "end": dt.time.fromisoformat(end)}
    night = night_at(20, longitude, zone=ZoneInfo(zone), **times)
    assert hours_of(night) == expected
    assert date_of_night(night.request, night.utc(night.start_ut1_s)) == DATE


def test_the_night_in_which_summer_time_ends_is_an_hour_longer():
    night = night_at(52, 13, dt.date(2025, 10, 25), zone=ZoneInfo("Europe/Berlin"), start=dt.time(22), end=dt.time(5))
    assert night.end_ut1_s - night.start_ut1_s == pytest.approx(8 * 3600, abs=0.01)


def test_a_moment_on_another_date_starts_that_night():
    night = night_at(47.5, 7.6, start=dt.datetime(2025, 4, 2, 1, 0, tzinfo=dt.UTC))
    assert f"{night.utc(night.start_ut1_s + 1):%m-%d %H:%M} {night.utc(night.end_ut1_s):%d %H}" == "04-02 01:00 02 03"


def test_the_suns_day_is_the_date_itself():
    night = night_at(-34, 151, by_day=True, zone=ZoneInfo("Australia/Sydney"))
    assert [f"{night.clock(each):%d %H}" for each in (night.start_ut1_s, night.end_ut1_s)] == ["10 06", "10 19"]


def test_twilight_goes_through_its_stages_without_a_gap():
    stages = night_at(47.5, 7.6).twilight()
    evening = ["day", "civil", "nautical", "astronomical"]
    assert [name for _, _, name in stages] == [*evening, "night", *evening[::-1]]
    assert [end for _, end, _ in stages[:-1]] == [start for start, _, _ in stages[1:]]


def test_the_moon_is_full_and_opposite_the_sun_in_the_eclipse_of_march_2025():
    night = night_at(0, -104, dt.date(2025, 3, 13))  # the Moon stood near this zenith at 06:59 UTC
    at = np.argmin(abs(night.times_ut1_s - night.sky.earth.ut1_of(dt.datetime(2025, 3, 14, 6, 59))))
    assert night.moon_lit > 0.999
    assert math.degrees(math.acos(-night.moon_directions[at] @ night.sun_directions[at])) == pytest.approx(
        0.32, abs=0.05
    )
