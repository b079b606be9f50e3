"""Readings of the horizontal circle as conditions. Each face is referred to its own readings on the marks."""

import math
from collections.abc import Sequence
from itertools import pairwise

from starpair.adjust.problem import ZERO, Condition, Pointing, Term
from starpair.book.findings import BookError
from starpair.book.model import ObservationSet, Sight
from starpair.methods.common.draft import Draft
from starpair.methods.common.levels import axis_tilt
from starpair.methods.common.measured import altitude_term, book_index
from starpair.units.constants import ARCSEC, DEGREE
from starpair.units.cyclic import wrap

MARK_PREFIX = "azimuth of "
_ANY_COLLIMATION, _CIRCLE_MOVED = DEGREE, 2 * DEGREE
_USUAL_TRUNNION = 10 * ARCSEC


def mark_name(content: ObservationSet, sight: Sight) -> str:
    """A mark that is named in one face only is taken to be the unnamed one of the other."""
    if name := sight.mark or content.mark:
        return name
    marks = {(each.face, each.mark) for each in content.used if each.body is None}
    named = [name for face, name in marks if name and face != sight.face]
    return named[0] if len(named) == 1 and len(marks) == 2 else "mark"


def main_mark(content: ObservationSet, names: list[str]) -> str:
    """Of the marks observed, the one whose azimuth is the set's result."""
    return content.mark if content.mark in names else names[0]


def formulate(draft: Draft) -> None:
    content = draft.content
    faces = _faces(draft)
    sights = [sight for sight in content.used if sight.face in faces and sight.measured("circle")]
    on_bodies = [sight for sight in sights if sight.body]
    _check_the_order(draft, sights)
    draft.groups += [tuple(sight for sight in on_bodies if sight.face == face) for face in faces]
    collimation, trunnion = draft.constant("collimation", content.instrument.collimation), ZERO
    if len(faces) == 2 and "collimation" not in draft.solve:
        # Both cancel between the faces; as unknowns they stay out of the residuals too.
        collimation = draft.unknown("faces' difference", content.instrument.collimation, _ANY_COLLIMATION)
        if any(sight.tilt is None for sight in on_bodies):
            trunnion = draft.unknown("trunnion axis's error", 0.0, _USUAL_TRUNNION)
    if content.by != "altitude":
        draft.notes.append("These readings hardly check the date and the clock, on which the azimuth rests.")
    orientations = {}
    for face, (first, *_) in zip(faces, draft.groups, strict=True):
        circles = first.measured("circle")
        start = draft.view(first).azimuth - circles[len(circles) // 2][1]
        orientations[face] = f"orientation of face {face}", start
    for sight in sights:
        name, start = orientations[sight.face]
        sign = sight.face_sign(sight.readings[0])
        if sight.body is None:
            _observe_mark(draft, sight, draft.unknown(name, start), start, collimation * sign)
        else:
            leaning = collimation + trunnion * math.sin(draft.view(sight).altitude)
            _observe_body(draft, sight, draft.unknown(name, start), leaning * sign)


def _faces(draft: Draft) -> list[str]:
    """The faces that have readings on both a body and a mark."""
    on_body, on_mark = set(), set()
    for sight in draft.content.used:
        if sight.reversed:
            raise BookError("must be I or II: each face is a sight of its own", (*sight.where, "face"))
        if not sight.measured("circle"):
            if sight.planned_ut1_s is None:
                raise BookError("is missing: the method needs the horizontal circle", (*sight.where, "circle"))
            draft.warn("has times but no circle readings yet, and is left out", sight.where)
        elif sight.body is None:
            on_mark.add(sight.face)
        elif not sight.timed:
            raise BookError("is missing: each pointing needs its time", (*sight.where, "times"))
        else:
            on_body.add(sight.face)
    if not on_body & on_mark:
        raise draft.unfinished('lacks readings: it needs the circle on a body and on body = "mark" in the same face')
    for face in sorted(on_body ^ on_mark):
        draft.left_out = True
        draft.warn(f"face {face} has no reading on {'the mark' if face in on_body else 'a body'}, and is left out")
    if len(on_body & on_mark) == 1:
        draft.warn("only one face was used, so the errors of collimation and trunnion axis go into the azimuth")
    return sorted(on_body & on_mark)


def _check_the_order(draft: Draft, sights: Sequence[Sight]) -> None:
    """Two slips that only the order of the sights shows."""
    settings: dict[tuple[str, str], tuple[Sight, float]] = {}
    for sight in (each for each in sights if each.body is None):
        circles = [circle for _, circle in sight.measured("circle")]
        first, setting = settings.setdefault((sight.face, mark_name(draft.content, sight)), (sight, circles[0]))
        if first is not sight and all(abs(wrap(circle - setting, math.pi)) > _CIRCLE_MOVED for circle in circles):
            message = f"is far from that of sight {first.index + 1}; where the circle was moved, begin a new set"
            raise BookError(message, (*sight.where, "circle"))
    steps = [(one.body is None, other.body is None, one.face != other.face) for one, other in pairwise(sights)]
    between = [turned for from_mark, to_mark, turned in steps if from_mark != to_mark]
    if len(between) > 1 and all(between) and (True, True, True) not in steps:
        draft.warn("the face always changes between mark and body; swapped faces would turn the azimuth by 180°")


def _observe_body(draft: Draft, sight: Sight, orientation: Term, collimation: Term) -> None:
    content, tilt = draft.content, axis_tilt(sight)
    for reading, circle in sight.measured("circle"):
        delay = ZERO
        if content.by == "altitude":
            if reading.vertical is None:
                where = (*sight.where, sight.vertical_key or "zenith_distances", reading.position)
                raise BookError("is missing: an azimuth by altitude needs one for each pointing", where)
            delay = draft.unknown(f"time of sight {sight.index + 1}, reading {reading.number}", 0.0)
            altitude = altitude_term(content, sight, reading, draft.constant("index", book_index(content)))
            pointing = Pointing(reading, altitude, delay=delay)
            draft.observe(Condition.ALTITUDE, sight, pointing, key=sight.vertical_key, circle=1.0)
        pointing = Pointing(reading, collimation, orientation + (circle + math.pi / 2), tilt, delay=delay)
        draft.observe(Condition.PLANE, sight, pointing, key="circle", circle=math.cos(draft.view(sight).altitude))


def _observe_mark(draft: Draft, sight: Sight, orientation: Term, orientation_start: float, collimation: Term) -> None:
    for reading, circle in sight.measured("circle"):
        azimuth = draft.unknown(MARK_PREFIX + mark_name(draft.content, sight), orientation_start + circle)
        pointing = Pointing(reading, azimuth - (orientation - collimation + circle))
        draft.observe(Condition.MARK, sight, pointing, key="circle", circle=1.0)
