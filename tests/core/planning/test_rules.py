"""Each method's stars keep to its rule and to the constraints."""

import collections
import itertools
import math

import numpy as np
import pytest

from starpair.errors import GeometryError
from starpair.planning import library

SITES = ["north", "south", "equator"]


def sights_of(plan):
    return [sight for entry in plan.entries for sight in entry.sights]


def column(plan, name):
    """A row for each place in the pairs."""
    return np.array([[getattr(sight, name) for sight in entry.sights] for entry in plan.entries]).T


def f_of(v_deg, other_deg, n=1):
    v, other = math.radians(v_deg), math.radians(other_deg)
    return (math.sin(v) ** 2 + math.sin(other) ** 2 / n) / math.sin(v - other) ** 2


def test_sights_follow_one_another_with_time_to_reset(planned, way):
    plan = planned(way, "south")
    sights = sights_of(plan)
    for before, after in itertools.pairwise(sights):
        assert (after.ut1_s - after.lead_s) - (before.ut1_s + before.trail_s) > plan.equipment.reset_s - 2
    assert (
        plan.night.start_ut1_s - 1
        <= plan.entries[0].start_ut1_s
        < plan.entries[-1].end_ut1_s
        <= plan.night.end_ut1_s + 1
    )
    stars = [sight for sight in sights if sight.role not in ("pole star", "Sun")]
    assert all(each.magnitude <= plan.equipment.faintest_magnitude and not each.body.star.caution for each in stars)
    if way != "struve":
        assert all(np.diff([each.ut1_s for each in entry.sights]).max(initial=0) <= 1201 for entry in plan.entries)


@pytest.mark.parametrize("site", SITES)
@pytest.mark.parametrize(("method", "azimuth_sum"), [("pewzow", 180), ("zinger", 0)])
def test_equal_altitudes_at_symmetric_azimuths(planned, method, azimuth_sum, site):
    for tolerance, plan in ((2, planned(method, site)), (0.3, planned(method, site, symmetry_deg=0.3))):
        first, second = column(plan, "zenith_distance_deg")
        assert abs(first - second).max() * 3600 < 0.01
        assert abs((column(plan, "azimuth_deg").sum(axis=0) - azimuth_sum + 180) % 360 - 180).max() <= tolerance + 1e-3
        assert len(plan.entries) > 10


@pytest.mark.parametrize("site", SITES)
def test_horrebow_talcott_keeps_within_the_micrometer_and_balances_the_night(planned, site):
    plan = planned("horrebow-talcott", site, magnitude=6.5)
    northward = np.cos(np.radians(column(plan, "azimuth_deg")))
    assert abs(northward.sum(axis=0)).max() < 1e-6
    differences_arcmin = (column(plan, "zenith_distance_deg") * northward).sum(axis=0) * 60
    assert abs(differences_arcmin).max() <= 20.01
    assert abs(differences_arcmin.sum()) < 4  # by chance it would be about 80′


def test_meridian_time_stars_lie_about_their_optimum(planned):
    points = [entry.point for entry in planned("meridian").entries]
    for entry, point in zip(planned("meridian").entries, points, strict=True):
        assert entry.f == pytest.approx(f_of(point.v_deg, point.other_deg))
        assert entry.f <= 1
    tangents = np.tan(np.radians([point.other_deg for point in points]))
    optima = np.degrees(np.arctan(-tangents / (1 + 2 * tangents**2)))
    assert np.median(abs(optima - [point.v_deg for point in points])) < 10


def test_meridian_groups_have_their_numbers_and_lie_about_their_optimum(planned):
    plan = planned("meridian", "south", time_stars=4)
    for entry in plan.entries:
        assert collections.Counter(sight.role for sight in entry.sights) == {"time star": 4, "azimuth star": 1}
        assert entry.f == pytest.approx(f_of(entry.point.v_deg, entry.point.other_deg, 4))
    assert np.median([entry.f for entry in plan.entries]) < 0.25  # that of a group in the zenith


def test_for_the_azimuth_stars_below_the_pole_are_taken(planned):
    plan = planned("meridian-azimuth")
    assert plan.quantity == "azimuth"
    below = [entry for entry in plan.entries if entry.point.other_deg < 0]
    assert len(below) > len(plan.entries) / 2
    assert all(max(sight.zenith_distance_deg for sight in entry.sights) > 90 - 47.54 for entry in below)


def test_a_mercury_horizon_keeps_from_the_zenith_and_balances_the_orders(planned):
    for plan in (planned("meridian-groups"), planned("prime-vertical", mercury=True)):
        sights = sights_of(plan)
        assert min(sight.zenith_distance_deg for sight in sights) >= 29.999
        orders = collections.Counter((sight.role, sight.face) for sight in sights)
        assert all(abs(orders[role, "I-II"] - orders[role, "II-I"]) <= 1 for role, _ in orders)


def test_slow_stars_get_the_fewer_contacts_that_equalise_the_errors(planned):
    for sight in sights_of(planned("meridian-azimuth")):
        squares = [(0.031 * speed) ** 2 + (2.6 / 86) ** 2 for speed in (math.cos(sight.body.star.dec), 1)]
        assert sight.readings == pytest.approx(10 * squares[0] / squares[1], abs=0.55)


@pytest.mark.parametrize(("site", "pole_star"), [("north", "Polaris"), ("south", "sigma Oct")])
def test_doellen_takes_the_time_star_in_the_pole_stars_vertical(planned, site, pole_star):
    plan = planned("doellen", site)
    assert set(column(plan, "name")[0]) == {pole_star}
    first, second = column(plan, "azimuth_deg")
    assert abs(abs(first - second) - 180).max() * 3600 < 2
    assert column(plan, "zenith_distance_deg")[1].max() <= abs(math.degrees(plan.request.site.latitude)) + 0.01


def test_the_prime_vertical_is_crossed_east_and_west(planned):
    for plan, stars in ((planned("prime-vertical", "south"), 2), (planned("struve", "south"), 1)):
        assert (
            pytest.approx(np.tile([90, 270], (len(plan.entries), 1))) == np.sort(column(plan, "azimuth_deg"), axis=0).T
        )
        assert {len({sight.name for sight in entry.sights}) for entry in plan.entries} == {stars}


@pytest.mark.parametrize("site", SITES)
@pytest.mark.parametrize("method", ["equal-altitudes", "altitudes"])
def test_sets_go_round_the_horizon(planned, method, site):
    plan = planned(method, site)
    for entry in plan.entries:
        assert len({int(sight.azimuth_deg // 45) for sight in entry.sights}) == len(entry.sights) >= 7
    assert abs(np.mean([np.exp(1j * math.radians(sight.azimuth_deg)) for sight in sights_of(plan)])) < 0.1


def test_constraints_are_kept(planned):
    avoided = planned("zinger").entries[0].sights[0].name
    limits = {"zenith_min_deg": 30, "zenith_max_deg": 40, "horizon": "60-85:90", "without": avoided, "magnitude": 5.5}
    sights = sights_of(planned("zinger", start="21:00", end="01:00", **limits))
    assert len(sights) > 20
    for sight in sights:
        assert 29.999 < sight.zenith_distance_deg < 40.001 and not 60 < sight.azimuth_deg < 85
        assert sight.magnitude <= 5.5 and sight.name != avoided and sight.utc.hour in (21, 22, 23, 0)
    assert any(sight.body.star.caution for sight in sights_of(planned("zinger", caution=True)))


def test_stars_keep_from_the_moon(planned):
    def nearest_deg(plan):  # at midnight the Moon was at 8h41m, +22.6°, and it moves 3° in the half of a night
        stars = [sight.body.star for sight in sights_of(plan)]
        ra, dec = np.array([(star.ra - math.radians(130.2), star.dec) for star in stars]).T
        moon = math.radians(22.6)
        return math.degrees(np.arccos(np.sin(dec) * math.sin(moon) + np.cos(dec) * math.cos(moon) * np.cos(ra)).min())

    assert nearest_deg(planned("meridian", moon_deg=0)) < 10 < 26 < nearest_deg(planned("meridian", moon_deg=30))


@pytest.mark.parametrize("options", [{}, {"time_stars": 3}])
def test_a_pier_that_looks_only_south_still_gives_the_time(planned, options):
    plan = planned("meridian", horizon="270-90:90", **options)
    assert {round(sight.azimuth_deg) for sight in sights_of(plan)} == {180}
    assert plan.sigma_arcsec > planned("meridian").sigma_arcsec


@pytest.mark.parametrize(
    ("method", "latitude", "choices", "message"),
    [
        ("pewzow", 78, {"date": "2025-06-21"}, r"Sun does not set on 2025-06-21 .*polar summer"),
        (
            "pewzow",
            60,
            {"date": "2025-06-21"},
            r"sinks only 6\.6° below the horizon, and the twilight limit asks for 12°",
        ),
        ("sun-transit", -78, {"date": "2025-06-21"}, "polar night"),
        ("pewzow", 47, {"start": "13:00", "end": "15:00"}, "not dark from 13:00 to 15:00 UTC"),
        ("pewzow", 47, {"start": "22:00", "end": "22:03"}, "emptied by the hours, 22:00 to 22:03$"),
        ("pewzow", 47, {"magnitude": 0}, "emptied by the magnitude limit, V = 0$"),
        ("pewzow", 47, {"horizon": "270-90:90"}, "emptied by the horizon mask$"),
        ("pewzow", 47, {"longest_gap_min": 1}, "emptied by the longest gap"),
        ("pewzow", 47, {"longest_passage_min": 0.5}, "emptied by the longest passage"),
        ("zinger", 47, {"moon_deg": 180, "start": "20:00", "end": "01:00"}, "the distance from the Moon"),
        (
            "meridian",
            47,
            {"zenith_min_deg": 1, "zenith_max_deg": 5},
            "emptied by the limits of zenith distance, 1° to 5°$",
        ),
        ("zinger", 47, {"magnitude": -1, "horizon": "0-180:90"}, "each of these .*horizon mask; the magnitude limit"),
        ("horrebow-talcott", 47, {"instrument": "total-station"}, "no eyepiece micrometer"),
        ("meridian", 47, {"instrument": "sextant"}, "measures altitudes and nothing else"),
        ("meridian", 47, {"instrument": "universal", "mercury": True}, "reversed during the passage"),
        ("doellen", -20, {}, "σ Octantis stands 70° from the zenith"),
        ("zinger", 90, {"date": "2025-12-21"}, "within a degree of the pole"),
    ],
)
def test_an_empty_list_names_its_cause(method, latitude, choices, message):
    with pytest.raises(GeometryError, match=message):
        library.plan(method, latitude, 7.5, **{"date": "2025-03-10"} | choices)


def test_hours_that_twilight_cuts_short_are_noted(planned):
    assert planned("pewzow", start="17:00", end="20:00").notes == (
        "The plan begins at 18:34, since until then the Sun is less than 12° below the horizon.",
    )
