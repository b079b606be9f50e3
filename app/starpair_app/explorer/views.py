"""The explorer's views: which panels each has, its formula, and what can be varied in it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from starpair.precision.situation import Situation
from starpair.units.constants import TIME_SECOND
from starpair_app.explorer import readouts
from starpair_app.plots.explorer import sketches, surfaces
from starpair_app.plots.explorer.comparisons import Budgets, Losses, Trials
from starpair_app.plots.explorer.curves import Curve, Curves
from starpair_app.plots.explorer.error_map import Cut, ErrorMap
from starpair_app.plots.explorer.panel import Look, Panel
from starpair_app.plots.explorer.sketches import Almucantar, Vertical
from starpair_app.plots.explorer.surfaces import Scale, Surface


@dataclass(frozen=True)
class View:
    """`layout` has a letter for each of the panels, in their order, and `;` between rows.

    `stars` are the fields that the arrow keys move, and with them only the panels' moving artists change.
    """

    title: str
    layout: str
    panels: Callable[[Situation], Sequence[Panel]]
    formula: str
    readouts: Callable[[Situation], readouts.Readouts]
    stars: tuple[str, ...]
    others: tuple[str, ...]
    surface: Callable[[Situation], Surface] | None = None
    methods: tuple[str, ...] = ()  # whose pairs it can show

    def draw(self, figure: Figure, situation: Situation, look: Look) -> Sequence[Panel]:
        panels = self.panels(situation)
        crowded = len(panels) > 3
        mosaic = figure.subplot_mosaic(self.layout, height_ratios=(3, 2) if crowded else None)
        for letter, panel in zip("abcde", panels, strict=False):
            panel.draw(mosaic[letter], situation, look)
        if crowded:  # each map stands on its cut, whose scale it shares
            for upper, lower in ("ad", "ce"):
                mosaic[upper].set_xlabel("")
                mosaic[upper].tick_params(labelbottom=False)
                mosaic[lower].set_title("")
        formula = "      ".join(f"${part}$" for part in self.formula.split(" & "))
        # Hidden, it keeps its room, so that nothing jumps.
        figure.suptitle(formula, size="medium", alpha=0 if look.hidden else 1)
        return panels

    def caption(self, situation: Situation) -> str:
        """The readouts in one line of mathtext, for a picture that leaves the window."""
        line = ";  ".join(f"{name}: {value}" for name, value in self.readouts(situation))
        return re.sub(r"_(\w)", r"$_\1$", f"Latitude {situation.latitude_deg:g}°;  {line}")


def _meridian() -> Panel:
    return Vertical("The meridian", (sketches.TIME_STAR, sketches.AZIMUTH_STAR))


def _mapped(form: Callable[[Situation], Surface], sketch: Callable[[], Panel]) -> Callable[[Situation], list[Panel]]:
    return lambda s: [ErrorMap(form(s)), sketch(), Cut(form(s))]


def _both(s: Situation) -> list[Panel]:
    clock, azimuth = surfaces.clock(s), surfaces.azimuth(s)
    return [ErrorMap(clock, legend=False), _meridian(), ErrorMap(azimuth, legend=False), Cut(clock), Cut(azimuth)]


def _up_to(values: Callable[[Situation, Any], Any], times: float) -> Callable[[Situation], tuple[float, float]]:
    return lambda s: (0.0, times * values(s, 0.0))


def _lateral(s: Situation) -> list[Panel]:
    def panel(which: int, title: str, unit: str, column: str, reach: float) -> Panel:
        effect = np.vectorize(lambda s, z: readouts.lateral_effects(s, z)[which], excluded={0})
        scale = Scale("z", "z_deg", "time star", "z_deg", -90, 90)
        return Curves(title, scale, unit, [Curve(title, column, effect)], lambda _: (-reach, reach))

    reach = 2 * s.sigma_for(1) / s.sight_sigma
    clock = panel(0, "What it does to the clock", r"$\Delta u$ (s)", "clock_s", reach / 15)
    return [_meridian(), clock, panel(1, "and to the azimuth", r"$\Delta k$ (″)", "azimuth_arcsec", reach)]


def _struve(s: Situation) -> list[Panel]:
    curves = (
        Curve("Struve: one star, twice", "one_star_arcsec", readouts.struve_arcsec),
        Curve("two stars", "two_stars_arcsec", readouts.two_stars_arcsec, "--"),
    )
    scale = Scale("z", "z_deg", "in the east and the west", "west_deg", 0, 75)
    return [
        Curves("Error of the latitude", scale, r"$m_\varphi$ (″)", curves, _up_to(readouts.struve_arcsec, 3)),
        Vertical("The prime vertical", sketches.STRUVE_STARS, meridian=False),
    ]


def _pewzow(s: Situation) -> list[Panel]:
    curves = (
        Curve("Pewzow", "sigma_arcsec", readouts.pewzow_arcsec),
        Curve("Horrebow-Talcott", "limit_arcsec", lambda s, _: readouts.pewzow_arcsec(s, 0.0), "--"),
    )
    scale = Scale("a", "azimuth_deg", "azimuth from the meridian", "offset_deg", 0, 75)
    return [
        Curves("Error of the latitude", scale, r"$m_\varphi$ (″)", curves, _up_to(readouts.pewzow_arcsec, 4)),
        Almucantar("The almucantar", sketches.PEWZOW_STARS),
    ]


def _zinger(s: Situation) -> list[Panel]:
    curves = (
        Curve("Zinger", "sigma_s", readouts.zinger_s),
        Curve("meridian, one zenith star", "meridian_s", lambda s, _: s.sigma_for(1) / TIME_SECOND, "--"),
    )
    scale = Scale("b", "azimuth_deg", "azimuth from the prime vertical", "offset_deg", 0, 75)
    return [
        Curves("Error of the clock", scale, "$m_u$ (s)", curves, _up_to(readouts.zinger_s, 4)),
        Almucantar("The almucantar", sketches.ZINGER_STARS),
    ]


def _symmetry(s: Situation) -> list[Panel]:
    scale = Scale("a_n - a_s", "asymmetry_deg", "asymmetry", "asymmetry_deg", -15, 15)
    curves = [Curve("latitude", "latitude_error_arcsec", readouts.clock_effect_arcsec)]
    reach = 1.1 * abs(readouts.clock_effect_arcsec(s.changed(clock_error_s=max(1, abs(s.clock_error_s))), 15.0))
    return [
        Curves("What the clock's error does", scale, r"$\Delta\varphi$ (″)", curves, lambda _: (-reach, reach)),
        Almucantar("The almucantar", sketches.UNEVEN_STARS),
    ]


_F = r"F = \dfrac{\sin^2 v\,/\,n' + \sin^2 v'/\,n}{\sin^2(v - v')}"
_CLOCK = r"m_u^2 = m^2\,F(z, z')\,\sec^2\varphi"
_AZIMUTH = r"m_k^2 = m^2\,F(p, p')\,\sec^2\varphi"
_STARS, _GROUPS, _SIGHT = ("z_deg", "other_z_deg"), ("n", "n_other", "latitude_deg"), ("readings", "magnification")
_MERIDIAN = ("meridian", "doellen")

VIEWS = {
    "clock": View(
        "Meridian: clock",
        "ab;ac",
        _mapped(surfaces.clock, _meridian),
        rf"{_F} & {_CLOCK} & \tan(z_0 - z') = -\dfrac{{n + n'}}{{n}}\,\tan z'",
        readouts.clock,
        _STARS,
        _GROUPS + _SIGHT,
        surfaces.clock,
        _MERIDIAN,
    ),
    "azimuth": View(
        "Meridian: azimuth",
        "ab;ac",
        _mapped(surfaces.azimuth, _meridian),
        rf"{_F} & {_AZIMUTH} & p = 90° - |\varphi| + z",
        readouts.azimuth,
        _STARS[::-1],
        _GROUPS + _SIGHT,
        surfaces.azimuth,
        _MERIDIAN,
    ),
    "both": View(
        "Meridian: both",
        "abc;dbe",
        _both,
        f"{_CLOCK} & {_F} & {_AZIMUTH}",
        readouts.both,
        _STARS,
        _GROUPS + _SIGHT,
        surfaces.clock,
        _MERIDIAN,
    ),
    "trials": View(
        "Meridian: 1,000 trials",
        "ab;ac",
        lambda s: [Trials(), _meridian(), Cut(surfaces.clock(s))],
        rf"u\,\sin p + k\,\sin z = l \pm m & {_CLOCK} & {_AZIMUTH}",
        readouts.trials,
        _STARS,
        _GROUPS + _SIGHT,
        surfaces.clock,
    ),
    "loss": View(
        "Meridian: a lost star",
        "ab",
        lambda s: [Losses(), Vertical("The meridian", (sketches.TIME_GROUP, sketches.AZIMUTH_STAR))],
        r"F = \Sigma\,\sin^2 z_i\ /\ \Sigma_{i<j}\,\sin^2(z_i - z_j)",
        readouts.loss,
        _STARS,
        ("spread_deg", *_GROUPS),
        surfaces.clock,
    ),
    "lateral": View(
        "Lateral refraction",
        "ab;ac",
        _lateral,
        r"\Delta u = \dfrac{r\,\sin z' - r'\sin z}{\cos\varphi\,\sin(z - z')}"
        r" & \Delta k = \dfrac{r'\sin p - r\,\sin p'}{\cos\varphi\,\sin(p - p')}",
        readouts.lateral,
        (*_STARS, "shift_arcsec", "other_shift_arcsec"),
        ("latitude_deg",),
    ),
    "doellen": View(
        "Döllen",
        "ab;ac",
        _mapped(surfaces.doellen, lambda: Vertical("The meridian", (sketches.TIME_STAR, sketches.POLE_STAR))),
        r"F = \dfrac{\sin^2 z + \sin^2\Phi}{\sin^2(z + \Phi)} & \tan(z_0 + \Phi) = 2\,\tan\Phi"
        r" & \Phi = 90° - |\varphi|",
        readouts.doellen,
        ("z_deg", "latitude_deg"),
        _SIGHT,
        surfaces.doellen,
        ("doellen",),
    ),
    "prime-vertical": View(
        "Prime vertical",
        "ab;ac",
        _mapped(
            surfaces.prime_vertical,
            lambda: Vertical("The prime vertical", (sketches.WEST_STAR, sketches.EAST_STAR), meridian=False),
        ),
        r"F = \dfrac{\sin^2 z_w + \sin^2 z_e}{\sin^2(z_w + z_e)} & \tan(z_0 + z_e) = 2\,\tan z_e",
        readouts.prime_vertical,
        ("west_deg", "east_deg"),
        ("latitude_deg", *_SIGHT),
        surfaces.prime_vertical,
        ("prime-vertical",),
    ),
    "struve": View(
        "Struve or two stars",
        "ab",
        _struve,
        r"\mathrm{two{:}}\ m_\varphi^2 = \dfrac{m_0^2 + m_*^2}{2\cos^2 z}"
        r" & \mathrm{one{:}}\ m_\varphi^2 = \dfrac{m_0^2 + 2\,m_*^2\sin^2\Phi\,/\sin^2 p}{2\cos^2 z}",
        readouts.struve,
        ("west_deg",),
        ("latitude_deg", "place_arcsec", "air_arcsec", *_SIGHT),
    ),
    "pewzow": View(
        "Pewzow",
        "aaabb",
        _pewzow,
        r"m_\varphi^2 = \dfrac{1}{2\cos^2 a}\,\left(\dfrac{a_0^2\cos^2\varphi\,\sin^2 a + b_0^2/V^2}{N} + m_*^2\right)",
        readouts.pewzow,
        ("offset_deg",),
        ("latitude_deg", *_SIGHT, "air_arcsec", "place_arcsec"),
        methods=("pewzow",),
    ),
    "symmetry": View(
        "Pewzow: a wrong clock",
        "aaabb",
        _symmetry,
        r"\Delta\varphi = \Delta u\,\cos\varphi\,\tan\dfrac{a_n - a_s}{2}",
        readouts.symmetry,
        ("asymmetry_deg", "offset_deg"),
        ("clock_error_s", "latitude_deg"),
        methods=("pewzow",),
    ),
    "zinger": View(
        "Zinger",
        "aaabb",
        _zinger,
        r"m_u^2 = \dfrac{\sec^2\varphi}{2\cos^2 b}"
        r"\,\left(\dfrac{a_0^2\cos^2\varphi\,\cos^2 b + b_0^2/V^2}{N} + m_*^2\right)",
        readouts.zinger,
        ("offset_deg",),
        ("latitude_deg", *_SIGHT, "air_arcsec", "place_arcsec"),
        methods=("zinger",),
    ),
    "budgets": View(
        "The methods compared",
        "a",
        lambda s: [Budgets()],
        r"\sigma^2 = F\,m^2 & m^2 = \dfrac{a_0^2\,v^2 + b_0^2/V^2}{N} + m_\mathrm{air}^2 + m_\mathrm{place}^2",
        readouts.budget,
        (),
        (*_SIGHT, "air_arcsec", "place_arcsec", "latitude_deg"),
    ),
}
