"""Latitude from transits through the prime vertical: two stars, or Struve's one."""

from starpair.methods.common.draft import Draft
from starpair.methods.common.method import ALMANAC_KEYS, Method
from starpair.methods.common.pairing import require_both_sides
from starpair.methods.common.planes import collimation_term, observe_plane
from starpair.methods.prime_vertical.sheet import write_sheet


def formulate(draft: Draft) -> None:
    sights, start = draft.timed_bodies(), draft.content.axis_azimuth or 0.0
    require_both_sides(draft, sights, "east-west")
    observe_plane(draft, sights, draft.unknown("axis_azimuth", start), start, collimation_term(draft, sights))


METHOD = Method(
    "prime-vertical",
    "Prime vertical",
    "Latitude from stars that cross the prime vertical east and west, or from one star twice (Struve)",
    "plane",
    ("latitude",),
    formulate,
    write_sheet,
    observed_at="prime vertical",
    paired=True,
    sight_keys=("body", "face", "mercury", "level", "tilt_arcsec", *ALMANAC_KEYS),
    reading_keys=("times", "times_reversed"),
    instrument_keys=("level_arcsec", "wires_arcsec", "collimation_arcsec", "contact_s", "pivot_s"),
    spellings=("struve",),
)
