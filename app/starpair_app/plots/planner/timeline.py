"""The night from left to right: twilight, the Moon, the entries, and the error as it falls."""

import math

import numpy as np
from matplotlib import rcParams
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from starpair.planning.programme import Entry, Plan
from starpair_app.theme.colours import Colours, mix

_DARKNESS = {"day": 0.0, "civil": 0.1, "nautical": 0.2, "astronomical": 0.32, "night": 0.45}
_HOUR_S = 3600.0


def span_ut1_s(plan: Plan) -> tuple[float, float]:
    """The hours planned, with some twilight at either end; noon to noon if there are none."""
    night = plan.night
    first, last = float(night.times_ut1_s[0]), float(night.times_ut1_s[-1])
    if night.start_ut1_s is None or night.end_ut1_s is None:
        return first, last
    margin = max(900.0, 0.1 * (night.end_ut1_s - night.start_ut1_s))
    return max(first, night.start_ut1_s - margin), min(last, night.end_ut1_s + margin)


class Timeline:
    """x is `ut1_s`. `follow` marks a moment and an entry."""

    def __init__(self, figure: Figure, colours: Colours, plan: Plan, target_arcsec: float | None = None) -> None:
        self._plan, self._colours = plan, colours
        self.band, self.errors = figure.subplots(2, 1, sharex=True, height_ratios=(1, 3.2))
        self._draw_band()
        self._draw_errors(target_arcsec)
        self._draw_hours()
        self._cursors = [axes.axvline(np.nan, color=colours.text, linewidth=1) for axes in (self.band, self.errors)]
        (self._block,) = self.band.fill([0.0], [np.nan], color=colours.series[1], linewidth=1.5)
        (self._dot,) = self.errors.plot([], [], "o", color=colours.series[1], zorder=5)
        self.moving: list[Artist] = [*self._cursors, self._block, self._dot]

    def _draw_band(self) -> None:
        axes, colours, night = self.band, self._colours, self._plan.night
        for start, end, kind in night.twilight():
            axes.axvspan(start, end, color=mix(colours.base, colours.ramp[-1], 2 * _DARKNESS[kind]), linewidth=0)
        axes.plot(night.times_ut1_s, np.where(night.moon_altitudes_deg > 0, 0.88, np.nan), ":", color=colours.text)
        blocks = [(entry.start_ut1_s, entry.end_ut1_s - entry.start_ut1_s) for entry in self._plan.entries]
        axes.broken_barh(blocks, (0.1, 0.55), facecolor=colours.accent, edgecolor=colours.base, linewidth=0.5)
        axes.set(ylim=(0, 1), yticks=[])
        axes.tick_params(bottom=False)
        axes.spines[["left", "bottom"]].set_visible(False)
        axes.set_title(
            f"Twilight and the programme; dotted while the Moon is up ({night.moon_lit:.0%} lit)", size="small"
        )

    def _draw_errors(self, target_arcsec: float | None) -> None:
        axes, colours, entries = self.errors, self._colours, self._plan.entries
        known = [entry for entry in entries if math.isfinite(entry.cumulative_arcsec)]
        errors = [entry.cumulative_arcsec for entry in known]
        axes.plot([entry.end_ut1_s for entry in known], errors, ".-", drawstyle="steps-post", color=colours.accent)
        floor = self._plan.systematic_arcsec
        top = 1.1 * max([*errors, floor or 0], default=1) or 1
        for level, name, style in ((floor, "systematic floor", "--"), (target_arcsec, "target", ":")):
            if level and level < top and entries:
                axes.axhline(level, linestyle=style, color=colours.muted, linewidth=1, label=name)
        if axes.get_legend_handles_labels()[0]:
            axes.legend(loc="upper right", ncols=2)
        axes.set(ylim=(0, top), ylabel=f"± {self._plan.quantity} (″)")
        axes.yaxis.set_major_locator(MaxNLocator(4))
        axes.grid()

    def _draw_hours(self) -> None:
        night, (first, last) = self._plan.night, span_ut1_s(self._plan)
        room = max(4.0, self.errors.figure.bbox.width / self.errors.figure.dpi * 72 / (5 * rcParams["font.size"]))
        step = next(step * _HOUR_S for step in (0.25, 0.5, 1, 2, 3, 6, 12) if (last - first) / _HOUR_S / step <= room)
        clock = night.clock(first)
        into_day = clock.hour * _HOUR_S + clock.minute * 60 + clock.second + clock.microsecond / 1e6
        ticks = np.arange(first + -into_day % step, last, step)
        self.errors.set_xticks(ticks, [f"{night.clock(tick + 5):%H:%M}" for tick in ticks])
        self.errors.set_xlim(first, last)

    def follow(self, ut1_s: float, entry: Entry | None) -> None:
        for cursor in self._cursors:
            cursor.set_xdata([ut1_s, ut1_s])
        self._block.set_visible(entry is not None)
        self._dot.set_visible(entry is not None)
        if entry is not None:
            start, end = entry.start_ut1_s, entry.end_ut1_s
            self._block.set_xy([(start, 0.1), (end, 0.1), (end, 0.65), (start, 0.65)])
            self._dot.set_data([end], [entry.cumulative_arcsec])
