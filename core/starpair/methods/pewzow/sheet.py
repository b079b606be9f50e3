"""Pewzow's method by Niethammer's formulas (27), (30) and (31)."""

import math

from starpair.methods.common.almucantar_sheets import Passage, allow_for_squares, passages_of, write_passages
from starpair.methods.common.triangle import mean
from starpair.methods.common.worksheet import Worksheet, arcsec
from starpair.units.constants import ARCSEC
from starpair.units.formatting import format_angle, format_direction

_SYMMETRIC = 0.05 * ARCSEC  # formula (31) is used where the pair's asymmetry costs it less than this


def write_sheet(work: Worksheet) -> None:
    latitudes = []
    for number, group in enumerate(work.draft.groups, 1):
        south, north = sorted(passages_of(work, group[:2]), key=lambda each: each.dec)
        name = f"Pair {number}" if work.draft.groups[1:] else "The pair"
        latitudes.append(_write_pair(work, name, south, north))
    if latitudes[1:]:
        work.give_latitude(work.section("Result"), mean(latitudes), "mean of the pairs")
    else:
        work.give_latitude(work.sections[-1], latitudes[0], "φ′ + corrections")


def _write_pair(work: Worksheet, name: str, south: Passage, north: Passage) -> float:
    stars = write_passages(work, f"{name}: south and north star", (south, north))
    terms = [math.cos(each.dec) * math.cos(each.hour_angle) for each in (south, north)]
    divisor = 2 * math.cos((south.dec + north.dec) / 2) * math.sin((north.dec - south.dec) / 2)
    first = math.atan((terms[0] - terms[1]) / divisor)
    south.locate(first)
    north.locate(first)
    stars.add("cos δ cos t", "", *(f"{term:.7f}" for term in terms))
    stars.add("Azimuth A", "", *(format_direction(each.azimuth, 0) for each in (south, north)))

    section = work.section(f"{name}: latitude")
    section.add("1/N", "2 cos ½(δs + δn) sin ½(δn − δs)", f"{divisor:.7f}")
    section.add("tan φ′", "N (cos δs cos ts − cos δn cos tn)", f"{math.tan(first):.7f}")
    section.add("φ′", "", format_angle(first, sides="NS"))
    spread = math.cos(north.azimuth) - math.cos(south.azimuth)
    curvature = (north.curvature - south.curvature) / spread, "each star's own curvature / (cos An − cos As)"
    if_symmetric = -(south.m + north.m) / 4 * math.sin(2 * first), "−½ m″ sin 2φ"
    corrections = {
        "Level": ((north.tilt - south.tilt) / spread, "(nn − ns) p₀ / (cos An − cos As)"),
        "For the mean times": if_symmetric if abs(if_symmetric[0] - curvature[0]) < _SYMMETRIC else curvature,
        "Wires and contact": ((north.off_the_wire - south.off_the_wire) / spread, "Δh / (cos An − cos As)"),
        "Diurnal aberration": ((north.aberration - south.aberration) / spread, "zero in a symmetric pair"),
    }
    for label, (value, formula) in corrections.items():
        if value:
            section.add(label, formula, arcsec(value))
    allow_for_squares(work, south, north, spread)
    latitude = first + sum(value for value, _ in corrections.values())
    if work.draft.groups[1:]:
        section.add("φ", "φ′ + corrections", format_angle(latitude, sides="NS"))
    return latitude
