"""A cell's editor, which completes star names and other words as they are typed."""

import functools
import zoneinfo
from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from starpair.book.cells import Cell
from starpair.methods import METHODS
from starpair.methods.common.method import Method
from starpair.sky.catalogue import Catalogue, shipped_catalogue
from starpair.sky.names import spelled_out

_LIKELIEST_BODIES = ("Sun", "mark", "Polaris")
_USUAL_LIMBS = {"plane": ("leading", "trailing"), "altitude": ("lower", "upper"), "direction": ("left", "right")}
_MOST_SHOWN = 8


@functools.lru_cache(maxsize=2)
def _bodies(catalogue: Catalogue) -> tuple[str, ...]:
    return tuple(dict.fromkeys((*_LIKELIEST_BODIES, *catalogue.names)))


@functools.cache
def _zones() -> tuple[str, ...]:
    return "UTC", *sorted(name for name in zoneinfo.available_timezones() if "/" in name)


def words_for(cell: Cell, catalogue: Catalogue | None, method: Method | None = None) -> Sequence[str]:
    """What may be typed into a cell, the likeliest first; nothing where it is free."""
    if cell.name == "zone":
        return _zones()
    if cell.name == "limb" and method:
        return list(dict.fromkeys((*_USUAL_LIMBS[method.condition], *cell.key.choices)))
    if cell.name == "body":
        return _bodies(catalogue or shipped_catalogue())
    return list(METHODS) if cell.name == "method" else cell.key.choices


def completions(typed: str, words: Sequence[str]) -> list[str]:
    """The words that begin so. One that is typed in full comes first, so that Mira does not become Mirach."""
    start = spelled_out(typed.lstrip()).lower()
    found = [word for word in words if word.lower().startswith(start)] if start else []
    return sorted(found, key=lambda word: len(word) != len(start))


class CellEdit(QLineEdit):
    """The rest of the likeliest word stands selected after the cursor, so what Enter takes is always in sight."""

    offered = Signal(str)  # the other words that fit

    def __init__(self, words: Sequence[str], parent: QWidget) -> None:
        super().__init__(parent)
        self._words = words
        self.filled = False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        super().keyPressEvent(event)
        typed = self.text()
        if not (self._words and event.text() and event.text().isprintable() and self.cursorPosition() == len(typed)):
            return
        found = completions(typed, self._words)
        self.offered.emit("  ·  ".join(found[:_MOST_SHOWN]) + ("  …" if len(found) > _MOST_SHOWN else ""))
        if found and (rest := found[0][len(spelled_out(typed.lstrip())) :]) and not typed.isdecimal():
            self.insert(rest)
            self.setSelection(len(self.text()), -len(rest))

    def entered(self) -> str:
        """The text, in the word's own capitals."""
        text = self.text().strip()
        return next((word for word in self._words if word == text), None) or next(
            (word for word in self._words if word.lower() == text.lower() and " " not in word), text
        )
