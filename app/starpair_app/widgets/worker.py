"""Work that would hold up the window, done in a thread."""

import threading
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from starpair.errors import StarpairError

_POLL_MS = 15


class Worker(QObject):
    """Only the latest job counts. A job is given a function to report to, which ends it once it is outdated."""

    done = Signal(object)
    failed = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._pool = ThreadPoolExecutor(1)
        self._outdated = threading.Event()
        # Polled, because a signal from the thread could meet a widget that is gone.
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._collect)
        self._future: Future[Any] | None = None

    @property
    def busy(self) -> bool:
        return self._future is not None

    def start(self, job: Callable[[Callable[..., None]], Any]) -> None:
        self.stop()
        outdated = self._outdated = threading.Event()

        def progress(*_: object) -> None:
            if outdated.is_set():
                raise CancelledError

        self._future = self._pool.submit(job, progress)
        self._timer.start()

    def stop(self) -> None:
        self._timer.stop()
        if self._future is not None:
            self._future.cancel()
            self._outdated.set()
        self._future = None

    def _collect(self) -> None:
        if (future := self._future) is None or not future.done():
            return
        self.stop()
        try:
            result = future.result()
        except StarpairError as error:
            self.failed.emit(str(error))
        except Exception:
            self.failed.emit("An unexpected error stopped the work.")
            raise
        else:
            self.done.emit(result)
