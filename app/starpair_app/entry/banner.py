"""A line above the book for what has happened to its file."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from starpair_app.model.book_model import BookModel
from starpair_app.widgets.text import describe, plain_label


class Banner(QWidget):
    def __init__(self, book: BookModel) -> None:
        super().__init__()
        self._book = book
        self.message = plain_label(role="error", wrap=True)
        self.load = describe(QPushButton("&Load that version"), "Load that version", "Undo brings yours back")
        self.keep = describe(QPushButton("&Keep mine"), "Keep mine", "Saving will ask before it overwrites the file")
        self.load.clicked.connect(self._load)
        self.keep.clicked.connect(self._keep)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.message, 1)
        for button in (self.load, self.keep):
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the cursor stays in the grid
            layout.addWidget(button)
        book.state_changed.connect(self._follow)
        self._follow()

    def _load(self) -> None:
        self._book.reload()

    def _keep(self) -> None:
        self._book.file.dismiss()

    def _follow(self) -> None:
        book = self._book
        text = "The book is open at the pier." if book.lent else book.file.notice or book.recovery.problem
        self.message.setText(text)
        self.keep.setVisible(bool(book.file.notice))
        self.load.setVisible(bool(book.file.notice and book.path and book.path.exists()))
        self.setHidden(not text)
