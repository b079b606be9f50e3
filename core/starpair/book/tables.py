"""Reading one table of a book by its keys, collecting what is wrong with it."""

from dataclasses import dataclass, field
from typing import Any

from starpair.book.findings import Edit, Finding, Where
from starpair.book.keys import Key, find_key, known_names
from starpair.book.values import is_blank, suggestion
from starpair.errors import InputError
from starpair.units.numbers import quote


@dataclass
class Remarks:
    """Errors spoil what they are in; warnings do not."""

    errors: list[Finding] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)

    def error(self, message: object, where: Where) -> None:
        self.errors.append(Finding(str(message), where))


class Values(dict[str, Any]):
    """Parsed values by their keys' main names; `where` has the place at which each was written."""

    def __init__(self) -> None:
        super().__init__()
        self.where: dict[str, Where] = {}

    def overridden_by(self, other: "Values") -> "Values":
        merged = Values()
        merged.update({**self, **other})
        merged.where = {**self.where, **other.where}
        return merged


def read_table(kind: str, table: Any, where: Where, remarks: Remarks, circle_unit: str = "deg") -> Values:
    """The values of a table of the given kind. One that cannot be read is absent, or `None` in a list."""
    parsed = Values()
    if not isinstance(table, dict):
        if table is not None:
            remarks.error(f"must be a table of keys, not {quote(table)}", where)
        return parsed
    for name, raw in table.items():
        place = (*where, name)
        if (key := find_key(kind, name)) is None:
            if name not in known_names(kind):
                remarks.warnings.append(_unknown_key(kind, table, name, where))
        elif is_blank(raw):
            continue
        elif key.name in parsed.where:
            remarks.error(f"is given twice, also as {parsed.where[key.name][-1]}", place)
        else:
            parsed.where[key.name] = place
            if (value := _read_value(key, raw, place, remarks, circle_unit)) is not None:
                parsed[key.name] = value
    return parsed


def _read_value(key: Key, raw: Any, place: Where, remarks: Remarks, circle_unit: str) -> Any:
    parse = key.parser_for(str(place[-1]))
    arguments = (circle_unit,) if key.takes_circle_unit else ()

    def read(item: Any, item_place: Where) -> Any:
        try:
            return parse(item, *arguments)
        except InputError as error:
            remarks.error(error, item_place)
            return None

    if key.shape == "one":
        return read(raw, place)
    if not isinstance(raw, list) or (key.name == "level" and not any(isinstance(each, list) for each in raw) and raw):
        items = [read(raw, place)]  # a single item without its brackets
    else:
        items = [None if is_blank(item) else read(item, (*place, index)) for index, item in enumerate(raw)]
    return tuple(items if key.shape == "readings" else (item for item in items if item is not None))


def _unknown_key(kind: str, table: dict[str, Any], name: str, where: Where) -> Finding:
    near = suggestion(name, known_names(kind))
    if near is None or near in table:
        return Finding("is not a key that Starpair knows, and is ignored", (*where, name))
    fix = (Edit((*where, near), table[name]), Edit((*where, name), None))
    return Finding(
        f"is not a known key, and is ignored; did you mean {near}?", (*where, name), fix, f"Rename to {near}"
    )
