"""Pressure and temperature, in the units that barometers and thermometers show."""

import re

from starpair.errors import InputError
from starpair.units.numbers import parse_number, quote, tidy, within

HPA_PER = {"hpa": 1.0, "mbar": 1.0, "mb": 1.0, "kpa": 10.0, "mmhg": 1.33322387, "torr": 1.33322368, "inhg": 33.8638867}


def _split(value: object, default_unit: str) -> tuple[float, str]:
    match = re.fullmatch(r"(.*[0-9.,]) ?°? ?([A-Za-z][A-Za-z ]*)", tidy(value)) if isinstance(value, str) else None
    if match is None:
        return parse_number(value), default_unit
    return parse_number(match[1]), match[2].lower().replace(" ", "")


def parse_pressure_hpa(value: object, unit: str = "hpa") -> float:
    """A pressure in hPa from `985`, `760 mmHg` or `29.92 inHg`. Zero switches refraction off."""
    number, unit = _split(value, unit)
    if unit not in HPA_PER:
        raise InputError(f"{quote(value)} is not a pressure; its unit may be hPa, mbar, kPa, mmHg or inHg")
    if unit == "hpa" and 15 <= number <= 33:
        raise InputError(f"{quote(value)} hPa is no pressure on Earth; if it is in inches, write “{number:g} inHg”")
    return number and within(number * HPA_PER[unit], 250, 1150, value, " hPa")


def parse_temperature_c(value: object, unit: str = "c") -> float:
    """A temperature in °C from `6`, `61 °F` or `280 K`."""
    number, unit = _split(value, unit)
    celsius = {"c": number, "f": (number - 32) / 1.8, "k": number - 273.15}.get(unit)
    if celsius is None:
        raise InputError(f"{quote(value)} is not a temperature; its unit may be °C, °F or K")
    if unit == "c" and 60 < number <= 140:
        raise InputError(f"{quote(value)} °C is too hot for air; if it is in Fahrenheit, write “{number:g} °F”")
    return within(celsius, -90, 60, value, " °C")
