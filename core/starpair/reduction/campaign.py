"""Several nights of one station combined: their scatter against their own errors, the observers, the clock's rate."""

import datetime as dt
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import erfa
import numpy as np

from starpair.adjust.least_squares import chi_square_limit
from starpair.book.findings import Finding
from starpair.reduction.combining import clock_line, in_range, shared_places, weighted_mean
from starpair.reduction.geodetic import add_geodetic
from starpair.reduction.night import SHORTEST_SPAN_FOR_A_RATE_S, Night, correction_at_middle
from starpair.reduction.quantities import LABELS, difference, format_error
from starpair.reduction.results import COLUMNS, Estimate, Reduction, estimates_json, rows_of
from starpair.sky.epochs import date_at
from starpair.units.constants import DEGREE, TIME_SECOND

_ONE_STATION = 2.5 * DEGREE  # two starting values may each be a degree off
_FARTHEST_NIGHTS_DEG = 1 / 60


@dataclass(frozen=True)
class NightValue:
    """One book's result. `residual` is its distance from the campaign's, in the quantity's unit."""

    book: str
    date: dt.date
    observer: str
    estimate: Estimate
    residual: float = 0.0


@dataclass(frozen=True)
class Series:
    """One quantity through the nights, in its own unit.

    `within` is the root mean square of the nights' own errors, and `between` the scatter that they show, the
    observers' offsets apart. `offsets` are from the observers' mean: what all of them share cannot be seen.
    """

    nights: tuple[NightValue, ...]
    result: Estimate
    within: float
    between: float | None = None
    offsets: Mapping[str, Estimate] = field(default_factory=dict)

    def to_json(self) -> dict[str, Any]:
        nights = [
            {"book": each.book, "date": str(each.date), "observer": each.observer, **each.estimate.to_json()}
            for each in self.nights
        ]
        return {
            "nights": nights,
            "within": self.within,
            "between": self.between,
            "offsets": estimates_json(self.offsets),
        }


@dataclass(frozen=True)
class Campaign:
    """Several books. `night` holds their combined results, as it does for one book."""

    reductions: tuple[Reduction, ...]
    night: Mapping[str, Estimate] = field(default_factory=dict)
    marks: Mapping[str, Estimate] = field(default_factory=dict)
    series: Mapping[str, Series] = field(default_factory=dict)
    warnings: tuple[Finding, ...] = ()

    @property
    def personal_equations_s(self) -> dict[str, Estimate]:
        """How much later than the observers' mean each one marks, from the longitudes: late is west."""
        factor = DEGREE / TIME_SECOND
        offsets = self.series["longitude_deg"].offsets if "longitude_deg" in self.series else {}
        return {name: Estimate(-each.value * factor, each.sigma * factor) for name, each in offsets.items()}

    def to_json(self) -> dict[str, Any]:
        """What `starpair reduce BOOK BOOK… --json` prints."""
        books = list(zip(book_names(self.reductions), (each.to_json() for each in self.reductions), strict=True))
        return {
            "sets": [{**each, "book": name} for name, book in books for each in book["sets"]],
            "night": estimates_json(self.night),
            **({"marks": estimates_json(self.marks)} if self.marks else {}),
            "warnings": [*(f"{name}: {w}" for name, book in books for w in book["warnings"]), *map(str, self.warnings)],
            "books": [{"book": name, "night": book["night"], "references": book["references"]} for name, book in books],
            "campaign": {quantity: each.to_json() for quantity, each in self.series.items()},
            "personal_equations_s": estimates_json(self.personal_equations_s),
        }

    def to_table(self) -> Any:
        """An astropy Table with each book's rows, and the campaign's."""
        from astropy.table import Table

        return Table(rows=book_rows(self.reductions, self.night) or None, names=("book", *COLUMNS))


def book_rows(reductions: Sequence[Reduction], combined: Mapping[str, Estimate]) -> list[tuple[Any, ...]]:
    """Each book's rows after its name, and then those of the results `combined` from all."""
    rows = [(name, *row) for name, each in zip(book_names(reductions), reductions, strict=True) for row in each.rows()]
    return rows + [("", *row) for row in rows_of("campaign", "", combined)]


def book_names(reductions: Sequence[Reduction]) -> list[str]:
    """The files' names, or their paths where two are called alike."""
    paths = [each.book.document.path for each in reductions]
    names = [path.name if path else f"book {number}" for number, path in enumerate(paths, 1)]
    return [str(path) if names.count(name) > 1 else name for name, path in zip(names, paths, strict=True)]


def combine_books(reductions: Sequence[Reduction]) -> Campaign:
    """Never raises: books that are not of one station give no combined result, and a warning that says so."""
    night, books = Night(), dict[str, Reduction]()
    for name, each in zip(book_names(reductions), reductions, strict=True):
        if twin := next((other for other in books if _same_readings(books[other], each)), None):
            night.warnings.append(Finding(f"{name} has the same readings as {twin}, or most of them, and is left out"))
        elif each.night:
            books[name] = each
    if apart := _other_station(books):
        return Campaign(tuple(reductions), warnings=(*night.warnings, Finding(apart)))
    series: dict[str, Series] = {}
    for quantity in ("latitude_deg", "longitude_deg", "personal_equation_s"):
        if found := _series(quantity, _values(books, {n: b.night.get(quantity) for n, b in books.items()}), night):
            series[quantity] = found
    for number, mark in enumerate(dict.fromkeys(mark for each in books.values() for mark in _marks_in_order(each))):
        if found := _series("azimuth_deg", _values(books, {n: b.marks.get(mark) for n, b in books.items()}), night):
            night.marks[mark] = found.result
            series |= {"azimuth_deg": found} if number == 0 else {}
    night.results = {quantity: each.result for quantity, each in series.items()}
    if clock := _clock(books, night):
        series["clock_s"] = clock
    if books:
        site = {key: value for each in reversed(books.values()) for key, value in each.book.site.items()}
        add_geodetic(site, night, [one for each in books.values() for one in each.sets], again=True)
    night.warnings += _assumptions_contradicted(books, night)
    return Campaign(tuple(reductions), night.results, night.marks, series, tuple(night.warnings))


def _marks_in_order(reduction: Reduction) -> list[str]:
    return sorted(reduction.marks, key=lambda name: reduction.marks[name] != reduction.night["azimuth_deg"])


def _same_readings(first: Reduction, second: Reduction) -> bool:
    """Most of them, so that a corrected copy of a book is no second night."""
    one, other = (
        {
            (each.content.date, reading.count, reading.circle, reading.vertical)
            for each in reduction.sets
            if each.content and each.results
            for sight in each.content.used
            for reading in sight.readings
        }
        for reduction in (first, second)
    )
    return len(one & other) > min(len(one), len(other)) / 2


def _other_station(books: Mapping[str, Reduction]) -> str:
    sites = [(name, each.book.site["latitude"], each.book.site["longitude"]) for name, each in books.items()]
    for name, latitude, longitude in sites[1:]:
        apart = float(erfa.seps(longitude, latitude, sites[0][2], sites[0][1]))
        if apart > _ONE_STATION:
            return f"{sites[0][0]} and {name} are {apart / DEGREE:.0f}° apart: not one station, so nothing is combined"
    return ""


def _values(books: Mapping[str, Reduction], estimates: Mapping[str, Estimate | None]) -> list[NightValue]:
    values = []
    for name, each in books.items():
        if estimate := estimates[name]:
            date = each.book.heading.get("date") or date_at(next(s.ut1_s for s in each.sets if s.ut1_s is not None))
            values.append(NightValue(name, date, " ".join(each.book.heading.get("observer", "").split()), estimate))
    return values


def _series(quantity: str, nights: list[NightValue], night: Night) -> Series | None:
    if not nights:
        return None
    label = LABELS[quantity].lower()
    values = np.array([difference(quantity, each.estimate.value, nights[0].estimate.value) for each in nights])
    sigmas = np.array([each.estimate.sigma for each in nights])
    if quantity.endswith("_deg") and np.ptp(values) > max(
        _FARTHEST_NIGHTS_DEG, 10 * max(e.estimate.total for e in nights)
    ):
        low, high = nights[int(values.argmin())].book, nights[int(values.argmax())].book
        who, cause = f"{low} and {high} differ", "they are of different stations or marks, or one has a slip"
        stray = int(np.abs(values - np.median(values)).argmax())
        if len(nights) > 2 and np.ptp(np.delete(values, stray)) < np.ptp(values) / 4:
            who, cause = f"{nights[stray].book} differs from the other nights", "mend that book, or leave it out"
        message = f"{who} by {np.ptp(values) * 60:.1f}′ in the {label}, which is not combined: {cause}"
        night.warnings.append(Finding(message))
        return None
    observers = [each.observer.casefold() for each in nights]
    groups = np.array([[each == name for each in observers] for name in dict.fromkeys(observers)])
    if "" in observers:
        groups = np.ones((1, len(nights)), dtype=bool)
    extra, between = _between_nights(values, sigmas, groups)
    weights = groups / (sigmas**2 + extra)
    means, variances = weights @ values / weights.sum(axis=1), 1 / weights.sum(axis=1)
    mean, variance = float(means @ (1 / variances) / (1 / variances).sum()), float(1 / (1 / variances).sum())
    systematic, offsets, count = weighted_mean(quantity, [each.estimate for each in nights]).systematic, {}, len(means)
    if count > 1:
        shared = float(means.std(ddof=1)) / math.sqrt(count)  # what the observers' mean is likely to be off by
        for group, value, own in zip(groups, means - means.mean(), variances, strict=True):
            sigma = math.sqrt(own * (1 - 2 / count) + variances.sum() / count**2)
            offsets[nights[int(group.argmax())].observer] = Estimate(float(value), sigma, shared)
        if ((means - mean) ** 2 / variances).sum() > chi_square_limit(count - 1, 1.65):
            mean, variance = float(means.mean()), float(variances.sum()) / count**2
            systematic = math.hypot(systematic or 0.0, shared)
    within = math.sqrt(np.mean(sigmas**2))
    if between and (between / within) ** 2 * (spare := len(nights) - count) > chi_square_limit(spare, 2.33):
        night.warnings.append(
            Finding(
                f"the nights scatter by {format_error(quantity, between)} in the {label}, against "
                f"{format_error(quantity, within)} within them; the combined error allows for that"
            )
        )
    variance += shared_places([each.estimate for each in nights], weights.sum(axis=0))[0]
    result = Estimate(in_range(quantity, nights[0].estimate.value + mean), math.sqrt(variance), systematic)
    placed = tuple(replace(each, residual=float(value - mean)) for each, value in zip(nights, values, strict=True))
    return Series(placed, result, within, between, offsets)


def _between_nights(values: np.ndarray, sigmas: np.ndarray, groups: np.ndarray) -> tuple[float, float | None]:
    """The variance that a night has beyond its own error (DerSimonian and Laird), and the nights' plain scatter."""
    spare = len(values) - len(groups)
    if not spare:
        return 0.0, None
    weights = groups / sigmas**2
    residuals = values - (weights @ values / weights.sum(axis=1)) @ groups
    scale = float((weights.sum(axis=1) - (weights**2).sum(axis=1) / weights.sum(axis=1)).sum())
    excess = float(((residuals / sigmas) ** 2).sum()) - spare
    return max(0.0, excess / scale), math.sqrt(residuals @ residuals / spare)


def _clock(books: Mapping[str, Reduction], night: Night) -> Series | None:
    """The line through the corrections of all sets, given at their mean reading."""
    timed = {name: [s for s in each.sets if "clock_s" in s.results] for name, each in books.items()}
    timed = {name: sets for name, sets in timed.items() if sets}
    if len({s.content.clock.dial.keeps for sets in timed.values() for s in sets if s.content}) != 1:
        if timed:
            night.warnings.append(Finding("the clocks keep different times, so their corrections are not combined"))
        return None
    if len(timed) == 1:
        only = books[next(iter(timed))].night
        night.results |= {name: only[name] for name in ("clock_s", "clock_rate_s_per_day") if name in only}
        return None
    middles = {name: list(zip(*map(correction_at_middle, sets), strict=True)) for name, sets in timed.items()}
    counts = [float(np.average(at, weights=[e.sigma**-2 for e in found])) for at, found in middles.values()]
    corrections = [weighted_mean("clock_s", found) for _, found in middles.values()]
    if np.ptp(counts) < SHORTEST_SPAN_FOR_A_RATE_S:
        night.results["clock_s"] = weighted_mean("clock_s", corrections)
        return None
    line = clock_line(counts, corrections)
    night.results |= {"clock_s": line.at(float(np.mean(counts))), "clock_rate_s_per_day": line.rate}
    nights = _values(books, dict.fromkeys(books) | dict(zip(timed, corrections, strict=True)))
    nights = [replace(n, residual=n.estimate.value - line.at(c).value) for n, c in zip(nights, counts, strict=True)]
    within, spare = math.sqrt(np.mean([each.sigma**2 for each in corrections])), len(nights) - 2
    between = math.sqrt(sum(each.residual**2 for each in nights) / spare) if spare else None
    if between and (between / within) ** 2 * spare > chi_square_limit(spare, 3.0):
        night.warnings.append(Finding(f"the clock did not keep one rate: the nights lie {between:.2f} s off the line"))
    return Series(tuple(nights), night.results["clock_s"], within, between)


def _assumptions_contradicted(books: Mapping[str, Reduction], night: Night) -> Iterator[Finding]:
    """A book that took the station's position as known, where the other nights find another."""
    for name, book in books.items():
        for key in ("latitude", "longitude"):
            if f"{key}_deg" in book.night or not (found := night.results.get(f"{key}_deg")):
                continue
            change = difference("_deg", found.value, book.book.site[key] / DEGREE)
            for each in book.sets:
                on_utc = each.content is not None and each.content.clock.dial.keeps == "utc"
                moved = [
                    quantity
                    for quantity, by in each.dependences.items()
                    if abs((by.by_latitude if key == "latitude" else by.by_hour_angle * on_utc) * change * DEGREE)
                    > each.results[quantity].sigma
                ]
                if moved and abs(change) > 2 * found.sigma:
                    yield Finding(
                        f"{name} assumes a {key} {abs(change) * 3600:.1f}″ from the campaign's, which moves its "
                        f"{LABELS[moved[0]].lower()} by more than its error; write the {key} into its [site]"
                    )
                    break
