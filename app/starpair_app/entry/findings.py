"""The errors and warnings of a set, each with the way to its cell and its fix."""

from functools import partial
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QPushButton, QScrollArea, QVBoxLayout, QWidget

from starpair.book.findings import Finding, describe
from starpair_app.entry.grid_model import SIGNS, findings_of
from starpair_app.model.app_model import AppModel
from starpair_app.widgets.text import plain_label, plain_tooltip, set_role

_MOST_SHOWN = 12


class FindingsList(QScrollArea):
    def __init__(self, model: AppModel) -> None:
        super().__init__()
        self._book, self._theme = model.book, model.theme
        self.shown: list[tuple[str, Finding]] = []
        self.setAccessibleName("Errors and warnings")
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        model.theme.changed.connect(self._fill)
        self._fill()

    def refresh(self) -> None:
        self.setVisible(self._book.reduction is not None)
        if (found := findings_of(self._book.reduction, self._book.set_index)) != self.shown:
            self.shown = found
            self._fill()

    def _fill(self) -> None:
        content = QWidget()
        layout = QVBoxLayout(content)
        layout.setContentsMargins(2, 2, 2, 2)
        for level, finding in self.shown[:_MOST_SHOWN]:
            layout.addWidget(self._message(level, finding))
            if finding.fix:
                layout.addLayout(self._fix(finding))
        if len(self.shown) > _MOST_SHOWN:
            layout.addWidget(plain_label(f"… and {len(self.shown) - _MOST_SHOWN} more; F4 goes to each.", "muted"))
        elif not self.shown:
            layout.addWidget(plain_label("No warnings.", "muted"))
        layout.addStretch()
        if old := self.takeWidget():
            old.deleteLater()  # one of its buttons may be in the middle of a click
        self.setWidget(content)

    def _message(self, level: str, finding: Finding) -> QLabel:
        colours = self._theme.colours
        place = f"<u>{escape(describe(finding.where))}</u>: " if finding.where else ""
        message = (
            finding.message
            if place or not finding.message[:1].isascii()
            else finding.message[:1].upper() + finding.message[1:]
        )
        text = f'<span style="color: {getattr(colours, level)}">{SIGNS[level]} {place}</span>{escape(message)}'
        label = QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        label.setMinimumWidth(1)
        label.setAccessibleName(str(finding))
        label.setText(f'<a href="#" style="color: {colours.text}; text-decoration: none">{text}</a>' if place else text)
        label.linkActivated.connect(lambda _: self._book.go_to(finding.where))
        return label

    def _fix(self, finding: Finding) -> QHBoxLayout:
        button = QPushButton((finding.fix_label or "Mend").replace("&", "&&"))
        set_role(button, "primary")
        button.setToolTip(plain_tooltip("The old value stays in the book under “amended”, and Undo takes this back"))
        button.clicked.connect(partial(self._mend, finding))
        row = QHBoxLayout()
        row.addSpacing(16)
        row.addWidget(button)
        row.addStretch()
        return row

    def _mend(self, finding: Finding, _checked: bool = False) -> None:
        self._book.mend(finding)
