"""What is still missing from a night, while the instrument stands and it can be had."""

from collections.abc import Iterator

import numpy as np

from starpair.book.findings import Finding
from starpair.book.model import Book, ObservationSet, Sight
from starpair.observing.comparisons import UNCHECKED, compared_at
from starpair.observing.expectation import can_be_found
from starpair.observing.night import Night
from starpair.observing.post import sights_of, ut1_of
from starpair.observing.readings import LABELS
from starpair.observing.routine import is_paired, method_of, needs_weather, routine_of

_FIELDS = {"circle": "circle", "zenith_distances": "vertical", "altitudes": "vertical", "micrometer": "micrometer"}


def missing(night: Night) -> list[Finding]:
    """The clock first, then the latest set."""
    book = night.book
    sets = [each.content for each in book.sets if each.content and each.content.used and not each.excluded]
    findings = list(_of_clock(night))
    if any(each.weather.assumed and needs_weather(each) for each in sets):
        findings.append(Finding("The temperature and the pressure: refraction goes into these results in full."))
    unfinished = {each.where for each in night.unfinished()}
    for content in reversed(sets):
        findings += _of_set(content)
        for sight in content.sights:
            if sight.where in unfinished:
                state = "is not finished" if sight.readings else "is still awaited"
                findings.append(Finding(f"{sight.name} {state}", sight.where))
            if sight in content.used:
                findings += _of_sight(book, content, sight, night.now())
    return findings


def _of_clock(night: Night) -> Iterator[Finding]:
    book, content = night.book, night.post.content
    marks = [
        moment
        for each, sight in sights_of(book)
        if sight.timed and not book.document.get((*each.where, "clock"))
        for moment in each.clock.ut1_s(np.array([reading.count for reading in sight.timed])).tolist()
    ]
    if not marks or book.heading.get("practice"):
        return
    compared = compared_at(book, content)
    if not compared:
        yield Finding(f"A comparison of the clock with a time signal. {UNCHECKED}")
    elif max(compared) < max(marks):
        tied = ut1_of(content.clock, night.clock.tied_s)
        since = ", and it was tied afresh since the last" if max(compared) < tied < max(marks) else ""
        yield Finding(f"The closing comparison of the clock: without it the rate is unknown{since}.")
    elif len(compared) == 1:
        yield Finding("A second comparison of the clock, as there was no opening one: the later, the better the rate.")


def _of_set(content: ObservationSet) -> Iterator[Finding]:
    method, used = method_of(content), content.used
    faces = {each.face for each in used if each.body}
    if method and method.condition == "direction":
        on_marks = {each.face for each in used if not each.body}
        for face in ("I", "II"):
            if face not in faces:
                yield Finding(f"the body in face {face}", content.where)
            if face not in on_marks:
                yield Finding(f"the mark in face {face}", content.where)
        if on_marks >= faces and used[-1].body:
            yield Finding("a closing pointing on the mark, to show that the circle has not moved", content.where)
    elif method and method.observed_at == "anywhere":
        by_circle = not content.horizon and not content.corrected and "index" not in (content.solve or ())
        if by_circle and len(faces) == 1 and not content.instrument.index:
            yield Finding(f"face {'II' if faces == {'I'} else 'I'}, without which the index stays in", content.where)
    elif is_paired(content) and len(used) == 1 and all(each in used or each.skipped for each in content.sights):
        yield Finding(f"{used[0].name} has no partner", content.where)


def _of_sight(book: Book, content: ObservationSet, sight: Sight, now: float) -> Iterator[Finding]:
    routine = routine_of(book, content, sight, now)
    if sight.body and not can_be_found(sight.body):
        yield Finding("the star's name", sight.where)
    for key in routine.angles:
        if numbers := [str(each.number) for each in sight.timed if getattr(each, _FIELDS[key]) is None]:
            yield Finding(f"{LABELS[key].lower()} of {sight.name}, pointing {', '.join(numbers)}", sight.where)
    if routine.level_pairs and not sight.level:
        yield Finding(f"the level of {sight.name}", sight.where)
    elif routine.level_pairs == 2 and sum(first * second >= 0 for first, second in sight.level) % 2:
        yield Finding(f"the reversed level of {sight.name}", sight.where)
    if routine.wants_offset and sight.offset is None:
        yield Finding(f"the offset of {sight.name}", sight.where)
