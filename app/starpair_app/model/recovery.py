"""A copy of unsaved work, which outlives a kill or a flat battery."""

import contextlib
import datetime as dt
import json
import os
import threading
import time
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from starpair.book.document import Document, parse_document
from starpair.errors import InputError, StarpairError
from starpair.storage import write_atomically

FORMAT = 1
_SOONEST_MS = 300
_REST_PER_WORK = 10  # a huge book is copied less often, so that typing stays smooth


@dataclass(frozen=True)
class UnsavedWork:
    """`digest` is that of the file as the work began from it. `copy` and `when` are known once it has been found."""

    document: Document
    name: str
    path: Path | None
    digest: str
    copy: Path | None = None
    when: dt.datetime | None = None


def read_copy(copy: Path) -> UnsavedWork:
    try:
        stored = json.loads(copy.read_text(encoding="utf-8"))
        if stored["format"] > FORMAT:
            raise StarpairError(f"{copy}: has format {stored['format']}, of a newer Starpair; please upgrade")
        path = Path(stored["path"]) if stored["path"] else None
        when = dt.datetime.fromtimestamp(copy.stat().st_mtime).astimezone()
        return UnsavedWork(parse_document(stored["text"], path), stored["name"], path, stored["digest"], copy, when)
    except (OSError, ValueError, LookupError, TypeError, AttributeError) as error:
        raise InputError(f"{copy}: this copy of unsaved work cannot be read ({error})") from None


def _lock_of(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process is gone, however old
    return lock


class Recovery(QObject):
    """Each running window has its own copy, and holds a lock on it. `problem` says why none can be kept."""

    problem_changed = Signal()

    def __init__(self, folder: Path, parent: QObject) -> None:
        super().__init__(parent)
        self.folder, self.problem = folder, ""
        self._copy = folder / f"{os.urandom(8).hex()}.json"
        self._lock = _lock_of(self._copy)
        self._pending: UnsavedWork | None = None
        self._writer: threading.Thread | None = None
        self._failure, self._cost_s = "", 0.0
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._tick)

    def keep(self, work: UnsavedWork) -> None:
        self._pending = work
        if not self._timer.isActive():
            self._timer.start(max(_SOONEST_MS, round(self._cost_s * _REST_PER_WORK * 1000)))

    def flush(self) -> bool:
        """Write now, and say whether the copy is safe."""
        for _ in range(2):
            self._tick()
            self._wait()
        return not self._failure

    def clear(self) -> None:
        self._pending = None
        self._wait()
        self._failure, self._cost_s = "", 0.0
        with contextlib.suppress(OSError):
            self._copy.unlink()
        self._lock.unlock()
        self._announce()

    def abandoned(self) -> list[Path]:
        """The copies that no running program holds, the latest first."""
        found = []
        with contextlib.suppress(OSError):
            for copy in self.folder.glob("*.json"):
                lock = _lock_of(copy)
                if lock.tryLock(0) or lock.error() != QLockFile.LockError.LockFailedError:
                    lock.unlock()
                    found.append((copy.stat().st_mtime, copy))
        return [copy for _, copy in sorted(found, reverse=True) if copy != self._copy]

    def discard(self, work: UnsavedWork) -> None:
        if work.copy is not None:
            with contextlib.suppress(OSError):
                work.copy.unlink()

    def _tick(self) -> None:
        if self._writer is None or not self._writer.is_alive():
            self._announce()
            if self._pending is None:
                return
            self._writer = threading.Thread(target=self._write, args=(self._pending,))
            self._pending = None
            self._writer.start()
        self._timer.start(max(_SOONEST_MS, round(self._cost_s * _REST_PER_WORK * 1000)))

    def _write(self, work: UnsavedWork) -> None:
        from starpair.book.writing import document_text

        try:
            started = time.thread_time()
            stored = {"format": FORMAT, "name": work.name, "path": str(work.path or ""), "digest": work.digest}
            content = json.dumps({**stored, "text": document_text(work.document)})
            self._cost_s = time.thread_time() - started
            self.folder.mkdir(parents=True, exist_ok=True)
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            write_atomically(self._copy, content.encode("ascii"))
            self._failure = ""
        except (OSError, StarpairError) as error:
            self._failure = f"No copy of your unsaved work can be kept, so save often. {error}"

    def _wait(self) -> None:
        if self._writer is not None:
            self._writer.join()

    def _announce(self) -> None:
        if self.problem != self._failure:
            self.problem = self._failure
            self.problem_changed.emit()
