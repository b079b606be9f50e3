"""Equal altitudes by position lines, with the almucantar's altitude as a third unknown."""

from starpair.methods.common.almucantar_sheets import passages_of
from starpair.methods.common.position_lines import Altitude, write_position_lines
from starpair.methods.common.triangle import mean
from starpair.methods.common.worksheet import Worksheet, arcsec
from starpair.units.constants import ARCSEC
from starpair.units.formatting import format_angle, format_hours


def write_sheet(work: Worksheet) -> None:
    passages = passages_of(work, work.draft.groups[0])
    for each in passages:
        each.locate(work.latitude, work.rough_hour_correction)
    assumed = round(mean([each.altitude - each.lift for each in passages]) / (10 * ARCSEC)) * 10 * ARCSEC
    columns = "Mean reading U", "Hour angle t", "δ", "Level", "Mean time", "Wires", "Aberration", "h"
    section = work.section(f"The passages, at an assumed true altitude of {format_angle(assumed, 0)}", *columns)
    lines = []
    for each in passages:
        place = work.clock_text(each.count), format_hours(each.hour_angle), format_angle(each.dec)
        corrections = map(arcsec, (each.tilt, each.curvature, each.off_the_wire, each.aberration))
        section.add(each.sight.name, "", *place, *corrections, format_angle(assumed + each.lift))
        lines.append(Altitude(each.sight.name, assumed + each.lift, ((each.dec, each.hour_angle),), 1.0))
    x = write_position_lines(work, lines, "added to the assumed altitude")
    work.sections[-1].add("True altitude of the almucantar", "", format_angle(assumed + x))
