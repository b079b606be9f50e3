"""The residuals of one set, in the order of the book."""

import itertools

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from starpair.reduction.results import Residual, SetResult
from starpair_app.plots.style import literal
from starpair_app.theme.colours import Colours

MARKERS = "osD^vP"  # at night the colours are all red
_MOST_NAMES = 24


def say_instead(figure: Figure, colours: Colours, text: str) -> None:
    """Words in the place of a plot."""
    figure.text(0.5, 0.5, text, ha="center", va="center", color=colours.muted)


def draw_residuals(figure: Figure, colours: Colours, result: SetResult) -> Axes | None:
    """Residual n stands at x = n, before a band of one standard error. Those that a warning names are ringed."""
    if not result.residuals:
        say_instead(figure, colours, "No residuals: the set has no result yet.")
        return None
    axes = figure.subplots()
    numbered = list(enumerate(result.residuals, 1))
    sigmas = [each.sigma_arcsec for each in result.residuals]
    edges = [number + 0.5 for number in range(len(sigmas) + 1)]
    axes.stairs(sigmas, edges, baseline=[-sigma for sigma in sigmas], fill=True, color=colours.grid, linewidth=0)
    axes.axhline(0, color=colours.muted, linewidth=0.8)
    middles, names = [], []
    for order, (_, group) in enumerate(itertools.groupby(numbered, lambda pair: pair[1].sight)):
        numbers, residuals = zip(*group, strict=True)
        style = order % len(MARKERS)
        axes.plot(numbers, [each.arcsec for each in residuals], MARKERS[style], color=colours.series[style])
        middles.append((numbers[0] + numbers[-1]) / 2)
        names.append(literal(residuals[0].body[:16]))
    _ring_the_doubtful(axes, colours, result, numbered)
    step = -(-len(names) // _MOST_NAMES)
    slanted = len(names) > 4
    axes.set_xticks(
        middles[::step],
        names[::step],
        rotation=45 * slanted,
        ha="right" if slanted else "center",
        rotation_mode="anchor",
    )
    reach = 1.25 * max(*sigmas, *(abs(each.arcsec) for each in result.residuals), 0.01)
    axes.set(xlim=(edges[0], edges[-1]), ylim=(-reach, reach), ylabel="Computed − read (″); band ±1σ")
    axes.yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    return axes


def _ring_the_doubtful(axes: Axes, colours: Colours, result: SetResult, numbered: list[tuple[int, Residual]]) -> None:
    doubted = {finding.where for finding in result.warnings}
    if points := [(number, each.arcsec) for number, each in numbered if doubted.intersection(each.cells)]:
        axes.plot(*zip(*points, strict=True), "o", markersize=13, fillstyle="none", color=colours.error)
