"""Time from transits through the meridian (Mayer)."""

from starpair.methods.common.draft import Draft
from starpair.methods.common.method import ALMANAC_KEYS, Method
from starpair.methods.common.planes import WEST, collimation_term, observe_plane
from starpair.methods.meridian.sheet import write_sheet


def formulate(draft: Draft) -> None:
    sights, given = draft.timed_bodies(), draft.content.axis_azimuth
    if len(sights) < 2 and draft.solve:
        raise draft.unfinished("lacks readings: the clock and the axis's azimuth need two stars")
    start = WEST if given is None else given
    observe_plane(draft, sights, draft.unknown("axis_azimuth", start), start, collimation_term(draft, sights))


METHOD = Method(
    "meridian",
    "Meridian transits",
    "Time and the axis's azimuth from stars that cross the meridian",
    "plane",
    ("time",),
    formulate,
    write_sheet,
    observed_at="meridian",
    sight_keys=("body", "face", "mercury", "level", "tilt_arcsec", *ALMANAC_KEYS),
    reading_keys=("times", "times_reversed"),
    instrument_keys=("level_arcsec", "wires_arcsec", "collimation_arcsec", "contact_s", "pivot_s"),
    spellings=("mayer", "meridian-time", "meridian-transit"),
)
