"""Altitudes read on a vertical circle or on a sextant's arc."""

import math

from starpair.adjust.problem import Condition, Pointing, Term
from starpair.book.findings import BookError
from starpair.book.model import ObservationSet, Reading, Sight
from starpair.methods.common.draft import Draft
from starpair.units.constants import ARCMIN, TURN

_DIP_PER_ROOT_METRE = 1.76 * ARCMIN  # the nautical almanacs' value, with terrestrial refraction


def dip(content: ObservationSet) -> float:
    """How far the sea horizon lies below the true one."""
    if content.horizon != "sea" or content.corrected:
        return 0.0
    if content.eye_height_m is None:
        raise BookError("is missing: a sea horizon needs it for the dip", (*content.where, "eye_height_m"))
    return _DIP_PER_ROOT_METRE * math.sqrt(content.eye_height_m)


def book_index(content: ObservationSet) -> float:
    return 0.0 if content.corrected else content.instrument.index


def scale(content: ObservationSet, sight: Sight, reading: Reading) -> tuple[float, float]:
    """The altitude that a reading gives without index and dip, and what one unit of index adds to it."""
    assert reading.vertical is not None
    value, second_face = reading.vertical, sight.face == "II"
    if sight.vertical_key == "zenith_distances":
        if value > math.pi:
            return value - 3 * math.pi / 2, 1.0
        return math.pi / 2 - value, 1.0 if second_face else -1.0
    if content.horizon == "artificial" and not content.corrected:
        return value / 2, 0.5
    if value > math.pi:
        return TURN - value, -1.0
    if value > math.pi / 2 and second_face:
        return math.pi - value, -1.0
    if value > math.pi / 2:
        message = 'is over 90°; a double altitude needs horizon = "artificial" in its set'
        raise BookError(message, (*sight.where, "altitudes", 0 if sight.vertical_is_mean else reading.position))
    return value, -1.0 if second_face else 1.0


def measured_readings(sight: Sight) -> list[Reading]:
    return [reading for reading, _ in sight.measured("vertical")]


def altitude_term(content: ObservationSet, sight: Sight, reading: Reading, index: Term) -> Term:
    altitude, factor = scale(content, sight, reading)
    return index * factor + (altitude - dip(content))


def observe_altitudes(draft: Draft) -> list[Sight]:
    """Every measured altitude of the set. Returns the sights that have one."""
    content, sights = draft.content, []
    for sight in draft.bodies():
        if measured_readings(sight):
            sights.append(sight)
        elif sight.planned_ut1_s is None:
            raise BookError("needs altitudes or zenith_distances, one for each time", sight.where)
        else:
            draft.warn("has times but no angles yet, and is left out", sight.where)
    if not sights:
        raise draft.unfinished("lacks readings")
    factors = {scale(content, sight, each)[1] for sight in sights for each in measured_readings(sight)}
    if factors == {1.0, -1.0}:
        draft.offer("index")
    index = draft.constant("index", book_index(content))
    for sight in sights:
        draft.view(sight)  # refuses an untimed reading without a date
        pointings = [
            Pointing(each, altitude_term(content, sight, each, index) + (sight.tilt or 0.0))
            for each in measured_readings(sight)
        ]
        for together in [pointings] if sight.vertical_is_mean else [[each] for each in pointings]:
            draft.observe(Condition.ALTITUDE, sight, *together, key=sight.vertical_key, weight=len(together), circle=1)
        if "index" not in draft.solve and any(first * second > 0 for first, second in sight.level):
            message = "the zero of this scale goes into the altitude; number it from its middle, or solve for the index"
            draft.warn(message, (*sight.where, "level"))
    draft.groups.append(tuple(sights))
    return sights
