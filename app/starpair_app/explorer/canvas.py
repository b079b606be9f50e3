"""The explorer's figure in the window: stars follow the pointer and the arrow keys."""

from collections.abc import Sequence
from dataclasses import fields

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPaintEvent

# isort: split
from matplotlib.figure import Figure

from starpair.precision.situation import Situation
from starpair_app.explorer.views import VIEWS, View
from starpair_app.plots.explorer.panel import Drag, Look, Panel, RealPair
from starpair_app.theme.colours import Colours
from starpair_app.theme.manager import Theme
from starpair_app.widgets.moving_canvas import MovingCanvas
from starpair_app.widgets.text import plain_tooltip

_ARROWS = {Qt.Key.Key_Left: (0, -1), Qt.Key.Key_Right: (0, 1), Qt.Key.Key_Down: (1, -1), Qt.Key.Key_Up: (1, 1)}
_PICK_PIXELS = 7


class ExplorerCanvas(MovingCanvas):
    """Shows what `present` is given, and reports what the user wants changed."""

    moved = Signal(dict)  # new values for fields of the situation
    pair_clicked = Signal(int)

    def __init__(self, theme: Theme) -> None:
        super().__init__(theme, self._fill, "The explorer's plots")
        self.view, self.situation, self.hidden = next(iter(VIEWS.values())), Situation(), False
        self.pairs: Sequence[RealPair] = ()
        self.panels: Sequence[Panel] = ()
        self._drag: tuple[Panel, Drag] | None = None
        self._placed = self.situation
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleDescription("Left and right move the first star, up and down the second; Shift is faster.")

    def present(self, view: View, situation: Situation, hidden: bool, pairs: Sequence[RealPair] = ()) -> None:
        """Draw everything afresh only if more than the stars has changed."""
        changed = {f.name for f in fields(situation) if getattr(situation, f.name) != getattr(self.situation, f.name)}
        same = (view, hidden, pairs) == (self.view, self.hidden, self.pairs) and changed <= {*view.stars, "seed"}
        self.view, self.situation, self.hidden, self.pairs = view, situation, hidden, pairs
        self.emphasis = 1.05 if view is VIEWS["both"] else 1.2
        if same:
            self.update()
        else:
            self.refresh()

    def paintEvent(self, event: QPaintEvent) -> None:
        # Pointer events come faster than frames, so the artists move only when a frame is due.
        if self.is_current and self._placed != self.situation:
            self._placed = self.situation
            for panel in self.panels:
                panel.follow(self.situation)
            self.paint_moving()
        super().paintEvent(event)

    def look(self, colours: Colours) -> Look:
        return Look(colours, self.hidden, self.pairs)

    def _fill(self, figure: Figure, colours: Colours) -> None:
        panels = self.view.draw(figure, self.situation, self.look(colours))
        if figure is self.figure:
            self.panels, self._placed = panels, self.situation
            self.set_moving([artist for panel in panels for artist in panel.moving])
        elif not self.hidden:
            figure.supxlabel(self.view.caption(self.situation), size="small")

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton or not (panel := self._panel_at(event)):
            return
        if (pair := self._pair_at(panel, event)) is not None:
            self.pair_clicked.emit(pair.index)
        elif drag := panel.grab(*self._place(panel, event), self.situation):
            self._drag = panel, drag
            self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._drag:
            held, drag = self._drag
            self.moved.emit({name: round(value, 1) for name, value in drag(*self._place(held, event)).items()})
            return
        panel = self._panel_at(event)
        pair = panel and self._pair_at(panel, event)
        self.setToolTip(plain_tooltip(pair.name) if pair else "")
        movable = panel and panel.grab(*self._place(panel, event), self.situation)
        shapes = Qt.CursorShape
        self.setCursor(shapes.PointingHandCursor if pair else shapes.OpenHandCursor if movable else shapes.ArrowCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._drag = None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        which, sign = _ARROWS.get(Qt.Key(event.key()), (None, 0))
        if which is None or not self.view.stars:
            event.ignore()
            return
        name = self.view.stars[min(which, len(self.view.stars) - 1)]
        step = 5 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1
        self.moved.emit({name: getattr(self.situation, name) + sign * step})

    def _panel_at(self, event: QMouseEvent) -> Panel | None:
        pixel = self.mouseEventCoords(event)
        return next((each for each in self.panels if self.is_current and each.axes.bbox.contains(*pixel)), None)

    def _place(self, panel: Panel, event: QMouseEvent) -> tuple[float, float]:
        x, y = panel.axes.transData.inverted().transform(self.mouseEventCoords(event))
        return float(x), float(y)

    def _pair_at(self, panel: Panel, event: QMouseEvent) -> RealPair | None:
        if not panel.pair_points:
            return None
        distances = np.hypot(*(panel.axes.transData.transform(panel.pair_points) - self.mouseEventCoords(event)).T)
        near = distances.min() <= _PICK_PIXELS * self.device_pixel_ratio * self.theme.scale
        return self.pairs[int(distances.argmin())] if near else None
