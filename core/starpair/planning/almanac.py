"""The pole star and the Sun through a day, as tables of settings."""

import datetime as dt
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from starpair.errors import GeometryError
from starpair.methods.azimuth.choice import SUN_ZENITH_DEG
from starpair.planning.programme import iso_text
from starpair.search.night import Night
from starpair.search.request import PlanRequest
from starpair.search.stars import SIDEREAL_DAY_S, body_of, pole_star_row
from starpair.search.sun import limb_passage_s, transit_ut1_s
from starpair.sky.bodies import SUN, Body
from starpair.sky.horizon import azimuth, zenith_distance
from starpair.sky.places import right_ascension_declination
from starpair.units.constants import ARCSEC, DAY_S, DEGREE, EARTH_RATE
from starpair.units.cyclic import wrap
from starpair.units.formatting import format_time
from starpair.units.numbers import within


@dataclass(frozen=True)
class Position:
    """A body's centre at one moment. `clock_cost_arcsec` is what a second of error in the time does to its azimuth."""

    label: str
    ut1_s: float
    utc: dt.datetime
    clock: dt.datetime
    sidereal_s: float
    azimuth_deg: float
    zenith_distance_deg: float
    setting_deg: float
    clock_cost_arcsec: float
    sun_altitude_deg: float

    def to_json(self) -> dict[str, Any]:
        angles = "azimuth_deg", "zenith_distance_deg", "setting_deg", "clock_cost_arcsec", "sun_altitude_deg"
        return {
            "label": self.label,
            "utc": iso_text(self.utc),
            "clock": iso_text(self.clock, zoned=True),
            "sidereal": format_time(self.sidereal_s, 1, ":"),
            **{name: round(getattr(self, name), 6) for name in angles},
        }


@dataclass(frozen=True)
class PoleStarTable:
    """`rows` run for 24 hours from noon and include the `elongations`, of which there are none next to the pole."""

    name: str
    rows: tuple[Position, ...]
    elongations: tuple[Position, ...]

    def to_json(self) -> dict[str, Any]:
        lists = {name: [each.to_json() for each in getattr(self, name)] for name in ("elongations", "rows")}
        return {"body": self.name, **lists}


@dataclass(frozen=True)
class SunTable:
    """`limb_passage_s` is the time from a limb's transit to the centre's; `good_hours` are those for an azimuth."""

    transit: Position
    limb_passage_s: float
    rows: tuple[Position, ...]
    good_hours: tuple[tuple[float, float], ...]
    night: Night

    def to_json(self) -> dict[str, Any]:
        return {
            "body": "Sun",
            "transit": self.transit.to_json(),
            "limb_passage_s": round(self.limb_passage_s, 3),
            "good_hours_utc": [[iso_text(self.night.utc(each)) for each in hours] for hours in self.good_hours],
            "rows": [each.to_json() for each in self.rows],
        }


def _positions(night: Night, body: Body, times_ut1_s: Sequence[float], labels: Sequence[str] = ()) -> list[Position]:
    if not len(times_ut1_s):
        return []
    times = np.array(times_ut1_s)
    before, here, after = (night.sky.directions(body, times + each) for each in (-0.5, 0.0, 0.5))
    z = zenith_distance(here)
    columns = azimuth(here) / DEGREE, z / DEGREE, night.weather.observed(z) / DEGREE
    more = abs(wrap(azimuth(after) - azimuth(before))) / ARCSEC, night.sun_altitude_deg(times)
    return [
        Position(label, ut1_s, night.utc(ut1_s), night.clock(ut1_s), night.sidereal_s(ut1_s), *angles)
        for label, (ut1_s, *angles) in zip(
            labels or [""] * len(times), np.column_stack([times, *columns, *more]).tolist(), strict=True
        )
    ]


def _round_times(night: Night, step_min: float) -> list[float]:
    """Through the hours asked for, at whole steps of the zone's clock."""
    step = dt.timedelta(minutes=within(step_min, 1, 720, step_min, " minutes"))
    first, last = (night.clock(each) for each in night.asked)
    midnight = first.replace(hour=0, minute=0, second=0, microsecond=0)
    start = (midnight + step * math.ceil((first - midnight) / step - 1e-3)).astimezone(dt.UTC)
    return [
        night.sky.earth.ut1_of(start + step * number) for number in range(math.floor((last - start) / step + 1e-3) + 1)
    ]


def pole_star_table(request: PlanRequest, step_min: float = 20) -> PoleStarTable:
    """Polaris, or σ Octantis in the south, by night and by day. It turns back where cos t = tan φ / tan δ."""
    night, latitude = Night(replace(request, start=None, end=None)), request.site.latitude
    body, start_s = body_of(pole_star_row(latitude)), night.origin_ut1_s
    ra, dec = right_ascension_declination(body, start_s + DAY_S / 2)
    elongations: list[Position] = []
    if abs(latitude) < abs(dec):
        culmination_s = start_s + float(wrap(ra - night.sidereal(np.array(start_s)))) / EARTH_RATE
        apart_s = math.acos(math.tan(latitude) / math.tan(dec)) / EARTH_RATE
        times = [start_s + (culmination_s + side * apart_s - start_s) % SIDEREAL_DAY_S for side in (-1, 1)]
        elongations = _positions(night, body, times, ("eastern elongation", "western elongation"))
    rows = sorted([*_positions(night, body, _round_times(night, step_min)), *elongations], key=lambda row: row.ut1_s)
    if all(row.zenith_distance_deg > 90 for row in rows):
        raise GeometryError(f"{body.name} does not rise at this site")
    return PoleStarTable(body.name, tuple(rows), tuple(row for row in rows if row.label))


def sun_table(request: PlanRequest, step_min: float = 20) -> SunTable:
    """The Sun's day. `rows` are empty in the polar night."""
    night = Night(replace(request, start=None, end=None), by_day=True)
    (transit,) = _positions(night, SUN, [transit_ut1_s(night)], ["transit"])
    rows = sorted([*_positions(night, SUN, _round_times(night, step_min)), transit], key=lambda row: row.ut1_s)
    z_deg, (nearest, farthest) = 90 - night.sun_altitudes_deg, SUN_ZENITH_DEG
    good_hours = night.stretches(np.minimum(z_deg - nearest, farthest - z_deg), *night.asked)
    risen = tuple(row for row in rows if row.zenith_distance_deg < 90)
    return SunTable(transit, limb_passage_s(night.sky, transit.ut1_s), risen, tuple(good_hours), night)
