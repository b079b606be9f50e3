"""Plain numbers as people write them, and the clean-up that every parser starts with."""

import math
import re

from starpair.errors import InputError

_LONGEST_TEXT = 200
_LOOKALIKES = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("′’‘´`ʹ", "'")
    | dict.fromkeys("″”“ʺ", '"')
    | dict.fromkeys("º˚", "°")
    | {"ʰ": "h", "ᵐ": "m", "ˢ": "s", "ᵍ": "g", "\u200b": None, "\ufeff": None}
)
_NUMBER = re.compile(r"[+-]? ?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?")


def quote(value: object) -> str:
    """The user's text for a message, cut short where it is long."""
    text = str(value)
    return f"“{text if len(text) <= 60 else text[:57] + '…'}”"


def tidy(text: str) -> str:
    """`text` with typographic signs made plain and blanks made single."""
    if len(text) > _LONGEST_TEXT:
        raise InputError(f"{quote(text)} is too long")
    return " ".join(text.translate(_LOOKALIKES).replace("''", '"').split())


def parse_number(value: object) -> float:
    """A finite number, from a number or from text with a decimal point or comma."""
    if isinstance(value, str) and _NUMBER.fullmatch(text := tidy(value)):
        number = float(text.replace(",", ".").replace(" ", ""))
    elif isinstance(value, int | float) and not isinstance(value, bool):
        number = math.inf if abs(value) > 1e300 else float(value)
    else:
        raise InputError(f"{quote(value)} is not a number")
    if not math.isfinite(number):
        raise InputError(f"{quote(value)} is not a finite number")
    return number


def within(number: float, low: float, high: float, written: object, unit: str = "") -> float:
    """`number`, if it is from `low` to `high`; `written` is what the user wrote for it."""
    if not low <= number <= high:
        raise InputError(f"{quote(written)} is out of range: it must be from {low:g}{unit} to {high:g}{unit}")
    return number
