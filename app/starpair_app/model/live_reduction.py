"""Results that follow the typing without holding it up."""

import time
from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QCoreApplication, QObject, QTimer, Signal

from starpair.book.document import Document

if TYPE_CHECKING:
    from starpair.reduction.results import Reduction

_SLICE_S = 0.04
_PARSINGS_PER_SET = 10  # parsing is about a tenth of the work


class _Overtaken(BaseException):
    """The book has changed while it was being reduced."""


class LiveReduction(QObject):
    """Reduces the latest version when the window is idle, which handles its events between the sets of a long book.

    A thread would be worse: each of the grid's many calls into Python would have to wait for the interpreter.
    """

    finished = Signal()
    progress = Signal(int, int)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.reduction: Reduction | None = None
        self._document: Document | None = None
        self._done: Document | None = None
        self._running = False
        self._timer = QTimer(self, singleShot=True, interval=0)
        self._timer.timeout.connect(self._run)

    def follow(self, document: Document) -> None:
        self._document = document
        self._timer.start()

    def stop(self) -> None:
        self.reduction = self._document = self._done = None

    def complete(self) -> "Reduction | None":
        """The results of the latest version, now."""
        if (document := self._document) is not None and document is not self._done:
            self._publish(document, _reduce(document, None))
        return self.reduction

    def _run(self) -> None:
        document = self._document
        if self._running or document is None or document is self._done:
            return
        slice_end = time.perf_counter() + _SLICE_S

        def breathe(done: int, total: int) -> None:
            nonlocal slice_end
            if done < total and time.perf_counter() > slice_end:
                self.progress.emit(done, total)
                QCoreApplication.processEvents()
                if document is not self._document or document is self._done:
                    raise _Overtaken
                slice_end = time.perf_counter() + _SLICE_S

        self._running = True
        try:
            self._publish(document, _reduce(document, breathe))
        except _Overtaken:
            self._timer.start()  # the sets that were done are cached
        finally:
            self._running = False
            self.progress.emit(0, 0)

    def _publish(self, document: Document, reduction: "Reduction") -> None:
        self._done, self.reduction = document, reduction
        self.finished.emit()


def _reduce(document: Document, progress: Callable[[int, int], None] | None) -> "Reduction":
    from starpair.book.parsing import parse_book
    from starpair.reduction.books import reduce_book

    if progress is None:
        return reduce_book(parse_book(document))
    book = parse_book(document, on_set=lambda done, total: progress(done, total * _PARSINGS_PER_SET))
    start, step = len(book.sets), _PARSINGS_PER_SET - 1
    return reduce_book(book, progress=lambda done, total: progress(start + done * step, start + total * step))
