"""What the tab shows while no book is open."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QListWidgetItem, QPushButton, QVBoxLayout, QWidget

from starpair_app.entry.new_book import ask_for_new_book
from starpair_app.model.book_model import BookModel
from starpair_app.widgets.text import describe, plain_label, set_role
from starpair_app.window.book_dialogs import ask_and_open
from starpair_app.window.file_menu import example_titles


class Welcome(QWidget):
    def __init__(self, book: BookModel) -> None:
        super().__init__()
        self._book = book
        new, old = QPushButton("New field book…"), QPushButton("Open…")
        set_role(new, "primary")
        new.clicked.connect(lambda: ask_for_new_book(self, book))
        old.clicked.connect(lambda: ask_and_open(self, book))
        buttons = QHBoxLayout()
        buttons.addWidget(new)
        buttons.addWidget(old)
        buttons.addStretch()
        column = QVBoxLayout()
        column.addWidget(plain_label("Type in a night, or open one", "result"))
        column.addWidget(
            plain_label("The result and its error follow as you type. A file can be dropped here too.", "muted")
        )
        column.addLayout(buttons)
        recent = {path: str(path) for path in book.recent.paths[:5]}
        for title, books in (("Recent", recent), ("Real nights, as examples", example_titles())):
            if books:
                column.addSpacing(12)
                column.addWidget(plain_label(title, "heading"))
                column.addWidget(self._list(title, books))
        column.addStretch()
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 30, 0, 0)
        layout.addStretch(1)
        layout.addLayout(column, 2)
        layout.addStretch(1)
        self.setFocusProxy(new)

    def _list(self, title: str, books: dict[Path, str]) -> QListWidget:
        names = describe(QListWidget(), title, "A click or Enter opens the book")
        names.addItems(list(books.values()))
        names.setSpacing(2)
        names.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        names.setMaximumHeight((names.sizeHintForRow(0) + 4) * len(books) + 6)
        names.setSizeAdjustPolicy(names.SizeAdjustPolicy.AdjustToContents)
        for signal in (names.itemClicked, names.itemActivated):
            signal.connect(partial(self._open, list(books)))
        return names

    def _open(self, paths: list[Path], item: QListWidgetItem) -> None:
        if self._book.document is None:  # a click may count as both signals
            self._book.open(paths[item.listWidget().row(item)])
