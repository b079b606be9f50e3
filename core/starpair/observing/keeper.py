"""Keeps the book on disk from a thread of its own, so that no mark waits for the one before it."""

import threading
from dataclasses import replace
from pathlib import Path
from typing import Any

from starpair.book.document import Document, Table, parse_document
from starpair.book.writing import document_text
from starpair.errors import StarpairError
from starpair.storage import user_folder, write_atomically

_LEVELS = ("set", "sight")


class Keeper:
    """Writes the newest document that it was handed. `trouble` says what went wrong, and where the work is instead."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.trouble = ""
        self.in_place = True  # it is in the book's own file
        self._known = self._on_disk()
        self._waiting: Document | None = None
        self._busy = False
        self._turn = threading.Condition()
        self._other_version = ""
        self._texts: dict[int, tuple[object, str]] = {}  # by a table's id, which holding the table keeps its own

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
                text = document_text(replace(document, data=self._with_known_texts(document.data, _LEVELS)))
                self._write(text.encode("utf-8", "replace"))
                self._learn_texts(document, text)
            except Exception as error:  # the next mark must find this thread's work done, whatever happened
                self.trouble, self.in_place = f"NOT SAVED: {error}", False

    def _with_known_texts(self, table: Any, levels: tuple[str, ...]) -> Any:
        """An edited table is laid out by tomlkit, which is slow. Given its last text, that is not done again."""
        if not isinstance(table, dict):
            return table
        copy = Table(table)
        known = self._texts.get(0 if levels == _LEVELS else id(table))
        copy.text = known[1] if known else getattr(table, "text", "")
        if levels and isinstance(table.get(levels[0]), list):
            copy[levels[0]] = [self._with_known_texts(each, levels[1:]) for each in table[levels[0]]]
        return copy

    def _learn_texts(self, document: Document, text: str) -> None:
        written = parse_document(text)
        self._texts = {0: (document, getattr(written.data, "text", ""))}
        for index in range(len(document.tables("set"))):
            sights = range(len(document.tables("set", index, "sight")))
            for where in (("set", index), *(("set", index, "sight", number) for number in sights)):
                table = document.get(where)
                self._texts[id(table)] = table, getattr(written.get(where), "text", "")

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
