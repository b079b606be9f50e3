"""Time from equal altitudes east and west: Zinger's pairs, and corresponding altitudes of the Sun."""

from starpair.methods.common.almucantar import observe_almucantar
from starpair.methods.common.draft import Draft
from starpair.methods.common.method import ALMANAC_KEYS, Method
from starpair.methods.common.pairing import pairs
from starpair.methods.zinger.sheet import write_sheet


def formulate(draft: Draft) -> None:
    for pair in pairs(draft, draft.timed_bodies(), "east-west"):
        observe_almucantar(draft, pair)


METHOD = Method(
    "zinger",
    "Zinger",
    "Time from two stars at one altitude east and west, or from corresponding altitudes of the Sun",
    "altitude",
    ("time",),
    formulate,
    write_sheet,
    observed_at="almucantar",
    paired=True,
    sight_keys=("body", "limb", "level", "tilt_arcsec", *ALMANAC_KEYS),
    reading_keys=("times",),
    instrument_keys=("level_arcsec", "compensator", "wires_arcsec"),
    spellings=("tsinger", "corresponding-altitudes"),
)
