"""Stars for measured altitudes: sets at moderate altitudes, spread evenly in azimuth."""

import numpy as np

from starpair.search.candidates import Candidates
from starpair.search.passages import Passages, Way
from starpair.search.request import Options
from starpair.search.rings import crossings, explain_ring, rings
from starpair.search.rule import Reason, Rule
from starpair.search.stars import Search
from starpair.units.constants import DEGREE

_STARS_TIMES_LEVELS = 6000  # the fewer the stars, the more altitudes each is offered at


def find(search: Search) -> Candidates:
    count = int(np.clip(_STARS_TIMES_LEVELS / max(len(search.rows), 1), 3, 61))
    levels = np.linspace(search.z_min, search.z_max, count + 2)[1:-1]
    return rings(search, crossings(search, Way.VERTICAL_CIRCLE, levels.tolist()))


def explain(_: Search, passages: Passages) -> Reason:
    return explain_ring(
        passages, f"{passages.z.min() / DEGREE:.0f}° to {passages.z.max() / DEGREE:.0f}° from the zenith"
    )


def rule(_: Options) -> Rule:
    needs = "four or more stars in different directions"
    return Rule(("latitude", "longitude"), None, find, explain, needs, "total-station", (25, 60), ("set_size",))
