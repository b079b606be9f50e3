"""Time from the Sun's transit through a vertical plane of known azimuth."""

import math

from starpair.adjust.problem import Term
from starpair.book.findings import BookError
from starpair.methods.common.planes import WEST, collimation_term, observe_plane
from starpair.methods.common.draft import Draft
from starpair.methods.common.method import ALMANAC_KEYS, Method
from starpair.methods.sun_transit.sheet import write_sheet


def formulate(draft: Draft) -> None:
    content, sights = draft.content, draft.timed_bodies()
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


METHOD = Method(
    "sun-transit",
    "Sun transit",
    "Time from the passage of the Sun's limbs through the meridian",
    "plane",
    ("time",),
    formulate,
    write_sheet,
    sight_keys=("body", "limb", "face", "level", "tilt_arcsec"),
    reading_keys=("times",),
    set_keys=("axis_azimuth", "mark_azimuth"),
    instrument_keys=("level_arcsec", "wires_arcsec", "collimation_arcsec"),
    bodies=("Sun", "Sun"),
)
