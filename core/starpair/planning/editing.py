"""Changing a plan by hand. Each change gives a new request, around which the rest is planned again."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from starpair.errors import GeometryError, InputError
from starpair.planning.entries import make_entries
from starpair.planning.planner import dropped_among, equipment_of, find_candidates, overlapping, search_for
from starpair.planning.prediction import Prediction
from starpair.planning.programme import Entry, Plan
from starpair.search.constraints import Constraints
from starpair.search.night import Night
from starpair.search.request import PlanRequest
from starpair.search.stars import Search, pole_star_row, row_of
from starpair.sky.catalogue import shipped_catalogue
from starpair.units.constants import DAY_S

_ANYTHING_GOES = Constraints(
    zenith_min_deg=0, zenith_max_deg=85, twilight_deg=-90, moon_deg=0, longest_gap_min=360, longest_passage_min=120
)
_MOST_BY_HAND = 6


def pin(request: PlanRequest, entry: Entry) -> PlanRequest:
    """The entry kept whatever else changes. An older pin that leaves no time for it is released."""
    reset_s, new = equipment_of(request).reset_s, entry.passages

    def leaves_time(other: Entry) -> bool:
        old = other.passages
        return bool(old.last_s[-1] + reset_s <= new.first_s[0] or new.last_s[-1] + reset_s <= old.first_s[0])

    dropped = tuple(each for each in request.dropped if each != entry)
    return replace(request, pinned=(*filter(leaves_time, request.pinned), entry), dropped=dropped)


def unpin(request: PlanRequest, entry: Entry) -> PlanRequest:
    return replace(request, pinned=tuple(each for each in request.pinned if each != entry))


def drop(request: PlanRequest, entry: Entry) -> PlanRequest:
    """Without the entry; the stars of a pair may come again with other partners."""
    return replace(unpin(request, entry), dropped=(*request.dropped, entry))


def swap(request: PlanRequest, old: Entry, new: Entry) -> PlanRequest:
    return pin(drop(request, old), new)


def alternatives(plan: Plan, entry: Entry, count: int = 10) -> list[Entry]:
    """Other candidates at about the entry's time, best first by their weight for the time that they take."""
    if plan.prediction is None:
        return []
    candidates, search = plan.prediction.candidates, plan.prediction.search
    first_s, last_s = candidates.first_s, candidates.last_s
    merit = plan.prediction.weights / (
        np.maximum(last_s - first_s, entry.end_ut1_s - entry.start_ut1_s) + search.reset_s
    )
    slack_s = search.longest_gap_s / 2
    near = (first_s < entry.end_ut1_s + slack_s) & (last_s > entry.start_ut1_s - slack_s) & (merit > 0)
    near &= ~overlapping(candidates, [each for each in plan.entries if each.pinned and each != entry], search.reset_s)
    free = np.flatnonzero(near & ~dropped_among(candidates, [entry, *plan.request.dropped]))
    apart = (first_s[free] >= entry.end_ut1_s) | (last_s[free] <= entry.start_ut1_s)
    best = free[np.lexsort((-merit[free], apart))][: count + len(plan.entries)]
    found = make_entries(plan.prediction.take(best), search) if len(best) else []
    return [each for each in dict.fromkeys(found) if each not in plan.entries][:count]


def try_stars(request: PlanRequest, names: Sequence[str]) -> list[Entry]:
    """What the method can do with these stars at any hour of the date, best first, with the constraints they break."""
    judge = search_for(request)
    rule, stars = judge.rule, [shipped_catalogue().find(name) for name in names if name.strip()]
    if not stars:
        raise InputError("name a star")
    if rule.by_day:
        raise GeometryError("this plan is for the Sun, so there are no stars to try")
    rows, night = {row_of(star) for star in stars}, judge.night
    options = replace(request.options, target="elongation")
    # Stars on either side of noon belong together only in a day that is counted from midnight.
    for start in (None, night.utc(night.origin_ut1_s + DAY_S / 2)):
        end = start and start + dt.timedelta(days=1)
        free = replace(night.request, start=start, end=end, constraints=_ANYTHING_GOES, options=options)
        if entries := _with_all_of(Search(Night(free), rule, np.array(sorted(rows))), judge):
            return sorted(entries, key=_rank)[:_MOST_BY_HAND]
    who = " and ".join(dict.fromkeys(star.label for star in stars))
    raise GeometryError(f"{who} will not do at this site: the method needs {rule.needs}")


def _with_all_of(search: Search, judge: Search) -> list[Entry]:
    """The best candidates that use every star of the search; Döllen's pole star need not be named."""
    prediction = Prediction.of(search, find_candidates(search))
    candidates, usable = prediction.candidates, prediction.weights > 0
    used = candidates.of(candidates.passages.row + 1) - 1
    for row in set(search.rows) - {pole_star_row(search.latitude)}:
        usable &= (used == row).any(axis=0)
    best = np.flatnonzero(usable)[np.argsort(-prediction.weights[usable])][: 10 * _MOST_BY_HAND]
    return list(dict.fromkeys(make_entries(prediction.take(best), judge))) if len(best) else []


def _rank(entry: Entry) -> tuple[float, ...]:
    return len(entry.faults), round(entry.sigma_arcsec, 2), entry.end_ut1_s - entry.start_ut1_s
