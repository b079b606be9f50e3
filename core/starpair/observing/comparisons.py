"""The clock's comparisons, from tapping along with the seconds of a time signal."""

import math
import statistics
from dataclasses import dataclass

import numpy as np

from starpair.book.document import Document
from starpair.book.model import Book, ObservationSet
from starpair.errors import InputError
from starpair.observing.night import Night
from starpair.observing.post import count_of, sights_of, ut1_of
from starpair.observing.recording import handed_down
from starpair.sky.clocks import Dial
from starpair.units.constants import DAY_S
from starpair.units.cyclic import nearest, wrap
from starpair.units.numbers import parse_number, within
from starpair.units.times import parse_reading

FEWEST_TAPS = 3
UNCHECKED = (
    "An unchecked laptop clock may be seconds off. Each second is 15″ of longitude, "
    "which no number of stars averages away."
)
_STRAY_S = 0.2
_WORST_RATE = 1e-4  # of a laptop's quartz
_CORRECTION_KEYS = ("correction_s", "rate_s_per_day", "at", "comparisons")


@dataclass(frozen=True)
class Tapping:
    """Taps reduced to one: the laptop read `reading_s` at the whole second of the last tap."""

    reading_s: float
    scatter_s: float
    used: int

    @property
    def sigma_s(self) -> float:
        return self.scatter_s / math.sqrt(self.used)


def reduce_taps(taps: list[float]) -> Tapping:
    """The taps are on whole seconds of the signal, any of which may be left out. Those far off the beat are ignored."""
    if len(taps) < FEWEST_TAPS:
        raise InputError(f"at least {FEWEST_TAPS} taps are needed")
    beat = min(taps, key=lambda each: sum(abs(wrap(other - each, 1.0)) for other in taps))
    offsets_s = [offset for tap in taps if abs(offset := wrap(tap - beat, 1.0)) < _STRAY_S]
    if len(offsets_s) < max(FEWEST_TAPS, 0.6 * len(taps)):
        raise InputError("the taps do not fall on whole seconds")
    reading_s = nearest(beat + statistics.fmean(offsets_s), taps[-1], 1.0)
    return Tapping(reading_s, statistics.stdev(offsets_s), len(offsets_s))


def utc_dial(night: Night) -> Dial:
    """A dial of plain UTC, whose counts are `elapsed_s`."""
    return Dial("utc", 0.0, night.post.content.clock.dial.earth)


def signal_time(night: Night, tapping: Tapping, text: str = "") -> float:
    """The last tap's true time, from its UTC or its seconds alone; without text, the nearest by the clock."""
    dial = utc_dial(night)
    clock = night.post.content.clock
    drift_s = clock.correction_at(count_of(clock, tapping.reading_s)) if is_compared(night.book) else 0.0
    near_s = tapping.reading_s + drift_s
    if not text:
        return near_s - wrap(dial.earth.utc_s(near_s)[0], 1.0)
    if len(text) > 2:
        return dial.count_near(near_s, parse_reading(text))
    second = within(parse_number(text), 0, 59, text)
    return near_s + wrap(second - dial.earth.utc_s(near_s)[0], 60.0)


def is_compared(book: Book) -> bool:
    return bool(book.document.tables("clock", "comparisons"))


def compared_at(book: Book, content: ObservationSet) -> list[float]:
    """When the book's comparisons were made, as `ut1_s`. One without a date is taken to be near the set's readings."""
    dial, counts = content.clock.dial, []
    near = content.clock.at or content.mean_count
    for each in book.document.tables("clock", "comparisons"):
        reading = parse_reading(each["reading"])
        if reading.date:
            counts.append(dial.count_on(reading.date, reading, near))
        elif near is not None:
            counts.append(dial.count_near(near, reading))
    return dial.ut1_s(np.array(counts)).tolist() if counts else []


def with_comparison(night: Night, reading_s: float, true_s: float) -> tuple[Document, str]:
    """The book with one more comparison, and a doubt if there is one.

    Sets that were timed by another clock, or by this one before it jumped, keep the correction that they had.
    """
    book, content = night.book, night.post.content
    document, clock = book.document, content.clock
    reading, true = count_of(clock, reading_s), count_of(clock, true_s)
    now, earlier = ut1_of(clock, reading_s), compared_at(book, content)
    timed = {
        each.index: float(each.clock.ut1_s(np.array([each.mean_count]))[0])
        for each, _ in sights_of(book)
        if each.mean_count is not None
    }
    before, doubt = now - DAY_S, ""
    surprise_s = true - reading - clock.correction_at(reading)
    if not earlier and (clock.correction_s or clock.rate_s_per_day):
        before = math.inf
    elif earlier and max(earlier) > before and abs(surprise_s) > _STRAY_S + _WORST_RATE * (now - max(earlier)):
        doubt = f"This is {surprise_s:+.2f} s from what the earlier comparisons gave."
        if max(earlier) < (tied := ut1_of(clock, night.clock.tied_s)):
            before, doubt = tied, f"{doubt} The sets from before the restart or suspend keep the earlier ones."
        else:
            doubt += " If its second was named wrongly, Backspace takes it back."
    old = [index for index, moment in timed.items() if moment < before]
    old = [index for index in old if not set(_CORRECTION_KEYS) & document.get(("set", index, "clock"), {}).keys()]
    document = handed_down(document, "clock", _CORRECTION_KEYS, old)
    for index in old:
        if not earlier and document.get(("set", index, "clock", "correction_s")) is None:
            document = document.with_value(("set", index, "clock", "correction_s"), 0.0)
    kept = document.tables("clock", "comparisons") if earlier and max(earlier) >= before else []
    for table in [("clock",), *(("set", each.index, "clock") for each in book.sets if each.index not in timed)]:
        for key in _CORRECTION_KEYS:
            document = document.with_value((*table, key), None)
    texts = {"reading": clock.dial.text(reading, 3, dated=True), "true": clock.dial.text(true, 3, dated=True)}
    document = document.with_value(("clock", "keeps"), document.get(("clock", "keeps"), clock.dial.keeps))
    return document.with_value(("clock", "comparisons"), [*kept, texts]), doubt
