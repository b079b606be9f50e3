"""Results and computation sheets as HTML for a TextView."""

import re
from collections.abc import Iterable, Mapping
from html import escape

from starpair.reduction.quantities import LABELS, decimals, format_error, format_estimate, format_value
from starpair.reduction.results import Estimate, Reduction, SetResult

_OF_THE_INSTRUMENT = ("axis_azimuth_deg", "collimation_arcsec", "index_arcsec", "micrometer_arcsec")


def _label(quantity: str) -> str:
    return LABELS.get(quantity, quantity)


def _table(rows: Iterable[str]) -> str:
    return f"<table>{''.join(rows)}</table>"


def _title(text: str, span: int = 2) -> str:
    return f'<tr><td colspan="{span}" class="title" style="padding-top: 4px">{escape(text)}</td></tr>'


def _row(label: str, html: str) -> str:
    return f'<tr><td class="muted" valign="middle">{escape(label)}</td><td>{html}</td></tr>'


def _estimate_rows(results: Mapping[str, Estimate], marks: Mapping[str, Estimate], *, large: bool) -> list[str]:
    named = [(_label(quantity), quantity, each) for quantity, each in results.items()]
    if len(marks) > 1:
        named += [(f"{name}, astronomical", "azimuth_deg", each) for name, each in marks.items()]
    rows = []
    for order, (label, quantity, each) in enumerate(named):
        places = decimals(quantity, each.sigma)
        text = f"{format_value(quantity, each.value, places)} {format_error(quantity, each.sigma, places)}"
        style = "large" if large and order < 2 and quantity not in _OF_THE_INSTRUMENT else ""
        html = f'<span class="{style}">{text.replace(" ", "&nbsp;")}</span>'
        if each.systematic is not None:
            systematic = format_error(quantity, each.systematic, decimals(quantity, each.systematic)).replace(
                " ", "&nbsp;"
            )
            html += f' <span class="muted">{systematic}&nbsp;systematic</span>'
        rows.append(_row(label, html))
    return rows


def why_no_result(result: SetResult) -> str:
    return "Excluded" if result.excluded else "Faulty" if result.errors else "Awaits its readings"


def summary(result: SetResult) -> str:
    """A set's results in one line."""
    sought = {name: each for name, each in result.results.items() if name not in _OF_THE_INSTRUMENT} or result.results
    return ";  ".join(format_estimate(name, Estimate(each.value, each.sigma)) for name, each in sought.items())


def result_html(reduction: Reduction | None, result: SetResult | None) -> str:
    """The night, and below it the set that is shown; one block where they are the same."""
    if reduction is None or result is None:
        return '<p class="muted">Reducing…</p>' if reduction is None else '<p class="muted">The book has no set.</p>'
    counted = sum(bool(each.results) for each in reduction.sets)
    title = f"Set {result.index + 1}" + (": see the warnings" if result.results and result.warnings else "")
    doubted = sum(bool(each.results and each.warnings) for each in reduction.sets)
    if counted == 1 and result.results:
        return _table([_title(title), *_estimate_rows({**result.results, **reduction.night}, result.marks, large=True)])
    rows = []
    if reduction.night:
        remark = f"; {doubted} with warnings" if doubted else ""
        rows.append(_title(f"The night, from {counted} of {len(reduction.sets)} sets{remark}"))
        rows += _estimate_rows(reduction.night, reduction.marks, large=True)
    own = _estimate_rows(result.results, result.marks, large=False)
    return _table([*rows, _title(title), *(own or [_row("No result", why_no_result(result))])])


def details_html(reduction: Reduction | None, result: SetResult | None) -> str:
    """The textbook's values, the correlations, and what the results rest on."""
    if reduction is None or result is None:
        return ""
    classical = [
        _row(_label(name), format_value(name, value, decimals(name, result.results.get(name, Estimate(0, 0)).sigma)))
        for name, value in result.classical.items()
    ]
    correlations = [
        _row(" and ".join(_label(name).lower() for name in pair).capitalize(), f"{value:+.2f}".replace("-", "−"))
        for pair, value in result.correlations.items()
    ]
    sections = {
        "By the textbook's formulas": classical,
        "Correlations": correlations,
        "Notes": [f'<tr><td colspan="2">{escape(note)}</td></tr>' for note in result.notes],
        "The results rest on": [
            _row(name.replace("_", " ").capitalize(), escape(text)) for name, text in reduction.references.items()
        ],
    }
    return "".join(_table([_title(title), *rows]) for title, rows in sections.items() if rows)


def _typeset(text: str) -> str:
    return re.sub(r"(?<=\w)_(\w)\b", r"<sub>\1</sub>", escape(text))


def sheet_html(result: SetResult | None) -> str:
    if result is None or not result.sheet:
        return '<p class="muted">The sheet appears when the set has a result.</p>'
    tables = []
    for section in result.sheet:
        width = max(1, len(section.columns))
        rows = [_title(section.title, width + 1)]
        if section.columns:
            titles = "".join(f'<th align="right">{_typeset(column)}</th>' for column in section.columns)
            rows.append(f"<tr><th></th>{titles}</tr>")
        for order, line in enumerate(section.lines):
            span = width if len(line.values) == 1 else 1
            whole = (escape(each).replace(" ", "&nbsp;") for each in line.values)
            texts = (f"<b>{each}</b>" if line.is_result else each for each in whole)
            values = "".join(f'<td nowrap align="right" colspan="{span}">{text}</td>' for text in texts)
            label = f'{_typeset(line.label)} &nbsp;<span class="muted">{_typeset(line.formula)}</span>'
            rows.append(f'<tr class="{"shaded" * (order % 2)}"><td>{label}</td>{values}</tr>')
        tables.append(f'<table width="100%" cellspacing="0" cellpadding="1">{"".join(rows)}</table>')
    return "".join(tables)
