"""The map of an error function, and a cut through it."""

import matplotlib
import numpy as np
from matplotlib.colors import BoundaryNorm

from starpair.precision.situation import Situation
from starpair.units.constants import Floats
from starpair_app.plots.explorer.panel import Drag, Panel, Table, degrees_text, in_degrees
from starpair_app.plots.explorer.surfaces import Scale, Surface
from starpair_app.plots.style import colour_map

_LEVELS = np.array([1, 1.1, 1.2, 1.5, 2, 3, 4, 8, 20])  # in units of the least F
_POINTS = 181


def _along(scale: Scale) -> Floats:
    return np.linspace(scale.low, scale.high, _POINTS)


def _round_steps(scale: Scale, step: float) -> Floats:
    return np.arange(np.ceil(scale.low / step), np.floor(scale.high / step) + 1) * step + 0.0


class ErrorMap(Panel):
    """F in colours and contours, with its line of optima and the line where it is infinite."""

    def __init__(self, surface: Surface, *, legend: bool = True) -> None:
        self.surface, self.title, self._legend = surface, surface.title, legend

    def _draw(self, situation: Situation) -> None:
        axes, surface, colours = self.axes, self.surface, self.look.colours
        x, y = surface.x, surface.y
        axes.set(xlim=(x.low, x.high), ylim=(y.low, y.high), xlabel=x.label, ylabel=y.label)
        in_degrees(axes.xaxis)
        in_degrees(axes.yaxis)
        if self.look.hidden:
            self._ask()
        else:
            self._colour()
            self._lines()
        self._show_pairs([surface.point(situation.changed(**pair.changes)) for pair in self.look.pairs])
        self._cut = self._line(color=colours.text, linewidth=0.8)
        self._marker = self._star(colours.series[1])

    def _colour(self) -> None:
        surface, colours = self.surface, self.look.colours
        x, y = _along(surface.x), _along(surface.y)
        levels = _LEVELS / (surface.n + surface.n_other)
        f = np.clip(surface.f(x, y[:, None]), levels[0], 10 * levels[-1])
        ramp = colour_map(colours)
        filled = self.axes.contourf(
            x, y, f, levels, cmap=ramp, norm=BoundaryNorm(levels, ramp.N, extend="max"), extend="max"
        )
        self.axes.contour(x, y, f, levels[1:], colors=colours.muted, linewidths=0.4)
        ticks = levels if self._legend else levels[::2]
        bar = self.axes.figure.colorbar(filled, ax=self.axes, ticks=ticks, format="%.2g", pad=0.02, aspect=25)
        bar.ax.tick_params(labelsize="small")

    def _lines(self) -> None:
        axes, surface, colours = self.axes, self.surface, self.look.colours
        y, width = _along(surface.y), matplotlib.rcParams["lines.linewidth"]
        best = surface.optimum(y)
        for turn in (0, -180, 180):
            names = ("best " + surface.best, "F = ∞") if turn == 0 else (None, None)
            axes.plot(best + turn, y, color=colours.series[0], linewidth=1.5 * width, label=names[0])
            axes.plot(surface.sign * y + turn, y, "--", color=colours.text, label=names[1])
        if surface.usable:
            low, high = surface.usable(y)
            outline = [low, low, np.nan, *high], [y[0], y[-1], np.nan, *y]
            axes.plot(*outline, ":", color=colours.series[2], linewidth=1.5 * width, label="usable range")
        if self._legend:
            axes.legend(loc="upper right")

    def follow(self, situation: Situation) -> None:
        scale, (x, y) = self.surface.x, self.surface.point(situation)
        self._marker.set_data([max(x, scale.low)], [y])
        self._cut.set_data([scale.low, scale.high], [y, y])

    def grab(self, x: float, y: float, situation: Situation) -> Drag:
        return lambda x, y: self.surface.x.set(x, situation) | self.surface.y.set(y, situation)

    def table(self, situation: Situation) -> Table:
        surface = self.surface
        across = _round_steps(surface.x, 5)
        rows = [
            (y, x, f, best, surface.f(best, y))
            for y in _round_steps(surface.y, 5)
            for best in [surface.optimum(y)]
            for x, f in zip(across, surface.f(across, y), strict=True)
        ]
        return (surface.y.column, surface.x.column, "f", "optimum_deg", "f_optimum"), rows


class Cut(Panel):
    """F along the map's x, with the other star where it stands."""

    def __init__(self, surface: Surface) -> None:
        self.surface, self.title = surface, f"Cut for the chosen ${surface.y.symbol}$"

    def _draw(self, situation: Situation) -> None:
        axes, surface, colours = self.axes, self.surface, self.look.colours
        self._floor, self._top = 0.6 / (surface.n + surface.n_other), 2 / surface.n
        axes.set(
            xlim=(surface.x.low, surface.x.high), ylim=(self._floor, self._top), xlabel=surface.x.label, ylabel="F"
        )
        in_degrees(axes.xaxis)
        self._marker = self._star(colours.series[1] if surface.x.field != "other_z_deg" else colours.series[2])
        if self.look.hidden:
            self._ask()
            return
        axes.grid()
        axes.axhline(1 / surface.n, color=colours.muted, linestyle="--", linewidth=1)
        corner = surface.x.low if surface.x.low <= -90 else surface.x.high
        side = "left" if corner == surface.x.low else "right"
        axes.text(corner, 1 / surface.n, f" {surface.origin} ", color=colours.muted, size="small", va="bottom", ha=side)
        width = matplotlib.rcParams["lines.linewidth"]
        self._usable = self._line(color=colours.series[2], linewidth=5 * width, alpha=0.35, solid_capstyle="butt")
        self._curve = self._line(color=colours.text)
        self._best = self._line("-o", color=colours.series[0], markevery=[1], linewidth=1.5 * width)
        self._best_label = self._label(color=colours.series[0], weight="bold", va="bottom")

    def follow(self, situation: Situation) -> None:
        surface, (x, y) = self.surface, self.surface.point(situation)
        height = self._floor if self.look.hidden else min(surface.f(x, y), self._top)
        self._marker.set_data([max(x, surface.x.low)], [height])
        if self.look.hidden:
            return
        along = _along(surface.x)
        self._curve.set_data(along, np.minimum(surface.f(along, y), 10 * self._top))
        if surface.usable:
            within = np.linspace(*surface.usable(y), 40)
            self._usable.set_data(within, surface.f(within, y))
        best = surface.best_x(situation)
        self._best.set_data([best, best], [self._floor, surface.f(best, y)])
        margin = (surface.x.high - surface.x.low) / 60
        leftward = best > surface.x.high - 25 * margin
        self._best_label.set(
            text=f"{surface.best} = {degrees_text(best)}",
            position=(best + (-margin if leftward else margin), self._floor),
            ha="right" if leftward else "left",
        )

    def grab(self, x: float, y: float, situation: Situation) -> Drag:
        return lambda x, _: self.surface.x.set(x, situation)

    def table(self, situation: Situation) -> Table:
        surface, y = self.surface, self.surface.y.of(situation)
        return (surface.y.column, surface.x.column, "f"), [(y, x, surface.f(x, y)) for x in _round_steps(surface.x, 1)]
