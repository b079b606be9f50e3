"""The manual and the About page, shown from the installed files in the theme's colours."""

import re
from pathlib import Path
from urllib.parse import urljoin

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QDesktopServices,
    QImageReader,
    QTextCursor,
    QTextDocument,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QDialog, QHBoxLayout, QLineEdit, QPushButton, QTextBrowser, QVBoxLayout, QWidget

import starpair_data
from starpair.version import __version__
from starpair_app.theme.colours import Colours
from starpair_app.theme.manager import Theme
from starpair_app.widgets.text import describe

_ABOUT = f"""# Starpair {__version__}

Geodetic astronomy: time, longitude, latitude and azimuth from stars and the Sun, by the methods of Th. Niethammer's and
W. Jordan's texts. The program is under the MIT licence. It rests on ERFA, astropy, NumPy, matplotlib and Qt for Python,
the last under the LGPL 3.

"""
_WIDEST_IMAGE = 760


def manual_folder() -> Path:
    """Where the pages are: in the installed data, or else in the checkout."""
    installed = starpair_data.FOLDER / "manual"
    return installed if installed.is_dir() else starpair_data.FOLDER.parents[1] / "docs"


def _page_text(page: str) -> str:
    if page == "about":
        return _ABOUT + (starpair_data.FOLDER / "catalogue" / "NOTICE.md").read_text(encoding="utf-8")
    try:
        return (manual_folder() / page).read_text(encoding="utf-8")
    except (OSError, UnicodeError):
        return "# No such page\n\nThis page is not part of the installed manual. See the [contents](index.md)."


def _anchor(heading: str) -> str:
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def _typeset(document: QTextDocument, colours: Colours) -> None:
    """Give Qt's bare Markdown room to breathe, anchors on its headings, and images that fit."""
    block = document.begin()
    while block.isValid():
        cursor, layout = QTextCursor(block), block.blockFormat()
        if layout.headingLevel():
            layout.setTopMargin(18)
            layout.setBottomMargin(6)
            cursor.setBlockFormat(layout)
        for run in block.textFormats():
            style = run.format
            if layout.headingLevel():
                style.setAnchor(True)
                style.setAnchorNames([_anchor(block.text())])
            elif style.isImageFormat():
                style = image = style.toImageFormat()
                image.setWidth(min(_WIDEST_IMAGE, QImageReader(str(manual_folder() / image.name())).size().width()))
            else:
                continue
            cursor.setPosition(block.position() + run.start)
            cursor.setPosition(block.position() + run.start + run.length, QTextCursor.MoveMode.KeepAnchor)
            cursor.setCharFormat(style)
        block = block.next()
    for table in document.rootFrame().childFrames():
        if isinstance(table, QTextTable):
            ruled = table.format()
            ruled.setBorderCollapse(True)
            ruled.setBorder(1)
            ruled.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
            ruled.setBorderBrush(QColor(colours.border))
            ruled.setCellPadding(4)
            ruled.setTopMargin(6)
            ruled.setBottomMargin(6)
            table.setFormat(ruled)


class ManualViewer(QDialog):
    """Shows one page at a time, and follows the links between them."""

    def __init__(self, parent: QWidget, theme: Theme) -> None:
        super().__init__(parent)
        self._theme = theme
        self._visited: list[str] = []
        self.setWindowTitle("Starpair manual")
        self.resize(860, 640)
        self.browser = QTextBrowser()
        self.browser.setAccessibleName("Page")
        self.browser.setOpenLinks(False)
        self.browser.setSearchPaths([str(manual_folder())])
        self.browser.anchorClicked.connect(self._follow)
        self._back, contents = QPushButton("&Back"), QPushButton("&Contents")
        self._back.clicked.connect(self._go_back)
        contents.clicked.connect(lambda: self.show_page("index.md"))
        self._sought = describe(QLineEdit(), "Find", "Text to find on this page; Enter goes to the next place")
        self._sought.setPlaceholderText("Find on this page")
        self._sought.returnPressed.connect(self._find)
        bar = QHBoxLayout()
        for button in (self._back, contents):
            button.setAutoDefault(False)
            bar.addWidget(button)
        bar.addStretch(1)
        bar.addWidget(self._sought, 1)
        layout = QVBoxLayout(self)
        layout.addLayout(bar)
        layout.addWidget(self.browser)
        theme.changed.connect(self._load)

    @property
    def page(self) -> str:
        """The page shown, as `planner.md` or `planner.md#heading`."""
        return self._visited[-1]

    def show_page(self, page: str) -> None:
        """Go to a page."""
        if self._visited[-1:] != [page]:
            self._visited.append(page)
        self._load()
        self.show()
        self.raise_()
        self.activateWindow()
        self.browser.setFocus(Qt.FocusReason.OtherFocusReason)

    def _load(self) -> None:
        name, _, anchor = self.page.partition("#")
        self.browser.setMarkdown(_page_text(name))
        self.browser.document().setDocumentMargin(16)
        _typeset(self.browser.document(), self._theme.colours)
        self.browser.scrollToAnchor(anchor)
        self._back.setEnabled(len(self._visited) > 1)

    def _go_back(self) -> None:
        self._visited.pop()
        self._load()

    def _follow(self, link: QUrl) -> None:
        if link.scheme() in ("http", "https"):
            QDesktopServices.openUrl(link)
        else:
            self.show_page(urljoin(self.page, link.toString()))

    def _find(self) -> None:
        if not self.browser.find(self._sought.text()):
            self.browser.moveCursor(QTextCursor.MoveOperation.Start)
            self.browser.find(self._sought.text())


def show_manual(parent: QWidget, theme: Theme, page: str = "index.md") -> ManualViewer:
    """Open a page of the manual in the one viewer that `parent` has."""
    viewer = parent.findChild(ManualViewer) or ManualViewer(parent, theme)
    viewer.show_page(page)
    return viewer


def show_about(parent: QWidget, theme: Theme) -> ManualViewer:
    """Show the version, the licence and the star table's notice."""
    return show_manual(parent, theme, "about")
