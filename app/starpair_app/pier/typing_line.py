"""Space marks a time, and it also parts degrees from minutes. This decides which a press is."""

import re
from typing import Literal

from starpair.observing.questions import Kind

_PAUSE_S, _STILL_TYPING_S = 10.0, 1.5
_AWAITS_A_FIELD = re.compile(r"[+-]?\d+( \d+)? ?|")

Meaning = Literal["mark", "blank", "enter", "enter and mark"]


def meaning_of_space(kind: Kind, typed: str, pause_s: float, star_is_due: bool) -> Meaning:
    """`typed` is what stands in the line, and `pause_s` how long ago its last key was."""
    if typed and kind == "ends" and pause_s < _STILL_TYPING_S:  # the level is read in the middle of a passage
        return "enter"
    if not typed or star_is_due:
        return "mark"
    if kind == "angle":
        return "blank" if _AWAITS_A_FIELD.fullmatch(typed.rpartition("/")[2].lstrip()) else "enter and mark"
    if kind == "number":
        return "enter and mark"
    if pause_s > _PAUSE_S:
        return "mark"
    return "enter" if kind == "ends" else "blank"
