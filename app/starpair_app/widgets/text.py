"""Labels and tooltips in which text stays text: Qt would read `<b>` in a star's name as markup."""

import html
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QWidget

_Widget = TypeVar("_Widget", bound=QWidget)


def plain_label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    """A label that shows any text as it is. Roles: `muted`, `good`, `warning`, `error`, `heading`, `result`."""
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setText(text)
    label.setWordWrap(wrap)
    label.setProperty("role", role)
    return label


def set_role(widget: QWidget, role: str) -> None:
    """Give a label one of its roles, a button `primary`, or a line edit `error`; the theme does the rest."""
    if widget.property("role") != role:
        widget.setProperty("role", role)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def plain_tooltip(text: str) -> str:
    """`text` for `setToolTip` or a model's ToolTipRole: shown literally, and wrapped."""
    return f"<qt>{html.escape(text).replace(chr(10), '<br>')}</qt>" if text else ""


def describe(widget: _Widget, name: str, tip: str) -> _Widget:
    """Give a field its accessible name and its tooltip, which should state unit and sign."""
    widget.setAccessibleName(name)
    widget.setAccessibleDescription(tip)
    widget.setToolTip(plain_tooltip(tip))
    return widget
