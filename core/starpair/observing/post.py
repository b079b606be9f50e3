"""The sight at hand, with all that is worked out once on coming to it, so that a mark needs no astronomy."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from starpair.book.findings import BookError, Where
from starpair.book.model import Book, ObservationSet, Sight
from starpair.book.settings import make_clock, merged_clock
from starpair.book.tables import Remarks, read_table
from starpair.observing.expectation import Expectation
from starpair.observing.recording import next_row
from starpair.observing.routine import Routine, routine_of
from starpair.sky.clocks import Clock
from starpair.units.constants import ARCMIN, DEGREE, EARTH_RATE

_LEEWAY_S = 10.0
_SITE_LEEWAY = 3 * ARCMIN  # of the assumed position and of the telescope's setting
_POINTING_LEEWAY_S = 600.0


@dataclass(frozen=True)
class Post:
    """`content` and `sight` are as they were on arrival; the readings since are in the document."""

    content: ObservationSet
    sight: Sight
    routine: Routine
    expectation: Expectation

    @property
    def where(self) -> Where:
        return self.sight.where

    @property
    def leeway_s(self) -> float:
        """How far from the expected time a mark may be without a doubt."""
        if self.routine.kind != "passage":
            return _POINTING_LEEWAY_S
        return _LEEWAY_S + _SITE_LEEWAY / EARTH_RATE / max(self.expectation.speed, 0.01)

    def doubt(self, number: int, ut1_s: float) -> str:
        """What speaks against reading `number`, from 0, being made at that time; empty if nothing does."""
        expected, name = self.expectation, self.sight.name
        if expected.first is not None and expected.last is not None:
            leeway_s, early, late = self.leeway_s, expected.first, expected.last
            if number < len(expected.wires):
                early = late = expected.wires[number]
            elif not expected.lead_s:  # the reticle is unknown, and is taken to be as wide as any
                leeway_s *= 4
            if ut1_s < early - leeway_s:
                return f"{name} was expected {span_text(early - ut1_s)} later"
            if ut1_s > late + leeway_s:
                return f"{name} was expected {span_text(ut1_s - late)} earlier"
        if expected.telescope and expected.telescope.altitudes(ut1_s)[0] < -1 * DEGREE:
            return f"{name} is below the horizon"
        return ""


def span_text(seconds: float) -> str:
    """`45 s`, `12 min`, `3 h` or `20 days`."""
    for length_s, unit in ((86400, "days"), (3600, "h"), (60, "min")):
        if seconds >= 2 * length_s:
            return f"{seconds / length_s:.0f} {unit}"
    return f"{seconds:.0f} s"


def count_of(clock: Clock, elapsed_s: float) -> float:
    """What the laptop reads as the book's clock: its own UTC, turned into the kind of time that the clock keeps."""
    if clock.dial.keeps == "utc":
        return elapsed_s
    return clock.dial.count_at(elapsed_s + float(clock.dial.earth.ut1_minus_elapsed_s(np.array([elapsed_s]))[0]))


def ut1_of(clock: Clock, elapsed_s: float) -> float:
    """The true time when the laptop reads `elapsed_s`, with the book's correction."""
    return float(clock.ut1_s(np.array([count_of(clock, elapsed_s)]), clock.personal_equation_s)[0])


def with_running_clock(book: Book, content: ObservationSet, elapsed_s: float) -> ObservationSet:
    """A set without readings is parsed without the clock's comparisons and rate, which its countdown needs."""
    if any(each.count is not None for sight in content.sights for each in sight.readings):
        return content
    places = (("clock",), (*content.where, "clock"))
    values = merged_clock(*(read_table("clock", book.document.get(where), where, Remarks()) for where in places))
    try:
        return replace(content, clock=make_clock(values, content.clock.dial, count_of(content.clock, elapsed_s))[0])
    except BookError:  # the reduction names it
        return content


def sights_of(book: Book) -> Iterator[tuple[ObservationSet, Sight]]:
    """In the book's order, without those of excluded sets and those that are no tables."""
    for parsed in book.sets:
        if parsed.content and not parsed.excluded:
            tables = book.document.tables("set", parsed.index, "sight")
            yield from (
                (parsed.content, each) for each in parsed.content.sights if isinstance(tables[each.index], dict)
            )


def is_unfinished(book: Book, content: ObservationSet, sight: Sight, now: float) -> bool:
    """Awaited, or left in the middle. What was typed by hand is taken as whole, unless the wires say otherwise."""
    if sight.skipped or sight.excluded:
        return False
    if not sight.readings or book.document.get((*sight.where, "open")) is True:
        return True
    if sight.planned_ut1_s is None and (sight.reversed or not content.instrument.wires):
        return False
    routine = routine_of(book, content, sight, now)
    if routine.count is None or (sight.planned_ut1_s is None and routine.kind != "passage"):
        return False
    return next_row(book.document, sight.where, routine) is not None
