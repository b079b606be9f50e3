"""The right half of the tab: the result, what is doubtful, the plots and the sheet."""

import math
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QCheckBox, QSplitter, QTabWidget, QVBoxLayout, QWidget

from starpair.reduction.results import SetResult
from starpair_app.entry.findings import FindingsList
from starpair_app.entry.result_text import details_html, result_html, sheet_html
from starpair_app.entry.text_view import TextView
from starpair_app.model.app_model import AppModel
from starpair_app.widgets.text import describe

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from starpair_app.theme.colours import Colours
    from starpair_app.widgets.canvas import PlotCanvas

_PLOT_AFTER_MS = 150  # a drawing takes longer than a reduction, so it waits for a gap in the typing
_CLICK_WITHIN_PIXELS = 20


class _Plot(QWidget):
    """A plot of the set. Its canvas is made when there is first something to see."""

    def __init__(self, model: AppModel, name: str) -> None:
        super().__init__()
        self._model, self._name = model, name
        self.result: SetResult | None = None
        self.canvas: PlotCanvas | None = None
        QVBoxLayout(self).setContentsMargins(0, 0, 0, 0)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._redraw)

    def show_result(self, result: SetResult | None) -> None:
        drawn, self.result = self.result, result
        if result is not drawn:
            self._timer.start(_PLOT_AFTER_MS if self.canvas else 0)

    def showEvent(self, event: QShowEvent) -> None:
        if self.canvas is None and self.result is not None:
            self._timer.start(0)

    def draw(self, figure: "Figure", colours: "Colours", result: SetResult) -> None:
        raise NotImplementedError

    def clicked(self, event: Any) -> None:
        """A matplotlib mouse event."""

    def _redraw(self) -> None:
        if self.canvas is not None:
            self.canvas.refresh()
        elif self.isVisible():
            from starpair_app.widgets.canvas import PlotCanvas

            self.canvas = PlotCanvas(self._model.theme, self._drawing, self._name)
            self.canvas.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            self.canvas.mpl_connect("button_press_event", self.clicked)
            self.layout().addWidget(self.canvas)  # type: ignore[union-attr]

    def _drawing(self, figure: "Figure", colours: "Colours") -> None:
        self.draw(figure, colours, self.result or SetResult(0, ""))


class ResidualPlot(_Plot):
    def draw(self, figure: "Figure", colours: "Colours", result: SetResult) -> None:
        from starpair_app.plots.residuals import draw_residuals

        draw_residuals(figure, colours, result)

    def clicked(self, event: Any) -> None:
        if event.button != 1 or event.inaxes is None or self.result is None or not self.result.residuals:
            return
        residuals = self.result.residuals
        points = event.inaxes.transData.transform([(at, each.arcsec) for at, each in enumerate(residuals, 1)])
        distances = abs(points[:, 0] - event.x + 1j * (points[:, 1] - event.y))
        # A click that is far from every point means the one above or below it.
        near = distances.min() < _CLICK_WITHIN_PIXELS
        chosen = distances.argmin() if near else abs(points[:, 0] - event.x).argmin()
        self._model.book.go_to(residuals[chosen].cells[0])


class PositionPlot(_Plot):
    def draw(self, figure: "Figure", colours: "Colours", result: SetResult) -> None:
        from starpair_app.plots.position_lines import draw_position_lines

        draw_position_lines(figure, colours, result)


class Results(QSplitter):
    def __init__(self, model: AppModel) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.setObjectName("results")
        self._book = book = model.book
        self.headline = TextView(model.theme, "Result", lambda _: result_html(book.reduction, self.result))
        self.findings = FindingsList(model)
        self.residuals, self.positions = ResidualPlot(model, "Residuals"), PositionPlot(model, "Position lines")
        self.sheet = TextView(model.theme, "Computation sheet", lambda _: sheet_html(self.result))
        self.details = TextView(model.theme, "Details", lambda _: details_html(book.reduction, self.result))
        self.views = QTabWidget()
        describe(self.views.tabBar(), "Views of the result", "F3 turns to the next")
        self.views.tabBar().setFocusPolicy(Qt.FocusPolicy.NoFocus)
        for view, title in (
            (self.residuals, "Residuals"),
            (self.positions, "Position lines"),
            (self.sheet, "Sheet"),
            (self.details, "Details"),
        ):
            self.views.addTab(view, title)
        self.enlarged = describe(QCheckBox("Enlarge"), "Enlarge", "Give this view the whole tab (Shift+F3)")
        self.enlarged.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.views.setCornerWidget(self.enlarged)
        words = QWidget()
        self.enlarged.toggled.connect(words.setHidden)
        layout = QVBoxLayout(words)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.headline, 0, Qt.AlignmentFlag.AlignTop)
        layout.addWidget(self.findings, 1)
        self.addWidget(words)
        self.addWidget(self.views)
        self.setSizes([3000, 3700])
        self.headline.document().documentLayout().documentSizeChanged.connect(self._fit_headline)
        self.splitterMoved.connect(self._fit_headline)
        book.reduced.connect(self.refresh)
        book.opened.connect(self.refresh)

    @property
    def result(self) -> SetResult | None:
        reduction, index = self._book.reduction, self._book.set_index
        return reduction.sets[index] if reduction and index < len(reduction.sets) else None

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_headline()

    def _fit_headline(self) -> None:
        """As high as its text, but a long result scrolls rather than hide the warnings."""
        room = round(self.sizes()[0] * (0.55 if self.findings.shown else 0.85))
        self.headline.setFixedHeight(min(math.ceil(self.headline.document().size().height()) + 6, max(room, 60)))

    def refresh(self) -> None:
        result = self.result
        for view in (self.headline, self.findings, self.sheet, self.details):
            view.refresh()
        self._fit_headline()
        self.residuals.show_result(result)
        self.positions.show_result(result)
        # It stays while it is being watched and the set is only briefly without a result.
        if result is not None and (result.results or self.views.currentWidget() is not self.positions):
            self.views.setTabVisible(self.views.indexOf(self.positions), result.ellipse is not None)
