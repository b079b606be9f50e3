"""Planned books await their readings; simulated ones reduce to their site."""

import datetime as dt
import math
import re
import tomllib
from dataclasses import replace

import pytest

import oracle
from starpair.book.document import parse_document, read_document
from starpair.book.parsing import parse_book
from starpair.book.writing import document_text
from starpair.errors import GeometryError, InputError
from starpair.planning import library
from starpair.planning.books import plan_document, replan_document
from starpair.planning.planner import make_plan
from starpair.planning.simulator import simulate_plan
from starpair.reduction.books import reduce_book


def reduced(document, **options):
    return reduce_book(parse_book(parse_document(document_text(document))), **options)


def assert_reduces_to_the_truth(night):
    result = reduced(night.document)
    for each in result.sets:
        assert not each.errors
        assert not [warning for warning in each.warnings if "no redundancy" not in warning.message]
        names = each.results.keys() & night.truth.keys()
        assert names
        for name in names:
            assert abs((each.results[name].value - night.truth[name] + 180) % 360 - 180) * 3600 < 0.002
    return result


def test_a_planned_book_awaits_its_readings(planned, way):
    plan = planned(way)
    result = reduced(plan_document(plan, plan.entries[:2]))
    assert not result.book.warnings
    for entry, parsed, each in zip(plan.entries, result.book.sets, result.sets, strict=False):
        assert not parsed.warnings and not each.errors and not each.results
        for step, sight in zip(entry.steps, parsed.content.sights, strict=True):
            assert (sight.body and sight.body.identity) == (step.body and step.body.identity)
            assert (sight.face, sight.limb) == (step.face, step.limb)
            assert step.body is None or sight.planned_ut1_s == pytest.approx(step.ut1_s, abs=0.051)


@pytest.mark.parametrize(("site", "instrument_errors"), [("north", False), ("south", True)])
def test_a_night_without_noise_reduces_to_its_site(planned, way, site, instrument_errors):
    plan = planned(way, site)
    night = simulate_plan(plan, 3, 0, instrument_errors, entries=plan.entries[:1] + plan.entries[1:][-1:])
    result = assert_reduces_to_the_truth(night)
    assert way == "doellen-crosshair" or not any(each.warnings for each in result.sets)
    for name in result.sets[0].results.keys() & {"latitude_deg", "longitude_deg"}:
        start_deg = math.degrees(result.book.site[name.removesuffix("_deg")])
        assert 14 < abs(start_deg - night.truth[name]) * 3600 < 41
    if axes := night.instrument.get("axis_azimuths_deg"):
        found = [each.results["axis_azimuth_deg"].value for each in result.sets]
        assert all(abs((a - b + 180) % 360 - 180) < 1e-6 for a, b in zip(found, axes, strict=True))


@pytest.mark.parametrize(
    ("longitude", "date", "zone", "start"),
    [
        (-118.2, "2025-03-10", "UTC", "06:00"),
        (180, "2025-03-10", "Pacific/Fiji", "23:50"),
        (-157.4, "2025-03-10", "Pacific/Kiritimati", "23:50"),
        (13.4, "2025-10-25", "Europe/Berlin", "02:40"),  # through the hour that occurs twice
        (13.4, "2016-12-31", "UTC", "23:50"),  # through a leap second
        (13.4, "1884-04-02", "+01:00", "23:50"),
        (13.4, "2080-04-02", "UTC", "23:50"),
    ],
)
def test_simulated_nights_keep_their_dates(longitude, date, zone, start):
    plan = library.plan("zinger", 25, longitude, date, zone=zone, start=start)
    night = simulate_plan(plan, noise=0, entries=plan.entries[:7])
    assert_reduces_to_the_truth(night)
    assert all(
        re.match(r"\d{4}-", sight["times"][0]) for each in night.document.tables("set") for sight in each["sight"]
    )


def test_skyfield_sees_the_star_at_the_simulated_wires(planned):
    plan = planned("pewzow", "south")
    night = simulate_plan(plan, noise=0, entries=plan.entries[:1])
    earth = night.document.data["earth"]
    for sight, table in zip(plan.entries[0].sights, night.document.tables("set", 0, "sight"), strict=True):
        _, z = oracle.horizontal(sight.hip, table["times"][0], -34.9, -57.9, **earth)
        assert abs(z - sight.zenith_distance_deg) * 3600 == pytest.approx(300.1, abs=0.4)  # with refraction's share


def test_a_seed_gives_one_night_and_the_key_is_a_file_of_its_own(planned, tmp_path):
    plan = planned("azimuth", end="20:00")
    first, same, other = (document_text(simulate_plan(plan, seed).document) for seed in (1, 1, 2))
    assert first == same != other
    night = simulate_plan(plan, 1)
    key_path = night.save(tmp_path / "class.toml")
    key = tomllib.loads(key_path.read_text(encoding="utf-8"))
    assert key_path.name == "class-answers.toml" and key == night.to_json()
    assert (key["truth"]["latitude_deg"], key["truth"]["longitude_deg"]) == (47.54, 7.58)
    found = reduce_book(parse_book(read_document(tmp_path / "class.toml"))).night["azimuth_deg"]
    assert found.value == pytest.approx(key["truth"]["azimuth_deg"], abs=3 * found.sigma)
    with pytest.raises(InputError, match="a file of its own"):
        night.save(tmp_path / "class.toml", tmp_path / "class.toml")


def test_slips_are_planted_where_the_key_says_and_get_noticed(planned):
    plan = planned("pewzow")
    clean, night = (simulate_plan(plan, 5, slips=count, entries=plan.entries[:6]) for count in (0, 3))
    changed = [a != b for a, b in zip(clean.document.tables("set"), night.document.tables("set"), strict=True)]
    assert [number + 1 for number, each in enumerate(changed) if each] == [int(slip[4]) for slip in night.slips]
    assert {re.search(r": (.*?),", slip)[1] for slip in night.slips} == {
        "a wrong minute",
        "a wrong digit",
        "a neighbour's name",
    }
    assert [bool(each.warnings or each.errors) for each in reduced(night.document).sets] == changed
    with pytest.raises(InputError, match="at most one in a set"):
        simulate_plan(plan, slips=7, entries=plan.entries[:6])


def test_after_clouds_the_rest_is_planned_again_under_the_same_constraints(planned):
    plan = planned("zinger", magnitude=5, horizon="60-85:90", end="03:00", zone="Europe/Zurich")
    document = plan_document(plan)
    observed = simulate_plan(plan, entries=plan.entries[:2]).document
    for number, sight in ((0, 0), (0, 1), (1, 0)):
        where = ("set", number, "sight", sight, "times")
        document = document.with_value(where, observed.get(where))
    now = dt.datetime(2025, 3, 11, 0, 7, tzinfo=dt.UTC)
    again, rest = replan_document(parse_document(document_text(document)), now)
    sets = again.tables("set")
    assert sets[0] == document.get(("set", 0)) and sets[1]["sight"][1]["skipped"]
    assert len(sets) == 2 + len(rest.entries) > 8
    for sight in (sight for entry in rest.entries for sight in entry.sights):
        assert now < sight.utc < now.replace(hour=2, minute=0)
        assert sight.magnitude <= 5 and not 60 < sight.azimuth_deg < 85
    assert reduced(again).night["longitude_deg"].value == pytest.approx(7.58, abs=1e-3)
    with pytest.raises(GeometryError, match="not dark"):
        replan_document(again, now.replace(hour=8))


def test_a_book_made_by_hand_is_planned_on_with_its_own_wires():
    text = """
        [site]
        latitude = 34
        longitude = -118
        [instrument]
        wires_arcsec = [-100, 0, 100]
        [[set]]
        method = "Pevtsov"
    """
    again, rest = replan_document(parse_document(text), dt.datetime(2025, 3, 11, 9, 0, tzinfo=dt.UTC))
    assert rest.request.date == dt.date(2025, 3, 10)
    assert again.get(("set", 1, "sight", 0, "plan", "readings")) == 3


def test_a_plan_from_a_star_list_keeps_to_it_when_it_is_planned_again(planned, tmp_path):
    request = planned("zinger").request
    stars = [sight.body.star for entry in planned("zinger").entries[40:50] for sight in entry.sights]
    rows = {f"{star.hip},{math.degrees(star.ra)},{math.degrees(star.dec)},0,0,1991.25\n" for star in stars}
    (tmp_path / "mine.csv").write_text("hip,ra_deg,dec_deg,pmra_cosdec,pmdec,epoch\n" + "".join(rows), encoding="utf-8")
    plan = make_plan(replace(request, only_hips=frozenset(str(star.hip) for star in stars)))
    document = replace(plan_document(plan).with_value(("star_list",), "mine.csv"), path=tmp_path / "night.toml")
    _, rest = replan_document(document, plan.entries[0].sights[0].utc)
    assert {sight.hip for entry in rest.entries for sight in entry.sights} <= {star.hip for star in stars}
    assert make_plan(replace(request, only_hips=frozenset())).problem.endswith("emptied by the star list")


@pytest.mark.parametrize("way", ["sterneck", "horrebow-talcott", "azimuth"])
def test_where_angles_are_read_the_slips_are_in_the_angles(planned, way):
    plan = planned(way)
    night = simulate_plan(plan, 5, slips=2, entries=plan.entries[:7])
    assert not any("times" in slip for slip in night.slips)
    results = reduced(night.document).sets
    assert all(results[int(slip[4]) - 1].warnings or results[int(slip[4]) - 1].errors for slip in night.slips)
