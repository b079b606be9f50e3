"""The programme on paper, with room for the readings."""

import math
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from starpair.methods import METHODS
from starpair.planning.programme import Entry, Plan, Step
from starpair.planning.texts import circle_text, clock_text, summary
from starpair.storage import write_atomically
from starpair.units.formatting import format_angle, format_time
from starpair_app.window.view_menu import SUN_WARNING

_BOXES_IN_A_LINE = 5
_BOX_LABELS = {
    "times": "Times",
    "times_reversed": "Times, reversed",
    "circle": "Circle",
    "micrometer": "Micrometer",
    "micrometer_reversed": "Microm., reversed",
    "zenith_distances": "Zenith dist.",
    "altitudes": "Altitudes",
}


def file_stem(plan: Plan) -> str:
    """A name for files that any system accepts."""
    site = re.sub(r"[^\w -]", "", plan.request.site_name)[:40]
    return " ".join(f"{plan.request.date} {site} {plan.request.method}".split())


def _place(plan: Plan) -> str:
    request, site = plan.request, plan.request.site
    coordinates = f"{format_angle(site.latitude, 0, sides='NS')}, {format_angle(site.longitude, 0, sides='EW')}"
    return (
        f"{request.site_name}{', ' * bool(request.site_name)}{coordinates}, {site.height_m:g} m. Clock: {request.zone}."
    )


def _boxes(plan: Plan, step: Step) -> list[tuple[str, list[str]]]:
    """Lines of boxes: a heading, and a small word in the corner of each box."""
    lines = []
    for key in step.keys:
        numbers = [str(number) for number in range(1, step.readings + 1)]
        for line in range(math.ceil(len(numbers) / _BOXES_IN_A_LINE)):
            heading = _BOX_LABELS.get(key, key.replace("_", " ").capitalize()) if line == 0 else ""
            lines.append((heading, numbers[line * _BOXES_IN_A_LINE : (line + 1) * _BOXES_IN_A_LINE]))
    if plan.equipment.level_arcsec and step.body is not None and not plan.request.options.mercury:
        lines.append(("Level", ["first: one end", "the other end", "second: one end", "the other end"]))
    return lines


def _step(plan: Plan, entry: Entry, step: Step) -> dict[str, Any]:
    night, unit = plan.night, plan.equipment.circle_unit
    line: dict[str, Any] = {
        "name": "The mark",
        "about": f"face {step.face}",
        "settings": None,
        "boxes": _boxes(plan, step),
    }
    if step.body is not None and step.azimuth_deg is not None and step.setting_deg is not None:
        sight = next(each for each in entry.sights if each.body.name == step.body.name)
        magnitude = "" if step.body.is_sun else f"V {sight.magnitude:.1f}"
        limb = "" if step.limb == "centre" else f"{step.limb} limb"
        words = (sight.proper_name if sight.proper_name != sight.name else "", magnitude, limb, line["about"])
        line |= {"name": sight.name, "about": ", ".join(filter(None, words))}
        line["settings"] = (
            clock_text(night.clock(step.ut1_s - step.lead_s)),
            clock_text(night.clock(step.ut1_s)),
            format_time(night.sidereal_s(step.ut1_s), 0, ":"),
            circle_text(step.azimuth_deg, unit),
            circle_text(step.setting_deg, unit),
        )
    return line


def _write(path: Path, template: str, title: str, plan: Plan, **values: Any) -> None:
    from starpair_app.reports.pages import render_page
    from starpair_app.reports.pdf import html_to_pdf

    html = render_page(template, title=title, place=_place(plan), **values)
    write_atomically(path, html_to_pdf(html, title=title, footer=f"{title}. {_place(plan)}"))


def save_programme_pdf(plan: Plan, entries: Sequence[Entry], path: Path) -> None:
    from starpair_app.plots.planner.timeline import Timeline
    from starpair_app.reports.pages import png_uri
    from starpair_app.reports.pdf import PAGE_WIDTH_PX

    blocks = [
        {"number": plan.entries.index(entry) + 1, "entry": entry, "steps": [_step(plan, entry, s) for s in entry.steps]}
        for entry in entries
    ]
    part = f" These are {len(entries)} of its {len(plan.entries)} entries." if len(entries) < len(plan.entries) else ""
    _write(
        path,
        "programme.html",
        f"{METHODS[plan.request.method].title}, {plan.request.date}",
        plan,
        instrument=plan.equipment.name,
        summary=summary(plan) + part,
        notes=(*[SUN_WARNING] * plan.night.by_day, *plan.notes),
        timeline=png_uri(lambda figure, colours: Timeline(figure, colours, plan), (PAGE_WIDTH_PX / 96, 1.7)),
        width=PAGE_WIDTH_PX,
        blocks=blocks,
    )


def save_table_pdf(plan: Plan, name: str, text: str, rows: Sequence[Sequence[str]], path: Path) -> None:
    _write(path, "settings_table.html", f"{name}, {plan.request.date}", plan, text=text, rows=rows)
