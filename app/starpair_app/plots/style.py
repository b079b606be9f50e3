"""The theme as matplotlib wants it."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any

import matplotlib
from cycler import cycler
from matplotlib.colors import Colormap, LinearSegmentedColormap
from matplotlib.figure import Figure

from starpair_app.theme.colours import Colours

# Fills an empty figure. It is called inside `styled`, so axes, text and lines have the theme's colours unasked.
Drawing = Callable[[Figure, Colours], object]


def styled(colours: Colours, scale: float = 1.0) -> AbstractContextManager[None]:
    """While this lasts, what matplotlib makes has these colours, and type `scale` times the normal size."""
    c = colours
    settings: Any = {
        "font.family": "DejaVu Sans",
        "font.size": 8.5 * scale,
        "text.usetex": False,
        "axes.titlesize": "medium",
        "axes.titleweight": "bold",
        "axes.titlelocation": "left",
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.axisbelow": True,
        "axes.formatter.useoffset": False,
        "axes.prop_cycle": cycler(color=c.series),
        "lines.linewidth": 1.5 * scale,
        "lines.markersize": 5 * scale,
        "legend.fontsize": "small",
        "legend.framealpha": 0.85,
        "patch.facecolor": c.series[0],
        "pdf.fonttype": 42,
    }
    for colour, keys in (
        (c.base, "figure.facecolor figure.edgecolor axes.facecolor legend.facecolor"),
        (c.text, "text.color axes.labelcolor xtick.labelcolor ytick.labelcolor lines.color patch.edgecolor"),
        (c.muted, "axes.edgecolor xtick.color ytick.color hatch.color"),
        (c.grid, "grid.color legend.edgecolor"),
    ):
        settings |= dict.fromkeys(keys.split(), colour)
    return matplotlib.rc_context(settings)


def colour_map(colours: Colours) -> Colormap:
    """The theme's map from low to high."""
    return LinearSegmentedColormap.from_list(colours.name, colours.ramp)


def literal(text: object) -> str:
    """The user's text for a label, so that `$` starts no formula and a leading `_` hides no legend entry."""
    escaped = str(text).replace("$", r"\$")
    return f"\N{ZERO WIDTH SPACE}{escaped}" if escaped.startswith("_") else escaped
