"""Horrebow-Talcott pairs: two culminations whose zenith distances differ by no more than the micrometer measures."""

from starpair.search.candidates import Candidates
from starpair.search.culminations import matched_culminations, sides, south_minus_north
from starpair.search.passages import Passages, Way
from starpair.search.request import Options
from starpair.search.rule import Reason, Rule
from starpair.search.stars import Search
from starpair.units.constants import ARCMIN, Floats
from starpair.units.formatting import format_signed

_TURN_KNOWN_TO = 0.002  # of itself; this is what makes the schedule balance the night's differences


def find(search: Search) -> Candidates:
    return matched_culminations(search, Way.MICROMETER, search.equipment.micrometer_range_arcmin * ARCMIN)


def explain(search: Search, pair: Passages) -> Reason:
    text = (
        f"South minus north, the zenith distances differ by {format_signed(south_minus_north(pair) / ARCMIN, 1, '′')}, "
        f"within the micrometer's {search.equipment.micrometer_range_arcmin:g}′; the night's differences are balanced "
        "so that an error in the value of a turn cancels."
    )
    return Reason(text, sides(pair), almucantar=float(pair.z.mean()), vertical=0.0)


def _scale_error(passages: Passages) -> Floats:
    return passages.z * _TURN_KNOWN_TO


def rule(_: Options) -> Rule:
    needs = "a northern and a southern culmination whose zenith distances differ by no more than the micrometer's range"
    return Rule(("latitude",), "height", find, explain, needs, "universal", (1, 30), scale_error=_scale_error)
