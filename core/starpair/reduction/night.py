"""The sets of a book combined by weight."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from starpair.adjust.least_squares import chi_square_limit
from starpair.book.findings import Finding
from starpair.reduction.combining import ClockLine, clock_line, weighted_mean
from starpair.reduction.quantities import LABELS, difference
from starpair.reduction.results import Estimate, SetResult

# An axis is set anew for each set, and these constants belong to the instrument for the night.
_COMBINED = ("latitude_deg", "longitude_deg", "personal_equation_s")
_CONSTANTS = ("collimation_arcsec", "index_arcsec", "micrometer_arcsec")
SHORTEST_SPAN_FOR_A_RATE_S = 600
_DISCORD = 3.0


@dataclass
class Night:
    results: dict[str, Estimate] = field(default_factory=dict)
    marks: dict[str, Estimate] = field(default_factory=dict)
    warnings: list[Finding] = field(default_factory=list)
    clock: ClockLine | None = None  # where the sets give the clock a rate that replaces the book's


def combine_sets(sets: Sequence[SetResult]) -> Night:
    night = Night()
    for quantity in _COMBINED:
        if found := [each.results[quantity] for each in sets if quantity in each.results]:
            night.results[quantity] = weighted_mean(quantity, found)
    _combine_clock([each for each in sets if "clock_s" in each.results], night)
    for name in dict.fromkeys(name for each in sets for name in each.marks):
        night.marks[name] = weighted_mean("azimuth_deg", [each.marks[name] for each in sets if name in each.marks])
    if first := next((each for each in sets if each.marks), None):
        night.results["azimuth_deg"] = night.marks[first.main_mark]
    for quantity in _CONSTANTS:
        with_it = [each for each in sets if quantity in each.results and each.content]
        if len({each.content.instrument.name for each in with_it if each.content}) == 1:
            night.results[quantity] = weighted_mean(quantity, [each.results[quantity] for each in with_it])
    return night


def discords(sets: Sequence[SetResult]) -> Iterator[Finding]:
    """Where the sets scatter far more than their errors allow."""
    groups: dict[tuple[str, str], list[Estimate]] = {}
    for each in sets:
        for quantity in each.results.keys() & set(_COMBINED):
            groups.setdefault((quantity, ""), []).append(each.results[quantity])
        for name, estimate in each.marks.items():
            groups.setdefault(("azimuth_deg", name), []).append(estimate)
    for (quantity, _), estimates in sorted(groups.items()):
        mean, freedom = weighted_mean(quantity, estimates).value, len(estimates) - 1
        squares = sum((difference(quantity, each.value, mean) / each.sigma) ** 2 for each in estimates)
        if freedom and squares > max(_DISCORD**2 * freedom, 2 * chi_square_limit(freedom, 3.0)):
            yield Finding(
                f"the sets scatter {math.sqrt(squares / freedom):.0f} times as much in the {LABELS[quantity].lower()} "
                "as their errors allow; the night's error allows for that, but not for a slip that all of them share"
            )


def correction_at_middle(result: SetResult) -> tuple[float, Estimate]:
    """A set's mean reading and the clock's whole correction there, which is where the set found it."""
    content, estimate = result.content, result.results["clock_s"]
    assert content is not None and content.mean_count is not None
    drift_s = content.clock.correction_at(content.mean_count) - content.book_correction_s
    return content.mean_count, replace(estimate, value=estimate.value + drift_s)


def _combine_clock(sets: list[SetResult], night: Night) -> None:
    if not sets or (first := sets[0].content) is None:
        return
    if others := [each for each in sets if each.content and each.content.clock.dial.keeps != first.clock.dial.keeps]:
        message = (
            f"its clock keeps another time than that of set {first.index + 1}, which the night's correction is for"
        )
        night.warnings.append(Finding(message, ("set", others[0].index)))
        sets = [each for each in sets if not any(each is other for other in others)]
    counts, corrections = zip(*map(correction_at_middle, sets), strict=True)
    contents = [each.content for each in sets if each.content]
    epoch = first.clock_epoch
    if epoch is None or any(each.clock_epoch != epoch for each in contents):
        readings = [sum(len(sight.timed) for sight in each.used) for each in contents]
        epoch = sum(count * number for count, number in zip(counts, readings, strict=True)) / sum(readings)
    book_rate = first.clock.rate_s_per_day
    if max(counts) - min(counts) >= SHORTEST_SPAN_FOR_A_RATE_S:
        line = clock_line(counts, corrections)
        night.results["clock_s"], night.results["clock_rate_s_per_day"] = line.at(epoch), line.rate
        # A rate known from other nights is better than one from a few hours, unless these contradict it.
        if not book_rate or abs(line.rate.value - book_rate) > 3 * line.rate.sigma:
            night.clock = line
            return
    drift_s = [first.clock.correction_at(epoch) - first.clock.correction_at(count) for count in counts]
    at_epoch = [replace(each, value=each.value + more_s) for each, more_s in zip(corrections, drift_s, strict=True)]
    night.results["clock_s"] = weighted_mean("clock_s", at_epoch)
