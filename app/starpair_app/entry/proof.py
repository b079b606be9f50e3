"""The book as it stands on paper, for reading back: only what was written, with the steps between the times."""

from html import escape

from starpair.book.document import Document
from starpair.book.findings import Where
from starpair.book.typed import reading_or_none
from starpair.reduction.results import Reduction
from starpair.units.constants import DAY_S
from starpair.units.cyclic import wrap
from starpair_app.entry.forms import VALUE_COLUMN, Form
from starpair_app.entry.grid_model import SIGNS, findings_of
from starpair_app.entry.layout import Choices, Slot
from starpair_app.entry.sights import SightsPage
from starpair_app.entry.text_view import TextView

_SETS_AT_ONCE = 20


def proof_html(view: TextView, document: Document, reduction: Reduction | None, set_index: int) -> str:
    count = len(document.tables("set"))
    first = set_index - set_index % _SETS_AT_ONCE
    shown = range(first, min(first + _SETS_AT_ONCE, count))
    levels = {each.where: level for index in shown for level, each in reversed(findings_of(reduction, index))}
    writer = _Writer(view, levels)
    parts = [] if first else [writer.form(Form(document, Choices()))]
    for index in shown:
        parts += [writer.form(Form(document, Choices(), index)), writer.sights(SightsPage(document, Choices(), index))]
    if len(shown) < count:
        parts.append(
            f'<p class="muted">Sets {first + 1} to {shown.stop} of {count}. Choose a set above for others.</p>'
        )
    return "".join(parts)


class _Writer:
    def __init__(self, view: TextView, levels: dict[Where, str]) -> None:
        self._view, self._levels = view, levels

    def form(self, form: Form) -> str:
        lines: list[tuple[str, list[str]]] = []
        for row in range(len(form.shaded)):
            label, value = escape(form.slots[row, 0].text.strip()), form.slots.get((row, VALUE_COLUMN))
            if value is None:
                lines.append((label, []))
            elif value.text:
                lines[-1][1].append(
                    f'<span class="muted">{label.replace(" ", "&nbsp;")}</span>&nbsp;{self._value(value)}'
                )
        return "".join(
            f'<p><span class="title">{title}</span> &nbsp; {" &nbsp; ".join(x)}</p>' for title, x in lines if x
        )

    def sights(self, page: SightsPage) -> str:
        written = {position for position, cell in page.cells() if page.slots[position].text}
        rows, columns = (sorted({position[axis] for position in written}) for axis in (0, 1))
        timed = {index for index in columns if page.columns[index].name.startswith("times")}
        titles = (
            f'<th align="left">{escape(page.headers[index][0])}</th>' + "<th>Step (s)</th>" * (index in timed)
            for index in columns
        )
        lines = [f"<tr>{''.join(titles)}</tr>"]
        for row in rows:
            gap = ' style="padding-top: 8px"' if (row, 0) in page.slots else ""
            texts = []
            for index in columns:
                texts.append(f"<td nowrap{gap}>{self._value(page.slots.get((row, index), Slot('')))}</td>")
                if index in timed:
                    texts.append(f'<td align="right" class="muted"{gap}>{_step(page, row, index)}</td>')
            lines.append(f"<tr>{''.join(texts)}</tr>")
        return f"<table>{''.join(lines)}</table>"

    def _value(self, slot: Slot) -> str:
        if slot.cell is None or not slot.text:
            return ""
        where = slot.cell.where
        level = self._levels.get(where) or self._levels.get(where[:-1] if slot.cell.item is not None else where, "")
        text = f"{slot.text} {SIGNS[level]}" if level else slot.text
        link = self._view.link(
            text if len(text) > 30 else text.replace(" ", "\N{NO-BREAK SPACE}"),
            where,
            "struck" if slot.style == "excluded" else level,
        )
        return f'<span class="proof">{link}</span>'


def _step(page: SightsPage, row: int, column: int) -> str:
    """A wrong digit breaks the even run of these."""
    before, now = (reading_or_none(page.slots.get((each, column), Slot("")).text) for each in (row - 1, row))
    return f"{wrap(now.seconds - before.seconds, DAY_S):.2f}" if before and now else ""
