"""Zinger's method in closed form, which also gives the noon correction of corresponding altitudes of the Sun."""

import math
from collections.abc import Mapping

from starpair.methods.common.almucantar_sheets import Passage, allow_for_squares, passages_of, write_passages
from starpair.methods.common.sheet import Section
from starpair.methods.common.triangle import mean
from starpair.methods.common.worksheet import Worksheet, seconds
from starpair.units.constants import TURN
from starpair.units.cyclic import wrap
from starpair.units.formatting import format_angle, format_direction, format_hours


def write_sheet(work: Worksheet) -> None:
    found = []
    for number, group in enumerate(work.draft.groups, 1):
        west, east = sorted(passages_of(work, group[:2]), key=lambda each: work.draft.view(each.sight).east)
        found.append(_write_pair(work, f"Pair {number}" if work.draft.groups[1:] else "The pair", east, west))
    work.give_time(work.section("Result"), mean(found), "mean of the pairs" if found[1:] else "")


def write_mean_hour_angle(section: Section, latitude: float, dec: float, half_dec: float, half_hours: float) -> float:
    """t̄, the mean of the hour angles at which two bodies stand equally high.

    `dec` is their mean declination, `half_dec` is ½(δe − δw) and `half_hours` is λ = ½(tw − te).
    """
    m = math.atan(math.tan(dec) * math.tan(half_dec) / math.tan(half_hours))
    excess = math.asin(math.tan(latitude) * math.tan(half_dec) * math.cos(m) / math.sin(half_hours))
    section.add("δ", "½(δe + δw)", format_angle(dec))
    section.add("Δδ", "½(δe − δw)", format_angle(half_dec))
    section.add("λ", "½(tw − te)", format_hours(half_hours))
    section.add("m", "tan m = tan δ tan Δδ cot λ", seconds(m, 2))
    section.add("m − t̄", "sin(m − t̄) = tan φ tan Δδ cos m / sin λ", seconds(excess, 2))
    section.add("t̄", "", seconds(m - excess, 2))
    return m - excess


def write_sum(section: Section, mean_hours: float, corrections: Mapping[str, tuple[float, str]]) -> float:
    """The correction of the hour angles: t̄ and the terms, each given with its formula."""
    for label, (value, formula) in corrections.items():
        if value:
            section.add(label, formula, seconds(value))
    total = wrap(mean_hours + sum(value for value, _ in corrections.values()))
    section.add("Sum", "", seconds(total, 2))
    return total


def _write_pair(work: Worksheet, name: str, east: Passage, west: Passage) -> float:
    stars = write_passages(work, f"{name}: east and west", (east, west))
    half_hours = (west.hour_angle - east.hour_angle) % TURN / 2
    by_clock = east.hour_angle + half_hours
    section = work.section(f"{name}: time")
    mean_hours = write_mean_hour_angle(
        section, work.latitude, (east.dec + west.dec) / 2, (east.dec - west.dec) / 2, half_hours
    )
    for each in (east, west):
        each.locate(work.latitude, mean_hours - by_clock)
    stars.add("Azimuth A", "", *(format_direction(each.azimuth, 0) for each in (east, west)))
    spread = math.sin(east.azimuth) - math.sin(west.azimuth)
    allow_for_squares(work, east, west, spread)
    rate, per_rate = math.cos(work.latitude) * spread, "/ (cos φ (sin Ae − sin Aw))"
    corrections = {
        "By the clock": (-wrap(by_clock), "½(αe + αw) − ½(θe + θw)"),
        "Level": ((east.tilt - west.tilt) / rate, f"(ne − nw) p₀ {per_rate}"),
        "For the mean times": ((east.curvature - west.curvature) / rate, "zero in a symmetric pair"),
        "Wires, limb and contact": ((east.off_the_wire - west.off_the_wire) / rate, f"Δh {per_rate}"),
        "Diurnal aberration": ((east.aberration - west.aberration) / rate, "0.021 s cos z"),
    }
    return write_sum(section, mean_hours, corrections)
