"""Latitude and time from altitudes by Jordan's error equations, v = x + a Δt + b Δφ + l, with equal weights."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from starpair.methods.common.triangle import altitude_of, azimuth_of, mean
from starpair.methods.common.worksheet import Worksheet, arcsec
from starpair.units.constants import ARCMIN, ARCSEC, TIME_SECOND, Floats
from starpair.units.formatting import format_angle, format_direction, format_signed


@dataclass(frozen=True)
class Altitude:
    """A true geocentric altitude, the mean of those at `places` (δ and t). x adds `factor` times itself to it."""

    label: str
    altitude: float
    places: tuple[tuple[float, float], ...]
    factor: float = 0.0


def _equations(lines: Sequence[Altitude], start: Floats) -> tuple[Floats, Floats]:
    """At the start (more hour angle, latitude, x): the computed altitudes and azimuths, and the rows a, b, c, l."""
    more, latitude, x = start.tolist()
    computed, rows = [], []
    for line in lines:
        altitude = mean([altitude_of(latitude, dec, hours + more) for dec, hours in line.places])
        azimuths = [azimuth_of(latitude, dec, hours + more) for dec, hours in line.places]
        east, north = (mean([function(each) for each in azimuths]) for function in (math.sin, math.cos))
        computed.append((altitude, math.atan2(east, north)))
        rows.append((math.cos(latitude) * east, north, -line.factor, altitude - line.altitude - line.factor * x))
    return np.array(computed), np.array(rows)


def _step(rows: Floats, solved: list[int]) -> Floats:
    step = np.zeros(3)
    step[solved] = np.linalg.lstsq(rows[:, solved], -rows[:, 3], rcond=None)[0]
    return step


def _good_start(lines: Sequence[Altitude], start: Floats, solved: list[int]) -> Floats:
    """The book's, if one step from it is enough; else round values near the solution."""
    best = start
    for _ in range(12):
        step = _step(_equations(lines, best)[1], solved)
        best = best + step
        if np.abs(step).max() < ARCSEC:
            break
    if np.abs(best - start)[:2].max() <= 1.2 * ARCMIN:
        return start
    rounded = np.round(best / (15 * ARCSEC)) * 15 * ARCSEC
    return np.where([index in solved for index in range(3)], rounded, start)


def write_position_lines(work: Worksheet, lines: Sequence[Altitude], constant: str) -> float:
    """Gives latitude and time, as far as they are sought. Returns x, which is solved for if `constant` names it."""
    solved = [index for index, wanted in enumerate((work.time_unknown, "latitude" in work.solve, constant)) if wanted]
    start = _good_start(lines, np.array([0.0, work.latitude, 0.0]), solved)
    computed, rows = _equations(lines, start)
    step = _step(rows, solved)
    residuals = rows[:, :3] @ step + rows[:, 3]
    work.allowance += float(step[:2] @ step[:2]) * 10

    section = work.section("Approximate values")
    section.add("Latitude φ₀", "", format_angle(start[1], sides="NS"))
    section.add("Added to the hour angles", "", format_signed(start[0] / TIME_SECOND, 1, " s"))
    title = f"Error equations: v = a Δt + b Δφ{' + c x' * bool(constant)} + l"
    section = work.section(title, "Computed h", "Azimuth A", "a = 15 cos φ sin A", "b = cos A", "l", "v")
    for line, (altitude, azimuth), row, residual in zip(lines, computed, rows, residuals, strict=True):
        numbers = format_signed(15 * row[0], 1), format_signed(row[1]), arcsec(row[3], 1), arcsec(residual, 1)
        section.add(line.label, "", format_angle(altitude, 1), format_direction(azimuth, 0), *numbers)

    names = [("Δt", "Δφ", "x")[index] for index in solved]
    scaled = np.column_stack([(rows[:, :3] * (15, 1, 1))[:, solved], rows[:, 3] / ARCSEC])
    normal = scaled.T @ scaled
    section = work.section("Normal equations", *names, "l")
    for name, row in zip(names, normal.tolist(), strict=False):
        section.add(name, "", *map(format_signed, row))

    section, spare = work.section("Result"), len(lines) - len(solved)
    unit = math.sqrt(residuals @ residuals / spare) / ARCSEC if spare > 0 else None
    if unit is not None:
        section.add("Error of one altitude", "√([vv] / (n − u))", f"± {unit:.2f}″")
    for name, index, cofactor in zip(names, solved, np.diag(np.linalg.inv(normal[:-1, :-1])), strict=True):
        scale, sign = (TIME_SECOND, " s") if index == 0 else (ARCSEC, "″")
        error = "" if unit is None else f" ± {unit * math.sqrt(cofactor):.2f}{sign}"
        section.add(name, constant if index == 2 else "", format_signed(step[index] / scale, 2, sign) + error)
    more, latitude, x = (start + step).tolist()
    work.give_latitude(section, latitude, "φ₀ + Δφ")
    work.give_time(section, more, "Δt")
    return float(x)
