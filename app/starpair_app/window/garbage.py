"""Collecting garbage between events only.

Python may otherwise free a closed window in a worker's thread, or while Qt walks through all widgets, which crashes.
"""

import gc

from PySide6.QtCore import QObject, QTimer

_EVERY_MS = 1000


class Collector(QObject):
    """Takes the place of the automatic collection until `stop`."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        gc.disable()
        self._ticks = 0
        self._timer = QTimer(self, interval=_EVERY_MS)
        self._timer.timeout.connect(self._collect)
        self._timer.start()

    def stop(self) -> None:
        self._timer.stop()
        gc.enable()

    def _collect(self) -> None:
        self._ticks += 1
        if self._ticks == 1:
            gc.freeze()  # what starting made stays, and need not be searched again
        elif gc.get_count()[0] > gc.get_threshold()[0] or self._ticks % 30 == 0:
            gc.collect(2 if self._ticks % 10 == 0 else 1)
