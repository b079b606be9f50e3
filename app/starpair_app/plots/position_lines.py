"""The position lines of a set of altitudes, about the result and its error ellipse."""

import itertools
import math
import statistics
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Ellipse

from starpair.reduction.results import SetResult
from starpair_app.plots.residuals import say_instead
from starpair_app.plots.style import literal
from starpair_app.theme.colours import Colours

_ONE_LINE_WITHIN_DEG = 3  # of azimuth: the wires of a passage make one line, the Sun through a day makes many
_MOST_NAMES = 12


def has_position_lines(result: SetResult) -> bool:
    """Whether altitudes gave both coordinates."""
    return result.ellipse is not None and any(each.is_altitude for each in result.residuals)


def position_lines(result: SetResult) -> list[tuple[str, float, float]]:
    """Each line's body, the body's azimuth in radians, and the line's distance toward it in seconds of arc."""
    groups: list[list[tuple[str, float, float]]] = []
    for _, residuals in itertools.groupby(result.residuals, lambda each: each.sight):
        first = math.inf
        for each in residuals:
            if each.is_altitude and each.azimuth_deg is not None:
                if first == math.inf or abs(math.remainder(each.azimuth_deg - first, 360)) > _ONE_LINE_WITHIN_DEG:
                    first = each.azimuth_deg
                    groups.append([])
                azimuth = math.radians(first + math.remainder(each.azimuth_deg - first, 360))
                groups[-1].append((each.body, azimuth, -each.arcsec))
    return [
        (group[0][0], statistics.fmean(each[1] for each in group), statistics.fmean(each[2] for each in group))
        for group in groups
    ]


def draw_position_lines(figure: Figure, colours: Colours, result: SetResult) -> Axes | None:
    """North is up and the result in the middle. Each line has an arrow toward its body."""
    if result.ellipse is None or not has_position_lines(result):
        say_instead(figure, colours, "Position lines need altitudes that give latitude and time.")
        return None
    axes, ellipse, lines = figure.subplots(), result.ellipse, position_lines(result)
    reach = max(2.5 * ellipse.major_arcsec, *(1.8 * abs(distance) for _, _, distance in lines), 0.01)
    named = len(lines) <= _MOST_NAMES and len({name for name, _, _ in lines}) > 1
    for order, (name, azimuth, distance) in enumerate(lines):
        colour = colours.series[order % len(colours.series) if named else 0]
        east, north = math.sin(azimuth), math.cos(azimuth)
        foot = (distance * east, distance * north)
        # The arrow stands well along the line, clear of the knot in the middle.
        aside = (foot[0] + 0.72 * reach * north, foot[1] - 0.72 * reach * east)
        axes.axline(foot, aside, color=colour, linewidth=1)
        tip = (aside[0] + 0.14 * reach * east, aside[1] + 0.14 * reach * north)
        axes.annotate("", tip, aside, arrowprops={"arrowstyle": "->", "color": colour, "shrinkA": 0, "shrinkB": 0})
        if named:
            place: dict[str, Any] = {"ha": "left" if east > 0 else "right", "va": "bottom" if north > 0 else "top"}
            axes.annotate(literal(name[:16]), tip, fontsize="small", **place).set_in_layout(False)
    size = (2 * ellipse.major_arcsec, 2 * ellipse.minor_arcsec)
    axes.add_patch(Ellipse((0, 0), *size, angle=90 - ellipse.azimuth_deg, fill=False, linewidth=2, zorder=3))
    axes.plot(0, 0, "+", color=colours.text, markersize=9, zorder=4)
    axes.set(xlim=(-reach, reach), ylim=(-reach, reach), aspect="equal", xlabel="East (″ on the ground)")
    axes.set_ylabel("North (″)")
    axes.set_title(f"Error ellipse {ellipse.major_arcsec:.2f}″ × {ellipse.minor_arcsec:.2f}″ (1σ)")
    return axes
