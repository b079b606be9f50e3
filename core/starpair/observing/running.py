"""The result so far: its error, a flag on a set that looks bad, and how many more the target needs."""

import math
import statistics
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from starpair.book.findings import Finding
from starpair.book.model import Book
from starpair.observing.post import span_text
from starpair.observing.routine import is_paired, observed_at
from starpair.reduction.books import reduce_book
from starpair.reduction.quantities import LABELS, format_estimate
from starpair.reduction.results import SetResult
from starpair.units.cyclic import wrap

# The quantities that a night is for, with the seconds of arc in one of their units.
_ARCSEC = {"latitude_deg": 3600, "longitude_deg": 3600, "clock_s": 15, "personal_equation_s": 15, "azimuth_deg": 3600}
_SUSPECT_SIGMAS = 3.5
_OUT_OF_STEP_S = 150.0


@dataclass(frozen=True)
class Running:
    """`flag` is about the set `latest`, the last one finished; it is empty if that looks good."""

    results: tuple[str, ...] = ()
    sigma_arcsec: float | None = None  # the largest
    done: int = 0
    word: str = "set"
    latest: int | None = None
    flag: str = ""
    slips: tuple[Finding, ...] = ()  # of all sets

    def outlook(self, target_arcsec: float) -> str:
        if self.sigma_arcsec is None:
            return ""
        more = max(0, math.ceil(self.done * (self.sigma_arcsec / target_arcsec) ** 2) - self.done)
        done = f"{self.done} {self.word}{'s' * (self.done != 1)}"
        return f"{done}; {more} more for ±{target_arcsec:g}″" if more else f"{done}; ±{target_arcsec:g}″ is reached"


def running_result(book: Book, under_way: Collection[int]) -> Running:
    """`under_way` are the sets that still await readings; they count as far as they go, but are not judged."""
    reduction = reduce_book(book)
    observed = [each for each in reduction.sets if each.content and each.content.used and not each.excluded]
    good = [each for each in observed if each.results]
    night = {name: each for name, each in reduction.night.items() if name in _ARCSEC}
    latest = max((each for each in observed if each.index not in under_way), key=_order, default=None)
    pairs = bool(good) and all(
        each.content and is_paired(each.content) and len(each.content.used) == 2 for each in good
    )
    return Running(
        tuple(f"{LABELS[name]} {format_estimate(name, each)}" for name, each in night.items()),
        max((each.sigma * _ARCSEC[name] for name, each in night.items()), default=None),
        len(good),
        "pair" if pairs else "set",
        latest.index if latest else None,
        _flag(latest, good, reduce_book(book, find_slips=False).sets[latest.index]) if latest else "",
        tuple(each.warnings[0] for each in observed if each.warnings and each.warnings[0].fix),
    )


def _order(result: SetResult) -> tuple[float, int]:
    return (result.content and result.content.mean_count) or 0.0, result.index


def _flag(result: SetResult, good: list[SetResult], unexamined: SetResult) -> str:
    if result.errors:
        return str(result.errors[0])
    if not result.results:  # cut short by clouds, which the observer knows
        return ""
    # Slips and doubts about a key are news; a caution about the set's geometry is not.
    if slips := [each for each in result.warnings if each not in unexamined.warnings or len(each.where) > 4]:
        return str(slips[0])
    if out_of_step := _out_of_step(result):
        return out_of_step
    for name, estimate in result.results.items():
        others = [each.results[name] for each in good if each is not result and name in each.results]
        if name not in _ARCSEC or not others or (name == "azimuth_deg" and len(good) > len(_same_mark(result, good))):
            continue
        apart = statistics.median(wrap((estimate.value - each.value) * _ARCSEC[name], 1296000.0) for each in others)
        of_others = statistics.median(each.sigma for each in others) * (1.25 / math.sqrt(len(others)))
        sigma = math.hypot(estimate.sigma, of_others) * _ARCSEC[name]
        if abs(apart) > _SUSPECT_SIGMAS * sigma:
            whose = "the others" if len(others) > 1 else "the only other; either may be the bad one"
            return (
                f"set {result.index + 1}: its {LABELS[name].lower()} is {abs(apart):.1f}″ (± {sigma:.1f}″) from {whose}"
            )
    return ""


def _out_of_step(result: SetResult) -> str:
    """A lone pair fits any times, so a stray press shows only against the plan."""
    content = result.content
    if content is None or observed_at(content) == "anywhere":
        return ""
    late_s = {
        sight.name: float(content.clock.ut1_s(np.array([each.count for each in sight.timed])).mean()) - planned
        for sight in content.used
        if sight.timed and len(sight.timed) == len(sight.readings) and (planned := sight.planned_ut1_s) is not None
    }
    if not late_s or max(late_s.values()) - min(late_s.values()) < _OUT_OF_STEP_S:
        return ""
    name = max(late_s, key=lambda each: abs(late_s[each]))
    return f"set {result.index + 1}: {name} was marked {span_text(abs(late_s[name]))} from its planned time"


def _same_mark(result: SetResult, good: list[SetResult]) -> list[SetResult]:
    return [each for each in good if each.marks.keys() == result.marks.keys()]
