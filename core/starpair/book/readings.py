"""Editing the lines of a sight. Its columns stay in step, and exclusions and dates stay with their readings."""

from collections.abc import Iterator, Sequence
from typing import Any

from starpair.book import values
from starpair.book.document import Document
from starpair.book.editing import with_date
from starpair.book.findings import Where
from starpair.book.parsing import parse_book
from starpair.book.typed import reading_or_none
from starpair.errors import InputError
from starpair.sky.clocks import Dial
from starpair.units.constants import DAY_S

# The columns that make one line, before and after reversal. The times lead.
LINES = (("times", "micrometer", "circle", "altitudes", "zenith_distances"), ("times_reversed", "micrometer_reversed"))
VERTICALS = ("altitudes", "zenith_distances")


def items_at(document: Document, where: Where) -> list[Any]:
    """A copy of a key's list, also where a single item was written without its brackets."""
    value = document.get(where)
    if value is None or values.is_blank(value):
        return []
    is_one_pair = where[-1] == "level" and isinstance(value, list) and not any(isinstance(each, list) for each in value)
    return [value] if not isinstance(value, list) or (is_one_pair and any(value)) else list(value)


def half_of(name: str) -> int:
    """0 for a column before reversal, 1 for one after it."""
    return int(name in LINES[1])


def _columns(document: Document, sight: Where, half: int) -> dict[str, list[Any]]:
    return {name: items for name in LINES[half] if (items := items_at(document, (*sight, name)))}


def line_count(document: Document, sight: Where, half: int) -> int:
    """As the parser counts them."""
    columns = _columns(document, sight, half)
    return len(columns.get(LINES[half][0], ())) or max(map(len, columns.values()), default=0)


def excluded_lines(document: Document, sight: Where) -> set[tuple[int, int]]:
    """The half and position of each single reading that is excluded."""
    try:
        numbers = values.exclusion(document.get((*sight, "exclude"), False))
    except InputError:
        return set()
    if isinstance(numbers, bool):
        return set()
    first = line_count(document, sight, 0)
    return {(0, number - 1) if number <= first else (1, number - 1 - first) for number in numbers}


def with_excluded_lines(document: Document, sight: Where, lines: set[tuple[int, int]]) -> Document:
    counts = [line_count(document, sight, half) for half in (0, 1)]
    numbers = sorted(half * counts[0] + position + 1 for half, position in lines if position < counts[half])
    return document.with_value((*sight, "exclude"), numbers or None)


def _is_mean(name: str, items: Sequence[Any]) -> bool:
    return name in VERTICALS and len(items) == 1


def with_reading(document: Document, sight: Where, name: str, position: int, value: Any) -> Document:
    """With one reading set: `""` is one that was missed, and `None` clears it."""
    half = half_of(name)
    columns = _columns(document, sight, half)
    # Columns that were of unequal length stay so: filling them up would hide that a reading is lacking somewhere.
    in_step = len({len(items) for key, items in columns.items() if not _is_mean(key, items)}) <= 1
    items = columns.setdefault(name, [])
    if value is None and position >= len(items):
        return document
    items += [""] * (position + 1 - len(items))
    items[position] = "" if value is None else value
    length = max(map(len, columns.values()))
    if value is None and all(values.is_blank(each) for each in items):
        items.clear()
    elif in_step:
        for key, each in columns.items():
            each += [""] * (0 if _is_mean(key, each) else length - len(each))
    if value is None and position == length - 1 and all(each[position:] in ([], [""]) for each in columns.values()):
        columns = {key: each[:position] for key, each in columns.items()}
    result = document
    for key, each in columns.items():
        if key == name or each != items_at(document, (*sight, key)):
            result = result.with_value((*sight, key), each or None)
    if excluded := excluded_lines(document, sight):
        result = with_excluded_lines(result, sight, excluded)
    if name != LINES[half][0]:
        return result
    return _dated_by_the_plan(_keeping_date(document, result, sight, lost_one=value in (None, "")), sight)


def with_lines_ordered(document: Document, sight: Where, half: int, order: Sequence[int | None]) -> Document:
    """With the lines that `order` lists by their present positions; `None` is a new, empty one."""
    result, count = document, line_count(document, sight, half)
    for name, items in _columns(document, sight, half).items():
        if not (_is_mean(name, items) and count > 1 and order):
            ordered = ["" if old is None or old >= len(items) else items[old] for old in order]
            result = result.with_value((*sight, name), ordered or None)
    if excluded := excluded_lines(document, sight):
        moved = {(half, new) for new, old in enumerate(order) if (half, old) in excluded}
        result = with_excluded_lines(result, sight, moved | {line for line in excluded if line[0] != half})
    for index, record in enumerate(document.tables(*sight, "amended")):
        number = record.get("number") if isinstance(record, dict) and record.get("key") in LINES[half] else None
        if isinstance(number, int) and number - 1 in order:
            result = result.with_value((*sight, "amended", index, "number"), order.index(number - 1) + 1)
    return _keeping_date(document, result, sight, lost_one=True)


def _timed(document: Document, start: Where) -> Iterator[tuple[Where, Any, float, Dial]]:
    """From a sight on: the place, the text, the count and the dial of each time."""
    for content in (each.content for each in parse_book(document).sets[int(start[1]) :] if each.content):
        for sight in (each for each in content.sights if each.where >= start):
            for reading in sight.readings:
                if reading.count is not None:
                    where = (*sight.where, reading.key("times"))
                    written = items_at(document, where)[reading.position]
                    yield (*where, reading.position), written, reading.count, content.clock.dial


def _is_dated(written: Any) -> bool:
    reading = reading_or_none(written)
    return reading is not None and reading.date is not None


def _dated_by_the_plan(document: Document, sight: Where) -> Document:
    """With a date on a planned sight's first time, where a long gap would put it on another day."""
    first = next(_timed(document, sight), None) if document.get((*sight, "planned")) else None
    if first is None or first[0][:4] != sight or (reading := reading_or_none(first[1])) is None or reading.date:
        return document
    where, written, count, dial = first
    content = parse_book(document).sets[int(sight[1])].content
    planned_ut1_s = content.sights[int(sight[3])].planned_ut1_s if content else None
    if not (content and content.date and planned_ut1_s and 0 <= planned_ut1_s - dial.noon_ut1_s(content.date) < DAY_S):
        return document  # the plan was for another night
    days = round((dial.count_at(planned_ut1_s) - count) / DAY_S)
    return (
        document.with_value(where, with_date(written, dial.text(count + days * DAY_S, 6, dated=True)))
        if days
        else document
    )


def _keeping_date(before: Document, after: Document, sight: Where, *, lost_one: bool) -> Document:
    """With a date on the time that now comes first, where its forerunner had one or the night would shift without."""
    had_date = any(map(_is_dated, items_at(before, (*sight, "times"))))
    if not (had_date or lost_one):
        return after
    old, new = next(_timed(before, sight), None), next(_timed(after, sight), None)
    if old is None or new is None or _is_dated(new[1]):
        return after
    where, written, count, dial = new
    if lost_one:
        wanted = next((each[2] for each in _timed(before, where[:4]) if each[1] == written), count)
    else:
        try:
            wanted = dial.count_near(old[2], reading_or_none(written))  # type: ignore[arg-type]
        except InputError:
            return after
    if abs(wanted - count) < 1 and not (_is_dated(old[1]) and where[:4] == sight):
        return after
    # A change of many hours mends a misread dial, and stays within its day.
    far = abs(wanted - old[2]) > DAY_S / 4 and not lost_one
    return after.with_value(where, with_date(written, dial.text(old[2] if far else wanted, 6, dated=True)))
