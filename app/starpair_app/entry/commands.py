"""Adding, removing, moving and excluding sets, sights and readings. Each gives a new version of the book."""

from typing import Any, NamedTuple

from starpair.book import editing
from starpair.book.cells import Cell
from starpair.book.document import Document
from starpair.book.findings import Where, describe
from starpair.book.readings import excluded_lines, half_of, line_count, with_excluded_lines, with_lines_ordered
from starpair.errors import InputError
from starpair.methods.common.method import Method
from starpair_app.entry.layout import is_true


class Change(NamedTuple):
    """The arguments of `BookModel.replace`."""

    document: Document
    label: str
    where: Where


def blank_set(method: Method) -> dict[str, Any]:
    return {"method": method.name, "sight": [{"body": body} for body in method.bodies]}


def add_set(document: Document, after: int, method: Method) -> Change:
    count = len(document.tables("set"))
    if not isinstance(document.get(("set",), []), list):
        raise InputError("The file has [set] where it needs [[set]]; mend that in a text editor first.")
    where = ("set", min(after + 1, count))
    return Change(document.with_inserted(where, blank_set(method)), "adding a set", (*where, "sight", 0))


def add_sight(document: Document, sight: Where) -> Change:
    where = (*sight[:-1], min(int(sight[-1]) + 1, len(document.tables(*sight[:-1]))))
    return Change(document.with_inserted(where, {"body": ""}), "adding a sight", where)


def _existing(document: Document, where: Where) -> Where:
    if document.get(where) is None:
        raise InputError(f"Put the cursor in a {where[-2]} first.")
    return where


def remove(document: Document, where: Where) -> Change:
    """Without a set or a sight."""
    result = editing.remove(document, _existing(document, where))
    following = max(0, min(int(where[-1]), len(result.tables(*where[:-1])) - 1))
    return Change(result, f"removing {describe(where)}", _inside((*where[:-1], following)))


def move(document: Document, where: Where, step: int) -> Change:
    to = (*where[:-1], int(_existing(document, where)[-1]) + step)
    if not 0 <= int(to[-1]) < len(document.tables(*where[:-1])):
        raise InputError(f"This {where[-2]} is already the {'first' if step < 0 else 'last'}.")
    return Change(editing.move(document, where, to), f"moving {describe(where)}", _inside(to))


def toggle_exclusion(document: Document, where: Where) -> Change:
    place = (*_existing(document, where), "exclude")
    was_excluded = is_true(document, place)
    label = f"{'including' if was_excluded else 'excluding'} {describe(where)}"
    return Change(document.with_value(place, None if was_excluded else True), label, _inside(where))


def _inside(where: Where) -> Where:
    return where if len(where) > 2 else (*where, "sight", 0)


def _line_of(document: Document, cell: Cell | None) -> tuple[Cell, int, list[int | None]]:
    """The cell, its line, and the numbers of all the lines in its column."""
    count = line_count(document, cell.table, half_of(cell.name)) if cell and cell.is_reading else 0
    if cell is None or cell.item is None or cell.item >= count:
        raise InputError("Put the cursor on a reading first.")
    return cell, cell.item, list(range(count))


def _reordered(document: Document, cell: Cell, order: list[int | None], label: str, line: int) -> Change:
    result = with_lines_ordered(document, cell.table, half_of(cell.name), order)
    return Change(result, f"{label} a reading", (*cell.table, cell.name, line))


def insert_reading(document: Document, at: Cell | None) -> Change:
    cell, line, order = _line_of(document, at)
    order.insert(line, None)
    return _reordered(document, cell, order, "inserting", line)


def remove_reading(document: Document, at: Cell | None) -> Change:
    cell, line, order = _line_of(document, at)
    del order[line]
    return _reordered(document, cell, order, "removing", line)


def move_reading(document: Document, at: Cell | None, step: int) -> Change:
    cell, line, order = _line_of(document, at)
    if not 0 <= line + step < len(order):
        raise InputError(f"This reading is already the {'first' if step < 0 else 'last'}.")
    order.insert(line + step, order.pop(line))
    return _reordered(document, cell, order, "moving", line + step)


def toggle_reading(document: Document, at: Cell | None) -> Change:
    cell, line, _ = _line_of(document, at)
    if is_true(document, (*cell.table, "exclude")):
        raise InputError("The whole sight is excluded; include it first.")
    lines, this = excluded_lines(document, cell.table), (half_of(cell.name), line)
    label = f"{'including' if this in lines else 'excluding'} a reading"
    return Change(with_excluded_lines(document, cell.table, lines ^ {this}), label, cell.where)
