"""Scattered altitudes as Jordan adjusts them."""

from starpair.methods.common.measured import book_index
from starpair.methods.common.measured_sheets import corrected_altitudes, write_corrections
from starpair.methods.common.position_lines import write_position_lines
from starpair.methods.common.worksheet import Worksheet


def write_sheet(work: Worksheet) -> None:
    altitudes = corrected_altitudes(work)
    write_corrections(work, altitudes)
    constant = "added to the index correction" if "index" in work.solve else ""
    x = write_position_lines(work, [each.line(work) for each in altitudes], constant)
    work.give_constant(work.sections[-1], "index", "Index correction", book_index(work.content) + x, "the book's + x")
