"""A plan as a field book that awaits its readings, and such a book planned again from a moment on."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from starpair.book.document import Document, new_document
from starpair.book.model import ObservationSet, Sight
from starpair.book.parsing import parse_book
from starpair.errors import GeometryError, InputError
from starpair.methods import find_method
from starpair.planning.planner import equipment_of, make_plan, rule_of
from starpair.planning.programme import Entry, Plan, Step
from starpair.planning.tables import choices_table, named, request_from_table, site_table, weather_table, zone_text
from starpair.search.equipment import Equipment
from starpair.search.night import Night, date_of_night
from starpair.search.passages import Way, faces_of
from starpair.search.request import PlanRequest
from starpair.units.constants import ARCSEC
from starpair.units.formatting import format_dated_time

MICROMETER_ZERO = 20.0  # turns at the middle wire, until the observer writes the true value

_AFTER_A_PARTNER = dt.timedelta(minutes=3)


def plan_document(plan: Plan, entries: Sequence[Entry] | None = None) -> Document:
    """A set for each entry, in time order. The `plan` tables hold the settings, and what is needed to plan again."""
    request = plan.request
    entries = sorted(plan.entries if entries is None else entries, key=lambda entry: entry.start_ut1_s)
    if not entries:
        raise GeometryError(plan.problem or "no entry is chosen for the field book")
    zone = zone_text(request.zone)
    return new_document(
        {
            "title": ", ".join(filter(None, [find_method(request.method).title, request.site_name])),
            "date": request.date,
            "site": site_table(request.site, request.site_name),
            "clock": {"keeps": "utc", **({} if zone == "UTC" else {"zone": zone})},
            **({"weather": weather_table(request.weather)} if request.weather else {}),
            "instrument": _instrument_table(plan.equipment, {step.way for step in entries[0].steps}),
            "plan": choices_table(replace(request, equipment=plan.equipment)),
            "set": [_set_table(plan, entry) for entry in entries],
        }
    )


def _instrument_table(equipment: Equipment, ways: set[Way]) -> dict[str, Any]:
    table: dict[str, Any] = {"name": equipment.name, "magnification": equipment.magnification}
    table |= {"compensator": True} if equipment.level_arcsec is None else {"level_arcsec": equipment.level_arcsec}
    if ways & {Way.ALMUCANTAR, Way.LIMBS} or (Way.VERTICAL in ways and not equipment.contacts):
        table["wires_arcsec"] = list(equipment.wires_arcsec)
    else:
        table["pointings"] = equipment.contacts if Way.VERTICAL in ways else equipment.pointings
    if ways & {Way.MICROMETER, Way.POLE_STAR} and equipment.micrometer_arcsec:
        table["micrometer_arcsec"] = equipment.micrometer_arcsec
        if Way.POLE_STAR in ways and faces_of(Way.POLE_STAR, equipment) == 1:
            table["micrometer_zero"] = MICROMETER_ZERO
    model = {"timing": equipment.timing, "a0_s": equipment.a0_s, "b0_s": equipment.b0_s}
    table |= {"circle_unit": equipment.circle_unit, **{key: value for key, value in model.items() if value is not None}}
    return table | {f"{name}_sigma_arcsec": getattr(equipment, f"{name}_arcsec") for name in ("air", "place", "circle")}


def _set_table(plan: Plan, entry: Entry) -> dict[str, Any]:
    doubled = any("altitudes" in step.keys for step in entry.steps)
    sights = [_sight_table(plan, step) for step in entry.steps]
    return {"method": plan.request.method, **({"horizon": "artificial"} if doubled else {}), "sight": sights}


def _sight_table(plan: Plan, step: Step) -> dict[str, Any]:
    table: dict[str, Any] = {"body": step.body.name if step.body else "mark"}
    if step.way not in (Way.ALMUCANTAR, Way.MICROMETER):
        table["face"] = step.face
    if step.limb != "centre":
        table["limb"] = step.limb
    if step.way is Way.VERTICAL and plan.request.options.mercury and "mercury" in rule_of(plan.request.method).options:
        table["mercury"] = True
    if step.way is Way.POLE_STAR and "micrometer" not in step.keys and len(plan.equipment.wires_arcsec) > 1:
        table |= {"offset_arcsec": 0.0, "contacts": 1}  # one time, with the middle wire on the star
    if step.azimuth_deg is None or step.setting_deg is None:
        return table | {"plan": {"readings": step.readings, "keys": list(step.keys)}}
    utc = plan.night.utc(step.ut1_s)
    since_midnight_s = (utc - utc.replace(hour=0, minute=0, second=0, microsecond=0)).total_seconds()
    table["planned"] = format_dated_time(utc.date(), since_midnight_s, 1)
    setting = {"azimuth_deg": round(step.azimuth_deg, 4) % 360, "setting_deg": round(step.setting_deg, 4)}
    return table | {
        "plan": {"readings": step.readings, "lead_s": round(step.lead_s, 1), **setting, "keys": list(step.keys)}
    }


def _has_readings(sight: Sight) -> bool:
    return any((each.count, each.circle, each.vertical, each.micrometer) != (None,) * 4 for each in sight.readings)


def replan_document(document: Document, now: dt.datetime) -> tuple[Document, Plan]:
    """The book with the sets that are still awaited replaced by a new plan from `now` on.

    A set that has any reading stays, and its awaited sights are marked as skipped.
    """
    book = parse_book(document)
    if book.errors:
        raise InputError(str(book.errors[0]))
    contents = [each.content for each in book.sets if each.content]
    awaited = [
        each.content.index
        for each in book.sets
        if each.content and not each.errors and not each.excluded
        if not any(map(_has_readings, each.content.sights)) and not all(sight.skipped for sight in each.content.sights)
    ]
    if not contents:
        raise InputError("the book has no set, so there is no method to plan for")
    earth = contents[0].sky.earth
    # The partner of a star that has been observed is still worth waiting for.
    partners = {
        sight.where: earth.moment_of(sight.planned_ut1_s)
        for content in contents
        if content.used
        for sight in content.sights
        if sight.planned_ut1_s and sight.planned_ut1_s > earth.ut1_of(now) and not (sight.skipped or sight.readings)
    }
    now = max(partners.values()) + _AFTER_A_PARTNER if partners else now
    request = _request_of(document, contents[awaited[0] if awaited else -1], now)
    if document.get(("plan", "listed_stars_only")) is True:
        request = replace(request, only_hips=frozenset(book.catalogue.texts("hip")))
    plan = make_plan(request)
    if not plan.entries:
        raise GeometryError(plan.problem)
    for sight in (sight for content in contents if content.index not in awaited for sight in content.sights):
        if not _has_readings(sight) and not sight.skipped and sight.where not in partners:
            document = document.with_value((*sight.where, "skipped"), True)
    old = document.tables("set")
    inherited = {
        key: value for key, value in old[awaited[0] if awaited else -1].items() if key in ("mark", "instrument")
    }
    kept = [each for index, each in enumerate(old) if index not in awaited]
    new = [
        {"method": each["method"], **inherited, **each} for each in (_set_table(plan, entry) for entry in plan.entries)
    ]
    return document.with_value(("set",), kept + new), plan


def _request_of(document: Document, content: ObservationSet, now: dt.datetime) -> PlanRequest:
    stored = document.get(("plan",), {})
    table = {**(stored if isinstance(stored, dict) else {}), "site": site_table(content.site), "method": content.method}
    request = named("plan", request_from_table, {**table, "date": now.date()})
    request = replace(request, zone=content.clock.dial.zone, weather=content.weather)
    bodies = [sight.body for sight in content.sights if sight.body]
    if "options" not in table and bodies:
        target = (
            "sun" if bodies[0].is_sun else "pole-star" if abs(getattr(bodies[0].star, "dec", 0)) > 1.5 else "elongation"
        )
        request = replace(request, options=replace(request.options, target=target))
    equipment = _as_in_the_book(equipment_of(request), content, planned="equipment" in table)
    by_day = rule_of(request.method, request.options).by_day
    request = replace(request, date=date_of_night(request, now, by_day), start=None, equipment=equipment)
    night, start = Night(request, by_day), now + dt.timedelta(seconds=equipment.reset_s)
    end = night.utc(night.asked[1])
    # An observer who plans again after the hours first given has decided to stay.
    return replace(request, start=start, end=end if request.end is not None and end > start else None)


def _as_in_the_book(equipment: Equipment, content: ObservationSet, *, planned: bool) -> Equipment:
    """The book's own wires and micrometer count, since its readings will be reduced with them."""
    instrument = content.instrument
    changes: dict[str, Any] = {"sextant": equipment.sextant or bool(content.horizon)}
    if instrument.wires:
        changes["wires_arcsec"] = tuple(round(each / ARCSEC, 6) for each in instrument.wires)
    if instrument.micrometer:
        changes["micrometer_arcsec"] = abs(instrument.micrometer) / ARCSEC
    if not planned and not any(sight.reversed for sight in content.sights):
        changes["contacts"] = 0
    return replace(equipment, **changes)
