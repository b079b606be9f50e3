"""An unexpected error shows a dialog and leaves a log; the program and the user's work stay."""

import datetime as dt
import platform
import sys
import threading
import traceback
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QApplication, QMessageBox

from starpair.errors import StarpairError
from starpair.version import __version__
from starpair_app.widgets.dialogs import show_error

_LONGEST_LOG_BYTES = 1_000_000


class CrashReporter(QObject):
    """Takes the exceptions that nothing else caught, from any thread."""

    _caught = Signal(str, str)

    def __init__(self, folder: Path, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.log = folder / "errors.log"
        self.dialog: QMessageBox | None = None
        # Queued, because the error may come from another thread or from the middle of a repaint.
        self._caught.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def install(self) -> None:
        """Become Python's hook for uncaught exceptions."""
        sys.excepthook = self.report
        threading.excepthook = lambda a: self.report(a.exc_type, a.exc_value or a.exc_type(), a.exc_traceback)

    def report(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        """Log the exception and tell the user."""
        if isinstance(error, KeyboardInterrupt):
            QApplication.exit(130)
        elif isinstance(error, StarpairError):
            self._caught.emit(str(error), "")
        else:
            details = "".join(traceback.format_exception(kind, error, trace))
            message = (
                "Starpair met an error of its own and could not finish that step. Your work is still open: save it."
            )
            self._caught.emit(f"{message}\n\n{self._write(details)}", details)

    def _write(self, details: str) -> str:
        now = dt.datetime.now(dt.UTC)
        try:
            self.log.parent.mkdir(parents=True, exist_ok=True)
            if self.log.exists() and self.log.stat().st_size > _LONGEST_LOG_BYTES:
                self.log.replace(self.log.with_suffix(".old.log"))
            with self.log.open("a", encoding="utf-8", errors="backslashreplace") as file:
                file.write(f"{now:%Y-%m-%d %H:%M:%S} UTC, Starpair {__version__}, {platform.platform()}\n{details}\n")
        except OSError as error:
            return f"The log {self.log} could not be written: {error.strerror}."
        return f"The details are in {self.log}."

    def _show(self, message: str, details: str) -> None:
        if self.dialog is None:  # an error in a timer would otherwise bury the screen in dialogs
            self.dialog = show_error(QApplication.activeWindow(), message, details)
            self.dialog.finished.connect(self._forget)

    def _forget(self) -> None:
        self.dialog = None
