"""One quantity through the nights of a campaign."""

from matplotlib.figure import Figure

from starpair.reduction.campaign import Series
from starpair.reduction.quantities import LABELS
from starpair_app.plots.residuals import MARKERS
from starpair_app.plots.style import literal
from starpair_app.theme.colours import Colours

_MOST_DATES = 10


def small_unit(quantity: str) -> tuple[float, str]:
    """The factor from a quantity's unit to that of its differences, and the sign for that."""
    return (3600.0, "″") if quantity.endswith("_deg") else (1.0, " s")


def draw_series(figure: Figure, colours: Colours, quantity: str, series: Series) -> None:
    """Each night's distance from the result, by date and with its error; a dashed line at each observer's mean."""
    axes, (factor, sign) = figure.subplots(), small_unit(quantity)
    nights = sorted(series.nights, key=lambda night: night.date)
    sigma = series.result.sigma * factor
    axes.axhspan(-sigma, sigma, color=colours.grid, linewidth=0, label="Result ± 1σ")
    axes.axhline(0, color=colours.muted, linewidth=0.8)
    observers = {night.observer.casefold(): night.observer for night in reversed(nights)}
    for order, (key, observer) in enumerate(sorted(observers.items())):
        own = [(at, night) for at, night in enumerate(nights) if night.observer.casefold() == key]
        residuals, sigmas = (
            [factor * each for each in pair]
            for pair in zip(*((n.residual, n.estimate.sigma) for _, n in own), strict=True)
        )
        style, label = order % len(MARKERS), literal(observer[:24] or "A night")
        colour = colours.series[style]
        axes.errorbar(
            [at for at, _ in own], residuals, sigmas, fmt=MARKERS[style], color=colour, capsize=3, label=label
        )
        if series.offsets:
            weights = [each**-2 for each in sigmas]
            mean = sum(weight * each for weight, each in zip(weights, residuals, strict=True)) / sum(weights)
            axes.axhline(mean, color=colour, linewidth=0.8, linestyle=(0, (4 + 4 * order, 3)))
    step = -(-len(nights) // _MOST_DATES)
    dates = [night.date for night in nights]
    axes.set_xticks(range(0, len(nights), step), [str(date) for date in dates[::step]], rotation=30 * (len(nights) > 6))
    reference = "the line" if quantity == "clock_s" else "the result"
    axes.set(xlim=(-0.5, len(nights) - 0.5), ylabel=f"From {reference} ({sign.strip()})", title=LABELS[quantity])
    axes.margins(y=0.12)
    figure.legend(loc="outside right upper", frameon=False)
