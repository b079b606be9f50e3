"""The Sun's transit: one entry a day."""

import math

import numpy as np

from starpair.search.candidates import Candidates
from starpair.search.passages import SUN_ROW, Passages, Way
from starpair.search.request import Options
from starpair.search.rule import Reason, Rule
from starpair.search.stars import Search
from starpair.search.sun import limb_passage_s, transit_ut1_s
from starpair.units.constants import DEGREE


def find(search: Search) -> Candidates:
    return Candidates.singles(search.of_body(Way.LIMBS, SUN_ROW, np.array([transit_ut1_s(search.night)])))


def explain(search: Search, transit: Passages) -> Reason:
    text = (
        f"The Sun crosses the meridian at an altitude of {90 - transit.z[0] / DEGREE:.1f}°; each limb passes "
        f"{limb_passage_s(search.night.sky, float(transit.ut1_s[0])):.1f} s from the centre. "
        "Never look without a solar filter."
    )
    return Reason(text, ("Sun",), vertical=math.pi)


def rule(_: Options) -> Rule:
    return Rule(("longitude",), None, find, explain, "the Sun in the meridian", "transit", (0, 85), by_day=True)
