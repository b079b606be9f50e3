"""Formatted text whose links lead to places in the book."""

from collections.abc import Callable
from html import escape

from PySide6.QtCore import QUrl, Signal
from PySide6.QtGui import QShowEvent, QTextOption
from PySide6.QtWidgets import QApplication, QTextBrowser

from starpair.book.findings import Where
from starpair_app.theme.manager import Theme

_EVEN_WIDTH = "'DejaVu Sans Mono', Consolas, Menlo, monospace"


class TextView(QTextBrowser):
    """Calls `write` for its HTML when it is to be seen. `_restyle` has the classes that it may use."""

    place_chosen = Signal(object)

    def __init__(self, theme: Theme, name: str, write: "Callable[[TextView], str]") -> None:
        super().__init__()
        self.theme, self._write = theme, write
        self._places: list[Where] = []
        self._html, self._outdated = "", True
        self.setAccessibleName(name)
        self.setOpenLinks(False)
        self.setWordWrapMode(QTextOption.WrapMode.WordWrap)  # a number is never broken; the view scrolls instead
        self.anchorClicked.connect(self._follow)
        theme.changed.connect(self._restyle)
        self._restyle()

    def link(self, text: str, where: Where, style: str = "") -> str:
        """HTML for the user's text, as a link to a place."""
        self._places.append(where)
        return f'<a href="#{len(self._places) - 1}" class="{style}">{escape(text)}</a>'

    def refresh(self) -> None:
        self._outdated = not self.isVisible()
        if self._outdated:
            return
        self._places = []
        if (html := self._write(self)) != self._html:
            self._html, scrolled = html, self.verticalScrollBar().value()
            self.setHtml(html)
            self.verticalScrollBar().setValue(scrolled)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._outdated:
            self.refresh()

    def _restyle(self) -> None:
        c, points = self.theme.colours, QApplication.font().pointSizeF()
        self.document().setDefaultStyleSheet(
            f"a {{ color: {c.text}; text-decoration: none; }} .muted {{ color: {c.muted}; }}"
            f".warning {{ background: {c.warning_base}; }} .error {{ background: {c.error_base}; }}"
            f".large {{ font-size: {points * 1.5:.1f}pt; font-weight: bold; }}"
            f".title {{ color: {c.accent}; font-weight: bold; }} .struck {{ text-decoration: line-through; }}"
            f".shaded {{ background: {c.alternate}; }}"
            f"th {{ color: {c.muted}; font-weight: normal; }} td, th {{ padding-right: 10px; }}"
            f".proof {{ font-family: {_EVEN_WIDTH}; font-size: {points * 1.15:.1f}pt; }}"
        )
        self._html = ""
        self.refresh()

    def _follow(self, url: QUrl) -> None:
        self.place_chosen.emit(self._places[int(url.fragment())])
