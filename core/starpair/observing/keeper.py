"""Keeps the book on disk from a thread of its own, so that no mark waits for the one before it."""

import threading
from pathlib import Path

from starpair.book.document import Document
from starpair.book.writing import document_text
from starpair.errors import StarpairError
from starpair.storage import user_folder, write_atomically


class Keeper:
    """Writes the newest document that it was handed. `trouble` says what went wrong, and where the work is instead."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.trouble = ""
        self.lost = False  # the newest document is on no disk
        self.in_place = True  # it is in the book's own file
        self._known = self._on_disk()
        self._waiting: Document | None = None
        self._busy = False
        self._turn = threading.Condition()
        self._other_version = ""

    def keep(self, document: Document) -> None:
        """Return at once; the document is written as soon as may be."""
        with self._turn:
            self._waiting = document
            if not self._busy:
                self._busy = True
                threading.Thread(target=self._work, name="keeper").start()

    def wait(self) -> None:
        """Return when everything that was handed over has been dealt with."""
        with self._turn:
            self._turn.wait_for(lambda: not self._busy)

    def _work(self) -> None:
        while True:
            with self._turn:
                document, self._waiting = self._waiting, None
                if document is None:
                    self._busy = False
                    self._turn.notify_all()
                    return
            try:
                self._write(document_text(document).encode("utf-8", "replace"))
            except Exception as error:  # the next mark must find this thread's work done, whatever happened
                self.trouble, self.lost, self.in_place = f"NOT SAVED: {error}", True, False

    def _write(self, content: bytes) -> None:
        try:
            self._keep_other_version()
            write_atomically(self.path, content)
            self._known, self.trouble, self.in_place = content, self._other_version, True
        except StarpairError as error:
            rescue = user_folder() / "rescued" / self.path.name
            rescue.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(rescue, content)
            self.trouble, self.in_place = f"{error}. The night is being kept in {rescue}.", False
        self.lost = False

    def _keep_other_version(self) -> None:
        found = self._on_disk()
        if found is not None and found != self._known:
            number = 1
            while (copy := self.path.with_stem(f"{self.path.stem}-other-{number}")).exists():
                number += 1
            write_atomically(copy, found)
            self._known = found
            self._other_version = f"Another program changed the book. Its version is kept as {copy.name}."

    def _on_disk(self) -> bytes | None:
        try:
            return self.path.read_bytes()
        except OSError:
            return None
