"""Latitude and time from measured altitudes anywhere in the sky."""

from starpair.methods.altitudes.sheet import write_sheet
from starpair.methods.common.draft import Draft
from starpair.methods.common.measured import observe_altitudes
from starpair.methods.common.method import ALMANAC_KEYS, Method


def formulate(draft: Draft) -> None:
    observe_altitudes(draft)


METHOD = Method(
    "altitudes",
    "Measured altitudes",
    "Latitude and time from altitudes measured with a theodolite or a sextant",
    "altitude",
    ("latitude", "time"),
    formulate,
    write_sheet,
    observed_at="anywhere",
    sight_keys=("body", "face", "limb", *ALMANAC_KEYS),
    reading_keys=("times", "altitudes", "zenith_distances"),
    set_keys=("horizon", "eye_height_m", "corrected", "solve"),
    instrument_keys=("index_arcsec", "circle_unit"),
    bodies=("", "", ""),
    spellings=("scattered-altitudes", "measured-altitudes", "sextant"),
)
