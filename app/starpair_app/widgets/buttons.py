"""Buttons and keys, each with its description."""

from collections.abc import Callable, Mapping

from PySide6.QtGui import QAction, QKeySequence, QShortcut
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
    """Keys that work while the widget is shown."""
    for keys, slot in slots.items():
        QShortcut(QKeySequence(keys), widget).activated.connect(slot)


def action_button(action: QAction, tip: str) -> QPushButton:
    """A button with the action's text, enabled when it is."""
    made = button(action.text(), tip, action.trigger)

    def follow() -> None:
        made.setText(action.text())
        made.setEnabled(action.isEnabled())

    action.changed.connect(follow)
    return made
