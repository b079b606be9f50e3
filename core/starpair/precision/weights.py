"""The error model applied to a set: the standard errors with which its observations enter the adjustment."""

import math
from collections import Counter
from dataclasses import replace

import numpy as np

from starpair.adjust.equations import Linearised
from starpair.adjust.least_squares import Noise
from starpair.adjust.problem import Condition, Problem
from starpair.book.model import Instrument, ObservationSet
from starpair.precision.model import ALMANAC_PLACE_ARCSEC, TIMING_PRESETS, ErrorModel
from starpair.sky.bodies import Body
from starpair.sky.horizon import zenith_distance
from starpair.units.constants import ARCSEC, DEGREE, Floats

SEXTANT_ARCSEC = {"artificial": 10.0, "sea": 30.0}  # one altitude
SUN_LIMB_ARCSEC, SUN_AIR_ARCSEC = 3.0, 1.0  # the limb boils, and the day's air is worse than the night's


def error_model(instrument: Instrument) -> ErrorModel:
    """The model with whatever the book says of the instrument and the observer."""
    a0_s, b0_s = TIMING_PRESETS[instrument.timing]
    angles = {"air": instrument.air_sigma, "place": instrument.place_sigma, "circle": instrument.circle_sigma}
    given = {"a0_s": instrument.a0_s, "b0_s": instrument.b0_s, "magnification": instrument.magnification}
    given |= {f"{name}_arcsec": angle / ARCSEC for name, angle in angles.items() if angle is not None}
    return replace(ErrorModel(a0_s, b0_s), **{name: value for name, value in given.items() if value is not None})


def _circle_sigma(content: ObservationSet, model: ErrorModel) -> float:
    by_sextant = content.instrument.circle_sigma is None and (content.horizon or content.corrected)
    return (SEXTANT_ARCSEC[content.horizon or "artificial"] if by_sextant else model.circle_arcsec) * ARCSEC


def _place_sigma(body: Body | None, content: ObservationSet, model: ErrorModel) -> float:
    if body is None or body.is_sun:
        return 0.0
    from_almanac = (body.ra, body.dec) != (None, None) and content.instrument.place_sigma is None
    return (ALMANAC_PLACE_ARCSEC if from_almanac else model.place_arcsec) * ARCSEC


def place_columns(problem: Problem, rows: Linearised) -> dict[tuple[object, str], Floats]:
    """What one standard error in each coordinate of each star's place does to the observations."""
    content, bodies = problem.content, [each.sight.body for each in problem.observations]
    model, identities = error_model(content.instrument), [body and body.identity for body in bodies]
    place = np.array([_place_sigma(body, content, model) for body in bodies])
    by_right_ascension = np.sign(rows.by_hour_angle) * np.sqrt(np.maximum(1 - rows.by_declination**2, 0))
    columns: dict[tuple[object, str], Floats] = {}
    for star in dict.fromkeys(identities):
        if (of_star := np.array([each == star for each in identities]) * place).any():
            columns[star, "ra"], columns[star, "dec"] = of_star * by_right_ascension, of_star * rows.by_declination
    return columns


def noise_of(problem: Problem, rows: Linearised) -> Noise:
    """Each reading's own error, each sight's air, and the place of each star that is seen more than once."""
    content, observations = problem.content, problem.observations
    model = error_model(content.instrument)
    bodies = [each.sight.body for each in observations]
    sun = np.array([body is not None and body.is_sun for body in bodies])
    circle, weight = np.array([(each.circle, each.weight) for each in observations]).T
    variances = model.reading_sigma(rows.by_hour_angle) ** 2 + (circle * _circle_sigma(content, model)) ** 2
    sigmas = np.sqrt((variances + sun * (SUN_LIMB_ARCSEC * ARCSEC) ** 2) / weight)

    air = np.hypot(model.air_arcsec, sun * SUN_AIR_ARCSEC) * ARCSEC
    # Near the horizon refraction is known to about a hundredth of itself.
    vertical = np.array([each.condition is Condition.ALTITUDE for each in observations]) & (not content.corrected)
    z = zenith_distance(rows.directions)
    air = np.hypot(
        air, vertical * np.clip((z - 70 * DEGREE) / (10 * DEGREE), 0, 1) * 0.01 * content.weather.refraction(z)
    )
    place = np.array([_place_sigma(body, content, model) for body in bodies])
    groups = [(each.sight.where, each.condition) for each in observations]
    identities = {group: body and body.identity for group, body in zip(groups, bodies, strict=True)}
    repeated = [identity for identity, count in Counter(identities.values()).items() if count > 1 and identity]
    once = np.array([identities[group] not in repeated for group in groups])
    columns: list[Floats] = [
        np.array([group == each for each in groups]) * np.hypot(air, place * once) for group in identities
    ]
    if repeated:
        columns += [column for (star, _), column in place_columns(problem, rows).items() if star in repeated]
    priors = np.array([problem.priors.get(name, math.inf) for name in problem.starts])
    return Noise(sigmas, np.column_stack(columns), priors)
