"""What the two import dialogs share: the outcome shown before it is accepted."""

from collections.abc import Iterator

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialogButtonBox, QLayout, QVBoxLayout

from starpair.book.exchange.outcome import Imported
from starpair.book.parsing import parse_book
from starpair.errors import StarpairError
from starpair.reduction.books import reduce_book
from starpair.reduction.quantities import LABELS, format_estimate
from starpair_app.exchange.common import FileDialog, Messages
from starpair_app.window.main_window import MainWindow

_MOST_SETS_TRIED = 40


class ImportDialog(FileDialog):
    """A subclass makes the book in `attempt`, and calls `refresh` after each choice."""

    def __init__(self, window: MainWindow, title: str, page: str) -> None:
        super().__init__(window, title, page, (150, 42))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.imported: Imported | None = None
        self.messages = Messages(self.theme, "What the import would give")
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.import_button = self._buttons.addButton("&Import", QDialogButtonBox.ButtonRole.AcceptRole)
        self.import_button.setProperty("role", "primary")
        self.import_button.setDefault(True)
        self._buttons.accepted.connect(self._accept)
        self._buttons.rejected.connect(self.reject)

    def attempt(self) -> Imported:
        raise NotImplementedError

    def take(self, imported: Imported) -> bool:
        """Make it the open book; False if the user thought better of it."""
        self.book.replace(imported.document, "Import readings")
        self.book.wanted.emit()
        return True

    def explain(self, error: StarpairError) -> str:
        return str(error)

    def arrange(self, choices: QLayout, preview: QLayout) -> None:
        layout = QVBoxLayout(self)
        layout.addLayout(choices)
        layout.addLayout(preview, 1)
        layout.addWidget(self.messages)
        layout.addWidget(self._buttons)
        self.messages.setFixedHeight(self.fontMetrics().lineSpacing() * 8)

    def refresh(self) -> None:
        try:
            self.imported = self.attempt()
            self.messages.say(_outcome(self.imported))
        except StarpairError as error:
            self.imported = None
            self.messages.say([("error", self.explain(error))])
        self.import_button.setEnabled(self.imported is not None and bool(self.imported.read))

    def _accept(self) -> None:
        if self.imported is not None and self.take(self.imported):
            self.book.remarked.emit(f"Imported: {self.imported.account()[0]}")
            self.accept()


def _outcome(imported: Imported) -> Iterator[tuple[str, str]]:
    count, *skipped = imported.account()
    yield "text", count + ". What is marked ✖ may be mended after the import." * bool(imported.problems)
    if len(imported.document.tables("set")) <= _MOST_SETS_TRIED:
        reduction = reduce_book(parse_book(imported.document), find_slips=False)
        yield from (("good", f"{LABELS[name]} {format_estimate(name, each)}") for name, each in reduction.night.items())
        if not imported.problems:
            yield from (("error", f"✖ {error}") for each in reduction.sets for error in each.errors)
    yield from (("error", f"✖ {each}") for each in imported.problems)
    yield from (("warning", each) for each in imported.remarks)
    yield from (("muted", each) for each in skipped)
