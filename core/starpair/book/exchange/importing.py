"""A table as a field book, or as further sets of one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from starpair.book import keys, values
from starpair.book.document import Document, new_document
from starpair.book.exchange import cells
from starpair.book.exchange.columns import FIELDS, Field
from starpair.book.exchange.grouping import SetBuilder, split_sets
from starpair.book.exchange.head import read_head
from starpair.book.exchange.layout import Layout
from starpair.book.exchange.outcome import Imported
from starpair.book.exchange.rows import Cell, RowReader
from starpair.book.findings import Finding, Where
from starpair.book.parsing import parse_book
from starpair.errors import InputError
from starpair.units.numbers import quote


@dataclass(frozen=True)
class Choices:
    """What the file may not say. `settings` are like the rows above a table, and go before them."""

    method: str = ""
    angles: str = ""  # one of cells.ANGLE_UNITS
    times: str = ""  # one of cells.TIME_UNITS
    settings: Mapping[str, str] = field(default_factory=dict)


def import_table(layout: Layout, choices: Choices, book: Document | None = None) -> Imported:
    """The table's sets in a new book, or after those of `book`. What is ambiguous raises an error that names it."""
    try:
        return _import(layout, choices, book or new_document({}))
    except InputError as error:
        sheet = layout.sheet
        error.args = (f"{sheet.path}{f', sheet {quote(sheet.name)}' * bool(sheet.name)}: {error}",)
        raise


def _import(layout: Layout, choices: Choices, book: Document) -> Imported:
    if not any(each.field and (each.field.is_reading or each.field.name == "body") for each in layout.columns):
        headings = ", ".join(quote(each.heading) for each in layout.columns[:8] if each.heading)
        found = f"the headings are {headings}" if headings else "there are no headings"
        raise cells.AmbiguousError(f"no column is known to hold bodies or readings ({found})", "column")
    above = read_head(layout, choices.settings)
    unit = above.settings.get(FIELDS["instrument.circle_unit"], Cell("", "")).value
    reader, builder = RowReader(layout, choices.angles, choices.times, unit), SetBuilder()
    if not (rows := reader.read()):
        raise InputError("there are no rows of readings below the headings")
    start = len(book.tables("set"))
    sets = [builder.build(own, ("set", start + index)) for index, own in enumerate(split_sets(rows))]
    head = builder.head | above.settings
    if builder.first_date:
        head.setdefault(FIELDS["book.date"], Cell(builder.first_date, ""))
    remarks = [*above.remarks, *_unread_columns(layout), *reader.remarks, *builder.remarks, *_doubtful_angles(head)]
    for kind, cell in head.items():
        book, sets = _with_setting(book, sets, kind, cell, remarks)
        builder.places[_place_of(kind)] = cell.place
    sets = _with_methods(sets, choices.method)
    if len(sets) == 1 and len(sets[0]["sight"]) > 2 and not any(FIELDS["set"] in row.cells for row in rows):
        remarks.append(f"All {len(sets[0]['sight'])} sights are one set; a column “set” would divide them")
    document = book.with_value(("set",), [*book.tables("set"), *sets])
    read = (*above.rows, *(row.number for row in rows))
    problems = _problems(document, start, builder.places)
    return Imported(document, read, above.skipped | reader.skipped, problems, tuple(remarks))


def _place_of(kind: Field) -> Where:
    return (kind.name,) if kind.table == "book" else (kind.table, kind.name)


def _with_setting(
    book: Document, sets: list[dict[str, Any]], kind: Field, cell: Cell, remarks: list[str]
) -> tuple[Document, list[dict[str, Any]]]:
    """The setting put where it governs the new sets and none of the book's own."""
    if kind.table == "set":
        return book, [{kind.name: cell.value} | each for each in sets]
    where, has_sets = _place_of(kind), bool(book.tables("set"))
    assert kind.key is not None
    spellings = [(*where[:-1], name) for name in (kind.key.name, *kind.key.other_names)]
    present = next((value for each in spellings if not values.is_blank(value := book.get(each, ""))), None)
    if has_sets and kind.table in keys.SETTINGS:
        if book.get(where) != cell.value:
            sets = [each | {kind.table: {kind.name: cell.value} | each.get(kind.table, {})} for each in sets]
    elif has_sets and kind.name == "date":
        sets = [{"date": cell.value} | sets[0], *sets[1:]]
    elif present is None and has_sets and kind.table == "site" and kind.name != "name" and _has_position(book):
        remarks.append(f"{kind.heading} {quote(cell.value)} is left out: it would change the book's own sets")
    elif present is None or not has_sets:
        for other in spellings:
            book = book.with_value(other, None)
        book = book.with_value(where, cell.value)
    elif present != cell.value and kind.table == "site":
        remarks.append(f"{kind.heading} is {quote(cell.value)} in the file; the book keeps its {quote(present)}")
    return book, sets


def _has_position(book: Document) -> bool:
    site = book.get(("site",))
    return isinstance(site, dict) and all(key in site or f"geodetic_{key}" in site for key in ("latitude", "longitude"))


def _with_methods(sets: list[dict[str, Any]], chosen: str) -> list[dict[str, Any]]:
    method, named = chosen, []
    for each in sets:
        if not (method := each.get("method") or chosen or method):
            raise cells.AmbiguousError("the file does not say by which method it was observed", "method")
        named.append({"method": method} | each)
    return named


def _unread_columns(layout: Layout) -> list[str]:
    rows = layout.sheet.rows[layout.heading_row + 1 :]
    unread = [each for each in layout.columns if each.field is None]
    return [f"Not read: {each}" for each in unread if any(any(row[each.index : each.index + 1]) for row in rows)]


def _doubtful_angles(head: Mapping[Field, Cell]) -> list[str]:
    return [
        f"{kind.heading} {cell.value} was taken for decimal degrees; DD.MMSS is written with blanks, as in 47 32 27"
        for kind, cell in head.items()
        if kind.name.endswith("itude")
        and (number := cells.bare_number(str(cell.value))) is not None
        and cells.could_be_packed(number)
    ]


def _problems(document: Document, first_new_set: int, places: Mapping[Where, str]) -> tuple[str, ...]:
    """The book's own errors, each addressed to the cell that it came from."""
    book = parse_book(document)
    errors: Sequence[Finding] = [
        error for each in book.sets[first_new_set:] if not each.excluded for error in each.errors
    ]

    def addressed(error: Finding) -> str:
        if place := places.get(error.where):
            return f"{place}: {error.message}"
        sight = places.get(error.where[:4]) if error.where[2:3] == ("sight",) else None
        return f"{sight}, {error.where[4]}: {error.message}" if sight and error.where[4:] else str(error)

    return tuple(dict.fromkeys(map(addressed, errors)))
