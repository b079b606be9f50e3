"""From rows to sets and sights."""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from starpair.book.exchange.columns import FIELDS, FIRST_FACE, Field
from starpair.book.exchange.rows import MISSED, Cell, Row
from starpair.book.findings import Where
from starpair.book.values import word_key
from starpair.errors import InputError

_REVERSED = ("time_reversed", "micrometer_reversed")
_NO_CELL = Cell(None, "")


def _value(row: Row, heading: str) -> Any:
    value = _cell_at(row, heading, 0).value
    return None if value == MISSED else value


def _same(first: Any, second: Any) -> bool:
    return (
        word_key(first) == word_key(second) if isinstance(first, str) and isinstance(second, str) else first == second
    )


def _sight_cells(row: Row) -> Iterator[tuple[Field, Cell]]:
    """The cells that hold for a whole sight."""
    for kind, cell in row.filled():
        if kind.table == "sight" and kind.key and kind.key.shape == "one" and kind.name != "note":
            yield kind, cell


def split_sets(rows: Sequence[Row]) -> list[list[Row]]:
    """By the column `set`, or else wherever `method` changes or is named again after a gap."""
    sets: dict[object, list[Row]] = {}
    label, method, named_before = None, None, True
    numbered = any(_value(row, "set") is not None for row in rows)
    for row in rows:
        named = _value(row, "method")
        if numbered:
            label = label if _value(row, "set") is None else _value(row, "set")
        elif named and method and not (_same(named, method) and named_before):
            label = row.number
        method, named_before = named or method, bool(named)
        sets.setdefault(label, []).append(row)
    return list(sets.values())


def split_sights(rows: Sequence[Row]) -> list[list[Row]]:
    """Wherever `sight` changes, a row contradicts the sight so far, or the body is named again after a gap."""
    sights: list[list[Row]] = []
    label, known = None, dict[Field, Any]()
    for before, row in zip((None, *rows), rows, strict=False):
        own, number = {kind: cell.value for kind, cell in _sight_cells(row)}, _value(row, "sight")
        named_again = label is None and _value(row, "body") and before and not _value(before, "body")
        if (
            not sights
            or number not in (None, label)
            or (named_again and FIELDS["body"] in known)
            or (_value(row, "body") and len(row.cells.get(FIELDS["time"], ())) > 1)
            or any(not _same(known.get(kind, value), value) for kind, value in own.items())
        ):
            sights.append([])
            known = {}
        label = label if number is None else number
        known |= own
        sights[-1].append(row)
    return sights


@dataclass
class SetBuilder:
    """Makes the tables of a book's sets. `places` has the row and column of each value, `head` what holds for all."""

    places: dict[Where, str] = field(default_factory=dict)
    head: dict[Field, Cell] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)
    first_date: dt.date | None = None
    _date: dt.date | None = None
    _dated: dt.date | None = None

    def build(self, rows: Sequence[Row], where: Where) -> dict[str, Any]:
        table: dict[str, Any] = {}
        for kind, cell in self._settings(rows).items():
            inner = () if kind.table == "set" else (kind.table,)
            (table.setdefault(kind.table, {}) if inner else table)[kind.name] = cell.value
            self.places[(*where, *inner, kind.name)] = cell.place
        wires = max((_value(row, "wire") or 0 for row in rows), default=0)
        sights: list[dict[str, Any]] = []
        for own in split_sights(rows):
            if sight := self._sight(own, (*where, "sight", len(sights)), wires):
                if sights and "body" not in sight and "face" in sight and "body" in sights[-1]:
                    kept = ("body", "mark", "ra", "dec", "aberration_applied")  # the other face of the same body
                    sight = {key: sights[-1][key] for key in kept if key in sights[-1]} | sight
                sights.append(sight)
        return table | {"sight": sights}

    def _settings(self, rows: Sequence[Row]) -> dict[Field, Cell]:
        """The first value in each column that holds for the set or the whole book."""
        own: dict[Field, Cell] = {}
        varying: dict[Field, str] = {}
        for kind, cell in (each for row in rows for each in row.filled() if each[0].table not in ("row", "sight")):
            first = (self.head if kind.table in ("book", "site") else own).setdefault(kind, cell)
            if _same(first.value, cell.value):
                continue
            if kind.table not in ("weather", "book") and kind.name != "note":
                scope = "a book has one site" if kind.table == "site" else "begin a new set where it changes"
                raise InputError(f"{cell.place}: differs from {first.place.partition(',')[0]}; {scope}")
            varying.setdefault(kind, f"{cell.place}: differs from {first.place.partition(',')[0]}, whose value is used")
        self.remarks += varying.values()
        return own

    def _sight(self, rows: Sequence[Row], where: Where, wires: int) -> dict[str, Any]:
        sight: dict[str, Any] = {}
        self.places[where] = f"row {rows[0].number}"
        for kind, cell in (each for row in rows for each in _sight_cells(row)):
            sight.setdefault(kind.name, cell.value)
            self.places.setdefault((*where, kind.name), cell.place)
        if levels := [(row, pair) for row in rows if (pair := _level(row))]:
            sight["level"] = [pair for _, pair in levels]
            self.places |= {(*where, "level", at): f"row {row.number}, level" for at, (row, _) in enumerate(levels)}
        excluded, count = [], 0
        for headings, flag in ((FIRST_FACE, "exclude"), (_REVERSED, "exclude_reversed")):
            lines = _lines(rows, headings, wires)
            excluded += [count + at + 1 for at, (row, _) in enumerate(lines) if row and _value(row, flag)]
            count += len(lines)
            for heading in headings:
                if column := self._column(lines, heading, (*where, FIELDS[heading].name)):
                    sight[FIELDS[heading].name] = column
        if excluded and sight.get("exclude") is not True:
            sight["exclude"] = excluded
        notes = [cell.value for row in rows for kind, cell in row.filled() if kind is FIELDS["note"]]
        return sight | ({"note": "; ".join(dict.fromkeys(notes))} if notes else {})

    def _column(self, lines: list[tuple[Row | None, int]], heading: str, where: Where) -> list[Any]:
        found = [_cell_at(row, heading, position) for row, position in lines]
        if all(cell.value is None for cell in found):
            return []
        self.places |= {(*where, at): cell.place for at, cell in enumerate(found) if cell.place}
        column: list[Any] = [MISSED if cell.value is None else cell.value for cell in found]
        for at, (row, _) in enumerate(lines):
            if row and heading == "circle" and column[at] and (second := _value(row, "circle_2")):
                column[at] = [column[at], second]
            elif row and heading == "time":
                column[at] = self._with_date(column[at], _value(row, "date"))
        gaps = [
            cell.place
            for (row, at), cell in zip(lines, found, strict=True)
            if cell.value is None and _cell_at(row, "time", at).value
        ]
        alone = len(found) > 1 and column[0] and all(cell.value is None for cell in found[1:])
        if alone and heading in ("altitude", "zenith_distance"):
            self.remarks.append(
                f"{found[0].place}: stands alone, so it was taken for the mean of {len(found)} pointings"
            )
            return column[:1]
        if heading in FIRST_FACE:
            self.remarks += [f"{place}: is empty, so the row's time is of no use" for place in gaps if place]
        return column

    def _with_date(self, time: str, date: dt.date | None) -> str:
        """Only a change of date is written, since many keep the evening's date all night."""
        self._date = date or self._date
        self.first_date = self.first_date or self._date
        if not time or self._date == self._dated or re.match(r"[0-9]+[-/.][0-9]+[-/.][0-9]+[ T,]", time):
            return time
        self._dated = self._date
        return f"{self._date} {time}"


def _cell_at(row: Row | None, heading: str, position: int) -> Cell:
    found = row.cells.get(FIELDS[heading], []) if row else []
    return found[position] if position < len(found) else _NO_CELL


def _level(row: Row) -> Any:
    ends = [_value(row, "level_1"), _value(row, "level_2")]
    if ends.count(None) == 1:
        raise InputError(f"row {row.number}: the level has only one of the bubble's ends")
    return _value(row, "level") if None in ends else ends


def _lines(rows: Sequence[Row], headings: Sequence[str], wires: int) -> list[tuple[Row | None, int]]:
    """For each reading its row, if it has one, and its position among the times in that row."""

    def has(row: Row, names: Sequence[str]) -> bool:
        return any(cell.value is not None for name in names for cell in row.cells.get(FIELDS[name], ()))

    def is_there_for_something_else(row: Row) -> bool:
        return not has(row, (*headings, "wire")) and has(row, (*FIRST_FACE, *_REVERSED, "level", "level_1", "note"))

    kept = list(rows)
    if not any(has(row, headings) for row in kept):
        return []
    while is_there_for_something_else(kept[-1]):
        kept.pop()
    across = len(kept[0].cells.get(FIELDS[headings[0]], ())) or 1
    numbers = [_value(row, "wire") for row in kept]
    if across > 1 or None in numbers or headings is _REVERSED:
        return [(row, position) for row in kept for position in range(across)]
    if numbers not in (sorted(set(numbers)), sorted(set(numbers), reverse=True)):
        raise InputError(f"row {kept[0].number}: the sight's wires are out of order; number the sights in a column")
    by_wire = dict(zip(numbers, kept, strict=True))
    order = range(1, wires + 1) if numbers[0] <= numbers[-1] else range(wires, 0, -1)
    return [(by_wire.get(wire), 0) for wire in order]
