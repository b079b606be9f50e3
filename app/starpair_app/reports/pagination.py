"""Cutting a laid-out document into pages.

Qt's own paging leaves headings at the foot of a page, and mending that needs a new layout for each one.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from PySide6.QtGui import QAbstractTextDocumentLayout, QTextBlock, QTextDocument, QTextFormat, QTextTable

Band = tuple[float, float]  # top and bottom, in the document's pixels
_FEWEST_ROWS_ALONE = 3


@dataclass(frozen=True)
class _Cut:
    """A height at which a page may begin, with the table's head that it would repeat."""

    top: float
    head: Band | None = None
    welcome: bool = True
    forced: bool = False


def pages_of(document: QTextDocument, height: float) -> list[list[Band]]:
    """For each page, the bands of the document that it shows, one below the other."""
    cuts = [*_cuts(document), _Cut(document.size().height())]
    pages, start = [], 0
    while start < len(cuts) - 1:
        first = cuts[start]
        limit = first.top + height - (first.head[1] - first.head[0] if first.head else 0)
        last = start + 1
        while last + 1 < len(cuts) and cuts[last + 1].top <= limit and not cuts[last].forced:
            last += 1
        if cuts[last].top > limit:  # one row that is taller than a page
            cuts.insert(last, _Cut(limit, first.head))
        end = next((index for index in range(last, start, -1) if cuts[index].welcome or cuts[index].forced), last)
        pages.append([*([first.head] if first.head else []), (first.top, cuts[end].top)])
        start = end
    return pages


def _cuts(document: QTextDocument) -> Iterator[_Cut]:
    layout, after_heading = document.documentLayout(), False
    frames = {frame.firstPosition(): frame for frame in document.rootFrame().childFrames()}
    block = document.begin()
    while block.isValid():
        if frame := frames.get(block.position()):
            yield _Cut(layout.frameBoundingRect(frame).top(), welcome=not after_heading)
            if isinstance(frame, QTextTable):
                yield from _cuts_between_rows(layout, frame)
            block, after_heading = document.findBlock(frame.lastPosition()), False
        elif block.text():
            yield from _cuts_between_lines(layout, block, after_heading)
            is_subtitle = block.previous().blockFormat().headingLevel() == 2 and block.layout().lineCount() == 1
            after_heading = is_subtitle or block.blockFormat().headingLevel() > 0
        block = block.next()


def _cuts_between_lines(layout: QAbstractTextDocumentLayout, block: QTextBlock, after_heading: bool) -> Iterator[_Cut]:
    top, lines = layout.blockBoundingRect(block).top(), block.layout()
    forced = bool(block.blockFormat().pageBreakPolicy() & QTextFormat.PageBreakFlag.PageBreak_AlwaysBefore)
    yield _Cut(top, welcome=not after_heading, forced=forced)
    for line in range(1, lines.lineCount()):
        yield _Cut(top + lines.lineAt(line).y(), welcome=lines.lineCount() > 4)


def _cuts_between_rows(layout: QAbstractTextDocumentLayout, table: QTextTable) -> Iterator[_Cut]:
    heads, rows = table.format().headerRowCount(), table.rows()

    def top(row: int) -> float:
        cell = table.cellAt(row, 0)
        text_top = layout.blockBoundingRect(cell.firstCursorPosition().block()).top()
        return text_top - max(cell.format().toTableCellFormat().topPadding(), table.format().cellPadding())

    head = (top(0), top(heads)) if 0 < heads < rows else None
    for row in range(heads + 1, rows):
        if table.cellAt(row, 0).row() == row:  # not in a cell that spans rows
            yield _Cut(top(row), head, welcome=min(row - heads, rows - row) >= _FEWEST_ROWS_ALONE)
