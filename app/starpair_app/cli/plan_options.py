"""The flags that `plan` and `simulate` share, and the request that they make."""

import argparse
import datetime as dt
from dataclasses import replace
from pathlib import Path
from typing import Any

from starpair.book.keys import SITE
from starpair.errors import InputError
from starpair.methods import METHODS, find_method
from starpair.planning.planner import rule_of
from starpair.planning.saved import SavedSite, find_equipment, find_site
from starpair.planning.tables import named, parse_hour
from starpair.search.constraints import Constraints
from starpair.search.night import date_of_night
from starpair.search.request import Options, PlanRequest
from starpair.search.settings import settings_of
from starpair.sky.horizon import Site
from starpair.units.times import parse_date, parse_zone

_PLACEHOLDERS = {"magnitude": "V", "horizon": "A-A:H,…", "without": "STAR,…"}


def flag_of(name: str) -> str:
    """`--longest-gap` for `longest_gap_min`."""
    return "--" + name.removesuffix("_deg" if name.endswith("_deg") else "_min").replace("_", "-")


def add_plan_options(parser: argparse.ArgumentParser) -> None:
    night = parser.add_argument_group("method, site and hours")
    night.add_argument("--method", metavar="M", help=", ".join(METHODS))
    night.add_argument("--latitude", metavar="A", help="north positive: 47.54 or '47 32 27 N'")
    night.add_argument("--longitude", metavar="A", help="east positive: 7.58 or '7 35 00 E'")
    night.add_argument("--height", metavar="METRES", help="above the sea, for the refraction (default 0)")
    night.add_argument("--site", metavar="NAME", help="a saved site, with its zone and horizon")
    night.add_argument("--date", metavar="D", help="on which the night begins, as 2026-08-18 (default: tonight)")
    night.add_argument("--from", dest="start", metavar="HH:MM", help="in UTC, or in --zone (default: dusk)")
    night.add_argument("--to", dest="end", metavar="HH:MM", help="in UTC, or in --zone (default: dawn)")
    night.add_argument("--zone", metavar="ZONE", help="of the hours and the clock: +01:00 or Europe/Zurich")
    instruments = "transit, universal, total-station, sextant or a saved one (default: the method's usual one)"
    night.add_argument("--instrument", metavar="NAME", help=instruments)
    for title, kind in (("constraints", Constraints), ("the methods' options", Options)):
        group, defaults = parser.add_argument_group(title), kind()
        for name, setting in settings_of(kind).items():
            if setting.kind == "flag":
                group.add_argument(flag_of(name), dest=name, action="store_const", const=True, help=setting.help)
                continue
            unit = name.rpartition("_")[2].upper() if name.endswith(("_deg", "_min")) else "N"
            placeholder = _PLACEHOLDERS.get(name) or "|".join(setting.choices) or unit
            default = setting.text(getattr(defaults, name))
            group.add_argument(
                flag_of(name),
                dest=name,
                metavar=placeholder,
                help=setting.help + f" (default {default})" * bool(default),
            )


def _given(arguments: argparse.Namespace, kind: type) -> dict[str, Any]:
    return {
        name: named(flag_of(name), setting.parse, value)
        for name, setting in settings_of(kind).items()
        if (value := getattr(arguments, name)) is not None
    }


def _site_of(arguments: argparse.Namespace) -> SavedSite:
    saved = None if arguments.site is None else named("--site", find_site, arguments.site)
    values = []
    for flag, key in (("latitude", "latitude"), ("longitude", "longitude"), ("height", "height_m")):
        if (text := getattr(arguments, flag)) is None and (saved or flag == "height"):
            values.append(getattr(saved.site, key) if saved else 0.0)
        else:
            values.append(named(f"--{flag}", SITE[key].parse, text))
    station = replace(saved, site=Site(*values)) if saved else SavedSite("", Site(*values))
    return station if arguments.zone is None else replace(station, zone=named("--zone", parse_zone, arguments.zone))


def request_of(arguments: argparse.Namespace, *, any_method: bool = False) -> PlanRequest:
    """With `any_method`, the flags need not name one, and may give the options of all."""
    if arguments.method is None and not any_method:
        raise InputError(f"--method: is missing; the methods are {', '.join(METHODS)}")
    method = named("--method", find_method, arguments.method or next(iter(METHODS))).name
    station, options, now = _site_of(arguments), _given(arguments, Options), dt.datetime.now(dt.UTC)
    rule = rule_of(method, Options(**options))
    if not any_method and (foreign := next((name for name in options if name not in rule.options), None)):
        raise InputError(f"{flag_of(foreign)}: is not an option of the method {method}")
    request = PlanRequest(
        method,
        station.site,
        now.date() if arguments.date is None else named("--date", parse_date, arguments.date),
        named("--from", parse_hour, arguments.start or ""),
        named("--to", parse_hour, arguments.end or ""),
        station.zone,
        station.name,
        None if arguments.instrument is None else named("--instrument", find_equipment, arguments.instrument),
        Options(**options),
        replace(Constraints(horizon=station.horizon), **_given(arguments, Constraints)),
    )
    if arguments.date is None:  # from six in the morning on, "tonight" is the night to come
        return replace(
            request, date=date_of_night(request, now + dt.timedelta(hours=6 * (not rule.by_day)), rule.by_day)
        )
    return request


def refuse_to_overwrite_readings(path: Path) -> None:
    """A planned or simulated book may be written over; one with readings from the sky may not."""
    from starpair.book.document import read_document

    try:
        document = read_document(path) if path.is_file() else None
    except InputError:
        raise InputError(f"{path}: exists and is not a planned or simulated field book; choose another name") from None
    if document is None or document.get(("practice",)) is True:
        return
    sights = [sight for index in range(len(document.tables("set"))) for sight in document.tables("set", index, "sight")]
    if any(
        isinstance(sight, dict) and sight.keys() & {"times", "circle", "altitudes", "zenith_distances"}
        for sight in sights
    ):
        raise InputError(f"{path}: is a field book with readings, which would be lost; choose another name")
