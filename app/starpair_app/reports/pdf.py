"""HTML as an A4 PDF, through Qt's own writer. It needs no display and none of the system's fonts."""

import functools
from pathlib import Path
from typing import Any

import matplotlib

from starpair.errors import StarpairError
from starpair.version import __version__
from starpair_app.theme.colours import DAY
from starpair_app.window.launcher import missing_library_advice

try:
    from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSizeF, Qt
    from PySide6.QtGui import (
        QAbstractTextDocumentLayout,
        QColor,
        QFont,
        QFontDatabase,
        QPageLayout,
        QPageSize,
        QPainter,
        QPalette,
        QPdfWriter,
        QTextDocument,
    )
    from PySide6.QtWidgets import QApplication

    from starpair_app.reports.pagination import pages_of
except ImportError as error:
    raise StarpairError(missing_library_advice(str(error)).replace("the window", "a PDF")) from None

_DPI = 96
_MARGINS_MM = (20, 16, 16, 10)  # left, top, right, bottom
_FOOTER_PX = 34
_FAMILY = "DejaVu Sans"
PAGE_WIDTH_PX = int((210 - _MARGINS_MM[0] - _MARGINS_MM[2]) / 25.4 * _DPI)


@functools.cache
def _prepare_qt() -> object:
    """The application, kept alive. Without fonts Qt would write a PDF that has no text."""
    application = QApplication.instance() or QApplication(["starpair", "-platform", "offscreen"])
    for name in ("DejaVuSans", "DejaVuSans-Bold", "DejaVuSans-Oblique"):
        QFontDatabase.addApplicationFont(str(Path(matplotlib.get_data_path(), "fonts", "ttf", f"{name}.ttf")))
    return application


def html_to_pdf(html: str, *, title: str, footer: str = "") -> bytes:
    """The page's content, with `footer` and the page's number below each page. Qt reads only a subset of HTML."""
    _prepare_qt()
    output = QBuffer()
    output.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(output)
    writer.setTitle(title)
    writer.setCreator(f"Starpair {__version__}")
    writer.setResolution(_DPI)
    orientation = QPageLayout.Orientation.Portrait
    paper = QPageSize(QPageSize.PageSizeId.A4)
    writer.setPageLayout(QPageLayout(paper, orientation, QMarginsF(*_MARGINS_MM), QPageLayout.Unit.Millimeter))
    size = QSizeF(writer.width(), writer.height() - _FOOTER_PX)
    document = _laid_out(html, writer, size.width())
    painter = QPainter(writer)
    painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
    pages = pages_of(document, size.height())
    for number, bands in enumerate(pages, start=1):
        if number > 1:
            writer.newPage()
        _draw_page(painter, document, bands)
        _draw_footer(painter, size, footer, f"Page {number} of {len(pages)}")
    painter.end()
    return bytes(output.data().data())


def _font(points: float) -> QFont:
    font = QFont(_FAMILY)
    font.setPointSizeF(points)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setFeature(QFont.Tag.fromString("liga"), 0)  # or a search for "field" would miss its ﬁ
    return font


def _laid_out(html: str, writer: QPdfWriter, width: float) -> QTextDocument:
    document = QTextDocument()
    document.setUndoRedoEnabled(False)
    document.setUseDesignMetrics(True)
    document.setDocumentMargin(0)
    document.setDefaultFont(_font(8.5))
    document.setHtml(html)
    document.documentLayout().setPaintDevice(writer)
    document.setTextWidth(width)
    return document


def _draw_page(painter: QPainter, document: QTextDocument, bands: list[tuple[float, float]]) -> None:
    # Not the application's palette, which may be the night's.
    palette = QPalette()
    palette.setColor(QPalette.ColorRole.Text, QColor(DAY.text))
    context: Any = QAbstractTextDocumentLayout.PaintContext()
    context.palette = palette
    filled = 0.0
    for top, bottom in bands:
        view = QRectF(0, top, document.textWidth(), bottom - top)
        # Narrower than the band, or the lines next to it would be in the file too, unseen but found by a search.
        context.clip = view.adjusted(0, 3, 0, -3)
        painter.save()
        painter.translate(0, filled - top)
        painter.setClipRect(view)
        document.documentLayout().draw(painter, context)
        painter.restore()
        filled += view.height()


def _draw_footer(painter: QPainter, size: QSizeF, left: str, right: str) -> None:
    line = QRectF(0, size.height() + _FOOTER_PX / 2, size.width(), _FOOTER_PX / 2)
    painter.setFont(_font(7))
    painter.setPen(QColor(DAY.muted))
    left = painter.fontMetrics().elidedText(
        " ".join(left.split()), Qt.TextElideMode.ElideMiddle, int(line.width()) - 120
    )
    painter.drawText(line, Qt.AlignmentFlag.AlignLeft, left)
    painter.drawText(line, Qt.AlignmentFlag.AlignRight, right)
