"""A computation sheet as a report's tables. Widths are reckoned in characters."""

import math
from collections.abc import Iterator, Sequence

from starpair.methods.common.sheet import Line, Section
from starpair_app.reports.blocks import Block, Heading, Row, Table

_PAGE, _ROOM_FOR_LABELS, _LONGEST_LABEL, _PADDING = 100, 40, 45, 3


def sheet_blocks(section: Section) -> Iterator[Block]:
    """One section; if it is wider than the page, it continues below."""
    count = max([len(section.columns), 1, *(len(line.values) for line in section.lines)])
    titles = [*section.columns, *[""] * (count - len(section.columns))]
    values = [_spread(line, count) for line in section.lines]
    has_formulas = any(line.formula for line in section.lines)
    labels = [[line.label, line.formula][: 1 + has_formulas] for line in section.lines]
    label_widths = [min(max(map(len, column)) + _PADDING, _LONGEST_LABEL) for column in zip(*labels, strict=True)]
    room = _PAGE - min(sum(label_widths), _ROOM_FOR_LABELS)
    widths = _widths([[title] for title in titles], values)
    if sum(widths) > room:
        widths = _widths([title.split() for title in titles], values)
    step, first = _columns_at_a_time(widths, room), len(label_widths)
    yield Heading(section.title, 4)
    for part in (slice(start, start + step) for start in range(0, count, step)):
        rows = [
            Row([*label, *row[part]], "strong" if line.is_result else "")
            for line, label, row in zip(section.lines, labels, values, strict=True)
            if any(row[part]) or not any(row)
        ]
        stretch = min(max(_PAGE - sum(widths[part]), _ROOM_FOR_LABELS / 3) / max(sum(label_widths), 1), 1.6)
        own = [*(width * stretch for width in label_widths), *widths[part]]
        percents = [round(100 * width / sum(own), 1) for width in own]
        headings = [*[""] * first, *titles[part]]
        yield Table(headings, rows, range(first, len(own)), quiet=range(1, first), percents=percents)


def _spread(line: Line, count: int) -> list[str]:
    """A single value holds for all columns, and stands in the last."""
    blanks = [""] * (count - len(line.values))
    return [*line.values, *blanks] if len(line.values) > 1 else [*blanks, *line.values]


def _widths(titles: Sequence[Sequence[str]], values: Sequence[Sequence[str]]) -> list[int]:
    """`titles` are in the pieces that may not be broken."""
    columns = ([*pieces, *(row[at] for row in values)] for at, pieces in enumerate(titles))
    return [max([4, *map(len, texts)]) + _PADDING for texts in columns]


def _columns_at_a_time(widths: Sequence[int], room: int) -> int:
    """For as few parts of equal size as fit."""
    for parts in range(1, len(widths)):
        step = math.ceil(len(widths) / parts)
        if all(sum(widths[start : start + step]) <= room for start in range(0, len(widths), step)):
            return step
    return 1
