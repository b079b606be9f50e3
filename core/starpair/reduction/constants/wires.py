"""The distances of the vertical wires from the middle one, signed as the book's `wires_arcsec`."""

import math
from collections.abc import Sequence
from itertools import pairwise

from starpair.errors import GeometryError, InputError
from starpair.reduction.constants.estimates import Estimate, fit
from starpair.units.constants import DAY_S, DEGREE, EARTH_RATE, TIME_SECOND, TURN
from starpair.units.cyclic import wrap

Series = Sequence[Sequence[float | None]]  # a row for each passage or round, None for a lost wire


def wires_from_transits(
    passages: Series, declination: float, *, face: str = "I", lower: bool = False, star_by_solar_clock: bool = False
) -> list[Estimate]:
    """sin f = sin Δt cos δ, from passages of one body through the meridian, each in the order observed.

    The wires are listed as they were met. Δt is an hour angle: a star's sidereal time or the Sun's solar time.
    """
    if face not in ("I", "II"):
        raise InputError("the face must be I or II")
    # In face I the reference end is west, so a body above the pole meets the positive wires first.
    sign = (-1 if face == "I" else 1) * (-1 if lower else 1)
    rate = EARTH_RATE if star_by_solar_clock else TIME_SECOND
    intervals = _from_middle(passages, DAY_S)
    if any(first.value >= second.value for first, second in pairwise(intervals)):
        raise InputError("the times of a passage must increase from wire to wire")
    return [_on_sky(interval.times(sign * rate), declination) for interval in intervals]


def wires_from_circle(rounds: Series, altitude: float = 0.0, *, reference_right: bool = True) -> list[Estimate]:
    """sin f = sin ΔA cos h, from the horizontal circle, read clockwise with each wire on one distant point in face I.

    `reference_right` says on which hand the axis's reference end lies for an observer facing that point.
    """
    return [_on_sky(turn.times(1 if reference_right else -1), altitude) for turn in _from_middle(rounds, TURN)]


def _on_sky(rotation: Estimate, elevation: float) -> Estimate:
    if abs(elevation) >= 89.9 * DEGREE:
        raise GeometryError("so near the axis of rotation, the body or point does not move across the wires")
    distance = math.asin(math.sin(rotation.value) * math.cos(elevation))
    if abs(distance) > 2 * DEGREE or abs(rotation.value) > math.pi / 2:
        raise InputError("a wire would be more than 2° from the middle one; check the readings")
    return Estimate(distance, rotation.times(math.cos(rotation.value) * math.cos(elevation)).sigma)


def _from_middle(series: Series, period: float) -> list[Estimate]:
    """Each wire's reading less the middle wire's, fitted together with the middle reading of every row."""
    rows = [row for row in series if any(value is not None for value in row)]
    count = len(rows[0]) if rows else 0
    if count < 3 or count % 2 == 0 or any(len(row) != count for row in rows):
        raise InputError("every row needs the same odd number of wires, three or more; leave a lost one empty")
    outer = [wire for wire in range(count) if wire != count // 2]
    design, values = [], []
    for number, row in enumerate(rows):
        read = [(wire, value) for wire, value in enumerate(row) if value is not None]
        for wire, value in read:
            design.append([float(wire == other) for other in outer] + [float(number == i) for i in range(len(rows))])
            values.append(wrap(value - read[0][1], period))
    found = fit(design, values, "some wire was never read together with the others")
    return [*found[: count // 2], Estimate(0.0, 0.0), *found[count // 2 : count - 1]]
