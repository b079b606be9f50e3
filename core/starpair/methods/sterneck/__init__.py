"""Latitude from measured zenith distances near the meridian, north and south (Sterneck)."""

from starpair.methods.common.draft import Draft
from starpair.methods.common.measured import observe_altitudes
from starpair.methods.common.method import ALMANAC_KEYS, Method
from starpair.methods.common.pairing import require_both_sides
from starpair.methods.sterneck.sheet import write_sheet


def formulate(draft: Draft) -> None:
    sights = observe_altitudes(draft)
    if "index" in draft.solve:
        require_both_sides(draft, sights, "north-south")


METHOD = Method(
    "sterneck",
    "Sterneck",
    "Latitude and the index from zenith distances near the meridian, north and south",
    "altitude",
    ("latitude", "index"),
    formulate,
    write_sheet,
    observed_at="culmination",
    paired=True,
    sight_keys=("body", "face", *ALMANAC_KEYS),
    reading_keys=("times", "zenith_distances"),
    instrument_keys=("index_arcsec", "circle_unit"),
)
