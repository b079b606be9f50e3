"""A red filter over every window, for what no palette reaches: icons, images and the style's own highlights."""

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QColor, QCursor, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QApplication, QWidget

_WATCHED = (QEvent.Type.Show, QEvent.Type.Resize, QEvent.Type.ZOrderChange)


class _Film(QWidget):
    """Lies over a whole window and lets no channel exceed those of `brightest`."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.brightest = QColor()
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.parentWidget() is not self.window():
            return  # its widget was a window only until it was put into a layout
        with QPainter(self) as painter:
            painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_Darken)
            painter.fillRect(event.rect(), self.brightest)


def _film_of(window: QWidget) -> _Film | None:
    return window.findChild(_Film, options=Qt.FindChildOption.FindDirectChildrenOnly)


def _pointer(colour: QColor) -> QCursor:
    picture = QPixmap(16, 22)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setBrush(colour)
        painter.drawPolygon([QPoint(0, 0), QPoint(0, 20), QPoint(5, 15), QPoint(14, 14)])
    return QCursor(picture, 0, 0)


class RedFilter(QObject):
    """Covers each window, menu and tooltip as it appears, while it is switched on."""

    def __init__(self, application: QApplication) -> None:
        super().__init__(application)
        self._application = application
        self._brightest: QColor | None = None

    @classmethod
    def of(cls, application: QApplication) -> "RedFilter":
        """The application's one filter."""
        return application.findChild(cls) or cls(application)

    def switch(self, brightest: str | None) -> None:
        """Let nothing brighter than this colour through, or everything for None."""
        if self._brightest is not None:
            self._application.removeEventFilter(self)
            self._application.restoreOverrideCursor()
        self._brightest = QColor(brightest) if brightest else None
        if self._brightest is not None:
            self._application.installEventFilter(self)
            self._application.setOverrideCursor(_pointer(self._brightest))
        for window in self._application.topLevelWidgets():
            if self._brightest is None and (film := _film_of(window)):
                film.hide()
            elif window.isVisible():
                self._cover(window)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        # PySide hands over layout items too, which are not QObjects.
        if isinstance(watched, QWidget) and event.type() in _WATCHED and not isinstance(watched, _Film):
            parent = watched.parentWidget()
            if watched.isWindow() or (parent is not None and parent.isWindow()):
                self._cover(watched.window())
        return False

    def _cover(self, window: QWidget) -> None:
        if self._brightest is None:
            return
        film = _film_of(window) or _Film(window)
        film.brightest = self._brightest
        film.setGeometry(window.rect())
        film.setUpdatesEnabled(True)  # one that was made while Qt held back its window's updates would stay blank
        film.raise_()
        film.show()
