"""The library's two functions take texts, numbers and astropy's objects."""

import csv
import datetime as dt

import numpy as np
import pytest
from astropy import units as u
from astropy.coordinates import Angle
from astropy.time import Time

from starpair.errors import InputError
from starpair.planning.library import plan, simulate


def test_texts_numbers_and_astropy_objects_give_one_plan():
    hours = {"start": "22:00", "end": "23:30", "zone": "+01:00"}
    first = plan("Pevtsov", "47 30 N", "0h30m E", "10.03.2025", **hours, moon_deg="10")
    times = {"start": Time("2025-03-10 21:00"), "end": dt.time(23, 30), "zone": dt.timezone(dt.timedelta(hours=1))}
    second = plan(
        "pewzow", Angle("47.5d").to("rad"), 0.5 * u.hourangle, Time("2025-03-10"), **times, moon_deg=600 * u.arcmin
    )
    third = plan("pewzow", np.float32(47.5), 7.5, dt.date(2025, 3, 10), **hours, moon_deg=np.int64(10))
    assert first.to_json()["programme"] == second.to_json()["programme"] == third.to_json()["programme"]
    assert first.request.method == "pewzow"


def test_a_plan_as_a_table_and_as_csv(planned):
    night = planned("pewzow")
    table, rows = night.to_table(), list(csv.DictReader(night.to_csv().splitlines()))
    sights = [sight for entry in night.entries for sight in entry.sights]
    assert list(table["hip"]) == [int(row["hip"]) for row in rows] == [sight.hip for sight in sights]
    assert table["azimuth_deg"].quantity.to_value("deg") == pytest.approx([sight.azimuth_deg for sight in sights])
    assert planned("sun-transit").to_table()["body"].tolist() == ["Sun"]
    truth = simulate(planned("sun-transit"), 1).to_table()
    assert dict(truth.iterrows()) == {"latitude_deg": 47.54, "longitude_deg": 7.58}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"method": "pewsow"}, "did you mean pewzow"),
        ({"latitude": 91}, "latitude: .* out of range"),
        ({"latitude": 3 * u.m}, "latitude: .* cannot be given in deg"),
        ({"longitude": np.array([1.0, 2.0])}, "longitude: must be a single value"),
        ({"date": None}, "date: is missing"),
        ({"start": 21}, "start: .* not a time"),
        ({"magnitud": 5}, "did you mean magnitude"),
        ({"instrument": "telescope"}, "instrument: “telescope” is not an instrument"),
        ({"without": "Nowhere"}, "not in the star table"),
    ],
)
def test_bad_arguments_are_named(changes, message):
    with pytest.raises(InputError, match=message):
        plan(**{"method": "pewzow", "latitude": 47, "longitude": 7, "date": "2025-03-10"} | changes)


@pytest.mark.parametrize(
    ("changes", "message"), [({"seed": -1}, "seed: "), ({"noise": -1}, "noise: "), ({"plan": 3}, "not a plan")]
)
def test_bad_arguments_of_a_simulation_are_named(planned, changes, message):
    with pytest.raises(InputError, match=message):
        simulate(**{"plan": planned("sun-transit"), "seed": 1} | changes)
