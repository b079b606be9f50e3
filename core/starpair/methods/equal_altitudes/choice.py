"""Stars for equal altitudes: sets that cross one almucantar, spread evenly in azimuth."""

from starpair.errors import GeometryError
from starpair.search.candidates import Candidates
from starpair.search.passages import Passages, Way
from starpair.search.request import Options
from starpair.search.rings import crossings, explain_ring, rings
from starpair.search.rule import Reason, Rule
from starpair.search.stars import Search
from starpair.units.constants import DEGREE


def find(search: Search) -> Candidates:
    z_deg = search.options.almucantar_deg
    if not search.z_min - 1e-9 <= z_deg * DEGREE <= search.z_max + 1e-9:
        limits = f"{search.z_min / DEGREE:.0f}° to {search.z_max / DEGREE:.0f}°"
        raise GeometryError(f"the almucantar at {z_deg:g}° is outside the zenith distances allowed, {limits}")
    return rings(search, crossings(search, Way.ALMUCANTAR, [z_deg * DEGREE]))


def explain(search: Search, passages: Passages) -> Reason:
    z_deg = search.options.almucantar_deg
    return explain_ring(passages, f"cross the almucantar {z_deg:g}° from the zenith", z_deg * DEGREE)


def rule(_: Options) -> Rule:
    needs = "four or more stars that cross the almucantar in different directions"
    options = ("almucantar_deg", "set_size")
    return Rule(("latitude", "longitude"), "height", find, explain, needs, "universal", (5, 80), options)
