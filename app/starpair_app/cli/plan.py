"""`starpair plan`: a night's programme, and the questions around it."""

import argparse
import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from starpair.errors import GeometryError, InputError
from starpair.methods import find_method
from starpair.planning.planner import equipment_of, make_plan
from starpair.planning.programme import Entry, Plan
from starpair.planning.questions import QUANTITIES, compare_methods, time_to_reach
from starpair.planning.tables import named
from starpair.planning.texts import arcsec_text, circle_text, clock_text, count_text, sigma_text, summary
from starpair.search.request import PlanRequest
from starpair.search.settings import Setting
from starpair.storage import write_atomically
from starpair.units.formatting import format_angle, format_time
from starpair_app.cli.output import print_json, print_text
from starpair_app.cli.plan_options import add_plan_options, refuse_to_overwrite_readings, request_of
from starpair_app.cli.star_option import add_star_option, chosen_catalogue

_TARGET = Setting("Target", "Seconds of arc", "number", 0.0001, 3600)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_plan_options(parser)
    add_star_option(parser)
    output = parser.add_argument_group("output")
    output.add_argument("--json", action="store_true", help="print one JSON object")
    output.add_argument("--book", type=Path, metavar="FILE", help="write a field book that awaits its readings")
    output.add_argument("--csv", type=Path, metavar="FILE", help="write the programme, a row for each sight")
    output.add_argument("--until", metavar="ARCSEC", help="say how long it takes to reach this standard error")
    other = parser.add_argument_group("instead of a programme").add_mutually_exclusive_group()
    other.add_argument("--compare", choices=QUANTITIES, help="rank the methods that give this, with one instrument")
    other.add_argument("--try", dest="tried", metavar="STAR,STAR", help="what the method can do with these stars")
    other.add_argument("--table", choices=("pole-star", "sun"), help="settings through 24 hours")


def run(arguments: argparse.Namespace) -> int:
    request = request_of(arguments, any_method=bool(arguments.compare or arguments.table))
    if own := chosen_catalogue(arguments):
        request = replace(request, only_hips=frozenset(own.texts("hip")))
    if not (arguments.compare or arguments.table or arguments.tried is not None):
        return _programme(request, arguments)
    if flag := next((name for name in ("book", "csv", "until") if getattr(arguments, name) is not None), None):
        raise InputError(f"--{flag}: belongs to a programme, so it cannot go with --compare, --try or --table")
    if arguments.compare:
        return _comparison(request, arguments.compare, arguments.json)
    if arguments.table:
        return _table(request, arguments.table, arguments.json)
    return _trial(request, arguments.tried, arguments.json)


def _programme(request: PlanRequest, arguments: argparse.Namespace) -> int:
    target = None if arguments.until is None else named("--until", _TARGET.parse, arguments.until)
    plan = make_plan(request)
    if plan.problem:
        if arguments.json:
            print_json(plan.to_json())
        raise GeometryError(plan.problem)
    if arguments.book:
        from starpair.book.exchange.paths import name_in_book
        from starpair.book.writing import save_document
        from starpair.planning.books import plan_document

        refuse_to_overwrite_readings(arguments.book)
        star_list = arguments.stars and name_in_book(arguments.stars, arguments.book)
        save_document(plan_document(plan).with_value(("star_list",), star_list), arguments.book)
    if arguments.csv:
        if arguments.csv.suffix.lower() == ".toml":
            raise InputError(f"--csv: {arguments.csv} is the name of a field book, and is not written over")
        write_atomically(arguments.csv, plan.to_csv().encode("utf-8"))
    reach = None if target is None else time_to_reach(plan, target)
    if arguments.json:
        print_json(plan.to_json() | ({"until": reach.to_json(plan)} if reach else {}))
    else:
        closing = [summary(plan), *([reach.text] if reach else []), *plan.notes]
        print_text("\n".join([_heading(plan), "", _entries_text(plan.entries, request), "", *closing]))
    return 0


def _place_text(request: PlanRequest) -> str:
    site = request.site
    coordinates = f"{format_angle(site.latitude, 0, sides='NS')}, {format_angle(site.longitude, 0, sides='EW')}"
    return f"{request.site_name} ({coordinates})" if request.site_name else coordinates


def _heading(plan: Plan) -> str:
    request, night = plan.request, plan.night
    first, last = (night.clock(each) for each in (plan.entries[0].start_ut1_s, plan.entries[-1].end_ut1_s))
    return (
        f"{find_method(request.method).title} at {_place_text(request)}, {first:%Y-%m-%d %H:%M} to {last:%H:%M %Z}\n"
        f"{plan.equipment.name}. Azimuths run from north through east; zenith distances include refraction."
    )


def _aligned(rows: Sequence[Sequence[str]], left: Sequence[int]) -> str:
    """Columns that are set flush right, but for those named."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = (
        "  ".join(
            f"{cell:{'<' if at in left else '>'}{width}}"
            for at, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        for row in rows
    )
    return "\n".join(line.rstrip() for line in lines)


def _entries_text(entries: Sequence[Entry], request: PlanRequest) -> str:
    unit = equipment_of(request).circle_unit
    rows = [
        (
            "No.",
            "Body",
            "V",
            "Role",
            "Face",
            "First",
            "Middle",
            "Sidereal",
            "Azimuth",
            "Zenith d.",
            "F",
            "Error",
            "Night",
        )
    ]
    for number, entry in enumerate(entries, 1):
        for sight in entry.sights:
            times = clock_text(sight.first_clock), clock_text(sight.clock), format_time(sight.sidereal_s, 0, ":")
            settings = circle_text(sight.azimuth_deg, unit), circle_text(sight.setting_deg, unit)
            errors = f"{entry.f:.2f}", arcsec_text(entry.sigma_arcsec), arcsec_text(entry.cumulative_arcsec)
            label = str(number) if sight is entry.sights[0] else ""
            body = sight.name, f"{sight.magnitude:.1f}", sight.role, sight.face
            rows.append((label, *body, *times, *settings, *(errors if sight is entry.sights[-1] else ("", "", ""))))
    return _aligned(rows, left=(1, 3, 4))


def _comparison(request: PlanRequest, quantity: str, as_json: bool) -> int:
    plans = compare_methods(request, quantity)
    targets = [each.request.options.target if quantity == "azimuth" else None for each in plans]
    if as_json:
        methods = [
            {
                "method": each.request.method,
                "entries": len(each.entries),
                "sigma_arcsec": each.sigmas_arcsec.get(quantity),
            }
            | ({"target": target} if target else {})
            | ({"error": each.problem} if each.problem else {})
            for each, target in zip(plans, targets, strict=True)
        ]
        print_json({"quantity": quantity, "methods": methods})
    else:
        rows = [
            (
                each.request.method + (f", {target}" if target else ""),
                sigma_text(quantity, each.sigmas_arcsec[quantity]) if each.entries else "",
                each.problem or count_text(each, len(each.entries)),
            )
            for each, target in zip(plans, targets, strict=True)
        ]
        heading = f"The {quantity} at {_place_text(request)} on {request.date}, best first. {plans[0].equipment.name}."
        print_text(f"{heading}\n\n{_aligned(rows, left=(0, 1, 2))}")
    if not plans[0].entries:
        raise GeometryError(f"no method gives the {quantity} with these constraints")
    return 0


def _trial(request: PlanRequest, names: str, as_json: bool) -> int:
    from starpair.planning.editing import try_stars

    entries = named("--try", lambda text: try_stars(request, text.split(",")), names)
    if as_json:
        print_json({"entries": [entry.to_json() | {"faults": list(entry.faults)} for entry in entries]})
    else:
        remarks = [
            f"{number}. {entry.why}" + (f" But {'; '.join(entry.faults)}." if entry.faults else "")
            for number, entry in enumerate(entries, 1)
        ]
        print_text("\n".join([_entries_text(entries, request), "", *remarks]))
    return 0


def _table(request: PlanRequest, body: str, as_json: bool) -> int:
    from starpair.planning.almanac import SunTable, pole_star_table, sun_table

    table = sun_table(request) if body == "sun" else pole_star_table(request)
    if as_json:
        print_json(table.to_json())
        return 0
    unit = request.equipment.circle_unit if request.equipment else "deg"
    rows = [("Clock", "Sidereal", "Azimuth", "Zenith d.", "1 s costs", "Sun", "")]
    for each in table.rows:
        times = clock_text(each.clock), format_time(each.sidereal_s, 0, ":")
        settings = circle_text(each.azimuth_deg, unit), circle_text(each.setting_deg, unit)
        sun = f"{math.floor(each.sun_altitude_deg + 0.5):+d}°".replace("-", "−")
        rows.append((*times, *settings, f"{each.clock_cost_arcsec:.2f}″", sun, each.label))
    name = "The Sun" if isinstance(table, SunTable) else table.name
    lines = [
        f"{name} at {_place_text(request)} on {request.date}, times in {request.zone}",
        "",
        _aligned(rows, left=(6,)),
    ]
    if isinstance(table, SunTable):
        hours = [" to ".join(f"{table.night.clock(each):%H:%M}" for each in span) for span in table.good_hours]
        lines += [
            "",
            f"Transit at {clock_text(table.transit.clock, 1)}, altitude {90 - table.transit.setting_deg:.2f}°; "
            f"a limb passes {table.limb_passage_s:.1f} s from the centre.",
            f"Good hours for an azimuth: {', '.join(hours) or 'none'}. Never look at the Sun without a solar filter.",
        ]
    print_text("\n".join(lines))
    return 0
