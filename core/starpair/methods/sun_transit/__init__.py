"""Time from the Sun's transit through a vertical plane of known azimuth."""

import math

from starpair.adjust.problem import Term
from starpair.book.findings import BookError
from starpair.book.model import Sight
from starpair.methods.common.draft import Draft
from starpair.methods.common.method import Method
from starpair.methods.common.planes import WEST, collimation_term, observe_plane
from starpair.methods.sun_transit.sheet import write_sheet
from starpair.units.constants import TIME_SECOND

_SHOWN_TWICE_S = 236  # from one noon to the next


def formulate(draft: Draft) -> None:
    content, sights = draft.content, draft.timed_bodies()
    _query_the_day(draft, sights[0])
    collimation = collimation_term(draft, sights)
    if content.mark_azimuth is None:
        axis = Term(WEST if content.axis_azimuth is None else content.axis_azimuth)
        observe_plane(draft, sights, axis, axis.constant, collimation)
        return
    if content.axis_azimuth is not None:
        raise BookError("give the axis's azimuth or the mark's, not both", (*content.where, "mark_azimuth"))
    onward = 1 if math.cos(content.mark_azimuth) < 0 else -1
    for sight in sights:  # the middle wire is set on the mark anew in each face
        axis = (collimation * sight.face_sign(sight.readings[0]) + math.pi / 2) * onward + content.mark_azimuth
        observe_plane(draft, [sight], axis, axis.constant, collimation)


def _query_the_day(draft: Draft, first: Sight) -> None:
    """A sidereal clock's date is that of the noon before, which is unclear at noon, and a day is worth four minutes."""
    dial, count = draft.content.clock.dial, first.timed[0].count or 0.0
    if dial.keeps != "sidereal" or first.planned_ut1_s is not None:
        return
    ut1_s = dial.ut1_at(count)
    day = dial.earth.moment_of(ut1_s + dial.longitude / TIME_SECOND).date()
    if ut1_s - dial.noon_ut1_s(day) < _SHOWN_TWICE_S:
        draft.warn(
            f"this is taken as the transit of {day}, since a sidereal clock's date is that of the noon before the "
            "reading; a day's error is one of 4 minutes, so if it is another day's, give its date and UTC as `planned`",
            first.where,
        )


METHOD = Method(
    "sun-transit",
    "Sun transit",
    "Time from the passage of the Sun's limbs through the meridian",
    "plane",
    ("time",),
    formulate,
    write_sheet,
    observed_at="known vertical",
    paired=True,
    sight_keys=("body", "limb", "face", "level", "tilt_arcsec"),
    reading_keys=("times",),
    set_keys=("axis_azimuth", "mark_azimuth"),
    instrument_keys=("level_arcsec", "wires_arcsec", "collimation_arcsec"),
    bodies=("Sun", "Sun"),
)
