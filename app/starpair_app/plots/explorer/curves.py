"""Errors against one angle, with a marker that can be dragged along it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from starpair.precision.situation import Situation
from starpair_app.plots.explorer.panel import Drag, Panel, Table, in_degrees
from starpair_app.plots.explorer.surfaces import Scale


@dataclass(frozen=True)
class Curve:
    """`values` takes the situation and the angle in degrees, a number or an array."""

    name: str
    column: str
    values: Callable[[Situation, Any], Any]
    style: str = "-"


class Curves(Panel):
    """The first curve carries the marker. `limits` gives the range of the values that is shown."""

    def __init__(
        self,
        title: str,
        scale: Scale,
        unit: str,
        curves: Sequence[Curve],
        limits: Callable[[Situation], tuple[float, float]],
    ) -> None:
        self.title, self.scale, self._unit, self._curves, self._limits = title, scale, unit, curves, limits

    def _draw(self, situation: Situation) -> None:
        axes, scale, colours = self.axes, self.scale, self.look.colours
        self._low, self._high = self._limits(situation)
        axes.set(xlim=(scale.low, scale.high), ylim=(self._low, self._high), xlabel=scale.label, ylabel=self._unit)
        in_degrees(axes.xaxis)
        self._marker = self._star(colours.series[1])
        self._show_pairs([self._point(situation.changed(**pair.changes)) for pair in self.look.pairs])
        if self.look.hidden:
            self._ask()
            return
        axes.grid()
        shades = (colours.series[0], colours.series[2], colours.series[3], colours.series[4])
        self._lines = [
            self._line(curve.style, color=colour, label=curve.name)
            for curve, colour in zip(self._curves, shades, strict=False)
        ]
        if len(self._lines) > 1:
            axes.legend(loc="upper left", fontsize="medium")

    def _point(self, situation: Situation) -> tuple[float, float]:
        x = max(self.scale.low, min(self.scale.high, self.scale.of(situation)))
        y = self._low if self.look.hidden else float(self._curves[0].values(situation, x))
        return x, max(self._low, min(self._high, y))

    def _values(self, curve: Curve, situation: Situation, along: Any) -> Any:
        return np.broadcast_to(curve.values(situation, along), along.shape)

    def follow(self, situation: Situation) -> None:
        self._marker.set_data(*zip(self._point(situation), strict=True))
        if not self.look.hidden:
            along = np.linspace(self.scale.low, self.scale.high, 181)
            for curve, line in zip(self._curves, self._lines, strict=True):
                values = self._values(curve, situation, along)
                # A gap, not a stroke from top to bottom, where the curve goes through infinity.
                line.set_data(along, np.where(np.abs(values) < 3 * (self._high - self._low), values, np.nan))

    def grab(self, x: float, y: float, situation: Situation) -> Drag:
        return lambda x, _: self.scale.set(x, situation)

    def table(self, situation: Situation) -> Table:
        along = np.arange(self.scale.low, self.scale.high + 0.5)
        columns = [self._values(curve, situation, along) for curve in self._curves]
        return (self.scale.column, *(curve.column for curve in self._curves)), list(zip(along, *columns, strict=True))
