"""Bodies for an azimuth: stars at elongation, the pole star at any hour, or the Sun while it is low."""

import math

import numpy as np

from starpair.search.candidates import Candidates
from starpair.search.geometry import arccos, hour_angle_at
from starpair.search.passages import SUN_ROW, Passages, Way
from starpair.search.request import Options
from starpair.search.rule import Reason, Rule
from starpair.search.stars import Search, pole_star_row
from starpair.units.constants import ARCSEC, DEGREE, EARTH_RATE, Floats

SUN_ZENITH_DEG = (50.0, 80.0)  # higher, tilt and time count too much; lower, the air does
_STEP_S = 30.0
_NEARLY_STILL_ARCSEC = 1.0  # a second


def clock_cost_arcsec(passages: Passages) -> Floats:
    """What one second of error in the time does to the azimuth."""
    return np.asarray(abs(passages.by_hour_angle / passages.by_axis) * EARTH_RATE / ARCSEC)


def _at_elongation(search: Search) -> Passages:
    """Where no star turns back high enough, as at the equator: low ones whose azimuth nearly stands still."""
    hour_angle = arccos(math.tan(search.latitude) / np.tan(search.dec))
    stars = np.flatnonzero(hour_angle < math.pi / 2)
    passages = _on_both_sides(search, stars, hour_angle[stars])
    if len(passages):
        return passages
    low = _on_both_sides(search, np.arange(len(search.rows)), hour_angle_at(search.latitude, search.dec, search.z_max))
    return low.take((clock_cost_arcsec(low) <= _NEARLY_STILL_ARCSEC) & (abs(low.z - search.z_max) < 1e-6))


def _on_both_sides(search: Search, stars: np.ndarray, hour_angle: Floats) -> Passages:
    return search.at_hour_angles(Way.HORIZONTAL_CIRCLE, np.tile(stars, 2), np.concatenate([hour_angle, -hour_angle]))


def find(search: Search) -> Candidates:
    if search.options.target == "elongation":
        return Candidates.singles(_at_elongation(search))
    row = SUN_ROW if search.options.target == "sun" else pole_star_row(search.latitude)
    times = np.arange(math.ceil(search.start_s / _STEP_S) * _STEP_S, search.end_s, _STEP_S)
    return Candidates.singles(search.of_body(Way.HORIZONTAL_CIRCLE, row, times))


def explain(search: Search, body: Passages) -> Reason:
    cost, side = float(clock_cost_arcsec(body)[0]), "east" if body.azimuth[0] < math.pi else "west"
    altitude = f"{90 - body.z[0] / DEGREE:.0f}°"
    if search.options.target == "sun":
        text = f"The Sun is only {altitude} high, so tilt counts little; a second of clock error costs {cost:.1f}″."
        return Reason(f"{text} Never look without a solar filter.", ("Sun",))
    if search.options.target == "elongation" and cost < 0.01:
        text = f"At its {side}ern elongation, {altitude} high, it moves along its vertical: the clock hardly matters."
        return Reason(text, (f"{side}ern elongation",))
    text = f"Its azimuth changes slowly: a second of clock error costs {cost:.2f}″."
    return Reason(text, ("pole star" if search.options.target == "pole-star" else side,))


def rule(options: Options) -> Rule:
    by_day = options.target == "sun"
    needs = {"sun": "the Sun at a low altitude", "pole-star": "the pole star"}.get(
        options.target, "a star at elongation"
    )
    zenith_deg = SUN_ZENITH_DEG if by_day else (5.0, 80.0) if options.target == "pole-star" else (10.0, 70.0)
    return Rule(("azimuth",), None, find, explain, needs, "total-station", zenith_deg, ("target",), by_day)
