"""The pages of one set: its result, readings, corrections, residuals and sheet."""

from collections.abc import Iterator
from functools import partial

from starpair.book.document import Document
from starpair.book.model import ObservationSet
from starpair.methods import METHODS
from starpair.methods.common.measured import dip
from starpair.reduction.corrections import Corrections, corrections_of
from starpair.reduction.quantities import LABELS
from starpair.reduction.results import SetResult
from starpair.sky.iers_update import describe_moment
from starpair.units.constants import ARCMIN, ARCSEC, TIME_SECOND
from starpair.units.formatting import format_angle, format_direction, format_hours, format_signed
from starpair_app.plots.position_lines import draw_position_lines, has_position_lines
from starpair_app.plots.residuals import draw_residuals
from starpair_app.plots.style import Drawing
from starpair_app.reports import book_tables
from starpair_app.reports.blocks import Block, Facts, Heading, Paragraph, Picture, Table
from starpair_app.reports.pages import png_uri
from starpair_app.reports.result_tables import method_title, results_table, why_no_result
from starpair_app.reports.sheet_tables import sheet_blocks

PLOT_WIDTH_INCHES = 6.8


def picture(drawing: Drawing, height_inches: float, description: str) -> Picture:
    size = (PLOT_WIDTH_INCHES, height_inches)
    return Picture(png_uri(drawing, size), size, description)


def set_pages(document: Document, result: SetResult, *, plots: bool) -> Iterator[Block]:
    where = ("set", result.index)
    state = "" if result.results else f" ({why_no_result(result)})"
    yield Heading(f"Set {result.index + 1}: {method_title(result.method)}{state}", 2)
    if result.method in METHODS:
        yield Paragraph(f"{METHODS[result.method].summary}.", "muted")
    if result.results:
        yield results_table(result.results, result.marks, result.classical)
    yield from (Paragraph(str(each), "error") for each in result.errors)
    yield from (Paragraph(str(each), "warning") for each in result.warnings)
    yield from (Paragraph(each, "muted") for each in (*result.notes, *_precision(result)))
    own = book_tables.entries(document, "set", where, ("method", "exclude")) | book_tables.settings(document, where)
    yield Facts(own)
    yield Heading("Readings, as written")
    yield book_tables.readings_table(document, result)
    if not result.results or result.content is None:
        return
    yield Heading("Places and corrections")
    corrections = corrections_of(result)
    yield _corrections_table(corrections)
    yield Facts(_constants(result, result.content, corrections))
    if plots:
        yield Heading("Residuals")
        yield picture(partial(draw_residuals, result=result), 2.3, "The residuals in the order of the book")
        if has_position_lines(result):
            yield Heading("Position lines")
            yield picture(partial(draw_position_lines, result=result), 3.3, "Position lines and the error ellipse")
    if result.sheet:
        yield Heading("Computation sheet: the textbook's route")
        yield from (block for section in result.sheet for block in sheet_blocks(section))


def _precision(result: SetResult) -> Iterator[str]:
    if result.correlations:
        pairs = (
            f"{' and '.join(LABELS.get(name, name).lower() for name in pair)} {format_signed(value)}"
            for pair, value in result.correlations.items()
        )
        yield f"Correlations: {'; '.join(pairs)}."
    if ellipse := result.ellipse:
        yield (
            f"Standard error ellipse: {ellipse.major_arcsec:.2f}″ by {ellipse.minor_arcsec:.2f}″, "
            f"the major axis in azimuth {ellipse.azimuth_deg:.0f}°."
        )


def _small(angle: float | None) -> str:
    return "" if angle is None else format_signed(angle / ARCSEC, 2, "″")


def _corrections_table(corrections: list[Corrections]) -> Table:
    records = [
        {
            "Sight": f"{each.sight.index + 1}. {each.sight.name}",
            "Apparent α": format_hours(each.ra, 3),
            "Apparent δ": format_angle(each.dec),
            "Azimuth": format_direction(round(each.azimuth / ARCMIN) * ARCMIN, 0)[:-3],
            "z": format_angle(round(each.zenith_distance / ARCMIN) * ARCMIN, 0)[:-3],
            "Clock": "" if each.clock_s is None else format_signed(each.clock_s, 3, " s"),
            "Tilt": _small(each.sight.tilt),
            "Refraction": _small(each.refraction),
            "Radius": _small(each.semidiameter),
        }
        for each in corrections
    ]
    return Table.of_records(records[0] if records else (), records, {"Sight"})


def _constants(result: SetResult, content: ObservationSet, corrections: list[Corrections]) -> dict[str, str]:
    """What holds for the whole set, with the values that were really used."""
    instrument, weather = content.instrument, content.weather
    constants = {
        "collimation": _small(instrument.collimation or None) * ("collimation_arcsec" not in result.results),
        "index": _small(instrument.index or None) * ("index_arcsec" not in result.results and not content.corrected),
        "contact": format_signed(instrument.contact / TIME_SECOND, 3, " s") * bool(instrument.contact),
        "κ₀": format_signed(instrument.pivot / TIME_SECOND, 3, " s") * bool(instrument.pivot),
        "dip of the horizon": _small(dip(content) or None),
    }
    air = f"{weather.temperature_c:.1f} °C, {weather.pressure_hpa:.1f} hPa, {weather.humidity_percent:.0f} %"
    refracted = any(each.refraction is not None for each in corrections)
    site = content.site
    known = [
        f"{name} {format_angle(angle, sides=sides)}"
        for name, angle, sides in (("latitude", site.latitude, "NS"), ("longitude", site.longitude, "EW"))
        if f"{name}_deg" not in result.results
    ]
    return {
        "Taken as known": ", ".join(known),
        "Constants": ", ".join(f"{name} {text}" for name, text in constants.items() if text),
        "Air": (air + " (standard values where the book has none)" * weather.assumed) * refracted,
        "Earth orientation": describe_moment(
            content.clock.dial.earth, result.ut1_s or 0.0, ut1=content.clock.dial.keeps == "utc"
        ),
    }
