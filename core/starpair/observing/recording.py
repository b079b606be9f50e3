"""Readings as they go into the book. These edits look at one sight only, so a mark costs the same in any book."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from starpair.book.document import Document
from starpair.book.findings import Where
from starpair.book.keys import find_key
from starpair.book.values import is_blank
from starpair.observing.routine import VERTICAL_KEYS, Routine

_FIRST_FACE = ("times", "micrometer", "circle", *VERTICAL_KEYS)
_SECOND_FACE = ("times_reversed", "micrometer_reversed")
_SET_UP = ("body", "mark", "face", "limb", "mercury", "ra", "dec", "aberration_applied")


@dataclass(frozen=True)
class Row:
    """One reading's place in a sight."""

    after_reversal: bool
    position: int

    def key(self, name: str) -> str:
        return f"{name}_reversed" if self.after_reversal else name


def cells(document: Document, sight: Where, key: str) -> list[Any]:
    """A column of readings, also where a single one was written without brackets."""
    value = document.get((*sight, key))
    return list(value) if isinstance(value, list) else [] if value is None or is_blank(value) else [value]


def rows(document: Document, sight: Where, routine: Routine) -> list[Row]:
    """The readings so far, missed ones too."""
    first, second = (len(cells(document, sight, key)) for key in (routine.column, "times_reversed"))
    return [Row(False, each) for each in range(first)] + [Row(True, each) for each in range(second)]


def next_row(document: Document, sight: Where, routine: Routine) -> Row | None:
    """Where the next reading goes; None if the sight has them all."""
    first, second = (len(cells(document, sight, key)) for key in (routine.column, "times_reversed"))
    full = routine.count is not None and first >= routine.count
    if routine.reverses and first and (full or second or document.get((*sight, "times_reversed")) == []):
        return Row(True, second) if second < first else None
    return None if full else Row(False, first)


def add_row(document: Document, sight: Where, routine: Routine, row: Row, time: str) -> Document:
    """With one more reading: its time, or "" for one that was missed, and empty cells for its angles."""
    keys = _SECOND_FACE if row.after_reversal else _FIRST_FACE
    wanted = [row.key(name) for name in (routine.column, *routine.angles)]
    for key in keys:
        if (column := cells(document, sight, key)) or key in wanted:
            column += [""] * (row.position + 1 - len(column))
            if key.startswith("times"):
                column[row.position] = time
            document = document.with_value((*sight, key), column)
    return document.with_value((*sight, "skipped"), None).with_value((*sight, "open"), True)


def put_angle(document: Document, sight: Where, routine: Routine, row: Row, name: str, value: Any) -> Document:
    """With an angle beside a time. One that it replaces is kept under `amended`."""
    key = row.key(name)
    column = cells(document, sight, key)
    column += [""] * (len(cells(document, sight, row.key(routine.column))) - len(column))
    document = _struck_out(document, sight, key, row, column[row.position])
    column[row.position] = value
    return document.with_value((*sight, key), column)


def without_row(document: Document, sight: Where, row: Row) -> Document:
    """Without the sight's last reading, which is kept under `amended` as if struck out on paper."""
    for key in _SECOND_FACE if row.after_reversal else _FIRST_FACE:
        if len(column := cells(document, sight, key)) > row.position:
            document = _struck_out(document, sight, key, row, column[row.position])
            document = document.with_value((*sight, key), column[: row.position] or None)
    if not row.after_reversal:
        document = document.with_value((*sight, "times_reversed"), None)
    return document.with_value((*sight, "open"), True if row != Row(False, 0) else None)


def closed(document: Document, sight: Where, routine: Routine) -> Document:
    """With the wires that were not reached written as missed, and the sight no longer open."""
    if routine.kind == "passage" or routine.reverses or routine.wires_after:
        if routine.reverses and routine.count is None and not cells(document, sight, "times_reversed"):
            document = document.with_value((*sight, "times_reversed"), [])
        while (row := next_row(document, sight, routine)) and (routine.count or row.after_reversal):
            document = add_row(document, sight, routine, row, "")
    return document.with_value((*sight, "open"), None)


def blank_copy(table: Any) -> dict[str, Any]:
    """A set to be observed once more: its bodies and faces, without plan or readings."""
    copy = {key: value for key, value in table.items() if key not in ("sight", "date", "exclude", "note", "amended")}
    sights = [each for each in table.get("sight", []) if isinstance(each, dict)]
    return copy | {"sight": [{key: each[key] for key in _SET_UP if key in each} for each in sights]}


def without_key(document: Document, table: Where, kind: str, name: str) -> Document:
    """Without a key, in whichever unit it was written."""
    key = find_key(kind, name)
    for each in (name, *(key.other_names if key else ())):
        document = document.with_value((*table, each), None)
    return document


def with_setting(document: Document, kind: str, name: str, value: Any) -> Document:
    """With a key of `[instrument]`, `[weather]` or `[clock]` set for the whole book."""
    if document.get((kind, name)) is None:
        document = without_key(document, (kind,), kind, name)
    return document.with_value((kind, name), value)


def handed_down(document: Document, kind: str, names: Iterable[str], sets: Iterable[int]) -> Document:
    """With the book's present values of some keys written into sets, which so keep them when the book's change."""
    table, names = document.get((kind,), {}), set(names)
    for index in sets:
        own = {key.name for name in document.get(("set", index, kind), {}) if (key := find_key(kind, name))}
        for name, value in table.items():
            if (key := find_key(kind, name)) and key.name in names - own:
                document = document.with_value(("set", index, kind, name), value)
    return document


def _struck_out(document: Document, sight: Where, key: str, row: Row, was: Any) -> Document:
    if is_blank(was):
        return document
    record = {"key": key, "number": row.position + 1, "was": was}
    return document.with_value((*sight, "amended"), [*document.tables(*sight, "amended"), record])
