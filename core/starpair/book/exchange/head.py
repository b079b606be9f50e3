"""The rows above a table: keys of the book with their values, and titles."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from starpair.book import values
from starpair.book.document import FORMAT
from starpair.book.exchange import cells
from starpair.book.exchange.columns import FIELDS, Field, guess_setting
from starpair.book.exchange.layout import Layout
from starpair.book.exchange.rows import Cell
from starpair.errors import InputError
from starpair.units.numbers import quote

_UNITS = {"_s": "s|sec", "_m": "m", "_percent": "%", "_arcsec": '["″]|arcsec'}
_PART_OF_A_VALUE = re.compile(r"[0-9.,]+[′'″\"]?|[NSEW]|gon|°? ?[CF]|hPa|mbar|mmHg|inHg", re.IGNORECASE)


@dataclass
class Head:
    """`rows` are those that gave settings; `skipped` has the reason for each of the others."""

    settings: dict[Field, Cell] = field(default_factory=dict)
    rows: list[int] = field(default_factory=list)
    skipped: dict[int, str] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)


def read_head(layout: Layout, given: Mapping[str, str]) -> Head:
    """What is `given` goes before what the file says."""
    head = Head()
    for number, row in enumerate(layout.sheet.rows[: max(layout.heading_row, 0)], start=1):
        if (filled := [cell for cell in row if cell]) and not (filled[0].startswith("#") and not _label(filled[0])):
            _read_row(head, number, row, layout.sheet.separator)
    for label, text in given.items():
        if (kind := guess_setting(label)) is None:
            raise InputError(f"{quote(label)} is not a key of a book's head, such as site.latitude or clock.keeps")
        head.settings[kind] = _setting(kind, text, "")
    version = head.settings.pop(FIELDS["book.format"], Cell(FORMAT, "")).value
    if (newer := cells.bare_number(str(version))) is not None and newer > FORMAT:
        raise InputError(f"format {version} was written by a newer Starpair; please upgrade")
    return head


def _read_row(head: Head, number: int, row: Sequence[str], separator: str) -> None:
    (_, unread), *pairs = _pairs(row)
    if not pairs:
        is_key = len(unread) > 1 or re.fullmatch(r"[a-z]+\.\w+", unread[0])
        head.skipped[number] = "not a key that Starpair knows" if is_key else "a title"
        return
    head.rows.append(number)
    for kind, texts in pairs:
        assert kind is not None and kind.key is not None
        if separator == "," and kind.key.shape != "list" and re.match(r"[^,]*[0-9],[0-9]", ",".join(texts[:2])):
            raise InputError(f"row {number}: a decimal comma needs quotation marks, or semicolons between the cells")
        text, rest = _value_of(kind, texts)
        unread += rest
        if not values.is_blank(text) and not cells.is_nothing(text):
            head.settings[kind] = _setting(kind, text, f"row {number}")
    if unread:
        head.remarks.append(f"Not read in row {number}: {', '.join(map(quote, unread[:6]))}")


def _label(cell: str) -> tuple[Field, list[str]] | None:
    """The key that a cell names, and the value if the same cell has it."""
    if kind := guess_setting(cell):
        return kind, []
    inline = re.fullmatch(r"([^:=]+)[:=](.+)", cell)
    return (kind, [inline[2].strip()]) if inline and (kind := guess_setting(inline[1])) else None


def _pairs(row: Sequence[str]) -> Iterator[tuple[Field | None, list[str]]]:
    """The cells before the first key, and then each key with the cells that follow it."""
    kind: Field | None = None
    texts: list[str] = []
    for cell in row:
        if cell.startswith("#") and texts and kind:
            break  # a comment
        if (kind is None or texts or cell.endswith(":")) and cell and (label := _label(cell)):
            yield kind, texts
            kind, texts = label
        elif cell or kind:
            texts.append(cell)
    yield kind, texts


def _value_of(kind: Field, texts: list[str]) -> tuple[str, list[str]]:
    """The value, which may go on in further cells as in 46 | 52 | 39 | N, and the cells that are left."""
    assert kind.key is not None
    if kind.key.shape == "list":
        return ";".join(filter(None, texts)), []
    count = 1
    if kind.key.parse is not values.text:
        while count < len(texts) and _PART_OF_A_VALUE.fullmatch(texts[count]):
            count += 1
    return " ".join(texts[:count]), [text for text in texts[count:] if text and not _is_its_unit(kind, text)]


def _unit_of(kind: Field) -> str:
    return next((unit for ending, unit in _UNITS.items() if kind.name.endswith(ending)), "(?!)")


def _is_its_unit(kind: Field, text: str) -> bool:
    return re.fullmatch(_unit_of(kind), text) is not None


def _setting(kind: Field, text: str, place: str) -> Cell:
    assert kind.key is not None
    try:
        return Cell(cells.book_value(re.sub(f"(?<=[0-9]) ?(?:{_unit_of(kind)})$", "", text), kind.key), place)
    except InputError as error:
        raise InputError(f"{place or kind.heading}: {error}") from None
