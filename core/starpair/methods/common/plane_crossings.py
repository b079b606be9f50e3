"""A sight through a vertical plane as the textbooks take it: wire by wire, or in pairs of readings at one distance."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from starpair.book.model import Reading, Sight
from starpair.methods.common.planes import has_micrometer
from starpair.methods.common.worksheet import Worksheet, counts_of


@dataclass(frozen=True)
class Crossing:
    """Readings whose mean distance from the axis equator, away from the reference end, is known.

    That distance is `distance` + `face` × the collimation. `shares` are the readings' weights in the means.
    """

    label: str
    counts: Sequence[float]
    shares: Sequence[float]
    distance: float = 0.0
    face: int = 0

    @classmethod
    def of(cls, readings: Sequence[Reading], distance: float = 0.0, face: int = 0) -> "Crossing":
        numbers = " and ".join(str(each.number) for each in readings)
        label = f"Reading {numbers}" if len(readings) == 1 else f"Readings {numbers}"
        return cls(label, counts_of(readings), [1 / len(readings)] * len(readings), distance, face)

    @property
    def count(self) -> float:
        first = self.counts[0]
        return first + sum(share * (count - first) for count, share in zip(self.counts, self.shares, strict=True))

    def bend(self, rate: float) -> float:
        """m″ = 2 sin²(ϑ/2), where ϑ is a reading's hour angle from the mean. `rate` is in radians a second."""
        middle, weighted = self.count, zip(self.counts, self.shares, strict=True)
        return sum(share * 2 * math.sin((count - middle) * rate / 2) ** 2 for count, share in weighted)


def sights_in_plane(work: Worksheet) -> list[Sight]:
    """Those that have a usable reading."""
    return list({each.sight.index: each.sight for each in work.draft.problem.observations}.values())


def is_bisected(sight: Sight) -> bool:
    """Whether the wire was set on the body, rather than the body timed at the wire."""
    return sight.offset is not None or has_micrometer(sight)


def crossings_of(work: Worksheet, sight: Sight) -> list[Crossing]:
    """A reading that lost its partner is left out."""
    if sight.offset is not None:
        return [Crossing.of(sight.timed, sight.offset)]
    if has_micrometer(sight):
        return [_by_micrometer(work, sight)]
    before = [each for each in sight.readings if not each.after_reversal]
    after = [each for each in sight.readings if each.after_reversal]
    if counts_of(after):
        return _pairs(sight, before[::-1], after, 0)[::-1]
    if sight.reversed:
        return [Crossing.of([each]) for each in sight.timed]
    face = sight.face_sign(before[0])
    if not work.content.instrument.wires:
        return _pairs(sight, before[: (len(before) + 1) // 2], before[::-1], face)
    return [Crossing.of([each], face * (work.wire(sight, each) or 0.0), face) for each in sight.timed]


def _pairs(sight: Sight, first: Sequence[Reading], second: Sequence[Reading], face: int) -> list[Crossing]:
    pairs = (list(dict.fromkeys(pair)) for pair in zip(first, second, strict=False))
    return [Crossing.of(pair, face=face) for pair in pairs if all(each in sight.timed for each in pair)]


def mean_turns(sight: Sight) -> list[float]:
    """M_v and M_n, the micrometer's means before and after reversal, or the one of them that was read."""
    return [sum(each.micrometer or 0.0 for each in half) / len(half) for half in _bisections(sight)]


def turn_of(work: Worksheet) -> float:
    """R, the micrometer's value."""
    return work.adjusted("micrometer", work.content.instrument.micrometer or 0.0)


def _bisections(sight: Sight) -> list[list[Reading]]:
    read = [each for each in sight.timed if each.micrometer is not None]
    halves = ([each for each in read if each.after_reversal == after] for after in (False, True))
    return [half for half in halves if half]


def _by_micrometer(work: Worksheet, sight: Sight) -> Crossing:
    halves, turns, turn = _bisections(sight), mean_turns(sight), turn_of(work)
    face, zero = sight.face_sign(halves[0][0]), work.content.instrument.micrometer_zero
    counts = [count for half in halves for count in counts_of(half)]
    shares = [1 / len(halves) / len(half) for half in halves for _ in half]
    if len(halves) == 2:
        return Crossing("Bisections", counts, shares, face * (turns[0] - turns[1]) / 2 * turn)
    if zero is None:
        return Crossing("Bisections", counts, shares, face * (turns[0] * turn + work.adjusted("micrometer's zero", 0)))
    return Crossing("Bisections", counts, shares, face * (turns[0] - zero) * turn, face)
