"""One set's result: the adjustment, the textbook route beside it, and what both have to say."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from starpair.adjust.adjustment import Solution
from starpair.adjust.problem import TIME_UNKNOWNS, Condition, Observation
from starpair.book.findings import Finding, Where
from starpair.errors import StarpairError
from starpair.methods.azimuth.circle import MARK_PREFIX, main_mark
from starpair.methods.common.worksheet import Worksheet
from starpair.reduction.cautions import cautions, remarks
from starpair.reduction.quantities import LABELS, difference, format_value
from starpair.reduction.results import Dependence, Ellipse, Estimate, Residual, SetResult
from starpair.reduction.solving import Solved
from starpair.sky.horizon import azimuth, zenith_distance
from starpair.units.constants import ARCSEC, DEGREE, EARTH_RATE, TURN
from starpair.units.cyclic import wrap

# The unknowns that are reported: their quantity, and its unit inside the engine.
QUANTITIES = {
    "latitude": ("latitude_deg", DEGREE),
    "longitude": ("longitude_deg", DEGREE),
    "clock": ("clock_s", 1.0),
    "personal_equation": ("personal_equation_s", 1.0),
    "axis_azimuth": ("axis_azimuth_deg", DEGREE),
    "collimation": ("collimation_arcsec", ARCSEC),
    "index": ("index_arcsec", ARCSEC),
    "micrometer": ("micrometer_arcsec", ARCSEC),
}


def describe_solution(solved: Solved) -> SetResult:
    content, solution = solved.content, solved.solution
    marks = {
        name.removeprefix(MARK_PREFIX): _estimate(solved, name, DEGREE)
        for name in solution.values
        if name.startswith(MARK_PREFIX)
    }
    reported = {name: pair for name, pair in QUANTITIES.items() if name in solution.values}
    if marks:
        reported = {MARK_PREFIX + main_mark(content, list(marks)): ("azimuth_deg", DEGREE), **reported}
    results = {quantity: _estimate(solved, name, unit) for name, (quantity, unit) in reported.items()}
    work, notes = Worksheet(solved.draft, solution.values, solved.method.unknowns), [*solved.draft.notes]
    try:
        solved.method.write_sheet(work)
    except (StarpairError, ArithmeticError, ValueError):
        work.classical.clear()
        notes.append("The textbook's formulas break down on these readings, so there is no second route.")
    return SetResult(
        content.index,
        solved.method.name,
        results,
        {quantity: float(value) for quantity, value in work.classical.items() if math.isfinite(value)},
        marks,
        warnings=(*solved.draft.warnings, *cautions(solved)),
        notes=(*notes, *remarks(solved)),
        residuals=tuple(_residuals(solution)),
        sheet=tuple(work.sections),
        correlations={
            (reported[first][0], reported[second][0]): solution.correlation(first, second)
            for first, second in itertools.combinations(reported, 2)
        },
        ellipse=_ellipse(solved),
        dependences={quantity: _dependence(solved, name, unit) for name, (quantity, unit) in reported.items()},
        content=content,
        ut1_s=float(solution.rows.ut1_s.mean()),
        disagreements=tuple(_disagreements(solved, work, reported, results)),
    )


def _dependence(solved: Solved, name: str, unit: float) -> Dependence:
    solution, rows = solved.solution, solved.solution.rows
    by_latitude = 0.0 if "latitude" in solution.values else solution.response(name, rows.by_latitude)
    return Dependence(by_latitude / unit, solution.response(name, rows.by_hour_angle) / unit)


def _estimate(solved: Solved, name: str, unit: float) -> Estimate:
    content, solution = solved.content, solved.solution
    value, clock = solution.values[name], content.clock
    if name == "clock":
        value += content.book_correction_s
    elif name == "personal_equation":
        value += clock.personal_equation_s
    elif name == "longitude":
        value = wrap(value)
    elif "azimuth" in name:
        value %= TURN
    # What the clock is not known to. A clock correction is what finds that out, but it too needs UT1.
    dut1_s = clock.dial.earth.dut1_sigma_s(float(solution.rows.ut1_s[0])) if clock.dial.keeps == "utc" else 0.0
    unknown_s = math.hypot(dut1_s, 0.0 if "clock" in solution.values else clock.sigma_s or 0.0)
    systematic = abs(_dependence(solved, name, unit).by_hour_angle) * EARTH_RATE * unknown_s
    sigma = solution.sigma(name) / unit
    shown = name == "longitude" or name.startswith(MARK_PREFIX) or systematic > sigma / 10
    by_place = {key: solution.response(name, column) / unit for key, column in solved.place_columns.items()}
    return Estimate(value / unit, sigma, systematic if shown else None, by_place)


def cells_of(observation: Observation) -> tuple[Where, ...]:
    """The readings that an observation tests."""
    sight, readings = observation.sight, [each.source for each in observation.pointings]
    if sight.vertical_is_mean and observation.key == sight.vertical_key:
        return ((*sight.where, observation.key, 0),)
    return tuple((*sight.where, each.key(observation.key), each.position) for each in readings)


def _residuals(solution: Solution) -> Iterator[Residual]:
    directions = solution.rows.directions
    columns = solution.fit.residuals / ARCSEC, solution.fit.sigmas / ARCSEC
    places = np.column_stack([azimuth(directions), zenith_distance(directions)]) / DEGREE
    for each, arcsec, sigma, place in zip(solution.problem.observations, *columns, places.tolist(), strict=True):
        is_altitude = each.condition in (Condition.ALTITUDE, Condition.MERIDIAN_ALTITUDE)
        body_azimuth, z = place if each.sight.body else (None, None)
        sight = each.sight
        arcsec *= -1 if each.key == "circle" else 1  # the circle turns the wire, where other readings give the body
        yield Residual(
            cells_of(each), sight.index, sight.name, float(arcsec), float(sigma), body_azimuth, z, is_altitude
        )


def _ellipse(solved: Solved) -> Ellipse | None:
    solution = solved.solution
    time = next((name for name in TIME_UNKNOWNS if name in solution.values), None)
    if time is None or "latitude" not in solution.values:
        return None
    columns = [solution.column("latitude"), solution.column(time)]
    scale = np.array([1.0, solved.on_sky(time) * (-1 if time == "personal_equation" else 1)]) / ARCSEC
    variances, axes = np.linalg.eigh(solution.fit.covariance[np.ix_(columns, columns)] * np.outer(scale, scale))
    minor, major = np.sqrt(np.maximum(variances, 0)).tolist()
    return Ellipse(major, minor, math.degrees(math.atan2(axes[1, 1], axes[0, 1])) % 180)


def _disagreements(
    solved: Solved, work: Worksheet, reported: dict[str, tuple[str, float]], results: dict[str, Estimate]
) -> Iterator[Finding]:
    """The routes weight the readings differently, so they may differ by about a standard error."""
    for name, (quantity, unit) in reported.items():
        if name in solved.sought and quantity in work.classical:
            allowed = 2 * results[quantity].sigma + work.allowance / solved.on_sky(name) / unit
            if not abs(difference(quantity, work.classical[quantity], results[quantity].value)) <= allowed:
                yield Finding(
                    f"the textbook's formulas give the {LABELS[quantity].lower()} as "
                    f"{format_value(quantity, work.classical[quantity])}, farther from the adjustment than their "
                    "approximations explain",
                    solved.content.where,
                )
