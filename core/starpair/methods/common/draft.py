"""The problem of a set while its method draws it up."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from starpair.adjust.equations import Station
from starpair.adjust.problem import STATION_UNKNOWNS, Condition, Observation, Pointing, Problem, Term
from starpair.book.findings import BookError, Finding, Where
from starpair.book.model import ObservationSet, Reading, Sight
from starpair.sky.horizon import azimuth, hour_motion, zenith_distance
from starpair.units.constants import Floats


class UnfinishedError(BookError):
    """A set lacks readings. That is no fault: they may be still to come."""


@dataclass(frozen=True)
class View:
    """Where a sight's body stood at the middle of its readings, and how it moved per radian of hour angle."""

    direction: Floats
    motion: Floats

    @property
    def azimuth(self) -> float:
        return float(azimuth(self.direction[None])[0])

    @property
    def altitude(self) -> float:
        return np.pi / 2 - float(zenith_distance(self.direction[None])[0])

    @property
    def east(self) -> bool:
        return bool(self.direction[0] > 0)

    @property
    def north(self) -> bool:
        return bool(self.direction[1] > 0)


class Draft:
    """Collects observations and unknowns. `guess` says where the station is thought to be, which decides such things
    as the side on which a star stood and the wire that it met first."""

    def __init__(
        self, content: ObservationSet, solve: Sequence[str], guess: Mapping[str, float], *, offers: bool = True
    ) -> None:
        self.content, self.solve, self.station = content, list(solve), Station.at(content, guess)
        self.problem = Problem(content)
        self.groups: list[tuple[Sight, ...]] = []  # the sights that share one setting of the telescope
        self.wires: dict[tuple[int, int], float] = {}  # known distances, by the sight's index and the reading's number
        self.offered = ""  # an unknown that was added unasked
        self.left_out = False  # whether readings had to be set aside for want of others to go with them
        self.lost: list[Sight] = []  # those of which no reading could be used
        self.warnings: list[Finding] = []
        self.notes: list[str] = []
        self._offers = offers and content.solve is None
        self._views: dict[Where, View] = {}
        starts = {"latitude": content.site.latitude, "longitude": content.site.longitude}
        for name in self.solve:
            if name in STATION_UNKNOWNS:
                self.unknown(name, starts.get(name, 0.0))

    def again(self, guess: Mapping[str, float]) -> "Draft":
        """A blank draft of the same set, from a better guess."""
        return Draft(self.content, [name for name in self.solve if name != self.offered], guess, offers=self._offers)

    def unknown(self, name: str, start: float, prior: float | None = None) -> Term:
        """An unknown, made when it is first asked for."""
        self.problem.starts.setdefault(name, start)
        if prior is not None:
            self.problem.priors[name] = prior
        return Term(0.0, ((name, 1.0),))

    def constant(self, name: str, value: float) -> Term:
        """An instrument's constant: the book's value, or an unknown if the set solves for it."""
        return self.unknown(name, value) if name in self.solve else Term(value)

    def offer(self, name: str) -> None:
        """Solve for a constant that the readings seem to give, unless the set names its unknowns itself."""
        if self._offers and name not in self.solve:
            self.solve.append(name)
            self.offered = name

    def observe(
        self,
        condition: Condition,
        sight: Sight,
        *pointings: Pointing,
        key: str = "times",
        weight: float = 1.0,
        circle: float = 0.0,
    ) -> None:
        self.problem.observations.append(Observation(condition, sight, pointings, key, weight, circle))

    def warn(self, message: str, where: Where | None = None) -> None:
        self.warnings.append(Finding(message, where or self.content.where))

    def unfinished(self, message: str) -> BookError:
        """The error for a set that lacks something: a fault, unless some of its sights are unobserved or excluded."""
        if self.lost:
            message += f"; no time of sight {self.lost[0].index + 1} ({self.lost[0].name}) has its partner"
        return (UnfinishedError if self.is_short else BookError)(message, self.content.where)

    @property
    def is_short(self) -> bool:
        """Whether some sights are unobserved, excluded or of no use."""
        return len(self.content.used) < len(self.content.sights) or not self.content.sights or bool(self.lost)

    def bodies(self) -> list[Sight]:
        """The sights of stars and the Sun. Readings on a mark are left to the azimuth."""
        return [sight for sight in self.content.used if sight.body]

    def timed_bodies(self) -> list[Sight]:
        for sight in self.bodies():
            if not sight.timed:
                raise BookError("is missing: this method needs the clock's readings", (*sight.where, "times"))
        return self.bodies()

    def view(self, sight: Sight) -> View:
        if sight.where not in self._views:
            assert sight.body is not None
            if counts := [each.count for each in sight.timed]:
                ut1_s = self.station.ut1_s(np.array(counts, dtype=float).mean(keepdims=True))
            elif self.content.date is None:
                raise BookError("a reading without a time needs the book's date", sight.where)
            else:
                ut1_s = np.array([self.station.culmination_ut1_s(sight.body)])
            directions = self.station.sky.directions(sight.body, ut1_s)
            motion = hour_motion(directions, self.station.site.latitude)
            self._views[sight.where] = View(directions[0], motion[0])
        return self._views[sight.where]

    def lines(self, sight: Sight, wanted: int, reason: str, *, after_reversal: bool = False) -> list[Reading]:
        """A sight's readings before or after reversal, which must be as many as the wires; `reason` says why."""
        readings = [each for each in sight.readings if each.after_reversal == after_reversal]
        where = (*sight.where, "times_reversed" if after_reversal else "times")
        if len(readings) < wanted and sight.planned_ut1_s is not None:
            self.warn(f"has {len(readings)} of {wanted} times; the last wires are taken as missed", where)
        elif len(readings) != wanted:
            times = "1 time" if len(readings) == 1 else f"{len(readings)} times"
            raise BookError(f'has {times}, but {reason}; write "" for a wire that was missed', where)
        return readings

    def on_wires(self, sight: Sight, wires: Sequence[float]) -> list[tuple[Reading, float]]:
        """The timed readings with their wires, which are given in the order met. A lone time is the middle wire's."""
        if len(sight.readings) == 1 and (sight.planned_ut1_s is None or len(wires) == 1):
            wires = [0.0]
        readings = self.lines(sight, len(wires), f"the instrument has {len(wires)} wires")
        met = [(each, wire) for each, wire in zip(readings, wires, strict=False) if each in sight.timed]
        self.wires |= {(sight.index, each.number): wire for each, wire in met}
        return met
