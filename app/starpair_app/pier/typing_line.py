"""Space marks a time, and it also parts degrees from minutes. This decides which a press is."""

import re
from typing import Literal

from starpair.observing.questions import Kind

_PAUSE_S = 10.0
_AWAITS_A_FIELD = re.compile(r"[+-]?\d+( \d+)? ?|")

Meaning = Literal["mark", "blank", "enter", "enter and mark"]


def meaning_of_space(kind: Kind, typed: str, pause_s: float, star_is_due: bool) -> Meaning:
    """`typed` is what stands in the line, and `pause_s` how long ago its last key was."""
    if not typed or star_is_due:
        return "mark"
    if kind == "angle":
        return "blank" if _AWAITS_A_FIELD.fullmatch(typed.rpartition("/")[2].lstrip()) else "enter and mark"
    if kind == "number":
        return "enter and mark"
    if pause_s > _PAUSE_S:
        return "mark"
    return "enter" if kind == "ends" else "blank"
