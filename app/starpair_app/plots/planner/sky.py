"""The sky as one sees it looking up: north at the top, east on the left, zenith distance along the radius."""

from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from starpair.planning.chart import SkyChart
from starpair.planning.programme import Entry
from starpair.search.constraints import Constraints
from starpair_app.plots.style import literal
from starpair_app.theme.colours import Colours, mix

_ROUND = np.arange(0.0, 360.5, 1.0)
_TRACK_S = np.linspace(-1800, 1800, 13)


def _project(azimuth_deg: Any, z_deg: Any) -> tuple[Any, Any]:
    angle = np.radians(azimuth_deg)
    return -z_deg * np.sin(angle), z_deg * np.cos(angle)


class SkyPlot:
    """Rings mark where the entry's stars are to be observed. `follow` moves the sky to a moment."""

    def __init__(
        self, axes: Axes, colours: Colours, chart: SkyChart, constraints: Constraints, entry: Entry | None
    ) -> None:
        self._axes, self._colours, self._chart = axes, colours, chart
        self._size = matplotlib.rcParams["lines.markersize"]
        self._sights = entry.sights if entry else ()
        self.moving: list[Artist] = []
        self._draw_frame(constraints)
        if entry:
            self._draw_entry(entry)
        self._stars = axes.scatter([], [], color=mix(colours.muted, colours.base, 0.25), linewidths=0)
        (self._sun,) = axes.plot([], [], "o", color=colours.series[4], markersize=2.2 * self._size)
        (self._moon,) = axes.plot([], [], "o", color=colours.grid, mec=colours.muted, markersize=2 * self._size)
        (self._chosen,) = axes.plot([], [], "*", color=colours.series[1], markersize=2.2 * self._size, zorder=5)
        below = {"xytext": (0, -7), "textcoords": "offset points", "ha": "center", "va": "top", "size": "small"}
        self._names = [axes.annotate(name, (0, 0), **below) for name in ("Sun", "Moon")]  # type: ignore[arg-type]
        self.moving += [self._stars, self._sun, self._moon, self._chosen, *self._names]

    def _draw_frame(self, constraints: Constraints) -> None:
        axes, colours = self._axes, self._colours
        axes.set(xlim=(-101, 101), ylim=(-101, 101), aspect="equal")
        axes.set_axis_off()
        axes.fill(*_project(_ROUND, 90.0), facecolor=colours.alternate, edgecolor=colours.border)
        if constraints.horizon:
            skyline = 90 - constraints.horizon_altitudes_deg(_ROUND)
            outline = np.hstack([_project(_ROUND, 90.0), _project(_ROUND[::-1], skyline[::-1])])
            axes.fill(*outline, facecolor=colours.border, alpha=0.7, linewidth=0)
        for z in (30.0, 60.0):
            axes.plot(*_project(_ROUND, z), color=colours.grid, linewidth=0.8)
        axes.plot([0, 0, np.nan, -90, 90], [-90, 90, np.nan, 0, 0], color=colours.grid, linewidth=0.8)
        for number, name in enumerate("NESW"):
            axes.text(*_project(90 * number, 97), name, ha="center", va="center", color=colours.muted)

    def _draw_entry(self, entry: Entry) -> None:
        axes, colours = self._axes, self._colours
        if entry.almucantar_deg is not None:
            axes.plot(*_project(_ROUND, entry.almucantar_deg), color=colours.accent, linewidth=1.2)
        if entry.vertical_deg is not None:
            axes.plot(*_project(entry.vertical_deg, np.array([-90, 90])), color=colours.accent, linewidth=1.2)
        for number, sight in enumerate(entry.sights):
            azimuths, z = self._chart.track(sight.body, sight.ut1_s + _TRACK_S)
            axes.plot(*_project(azimuths, np.where(z < 90, z, np.nan)), color=colours.series[1], linewidth=0.8)
            place = _project(sight.azimuth_deg, sight.zenith_distance_deg)
            axes.plot(*place, "o", mfc="none", color=colours.series[1], markersize=2.6 * self._size)
            # Two stars near the zenith would cover each other's names if both stood on one side.
            upward = place[1] >= np.mean([_project(s.azimuth_deg, s.zenith_distance_deg)[1] for s in entry.sights])
            label = axes.annotate(
                literal(sight.name) if len(entry.sights) <= 8 else str(number + 1),
                place,
                xytext=(0, (1 if upward else -1) * 1.7 * self._size),
                textcoords="offset points",
                ha="center",
                va="bottom" if upward else "top",
                weight="bold" if len(entry.sights) <= 3 else "normal",
                size="medium" if len(entry.sights) <= 3 else "small",
                bbox={"facecolor": colours.alternate, "alpha": 0.8, "linewidth": 0, "pad": 0.5},
                zorder=4,
            )
            self.moving.append(label)  # so that it stays above the stars

    def follow(self, ut1_s: float) -> None:
        view = self._chart.at(ut1_s)
        self._stars.set_offsets(np.column_stack(_project(view.azimuths_deg, view.zenith_distances_deg)))
        self._stars.set_sizes(np.clip(5.6 - view.magnitudes, 0.8, 6) ** 2)
        for marker, name, (azimuth, z) in zip((self._sun, self._moon), self._names, (view.sun, view.moon), strict=True):
            name.xy = _project(azimuth, z)
            marker.set_data(*zip(name.xy, strict=True))
            marker.set_visible(z < 90)
            name.set_visible(z < 90)
        places = [self._chart.track(sight.body, np.array([ut1_s])) for sight in self._sights]
        azimuths, z = np.reshape(places, (-1, 2)).T
        self._chosen.set_data(*_project(azimuths, np.where(z < 90, z, np.nan)))
