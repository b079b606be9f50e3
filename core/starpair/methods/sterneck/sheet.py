"""Sterneck's method: each zenith distance reduced to the meridian, and the mean of the two sides."""

import math

from starpair.methods.common.measured import book_index
from starpair.methods.common.measured_sheets import corrected_altitudes, write_corrections
from starpair.methods.common.position_lines import Altitude
from starpair.methods.common.triangle import altitude_of, mean, upper_culmination
from starpair.methods.common.worksheet import Worksheet, arcsec
from starpair.units.formatting import format_angle, format_hours


class _InMeridian:
    """One zenith distance, reduced with an approximate latitude."""

    def __init__(self, line: Altitude, latitude: float) -> None:
        places = [upper_culmination(*place) for place in line.places]
        self.line, self.dec, self.hour_angle = line, mean([p[0] for p in places]), mean([p[1] for p in places])
        self.side = math.copysign(1.0, latitude - self.dec)  # +1 south of the zenith
        off_meridian = mean([math.pi / 2 - altitude_of(latitude, *place) for place in places])
        self.reduction = off_meridian - abs(latitude - self.dec)
        self.z = math.pi / 2 - line.altitude - self.reduction
        self.latitude = self.dec + self.side * self.z
        self.by_index = -self.side * line.factor


def _solve(stars: list[_InMeridian], with_index: bool) -> tuple[float, float, list[float]]:
    """The latitude, the index beyond the book's, and the means of the readings that the index raises and lowers."""
    if not with_index:
        return mean([each.latitude for each in stars]), 0.0, []
    raised, lowered = (mean([each.latitude for each in stars if each.by_index * sign > 0]) for sign in (1, -1))
    return (raised + lowered) / 2, (lowered - raised) / 2 / abs(stars[0].by_index), [raised, lowered]


def write_sheet(work: Worksheet) -> None:
    altitudes = corrected_altitudes(work)
    write_corrections(work, altitudes)
    lines, latitude = [each.line(work) for each in altitudes], work.latitude
    for _ in range(6):
        stars = [_InMeridian(line, latitude) for line in lines]
        found, index, means = _solve(stars, "index" in work.solve)
        latitude = found if "latitude" in work.solve else latitude
    if "latitude" not in work.solve:
        index = mean([(latitude - each.latitude) / each.by_index for each in stars])
    section = work.section("Reduction to the meridian", "Hour angle t", "δ", "z(t) − z₀", "z₀", "φ = δ ± z₀")
    for each in stars:
        place = format_hours(each.hour_angle, 1), format_angle(each.dec)
        results = format_angle(each.z), format_angle(each.latitude, sides="NS")
        section.add(each.line.label, "south" if each.side > 0 else "north", *place, arcsec(each.reduction), *results)
    section = work.section("Result")
    for label, value in zip(("φ₁, which the index raises", "φ₂, which it lowers"), means, strict=False):
        section.add(label, "mean", format_angle(value, sides="NS"))
    work.give_latitude(section, latitude, "½(φ₁ + φ₂)" if means else "mean")
    work.give_constant(section, "index", "Index correction", book_index(work.content) + index, "book's + ½(φ₂ − φ₁)")
