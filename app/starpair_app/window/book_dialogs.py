"""The dialogs about the open book."""

from pathlib import Path
from typing import Literal, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from starpair_app.model.book_model import BookModel
from starpair_app.model.questions import Questions
from starpair_app.model.recovery import read_copy
from starpair_app.widgets.dialogs import ask_open_paths, ask_save_path, reporting_errors, show_error

_Role = QMessageBox.ButtonRole
_Answer = TypeVar("_Answer", bound=str)


def _ask(parent: QWidget, text: str, choices: dict[_Answer, str]) -> _Answer:
    """Enter gives the first answer and Esc the last; the second, which loses something, takes a deliberate choice."""
    box = QMessageBox(QMessageBox.Icon.Question, "Starpair", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    roles = (_Role.AcceptRole, _Role.DestructiveRole, _Role.RejectRole)
    buttons = [box.addButton(label, role) for label, role in zip(choices.values(), roles, strict=True)]
    box.setDefaultButton(buttons[0])
    box.exec()
    box.deleteLater()
    return list(choices)[next((index for index, button in enumerate(buttons) if button is box.clickedButton()), -1)]


class DialogQuestions(Questions):
    def __init__(self, window: QWidget) -> None:
        self._window = window

    def about_unsaved(self, name: str) -> Literal["save", "discard", "cancel"]:
        text = f"“{name}” has changes that are not saved."
        return _ask(self._window, text, {"save": "&Save", "discard": "&Discard", "cancel": "Cancel"})

    def about_conflict(self, path: Path) -> Literal["overwrite", "elsewhere", "cancel"]:
        text = f"Another program has changed {path.name} since it was opened. Saving over it would lose those changes."
        return _ask(self._window, text, {"elsewhere": "Save &as…", "overwrite": "&Overwrite", "cancel": "Cancel"})

    def where_to_save(self, proposal: Path) -> Path | None:
        name = str(proposal) if proposal.suffix == ".toml" else f"{proposal}.toml"
        return ask_save_path(self._window, "Save the field book", name, {"toml": "Field book"})

    def report(self, message: str) -> None:
        show_error(self._window, message)


def ask_and_open(parent: QWidget, book: BookModel) -> None:
    for path in ask_open_paths(parent, "Open a field book", book.recent.folder, "Field books (*.toml)"):
        book.open(path)


def offer_recovery(parent: QWidget, book: BookModel) -> None:
    """Go through the work that was never saved, the latest first, until one is taken up."""
    for copy in book.recovery.abandoned():
        with reporting_errors(parent):
            work = read_copy(copy)
            text = (
                f"Starpair ended before “{work.path or work.name}” was saved. "
                f"Your work was kept as it stood at {work.when:%H:%M on %Y-%m-%d}."
            )
            answer = _ask(parent, text, {"recover": "&Recover", "discard": "&Discard", "later": "&Later"})
            if answer == "discard":
                book.recovery.discard(work)
            elif answer == "recover":
                book.recover(work)
                return
