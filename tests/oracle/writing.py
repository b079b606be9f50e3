"""Angles, times and books as text."""

import datetime as dt
import json
import math


def sexagesimal(value, places):
    """Degrees or hours as `-12 03 04.500`, rounded once."""
    whole, fraction = divmod(round(abs(value) * 3600 * 10**places), 10**places)
    return f"{'-' if value < 0 else ''}{whole // 3600:02} {whole // 60 % 60:02} {whole % 60:02}.{fraction:0{places}}"


def circle_reading(radians, circle_unit="deg"):
    degrees = round(math.degrees(radians) * 36e6) % (360 * 36_000_000) / 36e6
    return round(degrees / 0.9, 8) if circle_unit == "gon" else sexagesimal(degrees, 4)


def _value(value):
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {_value(item)}" for key, item in value.items()) + "}"
    if isinstance(value, dt.date):
        return value.isoformat()
    return json.dumps(round(float(value), 9) if isinstance(value, float) else value, ensure_ascii=False)


def to_toml(table, path=""):
    """A book given as nested dictionaries, as TOML."""
    plain, nested = [], []
    for key, value in table.items():
        if isinstance(value, dict):
            nested.append(f"\n[{path}{key}]\n{to_toml(value, f'{path}{key}.')}")
        elif key in ("set", "sight"):
            nested += [f"\n[[{path}{key}]]\n{to_toml(item, f'{path}{key}.')}" for item in value]
        else:
            plain.append(f"{key} = {_value(value)}\n")
    return "".join(plain + nested)
