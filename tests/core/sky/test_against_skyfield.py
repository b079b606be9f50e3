"""Places and directions against Skyfield and DE421: stars within 0.005″, the Sun within 0.05″."""

import datetime as dt
import math

import erfa
import numpy as np
import pytest

import oracle
from oracle.sky import star_table
from starpair.sky.bodies import find_body
from starpair.sky.earth import Earth
from starpair.sky.horizon import Site, Sky, azimuth, zenith_distance
from starpair.sky.places import right_ascension_declination
from starpair.units.constants import ARCSEC

ARCTURUS, SIRIUS, ALPHA_CENTAURI, GROOMBRIDGE_1830, REGULUS = 69673, 32349, 71683, 57939, 49669
# From the first days of 1900 to the last of 2050, at every season and hour.
MOMENTS = [dt.datetime(1900, 1, 3, 1) + dt.timedelta(days=days) for days in np.linspace(0, 55147.3, 30).tolist()]


def limit_arcsec(body):
    return 0.05 if body == oracle.SUN else 0.005


def body_of(body):
    return find_body(body if body == oracle.SUN else f"HIP {body}")


def place_error_arcsec(body, moment):
    earth = Earth()
    ut1_s = earth.ut1_of(moment)
    found = right_ascension_declination(body_of(body), ut1_s + earth.tt_minus_ut1_s(ut1_s))
    return erfa.seps(*found, *np.radians(oracle.apparent_place(body, moment))) / ARCSEC


@pytest.mark.parametrize(
    "body", [oracle.SUN, ARCTURUS, SIRIUS, ALPHA_CENTAURI, GROOMBRIDGE_1830, oracle.POLARIS, oracle.SIGMA_OCTANTIS]
)
def test_places_from_1900_to_2050(body):
    assert max(place_error_arcsec(body, moment) for moment in MOMENTS) < limit_arcsec(body)


@pytest.mark.parametrize("body", [oracle.POLARIS, oracle.SIGMA_OCTANTIS, oracle.SUN])
def test_places_in_every_month(body):
    moments = [dt.datetime(2026, month, 15, 2 * month - 1, 17) for month in range(1, 13)]
    assert max(place_error_arcsec(body, moment) for moment in moments) < limit_arcsec(body)


def test_stars_from_all_over_the_table():
    stars = star_table()["hip"][::260].astype(int)
    assert max(place_error_arcsec(hip, MOMENTS[i % len(MOMENTS)]) for i, hip in enumerate(stars)) < 0.005


def test_the_sun_bends_a_stars_light():
    # A degree from the Sun the deflection is 0.5″.
    assert place_error_arcsec(REGULUS, dt.datetime(2025, 8, 21, 22)) < 0.005


@pytest.mark.parametrize("body", [oracle.SUN, ARCTURUS, oracle.POLARIS, oracle.SIGMA_OCTANTIS])
@pytest.mark.parametrize(("latitude", "longitude"), [(47.5, 7.6), (-34.0, -180.0), (0.0, 180.0), (75.0, -100.0)])
def test_directions_at_a_station(body, latitude, longitude):
    earth = Earth(-0.31, 0.15 * ARCSEC, 0.42 * ARCSEC)
    sky = Sky(Site(math.radians(latitude), math.radians(longitude), 2500.0), earth)
    orientation = {"dut1_s": -0.31, "xp_arcsec": 0.15, "yp_arcsec": 0.42}
    for moment in MOMENTS[::4]:
        found = sky.directions(body_of(body), np.array([earth.ut1_of(moment)]))
        a, z = np.radians(oracle.horizontal(body, moment, latitude, longitude, height_m=2500.0, **orientation))
        apart = erfa.seps(azimuth(found)[0], math.pi / 2 - zenith_distance(found)[0], a, math.pi / 2 - z)
        assert apart / ARCSEC < limit_arcsec(body), moment


@pytest.mark.parametrize("utc", ["1980-03-01T21:00", "2005-12-31T22:00", "2016-12-31T12:00", "2017-01-01T03:00"])
def test_ut1_from_the_table_is_skyfields(utc):
    earth, moment = Earth(xp=0.0, yp=0.0), dt.datetime.fromisoformat(utc)
    found = Sky(Site(0.0, 0.0), earth).directions(body_of(REGULUS), np.array([earth.ut1_of(moment)]))
    # The two read different series of the IERS, which agree to a millisecond.
    assert zenith_distance(found)[0] == pytest.approx(
        math.radians(oracle.horizontal(REGULUS, moment, 0.0, 0.0)[1]), abs=0.015 * ARCSEC
    )
