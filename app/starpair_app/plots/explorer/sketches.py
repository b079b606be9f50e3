"""Drawings of the sky in which the stars can be dragged: a vertical circle from the side, an almucantar from below."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from starpair.precision.situation import Situation
from starpair_app.plots.explorer.panel import Changes, Drag, Panel, Table


@dataclass(frozen=True)
class Handle:
    """A star on the drawing's circle. Its angle is in degrees, clockwise from the top."""

    name: str
    angles: Callable[[Situation], Sequence[float]]
    place: Callable[[float, Situation], Changes] | None = None


def _at(angle_deg: float, radius: float = 1.0) -> tuple[float, float]:
    return radius * math.sin(math.radians(angle_deg)), radius * math.cos(math.radians(angle_deg))


class _Circle(Panel):
    """Stars on a circle of radius 1."""

    def __init__(self, title: str, handles: Sequence[Handle]) -> None:
        self.title, self.handles = title, handles

    def _draw_stars(self) -> None:
        colours = self.look.colours
        self.axes.set_aspect("equal")
        self.axes.set_axis_off()
        self._stars = [
            (self._line(color=colour), self._star(colour), self._label(each.name, color=colour, weight="bold"))
            for each, colour in zip(self.handles, colours.series[1:], strict=False)
        ]

    def follow(self, situation: Situation) -> None:
        for handle, (ray, star, label) in zip(self.handles, self._stars, strict=True):
            angles = handle.angles(situation)
            middle = sum(angles) / len(angles)
            ray.set_data(*zip((0, 0), _at(middle), strict=True))
            star.set_data(*zip(*map(_at, angles), strict=True))
            label.set_position(_at(middle, 1.22))

    def grab(self, x: float, y: float, situation: Situation) -> Drag | None:
        def distance(handle: Handle) -> float:
            return min(math.dist((x, y), _at(angle)) for angle in handle.angles(situation))

        place = min((handle for handle in self.handles if handle.place), key=distance).place
        assert place is not None
        return lambda x, y: place(math.degrees(math.atan2(x, y)), situation)

    def table(self, situation: Situation) -> Table:
        rows = [(handle.name.strip("$\\"), angle) for handle in self.handles for angle in handle.angles(situation)]
        return ("star", "clockwise_from_top_deg"), rows


class Vertical(_Circle):
    """Half a vertical circle over the horizon. A meridian has the pole on the left and the equator on the right."""

    def __init__(self, title: str, handles: Sequence[Handle], *, meridian: bool = True) -> None:
        super().__init__(title, handles)
        self._meridian = meridian

    def _draw(self, situation: Situation) -> None:
        axes, colours = self.axes, self.look.colours
        axes.set(xlim=(-1.4, 1.4), ylim=(-0.2, 1.35))
        half = np.radians(np.arange(-90, 91, 2))
        axes.fill(np.sin(half), np.cos(half), facecolor=colours.alternate, edgecolor=colours.muted)
        axes.plot([-1.12, 1.12], [0, 0], color=colours.text)
        axes.plot([0, 0], [0, 1], color=colours.muted, linewidth=1)
        small = {"color": colours.muted, "size": "small", "rotation_mode": "anchor"}
        axes.text(0, 0.92, "zenith", rotation=90, ha="right", va="bottom", **small)  # type: ignore[arg-type]
        self._ends = [self._label(position=(x, -0.05), va="top") for x in (-1, 1)]
        self._axis = self._line("--", color=colours.muted, linewidth=1)
        self._pole = self._label("pole" * self._meridian, ha="left", va="top", **small)
        self._equator = self._label("equator" * self._meridian, ha="right", va="top", **small)
        self._draw_stars()

    def follow(self, situation: Situation) -> None:
        super().follow(situation)
        ends = "EW" if not self._meridian else "SN" if situation.latitude_deg < 0 else "NS"
        for label, end in zip(self._ends, ends, strict=True):
            label.set_text(end)
        if self._meridian:
            pole = -situation.colatitude_deg
            self._axis.set_data(*zip(_at(pole), (0, 0), _at(pole + 90), strict=True))
            self._pole.set(position=_at(pole - 2, 0.9), rotation=-90 - pole)
            self._equator.set(position=_at(pole + 92, 0.93), rotation=-pole)


class Almucantar(_Circle):
    """A circle of equal altitude as seen looking up: north at the top, east on the left."""

    def _draw(self, situation: Situation) -> None:
        axes, colours = self.axes, self.look.colours
        axes.set(xlim=(-1.4, 1.4), ylim=(-1.4, 1.4))
        turn = np.radians(np.arange(0, 361, 3))
        axes.fill(np.sin(turn), np.cos(turn), facecolor=colours.alternate, edgecolor=colours.muted)
        axes.plot([0, 0, np.nan, -1, 1], [-1, 1, np.nan, 0, 0], "--", color=colours.muted, linewidth=1)
        for number, name in enumerate("NWSE"):
            axes.text(*_at(90 * number + 7, 0.87), name, ha="center", va="center", color=colours.muted)
        self._draw_stars()


def _on_scale(name: str, field: str, sign: int = 1) -> Handle:
    return Handle(name, lambda s: [sign * getattr(s, field)], lambda angle, _: {field: sign * angle})


TIME_STAR = _on_scale("$z$", "z_deg")
AZIMUTH_STAR = _on_scale("$z'$", "other_z_deg")
POLE_STAR = Handle(r"$\Phi$", lambda s: [-s.colatitude_deg])
TIME_GROUP = Handle("$z$", lambda s: s.group_deg(s.z_deg), TIME_STAR.place)
WEST_STAR = _on_scale("$z_w$", "west_deg")
EAST_STAR = _on_scale("$z_e$", "east_deg", -1)
STRUVE_STARS = (_on_scale("$z$", "west_deg"), _on_scale("$z$", "west_deg", -1))


def _from_south(angle: float) -> float:
    return 180 - abs(angle)


def _side(situation: Situation) -> int:
    return -1 if situation.mirrored else 1


PEWZOW_STARS = (
    Handle("$a$", lambda s: [_side(s) * (180 - s.offset_deg)], lambda angle, _: {"offset_deg": _from_south(angle)}),
    Handle("$a$", lambda s: [_side(s) * s.offset_deg], lambda angle, _: {"offset_deg": abs(angle)}),
)
UNEVEN_STARS = (
    Handle("$a_s$", PEWZOW_STARS[0].angles, PEWZOW_STARS[0].place),
    Handle(
        "$a_n$",
        lambda s: [_side(s) * (s.offset_deg + s.asymmetry_deg)],
        lambda angle, s: {"asymmetry_deg": _side(s) * angle - s.offset_deg},
    ),
)
ZINGER_STARS = tuple(
    Handle("$b$", angles, lambda angle, s: {"offset_deg": _side(s) * (abs(angle) - 90)})
    for angles in (lambda s: [90 + _side(s) * s.offset_deg], lambda s: [-90 - _side(s) * s.offset_deg])
)
