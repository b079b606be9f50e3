"""The book as cells of text: one value each, wherever it stands in the document."""

from typing import Any, NamedTuple

from starpair.book.document import Document
from starpair.book.findings import Where
from starpair.book.keys import Key
from starpair.book.readings import LINES, half_of, items_at, with_reading
from starpair.book.typed import complete_angle, complete_time, reading_or_none, shown_text, stored_value
from starpair.book.values import is_blank

MISSED = "–"


class Cell(NamedTuple):
    """A key's value, or an `item` of its list, or a `part` of that: a bubble's end, a microscope, half a comparison."""

    table: Where
    key: Key
    name: str  # the key as it is written, in whichever unit
    item: int | None = None
    part: int | str | None = None

    @property
    def where(self) -> Where:
        return (*self.table, self.name, *(step for step in (self.item, self.part) if step is not None))

    @property
    def is_reading(self) -> bool:
        return self.key.shape == "readings"

    def text(self, document: Document) -> str:
        """What stands in the cell; a dash for a reading that was missed."""
        if self.item is None:
            return shown_text(document.get((*self.table, self.name)))
        items = items_at(document, (*self.table, self.name))
        if self.item >= len(items):
            return ""
        value = items[self.item]
        if is_blank(value):
            return MISSED if self.is_reading and not self.part else ""
        return shown_text(value if self.part is None else self._parts(value).get(self.part))

    def with_text(self, document: Document, text: str) -> Document:
        """The book with `text` typed into this cell. What cannot be read is kept as typed."""
        text = text.strip()
        if text == self.text(document):
            return document
        place = (*self.table, self.name)
        if self.item is None:
            value = None if is_blank(text) else stored_value(self.key, self.name, text)
            return document.with_value(place, value)
        items = items_at(document, place)
        old = items[self.item] if self.item < len(items) else ""
        if self.name in ("times", "times_reversed"):
            text = complete_time(text, self._time_before(document), old)
        elif self.key.takes_circle_unit and 0 < self.item <= len(items):
            text = complete_angle(text, self._parts(items[self.item - 1])[self.part or 0])
        value = "" if is_blank(text) else stored_value(self.key, self.name, text)
        if self.part is not None:
            value = self._joined({**self._parts(old), self.part: value})
        if self.is_reading:
            return with_reading(document, self.table, self.name, self.item, None if value == text == "" else value)
        items += [""] * (self.item + 1 - len(items))
        items[self.item] = value
        while items and is_blank(items[-1]):
            items.pop()
        return document.with_value(place, items or None)

    def _parts(self, value: Any) -> dict[Any, Any]:
        if isinstance(self.part, str):
            return {"reading": "", "true": "", **(value if isinstance(value, dict) else {"reading": value})}
        return {0: "", 1: "", **dict(enumerate(value if isinstance(value, list) else [value]))}

    def _joined(self, parts: dict[Any, Any]) -> Any:
        if all(map(is_blank, parts.values())):
            return ""
        if isinstance(self.part, str):
            return parts
        first, *others = parts.values()
        return first if self.is_reading and all(map(is_blank, others)) else [first, *others]

    def _time_before(self, document: Document) -> Any:
        """The set's last readable time before this cell."""
        *sights, number = self.table
        lists = [(*sights, index, names[0]) for index in range(int(number) + 1) for names in LINES]
        lists = lists[: len(lists) - 2 + half_of(self.name)]
        earlier = [each for where in lists for each in items_at(document, where)]
        earlier += items_at(document, (*self.table, self.name))[: self.item]
        return next((each for each in reversed(earlier) if reading_or_none(each)), None)
