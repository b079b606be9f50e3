"""Passages through a vertical plane: the wires of a transit instrument, in one face or reversed."""

import math
from collections.abc import Sequence

from starpair.adjust.problem import ZERO, Condition, Pointing, Term
from starpair.book.findings import BookError
from starpair.book.model import Instrument, Reading, Sight
from starpair.methods.common.draft import Draft
from starpair.methods.common.levels import axis_tilt
from starpair.units.constants import DEGREE

WEST = 270 * DEGREE
USUAL_CONTACTS = 10.0  # behind a moment of passage, unless the sight says
_NEAR_THE_MERIDIAN = 10 * DEGREE


def effective_tilt(instrument: Instrument, sight: Sight) -> float:
    """The tilt, or with a mercury horizon what the pivots leave of it."""
    if sight.mercury:
        return instrument.pivot if sight.face == "I-II" else -instrument.pivot
    return axis_tilt(sight)


def has_micrometer(sight: Sight) -> bool:
    return any(each.micrometer is not None for each in sight.timed)


def collimation_term(draft: Draft, sights: Sequence[Sight]) -> Term:
    """The collimation, which is solved where wires were used in the single faces I and II."""
    zero_known = draft.content.instrument.micrometer_zero is not None
    faces = {each.face for each in sights if each.offset is None and (zero_known or not has_micrometer(each))}
    if {"I", "II"} <= faces:
        draft.offer("collimation")
    elif faces & {"I", "II"} and "collimation" not in draft.solve and not draft.content.instrument.collimation:
        draft.notes.append("One face was used and no collimation is given, so any collimation goes into the result.")
    return draft.constant("collimation", draft.content.instrument.collimation)


def observe_plane(draft: Draft, sights: Sequence[Sight], axis: Term, near_azimuth: float, collimation: Term) -> None:
    """Sights with one setting of the axis, whose reference end has about the azimuth `near_azimuth`."""
    draft.groups.append(tuple(sights))
    for sight in sights:
        passage = _Passage(draft, sight, axis)
        if sight.offset is not None:
            for reading in sight.timed:
                passage.observe([reading], Term(sight.offset), bisected=True, weight=sight.contacts or USUAL_CONTACTS)
        elif has_micrometer(sight):
            _observe_micrometer(draft, passage, collimation)
        elif sight.reversed and any(each.after_reversal for each in sight.readings):
            _observe_reversed(draft, passage)
        elif sight.reversed:
            _observe_moments(draft, passage, near_azimuth)
        else:
            _observe_one_face(draft, passage, near_azimuth, collimation)
        if not any(each.sight is sight for each in draft.problem.observations):
            draft.lost.append(sight)
            draft.warn("none of its times has a partner, so the sight is left out", (*sight.where, "times"))


class _Passage:
    """One sight through the plane."""

    def __init__(self, draft: Draft, sight: Sight, axis: Term) -> None:
        self.draft, self.sight, self.axis = draft, sight, axis
        self.tilt = effective_tilt(draft.content.instrument, sight)

    def observe(
        self, readings: Sequence[Reading], distance: Term, *, bisected: bool = False, weight: float | None = None
    ) -> None:
        """At the readings, the body's mean distance from the axis equator was `distance`."""
        contact = 0.0 if bisected else self.draft.content.instrument.contact
        pointings = [Pointing(each, distance, self.axis, self.tilt, contact) for each in readings]
        key = "times" if readings[0].micrometer is None else "micrometer"
        weight = weight or len(readings) * (self.sight.contacts or 1.0)
        self.draft.observe(Condition.PLANE, self.sight, *pointings, key=key, weight=weight)

    def observe_pairs(self, pairs: Sequence[tuple[Reading, Reading]], distance: Term) -> None:
        """Readings at equal distances on either side of `distance`; one is of no use without the other."""
        for pair in pairs:
            timed = [each for each in dict.fromkeys(pair) if each in self.sight.timed]
            if len(timed) == len(set(pair)):
                self.observe(timed, distance)
            elif timed:
                where = f"sight {self.sight.index + 1}"
                self.draft.notes.append(f"Reading {timed[0].number} of {where} is not used: its partner is missing.")


def _observe_reversed(draft: Draft, passage: _Passage) -> None:
    sight = passage.sight
    before = [each for each in sight.readings if not each.after_reversal]
    after = draft.lines(sight, len(before), f"there are {len(before)} before reversal", after_reversal=True)
    passage.observe_pairs(list(zip(reversed(before), after, strict=False))[::-1], ZERO)


def _observe_moments(draft: Draft, passage: _Passage, near_azimuth: float) -> None:
    sight = passage.sight
    if sight.planned_ut1_s is not None and len(sight.readings) > 1 and sight.contacts is None:
        counts = [each.count or 0.0 for each in sight.timed]
        if max(counts) - min(counts) > 2:  # wires, not moments: the clouds came during the reversal
            return
    for reading in sight.timed:
        passage.observe([reading], ZERO, weight=sight.contacts or max(1.0, USUAL_CONTACTS / len(sight.timed)))
    if abs(math.cos(near_azimuth)) > math.sin(_NEAR_THE_MERIDIAN):
        draft.warn(
            "without times_reversed these count as moments of passage, already corrected for the path's curvature; "
            "plain means of the two faces would be seconds of arc off",
            (*sight.where, "times"),
        )


def _observe_one_face(draft: Draft, passage: _Passage, near_azimuth: float, collimation: Term) -> None:
    sight, wires = passage.sight, draft.content.instrument.wires
    sign = sight.face_sign(sight.readings[0])
    if wires:
        motion = draft.view(sight).motion
        toward_reference_end = motion[0] * math.sin(near_azimuth) + motion[1] * math.cos(near_azimuth) > 0
        order = sorted(wires, key=lambda wire: sign * wire, reverse=bool(toward_reference_end))
        for reading, wire in draft.on_wires(sight, order):
            passage.observe([reading], (collimation + wire) * sign)
    else:
        first_half = sight.readings[: (len(sight.readings) + 1) // 2]
        passage.observe_pairs(list(zip(first_half, reversed(sight.readings), strict=False)), collimation * sign)


def _observe_micrometer(draft: Draft, passage: _Passage, collimation: Term) -> None:
    sight, instrument = passage.sight, draft.content.instrument
    if not instrument.micrometer:
        raise BookError("needs the value of a turn: micrometer_arcsec in [instrument]", (*sight.where, "micrometer"))
    readings = [(each, each.micrometer) for each in sight.timed if each.micrometer is not None]
    turn = draft.constant("micrometer", instrument.micrometer)
    if instrument.micrometer_zero is None or len({each.after_reversal for each, _ in readings}) == 2:
        # The reading at the axis equator is found with the rest, as an angle.
        zero, shift = 0.0, draft.unknown("micrometer's zero", -readings[0][1] * instrument.micrometer)
    else:
        zero, shift = instrument.micrometer_zero, collimation
    for reading, turns in readings:
        passage.observe([reading], (turn * (turns - zero) + shift) * sight.face_sign(reading), bisected=True)
