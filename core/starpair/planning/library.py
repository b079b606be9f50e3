"""The planner and the simulator as the library offers them."""

import datetime as dt
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from starpair.book.values import suggestion
from starpair.errors import GeometryError, InputError
from starpair.planning.planner import make_plan
from starpair.planning.programme import Plan
from starpair.planning.saved import find_equipment
from starpair.planning.tables import named, request_from_table, zone_text
from starpair.search.constraints import Constraints
from starpair.search.request import Options
from starpair.search.settings import settings_of, to_table
from starpair.units.numbers import quote

if TYPE_CHECKING:
    from starpair.planning.simulator import SimulatedNight

_UNITS = {"latitude": "deg", "longitude": "deg", "deg": "deg", "min": "min", "m": "m"}


def plan(
    method: str,
    latitude: Any,
    longitude: Any,
    date: Any,
    *,
    start: Any = None,
    end: Any = None,
    zone: Any = "UTC",
    height_m: Any = 0,
    instrument: str | Mapping[str, Any] | None = None,
    **choices: Any,
) -> Plan:
    """The programme with the smallest predicted error for the night that begins on `date`.

    Angles are texts (`"47 32 27 N"`), degrees or astropy Angles; east is positive. `start` and `end` are times of day
    in `zone` (`"21:30"`), datetimes or astropy Times, and default to dusk and dawn. `instrument` names a preset or
    a saved instrument, or is a mapping with the keys of one. `choices` are the method's options and the constraints,
    such as `magnitude=6.5` or `horizon="270-90:90"`. The result has `to_json()`, `to_table()` and `to_csv()`.

    Raises InputError for a value that cannot be used, and GeometryError, with the reason, when nothing fits.
    """
    kinds = {"options": settings_of(Options), "constraints": settings_of(Constraints)}
    known = [name for names in kinds.values() for name in names]
    if unknown := next((name for name in choices if name not in known), None):
        near = suggestion(unknown, known)
        raise InputError(
            f"{quote(unknown)} is not an option or a constraint" + (f"; did you mean {near}?" if near else "")
        )
    site = {"latitude": latitude, "longitude": longitude, "height_m": height_m}
    hours = {"start": start, "end": end}
    table = {
        "method": method,
        "site": {name: _plain(name, value) for name, value in site.items()},
        "date": _plain("date", date),
        "zone": zone_text(zone) if isinstance(zone, dt.tzinfo) else zone,
        **{name: _plain(name, value) for name, value in hours.items() if value is not None},
        **{
            kind: {name: _plain(name, choices[name]) for name in names if name in choices}
            for kind, names in kinds.items()
        },
    }
    if instrument is not None:
        table["equipment"] = (
            to_table(named("instrument", find_equipment, instrument)) if isinstance(instrument, str) else instrument
        )
    result = make_plan(request_from_table(table))
    if result.problem:
        raise GeometryError(result.problem)
    return result


def simulate(
    plan: Plan, seed: int, *, noise: float = 1.0, instrument_errors: bool = False, slips: int = 0
) -> "SimulatedNight":
    """A plan observed on paper. The same seed gives the same night.

    `noise` multiplies the instrument's error model, and 0 gives exact readings. `slips` is the number of sets that get
    a slip of the pen. The result has the field book as `document`, the true values as `truth`, `save(path)` for the
    book and its answer key, `to_json()` and `to_table()`.
    """
    from starpair.planning.simulator import simulate_plan

    if not isinstance(plan, Plan):
        raise InputError(f"{quote(plan)} is not a plan; make one with starpair.plan")
    return simulate_plan(plan, seed, noise, instrument_errors, slips)


def _plain(name: str, value: Any) -> Any:
    """An astropy Time as a datetime, and a Quantity as a number in the unit that the name says."""
    if getattr(value, "shape", ()) != ():
        raise InputError(f"{name}: must be a single value, not an array")
    if hasattr(value, "to_datetime"):
        return value.utc.to_datetime(dt.UTC, leap_second_strict="silent")
    if hasattr(value, "to_value"):
        unit = _UNITS.get(name.rpartition("_")[2], "mag")
        try:
            return float(value.to_value(unit))
        except (ValueError, TypeError):
            raise InputError(f"{name}: {quote(value)} cannot be given in {unit}") from None
    return value.item() if hasattr(value, "item") else value
