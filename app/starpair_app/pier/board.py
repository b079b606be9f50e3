"""The pier's screen: labels in type that grows with the window."""

from itertools import chain, repeat

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QFontMetrics, QResizeEvent
from PySide6.QtWidgets import (
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QSizePolicy,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from starpair.observing.questions import Question
from starpair_app.pier.activities.base import Screen
from starpair_app.pier.sky_views import Eyepiece, FinderChart
from starpair_app.widgets.text import describe, plain_label, set_role
from starpair_app.window.view_menu import SUN_WARNING

_DESIGN_SIZE = (1366, 768)
_CLOCKS = ("Clock", "UTC", "Sidereal")
_TABLE_ROWS = 14


def _put(label: QLabel, text: str) -> None:
    if label.text() != text:
        label.setText(text)


def _rule() -> QFrame:
    return QFrame(frameShape=QFrame.Shape.HLine, frameShadow=QFrame.Shadow.Sunken)


class Board(QWidget):
    """Shows a Screen, the clocks, the last message, and the line in which answers are typed."""

    def __init__(self, chart: FinderChart, eyepiece: Eyepiece) -> None:
        super().__init__()
        self.chart, self.eyepiece = chart, eyepiece
        self._sizes: dict[QWidget, tuple[int, bool]] = {chart: (16, False)}
        self._scale = 1.0
        self._shown: Screen | None = None
        self.pages = QStackedWidget()
        self.pages.addWidget(self._sight_page())
        self.pages.addWidget(self._text_page())
        self.pages.addWidget(self._table_page())
        self.pages.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.alarm = self._label("Alarm", 22, "error", bold=True, wrap=True)
        self.advice = self._label("Advice", 21, wrap=True)
        self.message = self._label("Message", 23, wrap=True)
        self.result = self._label("Running result", 22, wrap=True)
        self.flag = self._label("Flag", 20, "error", bold=True, wrap=True)
        self.keys = self._label("Keys", 17, "muted")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(24, 10, 24, 8)
        layout.setSpacing(4)
        layout.addLayout(self._top())
        for widget in (_rule(), self.alarm):
            layout.addWidget(widget)
        layout.addWidget(self.pages, 1)
        for each in (self._question_row(), self.message, self.advice, self.flag, _rule(), self.result, self.keys):
            layout.addWidget(each)

    def show_screen(self, screen: Screen) -> None:
        self.chart.show_finder(screen.finder)
        self.eyepiece.show_passage(screen.passage)
        if screen == self._shown:
            return
        self._shown = screen
        self.pages.setCurrentIndex(2 if screen.table else 1 if screen.page or screen.is_page else 0)
        self.eyepiece.setVisible(screen.passage is not None)
        self._side.setVisible(screen.passage is None)
        pairs = [*screen.settings, ("", ""), ("", "")][:2]
        for labels, texts in zip((*self.settings, self.countdown), (*pairs, screen.countdown), strict=True):
            for label, text in zip(labels, texts, strict=True):
                _put(label, text)
        for label, text in (
            (self.heading, screen.heading),
            (self.title, screen.title),
            (self.subtitle, screen.subtitle),
            (self.page_title, screen.title),
            (self.page_subtitle, screen.subtitle),
            (self.page, "\n".join(screen.page) if screen.is_page else "\n\n".join(screen.page)),
            (self.progress, screen.progress),
            (self.aside, screen.aside),
            (self.advice, screen.advice),
            (self.result, screen.result),
            (self.flag, screen.flag and f"⚠ {screen.flag}"),
        ):
            _put(label, text)
        for label in (self.advice, self.result, self.flag, self.page_subtitle):
            label.setVisible(bool(label.text()))
        for label, text in zip(self._table, chain(*screen.table, repeat("")), strict=False):
            _put(label, text)
        self._fit_long_texts()

    def show_clocks(self, *texts: str) -> None:
        for label, text in zip(self.clocks, texts, strict=True):
            _put(label, text)

    def show_keys(self, keys: list[str]) -> None:
        if (text := "   ·   ".join(keys)) != self.keys.text():
            self.keys.setText(text)
            self._fit_long_texts()

    def show_alarm(self, trouble: str, on_sun: bool) -> None:
        _put(self.alarm, "\n".join(f"⚠ {each}" for each in (trouble, SUN_WARNING * on_sun) if each))
        self.alarm.setVisible(bool(self.alarm.text()))

    def show_message(self, text: str, doubt: bool) -> None:
        # At night all is red, so a doubt is told by its sign.
        _put(self.message, f"⚠ {text}" if doubt else text)
        set_role(self.message, "warning" if doubt else "")

    def show_question(self, question: Question | None) -> None:
        self._asking.setVisible(question is not None)
        if question and (question.label, question.hint) != (self.question.text(), self.hint.text()):
            self.question.setText(question.label)
            self.hint.setText(question.hint)
            describe(self.line, question.label, question.hint)
        if question and not self.line.hasFocus():
            self.line.setFocus()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._scale = min(self.width() / _DESIGN_SIZE[0], self.height() / _DESIGN_SIZE[1])
        self.chart.setMaximumHeight(int(360 * self._scale))
        for widget in self._sizes:
            self._set_type(widget)
        self._fit_long_texts()

    def _set_type(self, widget: QWidget, share: float = 1.0) -> None:
        # By a style sheet, since a font would be lost whenever the theme polishes the widget.
        pixels, bold = self._sizes[widget]
        size = max(9, int(pixels * self._scale * share))
        sheet = f"QLabel, QLineEdit, FinderChart {{ font-size: {size}px; font-weight: {700 if bold else 400}; }}"
        if sheet != widget.styleSheet():
            widget.setStyleSheet(sheet)

    def _fit_long_texts(self) -> None:
        """A long name is set smaller, where it would be cut off."""
        beside_the_picture = self.width() * (0.66 if self.eyepiece.passage is None else 0.4)
        for label in (self.title, self.subtitle, self.countdown[1], self.progress, self.keys):
            font = QFont()
            font.setPixelSize(max(1, int(self._sizes[label][0] * self._scale)))
            font.setBold(self._sizes[label][1])
            room = self.width() - 60 if label is self.keys else beside_the_picture
            self._set_type(label, max(0.4, min(1.0, room / (QFontMetrics(font).horizontalAdvance(label.text()) + 1))))

    def _label(self, name: str, pixels: int, role: str = "", *, bold: bool = False, wrap: bool = False) -> QLabel:
        label = plain_label("", role)
        label.setObjectName(name)
        label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        label.setWordWrap(wrap)
        self._sizes[label] = pixels, bold
        return label

    def _top(self) -> QHBoxLayout:
        row = QHBoxLayout()
        self.heading = self._label("Heading", 20, "muted")
        row.addWidget(self.heading, 1)
        self.clocks = []
        for name in _CLOCKS:
            caption, value = self._label(f"{name} caption", 17, "muted"), self._label(name, 28)
            caption.setText(f"    {name}")
            self.clocks.append(value)
            for label in (caption, value):
                label.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
                row.addWidget(label)
        return row

    def _sight_page(self) -> QWidget:
        self.title, self.subtitle = self._label("Body", 68, bold=True), self._label("About the body", 30)
        self.settings = [
            (self._label("Caption", 19, "muted"), self._label(name, 58)) for name in ("Horizontal", "Vertical")
        ]
        self.countdown = self._label("Caption", 19, "muted"), self._label("Countdown", 92, bold=True)
        self.progress = self._label("Readings made", 40)
        grid = QGridLayout()
        grid.setVerticalSpacing(0)
        for row, label in (
            (0, self.title),
            (1, self.subtitle),
            (6, self.countdown[0]),
            (7, self.countdown[1]),
            (8, self.progress),
        ):
            grid.addWidget(label, row, 0, 1, 2)
        for column, (caption, value) in enumerate(self.settings):
            grid.addWidget(caption, 3, column)
            grid.addWidget(value, 4, column)
            grid.setColumnStretch(column, 1)
        for row in (2, 5):
            grid.setRowMinimumHeight(row, 14)
        grid.setRowStretch(9, 1)  # nothing moves as the lines below come and go
        self.aside = self._label("Coming", 19, "muted")
        self.aside.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self._side = QWidget()
        side = QVBoxLayout(self._side)
        side.setContentsMargins(0, 0, 0, 0)
        side.addWidget(self.chart, 100)
        side.addWidget(self.aside)
        side.addStretch(1)
        page = QWidget()
        row_layout = QHBoxLayout(page)
        row_layout.setContentsMargins(0, 0, 0, 0)
        row_layout.addLayout(grid, 7)
        row_layout.addWidget(self._side, 3)
        row_layout.addWidget(self.eyepiece, 9)
        return page

    def _text_page(self) -> QWidget:
        page = QWidget()
        self.page_title, self.page_subtitle = self._label("Title", 56, bold=True), self._label("Subtitle", 30)
        self.page = self._label("Page", 28, wrap=True)
        self.page.setAlignment(Qt.AlignmentFlag.AlignTop)
        layout = QVBoxLayout(page)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.page_title)
        layout.addWidget(self.page_subtitle)
        layout.addSpacing(12)
        layout.addWidget(self.page, 1)
        return page

    def _table_page(self) -> QWidget:
        page = QWidget()
        grid = QGridLayout(page)
        grid.setContentsMargins(0, 0, 0, 0)
        self._table = [self._label("Keys", 20, bold=number % 2 == 0) for number in range(4 * _TABLE_ROWS)]
        for number, label in enumerate(self._table):
            half, row = divmod(number // 2, _TABLE_ROWS)
            grid.addWidget(label, row, 2 * half + number % 2)
        for column, stretch in enumerate((14, 55, 6, 59)):
            grid.setColumnStretch(column, stretch)
        return page

    def _question_row(self) -> QWidget:
        self._asking = QWidget()
        self.question, self.hint = self._label("Question", 28, bold=True), self._label("Hint", 18, "muted", wrap=True)
        self.line = QLineEdit(maxLength=80)
        self.line.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self._sizes[self.line] = 40, False
        grid = QGridLayout(self._asking)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(0)
        grid.addWidget(self.question, 0, 0)
        grid.addWidget(self.hint, 1, 0)
        grid.addWidget(self.line, 0, 1, 2, 1)
        grid.setColumnStretch(0, 6)
        grid.setColumnStretch(1, 4)
        return self._asking
