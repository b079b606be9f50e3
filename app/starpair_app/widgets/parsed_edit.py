"""A line edit that reads its text with one of the engine's parsers."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QToolTip, QWidget

from starpair.errors import InputError
from starpair_app.widgets.text import describe, plain_tooltip, set_role


class ParsedEdit(QLineEdit):
    """What cannot be read stays as typed, marked, with the reason in `problem` and in the tooltip."""

    committed = Signal()  # the user changed the text and left the field or pressed Enter; it may have a problem

    def __init__(
        self,
        parser: Callable[[str], Any],
        name: str,
        tip: str,
        text: str = "",
        *,
        optional: bool = False,
        parent: QWidget | None = None,
    ) -> None:
        super().__init__(text, parent)
        self._parser, self._tip, self.optional = parser, tip, optional
        describe(self, name, tip)
        self.textChanged.connect(self._follow_typing)
        self.editingFinished.connect(self._finish)

    @property
    def problem(self) -> str:
        """Why the text cannot be read, with the field's name; empty if it can."""
        try:
            self.value()
        except InputError as error:
            return str(error)
        return ""

    def value(self) -> Any:
        """The parsed text, or None for an empty optional field. Raises an InputError that names the field."""
        text = self.text().strip()
        if not text and self.optional:
            return None
        try:
            if not text:
                raise InputError("a value is needed")
            return self._parser(text)
        except InputError as error:
            raise InputError(f"{self.accessibleName()}: {error}") from None

    def _mark(self, problem: str) -> None:
        set_role(self, "error" if problem else "")
        describe(self, self.accessibleName(), f"{problem}\n{self._tip}".strip())

    def _follow_typing(self) -> None:
        # Half-typed text is not yet a fault, so typing only ever clears the mark.
        if self.property("role") == "error":
            self._mark(self.problem)

    def _finish(self) -> None:
        problem = self.problem
        self._mark(problem)
        if self.isModified():
            self.setModified(False)
            if problem and self.isVisible():
                QToolTip.showText(self.mapToGlobal(self.rect().bottomLeft()), plain_tooltip(problem), self)
            self.committed.emit()
