"""What makes a set's result weaker than it looks: the geometry, the air, the lack of a check."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from starpair.adjust.problem import Condition
from starpair.book.findings import Finding
from starpair.reduction.solving import WEAK_DILUTION, Solved, in_words
from starpair.sky.horizon import zenith_distance
from starpair.sky.refraction import RELIABLE_ZENITH_DISTANCE
from starpair.units.constants import ARCSEC, DEGREE

_BADLY_SEPARATED = 0.95
_UNRECORDED_WEATHER = 0.04  # of the refraction: 10 °C and 15 hPa
_ADDED = ("latitude", "longitude", "clock", "index", "collimation", "micrometer")


def cautions(solved: Solved) -> Iterator[Finding]:
    where = solved.content.where
    for name, dilution in solved.dilutions.items():
        if dilution > WEAK_DILUTION:
            message = f"weak geometry: an error in a reading comes into the {in_words(name)} {dilution:.0f} times over"
            yield Finding(message, where)
    if solved.solution.model_fit.freedom < 0.5:
        message = "there is no redundancy: the standard error is the error model's, and no reading checks another"
        yield Finding(message, where)
    yield from _badly_separated(solved)
    yield from _refraction(solved)
    yield from _likely_omissions(solved)


def remarks(solved: Solved) -> Iterator[str]:
    """How the standard error came about, and what it leaves out."""
    scatter = solved.solution.fit.scatter
    if scatter.readings_freedom >= 0.5:
        yield (
            f"The readings scatter {math.sqrt(scatter.readings):.2f} times as much as the error model expects "
            f"({scatter.readings_freedom:.0f} degrees of freedom)."
        )
        if scatter.sights_freedom < 0.5:
            yield "What the readings of one sight share (air, star place) has no redundancy: it is the error model's."
    for body in dict.fromkeys(sight.body for sight in solved.content.used):
        if body and body.star and body.star.caution and None in (body.ra, body.dec):
            yield f"The star table cautions against {body.name}: {body.star.caution}."


def _likely_omissions(solved: Solved) -> Iterator[Finding]:
    """What the book has that plays no part, or lacks where the other sights have it."""
    content, condition = solved.content, solved.method.condition
    if content.eye_height_m is not None and content.horizon != "sea":
        yield Finding('is not used: the dip needs horizon = "sea"', (*content.where, "eye_height_m"))
    bodies = [sight for sight in content.used if sight.body]
    levelled = next((sight for sight in bodies if sight.tilt), None)
    idle_limbs = ("left", "right") if condition == "altitude" else ("upper", "lower")
    for sight in bodies:
        if sight.offset is not None and condition != "plane":
            yield Finding("plays no part in this method", (*sight.where, "offset_arcsec"))
        if sight.limb in idle_limbs and content.by != "altitude":
            message = f"the {sight.limb} limb does not touch this wire, so the centre is taken"
            yield Finding(message, (*sight.where, "limb"))
        if sight.vertical_is_mean and len(sight.timed) < len(sight.readings):
            message = "is taken as the mean for the times that are left; if it holds other pointings too, it is wrong"
            yield Finding(message, (*sight.where, sight.vertical_key, 0))
        if levelled and sight.tilt is None and not sight.mercury and condition != "altitude":
            message = f"has no level or tilt, though sight {levelled.index + 1} has, and counts as level"
            yield Finding(message, sight.where)


def _badly_separated(solved: Solved) -> Iterator[Finding]:
    usual = {*solved.method.unknowns, *(("longitude", "clock") if "time" in solved.method.unknowns else ())}
    added = [name for name in solved.draft.solve if name in _ADDED and name not in usual]
    pairs = {frozenset(pair): pair for pair in itertools.product(added, solved.sought) if pair[0] != pair[1]}
    for name, other in pairs.values():
        if abs(correlation := solved.solution.correlation(name, other)) > _BADLY_SEPARATED:
            yield Finding(
                f"the {in_words(name)} is badly separated from the {in_words(other)} (correlation {correlation:+.2f}): "
                "solving for it makes the residuals smaller and the result worse",
                solved.content.where,
            )


def _refraction(solved: Solved) -> Iterator[Finding]:
    content, solution = solved.content, solved.solution
    if content.corrected:
        return
    observations = solution.problem.observations
    vertical = np.array([each.condition in (Condition.ALTITUDE, Condition.MERIDIAN_ALTITUDE) for each in observations])
    z = zenith_distance(solution.rows.directions) * vertical
    if z.max() > RELIABLE_ZENITH_DISTANCE:
        sight = observations[int(z.argmax())].sight
        message = f"{sight.name} stood only {90 - z.max() / DEGREE:.1f}° high, where refraction is uncertain"
        yield Finding(message, sight.where)
    if content.weather.assumed and vertical.any():
        change = _UNRECORDED_WEATHER * content.weather.refraction(z)
        for name in solved.sought:
            if (cost := abs(solution.response(name, change))) > solution.sigma(name) / 3:
                yield Finding(
                    "the weather is not given in full, so a standard atmosphere stands in; each 10 °C from it costs "
                    f"{cost * solved.on_sky(name) / ARCSEC:.2g}″ in the {in_words(name)}",
                    content.where,
                )
                return
