"""Pinning, dropping, swapping and trying stars; and the two questions."""

import datetime as dt
from dataclasses import replace

import pytest

from starpair.errors import GeometryError, InputError
from starpair.planning.editing import alternatives, drop, pin, swap, try_stars, unpin
from starpair.planning.planner import make_plan
from starpair.planning.questions import compare_methods, entries_needed, time_to_reach
from starpair.search.constraints import Constraints


@pytest.mark.parametrize("way", ["pewzow", "meridian-groups", "equal-altitudes", "azimuth"])
def test_a_swapped_entry_is_kept_and_the_rest_planned_around_it(planned, way):
    plan = planned(way)
    old = plan.entries[4]
    new = alternatives(plan, old)[0]
    assert new not in plan.entries and abs(new.start_ut1_s - old.start_ut1_s) < 3600
    again = make_plan(swap(plan.request, old, new))
    assert [entry for entry in again.entries if entry.pinned] == [new]
    assert old not in again.entries
    assert all(a.end_ut1_s < b.start_ut1_s for a, b in zip(again.entries, again.entries[1:], strict=False))
    assert again.sigma_arcsec == pytest.approx(plan.sigma_arcsec, rel=0.05)


def test_a_pin_outlasts_a_constraint_but_not_another_date(planned):
    plan = planned("pewzow")
    faint = max(plan.entries, key=lambda entry: min(sight.magnitude for sight in entry.sights))
    request = replace(pin(plan.request, faint), constraints=Constraints(magnitude=4))
    again = make_plan(request)
    assert faint in again.entries and "fainter than V = 4" in again.notes[0]
    assert faint not in make_plan(unpin(request, faint)).entries
    moved = make_plan(replace(request, date=dt.date(2025, 3, 11)))
    assert not any(entry.pinned for entry in moved.entries) and "left out: 1" in moved.notes[0]


def test_a_pin_releases_the_older_one_that_it_overlaps(planned):
    plan = planned("zinger")
    first, far = plan.entries[4], plan.entries[20]
    second = alternatives(plan, first)[0]
    assert pin(pin(pin(plan.request, far), first), second).pinned == (far, second)


def test_dropping_the_only_candidate_says_so(planned):
    plan = planned("sun-transit")
    assert make_plan(drop(plan.request, plan.entries[0])).problem == "every candidate has been dropped"


@pytest.mark.parametrize("way", ["pewzow", "zinger", "horrebow-talcott", "sterneck", "meridian", "doellen", "struve"])
def test_the_planners_own_stars_tried_by_hand_give_its_entry(planned, way):
    plan = planned(way, "south")
    entry = plan.entries[2]
    tried = try_stars(plan.request, [sight.name for sight in entry.sights])[0]
    assert not tried.faults
    assert tried.sigma_arcsec == pytest.approx(entry.sigma_arcsec, rel=0.02)
    assert tried in make_plan(pin(plan.request, tried)).entries


def test_stars_by_hand_say_what_is_wrong_with_them(planned):
    request = planned("meridian").request
    (entry,) = try_stars(request, ["Mirach", "alpha Cas"])
    assert "beta And is outside the hours of the plan" in entry.faults
    with pytest.raises(GeometryError, match="alpha Lyr and alpha CMa will not do"):
        try_stars(planned("zinger").request, ["Vega", "Sirius"])
    with pytest.raises(InputError, match="did you mean Vega"):
        try_stars(request, ["Wega", "Sirius"])


def test_how_long_until_a_target(planned):
    plan = planned("pewzow")
    reach = time_to_reach(plan, 0.1)
    assert plan.entries[reach.entries - 1].cumulative_arcsec <= 0.1 < plan.entries[reach.entries - 2].cumulative_arcsec
    assert f"after {reach.entries} pairs" in reach.text and "floor" not in reach.text
    far = time_to_reach(plan, plan.sigma_arcsec / 2.1)
    assert (far.entries, far.nights) == (None, 5) and "systematic floor" in far.text
    assert [entries_needed(0.2, 4, target) for target in (0.1, 0.2, 0.5)] == [12, 0, 0]
    with pytest.raises(InputError, match="above zero"):
        time_to_reach(plan, 0)


def test_methods_are_ranked_with_one_instrument_and_the_unusable_last(planned):
    shares = []
    plans = compare_methods(planned("zinger", "equator", magnitude=5).request, "longitude", shares.append)
    methods = [plan.request.method for plan in plans]
    assert set(methods) == {"zinger", "meridian", "doellen", "sun-transit", "equal-altitudes", "altitudes"}
    sigmas = [plan.sigmas_arcsec["longitude"] for plan in plans[:-1]]
    assert sigmas == sorted(sigmas) and methods[-2:] == ["sun-transit", "doellen"]
    assert {plan.equipment.name for plan in plans} == {"Universal instrument"}
    assert shares == sorted(shares) and shares[-1] == 1


def test_raising_from_the_progress_call_cancels(planned):
    def cancel(share):
        if share > 0.3:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        make_plan(planned("pewzow").request, cancel)


def test_no_swap_is_offered_that_would_release_a_pin(planned):
    plan = make_plan(pin(planned("pewzow").request, kept := planned("pewzow").entries[1]))
    old = plan.entries[plan.entries.index(kept) + 1]
    offers = alternatives(plan, old)
    assert offers and all(kept in swap(plan.request, old, new).pinned for new in offers)
