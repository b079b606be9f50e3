"""Latitude from two stars at one altitude, north and south (Pewzow)."""

from starpair.methods.common.almucantar import observe_almucantar
from starpair.methods.common.draft import Draft
from starpair.methods.common.method import ALMANAC_KEYS, Method
from starpair.methods.common.pairing import pairs
from starpair.methods.pewzow.sheet import write_sheet


def formulate(draft: Draft) -> None:
    for pair in pairs(draft, draft.timed_bodies(), "north-south"):
        observe_almucantar(draft, pair)


METHOD = Method(
    "pewzow",
    "Pewzow",
    "Latitude from two stars at one altitude, north and south",
    "altitude",
    ("latitude",),
    formulate,
    write_sheet,
    observed_at="almucantar",
    paired=True,
    sight_keys=("body", "level", "tilt_arcsec", *ALMANAC_KEYS),
    reading_keys=("times",),
    instrument_keys=("level_arcsec", "compensator", "wires_arcsec"),
    spellings=("pevtsov", "pewzoff", "pevtzov", "pevzov"),
)
