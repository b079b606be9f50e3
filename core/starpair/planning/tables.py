"""Requests and their parts as plain data, and from whatever people and astropy call an angle or a time."""

import datetime as dt
import re
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from starpair.book.keys import SITE, WEATHER
from starpair.book.values import is_blank, text
from starpair.errors import InputError
from starpair.search.constraints import Constraints
from starpair.search.equipment import Equipment
from starpair.search.request import Options, PlanRequest
from starpair.search.settings import from_table, to_table
from starpair.sky.horizon import Site
from starpair.sky.refraction import Weather
from starpair.units.formatting import format_angle
from starpair.units.numbers import quote
from starpair.units.times import parse_date, parse_reading, parse_zone

_Value = TypeVar("_Value")
_WEATHER_KEYS = ("temperature_c", "pressure_hpa", "humidity_percent")


def named(name: str, parse: Callable[[Any], _Value], value: Any) -> _Value:
    """The parsed value, or an error that says which one it was."""
    try:
        if value is None:
            raise InputError("is missing")
        return parse(value)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def angle_text(angle: float, sides: str) -> str:
    """`47 32 27.25 N`, to 0.0001″ without trailing zeros."""
    return re.sub(r"\.?0* (?=[NSEW]$)", " ", format_angle(angle, 4, sides=sides, plain=True))


def zone_text(zone: dt.tzinfo) -> str:
    """What `parse_zone` reads back."""
    return str(zone).removeprefix("UTC") or "UTC"


def parse_hour(value: Any) -> dt.time | dt.datetime | None:
    """A time of day such as `21:30`, or a moment with its date."""
    if value is None or is_blank(value):
        return None
    if isinstance(value, dt.time | dt.datetime):
        return value
    reading = parse_reading(value)
    zone = None if reading.offset_s is None else dt.timezone(dt.timedelta(seconds=reading.offset_s))
    moment = dt.datetime.combine(reading.date or dt.date(2000, 1, 1), dt.time(), zone)
    moment += dt.timedelta(seconds=reading.seconds)
    return moment if reading.date else moment.time()


def site_table(site: Site, name: str = "") -> dict[str, Any]:
    """The `[site]` of a field book."""
    angles = {"latitude": angle_text(site.latitude, "NS"), "longitude": angle_text(site.longitude, "EW")}
    return {**({"name": name} if name else {}), **angles, "height_m": float(site.height_m)}


def site_from_table(table: Any) -> Site:
    if not isinstance(table, Mapping):
        raise InputError(f"site: {quote(table)} is not a table of keys")
    given = {"height_m": 0, **table}
    return Site(*(named(key, SITE[key].parse, given.get(key)) for key in ("latitude", "longitude", "height_m")))


def weather_table(weather: Weather) -> dict[str, float]:
    return {key: round(getattr(weather, key), 1) for key in _WEATHER_KEYS}


def weather_from_table(table: Mapping[str, Any], height_m: float) -> Weather:
    """What the table lacks is taken from the standard atmosphere."""
    given = {**weather_table(Weather.standard(height_m)), **table}
    return Weather(*(named(key, WEATHER[key].parse, given[key]) for key in _WEATHER_KEYS))


def choices_table(request: PlanRequest) -> dict[str, Any]:
    """What a request says beyond what a field book does."""
    parts = {"options": request.options, "constraints": request.constraints, "equipment": request.equipment}
    hours = {"start": request.start, "end": request.end}
    return {
        "method": request.method,
        **({} if request.only_hips is None else {"listed_stars_only": True}),
        **{name: hour.isoformat(timespec="seconds") for name, hour in hours.items() if hour is not None},
        **{name: to_table(part) for name, part in parts.items() if part is not None},
    }


def request_table(request: PlanRequest) -> dict[str, Any]:
    """Plain data for TOML or JSON, without the pinned and dropped entries."""
    return {
        **choices_table(request),
        "date": request.date.isoformat(),
        "zone": zone_text(request.zone),
        "site": site_table(request.site, request.site_name),
        **({"weather": weather_table(request.weather)} if request.weather else {}),
    }


def request_from_table(table: Mapping[str, Any]) -> PlanRequest:
    def part(name: str, kind: type[_Value]) -> _Value:
        return named(name, lambda each: from_table(kind, each), table.get(name, {}))

    site, weather = site_from_table(table.get("site")), table.get("weather")
    return PlanRequest(
        named("method", text, table.get("method")),
        site,
        named("date", parse_date, table.get("date")),
        named("start", parse_hour, table.get("start", "")),
        named("end", parse_hour, table.get("end", "")),
        named("zone", parse_zone, table.get("zone", "UTC")),
        text(table["site"].get("name", "")),
        part("equipment", Equipment) if "equipment" in table else None,
        part("options", Options),
        part("constraints", Constraints),
        weather_from_table(weather, site.height_m) if isinstance(weather, Mapping) else None,
    )
