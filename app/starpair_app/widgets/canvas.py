"""A matplotlib figure as a widget that follows the theme."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize
from PySide6.QtGui import QContextMenuEvent, QImage, QPaintEvent
from PySide6.QtWidgets import QApplication, QMenu, QSizePolicy

# isort: split
# After PySide6, so that matplotlib takes that binding and no other that happens to be installed.
from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
from matplotlib.figure import Figure

from starpair_app.plots.export import render, save_plot
from starpair_app.plots.style import Drawing, styled
from starpair_app.widgets.dialogs import ask_save_path, reporting_errors

if TYPE_CHECKING:
    from starpair_app.theme.manager import Theme

PLOT_KINDS = {"png": "PNG image", "svg": "SVG drawing", "pdf": "PDF document"}


class PlotCanvas(FigureCanvasQTAgg):
    """Shows `drawing(figure, colours)`, and calls it again after `refresh` or a change of theme.

    Nothing is drawn while the widget is hidden, and many refreshes in a row cost one drawing. Exports call the
    drawing too, with another figure: one that keeps its artists should check `figure is canvas.figure`.
    """

    def __init__(self, theme: "Theme", drawing: Drawing, name: str) -> None:
        super().__init__(Figure(layout="constrained"))
        self.theme, self.drawing = theme, drawing
        self.emphasis = 1.0  # of its type, over that of other plots
        self._outdated = True
        self.setAccessibleName(name)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        theme.changed.connect(self.refresh)

    @property
    def scale(self) -> float:
        return self.theme.scale * self.emphasis

    def refresh(self) -> None:
        """Draw afresh when the widget is next painted."""
        self._outdated = True
        self.update()

    def draw(self) -> None:
        """Draw now."""
        colours = self.theme.colours
        with styled(colours, self.scale):
            if self._outdated:
                self._outdated = False
                self.figure.clear()
                self.figure.set_facecolor(colours.base)
                self.drawing(self.figure, colours)
            super().draw()

    def draw_idle(self) -> None:
        # matplotlib's own timer would draw hidden canvases too, and can fire after the widget is gone.
        self._draw_pending = True
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        self._draw_pending |= self._outdated
        super().paintEvent(event)

    def sizeHint(self) -> QSize:
        return QSize(400, 280)

    def minimumSizeHint(self) -> QSize:
        return QSize(160, 120)

    def save(self, path: Path) -> None:
        """Write the plot as PNG, SVG or PDF, in day colours and at its size on the screen."""
        save_plot(self.drawing, path, self._size_inches(), self.scale)

    def ask_and_save(self) -> None:
        """Ask for a file, and write the plot to it."""
        if path := ask_save_path(self, "Save the plot", "plot", PLOT_KINDS):
            with reporting_errors(self):
                self.save(path)

    def copy(self) -> None:
        """Put the plot on the clipboard, in day colours."""
        picture = render(self.drawing, "png", self._size_inches(), scale=self.scale)
        QApplication.clipboard().setImage(QImage.fromData(picture))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.addAction("&Save plot as…", self.ask_and_save)
        menu.addAction("&Copy plot", self.copy)
        menu.addActions(self.actions())
        menu.exec(event.globalPos())
        menu.deleteLater()

    def _size_inches(self) -> tuple[float, float]:
        width, height = self.figure.get_size_inches()
        return max(float(width), 4.0), max(float(height), 2.5)
