"""Angles and times as text. Each is rounded once, as an integer, before it is split, so 60″ cannot appear."""

import datetime as dt
import math

from starpair.units.constants import ARCSEC, DAY_S, GON, TIME_SECOND

MINUS = "−"


def _fields(seconds: float, places: int, period: int | None = None) -> tuple[bool, int, int, str]:
    """Whether `seconds` is negative, and its units, minutes and seconds."""
    scale = 10**places
    ticks = round(seconds * scale)
    if period is not None:
        ticks %= period * scale
    whole, fraction = divmod(abs(ticks), scale)
    decimals = f".{fraction:0{places}d}" if places else ""
    return ticks < 0, whole // 3600, whole // 60 % 60, f"{whole % 60:02d}{decimals}"


def format_angle(angle: float, places: int = 2, *, sides: str = "", plain: bool = False) -> str:
    """`47°32′25.35″`, or `47 32 25.35` if `plain`, as a field book has it. `sides` is `NS` or `EW` for a letter."""
    negative, degrees, minutes, seconds = _fields(angle / ARCSEC, places)
    text = f"{degrees} {minutes:02d} {seconds}" if plain else f"{degrees}°{minutes:02d}′{seconds}″"
    if sides:
        return f"{text} {sides[negative]}"
    return ("-" if plain else MINUS) + text if negative else text


def format_direction(angle: float, places: int = 2, *, plain: bool = False) -> str:
    """An azimuth or a circle reading, from 0° up to but never 360°."""
    _, degrees, minutes, seconds = _fields(angle / ARCSEC, places, 360 * 3600)
    return f"{degrees} {minutes:02d} {seconds}" if plain else f"{degrees}°{minutes:02d}′{seconds}″"


def format_gon(angle: float, places: int = 4) -> str:
    """A circle reading in gon, from 0 up to but never 400."""
    return f"{round(angle / GON * 10**places) % (400 * 10**places) / 10**places:.{places}f} gon"


def format_hours(angle: float, places: int = 2) -> str:
    """An hour angle or a right ascension: `17ʰ32ᵐ21.58ˢ`."""
    negative, hours, minutes, seconds = _fields(angle / TIME_SECOND, places)
    return f"{MINUS if negative else ''}{hours}ʰ{minutes:02d}ᵐ{seconds}ˢ"


def format_time(seconds: float, places: int = 2, separator: str = " ") -> str:
    """A time of day: `18 29 16.44`."""
    _, hours, minutes, second = _fields(seconds, places, int(DAY_S))
    return f"{hours:02d}{separator}{minutes:02d}{separator}{second}"


def format_dated_time(date: dt.date, seconds: float, places: int = 2) -> str:
    """`2026-12-24 21:10:03.25` for `seconds` after 0ʰ of `date`; a time that rounds to 24ʰ goes to the next day."""
    days = math.floor(round(seconds, places) / DAY_S)
    return f"{date + dt.timedelta(days=days)} {format_time(round(seconds, places), places, ':')}"


def format_signed(number: float, places: int = 2, unit: str = "") -> str:
    """`+0.82″` or `−88.42 s`; what rounds to zero is positive."""
    return f"{round(number, places) + 0.0:+.{places}f}{unit}".replace("-", MINUS)
