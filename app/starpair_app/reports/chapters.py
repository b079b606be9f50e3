"""The order of a report: first the page that is signed, then all that it rests on."""

import datetime as dt
import hashlib
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from starpair.book.document import Document, read_document
from starpair.errors import InputError
from starpair.reduction.campaign import Campaign, book_names, combine_books
from starpair.reduction.geodetic import grid_name
from starpair.reduction.quantities import LABELS, difference
from starpair.reduction.results import Estimate, Reduction
from starpair.sky.epochs import date_at
from starpair.units.formatting import format_angle
from starpair.version import __version__
from starpair_app.plots.campaign import draw_series
from starpair_app.reports import book_tables
from starpair_app.reports.blocks import Block, Facts, Heading, Paragraph, Report, Signatures, Table
from starpair_app.reports.campaign_tables import nights_table, scatter_facts
from starpair_app.reports.result_tables import method_title, results_table, sets_table
from starpair_app.reports.set_pages import picture, set_pages

_MOST_PLOTTED_SETS = 60
_REFERENCES = {"pole": "Pole", "places": "Places", "ut1": "UT1 − UTC", "polar_motion": "Polar motion"}
_LETTERHEAD = Paragraph("GEODETIC ASTRONOMY  ·  REPORT OF THE REDUCTION", "muted")
_MODELS = (
    "IAU 2006/2000A precession-nutation, space motion, parallax, light deflection, annual and diurnal aberration "
    "and refraction, all by ERFA; weighted least squares on exact geometry"
)


def compose(reductions: Sequence[Reduction], campaign: Campaign | None) -> Report:
    all_plots = sum(len(each.sets) for each in reductions) <= _MOST_PLOTTED_SETS
    station = _joined(each.book.site.get("name", "") for each in reductions)
    dates = sorted(str(date) for each in reductions if (date := each.book.heading.get("date")))
    when = " to ".join(dict.fromkeys(dates[:1] + dates[-1:]))
    if len(reductions) == 1:
        title = reductions[0].book.heading.get("title") or "Astronomical determination"
        blocks = [
            _LETTERHEAD,
            Heading(title, 1),
            *_night(reductions[0], signed=True),
            *_details(reductions[0], all_plots),
        ]
    else:
        title = f"Campaign of {len(reductions)} field books"
        blocks = [_LETTERHEAD, Heading(title, 1), *_campaign(campaign or combine_books(reductions), station, when)]
        for name, each in zip(book_names(reductions), reductions, strict=True):
            heading = Heading(each.book.heading.get("title") or name, 1, new_page=True)
            blocks += [heading, *_night(each, signed=False), *_details(each, all_plots)]
    footer = "  ·  ".join(filter(None, (station, when, f"Starpair {__version__}")))
    return Report(title, footer, blocks)


def _joined(texts: Iterable[str]) -> str:
    return "; ".join(dict.fromkeys(filter(None, texts)))


def _night(reduction: Reduction, *, signed: bool) -> Iterator[Block]:
    book, document = reduction.book, reduction.book.document
    yield from _practice([reduction])
    yield Facts(
        {
            "Station": book.site.get("name", ""),
            "Position given": _position_given(reduction),
            "Method": _joined(method_title(each.method) for each in reduction.sets if each.results),
            "Date": str(book.heading.get("date", "")),
            "Observer": book.heading.get("observer", ""),
            "Instrument": str(document.get(("instrument", "name"), "")),
            "Field book": _file_of(document),
            "Note": book.heading.get("note", ""),
        }
    )
    yield from _result(reduction.night, reduction.marks, _clock_epoch(reduction))
    yield from _to_the_grid(reduction.night, book.site)
    if len(reduction.sets) > 1:
        yield Heading("The sets")
        yield sets_table(reduction)
    findings = [
        *book.errors,
        *reduction.warnings,
        *(found for each in reduction.sets for found in (*each.errors, *each.warnings)),
    ]
    yield from _warnings(list(dict.fromkeys(map(str, findings))))
    yield Heading("Excluded and amended")
    left_out = book_tables.exclusions(reduction)
    yield Table(("Where", "What", "Why"), left_out) if left_out else Paragraph("Nothing was excluded or amended.")
    yield from _basis([reduction], models=signed)
    if signed:
        yield Signatures()


def _file_of(document: Document) -> str:
    """The file's name, and its checksum if the file is what was reduced."""
    if document.path is None:
        return "not saved"
    try:
        if read_document(document.path).data == document.data:
            return f"{document.path.name} (SHA-256 {hashlib.sha256(document.path.read_bytes()).hexdigest()[:16]}…)"
    except (InputError, OSError):
        pass
    return f"{document.path.name}, with changes that are not saved"


def _details(reduction: Reduction, all_plots: bool) -> Iterator[Block]:
    document = reduction.book.document
    yield Heading("Site, clock and instrument, as written", 2, new_page=True)
    yield Facts(
        {"Site": book_tables.in_a_line(book_tables.entries(document, "site", ("site",)))}
        | book_tables.settings(document)
    )
    if not all_plots:
        yield Paragraph(
            f"With more than {_MOST_PLOTTED_SETS} sets, only those that have a warning are plotted.", "muted"
        )
    for each in reduction.sets:
        yield from set_pages(document, each, plots=all_plots or bool(each.warnings))


def _campaign(campaign: Campaign, station: str, when: str) -> Iterator[Block]:
    reductions, names = campaign.reductions, book_names(campaign.reductions)
    yield from _practice(reductions)
    yield Facts(
        {
            "Station": station,
            "Dates": when,
            "Observers": _joined(each.book.heading.get("observer", "") for each in reductions),
            "Instrument": _joined(str(each.book.document.get(("instrument", "name"), "")) for each in reductions),
            "Field books": _joined(names),
        }
    )
    yield from _result(campaign.night, campaign.marks, "the nights' mean reading")
    yield from _to_the_grid(campaign.night, reductions[0].book.site)
    warnings = [str(each) for each in campaign.warnings]
    for name, each in zip(names, reductions, strict=True):
        found = {*each.book.errors, *each.warnings, *(one for own in each.sets for one in (*own.errors, *own.warnings))}
        counts = {"warnings": len(found), "exclusions or amendments": len(book_tables.exclusions(each))}
        if listed := ", ".join(f"{what}: {count}" for what, count in counts.items() if count):
            warnings.append(f"{name} has its own, on its first page ({listed})")
    yield from _warnings(warnings)
    yield from _basis(reductions, models=True)
    yield Signatures()
    for order, (quantity, series) in enumerate(campaign.series.items()):
        yield Heading(f"{LABELS[quantity]} through the nights", 2, new_page=not order)
        yield nights_table(quantity, series)
        yield Facts(scatter_facts(campaign, quantity))
        yield picture(
            partial(draw_series, quantity=quantity, series=series), 2.3, "Each night's distance from the result"
        )


def _practice(reductions: Sequence[Reduction]) -> Iterator[Block]:
    if any(each.book.heading.get("practice") for each in reductions):
        yield Paragraph("PRACTICE: these readings are not from the sky.", "error")


def _result(results: Mapping[str, Estimate], marks: Mapping[str, Estimate], clock_epoch: str) -> Iterator[Block]:
    yield Heading("Result", 2)
    if not results:
        yield Paragraph("There is no result.", "error")
        return
    yield results_table(results, marks)
    meanings = {
        "Latitude and longitude are astronomical: those of the plumb line.": {"latitude_deg", "longitude_deg"},
        "Azimuths run from north through east.": {"azimuth_deg", "axis_azimuth_deg"},
        "The date and the clock are taken as written: the readings hardly check them.": {"azimuth_deg"},
        f"The clock correction is added to a reading, and holds at {clock_epoch}.": {"clock_s"},
        "ξ and η are astronomical less geodetic, η times cos φ.": {"xi_arcsec", "eta_arcsec"},
    }
    sentences = [text for text, quantities in meanings.items() if quantities & results.keys()]
    sentences.append("Each error is one standard deviation.")
    if any(each.systematic for each in results.values()):
        sentences.append("The systematic one (clock, UT1, observers, an unknown deflection) does not average down.")
    yield Paragraph(" ".join(sentences), "muted")


def _position_given(reduction: Reduction) -> str:
    def written(kind: str, prefix: str) -> str:
        values = [reduction.book.document.get(("site", prefix + key)) for key in ("latitude", "longitude")]
        return "" if None in values else f"{values[0]}, {values[1]} ({kind})"

    return _joined([written("astronomical, or a start", ""), written("geodetic", "geodetic_")])


def _to_the_grid(results: Mapping[str, Estimate], site: Mapping[str, Any]) -> Iterator[Block]:
    """The steps from the astronomical azimuth, so that the others can be checked."""

    def step(to: str, start: str) -> str:
        if to not in results:
            return ""
        change = math.radians(difference(to, results[to].value, results[start].value))
        return "+" * (change >= 0) + format_angle(change, 1)

    laplace, grid = step("laplace_azimuth_deg", "azimuth_deg"), step("grid_azimuth_deg", "laplace_azimuth_deg")
    if laplace:
        yield Facts(
            {
                "To the geodetic": f"{laplace} = −(Λ − λ) sin φ, Laplace's correction",
                "To the grid": grid and f"{grid}, by the meridians' convergence in {grid_name(site['epsg'])}",
            }
        )


def _clock_epoch(reduction: Reduction) -> str:
    contents = [each.content for each in reduction.sets if "clock_s" in each.results and each.content]
    epochs = {each.clock_epoch for each in contents}
    if len(epochs) == 1 and (epoch := epochs.pop()) is not None:
        return f"the reading {contents[0].clock.dial.text(epoch, 0, dated=True)}"
    counts = [one.count for each in contents for sight in each.used for one in sight.timed if one.count is not None]
    return (
        f"the mean reading, {contents[0].clock.dial.text(sum(counts) / len(counts), 0, dated=True)}" if counts else ""
    )


def _warnings(texts: Sequence[str]) -> Iterator[Block]:
    yield Heading("Warnings")
    yield from [Paragraph(f"• {text}", "warning") for text in texts] or [Paragraph("None.")]


def _basis(reductions: Sequence[Reduction], *, models: bool) -> Iterator[Block]:
    yield Heading("What the result refers to and rests on")
    facts = {label: _joined(each.references.get(key, "") for each in reductions) for key, label in _REFERENCES.items()}
    tables = [own.content.clock.dial.earth.table for each in reductions for own in each.sets if own.content]
    if any("IERS" in facts[_REFERENCES[key]] for key in ("ut1", "polar_motion")):
        facts["IERS table"] = _joined(f"{each.title}, measured to {date_at(each.last_measured_s)}" for each in tables)
    if models:
        facts["Models"] = _MODELS
        facts["Program"] = f"Starpair {__version__}, run on {dt.datetime.now(dt.UTC):%Y-%m-%d at %H:%M} UTC"
    yield Facts(facts)
