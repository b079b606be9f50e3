"""The open book's file, and whether another program has changed it."""

import hashlib
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

import starpair_data
from starpair.book.document import Document, parse_document
from starpair.book.text_files import decode_text, read_limited
from starpair.errors import StarpairError
from starpair.storage import write_atomically

# A look at the file's date works on network drives too, and after an editor has replaced the file by another.
_LOOK_EVERY_MS = 1000


def is_example(path: Path) -> bool:
    return path.resolve().is_relative_to(starpair_data.FOLDER.resolve())


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class BookFile(QObject):
    """`digest` is that of the content last read or written; `notice` says what has happened to the file since."""

    changed_outside = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._timer = QTimer(self, interval=_LOOK_EVERY_MS)
        self._timer.timeout.connect(self.look)
        self.adopt(None)

    def adopt(self, path: Path | None, digest: str = "") -> None:
        self.path = path.absolute() if path else None
        self.digest, self.notice = digest, ""
        self._stamp: object = ()
        self.watch(True)

    def watch(self, on: bool) -> None:
        if on and self.path:
            self._timer.start()
        else:
            self._timer.stop()

    def read(self, path: Path) -> Document:
        content = read_limited(path)
        document = parse_document(decode_text(content, path), path.absolute())
        self.adopt(path, _digest(content))
        return document

    def write(self, document: Document, path: Path) -> None:
        from starpair.book.writing import document_text

        if is_example(path):
            raise StarpairError(f"{path}: is among Starpair's own files, which are never overwritten")
        content = document_text(document).encode("utf-8", "replace")
        write_atomically(path, content)
        self.adopt(path, _digest(content))

    def differs(self) -> bool:
        """Whether the file is gone or holds something else."""
        try:
            return self.path is not None and _digest(read_limited(self.path)) != self.digest
        except StarpairError:
            return True

    def would_overwrite_a_change(self) -> bool:
        return self._current_stamp() is not None and self.differs()

    def look(self) -> None:
        """Report a change, once."""
        stamp = self._current_stamp()
        if self.path is None or stamp == self._stamp:
            return
        self._stamp = stamp
        what = "was changed by another program" if stamp else "was deleted or moved"
        self._notify(f"{self.path.name} {what}. Your version is still here." if self.differs() else "")

    def dismiss(self) -> None:
        self._notify("")

    def _notify(self, notice: str) -> None:
        if notice != self.notice:
            self.notice = notice
            self.changed_outside.emit()

    def _current_stamp(self) -> tuple[int, int, int] | None:
        try:
            status = self.path.stat() if self.path else None
        except OSError:
            return None
        return (status.st_mtime_ns, status.st_size, status.st_ino) if status else None
