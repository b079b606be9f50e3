"""The open field book: its text, its history, its file and its results."""

import dataclasses
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from starpair.book.document import Document
from starpair.book.exchange.paths import with_star_list_for
from starpair.book.findings import Finding, Where
from starpair.errors import StarpairError
from starpair_app.model.book_file import BookFile, is_example
from starpair_app.model.live_reduction import LiveReduction
from starpair_app.model.questions import Questions
from starpair_app.model.recent import RecentFiles
from starpair_app.model.recovery import Recovery, UnsavedWork

if TYPE_CHECKING:
    from starpair.reduction.results import Reduction


class _Step(QUndoCommand):
    """From one version of the book to the next. Versions share what they have in common, so all can be kept."""

    def __init__(self, book: "BookModel", before: Document, after: Document, label: str, where: Where) -> None:
        super().__init__(label)
        self._book, self._before, self._after, self._where = book, before, after, where
        self.goes_there = True

    def redo(self) -> None:
        self._book.show_version(self._after, self._where if self.goes_there else ())
        self.goes_there = True

    def undo(self) -> None:
        self._book.show_version(self._before, self._where)


class BookModel(QObject):
    """One book at a time. What may fail or be cancelled tells the user through `questions`, and returns False."""

    opened = Signal()
    document_changed = Signal()
    state_changed = Signal()  # the path, `dirty`, `lent`, the history, or a trouble with the file or with recovery
    reduced = Signal()
    progress = Signal(int, int)
    settling = Signal()  # whoever holds a half-typed cell commits it now
    wanted = Signal()  # the book should come to the front
    cell_requested = Signal(object)
    remarked = Signal(str)

    def __init__(self, folder: Path, settings: QSettings, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document: Document | None = None
        self.name = ""
        self.set_index = 0
        self.lent = False
        self.questions = Questions()
        self.undo_stack = QUndoStack(self)
        self.recent = RecentFiles(settings)
        self.recovery = Recovery(folder / "recovery", self)
        self.file = BookFile(self)
        self._saved: object = None  # the data that need no saving
        self._live = LiveReduction(self)
        self._live.finished.connect(self.reduced)
        self._live.progress.connect(self.progress)
        self.file.changed_outside.connect(self._follow_outside_change)
        self.recovery.problem_changed.connect(self.state_changed)

    @property
    def path(self) -> Path | None:
        return self.file.path

    @property
    def dirty(self) -> bool:
        """Whether closing would lose anything."""
        return self.document is not None and self.document.data is not self._saved

    @property
    def reduction(self) -> "Reduction | None":
        """The latest results, which may be an edit behind."""
        return self._live.reduction

    @property
    def searching(self) -> bool:
        """Whether the search for slips is still to add its explanations to `reduction`."""
        return self._live.searching

    def current_reduction(self) -> "Reduction | None":
        """The results of the book as it stands, however long they take."""
        self.settle()
        return self._live.complete()

    def settle(self) -> None:
        self.settling.emit()

    def go_to(self, where: Where) -> None:
        self.wanted.emit()
        self.cell_requested.emit(where)

    def replace(self, document: Document, label: str, where: Where = (), *, go: bool = True) -> None:
        """Make `document` the book, as one step that can be undone. Undo and redo show `where`; so does `go`, now."""
        if self.lent:
            self.questions.report("The book is open at the pier. Close that view to change it here.")
        elif self.document is not None and document.data is not self.document.data:
            step = _Step(self, self.document, document, label, where)
            step.goes_there = go
            self.undo_stack.push(step)
            self.state_changed.emit()

    def retrace(self, steps: int) -> None:
        """Undo for −1, redo for +1."""
        self.settle()
        self.undo_stack.setIndex(self.undo_stack.index() + steps)
        self.state_changed.emit()

    def mend(self, finding: Finding) -> None:
        """Apply the finding's fix; the old values stay under `amended`."""
        from starpair.book.editing import amend

        # A fix is addressed by position, so it is good only for the version in which it was found.
        if (reduction := self.current_reduction()) is None or self.document is None:
            return
        if finding in reduction.warnings or any(finding in (*each.errors, *each.warnings) for each in reduction.sets):
            self.replace(amend(self.document, finding.fix), finding.fix_label or "Mend", finding.where)

    def show_version(self, document: Document, where: Where = ()) -> None:
        """For the undo stack; everyone else calls `replace`."""
        self.document = dataclasses.replace(document, path=self.path or document.path)
        self._live.follow(self.document)
        self.document_changed.emit()
        self._follow_state()
        if where:
            self.cell_requested.emit(where)

    def may_leave(self) -> bool:
        """Whether the book may be closed, after the question about unsaved work."""
        self.settle()
        if self.lent:
            self.questions.report("The book is open at the pier. Close that view first.")
            return False
        answer = self.questions.about_unsaved(self.name) if self.dirty else "discard"
        return self.save() if answer == "save" else answer == "discard"

    def new(self, document: Document, name: str = "Untitled", *, worth_saving: bool = True) -> bool:
        """Begin a book that has no file yet."""
        if not self.may_leave():
            return False
        self.file.adopt(None)
        self._begin(document, name, saved=not worth_saving)
        return True

    def open(self, path: Path) -> bool:
        """Open a file. An example opens as a copy that has no file."""
        if not self.may_leave():
            return False
        try:
            document = self.file.read(path)
        except StarpairError as error:
            self.questions.report(str(error))
            return False
        if is_example(path):
            self.file.adopt(None)
        else:
            self.recent.add(path)
        self._begin(document, path.stem, saved=True)
        return True

    def recover(self, work: UnsavedWork) -> bool:
        """Go on with what a program that was killed had not saved."""
        if not self.may_leave():
            return False
        self.file.adopt(work.path, work.digest)
        self._begin(work.document, work.name, saved=False)
        if self.recovery.flush():
            self.recovery.discard(work)
        return True

    def save(self) -> bool:
        return self.save_as(self.path)

    def save_as(self, path: Path | None = None) -> bool:
        """Write the book to `path`, or to a file that the user names."""
        self.settle()
        if self.document is None or self.lent:
            return False
        if path is not None and path == self.path and self.file.would_overwrite_a_change():
            answer = self.questions.about_conflict(path)
            if answer == "cancel":
                return False
            path = path if answer == "overwrite" else None
        if (path := path or self.questions.where_to_save(self.path or self.recent.folder / self.name)) is None:
            return False
        document = with_star_list_for(self.document, path)
        try:
            self.file.write(document, path)
        except StarpairError as error:
            self.questions.report(f"{error}.\n\nYour work is still open. Use File ▸ Save as to put it somewhere else.")
            return False
        self.name, self._saved = path.stem, document.data
        self.recent.add(path)
        self.show_version(document)
        self.remarked.emit(f"Saved {path}")
        return True

    def reload(self, label: str = "Load the other version") -> bool:
        """Take the file as it now stands. Undo brings back what was here."""
        self.settle()
        if self.path is None:
            return False
        try:
            document = self.file.read(self.path)
        except StarpairError as error:
            self.questions.report(str(error))
            return False
        self._saved = document.data
        self.replace(document, label)
        return True

    def lend(self) -> Path | None:
        """Save the book and leave its file to the pier view, until `take_back`."""
        self.settle()
        if self.lent or ((self.dirty or self.path is None or self.file.differs()) and not self.save()):
            return None
        self.lent = True
        self.file.watch(False)
        self.state_changed.emit()
        return self.path

    def take_back(self) -> None:
        self.lent = False
        if self.file.differs():
            self.reload("Observe at the pier")
            self.undo_stack.clear()  # a star cannot be observed again, so no slip of a finger may undo it
        self.file.watch(True)
        self.state_changed.emit()

    def close(self) -> None:
        """The user has saved or given up the work: stop, and leave nothing to recover."""
        self._live.stop()
        self.file.watch(False)
        self.recovery.clear()

    def _begin(self, document: Document, name: str, *, saved: bool) -> None:
        self.name, self.set_index, self._saved = name, 0, document.data if saved else None
        self.undo_stack.clear()
        self._live.stop()
        self.show_version(document)
        self.opened.emit()
        self.wanted.emit()

    def _follow_outside_change(self) -> None:
        if self.file.notice:
            self._saved = None  # what is shown is now nowhere else
            self.remarked.emit(self.file.notice)
        self._follow_state()

    def _follow_state(self) -> None:
        if self.dirty and self.document is not None:
            self.recovery.keep(UnsavedWork(self.document, self.name, self.path, self.file.digest))
        else:
            self.recovery.clear()
        self.state_changed.emit()
