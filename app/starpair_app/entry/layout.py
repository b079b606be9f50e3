"""Which cell of the book stands where in the grid. Nothing here knows Qt."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from starpair.book import values
from starpair.book.cells import Cell
from starpair.book.document import Document
from starpair.book.findings import Where
from starpair.book.keys import TABLES, Key, find_key
from starpair.errors import InputError
from starpair.methods import find_method
from starpair.methods.common.method import Method

Position = tuple[int, int]
_UNITS = {"_arcsec": "″", "_s": "s", "_s_per_day": "s/day", "_m": "m", "_c": "°C", "_f": "°F", "_percent": "%"}
_UNITS |= {"_hpa": "hPa", "_mmhg": "mmHg", "_inhg": "inHg"}


@dataclass(frozen=True)
class Choices:
    """The columns that the user has asked for, besides the method's own and those that the book has."""

    almanac: bool = False
    microscopes: bool = False
    all_keys: bool = False


class Slot(NamedTuple):
    """One place in the grid: a cell that can be typed in, or else a caption."""

    text: str
    cell: Cell | None = None
    style: Literal["", "heading", "muted", "excluded"] = ""
    inherited: str = ""  # what holds while the cell is empty


class Field(NamedTuple):
    """A key under the name that the book uses for it."""

    key: Key
    name: str

    @property
    def label(self) -> str:
        unit = next((unit for ending, unit in _UNITS.items() if self.name.endswith(ending)), "")
        return f"{self.key.label} ({unit})" if unit else self.key.label

    @property
    def help(self) -> str:
        other_unit = f". This book gives it as {self.name}, in the unit shown" if self.name != self.key.name else ""
        return self.key.help + other_unit


def method_of(document: Document, set_index: int) -> Method | None:
    try:
        return find_method(str(document.get(("set", set_index, "method"), "")))
    except InputError:
        return None


def is_true(document: Document, where: Where) -> bool:
    """Whether a flag is true; a list of readings' numbers is not."""
    try:
        return values.exclusion(document.get(where, False)) is True
    except InputError:
        return False


def fields_of(kind: str, tables: Iterable[Any], wanted: Sequence[str], *, sort: bool = False) -> list[Field]:
    """The `wanted` keys and then any other that the tables hold, known or not; in the order of the keys if `sort`."""
    written: dict[str, dict[str, None]] = {name: {} for name in wanted}
    for table in (each for each in tables if isinstance(each, dict)):
        for name, value in table.items():
            key = find_key(kind, name)
            if not isinstance(value, dict) and (key or not isinstance(value, list)):
                written.setdefault(key.name if key else name, {})[name] = None
    keys = TABLES[kind]
    order = [*(name for name in keys if name in written), *(name for name in written if name not in keys)]
    return [
        Field(keys.get(main) or Key(main, main, "Not a key that Starpair knows; it is kept and ignored"), name)
        for main in (order if sort else written)
        for name in written[main] or [main]
        if main not in ("format", "plan")
    ]


class Layout:
    """One page of the grid, for one version of the book."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.headers: list[tuple[str, str]] = []  # each column's title and help
        self.slots: dict[Position, Slot] = {}
        self.shaded: list[bool] = []  # for each row

    def cell(self, position: Position) -> Cell | None:
        slot = self.slots.get(position)
        return slot.cell if slot else None

    def cells(self) -> list[tuple[Position, Cell]]:
        return [(position, slot.cell) for position, slot in sorted(self.slots.items()) if slot.cell]

    def find(self, where: Where) -> Position | None:
        """The first cell of a place; failing that, of what holds the place."""
        cells = self.cells()
        for length in range(len(where), -1, -1):
            for position, cell in cells:
                if cell.where[:length] == where[:length]:
                    return position
        return None

    def after(self, position: Position) -> Position | None:
        """Where Enter leads; `None` at the end of the page."""
        raise NotImplementedError

    def pasted(self, position: Position, block: Sequence[Sequence[str]]) -> Document:
        """The book with rows of texts put in from a cell on."""
        raise NotImplementedError
