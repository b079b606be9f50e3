"""Time from transits through the vertical of the pole star (Döllen)."""

import math

from starpair.methods.common.draft import Draft
from starpair.methods.common.method import ALMANAC_KEYS, Method
from starpair.methods.common.planes import WEST, collimation_term, observe_plane
from starpair.methods.doellen.sheet import write_sheet
from starpair.units.cyclic import nearest


def formulate(draft: Draft) -> None:
    sights = draft.timed_bodies()
    if len(sights) < 2 and draft.solve:
        raise draft.unfinished("lacks readings: the method needs the pole star and a time star")
    slowest = min((draft.view(sight) for sight in sights), key=lambda view: float(view.motion @ view.motion))
    start = nearest(slowest.azimuth + math.pi / 2, WEST, math.pi)
    observe_plane(draft, sights, draft.unknown("axis_azimuth", start), start, collimation_term(draft, sights))


METHOD = Method(
    "doellen",
    "Döllen",
    "Time from stars that cross the vertical of the pole star",
    "plane",
    ("time",),
    formulate,
    write_sheet,
    observed_at="pole star's vertical",
    paired=True,
    sight_keys=("body", "face", "level", "tilt_arcsec", "offset_arcsec", *ALMANAC_KEYS),
    reading_keys=("times", "micrometer", "times_reversed", "micrometer_reversed"),
    instrument_keys=("level_arcsec", "micrometer_arcsec", "wires_arcsec", "collimation_arcsec", "contact_s"),
    bodies=("Polaris", ""),
    spellings=("döllen", "dollen"),
)
