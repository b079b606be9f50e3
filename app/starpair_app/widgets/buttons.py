"""Buttons and keys, each with its description."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from starpair_app.widgets.text import describe


def button(text: str, tip: str, slot: Callable[[], object], name: str = "") -> QPushButton:
    """`name` is for a screen reader, where the text is only a symbol."""
    made = describe(QPushButton(text), name or text.replace("&", ""), tip)
    made.clicked.connect(lambda: slot())
    return made


def menu_button(text: str, tip: str, menu: QMenu) -> QPushButton:
    made = describe(QPushButton(text), text.replace("&", ""), tip)
    made.setMenu(menu)
    return made


def bind_keys(widget: QWidget, slots: Mapping[str, Callable[[], object]]) -> None:
    """Keys that work while the focus is in the widget or in one of its children."""
    for keys, slot in slots.items():
        shortcut = QShortcut(QKeySequence(keys), widget)
        shortcut.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        shortcut.activated.connect(slot)
