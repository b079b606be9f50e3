"""From a set to its adjustment: which unknowns, from which start, and whether the geometry gives them."""

import contextlib
import functools
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from starpair.adjust.adjustment import Solution, adjust, as_angle
from starpair.adjust.least_squares import Fit, Noise
from starpair.adjust.problem import STATION_UNKNOWNS, TIME_UNKNOWNS, Condition
from starpair.book.findings import BookError
from starpair.book.model import ObservationSet
from starpair.errors import GeometryError, InputError
from starpair.methods import find_method
from starpair.methods.azimuth.circle import MARK_PREFIX
from starpair.methods.common.draft import Draft, UnfinishedError
from starpair.methods.common.measured import dip
from starpair.methods.common.method import Method
from starpair.precision.weights import noise_of, place_columns
from starpair.sky.horizon import zenith_distance
from starpair.units.constants import ARCMIN, DEGREE, HOUR_ANGLE, Floats

WEAK_DILUTION, HOPELESS_DILUTION = 8.0, 100.0
_NEAR = 2.5 * DEGREE
_WORTH_REDRAFTING = 3 * ARCMIN
_HORIZON_REFRACTION = 0.7 * DEGREE
_WORDS = {"clock": "clock correction", "axis_azimuth": "axis's azimuth", "personal_equation": "personal equation"}


def in_words(unknown: str) -> str:
    return _WORDS.get(unknown, unknown)


@dataclass(frozen=True)
class Solved:
    """A set that has been adjusted."""

    method: Method
    draft: Draft
    solution: Solution

    @property
    def content(self) -> ObservationSet:
        return self.draft.content

    @property
    def sought(self) -> list[str]:
        """The unknowns for which the set was observed."""
        return [name for name in self.solution.values if name in STATION_UNKNOWNS or name.startswith(MARK_PREFIX)]

    @functools.cached_property
    def place_columns(self) -> dict[tuple[object, str], Floats]:
        return place_columns(self.solution.problem, self.solution.rows)

    def on_sky(self, name: str) -> float:
        """The factor that turns an unknown into an angle on the sky."""
        return as_angle(name) * (math.cos(self.solution.station.site.latitude) if name in TIME_UNKNOWNS else 1.0)

    def moved(self, name: str) -> float:
        """How far an unknown came from its start, as an angle."""
        return (self.solution.values[name] - self.solution.problem.starts[name]) * as_angle(name)

    @functools.cached_property
    def dilutions(self) -> dict[str, float]:
        """Each sought unknown's error, as a multiple of what the same readings give at best."""
        fit = self.solution.model_fit
        best = Fit(np.ones((fit.rows, 1)), fit.misclosures, Noise(fit.sigmas, fit.noise.shared, np.array([np.inf])))
        variances = dict(zip(self.solution.values, np.diag(fit.covariance) / best.covariance[0, 0], strict=True))
        return {name: math.sqrt(variances[name]) * self.on_sky(name) for name in self.sought}


def solve(content: ObservationSet, *, patient: bool = True) -> Solved:
    """Raises BookError where the set is faulty or unfinished, and GeometryError where it cannot give its unknowns.

    A `patient` search tries other starts too; any other gives up on a solution that is degrees from the book's values.
    """
    try:
        method = find_method(content.method)
    except InputError as error:
        raise BookError(str(error), (*content.where, "method")) from None
    if not content.used:
        raise UnfinishedError("has no readings yet", content.where)
    if not any(sight.body for sight in content.used):
        raise UnfinishedError("has no readings on a star or the Sun yet", content.where)
    unknowns = _unknowns(content, method)
    if not patient:
        return _solve_from(content, method, unknowns, {}, _NEAR)
    try:
        solved = _solve_from(content, method, unknowns, {})
    except GeometryError:
        if not (others := list(_from_other_starts(content, method, unknowns))):
            raise
        return min(others, key=lambda each: each.solution.model_fit.chi_square)
    rows = solved.solution.rows
    if np.abs(rows.misclosures).max() > ARCMIN and zenith_distance(rows.directions).min() < 2 * DEGREE:
        # A poor start may have put a star on the wrong side of the zenith.
        others = [solved, *_from_other_starts(content, method, unknowns)]
        return min(others, key=lambda each: each.solution.model_fit.chi_square)
    return solved


def _unknowns(content: ObservationSet, method: Method) -> list[str]:
    keeps_utc, where = content.clock.dial.keeps == "utc", (*content.where, "solve")
    if content.solve is None:
        names = [name for name in method.unknowns if name != "time" or content.mean_count is not None]
        return [("longitude" if keeps_utc else "clock") if name == "time" else name for name in names]
    names = list(dict.fromkeys(content.solve))
    if not names and method.unknowns:
        raise BookError("names no unknown", where)
    if len(of_time := [in_words(name) for name in names if name in TIME_UNKNOWNS]) > 1:
        raise BookError(f"the stars cannot tell the {of_time[0]} from the {of_time[1]}; solve for one", where)
    if "longitude" in names and not keeps_utc:
        raise BookError(
            "a longitude needs a clock that keeps UTC; this one keeps local time, so solve for clock", where
        )
    return names


def _from_other_starts(content: ObservationSet, method: Method, unknowns: list[str]) -> Iterator[Solved]:
    starts = {"latitude": content.site.latitude, "longitude": content.site.longitude}
    for name in (name for name in unknowns if name in STATION_UNKNOWNS):
        step = DEGREE if name == "latitude" else HOUR_ANGLE
        for share in (1, -1, 0.4, -0.4):
            with contextlib.suppress(GeometryError, BookError):
                guess = {name: starts.get(name, 0.0) + share * step / as_angle(name)}
                solved = _solve_from(content, method, unknowns, guess, step)
                if abs(solved.moved(name)) < 1.5 * step:
                    yield solved


def _solve_from(
    content: ObservationSet, method: Method, unknowns: list[str], guess: Mapping[str, float], reach: float = math.inf
) -> Solved:
    draft = Draft(content, unknowns, guess)
    try:
        solved = _settled(method, draft, guess, reach)
        if not draft.offered or max(solved.dilutions.values(), default=0) < WEAK_DILUTION:
            return _checked(solved)
    except GeometryError:
        if not draft.offered:
            raise
    solved = _settled(method, Draft(content, unknowns, guess, offers=False), guess, reach)
    if method.observed_at in ("meridian", "pole star's vertical") or draft.offered == "index":
        solved.draft.warn(f"too few sights to solve for the {draft.offered}; the book's value is used")
    return _checked(solved)


def _settled(method: Method, draft: Draft, guess: Mapping[str, float], reach: float) -> Solved:
    """Adjusts, and draws the problem up again while the station moves enough to change what a body was doing."""
    for attempt in range(4):
        method.formulate(draft)
        if not draft.problem.observations:
            raise UnfinishedError("has no readings that can be used yet", draft.content.where)
        if unused := [name for name in draft.solve if name not in draft.problem.starts]:
            raise BookError(f"the {unused[0]} plays no part in these readings", (*draft.content.where, "solve"))
        if not draft.problem.starts:
            raise BookError("names no unknown", (*draft.content.where, "solve"))
        solution = adjust(draft.problem, noise_of, dict(guess), reach)
        _refuse_undetermined(draft, solution)
        before = {**draft.problem.starts, **guess}
        guess = {name: value for name, value in solution.values.items() if name in STATION_UNKNOWNS}
        if attempt == 3 or all(abs(guess[name] - before[name]) * as_angle(name) < _WORTH_REDRAFTING for name in guess):
            break
        draft = draft.again(guess)
    return Solved(method, draft, solution)


def _fewer(draft: Draft) -> str:
    several = len([name for name in draft.solve if name in STATION_UNKNOWNS]) > 1
    return '; observe in other directions, or name fewer unknowns, as in solve = ["latitude"]' * several


def _advice(draft: Draft) -> str:
    return _fewer(draft) or "; it needs bodies that stand farther apart, in other directions"


def _refuse_undetermined(draft: Draft, solution: Solution) -> None:
    if names := [name for name, lost in zip(solution.values, solution.fit.undetermined, strict=True) if lost]:
        words = list(dict.fromkeys("altitude" if name.startswith("altitude") else in_words(name) for name in names))
        what = f"tell the {words[0]} from the {' and the '.join(words[1:4])}" if words[1:] else f"give the {words[0]}"
        if draft.is_short:
            raise draft.unfinished(f"lacks readings: those so far cannot {what}{_fewer(draft)}")
        raise GeometryError(f"these sights cannot {what}: they are too few, or stand at one place{_advice(draft)}")


def _checked(solved: Solved) -> Solved:
    problem, draft = solved.solution.problem, solved.draft
    depths = zenith_distance(solved.solution.rows.directions) - math.pi / 2
    for observation, depth in zip(problem.observations, depths.tolist(), strict=True):
        if observation.condition is not Condition.MARK and depth > _HORIZON_REFRACTION + dip(solved.content):
            sight = observation.sight
            raise GeometryError(f"{sight.name} (sight {sight.index + 1}) stood {depth / DEGREE:.1f}° below the horizon")
    for name, dilution in solved.dilutions.items():
        if dilution > HOPELESS_DILUTION:
            if draft.is_short:
                raise draft.unfinished(f"lacks readings: those so far cannot give the {in_words(name)}{_fewer(draft)}")
            raise GeometryError(
                f"these sights cannot give the {in_words(name)}: an error in a reading would come into it "
                f"{dilution:.0f} times over{_advice(draft)}"
            )
    return solved
