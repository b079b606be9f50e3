"""Results that follow the typing without holding it up."""

import time
from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QCoreApplication, QObject, QTimer, Signal

from starpair.book.document import Document

if TYPE_CHECKING:
    from starpair.reduction.results import Reduction

_SLICE_S = 0.03
_SEARCH_AFTER_MS = 250  # a half-typed set is full of slips, so a long search waits for a gap in the typing
_PARSINGS_PER_SET = 10  # parsing is about a tenth of the work


class _Overtaken(BaseException):
    """The book has changed while it was being reduced."""


class _LongSearch(BaseException):
    """The sets are reduced, but the search for slips goes on."""


class LiveReduction(QObject):
    """Reduces the latest version when the window is idle, and lets it handle events between sets and between trials.

    A thread would be worse: each of the grid's many calls into Python would have to wait for the interpreter.
    """

    finished = Signal()
    progress = Signal(int, int)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.reduction: Reduction | None = None
        self.searching = False  # `reduction` does not yet explain its slips
        self._document: Document | None = None
        self._running = False
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._run)

    def follow(self, document: Document) -> None:
        self._document = document
        self._timer.start(0)

    def stop(self) -> None:
        self.reduction, self._document, self.searching = None, None, False

    def complete(self) -> "Reduction | None":
        """The results of the latest version, now."""
        if self._document is not None and not self._is_complete:
            self._publish(_reduce(self._document, lambda done, total: None))
        return self.reduction

    @property
    def _is_current(self) -> bool:
        return self.reduction is not None and self.reduction.book.document is self._document

    @property
    def _is_complete(self) -> bool:
        return self._is_current and not self.searching

    def _run(self) -> None:
        document = self._document
        if self._running or document is None or self._is_complete:
            return
        self._running = True
        try:
            try:
                self._publish(_reduce(document, self._breather(impatient=not self._is_current)))
            except _LongSearch:
                self._publish(_reduce(document, self._breather(impatient=False), find_slips=False), searching=True)
                self._timer.start(_SEARCH_AFTER_MS)
        except _Overtaken:
            self._timer.start(0)  # the sets that were done are cached
        finally:
            self._running = False
            self.progress.emit(0, 0)

    def _breather(self, *, impatient: bool) -> Callable[[int, int], None]:
        document, slice_end = self._document, time.perf_counter() + _SLICE_S

        def breathe(done: int, total: int) -> None:
            nonlocal slice_end
            if time.perf_counter() < slice_end:
                return
            if impatient and done == total:
                raise _LongSearch
            self.progress.emit(done, total)
            QCoreApplication.processEvents()
            if document is not self._document or self._is_complete:
                raise _Overtaken
            slice_end = time.perf_counter() + _SLICE_S

        return breathe

    def _publish(self, reduction: "Reduction", *, searching: bool = False) -> None:
        self.reduction, self.searching = reduction, searching
        self.finished.emit()


def _reduce(document: Document, progress: Callable[[int, int], None], *, find_slips: bool = True) -> "Reduction":
    from starpair.book.parsing import parse_book
    from starpair.reduction.books import reduce_book

    whole = len(document.tables("set")) * _PARSINGS_PER_SET
    book = parse_book(document, on_set=lambda done, _: progress(done, whole))
    return reduce_book(
        book,
        find_slips=find_slips,
        progress=lambda done, total: progress(total + done * (_PARSINGS_PER_SET - 1), whole),
    )
