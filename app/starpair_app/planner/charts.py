"""The three plots of the tab, linked by the chosen entry and the moment."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QObject, QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtWidgets import QSlider

from starpair.planning.chart import SkyChart
from starpair.planning.programme import Entry, Plan
from starpair.planning.texts import clock_text
from starpair_app.theme.colours import Colours
from starpair_app.theme.manager import Theme
from starpair_app.widgets.moving_canvas import MovingCanvas
from starpair_app.widgets.text import describe, plain_label

# isort: split
from matplotlib.backend_bases import MouseEvent
from matplotlib.figure import Figure

from starpair_app.plots.planner.merit import Merit
from starpair_app.plots.planner.sky import SkyPlot
from starpair_app.plots.planner.timeline import Timeline, span_ut1_s

_CHART_MAGNITUDE = 4.5


class Charts(QObject):
    """Holds the canvases and the time slider; the tab lays them out."""

    entry_clicked = Signal(object)

    def __init__(self, theme: Theme, parent: QObject) -> None:
        super().__init__(parent)
        self._plan: Plan | None = None
        self._entry: Entry | None = None
        self._chart: SkyChart | None = None
        self._sky: SkyPlot | None = None
        self._timeline: Timeline | None = None
        self._merit: Merit | None = None
        self._target: float | None = None
        self.ut1_s = self._first_ut1_s = 0.0
        self.sky = MovingCanvas(theme, self._draw_sky, "Sky chart")
        self.timeline = MovingCanvas(theme, self._draw_timeline, "Timeline and predicted error")
        self.merit = MovingCanvas(theme, self._draw_merit, "The entries on the error function F")
        tip = "The moment that the sky chart shows; arrows move a minute, Page Up and Down half an hour"
        self.slider = describe(QSlider(Qt.Orientation.Horizontal), "Time", tip)
        self.slider.setSingleStep(60)
        self.slider.setPageStep(1800)
        self.clock = plain_label("00:00:00")
        self.slider.valueChanged.connect(lambda seconds: self._go_to(self._first_ut1_s + seconds))
        self._on_click(self.timeline, self._click_timeline)
        self._on_click(self.merit, self._click_merit)

    def show_plan(self, plan: Plan | None) -> None:
        self._plan, self._entry = plan, None
        self._sky = self._timeline = self._merit = None
        self.slider.setEnabled(plan is not None)
        if plan is not None:
            self._chart = SkyChart(plan.night, magnitude=_CHART_MAGNITUDE)
            self._first_ut1_s, last = span_ut1_s(plan)
            with QSignalBlocker(self.slider):
                self.slider.setRange(0, round(last - self._first_ut1_s))
            self._go_to((self._first_ut1_s + last) / 2)
        # One after another, so that keys are answered in between.
        self.sky.refresh()
        QTimer.singleShot(1, self, self._refresh_timeline)

    def show_entry(self, entry: Entry | None) -> None:
        self._entry = entry
        self.sky.refresh()
        if entry is not None:
            self._go_to(entry.sights[0].ut1_s)
        if self._merit:
            self._merit.follow(entry)
            self.merit.redraw_moving()

    def show_target(self, target_arcsec: float | None) -> None:
        if target_arcsec != self._target:
            self._target = target_arcsec
            self.timeline.refresh()

    def _refresh_timeline(self) -> None:
        self.timeline.refresh()
        QTimer.singleShot(1, self.merit, self.merit.refresh)

    def _go_to(self, ut1_s: float) -> None:
        if self._plan is None:
            return
        self.ut1_s = ut1_s
        self.clock.setText(clock_text(self._plan.night.clock(ut1_s)))
        with QSignalBlocker(self.slider):
            self.slider.setValue(round(ut1_s - self._first_ut1_s))
        if self._sky and self.sky.is_current:
            self._sky.follow(ut1_s)
            self.sky.redraw_moving()
        if self._timeline:
            self._timeline.follow(ut1_s, self._entry)
            self.timeline.redraw_moving()

    def _draw_sky(self, figure: Figure, colours: Colours) -> None:
        plot = None
        if self._plan and self._chart:
            figure.set_layout_engine("none")
            plot = SkyPlot(
                figure.add_axes((0, 0, 1, 1)), colours, self._chart, self._plan.request.constraints, self._entry
            )
            plot.follow(self.ut1_s)
        if figure is self.sky.figure:
            self._sky = plot
            self.sky.set_moving(plot.moving if plot else [])

    def _draw_timeline(self, figure: Figure, colours: Colours) -> None:
        if plot := Timeline(figure, colours, self._plan, self._target) if self._plan else None:
            plot.follow(self.ut1_s, self._entry)
        if figure is self.timeline.figure:
            self._timeline = plot
            self.timeline.set_moving(plot.moving if plot else [])

    def _draw_merit(self, figure: Figure, colours: Colours) -> None:
        if plot := Merit(figure.subplots(), colours, self._plan) if self._plan and self._plan.entries else None:
            plot.follow(self._entry)
        if figure is self.merit.figure:
            self._merit = plot
            self.merit.set_moving(plot.moving if plot else [])

    def _on_click(self, canvas: MovingCanvas, handler: Callable[[MouseEvent, Plan], int | None]) -> None:
        def click(event: MouseEvent) -> None:
            if event.button == 1 and event.inaxes and self._plan and self._plan.entries:
                index = handler(event, self._plan)
                if index is not None:
                    self.entry_clicked.emit(self._plan.entries[index])

        canvas.mpl_connect("button_press_event", click)

    def _click_timeline(self, event: MouseEvent, plan: Plan) -> int:
        moment = event.xdata or 0.0
        return int(np.argmin([max(entry.start_ut1_s - moment, moment - entry.end_ut1_s) for entry in plan.entries]))

    def _click_merit(self, event: MouseEvent, plan: Plan) -> int | None:
        if self._merit is None or event.inaxes is not self._merit.axes:
            return None
        return int(
            np.hypot(*(self._merit.axes.transData.transform(self._merit.points) - (event.x, event.y)).T).argmin()
        )
