"""From a request to a plan."""

import importlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from starpair.errors import GeometryError
from starpair.methods import find_method
from starpair.planning.diagnosis import why_empty
from starpair.planning.entries import basis_of, make_entries
from starpair.planning.prediction import Prediction
from starpair.planning.programme import Entry, Plan
from starpair.planning.schedule import schedule
from starpair.search.candidates import Candidates
from starpair.search.equipment import PRESETS, Equipment
from starpair.search.night import Night
from starpair.search.passages import Mask
from starpair.search.request import Options, PlanRequest
from starpair.search.rule import Rule
from starpair.search.stars import Search
from starpair.sky.refraction import RELIABLE_ZENITH_DISTANCE
from starpair.units.constants import ARCSEC, DEGREE

Progress = Callable[[float], None]
_NEAREST_TO_THE_POLE_DEG = 89.0
_SAME_PASSAGE_S = 1800.0  # a dropped entry stays dropped if the search shifts it by less than this


def rule_of(method: str, options: Options | None = None) -> Rule:
    rule: Rule = importlib.import_module(f"{find_method(method).package}.choice").rule(options or Options())
    return rule


def equipment_of(request: PlanRequest) -> Equipment:
    return request.equipment or PRESETS[rule_of(request.method).equipment]


def search_for(request: PlanRequest) -> Search:
    request = replace(request, method=find_method(request.method).name)
    rule = rule_of(request.method, request.options)
    return Search(Night(request, rule.by_day), rule)


def find_candidates(search: Search) -> Candidates:
    """GeometryError says where the method cannot be used at all."""
    if abs(search.latitude) > _NEAREST_TO_THE_POLE_DEG * DEGREE:
        raise GeometryError(
            "within a degree of the pole the stars keep their altitudes and the meridian is ill defined, "
            "so none of these methods can be planned"
        )
    return search.rule.find(search)


def make_plan(request: PlanRequest, progress: Progress | None = None) -> Plan:
    """The programme with the smallest predicted error. Whatever `progress` raises cancels the work."""
    report = progress or (lambda _: None)
    search = search_for(request)
    empty = Plan(search.night.request, search.equipment, search.night, search.rule.quantities[0])
    report(0.1)
    try:
        found = find_candidates(search)
    except GeometryError as error:
        return replace(empty, problem=str(error))
    report(0.5)
    basis = basis_of(search)
    pins = [entry for entry in request.pinned if entry.basis == basis]
    candidates = Candidates.joined([found, *(_as_candidate(entry) for entry in pins)])
    prediction = Prediction.of(search, candidates)
    free = ~dropped_among(candidates, request.dropped) & ~overlapping(candidates, pins, search.reset_s)
    free[len(found) :] = True
    chosen = schedule(prediction, free)
    report(0.8)
    if not len(chosen):
        if len(found) and not free.any():
            return replace(empty, candidates=len(found), problem="every candidate has been dropped")
        return replace(empty, problem=why_empty(search, lambda changed: _has_candidates(changed, report)))
    night = prediction.take(chosen)
    entries = make_entries(night, pinned=np.flatnonzero(chosen >= len(found)).tolist())
    sigmas = np.sqrt(night.night_variances()[1][:, -1]) / ARCSEC
    report(1.0)
    return replace(
        empty,
        entries=tuple(entries),
        candidates=len(found),
        sigmas_arcsec=dict(zip(search.rule.quantities, sigmas.tolist(), strict=True)),
        systematic_arcsec=night.systematic() / ARCSEC,
        notes=tuple(_notes(search, entries, len(request.pinned) - len(pins))),
        prediction=prediction,
    )


def _has_candidates(request: PlanRequest, report: Progress) -> bool:
    report(0.8)
    search = search_for(request)
    try:
        return bool(Prediction.of(search, find_candidates(search)).weights.any())
    except GeometryError:
        return False


def _as_candidate(entry: Entry) -> Candidates:
    return Candidates(entry.passages, np.arange(len(entry.passages))[None])


def overlapping(candidates: Candidates, entries: Sequence[Entry], reset_s: float) -> Mask:
    """The candidates that leave no time to reset before or after one of the entries."""
    overlap, first_s, last_s = np.zeros(len(candidates), bool), candidates.first_s, candidates.last_s
    for own in (entry.passages for entry in entries):
        overlap |= (first_s < own.last_s[-1] + reset_s) & (own.first_s[0] < last_s + reset_s)
    return overlap


def dropped_among(candidates: Candidates, entries: Sequence[Entry]) -> Mask:
    """The candidates that have more than half of an entry's sights."""
    dropped, passages = np.zeros(len(candidates), bool), candidates.passages
    for own in (entry.passages for entry in entries):
        same = np.zeros(len(passages))
        # One body may be on offer at every minute; dropping it once must not drop the hour.
        near_s = _SAME_PASSAGE_S if len(own) > 1 else own.lead_s[0] + own.trail_s[0]
        for row, ut1_s in zip(own.row, own.ut1_s, strict=True):
            same[(passages.row == row) & (abs(passages.ut1_s - ut1_s) < near_s)] = 1
        dropped |= candidates.of(same).sum(axis=0) > len(own) / 2
    return dropped


def _notes(search: Search, entries: Sequence[Entry], stale_pins: int) -> Iterator[str]:
    night, request = search.night, search.night.request
    light = (
        "the Sun is below the horizon"
        if night.by_day
        else f"the Sun is less than {search.constraints.twilight_deg:g}° below the horizon"
    )
    if request.start is not None and search.start_s > night.asked[0] + 60:
        yield f"The plan begins at {night.clock(search.start_s):%H:%M}, since until then {light}."
    if request.end is not None and search.end_s < night.asked[1] - 60:
        yield f"The plan ends at {night.clock(search.end_s):%H:%M}, since after that {light}."
    if stale_pins:
        yield f"Pinned entries of another site, date, method or instrument are left out: {stale_pins}."
    yield from (f"Pinned all the same: {fault}." for entry in entries for fault in entry.faults)
    sights = [sight for entry in entries if not entry.pinned for sight in entry.sights]
    if faint := next((sight for sight in sights if sight.magnitude > search.magnitude), None):
        yield f"The pole star {faint.name} has V = {faint.magnitude:g}, fainter than the limit of {search.magnitude:g}."
    if any(sight.zenith_distance_deg * DEGREE > RELIABLE_ZENITH_DISTANCE for sight in sights):
        yield "Some sights are less than 15° high, where the air does more harm than the predicted errors allow for."
    if search.mercury:
        yield "The orders of the faces alternate, so that κ₀ cancels; keep to them."
    if search.rule.quantities[0] == "azimuth" and search.rule.own:
        yield "The night's error holds if the instrument keeps its azimuth from set to set."
    if night.sky.earth.dut1_sigma_s(search.start_s) > 0.1:
        yield "The IERS table does not reach this date, so the times may be off by up to 0.9 s."
