"""A sight for a mark that no sight awaits, so that none is ever refused."""

import numpy as np

from starpair.book.document import Document
from starpair.book.findings import Where
from starpair.book.keys import SET
from starpair.book.model import Book, ObservationSet
from starpair.observing.post import ut1_of
from starpair.observing.routine import is_paired, method_of

FIRST_METHOD = "altitudes"
_SAME_SET_S = 3600.0
_NOT_INHERITED = ("date", "exclude", "note")


def with_spare_sight(book: Book, elapsed_s: float) -> tuple[Document, Where]:
    """The book with an unnamed sight at its end: in the last set if that is under way, else in a new one like it."""
    document, count = book.document, len(book.sets)
    last = book.sets[-1].content if count and isinstance(document.get(("set", count - 1)), dict) else None
    joins = last is not None and not book.sets[-1].excluded and _is_under_way(last, elapsed_s)
    if not joins:
        table = document.get(("set", count - 1)) if last else {"method": FIRST_METHOD}
        like = {key: table[key] for key in (*SET, "instrument") if key in table and key not in _NOT_INHERITED}
        document, count = document.with_value(("set", count), like), count + 1
    number = len(last.sights) if last and joins else 0
    method = method_of(last) if last else None
    usual = method.bodies[number] if method and number < len(method.bodies) else ""
    sight = {"body": usual if usual.lower() not in ("", "mark", "polaris") else "?"}
    if sight["body"] == "Sun" and method and method.condition == "plane":
        sight["limb"] = ("leading", "trailing")[number]
    where = ("set", count - 1, "sight", number)
    return document.with_value(where, sight), where


def _is_under_way(content: ObservationSet, elapsed_s: float) -> bool:
    sights = content.sights
    if any(each.planned_ut1_s is not None for each in sights) or (is_paired(content) and len(sights) >= 2):
        return False
    counts = [each.count for sight in sights for each in sight.readings if each.count is not None]
    if not counts:
        return not any(sight.observed and sight.body for sight in sights)
    return abs(ut1_of(content.clock, elapsed_s) - float(content.clock.ut1_s(np.array(counts[-1:]))[0])) < _SAME_SET_S
