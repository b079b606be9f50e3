"""A field book as one table, with a row for each reading, and the same table blank as a method's template."""

import datetime as dt
from collections.abc import Iterator, Mapping
from itertools import zip_longest
from pathlib import Path
from typing import Any

from starpair.book import keys, values
from starpair.book.document import FORMAT, Document
from starpair.book.exchange.cells import LIST_SEPARATOR, bare_number
from starpair.book.exchange.columns import FIELDS, FIRST_FACE, Form, heading_of
from starpair.book.exchange.sheets import write_sheet
from starpair.book.keys import Key
from starpair.errors import InputError

_MISSED = "-"
_TEMPLATE_ROWS_A_SIGHT = 12
_TEMPLATE_HEAD = {
    "book": ("title", "observer", "date"),
    "site": ("name", "latitude", "longitude", "height_m"),
    "clock": ("keeps", "zone", "correction_s", "rate_s_per_day", "at"),
    "weather": ("temperature_c", "pressure_hpa"),
}


def export_book(document: Document, path: Path) -> None:
    """Write the book as CSV, TSV or xlsx. Comments, unknown keys and `amended` stay behind."""
    head: list[list[object]] = [["format", FORMAT]]
    for table in ("book", "site", *keys.SETTINGS):
        own = _cells(table, document.data if table == "book" else document.get((table,)))
        head += [[heading.removeprefix("book."), cell] for heading, cell in own.items() if heading != "book.format"]
    lines = [
        line for number, each in enumerate(document.tables("set"), 1) for line in _set_lines(number, each, document)
    ]
    used = {"set", "method", "sight", "body", *(heading for line in lines for heading in line)}
    headings = sorted(used, key=_position)
    rows = [[line.get(heading, "") for heading in headings] for line in lines]
    write_sheet([*head, [], headings, *rows], path, heading_row=len(head) + 1)


def export_template(method: Form, path: Path) -> None:
    """Write a blank table with the method's columns, and beside each setting what it means."""
    tables = _TEMPLATE_HEAD | {"instrument": ("name", *method.instrument_keys), "set": method.set_keys}
    head: list[list[object]] = [["format", FORMAT], ["method", method.name]]
    for table, names in tables.items():
        for name in dict.fromkeys(names):
            head.append([heading_of(table, name).removeprefix("book."), "", f"# {keys.TABLES[table][name].help}"])
    headings = ["set", "sight"]
    for name in dict.fromkeys(("body", *method.sight_keys, *method.reading_keys, "note")):
        headings += {"level": ["level_1", "level_2"], "exclude": []}.get(name, [heading_of("sight", name)])
    headings.insert(-1, "exclude")
    legend: list[list[object]] = [[f"# {heading} – {FIELDS[heading].help}"] for heading in headings]
    head += [[], *legend, []]
    rows: list[list[object]] = []
    for number, body in enumerate(method.bodies, start=1):
        rows += [[1, number, body], *[[]] * (_TEMPLATE_ROWS_A_SIGHT - 1)]
    write_sheet([*head, headings, *rows], path, heading_row=len(head))


def _position(heading: str) -> tuple[int, int]:
    """The sight's own columns first, in the order of the book's keys; then those of the set."""
    first, field = ["set", "method", "sight"], FIELDS[heading]
    if heading in first:
        return 0, first.index(heading)
    if field.table == "sight" and field.key and heading != "note":
        return 1, 2 * list(keys.SIGHT).index(field.key.name) + heading.endswith("_2")
    return 2, list(FIELDS).index(heading)


def _cell(value: Any, key: Key, circle_unit: str = "deg") -> object:
    """One value. A bare angle gets its unit, since a table's reader could not tell it."""
    if isinstance(value, list):
        return LIST_SEPARATOR.join(str(_cell(each, key)) for each in value)
    if isinstance(value, dict):
        return " = ".join(str(value.get(name, "")) for name in ("reading", "true"))
    if isinstance(value, bool | dt.date | dt.time):
        return str(value).lower()
    is_angle = key.takes_circle_unit or key.parse is values.direction or key.name.endswith(("itude", "dec"))
    if (is_angle or key.name == "ra") and (number := bare_number(str(value))) is not None:
        in_gon = circle_unit == "gon" and key.name != "altitudes"
        return f"{number:f}{'h' if key.name == 'ra' else ' gon' if in_gon else '°'}"
    return value if isinstance(value, str) or abs(value) < 1e15 else str(value)


def _cells(kind: str, table: Any) -> dict[str, object]:
    """The known keys of a table that have one cell each."""
    found = {name: keys.find_key(kind, name) for name in (table if isinstance(table, dict) else ())}
    return {
        heading_of(kind, name): _cell(table[name], key)
        for name, key in found.items()
        if key and key.shape != "readings" and name != "level" and table[name] not in ("", [])
    }


def _set_lines(number: int, table: Any, document: Document) -> Iterator[dict[str, object]]:
    own = _cells("set", table)
    for kind in keys.SETTINGS:
        own |= _cells(kind, document.get(("set", number - 1, kind)))
    unit = own.get("instrument.circle_unit") or document.get(("instrument", "circle_unit"))
    circle_unit = "gon" if values.word_key(str(unit)) in ("gon", "grad") else "deg"
    sights = [each for each in document.tables("set", number - 1, "sight") if isinstance(each, dict)]
    for sight_number, sight in enumerate(sights or [{}], start=1):
        for line in _sight_lines(sight, circle_unit):
            yield {"set": number, "sight": sight_number, **own, **line}
            own = {}


def _sight_lines(sight: Mapping[str, Any], circle_unit: str) -> list[dict[str, object]]:
    first = _cells("sight", sight)
    columns: dict[str, list[object]] = {}
    for name, key in keys.SIGHT.items():
        if key.shape == "readings" and (items := _listed(sight.get(name))):
            parts = [[_reading(part, key, circle_unit) for part in _listed(item) or [""]] for item in items]
            columns[heading_of("sight", name)] = [each[0] for each in parts]
            if name == "circle" and any(each[1:] for each in parts):
                columns["circle_2"] = [each[1] if each[1:] else "" for each in parts]
    level = _listed(sight.get("level"))
    pairs = [each for each in level if isinstance(each, list)] or [level] * bool(level)
    for end, heading in enumerate(("level_1", "level_2") if pairs else ()):
        columns[heading] = [_cell(pair[end], keys.SIGHT["level"]) if pair[end:] else "" for pair in pairs]
    if isinstance(numbers := _exclusion(sight.get("exclude", False)), frozenset):
        first.pop("sight.exclude", None)
        before = max(len(columns.get(each, ())) for each in FIRST_FACE)
        after = len(columns.get("time_reversed", ()))
        for heading, span in (("exclude", range(before)), ("exclude_reversed", range(before, before + after))):
            if any(position + 1 in numbers for position in span):
                columns[heading] = ["x" * (position + 1 in numbers) for position in span]
    lines = [dict(zip(columns, row, strict=True)) for row in zip_longest(*columns.values(), fillvalue="")] or [{}]
    body = {"body": first["body"]} if "body" in first else {}
    return [first | lines[0], *(body | line for line in lines[1:])]


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [] if value in (None, "") else [value]


def _reading(value: Any, key: Key, circle_unit: str) -> object:
    return _MISSED if values.is_blank(value) else _cell(value, key, circle_unit)


def _exclusion(value: Any) -> bool | frozenset[int]:
    try:
        return values.exclusion(value)
    except InputError:
        return False
