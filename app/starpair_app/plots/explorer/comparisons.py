"""Panels that set things side by side: trials against their prediction, lost stars, and the methods' budgets."""

import math

import numpy as np

from starpair.errors import GeometryError
from starpair.precision.budgets import SOURCES, Budget, budgets
from starpair.precision.meridian_errors import after_losing_one, clock_function, ellipse
from starpair.precision.situation import TRIALS, Situation
from starpair.units.constants import ARCSEC, DEGREE, TIME_SECOND
from starpair_app.plots.explorer.panel import Panel, Table

_UNITS = np.array([TIME_SECOND, ARCSEC])


class Trials(Panel):
    """The errors of (u, k) in many simulated nights, on the predicted ellipses. The scale stays while stars move."""

    title = f"{TRIALS:,} simulated nights"

    def _draw(self, situation: Situation) -> None:
        axes, colours = self.axes, self.look.colours
        reach = 4 * situation.sigma_for(1.5 / min(situation.n, situation.n_other)) / _UNITS
        axes.set(xlim=(-reach[0], reach[0]), ylim=(-reach[1], reach[1]))
        axes.set(xlabel="error of the clock $u$ (s)", ylabel="error of the azimuth $k$ (″)")
        axes.grid()
        self._dots = self._line(".", color=colours.series[0], markersize=4, alpha=0.55, markeredgewidth=0)
        self._ellipses = [
            self._line(style, color=colours.series[1], label=f"predicted, {sigmas} σ")
            for sigmas, style in ((1, "-"), (2, "--"))
        ]
        if self.look.hidden:
            self._ask()
        else:
            axes.legend(loc="upper right")

    def follow(self, situation: Situation) -> None:
        if self.look.hidden:
            return
        try:
            outlines = [ellipse(situation.covariance(), sigmas) for sigmas in (1, 2)]
            errors = situation.trials()
        except GeometryError:
            outlines, errors = [np.empty((0, 2))] * 2, np.empty((0, 2))
        for line, points in zip((self._dots, *self._ellipses), (errors, *outlines), strict=True):
            line.set_data(*(points / _UNITS).T)

    def table(self, situation: Situation) -> Table:
        situation.covariance()  # refuses stars at one place
        rows = [(number, *errors) for number, errors in enumerate(situation.trials() / _UNITS, 1)]
        return ("trial", "clock_error_s", "azimuth_error_arcsec"), rows


def losses(situation: Situation, centre_deg: float) -> list[float]:
    """F of the clock for the whole group about a zenith distance, and then without each of its stars."""
    group = [z * DEGREE for z in situation.group_deg(centre_deg)]
    others = [situation.other_z_deg * DEGREE] * situation.n_other
    return [clock_function(group + others), *after_losing_one(group, others)]


class Losses(Panel):
    """What the loss of each star costs the chosen group, and a group about the zenith."""

    title = "Clock: F after one star is lost"

    def _draw(self, situation: Situation) -> None:
        axes, colours, n = self.axes, self.look.colours, situation.n
        self._top = 1.25 / max(n - 1, 0.5)
        axes.set(xlim=(-0.5, n + 0.5), ylim=(0.8 / (n + situation.n_other), self._top), ylabel="F")
        axes.set_xticks(range(n + 1), ["none", *map(str, range(1, n + 1))])
        axes.set_xlabel("the star that is lost, counted from the pole's side")
        self._zenith = self._star(colours.series[0], "s")
        self._chosen = self._star(colours.series[1])
        self._zenith.set_label("group about the zenith")
        self._chosen.set_label("group about $z$")
        if self.look.hidden:
            self._ask()
        else:
            axes.grid()
            axes.legend(loc="lower right", fontsize="medium")

    def follow(self, situation: Situation) -> None:
        if not self.look.hidden:
            for line, centre in ((self._zenith, 0.0), (self._chosen, situation.z_deg)):
                line.set_data(range(situation.n + 1), np.minimum(losses(situation, centre), self._top))

    def table(self, situation: Situation) -> Table:
        lost = ["none", *range(1, situation.n + 1)]
        rows = zip(lost, losses(situation, 0.0), losses(situation, situation.z_deg), strict=True)
        return ("star_lost", "f_zenith_group", "f_chosen_group"), list(rows)


def budgets_of(situation: Situation) -> list[Budget]:
    return budgets(situation.model, situation.readings, situation.latitude)


class Budgets(Panel):
    """Each method's variance as a bar, divided by its sources."""

    title = "Where the variance of one pair comes from"

    def _draw(self, situation: Situation) -> None:
        axes, colours, found = self.axes, self.look.colours, budgets_of(situation)
        names = [f"{each.method} ({each.finds})" for each in found]
        axes.set_yticks(range(len(found)), names)
        axes.set(ylim=(len(found) - 0.4, -0.6), xlabel="variance on the sky (″²)")
        if self.look.hidden:
            self._ask()
            return
        variances = np.array([each.variances for each in found]) / ARCSEC**2
        ends = variances.cumsum(axis=1)
        for number, (source, hatch) in enumerate(zip(SOURCES, ("", "//", "..", "xx", "\\\\"), strict=True)):
            widths = variances[:, number]
            style = {"color": colours.series[number], "edgecolor": colours.base, "hatch": hatch, "label": source}
            bars = axes.barh(range(len(found)), widths, left=ends[:, number] - widths, **style)  # type: ignore[arg-type]
        axes.bar_label(bars, [f"±{math.sqrt(end):.2f}″" for end in ends[:, -1]], padding=5, weight="bold")
        axes.set_xlim(0, ends.max() * 1.45)
        axes.legend(loc="center right")

    def table(self, situation: Situation) -> Table:
        columns = ("timing", "bisection", "air", "places", "circle")
        rows = [
            (each.method, each.finds, *np.sqrt(each.variances) / ARCSEC, each.sigma / ARCSEC)
            for each in budgets_of(situation)
        ]
        return ("method", "finds", *(f"{name}_arcsec" for name in (*columns, "sigma"))), rows
