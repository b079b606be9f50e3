"""What the observer does for each planned sight: the faces, the limbs, the mark, and the columns to fill."""

import math
from dataclasses import replace

import numpy as np

from starpair.planning.programme import PlannedSight, Step
from starpair.search.passages import Way, faces_of
from starpair.search.stars import Search
from starpair.search.sun import limb_passage_s
from starpair.sky.horizon import azimuth, zenith_distance
from starpair.units.constants import DEGREE

_ORDERS = ("I-II", "II-I")


class Faces:
    """Hands out the faces through the night.

    A reversal leaves the instrument in the other face, so the orders simply alternate. With a mercury horizon they
    alternate within each role, which cancels κ₀. With fixed wires the face changes from set to set.
    """

    def __init__(self, search: Search) -> None:
        self._search, self._sets = search, 0
        self._counts: dict[str, int] = {}

    def of_set(self, ways: list[Way], roles: tuple[str, ...]) -> list[str]:
        self._sets += 1
        return [self._next(way, role) for way, role in zip(ways, roles, strict=True)]

    def _next(self, way: Way, role: str) -> str:
        if way is Way.HORIZONTAL_CIRCLE:
            return _ORDERS[(self._sets - 1) % 2]
        if way not in (Way.VERTICAL, Way.POLE_STAR):
            return "I"
        if faces_of(way, self._search.equipment) == 1:
            return ("II", "I")[self._sets % 2]
        key = role if self._search.mercury else ""
        self._counts[key] = self._counts.get(key, len(self._counts) - 1) + 1
        return _ORDERS[self._counts[key] % 2]


def steps_of(search: Search, way: Way, sight: PlannedSight, almucantar_deg: float | None) -> list[Step]:
    setting_deg = almucantar_deg if way is Way.MICROMETER else sight.setting_deg
    keys = _keys(search, way)
    step = Step(
        sight.body, way, sight.ut1_s, sight.face, sight.readings, keys, sight.lead_s, sight.azimuth_deg, setting_deg
    )
    if way is Way.LIMBS:
        half_s = limb_passage_s(search.night.sky, sight.ut1_s)
        return [
            replace(step, limb=limb, ut1_s=sight.ut1_s + side * half_s, lead_s=max(sight.lead_s - half_s, 0))
            for limb, side in (("leading", -1), ("trailing", 1))
        ]
    return _azimuth_steps(search, step) if way is Way.HORIZONTAL_CIRCLE else [step]


def _keys(search: Search, way: Way) -> tuple[str, ...]:
    equipment = search.equipment
    if way is Way.HORIZONTAL_CIRCLE:
        return "times", "circle"
    if way is Way.VERTICAL_CIRCLE:
        return "times", "altitudes" if equipment.sextant else "zenith_distances"
    bisected = way in (Way.MICROMETER, Way.POLE_STAR) and equipment.micrometer_arcsec is not None
    keys = ("times", "micrometer") if bisected else ("times",)
    reverses = way is not Way.LIMBS and faces_of(way, equipment) == 2
    return (*keys, *(f"{key}_reversed" for key in keys)) if reverses else keys


def _azimuth_steps(search: Search, whole: Step) -> list[Step]:
    """Mark, body, reverse, body, mark. The Sun is taken on opposite limbs in the two faces."""
    assert whole.body is not None
    equipment, night = search.equipment, search.night
    lead_s = (whole.readings - 1) * equipment.pointing_s / 2
    sides = np.array([-1.0, 1.0])
    body_s, mark_s = (whole.ut1_s + sides * each for each in (equipment.reverse_s / 2 + lead_s, whole.lead_s - lead_s))
    directions = night.sky.directions(whole.body, body_s)
    z, azimuths = zenith_distance(directions), azimuth(directions)
    azimuths = (azimuths + sides * night.sky.semidiameter(whole.body, whole.ut1_s) / np.sin(z)) % math.tau
    limbs = ("left", "right") if whole.body.is_sun else ("centre", "centre")
    azimuths_deg, settings_deg = (azimuths / DEGREE).tolist(), (night.weather.observed(z) / DEGREE).tolist()
    bodies, marks = [], []
    for number, face in enumerate(whole.face.split("-")):
        step = replace(whole, ut1_s=float(body_s[number]), face=face, lead_s=lead_s, limb=limbs[number])
        bodies.append(replace(step, azimuth_deg=azimuths_deg[number], setting_deg=settings_deg[number]))
        marks.append(Step(None, whole.way, float(mark_s[number]), face, whole.readings, ("circle",), lead_s))
    return [marks[0], *bodies, marks[1]]
