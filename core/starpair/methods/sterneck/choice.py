"""Sterneck's pairs: a northern and a southern culmination at about one zenith distance."""

import math

import numpy as np

from starpair.search.candidates import Candidates
from starpair.search.culminations import matched_culminations, sides, south_minus_north
from starpair.search.passages import Passages, Way
from starpair.search.request import Options
from starpair.search.rule import Reason, Rule
from starpair.search.stars import Search
from starpair.units.constants import ARCSEC, DEGREE, Floats

_GREATEST_DIFFERENCE = 10 * DEGREE
_REFRACTION_ERROR = 0.6 * ARCSEC  # at 45°: a hundredth of it, or 3 °C


def find(search: Search) -> Candidates:
    return matched_culminations(
        search, Way.VERTICAL_CIRCLE, _GREATEST_DIFFERENCE if search.by_hand is None else math.pi
    )


def explain(_: Search, pair: Passages) -> Reason:
    text = (
        f"They culminate on opposite sides of the zenith, at distances {abs(south_minus_north(pair)) / DEGREE:.1f}° "
        "apart: the index error cancels, and so does most of any error in the refraction."
    )
    return Reason(text, sides(pair), vertical=0.0)


def _scale_error(passages: Passages) -> Floats:
    return np.tan(passages.z) * _REFRACTION_ERROR


def rule(_: Options) -> Rule:
    needs = "a northern and a southern culmination at about one zenith distance"
    return Rule(("latitude",), "height", find, explain, needs, "total-station", (5, 45), scale_error=_scale_error)
