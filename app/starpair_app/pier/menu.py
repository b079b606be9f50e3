"""The pier's entries in the window's Tools menu. The view itself is imported when it is opened."""

from typing import Any

from PySide6.QtCore import QObject

from starpair.errors import StarpairError
from starpair_app.widgets.dialogs import reporting_errors
from starpair_app.window.main_window import MainWindow
from starpair_app.window.registry import lazy


class PierMenu(QObject):
    """While the view is open it has the book's file; on closing, the window reads that again."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.window = window
        self.view: Any = None
        window.add_action("tools", "At the p&ier", self.observe, "F9")
        window.add_action("tools", "Practice at the e&yepiece", self.practise, "Shift+F9")
        window.close_guards.insert(0, lambda: self.view is None or self.view.close())

    def observe(self) -> None:
        book = self.window.model.book
        with reporting_errors(self.window):
            if self._comes_forward():
                return
            if book.document is None:
                raise StarpairError(
                    "The pier needs a field book. Make one from a plan, or go on with one from File ▸ Open recent."
                )
            if (path := book.lend()) is None:
                return
            try:
                self._hold(lazy("pier.opening:open_pier")(self.window.model, path))
            except Exception:
                book.take_back()
                raise
            self.view.closed.connect(book.take_back)

    def practise(self) -> None:
        with reporting_errors(self.window):
            if not self._comes_forward():
                self._hold(lazy("pier.opening:open_practice")(self.window.model, self.window.model.book.document))

    def _comes_forward(self) -> bool:
        if self.view is not None:
            self.view.raise_()
            self.view.activateWindow()
        return self.view is not None

    def _hold(self, view: Any) -> None:
        self.view = view
        view.closed.connect(self._let_go)

    def _let_go(self) -> None:
        self._closed, self.view = self.view, None  # kept until the next, for it is still in its close event
        self.window.activateWindow()


def install(window: MainWindow) -> None:
    PierMenu(window)
