"""Where and when a sight's body is to be expected: the circles' settings, and the moment at each wire."""

import functools
import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from starpair.adjust.forward import Telescope
from starpair.book.model import Book, Instrument, ObservationSet, Sight
from starpair.errors import GeometryError
from starpair.methods.common.method import Whereabouts
from starpair.observing.routine import Routine, is_paired, is_pole_star, method_of, observed_at, planned_number
from starpair.sky.bodies import Body
from starpair.units.constants import DAY_S, DEGREE, EARTH_RATE, TURN, Floats

_STILL_WORTH_TRYING_S = 120.0
_SEARCH_STEP_S = 120.0
_SAME_SETTING = 0.5 * DEGREE
_WEST = 270 * DEGREE


@dataclass(frozen=True)
class Aim:
    """A direction as it is seen, with refraction."""

    azimuth: float
    zenith_distance: float

    def circles(self, instrument: Instrument, face: str = "I") -> tuple[float, float]:
        """What the horizontal and the vertical circle read there."""
        second = face == "II"
        index = instrument.index if instrument.setting_index is None else instrument.setting_index
        vertical = TURN - self.zenith_distance if second else self.zenith_distance
        return (self.azimuth - (instrument.circle_zero or 0.0) + math.pi * second) % TURN, (vertical - index) % TURN


@dataclass(frozen=True)
class Expectation:
    """All times are `ut1_s`. `wires` are the passages in the order met, where the reticle is known."""

    telescope: Telescope | None = None  # a mark or an unnamed star has none
    middle: float | None = None
    wires: tuple[float, ...] = ()
    speed: float = 1.0  # across the wires; 1 for an equatorial star at right angles to them
    follows: bool = True  # whether the telescope goes with the body once its time has come
    zenith_distance: float | None = None  # where it is shared with another sight
    lead_s: float = 0.0  # from the first reading to the middle, by the plan

    @property
    def first(self) -> float | None:
        return self.wires[0] if self.wires else None if self.middle is None else self.middle - self.lead_s

    @property
    def last(self) -> float | None:
        return self.wires[-1] if self.wires else None if self.middle is None else self.middle + self.lead_s

    def moment(self, now: float) -> float:
        """The time for which the telescope is set."""
        if self.middle is None:
            return round(now)
        return max(round(now), self.middle - self.lead_s) if self.follows else self.middle

    def aim(self, now: float) -> Aim | None:
        if self.telescope is None:
            return None
        aim = aim_at(self.telescope, self.moment(now))
        return aim if self.zenith_distance is None else Aim(aim.azimuth, self.zenith_distance)


def can_be_found(body: Body | None) -> bool:
    return body is not None and (body.is_sun or body.star is not None or None not in (body.ra, body.dec))


@functools.lru_cache(maxsize=8)  # the screen asks ten times a second
def aim_at(telescope: Telescope, ut1_s: float) -> Aim:
    return Aim(float(telescope.pointed_azimuths(ut1_s)[0]), math.pi / 2 - float(telescope.altitudes(ut1_s)[0]))


def expect(book: Book, content: ObservationSet, sight: Sight, routine: Routine, now: float) -> Expectation:
    """By the plan, or without one by the body's next passage after `now`."""
    expectation = _from_geometry(content, sight, routine, now)
    if sight.planned_ut1_s is None:
        return expectation
    return replace(expectation, lead_s=planned_number(book, sight, "lead_s") or 0.0)


def _from_geometry(content: ObservationSet, sight: Sight, routine: Routine, now: float) -> Expectation:
    telescope = _telescope(content, sight)
    if telescope is None:
        return Expectation(middle=sight.planned_ut1_s)
    method = method_of(content)
    at, in_plane = observed_at(content), method is not None and method.condition == "plane"
    middle = sight.planned_ut1_s
    if middle is None and method and (routine.kind == "passage" or at == "culmination"):
        middle = _next_passage(content, sight, telescope, in_plane, now)
    if middle is None or routine.kind != "passage":
        clamped = at == "culmination" and "micrometer" in routine.angles
        shared = _talcott_setting(content, sight, now) if clamped else None
        return Expectation(telescope, middle, follows=shared is None, zenith_distance=shared)

    wires = np.array(content.instrument.wires)
    axis = _axis_through(telescope, middle, at)
    times = middle + np.array([-1.0, 0.0, 1.0])
    before, here, after = telescope.axis_distances(times, axis) if in_plane else telescope.altitudes(times)
    try:
        if not len(wires):
            passages = wires
        elif in_plane:
            passages = telescope.plane_passages(middle, axis, 0.0, here + wires * (-1 if _starts_in_ii(sight) else 1))
        else:
            passages = telescope.altitude_passages(middle, here + wires)
    except GeometryError:
        passages = np.array([])
    passages = np.sort(passages)
    if routine.reverses:
        met = passages[: routine.count] if routine.count and routine.count <= len(passages) // 2 else passages[:0]
        passages = np.concatenate([met, 2 * middle - met[::-1]])
    speed, shared = abs(after - before) / 2 / EARTH_RATE, None if in_plane else _almucantar(content, sight, here)
    return Expectation(telescope, middle, tuple(passages.tolist()), speed, False, shared)


def _starts_in_ii(sight: Sight) -> bool:
    return sight.face.startswith("II")


def _telescope(content: ObservationSet, sight: Sight) -> Telescope | None:
    if sight.body is None or not can_be_found(sight.body):
        return None
    return Telescope(content.sky, content.weather, sight.body, sight.limb)


def _axis_through(telescope: Telescope, ut1_s: float, at: Whereabouts | None) -> float:
    """The azimuth of the reference end of an axis whose plane holds the body."""
    if at != "pole star's vertical":
        return 0.0 if at == "prime vertical" else _WEST
    return float(telescope.pointed_azimuths(ut1_s)[0] + math.pi / 2) % math.pi + math.pi


def _moment_of(content: ObservationSet, sight: Sight) -> float | None:
    """When another sight was taken, or is to be."""
    if counts := [each.count for each in sight.timed if each.count is not None]:
        return float(content.clock.ut1_s(np.array([np.mean(counts)]))[0])
    return sight.planned_ut1_s


def _leader(content: ObservationSet, sight: Sight) -> Sight:
    """The sight for which the telescope is set and clamped: the first of the pair or of the set, clouds permitting."""
    group = content.sights[sight.index // 2 * 2 if is_paired(content) else 0 : sight.index]
    return next((each for each in group if each.timed), sight)


def _almucantar(content: ObservationSet, sight: Sight, altitude: float) -> float | None:
    """The zenith distance at which the telescope already stands, if this body comes to it."""
    leader = _leader(content, sight)
    telescope, moment = _telescope(content, leader), leader.planned_ut1_s or _moment_of(content, leader)
    if leader is sight or telescope is None or moment is None:
        return None
    set_for = float(telescope.altitudes(moment)[0])
    return math.pi / 2 - set_for if abs(set_for - altitude) < _SAME_SETTING else None


def _talcott_setting(content: ObservationSet, sight: Sight, now: float) -> float | None:
    """The mean of the pair's zenith distances, at which the telescope stays clamped."""
    pair = content.sights[sight.index // 2 * 2 :][:2]
    telescopes = [telescope for each in pair if (telescope := _telescope(content, each))]
    if len(telescopes) < 2:
        return None
    moments = [each.planned_ut1_s or content.sky.culmination(each.body, now) for each in pair if each.body]
    return float(np.mean([aim_at(*each).zenith_distance for each in zip(telescopes, moments, strict=True)]))


def _next_passage(
    content: ObservationSet, sight: Sight, telescope: Telescope, in_plane: bool, now: float
) -> float | None:
    """The next crossing of the method's plane, or of the vertical or almucantar that another sight of the set fixed."""
    others = [
        (each, other, moment)
        for each in content.sights
        if each.where != sight.where and (other := _telescope(content, each)) and (moment := _moment_of(content, each))
    ]
    measure: Callable[[Floats], Floats]
    at = observed_at(content)
    if in_plane or at == "culmination":
        axis = content.axis_azimuth if content.axis_azimuth is not None else _axis_through(telescope, now, at)
        if at == "pole star's vertical":
            poles = [_axis_through(other, moment, at) for each, other, moment in others if is_pole_star(each)]
            if not poles:
                return None
            axis = poles[-1]
        measure = lambda times: telescope.axis_distances(times, axis)  # noqa: E731
    elif others := [each for each in others if not is_paired(content) or each[0].index // 2 == sight.index // 2]:
        _, other, moment = next((each for each in others if each[0] is _leader(content, sight)), others[0])
        altitude = other.altitudes(moment)[0]
        measure = lambda times: telescope.altitudes(times) - altitude  # noqa: E731
    else:
        return None
    start = (_moment_of(content, sight) or now) - _STILL_WORTH_TRYING_S
    for earlier, _, moment in others:  # the same body again is to be taken on its other side
        if earlier.body == sight.body and earlier.limb == sight.limb and earlier.index < sight.index:
            start = max(start, moment + _STILL_WORTH_TRYING_S)
    times = start + np.arange(0, DAY_S + _SEARCH_STEP_S, _SEARCH_STEP_S)
    values = measure(times)
    crossings = np.flatnonzero((values[:-1] * values[1:] <= 0) & (telescope.altitudes(times[1:]) > 0))
    if not len(crossings):
        return None
    fine = np.linspace(times[crossings[0]], times[crossings[0] + 1], 121)
    values = measure(fine)
    order = np.argsort(values)
    return float(np.interp(0.0, values[order], fine[order]))
