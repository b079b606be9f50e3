"""Skyfield sees each body where the plan says, and the texts' programme comes out."""

import datetime as dt
import math

import erfa
import numpy as np
import pytest

import oracle
from oracle.sky import Sky, altitude_of, azimuth_of, unit
from starpair.errors import GeometryError
from starpair.planning import library
from starpair.planning.chart import SkyChart
from starpair.planning.editing import try_stars
from starpair.planning.tables import request_from_table

ARCSEC = math.pi / 648000
NOT_AT_THE_EQUATOR = {
    "doellen": "too low",
    "prime-vertical": "run along",
    "struve": "run along",
    "pole-star": "nothing fits",
}
DATE = dt.date(2025, 3, 10)


def seen(plan, sight, later_s=0.0):
    site = plan.request.site
    moment = sight.utc + dt.timedelta(seconds=later_s)
    azimuth, z = oracle.horizontal(
        sight.hip or "Sun", moment, math.degrees(site.latitude), math.degrees(site.longitude)
    )
    return unit(math.radians(azimuth), math.radians(90 - z))


@pytest.mark.parametrize("site", ["north", "south", "equator"])
def test_settings_are_within_an_arcsecond(planned, way, site):
    refusal = next((words for name, words in NOT_AT_THE_EQUATOR.items() if way.startswith(name)), None)
    if site == "equator" and refusal:
        with pytest.raises(GeometryError, match=refusal):
            planned(way, site)
        return
    plan = planned(way, site)
    a, b = erfa.refco(1013.25, 15, 0.5, 0.574)
    sights = [sight for entry in plan.entries for sight in entry.sights]
    for sight in sights[:: max(1, len(sights) // 12) | 1]:
        said = unit(math.radians(sight.azimuth_deg), math.radians(90 - sight.zenith_distance_deg))
        assert np.linalg.norm(said - seen(plan, sight)) < ARCSEC  # Skyfield is given no polar motion
        if sight.setting_deg < 75:
            tangent = math.tan(math.radians(sight.setting_deg))
            refraction = (a * tangent + b * tangent**3) / ARCSEC
            assert (sight.zenith_distance_deg - sight.setting_deg) * 3600 == pytest.approx(refraction, abs=0.01)


@pytest.mark.parametrize("way", ["pewzow", "zinger"])
def test_the_star_is_at_the_first_wire_when_the_plan_says(planned, way):
    plan = planned(way)
    for sight in plan.entries[3].sights:
        climb = altitude_of(seen(plan, sight)) - altitude_of(seen(plan, sight, -sight.lead_s))
        assert abs(climb) / ARCSEC == pytest.approx(300, abs=0.1)
        assert (sight.clock - sight.first_clock).total_seconds() == pytest.approx(sight.lead_s)


def test_sidereal_times_are_skyfields(planned):
    sky, midnight = Sky(47.54, 7.58, DATE, dut1_s=0.042), dt.datetime.combine(DATE, dt.time(), dt.UTC)
    for sight in (entry.sights[0] for entry in planned("pewzow").entries):
        assert sky.sidereal_s((sight.utc - midnight).total_seconds()) % 86400 == pytest.approx(
            sight.sidereal_s, abs=0.03
        )


def test_stars_at_elongation_stand_still_in_azimuth(planned):
    plan = planned("azimuth", "south")
    for entry in plan.entries[::8]:
        before, after = (azimuth_of(seen(plan, entry.sights[0], each)) for each in (-5, 5))
        assert abs(after - before) / ARCSEC < 0.01


def test_the_chart_has_the_stars_and_the_sun_where_skyfield_has_them(planned):
    plan = planned("pewzow", "south")
    sight = plan.entries[5].sights[0]
    view = SkyChart(plan.night, 6).at(sight.ut1_s)
    distances = np.hypot(view.azimuths_deg - sight.azimuth_deg, view.zenith_distances_deg - sight.zenith_distance_deg)
    assert distances.min() < 0.001
    assert view.magnitudes[distances.argmin()] == sight.magnitude
    assert view.zenith_distances_deg.max() < 90
    assert view.sun == pytest.approx(oracle.horizontal("Sun", sight.utc, -34.9, -57.9), abs=0.02)


BASEL_1944 = {"method": "pewzow", "date": "1944-08-18", "site": {"latitude": "47 32 27", "longitude": "7 35"}}


def check_programme_of_1944(entry):
    south, north = entry.sights
    assert (south.name, north.name) == ("alpha Oph", "beta UMi")
    assert south.zenith_distance_deg == pytest.approx(36 + 49 / 60, abs=1 / 60)
    assert north.zenith_distance_deg == pytest.approx(south.zenith_distance_deg, abs=1e-6)
    assert (south.azimuth_deg - 180, 360 - north.azimuth_deg) == pytest.approx((22 + 58 / 60,) * 2, abs=1 / 60)
    assert (south.sidereal_s / 60, north.sidereal_s / 60) == pytest.approx((18 * 60 + 27.8, 18 * 60 + 52.0), abs=0.1)
    assert south.lead_s / 60 == pytest.approx(1.3, abs=0.05)


def test_the_programme_of_1944_by_hand():
    wires = {"equipment": {"wires_arcsec": [-307.5, 0, 307.5]}}
    entry = try_stars(request_from_table(BASEL_1944 | wires), ["α Oph", "β UMi"])[0]
    check_programme_of_1944(entry)
    assert "the stars are 24 minutes apart, more than 20" in entry.faults


def test_the_planner_finds_the_programme_of_1944_among_the_brightest_stars():
    choices = {"magnitude": 2.1, "caution": True, "longest_gap_min": 25, "twilight_deg": 6}
    (entry,) = library.plan("pewzow", "47 32 27", "7 35", "1944-08-18", **choices).entries
    check_programme_of_1944(entry)
