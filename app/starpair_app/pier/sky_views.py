"""The two pictures of the pier: the finder chart, and the simulated eyepiece of practice."""

import math
from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QSizePolicy, QWidget

from starpair.observing.expectation import Expectation
from starpair.observing.finder import FINDER_RADIUS, Finder
from starpair.observing.practice import MAGNIFICATION
from starpair.units.constants import DEGREE, EARTH_RATE
from starpair_app.theme.manager import Theme
from starpair_app.widgets.text import describe

_EYE_DISTANCE_INCHES = 60 / 2.54
_FRAME_MS = 8


class _SkyView(QWidget):
    def __init__(self, theme: Theme, name: str, tip: str) -> None:
        super().__init__()
        self.theme = theme
        describe(self, name, tip)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def _field(self, painter: QPainter, radius: float) -> None:
        """The round field, with the origin at its centre."""
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(self.width() / 2, self.height() / 2)
        painter.setPen(QPen(QColor(self.theme.colours.border), 2))
        painter.setBrush(QColor(self.theme.colours.base))
        painter.drawEllipse(QPointF(), radius, radius)


class FinderChart(_SkyView):
    """The stars about the target, and an arrow for the way it travels."""

    def __init__(self, theme: Theme) -> None:
        tip = f"The sky as the eye sees it, {2 * FINDER_RADIUS / DEGREE:.0f}° across, with the zenith up"
        super().__init__(theme, "Finder chart", tip)
        self.finder: Finder | None = None

    def show_finder(self, finder: Finder | None) -> None:
        if finder is not self.finder:
            self.finder = finder
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.finder is None:
            return
        colours, line = self.theme.colours, self.fontMetrics().height()
        radius = min(self.width() - 4, self.height() - 2 * line - 8) / 2
        with QPainter(self) as painter:
            self._field(painter, radius)
            painter.setPen(QColor(colours.muted))
            across = f"{2 * FINDER_RADIUS / DEGREE:.0f}° across, not inverted" * (not self.finder.is_sun)
            for top, text in ((-radius - line - 3, "zenith"), (radius + 3, across)):
                painter.drawText(QRectF(-self.width() / 2, top, self.width(), line), Qt.AlignmentFlag.AlignCenter, text)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colours.text))
            for (right, up), magnitude in zip(self.finder.positions.tolist(), self.finder.magnitudes, strict=True):
                size = radius * 0.009 * min(1.35 ** (6.5 - magnitude), 7)
                painter.drawEllipse(QPointF(right, -up) * (radius - size), size, size)
            ring = radius * (0.3 if self.finder.is_sun else 0.11)
            painter.setPen(QPen(QColor(colours.accent), 2.5))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawEllipse(QPointF(), ring, ring)
            painter.rotate(-math.degrees(math.atan2(self.finder.travel[1], self.finder.travel[0])))
            tip, head = radius * 0.68, radius * 0.11
            painter.drawLine(QPointF(ring, 0), QPointF(tip - head, 0))
            painter.setBrush(QColor(colours.accent))
            painter.drawPolygon(
                QPolygonF([QPointF(tip, 0), QPointF(tip - head, head / 3), QPointF(tip - head, -head / 3)])
            )


class Eyepiece(_SkyView):
    """A star crossing the wires, as large as a telescope would show it to an eye 60 cm from the screen."""

    def __init__(self, theme: Theme, now: Callable[[], float]) -> None:
        super().__init__(theme, "Simulated eyepiece", f"A star crossing the wires at {MAGNIFICATION} times")
        self._now = now
        self.passage: Expectation | None = None
        self._frames = QTimer(self, interval=_FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._frames.timeout.connect(self._next_frame)

    def show_passage(self, passage: Expectation | None) -> None:
        if passage is not self.passage:
            self.passage = passage
            self._frames.start() if passage else self._frames.stop()
            self.update()

    def position(self, ut1_s: float) -> float:
        """Pixels from the middle wire."""
        assert self.passage is not None and self.passage.middle is not None
        dots_per_inch = min(max(self.screen().physicalDotsPerInchX(), 70), 200)  # some screens misreport their size
        angle = (ut1_s - self.passage.middle) * self.passage.speed * EARTH_RATE * MAGNIFICATION
        return angle * _EYE_DISTANCE_INCHES * dots_per_inch

    def _next_frame(self) -> None:
        self.update(0, self.height() // 2 - 8, self.width(), 16)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.passage is None:
            return
        colours, radius = self.theme.colours, min(self.width(), self.height()) / 2 - 2
        wires = [self.position(each) for each in self.passage.wires]
        radius = max(radius, 1.3 * max(wires, default=0))
        with QPainter(self) as painter:
            self._field(painter, radius)
            painter.setPen(QPen(QColor(colours.muted), 1))
            for x in wires:
                reach = math.sqrt(radius**2 - x**2)
                painter.drawLine(QPointF(x, -reach), QPointF(x, reach))
            for y in (-16, 16):
                painter.drawLine(QPointF(-radius, y), QPointF(radius, y))
            if abs(x := self.position(self._now())) < radius:
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(QColor(colours.text))
                painter.drawEllipse(QPointF(x, 0), 3.5, 3.5)
