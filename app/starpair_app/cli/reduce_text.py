"""Results as text for a terminal."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence

from starpair.methods import METHODS
from starpair.methods.common.sheet import Section
from starpair.reduction.campaign import Campaign, book_names
from starpair.reduction.quantities import LABELS, decimals, format_error, format_estimate, format_value
from starpair.reduction.results import Estimate, Reduction, SetResult
from starpair.units.formatting import format_signed

_WIDTH = 110


def describe(reductions: Sequence[Reduction], campaign: Campaign | None, *, sheets: bool) -> str:
    named = zip(book_names(reductions), reductions, strict=True)
    lines = [line for name, each in named for line in _book(name, each, sheets)]
    return "\n".join([*lines, *(_campaign(campaign) if campaign else ())]).rstrip()


def _remarks(kind: str, remarks: Iterable[object], indent: str = "  ") -> Iterator[str]:
    for each in remarks:
        first = f"{indent}{kind}: "
        yield from textwrap.wrap(str(each), _WIDTH, initial_indent=first, subsequent_indent=" " * len(first))


def _results(
    results: Mapping[str, Estimate], marks: Mapping[str, Estimate], classical: Mapping[str, float] | None = None
) -> Iterator[str]:
    for quantity, estimate in results.items():
        line = f"  {LABELS[quantity]:<27}{format_estimate(quantity, estimate)}"
        if classical and quantity in classical:
            textbook = format_value(quantity, classical[quantity], decimals(quantity, estimate.sigma))
            line += f"   (textbook route: {textbook})"
        yield line
    if len(marks) > 1:
        yield from (f"    of {name:<21} {format_estimate('azimuth_deg', each)}" for name, each in marks.items())


def _book(name: str, reduction: Reduction, sheets: bool) -> Iterator[str]:
    heading = reduction.book.heading
    about = [heading.get("title"), reduction.book.site.get("name"), heading.get("date")]
    yield f"{name}: {', '.join(str(each) for each in about if each)}".removesuffix(": ")
    for each in reduction.sets:
        yield from _set(each, sheets)
    with_results = [each for each in reduction.sets if each.results]
    if len(with_results) > 1 or any(reduction.night.keys() - each.results.keys() for each in with_results):
        yield from ("", "The night", *_results(reduction.night, reduction.marks))
    yield ""
    yield from _remarks("Warning", reduction.warnings, "")
    if references := reduction.references.get("pole"):
        yield f"Pole: {references}. UT1: {reduction.references['ut1']}. Errors are one standard error."
    yield ""


def _set(result: SetResult, sheets: bool) -> Iterator[str]:
    title = METHODS[result.method].title if result.method in METHODS else result.method
    names = list(dict.fromkeys(sight.name for sight in result.content.used)) if result.content else []
    bodies = f" ({', '.join(names[:4])}{', …' * (len(names) > 4)})" if names else ""
    state = ": excluded" if result.excluded else ": faulty" if result.errors else ""
    yield from ("", f"Set {result.index + 1}, {title}{bodies}{state}")
    yield from _results(result.results, result.marks, result.classical)
    yield from _remarks("Warning", result.warnings)
    if sheets:
        yield from _remarks("Note", result.notes)
        yield from (line for section in result.sheet for line in _section(section))


def _section(section: Section) -> Iterator[str]:
    rows = [("", *section.columns, "")] if section.columns else []
    count = max((len(line.values) for line in section.lines), default=0)
    rows += [(each.label, *each.values, *[""] * (count - len(each.values)), each.formula) for each in section.lines]
    widths = (
        [max(len(row[column]) for row in rows if column < len(row) - 1) for column in range(count + 1)] if rows else []
    )
    yield from ("", f"  {section.title}")
    for label, *values, formula in rows:
        cells = (value.rjust(width) for value, width in zip(values, widths[1:], strict=False))
        yield f"    {label.ljust(widths[0])}  {'  '.join(cells)}   {formula}".rstrip()


def _campaign(campaign: Campaign) -> Iterator[str]:
    yield f"The campaign of {len(campaign.reductions)} books"
    yield from _results(campaign.night, campaign.marks)
    for quantity, series in campaign.series.items():
        places = decimals(quantity, series.within)
        if series.between is not None:
            between, within = (format_error(quantity, each, places) for each in (series.between, series.within))
            yield f"  {LABELS[quantity]}: the nights scatter by {between}, against {within} within them"
        for observer, offset in series.offsets.items():
            value = format_signed(offset.value * (3600 if quantity.endswith("_deg") else 1), places)
            yield f"  {LABELS[quantity]}, offset of {observer}: {value} {format_error(quantity, offset.sigma, places)}"
    for observer, late in campaign.personal_equations_s.items():
        yield f"  {observer} marks {format_estimate('personal_equation_s', late)} later than the observers' mean"
    yield from _remarks("Warning", campaign.warnings)
