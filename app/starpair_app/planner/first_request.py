"""What the form holds when the tab opens: the last request, or a guess from the computer's time zone."""

import datetime as dt
import json
import re
from dataclasses import replace
from importlib import resources

from PySide6.QtCore import QSettings, QTimeZone

from starpair.errors import StarpairError
from starpair.planning.tables import request_from_table, request_table
from starpair.search.request import PlanRequest
from starpair.sky.horizon import Site
from starpair.units.angles import parse_angle
from starpair.units.times import parse_zone

_KEY = "planner/request"
_FALLBACK_ZONE = "Europe/Zurich"
_STILL_LAST_NIGHT = dt.timedelta(hours=5)
_COORDINATES = re.compile(r"([+-]\d\d)(\d\d)(\d\d)?([+-]\d\d\d)(\d\d)(\d\d)?")


def tonight(zone: dt.tzinfo) -> dt.date:
    """The date on which the present or the coming night begins."""
    return (dt.datetime.now(zone) - _STILL_LAST_NIGHT).date()


def guessed_request(zone_name: str) -> PlanRequest:
    """Pewzow pairs tonight in the city that the time zone is named after."""
    table = (resources.files("tzdata") / "zoneinfo" / "zone.tab").read_text(encoding="utf-8")
    cities = {row[2]: row[1] for line in table.splitlines() if len(row := line.split("\t")) > 2}
    name = zone_name if _COORDINATES.fullmatch(cities.get(zone_name, "")) else _FALLBACK_ZONE
    match = _COORDINATES.fullmatch(cities[name])
    assert match is not None
    fields = match.groups("00")
    site, zone = Site(parse_angle(" ".join(fields[:3])), parse_angle(" ".join(fields[3:]))), parse_zone(name)
    return PlanRequest("pewzow", site, tonight(zone), zone=zone, site_name=name.rpartition("/")[2].replace("_", " "))


def first_request(settings: QSettings) -> tuple[PlanRequest, bool]:
    """The request, moved to tonight, and whether its site is only a guess."""
    try:
        request = request_from_table(json.loads(str(settings.value(_KEY))))
    except (StarpairError, ValueError, TypeError, KeyError, AttributeError):  # none yet, or damaged
        return guessed_request(bytes(QTimeZone.systemTimeZoneId().data()).decode("ascii", "replace")), True
    return replace(request, date=tonight(request.zone), weather=None), False


def remember(settings: QSettings, request: PlanRequest) -> None:
    settings.setValue(_KEY, json.dumps(request_table(request)))
