"""Latitude and time from three or more stars on one almucantar (Gauss; the astrolabe)."""

from starpair.methods.common.almucantar import observe_almucantar
from starpair.methods.common.draft import Draft
from starpair.methods.common.method import ALMANAC_KEYS, Method
from starpair.methods.equal_altitudes.sheet import write_sheet


def formulate(draft: Draft) -> None:
    sights = draft.timed_bodies()
    if len(sights) <= max(1, len(draft.solve)):
        raise draft.unfinished(f"lacks readings: its unknowns need {max(1, len(draft.solve)) + 1} stars")
    observe_almucantar(draft, sights)


METHOD = Method(
    "equal-altitudes",
    "Equal altitudes",
    "Latitude and time from three or more stars at one altitude (Gauss, the astrolabe)",
    "altitude",
    ("latitude", "time"),
    formulate,
    write_sheet,
    observed_at="almucantar",
    sight_keys=("body", "level", "tilt_arcsec", *ALMANAC_KEYS),
    reading_keys=("times",),
    instrument_keys=("level_arcsec", "compensator", "wires_arcsec"),
    bodies=("", "", "", ""),
    spellings=("gauss", "astrolabe"),
)
