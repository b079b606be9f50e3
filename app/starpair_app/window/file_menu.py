"""The File menu's entries for the open book, the window's title, and files dropped on the window."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QDropEvent, QKeySequence
from PySide6.QtWidgets import QMenu

import starpair_data
from starpair.book.document import read_document
from starpair_app.window.book_dialogs import DialogQuestions, ask_and_open, offer_recovery
from starpair_app.window.main_window import MainWindow
from starpair_app.window.registry import lazy

_Keys = QKeySequence.StandardKey
_ask_for_new_book = lazy("entry.new_book:ask_for_new_book")


def example_titles() -> dict[Path, str]:
    """`1944 Basel: Latitude from …` for each example."""
    return {
        path: f"{' '.join(path.stem.split('-')[:2]).title()}: {read_document(path).get(('title',), '')}"
        for path in starpair_data.example_books()
    }


def install(window: MainWindow) -> None:
    """Fill the File menu."""
    _FileMenu(window)


class _FileMenu(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._book = window, window.model.book
        book, menu = self._book, window.menus["file"]
        book.questions = DialogQuestions(window)
        window.add_action("file", "&New…", partial(_ask_for_new_book, window, book), _Keys.New)
        window.add_action("file", "&Open…", partial(ask_and_open, window, book), _Keys.Open)
        self._examples, self._recent = QMenu("Ex&amples", menu), QMenu("Open recen&t", menu)
        for submenu, fill in ((self._examples, self._fill_examples), (self._recent, self._fill_recent)):
            menu.addMenu(submenu)
            submenu.aboutToShow.connect(fill)
        self._recover = window.add_action("file", "Reco&ver unsaved work…", self._offer_recovery)
        menu.aboutToShow.connect(self._look_for_unsaved_work)
        menu.addSeparator()
        self._saving = [
            window.add_action("file", "&Save", book.save, _Keys.Save),
            window.add_action("file", "Save as…", book.save_as, "Ctrl+Shift+S"),
        ]
        menu.addSeparator()
        book.state_changed.connect(self._follow_state)
        book.wanted.connect(self._bring_forward)
        window.open_requested.connect(book.open)
        window.close_guards.append(self._may_close)
        window.setAcceptDrops(True)
        window.installEventFilter(self)
        self._follow_state()
        QTimer.singleShot(0, self, self._offer_recovery)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent):  # entering and moving are kinds of it
            return False
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        event.setAccepted(bool(paths))
        if paths and event.type() == QEvent.Type.Drop:
            handler = self._window.drop_handlers.get(paths[0].suffix.lower(), self._book.open)
            QTimer.singleShot(0, self, partial(handler, paths[0]))  # a dialog now would freeze the file manager
        return True

    def _fill_examples(self) -> None:
        if self._examples.isEmpty():
            for path, title in example_titles().items():
                self._examples.addAction(title, partial(self._book.open, path))

    def _fill_recent(self) -> None:
        self._recent.clear()
        paths = self._book.recent.paths
        for number, path in enumerate(paths, 1):
            self._recent.addAction(f"&{number}  {str(path).replace('&', '&&')}", partial(self._book.open, path))
        self._recent.addSeparator()
        self._recent.addAction("&Clear the list", self._book.recent.clear).setEnabled(bool(paths))

    def _look_for_unsaved_work(self) -> None:
        self._recover.setVisible(bool(self._book.recovery.abandoned()))

    def _offer_recovery(self) -> None:
        offer_recovery(self._window, self._book)

    def _bring_forward(self) -> None:
        if "entry" in self._window.tab_titles:
            self._window.show_tab("entry")

    def _follow_state(self) -> None:
        book = self._book
        for action in self._saving:
            action.setEnabled(book.document is not None and not book.lent)
        if book.document is not None:
            self._window.setWindowTitle(f"{book.name.replace('[*]', '[*][*]')}[*] – Starpair")
            self._window.setWindowModified(book.dirty)

    def _may_close(self) -> bool:
        # A window that is not on the screen can ask nothing; its work stays behind to be recovered.
        if not self._window.isVisible():
            return True
        if leaving := self._book.may_leave():
            self._book.close()
        return leaving
