"""Catches every key of the pier view before any widget has it, and tells when it was pressed."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QGuiApplication, QKeyEvent
from PySide6.QtWidgets import QWidget

# Where an event's stamp counts the milliseconds of the monotonic clock. On Windows it counts something else.
_STAMPING_PLATFORMS = ("xcb", "wayland", "cocoa")
_WRAP_MS = 2**32
_LONGEST_DELAY_MS = 30_000
_KEY_EVENTS = (QEvent.Type.KeyPress, QEvent.Type.KeyRelease, QEvent.Type.ShortcutOverride)


def pressed_at(stamp_ms: int, now: float) -> float:
    """The tick of a key press that is handled at the tick `now`; that itself if the stamp is from another clock."""
    # A stamp is cut down to whole milliseconds, so the press was half of one later on average.
    delay_ms = (now * 1000 - stamp_ms + 1) % _WRAP_MS - 1.5
    return now - max(delay_ms, 0.0) / 1000 if stamp_ms and delay_ms < _LONGEST_DELAY_MS else now


class KeyCatcher(QObject):
    """A filter on the application. It calls `handle(event, tick, repeated)` for each key pressed in `window`."""

    def __init__(
        self, window: QWidget, ticks: Callable[[], float], handle: Callable[[QKeyEvent, float, bool], None]
    ) -> None:
        super().__init__(window)
        self._window, self._ticks, self._handle = window, ticks, handle
        self._platform = QGuiApplication.platformName()
        self._released: tuple[int, int] | None = None

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind not in _KEY_EVENTS or not isinstance(watched, QWidget) or watched.window() is not self._window:
            return False
        assert isinstance(event, QKeyEvent)
        now, stamp_ms = self._ticks(), event.timestamp()
        if kind == QEvent.Type.KeyRelease:
            self._released = event.key(), stamp_ms
        elif kind == QEvent.Type.KeyPress:
            tick = pressed_at(stamp_ms, now) if self._platform.startswith(_STAMPING_PLATFORMS) else now
            self._handle(event, tick, self._is_repeat(event))
        event.accept()
        return True

    def _is_repeat(self, press: QKeyEvent) -> bool:
        released, self._released = self._released, None
        if self._platform != "xcb" or released is None or released[0] != press.key():
            return press.isAutoRepeat()
        # X11 repeats a key as a release and a press at one instant. Qt sees that only if both are in its queue.
        return press.timestamp() - released[1] <= 1
