"""Edits that must leave a trace, or must not shift a night by a day."""

from collections.abc import Iterable
from typing import Any

from starpair.book.document import Document
from starpair.book.findings import Edit, Where
from starpair.book.model import Book
from starpair.book.parsing import parse_book
from starpair.book.values import is_blank
from starpair.units.times import parse_reading


def amend(document: Document, edits: Iterable[Edit]) -> Document:
    """The edits applied, with each old value kept under `amended` in its own table."""
    for edit in edits:
        was = document.get(edit.where)
        document = document.with_value(edit.where, edit.value)
        key_at = max(index for index, step in enumerate(edit.where) if isinstance(step, str))
        table, key, numbers = edit.where[:key_at], edit.where[key_at], edit.where[key_at + 1 :]
        record: dict[str, Any] = {"key": key, **({"number": int(numbers[0]) + 1} if numbers else {})}
        record["was"] = "" if was is None else was
        document = document.with_value((*table, "amended"), [*document.tables(*table, "amended"), record])
    return document


def remove(document: Document, where: Where) -> Document:
    """Without the set or sight at `where`; the others keep their dates."""
    return _keeping_dates(document, where, None)


def move(document: Document, where: Where, to: Where) -> Document:
    """With the set or sight at `where` taken out and then inserted at `to`; all keep their dates."""
    return _keeping_dates(document, where, to)


def _first_readings(book: Book) -> list[tuple[Where, float, str]]:
    """For each sight that has a time: its first one's place, its count, and the date to put before it."""
    firsts = []
    for content in (each.content for each in book.sets if each.content):
        for sight in content.sights:
            if reading := next((each for each in sight.readings if each.count is not None), None):
                assert reading.count is not None
                where = (*sight.where, reading.key("times"))
                if isinstance(book.document.get(where), list):
                    where = (*where, reading.position)
                firsts.append((where, reading.count, content.clock.dial.text(reading.count, 6, dated=True)))
    return firsts


def with_date(written: Any, dated_text: str) -> str:
    """The reading as it was written, with its date, and with the zone's offset where the hour occurs twice."""
    date, _, time = dated_text.partition(" ")
    reading = parse_reading(written)
    if reading.date is not None or is_blank(written):
        return str(written)
    if reading.seconds >= 86400 and not reading.leap:
        return dated_text
    return f"{date} {written}{time[15:]}"


def _keeping_dates(document: Document, where: Where, to: Where | None) -> Document:
    def rearranged(version: Document) -> Document:
        item = version.get(where)
        version = version.with_value(where, None)
        return version if to is None else version.with_inserted(to, item)

    # First date everything, to learn what each sight's count must stay; then keep only the dates that are needed.
    firsts = _first_readings(parse_book(document))
    all_dated = document.with_edits(Edit(place, with_date(document.get(place), text)) for place, _, text in firsts)
    wanted, result = rearranged(all_dated), rearranged(document)
    targets = _first_readings(parse_book(wanted))
    counts = {place: count for place, count, _ in _first_readings(parse_book(result))}
    left_first = bool(firsts) and firsts[0][0][: len(where)] == where
    for order, (place, count, _) in enumerate(targets):
        moved = to is not None and place[: len(to)] == to
        if moved or (order == 0 and left_first) or abs(counts.get(place, count + 1) - count) > 1e-3:
            result = result.with_value(place, wanted.get(place))
    return result
