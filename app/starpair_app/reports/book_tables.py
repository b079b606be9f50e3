"""A book's own entries as a report's tables: always as they were written."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from starpair.book import keys
from starpair.book.document import Document
from starpair.book.findings import Where, describe
from starpair.book.readings import LINES, excluded_lines, items_at
from starpair.book.typed import shown_text
from starpair.book.values import is_blank
from starpair.reduction.results import Reduction, SetResult
from starpair.units.formatting import format_signed
from starpair.units.numbers import quote
from starpair_app.reports.blocks import Row, Table

_UNITS = {
    "_s_per_day": " s/day", "_arcsec": "″", "_s": " s", "_m": " m", "_c": " °C", "_f": " °F", "_hpa": " hPa",
    "_mmhg": " mmHg", "_inhg": " inHg", "_percent": " %",
}  # fmt: skip
_NAMES = (keys.SITE["name"].label, keys.INSTRUMENT["name"].label)
_IN_ITS_OWN_COLUMN = ("body", "exclude", "open")


def written(name: str, value: Any) -> str:
    """A value as in the book, with the unit that its key's name gives to bare numbers."""
    if isinstance(value, dict):
        return ", ".join(f"{key} {shown_text(each)}" for key, each in value.items())
    if isinstance(value, list):
        paired = any(isinstance(each, list | dict) for each in value)
        return ("; " if paired else ", ").join(written(name, each) for each in value)
    unit = next((unit for suffix, unit in _UNITS.items() if name.endswith(suffix)), "")
    text = {"true": "yes", "false": "no"}[shown_text(value)] if isinstance(value, bool) else shown_text(value)
    return text + unit if text[-1:].isdigit() else text


def entries(document: Document, kind: str, where: Where, leave_out: tuple[str, ...] = ()) -> dict[str, str]:
    """A table's known keys by their labels."""
    table = document.get(where)
    found = {name: keys.find_key(kind, name) for name in (table if isinstance(table, dict) else ())}
    return {
        key.label: written(name, table[name])
        for name, key in found.items()
        if key and key.shape != "readings" and name not in leave_out and not is_blank(table[name])
    }


def in_a_line(items: dict[str, str]) -> str:
    return "  ·  ".join(text if label in _NAMES else f"{label}: {text}" for label, text in items.items())


def settings(document: Document, where: Where = ()) -> dict[str, str]:
    """The clock, the Earth's orientation, the weather and the instrument of the book, or those of one set."""
    titles = {"clock": "Clock", "earth": "Earth orientation", "weather": "Weather", "instrument": "Instrument"}
    return {title: in_a_line(entries(document, kind, (*where, kind))) for kind, title in titles.items()}


def readings_table(document: Document, result: SetResult) -> Table:
    """Each sight's own entries in a row across, and below it a row for each reading with its residual."""
    residuals: dict[Where, float] = {cell: each.arcsec for each in result.residuals for cell in each.cells}
    doubted = {finding.where for finding in (*result.errors, *result.warnings)}
    sights = [("set", result.index, "sight", at) for at in range(len(document.tables("set", result.index, "sight")))]
    names = [name for half in LINES for name in half if any(items_at(document, (*each, name)) for each in sights)]
    rows = []
    for sight in sights:
        left_out = document.get((*sight, "exclude")) is True
        title = f"{int(sight[-1]) + 1}. {shown_text(document.get((*sight, 'body'))) or 'unnamed'}"
        own = in_a_line(entries(document, "sight", sight, _IN_ITS_OWN_COLUMN))
        rows.append(Row([title + " (excluded)" * left_out, own], "sight"))
        excluded = excluded_lines(document, sight)
        for at, values in enumerate(zip_longest(*(items_at(document, (*sight, name)) for name in names))):
            cells = [(*sight, name, at) for name in names]
            texts = ["" if each is None else "–" if is_blank(each) else shown_text(each) for each in values]
            texts = [
                f"[{text}]" if text and (int(name in LINES[1]), at) in excluded else text
                for name, text in zip(names, texts, strict=True)
            ]
            found = dict.fromkeys(format_signed(residuals[cell], 2, "″") for cell in cells if cell in residuals)
            out = left_out or any(text.startswith("[") for text in texts)
            style = "warning" if doubted.intersection(cells) else "muted" if out else ""
            rows.append(Row([str(at + 1), *texts, " / ".join(found) or "excluded" * out], style))  # type: ignore[arg-type]
    headings = ["Sight and reading", *(keys.SIGHT[name].label for name in names), "Residual"]
    return Table(headings, rows, range(1, len(headings)))


def exclusions(reduction: Reduction) -> list[Row]:
    """What was kept out of the result or changed, with the reason that the book gives."""
    document = reduction.book.document
    rows = [Row(each) for where in _tables(()) for each in _amendments(document, where)]
    for result in reduction.sets:
        where = ("set", result.index)
        if not result.results:
            causes = result.errors or result.warnings[-1:]
            why = _reason(document, where) if result.excluded else "; ".join(map(str, causes))
            rows.append(Row([describe(where), "excluded" if result.excluded else "no result", why]))
        rows += [Row(each) for table in _tables(where) for each in _amendments(document, table)]
        for sight in result.content.sights if result.content else ():
            place, why = f"{describe(sight.where)} ({sight.name})", _reason(document, sight.where)
            if sight.excluded or sight.skipped:
                rows.append(Row([place, "excluded" if sight.excluded else "planned, not observed", why]))
            elif numbers := [str(each.number) for each in sight.readings if each.excluded]:
                rows.append(Row([place, f"reading no. {', '.join(numbers)} excluded", why]))
            rows += map(Row, _amendments(document, sight.where))
    return rows


def _tables(where: Where) -> list[Where]:
    return [where, *((*where, kind) for kind in ("site", *keys.SETTINGS))]


def _reason(document: Document, where: Where) -> str:
    return shown_text(document.get((*where, "note"))) or "the book gives no reason"


def _amendments(document: Document, table: Where) -> Iterator[list[str]]:
    for record in document.tables(*table, "amended"):
        if isinstance(record, dict) and isinstance(key := record.get("key"), str):
            number = record.get("number")
            where = (*table, key, number - 1) if isinstance(number, int) and number > 0 else (*table, key)
            was, now = (shown_text(each) for each in (record.get("was"), document.get(where)))
            change = f"was {quote(was) if was else 'empty'}, is now {quote(now) if now else 'empty'}"
            yield [describe(where), "amended", "; ".join(filter(None, (change, shown_text(record.get("note")))))]
