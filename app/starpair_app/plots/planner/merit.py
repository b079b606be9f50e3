"""The entries of a plan on the map of F(v, v′), or by their F alone where the method has no such map."""

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from starpair.planning.programme import Entry, Plan
from starpair.precision.situation import Situation
from starpair_app.plots.explorer import surfaces
from starpair_app.plots.explorer.error_map import ErrorMap
from starpair_app.plots.explorer.panel import Look, RealPair
from starpair_app.plots.explorer.real_pairs import on_map, plan_situation
from starpair_app.theme.colours import Colours

_MARGIN_DEG = 25


class Merit:
    """`points` holds the place of each entry, and `follow` marks one."""

    def __init__(self, axes: Axes, colours: Colours, plan: Plan) -> None:
        self.axes, self._entries = axes, plan.entries
        placed = [on_map(plan, entry) for entry in plan.entries]
        pairs = [RealPair(index, "", each[1]) for index, each in enumerate(placed) if each]
        if placed and placed[0] and len(pairs) == len(placed):
            form, changes = placed[0]
            situation = plan_situation(plan, Situation()).changed(**changes)
            panel = ErrorMap(form(situation), legend=False)
            panel.draw(axes, situation, Look(colours, pairs=pairs))
            for artist in panel.moving:
                artist.remove()
            if form is surfaces.general:
                axes.plot([-90, 90], [90, -90], ":", color=colours.text, linewidth=1)
            self.points = panel.pair_points
            self._zoom()
        else:
            self.points = [(number, entry.f) for number, entry in enumerate(plan.entries, 1)]
            axes.plot([x for x, _ in self.points], [f for _, f in self.points], "o", color=colours.accent)
            top = 1.15 * max((f for _, f in self.points), default=1)
            axes.set(title="F of each entry", xlabel="number in the programme", ylim=(0, top))
            axes.xaxis.set_major_locator(MaxNLocator("auto", integer=True, min_n_ticks=1))
            axes.grid()
        (self._marker,) = axes.plot([], [], "*", color=colours.series[1], mec=colours.text, markersize=14, zorder=6)
        self.moving: list[Artist] = [self._marker]

    def _zoom(self) -> None:
        """To the entries and the origin, where F is least."""
        x, y = zip((0.0, 0.0), *self.points, strict=True)
        for values, (low, high), limit in ((x, self.axes.get_xlim(), "xlim"), (y, self.axes.get_ylim(), "ylim")):
            self.axes.set(**{limit: (max(low, min(values) - _MARGIN_DEG), min(high, max(values) + _MARGIN_DEG))})

    def follow(self, entry: Entry | None) -> None:
        self._marker.set_visible(entry in self._entries)
        if entry in self._entries:
            self._marker.set_data(*zip(self.points[self._entries.index(entry)], strict=True))
