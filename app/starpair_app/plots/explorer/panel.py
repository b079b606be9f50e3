"""What every panel is."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.text import Text
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from starpair.precision.situation import Situation
from starpair_app.theme.colours import Colours

Changes = dict[str, float]
Drag = Callable[[float, float], Changes]  # from the pointer's place in the panel's own coordinates
Table = tuple[Sequence[str], Sequence[Sequence[object]]]


@dataclass(frozen=True)
class RealPair:
    """A pair of the night's plan: its place in the programme, its name, and the situation that it stands for."""

    index: int
    name: str
    changes: Changes


@dataclass(frozen=True)
class Look:
    """How panels are drawn. With `hidden`, they show what can be dragged and nothing that gives the answer away."""

    colours: Colours
    hidden: bool = False
    pairs: Sequence[RealPair] = field(default=())


class Panel:
    """One axes. `draw` makes it, and `follow` moves the artists in `moving` to another situation."""

    title = ""
    axes: Axes
    look: Look

    def draw(self, axes: Axes, situation: Situation, look: Look) -> None:
        self.axes, self.look = axes, look
        self.moving: list[Artist] = []
        self.pair_points: list[tuple[float, float]] = []
        axes.set_title(self.title)
        self._draw(situation)
        self.follow(situation)

    def follow(self, situation: Situation) -> None:
        """Move what moves."""

    def grab(self, x: float, y: float, situation: Situation) -> Drag | None:
        """What dragging does that starts at this place."""
        return None

    def table(self, situation: Situation) -> Table:
        """The numbers behind the picture."""
        raise NotImplementedError

    def _draw(self, situation: Situation) -> None:
        raise NotImplementedError

    def _line(self, *style: str, **settings: Any) -> Line2D:
        """A moving line or marker, as yet empty."""
        (line,) = self.axes.plot([], [], *style, **settings)
        self.moving.append(line)
        return line

    def _star(self, colour: str, marker: str = "*") -> Line2D:
        size = matplotlib.rcParams["lines.markersize"] * (3.4 if marker == "*" else 2.0)
        return self._line(marker, color=colour, markersize=size, mec=self.look.colours.text, zorder=6, clip_on=False)

    def _label(self, text: str = "", **settings: Any) -> Text:
        """A moving label."""
        label = self.axes.text(0, 0, text, ha="center", va="center", zorder=7)
        label.set(**settings)
        self.moving.append(label)
        return label

    def _ask(self) -> None:
        """Stand in for what is hidden."""
        size, colour = matplotlib.rcParams["font.size"] * 5, self.look.colours.border
        self.axes.text(0.5, 0.5, "?", transform=self.axes.transAxes, ha="center", va="center", size=size, color=colour)

    def _show_pairs(self, points: Sequence[tuple[float, float]]) -> None:
        self.pair_points = list(points)
        if points:
            colours = self.look.colours
            self.axes.plot(*zip(*points, strict=True), "o", color=colours.base, mec=colours.text, zorder=5)


def in_degrees(axis: Any) -> None:
    """Ticks at round degrees."""
    axis.set_major_locator(MaxNLocator("auto", steps=[1, 1.5, 3, 6, 10]))
    axis.set_major_formatter(StrMethodFormatter("{x:g}°"))


def degrees_text(value: float) -> str:
    return f"{round(value, 1) + 0.0:.1f}°".replace("-", "−")


def number_text(value: float, places: int) -> str:
    return f"{value:.{places}f}" if math.isfinite(value) and value < 1e5 else "∞"
