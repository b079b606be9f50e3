"""`starpair errors`: the error function F, and the best partner for a star."""

import argparse
import math
from pathlib import Path
from typing import TYPE_CHECKING

from starpair.errors import InputError
from starpair.precision.error_function import error_function, optimum_deg
from starpair.units.angles import angle_within
from starpair.units.formatting import format_signed
from starpair_app.cli.output import print_json

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from starpair_app.theme.colours import Colours

_MOST_STARS = 10_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "F = (sin²v / n′ + sin²v′ / n) / sin²(v − v′). For the clock, v and v′ are zenith distances, of opposite sign\n"
        "on opposite sides of the zenith; for the azimuth, polar distances, negative in lower culmination."
    )
    parser.add_argument("--other", required=True, metavar="V", help="v′, the other star's place, in degrees")
    parser.add_argument("--at", metavar="V", help="give F at this v too, in degrees")
    parser.add_argument("--groups", nargs=2, type=int, default=(1, 1), metavar=("N", "N'"), help="stars at v and at v′")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="draw the map and the cut: .png, .svg or .pdf")
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def _degrees(text: str, flag: str) -> float:
    try:
        return round(math.degrees(angle_within(text, -360, 360)), 10)
    except InputError as error:
        raise InputError(f"{flag}: {error}") from None


def _plot(path: Path, v: float, other: float, n: int, n_other: int) -> None:
    from starpair.precision.situation import Situation
    from starpair_app.plots.explorer import surfaces
    from starpair_app.plots.explorer.error_map import Cut, ErrorMap
    from starpair_app.plots.explorer.panel import Look
    from starpair_app.plots.export import save_plot

    # F repeats after 180°.
    situation = Situation(z_deg=math.remainder(v, 180), other_z_deg=math.remainder(other, 180), n=n, n_other=n_other)

    def draw(figure: "Figure", colours: "Colours") -> None:
        for kind, axes in zip((ErrorMap, Cut), figure.subplots(1, 2), strict=True):
            kind(surfaces.general(situation)).draw(axes, situation, Look(colours))

    save_plot(draw, path, (10.0, 4.5), 1.2)


def run(arguments: argparse.Namespace) -> int:
    other, (n, n_other) = _degrees(arguments.other, "--other"), arguments.groups
    at = None if arguments.at is None else _degrees(arguments.at, "--at")
    if not all(1 <= count <= _MOST_STARS for count in (n, n_other)):
        raise InputError(f"--groups: each group must have from 1 to {_MOST_STARS} stars")
    best = optimum_deg(other, n, n_other)
    least = error_function(best, other, n, n_other)
    result: dict[str, float | None] = {"optimum_deg": best, "f_optimum": least}
    lines = [
        f"v′ = {format_signed(other, 2, '°')}, n = {n}, n′ = {n_other}",
        f"Best at v₀ = {format_signed(best, 2, '°')}: F = {least:.4f}",
    ]
    if at is not None:
        f = error_function(at, other, n, n_other)
        result["f"] = f if math.isfinite(f) else None  # JSON has no infinity
        worse = f"F = {f:.4f}, an error {math.sqrt(f / least):.2f} times the least"
        infinite = "F is infinite, since the stars coincide or stand opposite"
        lines.append(f"At v = {format_signed(at, 2, '°')}: {worse if math.isfinite(f) else infinite}")
    if arguments.plot:
        _plot(arguments.plot, best if at is None else at, other, n, n_other)
    if arguments.json:
        print_json(result)
    else:
        print("\n".join(lines))
    return 0
