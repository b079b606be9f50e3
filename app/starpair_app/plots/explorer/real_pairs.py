"""A plan's entries in the explorer's terms."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

from starpair.precision.method_errors import from_axis_deg
from starpair.precision.situation import Situation
from starpair.units.constants import DEGREE
from starpair_app.plots.explorer import surfaces
from starpair_app.plots.explorer.panel import Changes

if TYPE_CHECKING:
    from starpair.planning.programme import Entry, Plan

# The methods that the explorer has a view for, and its key.
EXPLORED = {
    "meridian": "both",
    "doellen": "doellen",
    "prime-vertical": "prime-vertical",
    "pewzow": "pewzow",
    "zinger": "zinger",
}
_SYMMETRIC = {"pewzow": 0.0, "horrebow-talcott": 0.0, "sterneck": 0.0, "zinger": 90.0}  # best near this azimuth


def plan_situation(plan: "Plan", stars: Situation) -> Situation:
    """These stars at the plan's site, with its instrument."""
    situation = stars.with_model(plan.equipment.model).moved(latitude_deg=plan.request.site.latitude / DEGREE)
    if not plan.entries:
        return situation
    sight = plan.entries[0].sights[0]
    return situation.changed(readings=sight.readings * (2 if "-" in sight.face else 1))


def on_map(plan: "Plan", entry: "Entry") -> tuple[Callable[[Situation], surfaces.Surface], Changes] | None:
    """The map that the entry belongs on, and the settings that put the stars there."""
    method, point = plan.request.method, entry.point
    if method in _SYMMETRIC and len(entry.sights) == 2:
        # Such a pair has F = ½ sec²a, which is F(a, −a).
        first, second = (from_axis_deg(sight.azimuth_deg, _SYMMETRIC[method]) for sight in entry.sights)
        south, north = (first, second) if 90 < entry.sights[0].azimuth_deg < 270 else (second, first)
        mean = (south + north) / 2
        offsets = {"offset_deg": mean, "asymmetry_deg": north - south}
        offsets["mirrored"] = math.sin(math.radians(entry.sights[0].azimuth_deg + _SYMMETRIC[method])) > 0
        return surfaces.general, {"z_deg": mean, "other_z_deg": -mean} | offsets
    if point is None:
        return None
    if method == "prime-vertical":
        return surfaces.prime_vertical, {"west_deg": abs(point.v_deg), "east_deg": abs(point.other_deg)}
    if point.kind == "polar":
        pole = Situation(plan.request.site.latitude / DEGREE).colatitude_deg
        stars = {"z_deg": point.v_deg - pole, "other_z_deg": point.other_deg - pole}
        return surfaces.azimuth, stars | {"n": point.n, "n_other": point.n_other}
    return surfaces.clock, {
        "z_deg": point.v_deg,
        "other_z_deg": point.other_deg,
        "n": point.n,
        "n_other": point.n_other,
    }
