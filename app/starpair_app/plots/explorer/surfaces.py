"""The forms that the error function takes: what stands on the two axes of each map."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from starpair.precision import method_errors
from starpair.precision.error_function import error_function, optimum_deg
from starpair.precision.situation import Situation
from starpair_app.plots.explorer.panel import Changes


@dataclass(frozen=True)
class Scale:
    """One axis of a map, in degrees: the situation's `field`, plus `zero`."""

    symbol: str  # as mathtext
    column: str
    words: str
    field: str
    low: float
    high: float
    zero: float = 0.0

    @property
    def label(self) -> str:
        return f"${self.symbol}$  {self.words}".rstrip()

    def of(self, situation: Situation) -> float:
        return float(getattr(situation, self.field) + self.zero)

    def set(self, value: float, situation: Situation) -> Changes:
        return {self.field: max(self.low, min(self.high, value)) - self.zero}


class _Colatitude(Scale):
    def set(self, value: float, situation: Situation) -> Changes:
        return {"latitude_deg": max(0.0, 90 - value) * (-1 if situation.latitude_deg < 0 else 1)}


@dataclass(frozen=True)
class Surface:
    """F(x, y), for n stars at x and `n_other` at y. It is infinite where x = `sign` · y, give or take 180°."""

    title: str
    x: Scale
    y: Scale
    best: str  # the optimum's name
    origin: str  # what a star at x = 0 is called
    f: Callable[[Any, Any], Any]
    optimum: Callable[[Any], Any]
    n: int = 1
    n_other: int = 1
    sign: int = 1
    usable: Callable[[Any], tuple[float, Any]] | None = None

    def point(self, situation: Situation) -> tuple[float, float]:
        return self.x.of(situation), self.y.of(situation)

    def best_x(self, situation: Situation) -> float:
        """The optimum, at whichever end of its diameter is nearer to the middle of the scale."""
        middle = (self.x.low + self.x.high) / 2
        return float((self.optimum(self.y.of(situation)) - middle + 90) % 180 - 90 + middle)


def _groups(title: str, x: Scale, y: Scale, best: str, origin: str, n: int, n_other: int) -> Surface:
    f, optimum = (partial(function, n=n, n_other=n_other) for function in (error_function, optimum_deg))
    return Surface(title, x, y, best, origin, f, optimum, n, n_other)


def general(situation: Situation) -> Surface:
    x, y = Scale("v", "v_deg", "", "z_deg", -90, 90), Scale("v'", "other_deg", "", "other_z_deg", -90, 90)
    title = "F(v, v′)" if situation.n == situation.n_other == 1 else f"F(v, v′; {situation.n}, {situation.n_other})"
    return _groups(title, x, y, "v₀", "at v = 0", situation.n, situation.n_other)


def clock(situation: Situation) -> Surface:
    x = Scale("z", "z_deg", "time star", "z_deg", -90, 90)
    y = Scale("z'", "other_z_deg", "azimuth star", "other_z_deg", -90, 90)
    return _groups("Clock: F(z, z′)", x, y, "z₀", "in the zenith", situation.n, situation.n_other)


def azimuth(situation: Situation) -> Surface:
    pole = situation.colatitude_deg
    x = Scale("p'", "other_p_deg", "azimuth star", "other_z_deg", pole - 90, pole + 90, pole)
    y = Scale("p", "p_deg", "time star", "z_deg", pole - 90, pole + 90, pole)
    return _groups("Azimuth: F(p, p′)", x, y, "p₀′", "at the pole", situation.n_other, situation.n)


def doellen(situation: Situation) -> Surface:
    x = Scale("z", "z_deg", "time star", "z_deg", -30, 90)
    y = _Colatitude(r"\Phi", "colatitude_deg", "colatitude", "colatitude_deg", 0, 90)
    f, optimum = method_errors.doellen_function, method_errors.doellen_optimum_deg
    usable = method_errors.doellen_range_deg
    return Surface("Döllen: F(z, Φ)", x, y, "z₀", "in the zenith", f, optimum, sign=-1, usable=usable)


def prime_vertical(situation: Situation) -> Surface:
    x = Scale("z_w", "west_deg", "west star", "west_deg", 0, 90)
    y = Scale("z_e", "east_deg", "east star", "east_deg", 0, 90)
    f, optimum = method_errors.prime_vertical_function, method_errors.doellen_optimum_deg
    return Surface("Prime vertical: F", x, y, "z₀", "in the zenith", f, optimum, sign=-1)
