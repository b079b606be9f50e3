"""Parsers for the kinds of value in a field book. Each takes the raw value and raises InputError."""

import math
import re
from collections.abc import Callable
from typing import Any

from starpair.errors import InputError
from starpair.sky.names import plain
from starpair.units.angles import angle_within, parse_angle
from starpair.units.constants import ARCSEC, DEGREE, TURN
from starpair.units.cyclic import wrap
from starpair.units.numbers import parse_number, quote, tidy, within
from starpair.units.times import ClockReading, parse_reading

Parser = Callable[[Any], Any]


def word_key(text: str) -> str:
    """A word with case, accents, blanks and hyphens left out of account."""
    return plain(text).casefold().replace(" ", "")


def is_blank(value: Any) -> bool:
    """An empty cell, or the dash that marks one on paper."""
    return isinstance(value, str) and value.strip() in ("", "-", "–", "—")


def suggestion(word: str, known: Any) -> str | None:
    import difflib

    return next(iter(difflib.get_close_matches(word.lower(), list(known), n=1, cutoff=0.6)), None)


def text(value: Any) -> str:
    if isinstance(value, dict | list):
        raise InputError("must be a text in quotes")
    return str(value)


def flag(value: Any) -> bool:
    words = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
    if (word := str(value).strip().lower()) not in words:
        raise InputError(f"{quote(value)} is neither true nor false")
    return words[word]


def number(low: float, high: float) -> Parser:
    return lambda value: within(parse_number(value), low, high, value)


def small_angle(unit: float, limit_arcsec: float = 36000, lowest_arcsec: float | None = None) -> Parser:
    """A number of `unit`s, or a text with marks such as `-0.4′`."""

    def parse(value: Any) -> float:
        marked = isinstance(value, str) and re.search(r"[°'\"ms]", tidy(value))
        angle = parse_angle(value) if marked else parse_number(value) * unit
        within(angle / ARCSEC, -limit_arcsec if lowest_arcsec is None else lowest_arcsec, limit_arcsec, value, "″")
        return angle

    return parse


def choice(*words: str, **other_spellings: str) -> Parser:
    # Without their hyphens, I-II and II-I would be one word.
    key = word_key if len(set(map(word_key, words))) == len(words) else lambda text: plain(text).casefold()
    known = {key(word): word for word in words} | other_spellings

    def parse(value: Any) -> str:
        text = str(value).replace("–", "-")
        if (word := known.get(key(text), other_spellings.get(word_key(text)))) is None:
            raise InputError(f"{quote(value)} is not one of {', '.join(words)}")
        return word

    return parse


def direction(value: Any) -> float:
    return angle_within(value, -360, 360) % TURN


def right_ascension(value: Any) -> float:
    return angle_within(value, 0, 360, unit="hour")


def circle_reading(value: Any, unit: str = "deg") -> float:
    """A reading of the horizontal circle; of two microscopes, their mean on the first one's scale."""
    if not isinstance(value, list):
        return angle_within(value, -360, 360, unit) % TURN
    if not 1 <= len(value) <= 2:
        raise InputError(f"{quote(value)} is neither one reading nor a pair of microscopes")
    first = angle_within(value[0], -360, 360, unit)
    if len(value) == 1 or is_blank(value[1]):
        return first % TURN
    excess = wrap(angle_within(value[1], -360, 360, unit) - first - math.pi)
    if abs(excess) > 0.25 * DEGREE:
        raise InputError(f"the microscopes {quote(value[0])} and {quote(value[1])} are not 180° apart")
    return (first + excess / 2) % TURN


def altitude_reading(value: Any, _circle_unit: str = "deg") -> float:
    """A sextant may serve beside a circle in gon, so bare numbers are always degrees."""
    return vertical_reading(value, "deg")


def vertical_reading(value: Any, unit: str = "deg") -> float:
    return angle_within(value, -90, 360, unit)


def bubble(value: Any) -> tuple[float, float]:
    if not isinstance(value, list) or len(value) != 2:
        raise InputError(f"{quote(value)} is not a pair of bubble ends, like [12.0, 35.1]")
    if any(map(is_blank, value)):
        raise InputError("needs both ends of the bubble")
    first, second = (within(parse_number(end), -1000, 1000, end) for end in value)
    if first == second:
        raise InputError(f"{quote(value)} has both ends of the bubble at one place, so the scale's sense is unknown")
    return first, second


def comparison(value: Any) -> tuple[ClockReading, ClockReading]:
    if not isinstance(value, dict) or not {"reading", "true"} <= value.keys():
        raise InputError('a comparison is written {reading = "21 00 01.3", true = "21 00 00"}')
    if is_blank(value["reading"]) or is_blank(value["true"]):
        raise InputError("needs both the clock's reading and the true time")
    return parse_reading(value["reading"]), parse_reading(value["true"])


def exclusion(value: Any) -> bool | frozenset[int]:
    """All or nothing, or the numbers of single readings."""
    if isinstance(value, int) and not isinstance(value, bool):
        value = [value] if value else False
    if not isinstance(value, list):
        return flag(value)
    numbers = [parse_number(each) for each in value]
    if not all(each >= 1 and each == int(each) for each in numbers):
        raise InputError(f"{quote(value)} is not a list of readings' numbers, counted from 1")
    return frozenset(map(int, numbers))
