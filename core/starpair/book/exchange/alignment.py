"""Which of an instrument's pointings belong to which time marks.

Both come in the order observed, but either may have gaps and strays, and the files have no usable times. So each is
cut into runs on one body, and the runs are paired by where the body stood.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np

from starpair.units.constants import ARCSEC, DEGREE
from starpair.units.cyclic import wrap

_SAME_BODY = 2 * DEGREE  # eight minutes of the sky's motion
_FITS = 1.5 * DEGREE  # the site's starting value, the limb and refraction
_STEADY = 30 * ARCSEC
_MOST_TRIALS = 2000


@dataclass(frozen=True)
class Pointing:
    """A direction, read or computed, as in face I. A computed one has an azimuth for its `circle`."""

    circle: float
    zenith_distance: float
    second_face: bool = False

    @classmethod
    def from_circles(cls, circle: float, vertical: float) -> "Pointing":
        return cls(circle - math.pi, math.tau - vertical, True) if vertical > math.pi else cls(circle, vertical)

    def distance_to(self, other: "Pointing") -> float:
        across = wrap(other.circle - self.circle) * math.sin(self.zenith_distance)
        return math.hypot(across, other.zenith_distance - self.zenith_distance)


def runs_of(pointings: Sequence[Pointing], step: float = _SAME_BODY) -> list[range]:
    """The stretches in which the telescope stayed on one body."""
    starts = [at for at, each in enumerate(pointings) if not at or pointings[at - 1].distance_to(each) > step]
    return [range(start, end) for start, end in zip(starts, [*starts[1:], len(pointings)], strict=False)]


def pair_runs(computed: Sequence[Sequence[Pointing]], read: Sequence[Sequence[Pointing]]) -> dict[int, int | None]:
    """For each computed run that has one, the index of its run of readings, or `None` where that is in doubt."""
    if not computed or not read:
        return {}

    def differences(measure: str) -> np.ndarray:
        first, second = ([getattr(run[len(run) // 2], measure) for run in runs] for runs in (computed, read))
        return np.asarray(np.subtract.outer(first, second))

    misfit, zeros = abs(differences("zenith_distance")), differences("circle")
    fits = misfit < _FITS
    # Stars at one altitude differ only in azimuth, and the circle's zero is that on which most pairs agree.
    votes = np.bincount((np.degrees(zeros[fits]) % 360).astype(int) % 360, minlength=360)
    zero = (np.argmax(sum(np.roll(votes, shift) for shift in (-1, 0, 0, 1))) + 0.5) * DEGREE
    as_many = np.equal.outer([len(run) for run in computed], [len(run) for run in read])
    scores = np.where(fits, 2 + 2 * (abs(wrap(zeros - zero)) < 4 * DEGREE) + as_many - misfit / _FITS, -np.inf)
    best = np.zeros((len(computed) + 1, len(read) + 1))
    for row, score in enumerate(scores):
        best[row + 1, 1:] = np.maximum.accumulate(np.maximum(best[row, 1:], best[row, :-1] + score))
    pairs, row, column = {}, len(computed), len(read)
    while row and column:
        if best[row, column] == best[row, column - 1]:
            column -= 1
        elif best[row, column] == best[row - 1, column]:
            row -= 1
        else:
            row, column = row - 1, column - 1
            pairs[row] = column
    return {**pairs, **dict.fromkeys(_in_doubt(computed, read, pairs))}


def _in_doubt(
    computed: Sequence[Sequence[Pointing]], read: Sequence[Sequence[Pointing]], pairs: dict[int, int]
) -> Iterator[int]:
    """Repeated sets on one body look alike, so they are paired only if the file has just as many of them."""
    taken = set(pairs.values())
    starts = [
        0,
        *(at for at in range(1, len(computed)) if computed[at - 1][-1].distance_to(computed[at][0]) > _SAME_BODY),
    ]
    for start, stop in pairwise([*starts, len(computed)]):
        if not (own := [pairs[at] for at in range(start, stop) if at in pairs]):
            continue
        before = max((at for at in taken if at < own[0]), default=-1)
        after = min((at for at in taken if at > own[-1]), default=len(read))
        spare = [read[at][0] for at in range(before + 1, after) if at not in taken]
        if len(own) < stop - start or any(each.distance_to(read[at][0]) < _SAME_BODY for each in spare for at in own):
            yield from range(start, stop)


def pair_pointings(computed: Sequence[Pointing], read: Sequence[Pointing]) -> list[tuple[int, int]] | None:
    """Pairs of indexes within one run. Where the counts differ the body's motion must single out one way, or `None`."""
    count = min(len(computed), len(read))
    if len(computed) == len(read):
        return [(at, at) for at in range(count)]
    if count < 2 or math.comb(max(len(computed), len(read)), count) > _MOST_TRIALS:
        return None
    ways = [
        list(zip(marks, records, strict=True))
        for marks in combinations(range(len(computed)), count)
        for records in combinations(range(len(read)), count)
    ]
    (least, best), (next_least, _) = sorted((_unsteadiness(way, computed, read), way) for way in ways)[:2]
    return best if least < _STEADY and next_least > 2 * _STEADY else None


def _unsteadiness(way: list[tuple[int, int]], computed: Sequence[Pointing], read: Sequence[Pointing]) -> float:
    """The most by which a step between two readings in one face differs from the body's motion."""
    worst = 0.0
    for (mark, record), (next_mark, next_record) in pairwise(way):
        start, end, before, after = computed[mark], computed[next_mark], read[record], read[next_record]
        if before.second_face == after.second_face:
            circle = start.circle + after.circle - before.circle
            reached = Pointing(circle, start.zenith_distance + after.zenith_distance - before.zenith_distance)
            worst = max(worst, end.distance_to(reached))
    return worst
