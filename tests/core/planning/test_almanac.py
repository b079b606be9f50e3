"""The texts' tables of Polaris and of the Sun, with the errata applied and to the accuracy that these state."""

import datetime as dt
import math

import pytest

import oracle
from starpair.planning.almanac import pole_star_table, sun_table
from starpair.search.request import PlanRequest
from starpair.sky.horizon import Site

# Hours and minutes of local mean time after noon on the first of each month: western and eastern elongation.
ELONGATIONS = [
    ("12 26", "0 38"), ("10 23", "22 32"), ("8 33", "20 41"), ("6 31", "18 42"), ("4 33", "16 42"), ("2 31", "14 37"),
    ("0 33", "12 40"), ("22 28", "10 38"), ("20 27", "8 37"), ("18 29", "6 39"), ("16 27", "4 37"), ("14 29", "2 39"),
]  # fmt: skip
# Seconds beyond one minute on the 1st, 5th, 10th, 15th, 20th and 25th.
PASSAGES = [
    (10.8, 10.6, 10.3, 9.8, 9.3, 8.8), (8.0, 7.6, 7.0, 6.4, 5.9, 5.5), (5.1, 4.9, 4.6, 4.4, 4.3, 4.2),
    (4.3, 4.4, 4.6, 4.8, 5.0, 5.4), (5.8, 6.1, 6.5, 6.9, 7.3, 7.7), (8.2, 8.3, 8.6, 8.7, 8.7, 8.7),
    (8.6, 8.2, 7.8, 7.4, 7.0, 6.6), (6.4, 6.1, 5.6, 5.2, 4.9, 4.6), (4.2, 4.0, 3.8, 3.8, 3.9, 4.0),
    (4.1, 4.3, 4.6, 5.0, 5.4, 5.9), (6.7, 7.1, 7.8, 8.3, 8.9, 9.5), (10.1, 10.4, 10.7, 11.0, 11.1, 11.1),
]  # fmt: skip


def request_at(latitude, date, longitude=0.0):
    return PlanRequest("azimuth", Site(math.radians(latitude), math.radians(longitude)), date)


def elongations(latitude, date, longitude=0.0):
    table = pole_star_table(request_at(latitude, date, longitude), 720)
    return {row.label.split()[0]: row for row in table.elongations}


@pytest.mark.parametrize(("month", "printed"), list(enumerate(ELONGATIONS, 1)))
def test_times_of_elongation_in_1885(month, printed):
    found = elongations(50, dt.date(1885, month, 1))
    for side, text in zip(("western", "eastern"), printed, strict=True):
        hours, minutes = map(int, text.split())
        since_noon = found[side].utc - dt.datetime(1885, month, 1, 12, tzinfo=dt.UTC)
        assert since_noon.total_seconds() / 60 == pytest.approx(hours * 60 + minutes, abs=4)


@pytest.mark.parametrize(("latitude", "minutes"), [(40, (104, 100, 96)), (50, (124, 119, 114)), (60, (160, 153, 147))])
def test_azimuths_of_elongation(latitude, minutes):
    found = [elongations(latitude, dt.date(year, 4, 1))["eastern"].azimuth_deg * 60 for year in (1880, 1890, 1900)]
    assert found == pytest.approx(minutes, abs=1.5)


@pytest.mark.parametrize(("latitude", "minutes"), [(15, 359), (30, 357), (45, 355), (55, 353), (60, 351), (75, 341)])
def test_hour_angles_of_elongation(latitude, minutes):
    found = elongations(latitude, dt.date(1885, 4, 1))
    assert (found["western"].sidereal_s - found["eastern"].sidereal_s) % 86400 / 120 == pytest.approx(minutes, abs=0.6)


@pytest.mark.parametrize(("month", "printed"), list(enumerate(PASSAGES, 1)))
def test_passage_of_the_suns_semidiameter(month, printed):
    found = [sun_table(request_at(52, dt.date(1884, month, day)), 720).limb_passage_s for day in (1, 5, 10, 15, 20, 25)]
    assert found == pytest.approx([60 + each for each in printed], abs=0.3)


@pytest.mark.parametrize(("latitude", "hip"), [(52.4, oracle.POLARIS), (-34, oracle.SIGMA_OCTANTIS)])
def test_the_pole_star_by_night_and_by_day_with_the_cost_of_a_second(latitude, hip):
    table = pole_star_table(request_at(latitude, dt.date(2025, 3, 10), 150), 120)
    assert len(table.rows) >= 14 and table.rows[0].sun_altitude_deg > 0 > table.rows[7].sun_altitude_deg
    for row in table.rows:
        (azimuth, z), (later, _) = (
            oracle.horizontal(hip, row.utc + dt.timedelta(seconds=each), latitude, 150) for each in (0, 1)
        )
        assert (row.azimuth_deg, row.zenith_distance_deg) == pytest.approx((azimuth, z), abs=1 / 3600)
        assert row.clock_cost_arcsec == pytest.approx(abs(later - azimuth) * 3600, abs=0.001)
    assert [row.clock_cost_arcsec for row in table.elongations] == pytest.approx([0, 0], abs=0.001)


def test_the_suns_transit_and_its_good_hours():
    table = sun_table(request_at(-34, dt.date(2025, 12, 10), -70))
    azimuth, z = oracle.horizontal("Sun", table.transit.utc, -34, -70)
    assert (math.sin(math.radians(azimuth)), z) == pytest.approx((0, table.transit.zenith_distance_deg), abs=3e-4)
    edges = [oracle.horizontal("Sun", table.night.utc(each), -34, -70)[1] for span in table.good_hours for each in span]
    assert edges == pytest.approx([80, 50, 50, 80], abs=0.01)
    polar = sun_table(request_at(80, dt.date(2025, 12, 10)))
    assert not polar.rows and not polar.good_hours
