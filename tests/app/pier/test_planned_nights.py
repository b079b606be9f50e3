"""Planned nights, observed by key presses from the first pair to the last."""

import datetime as dt
import math

import pytest

from oracle import horizontal
from oracle.judging import error_arcsec
from pier_kit.laptop import Laptop
from starpair.book.writing import document_text
from starpair.methods import METHODS
from starpair.planning.books import plan_document
from starpair.planning.library import plan, simulate
from starpair.units.angles import parse_angle

DATE = dt.date(2025, 5, 20)
NOON = dt.datetime(2025, 5, 20, 10, tzinfo=dt.UTC)


def planned(method, end="21:40", **options):
    end = "23:00" if method == "horrebow-talcott" else end
    hours = {} if method == "sun-transit" else {"start": "21:10", "end": end}
    return plan(method, 47.54, 7.58, DATE, **hours, **options)


def observe(pier, programme, *, noise=0, laptop=None):
    """The simulator stands in for the sky. The book that awaits its readings starts from a site a little off."""
    night = simulate(programme, 1, noise=noise)
    book = plan_document(programme)
    for table in ("site", "weather"):
        book = book.with_value((table,), night.document.get((table,)))
    return pier(document_text(book), laptop or Laptop(NOON)), night


def assert_site(observer, night, within_arcsec):
    found = observer.reduced()["night"]
    assert night.truth.keys() & found.keys()
    for name in night.truth.keys() & found.keys() & {"latitude_deg", "longitude_deg", "azimuth_deg"}:
        assert abs(error_arcsec(name, found[name]["value"], night.truth[name], 47.54)) < within_arcsec


@pytest.mark.parametrize(
    ("method", "options"), [(name, {}) for name in METHODS] + [("doellen", {"instrument": "total-station"})], ids=str
)
def test_every_method_gives_the_site_back(pier, method, options):
    observer, night = observe(pier, planned(method, **options))
    observer.replay(night.document.data)
    assert "Nothing is awaited" in observer.sees
    assert "doubt" not in observer.heard
    assert_site(observer, night, 0.03)


def test_a_whole_night_with_a_wrong_clock_and_two_comparisons(pier):
    observer, night = observe(pier, planned("zinger", end="01:30"), laptop=Laptop(NOON, error_s=1.7))
    assert len(night.document.tables("set")) > 15
    observer.compare_clock()
    observer.replay(night.document.data)
    observer.press("Esc")
    assert "closing comparison" in observer.sees
    observer.press("Esc")
    observer.compare_clock()
    observer.press("Esc")
    assert "Nothing is missing" in observer.sees
    assert_site(observer, night, 0.02)


def test_the_settings_and_the_countdown_are_those_of_skyfield(pier):
    programme = planned("zinger")
    observer, star = pier(document_text(plan_document(programme))), programme.entries[0].sights[0]
    observer.laptop.wait_until(star.utc - dt.timedelta(seconds=star.lead_s + 74.5))
    assert "First wire in\n1:15" in observer.sees
    assert f"magnitude {star.magnitude:.1f}" in observer.sees
    azimuth_deg, z_deg = horizontal(star.hip, star.utc, 47.54, 7.58)
    shown = [parse_angle(value.text()) * 206264.8 for _, value in observer.board.settings]
    assert shown[0] == pytest.approx(azimuth_deg * 3600, abs=3)
    assert shown[1] == pytest.approx(z_deg * 3600 - 57.3 * math.tan(math.radians(z_deg)), abs=3)


def test_clouds_skip_a_star_or_a_pair_and_plan_again(pier):
    programme = planned("pewzow", end="23:50")
    observer = pier(document_text(plan_document(programme)))
    observer.press("S")
    assert [each.get("skipped") for each in observer.book["set"][0]["sight"]] == [True, None]
    observer.press("Backspace", "P")
    assert [each.get("skipped") for each in observer.book["set"][0]["sight"]] == [True, True]
    assert "set 2 of" in pier().sees
    observer = pier()
    observer.mark(2)
    observer.laptop.wait_until(dt.datetime(2025, 5, 20, 23, 0, tzinfo=dt.UTC))
    assert "Its time has passed" in observer.sees
    observer.press("R")
    _, begun, *rest = observer.book["set"]
    assert sum(map(bool, begun["sight"][0]["times"])) == 2
    assert rest and all(sight["planned"] > "2025-05-20 23:00" for each in rest for sight in each["sight"])
    assert observer.board.title.text() == rest[0]["sight"][0]["body"]
    observer.press("Backspace")
    assert len(observer.book["set"]) == len(programme.entries)


def test_the_running_result_flags_a_bad_pair_and_counts_what_is_needed(pier):
    observer, night = observe(pier, planned("zinger", end="22:30"), noise=1)
    sets = night.document.tables("set")
    observer.replay({"date": DATE, "set": sets[:3]})
    observer.window.home.wait_for_result()
    sigma = observer.reduced()["night"]["longitude_deg"]["sigma"] * 3600
    observer.press("G")
    observer.type(f"{sigma / 1.99:.4f}")
    assert "Longitude 7°34′4" in observer.sees
    assert "3 pairs; 9 more for" in observer.sees
    assert not observer.board.flag.text()

    observer.window.night.clock.advance(1.0)  # as if this pair were marked a second late
    observer.replay({"date": DATE, "set": sets[3:4]})
    observer.window.home.wait_for_result()
    assert "Set 4" in observer.sees and "X leaves the set out" in observer.sees
    assert observer.heard[-1] == "doubt"
    observer.press("X", "A")
    assert observer.book["set"][3]["exclude"] is True
    assert "Those stars have passed" in observer.sees


def test_a_double_press_on_a_single_crosshair_is_flagged(pier):
    programme = planned("pewzow", end="23:50", instrument="total-station")
    observer = pier(document_text(plan_document(programme)))
    observer.mark_at(programme.entries[0].sights[0].utc)
    observer.mark(every_s=0.12)
    assert "Backspace takes it back" in observer.sees and observer.heard[-1] == "doubt"
    observer.window.home.wait_for_result()
    assert observer.window.home.running.flag.startswith("set 1")


def test_a_half_observed_pair_outlasts_a_new_plan_and_calls_from_other_screens(pier):
    programme = planned("pewzow", end="23:50", instrument="total-station")
    first, partner = programme.entries[0].sights
    observer = pier(document_text(plan_document(programme)))
    observer.mark_at(first.utc)
    observer.press("R")
    assert observer.board.title.text() == partner.name and "skipped" not in observer.sight(1)
    observer.laptop.wait_until(partner.utc - dt.timedelta(seconds=40))
    observer.press("T")
    assert f"{partner.name} is due in 40 s" in observer.sees
