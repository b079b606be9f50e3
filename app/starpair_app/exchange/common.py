"""What these dialogs share: waiting, and a list of messages."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QDialog, QTextBrowser, QWidget

from starpair_app.theme.manager import Theme
from starpair_app.widgets.dialogs import reporting_errors
from starpair_app.window.main_window import MainWindow
from starpair_app.window.registry import lazy


@contextmanager
def working(parent: QWidget) -> Iterator[None]:
    """Show the waiting cursor during the block, and its StarpairError in a dialog."""
    with reporting_errors(parent):
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            yield
        finally:
            QApplication.restoreOverrideCursor()


class FileDialog(QDialog):
    """A dialog about files. F1 opens its page of the manual; `size` is in characters and lines."""

    def __init__(self, window: MainWindow, title: str, page: str, size: tuple[int, int]) -> None:
        super().__init__(window)
        self.setWindowTitle(title)
        self.book, self.theme = window.model.book, window.model.theme
        QShortcut(QKeySequence("F1"), self).activated.connect(
            lambda: lazy("window.manual:show_manual")(self, self.theme, page)
        )
        room, metrics = self.screen().availableGeometry(), self.fontMetrics()
        width, height = metrics.horizontalAdvance("0") * size[0], metrics.lineSpacing() * size[1]
        self.resize(min(width, room.width() - 40), min(height, room.height() - 60))


class Messages(QTextBrowser):
    """Lines of plain text, each in one of the theme's colours, which can be scrolled and copied."""

    _MOST_LINES = 200

    def __init__(self, theme: Theme, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setTabChangesFocus(True)
        self._theme, self._lines = theme, list[tuple[str, str]]()
        theme.changed.connect(self._show)

    def say(self, lines: Iterable[tuple[str, str]]) -> None:
        """Pairs of a role (`result`, or a colour's such as `warning`) and a line."""
        self._lines = list(lines)
        if (more := len(self._lines) - self._MOST_LINES) > 0:
            self._lines[self._MOST_LINES :] = [("muted", f"… and {more} more")]
        self._show()

    def _show(self) -> None:
        def style(role: str) -> str:
            if role == "result":
                return "font-weight: bold; margin-bottom: 8px"
            return f"color: {getattr(self._theme.colours, role)}"

        self.setHtml("".join(f'<div style="{style(role)}">{escape(text)}</div>' for role, text in self._lines))
