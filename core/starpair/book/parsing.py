"""From the document as typed to frozen sets. One bad cell spoils one set."""

import functools
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from starpair.book.document import Document
from starpair.book.findings import BookError, Finding
from starpair.book.identity import Same
from starpair.book.keys import SETTINGS
from starpair.book.model import Book, ObservationSet, ParsedSet
from starpair.book.settings import make_clock, make_dial, make_instrument, make_weather, merged_clock, query_weather
from starpair.book.sights import SightReader
from starpair.book.tables import Remarks, Values, read_table
from starpair.book.timeline import Moment, Timeline
from starpair.errors import InputError
from starpair.sky.catalogue import Catalogue, shipped_catalogue
from starpair.sky.clocks import Clock
from starpair.sky.horizon import Site
from starpair.sky.iers import EarthTable, current_table

_SET_OPTIONS = (
    "solve",
    "mark",
    "axis_azimuth",
    "mark_azimuth",
    "pointing",
    "by",
    "corrected",
    "horizon",
    "eye_height_m",
)


@dataclass(frozen=True, eq=False)
class _Head:
    """All of a book that is outside its sets."""

    heading: Values
    site: Values
    settings: dict[str, Values]
    remarks: Remarks


@dataclass(frozen=True)
class _Progress:
    """How far the readings have come: the book's first, the first since a `date`, and the latest."""

    first: Moment | None = None
    first_of_night: Moment | None = None
    last: Moment | None = None


def parse_book(
    document: Document,
    *,
    catalogue: Catalogue | None = None,
    catalogue_places: bool = False,
    on_set: Callable[[int, int], object] | None = None,
) -> Book:
    """The book's sets, with every fault and doubt addressed to its place. This never raises for what a book holds."""
    head = _read_head(tuple((key, Same(value)) for key, value in document.data.items() if key != "set"))
    errors = list(head.remarks.errors)
    if not isinstance(document.get(("set",), []), list):
        errors.append(Finding("each set begins with [[set]], in double brackets", ("set",)))
    try:
        catalogue = catalogue or _catalogue_of(document, head)
    except InputError as error:
        catalogue = shipped_catalogue()
        errors.append(Finding(str(error), ("star_list",)))
    sets, progress, table = [], _Progress(), current_table()
    for index, raw in enumerate(document.tables("set")):
        parsed, progress = _read_set(Same(raw), index, head, progress, catalogue, catalogue_places, table)
        sets.append(replace(parsed, errors=(*errors, *parsed.errors)) if errors else parsed)
        if on_set:
            on_set(len(sets), len(document.tables("set")))
    warnings = tuple(head.remarks.warnings)
    return Book(document, catalogue, tuple(sets), head.heading, head.site, tuple(errors), warnings, catalogue_places)


def _catalogue_of(document: Document, head: _Head) -> Catalogue:
    if not (name := head.heading.get("star_list")):
        return shipped_catalogue()
    from starpair.book.exchange.star_files import read_star_list  # it needs astropy, which is slow to import

    return read_star_list(document.path.parent / name if document.path else Path(name))


@functools.lru_cache(maxsize=64)
def _read_head(items: tuple[tuple[str, Same], ...]) -> _Head:
    data, remarks = {key: same.value for key, same in items}, Remarks()
    heading = read_table("book", data, (), remarks)
    site = read_table("site", data.get("site"), ("site",), remarks)
    settings = {kind: read_table(kind, data.get(kind), (kind,), remarks) for kind in SETTINGS}
    for key in ("latitude", "longitude"):
        if key not in site.where and f"geodetic_{key}" in site:
            site[key] = site[f"geodetic_{key}"]
        elif key not in site.where:
            remarks.error(
                "is missing; where it is the unknown, the geodetic one or any good to a degree will do", ("site", key)
            )
    query_weather(settings["weather"], site.get("height_m", 0.0), remarks)
    return _Head(heading, site, settings, remarks)


@functools.lru_cache(maxsize=4096)
def _read_set(
    same: Same,
    index: int,
    head: _Head,
    progress: _Progress,
    catalogue: Catalogue,
    catalogue_places: bool,
    _: EarthTable,
) -> tuple[ParsedSet, _Progress]:
    where, remarks = ("set", index), Remarks()
    values = read_table("set", same.value, where, remarks)
    table = same.value if isinstance(same.value, dict) else {}
    own = {kind: read_table(kind, table.get(kind), (*where, kind), remarks) for kind in SETTINGS}
    settings = {kind: head.settings[kind].overridden_by(own[kind]) for kind in SETTINGS}
    settings["clock"] = merged_clock(head.settings["clock"], own["clock"])
    site = Site(*(head.site.get(key, 0.0) for key in ("latitude", "longitude", "height_m")))
    query_weather(own["weather"], site.height_m, remarks)
    if "method" not in values.where:
        remarks.error("is missing", (*where, "method"))

    date = values.get("date", head.heading.get("date"))
    if "date" in values:
        progress = _Progress(progress.first)
    timeline = Timeline(make_dial(settings["clock"], settings["earth"], site.longitude), date, progress.last)
    instrument = make_instrument(settings["instrument"])
    reader = SightReader(instrument, timeline, catalogue, catalogue_places)
    raw_sights = table.get("sight", [])
    if not isinstance(raw_sights, list):
        remarks.error("each sight begins with [[set.sight]], in double brackets", (*where, "sight"))
        raw_sights = []
    sights = tuple(reader.read(raw, (*where, "sight", number), remarks) for number, raw in enumerate(raw_sights))

    if timeline.first is not None and timeline.last is not None:
        first = Moment(timeline.dial, timeline.first)
        progress = _Progress(
            progress.first or first, progress.first_of_night or first, Moment(timeline.dial, timeline.last)
        )
        if "keeps" not in settings["clock"].where:
            remarks.error(
                "is missing: say whether the clock keeps utc, local-mean or sidereal time", ("clock", "keeps")
            )
    clock, epoch = _clock_of(settings["clock"], own["clock"], timeline, progress, remarks)
    weather = make_weather(settings["weather"], site.height_m)
    method = values.get("method", "")
    options = {key: values[key] for key in _SET_OPTIONS if key in values}
    content = ObservationSet(index, method, site, clock, weather, instrument, sights, date, epoch, **options)
    excluded = values.get("exclude", False)
    return ParsedSet(index, method, content, excluded, tuple(remarks.errors), tuple(remarks.warnings)), progress


def _clock_of(
    values: Values, own: Values, timeline: Timeline, progress: _Progress, remarks: Remarks
) -> tuple[Clock, float | None]:
    dial = timeline.dial
    if dial.earth.dut1_s is not None and (night := progress.first_of_night) and dial.keeps == "utc":
        # The book's UT1 − UTC is that of the night's beginning, also after a leap second.
        steps_s = dial.earth.steps_s(dial.earth.utc_s(night.count_on(dial))[0])
        dial = replace(dial, earth=replace(dial.earth, dut1_steps_s=steps_s))
    if timeline.first is None or progress.first is None:
        return Clock(dial, values.get("correction_s", 0.0), sigma_s=values.get("sigma_s")), None
    governs_this_set_alone = own.keys() & {"at", "comparisons"}
    try:
        return make_clock(
            values, dial, timeline.first if governs_this_set_alone else progress.first.count_on(timeline.dial)
        )
    except BookError as error:
        remarks.errors.append(error.finding)
        return Clock(dial), None
