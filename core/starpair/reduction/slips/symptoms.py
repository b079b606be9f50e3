"""Signs that a set holds a slip, and a measure of how badly it fits."""

import itertools
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from starpair.adjust.least_squares import Fit, Scatter
from starpair.adjust.problem import Observation
from starpair.book.findings import Where
from starpair.methods.azimuth.circle import MARK_PREFIX
from starpair.reduction.sets import cells_of
from starpair.reduction.solving import Solved, in_words
from starpair.sky.horizon import zenith_distance
from starpair.units.constants import ARCMIN, ARCSEC, DEGREE, TIME_SECOND, Floats
from starpair.units.cyclic import wrap

_FALSE_ALARMS = 0.004  # of the test of single readings, for a whole set
_ROUGHEST_READINGS, _ROUGHEST_SIGHT = 6.0, 8.0  # times the error model's figure
_UNEASY = 2.5
SYMPTOM_COST = 20.0
_ROUGHER_IN_THE_FIELD = 1.6  # real readings have longer tails than the error model: 5.9 σ on the night of 1944
_TESTABLE = 0.02  # the least redundancy at which a residual says anything
# How far an unknown may come from the book's value unremarked. A day's slip is 59′, or 236 s.
_FARTHEST = {
    "latitude": 30 * ARCMIN,
    "longitude": 30 * ARCMIN,
    "clock": 200 * TIME_SECOND,
    "personal_equation": 2 * TIME_SECOND,
    "axis_azimuth": 20 * ARCMIN,
    "collimation": 3 * ARCMIN,
    "faces' difference": 3 * ARCMIN,
    "index": 10 * ARCMIN,
}
_USUAL_DEPARTURE = 15 * ARCSEC


@dataclass(frozen=True)
class Symptom:
    """`of_start` marks one that a rough value in the book would cause as well, `of_scatter` a coarse instrument."""

    message: str
    where: Where
    of_start: bool = False
    of_scatter: bool = False


@dataclass(frozen=True)
class Expected:
    """What the other sets give for an unknown, in the engine's units, and how far this set may be from that."""

    value: float
    tolerance: float


@dataclass(frozen=True)
class Examination:
    """`cost` is about −2 ln of the likelihood, so that explanations can be compared."""

    symptoms: list[Symptom] = field(default_factory=list)
    cost: float = math.inf
    uneasy: bool = False  # too little to report, but enough to try the commonest explanations
    roughness: float = 1.0  # of the readings, without the worst, as a multiple of the model's error


def format_small(angle: float) -> str:
    """An amount to two or three digits, in the unit that suits it."""
    size, sign = next((unit for unit in ((DEGREE, "°"), (ARCMIN, "′")) if abs(angle) >= 1.5 * unit[0]), (ARCSEC, "″"))
    return f"{abs(angle) / size:.{1 if abs(angle) < 10 * size else 0}f}{sign}"


def outlier_tests(fit: Fit) -> Floats:
    """Each reading's residual in its own standard errors (Baarda's w)."""
    return np.asarray(fit.own_residuals / np.sqrt(np.maximum(fit.redundancies, _TESTABLE)))


def examine(solved: Solved, expected: Mapping[str, Expected]) -> Examination:
    fit = solved.solution.model_fit
    tests, freedom = outlier_tests(fit), float(fit.redundancies.sum())
    worst, squares = int(np.abs(tests).argmax()), float(fit.own_residuals @ fit.own_residuals)
    roughness = math.sqrt(max(1.0, (squares - tests[worst] ** 2 + 1) / max(freedom, 1.0)))
    symptoms = list(_out_of_order(solved))
    observation = solved.solution.problem.observations[worst]
    if abs(tests[worst]) > max(roughness, _ROUGHER_IN_THE_FIELD) * _limit(fit.rows, freedom):
        size = format_small(tests[worst] * fit.sigmas[worst] / math.sqrt(max(fit.redundancies[worst], _TESTABLE)))
        symptoms.append(
            Symptom(f"this reading is {size} on the sky from what the others give", cells_of(observation)[0])
        )
    elif roughness > _ROUGHEST_READINGS:
        message = f"the readings scatter {roughness:.0f} times as much as the error model expects"
        advice = " (if the instrument is that coarse, give it circle_sigma_arcsec or b0_s)"
        symptoms.append(Symptom(message + advice, solved.content.where, of_scatter=True))
    else:
        symptoms += _stray_sight(solved, roughness)
    cost = SYMPTOM_COST * len(symptoms) + min(fit.chi_square, fit.freedom)
    cost += (fit.freedom + 2) * math.log(max(1.0, (fit.chi_square + 2) / (fit.freedom + 2)))
    for name in solved.solution.values:
        departure, symptom = _departure(solved, name, expected.get(name))
        cost += departure
        symptoms += [symptom] if symptom else []
    left_out = solved.draft.left_out and len(solved.content.used) == len(solved.content.sights)
    uneasy = left_out or (fit.freedom > 2 and fit.chi_square > _UNEASY**2 * fit.freedom)
    return Examination(symptoms, cost + 30 * solved.draft.left_out, uneasy, roughness)


def _limit(readings: int, freedom: float) -> float:
    """Student's t for the largest of so many residuals, by Wallace's approximation. The model adds some freedom."""
    from statistics import NormalDist

    normal, degrees = -NormalDist().inv_cdf(_FALSE_ALARMS / 2 / readings), freedom + 8
    return math.sqrt(degrees * math.expm1((normal * (8 * degrees + 3) / (8 * degrees + 1)) ** 2 / degrees))


def _out_of_order(solved: Solved) -> Iterator[Symptom]:
    """Wires are met one after the other."""
    passages = {each.sight.where: each.sight for each in solved.solution.problem.observations if each.key == "times"}
    for sight in passages.values():
        for before, after in itertools.pairwise(sight.timed):
            if (after.count or 0) < (before.count or 0) and not (
                sight.reversed and not sight.readings[-1].after_reversal
            ):
                where = (*sight.where, after.key("times"), after.position)
                yield Symptom("this time is earlier than the one before it", where)
                return


def sight_tests(solved: Solved, roughness: float) -> list[tuple[float, float, Observation]]:
    """For each sight: its misfit in standard errors and as an angle, and one of its observations. Worst first."""
    model, observations = solved.solution.model_fit, solved.solution.problem.observations
    scatter = Scatter(roughness**2, roughness)
    fit = model if roughness == 1 else Fit(model.design, model.misclosures, model.noise, model.departures, scatter)
    groups = {(each.sight.where, each.condition): each for each in observations}
    columns = np.array([[(each.sight.where, each.condition) == group for group in groups] for each in observations])
    weighted = columns / fit.sigmas[:, None]
    weights = np.einsum("ij,ij->j", weighted, fit.unexplained(columns.astype(float)))
    testable = weights > 1e-5 * np.einsum("ij,ij->j", weighted, weighted)
    sizes = np.where(testable, fit.own_residuals @ weighted / np.where(testable, weights, 1), 0)
    tests = np.abs(sizes) * np.sqrt(np.abs(weights))
    return sorted(zip(tests.tolist(), sizes.tolist(), groups.values(), strict=True), key=lambda each: -each[0])


def _stray_sight(solved: Solved, roughness: float) -> Iterator[Symptom]:
    test, size, observation = sight_tests(solved, roughness)[0]
    if test > _ROUGHEST_SIGHT:
        sight = observation.sight
        message = f"{sight.name} is {format_small(size)} on the sky from what the other sights give"
        yield Symptom(message, sight.where)


def _departure(solved: Solved, name: str, expected: Expected | None) -> tuple[float, Symptom | None]:
    """The cost of an unknown's distance from the other sets' value, else from the book's, and the symptom if any."""
    of_clock, words = name in ("clock", "personal_equation"), in_words(name).replace(MARK_PREFIX, "azimuth of ")

    def amount(angle: float) -> str:
        return (
            f"{abs(angle) / TIME_SECOND:.{2 if abs(angle) < 20 * TIME_SECOND else 0}f} s"
            if of_clock
            else format_small(angle)
        )

    if expected:
        unit = TIME_SECOND if of_clock else 1.0
        apart, tolerance = wrap((solved.solution.values[name] - expected.value) * unit), expected.tolerance * unit
        cost = 6 * math.log1p(6 * (apart / tolerance) ** 2)
        if abs(apart) > tolerance:
            return cost, Symptom(f"the {words} is {amount(apart)} from that of the other sets", solved.content.where)
        return cost, None
    if name not in _FARTHEST:
        return 0.0, None
    apart = wrap(solved.moved(name))
    cost = 2 * math.log1p(abs(apart) / _USUAL_DEPARTURE)
    if abs(apart) <= _FARTHEST[name]:
        return cost, None
    if name == "faces' difference":
        # The collimation acts on the mark too, so only the body's altitude leaves something of it.
        observations, directions = solved.solution.problem.observations, solved.solution.rows.directions
        z = zenith_distance(directions[[each.sight.body is not None for each in observations]]).mean()
        message = f"the two faces differ by {amount(2 * apart * (1 / math.sin(z) - 1))}"
        return cost + 10, Symptom(message, solved.content.where)
    of_start = name in solved.sought
    message = f"the {words} comes out {amount(apart)} from {'the book’s' if of_start else 'where it should be'}"
    return cost + 6 * (not of_start), Symptom(message, solved.content.where, of_start)
