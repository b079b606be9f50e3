"""Choosing, stepping through, saving and deleting scenes."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QMenu,
    QMessageBox,
    QPlainTextEdit,
    QWidget,
)

from starpair.errors import StarpairError
from starpair_app.explorer.lessons import LESSONS
from starpair_app.explorer.scenes import Scene, load_scenes, save_scenes
from starpair_app.widgets.buttons import button, menu_button
from starpair_app.widgets.dialogs import reporting_errors
from starpair_app.widgets.text import describe


class SceneDialog(QDialog):
    """Asks for the words that go with a scene."""

    def __init__(self, scene: Scene, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Save the scene")
        self._scene = scene
        self.title = describe(QLineEdit(scene.title), "Title", "A scene of your own with this title is replaced")
        self.question = describe(QLineEdit(scene.question), "Question", "Shown also while the answer is hidden")
        self.answer = describe(QPlainTextEdit(), "Answer", "Two or three sentences")
        self.answer.setPlainText(scene.answer)
        self.answer.setTabChangesFocus(True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Save | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        save = buttons.button(QDialogButtonBox.StandardButton.Save)
        self.title.textChanged.connect(lambda text: save.setEnabled(bool(text.strip())))
        self.title.selectAll()
        form = QFormLayout(self)
        for label, field in (("&Title", self.title), ("&Question", self.question), ("&Answer", self.answer)):
            form.addRow(label, field)
        form.addRow(buttons)
        self.resize(620, 260)

    def scene(self) -> Scene:
        words = self.title.text().strip(), self.question.text().strip(), self.answer.toPlainText().strip()
        return replace(self._scene, title=words[0], question=words[1], answer=words[2])


class SceneBar(QWidget):
    """The lessons, and after them the user's own scenes. `as_shown` gives the scene as the user has changed it."""

    chosen = Signal(Scene)

    def __init__(self, path: Path, as_shown: Callable[[], Scene]) -> None:
        super().__init__()
        self._path, self._as_shown = path, as_shown
        self.problem = ""
        try:
            self._own = load_scenes(path)
        except StarpairError as error:
            self._own, self.problem = [], str(error)
        self.choice = describe(QComboBox(), "Scene", "A prepared view with a question for the class")
        self.choice.setMaxVisibleItems(30)
        self.choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.choice.setMinimumContentsLength(16)
        self.choice.activated.connect(self.go_to)
        self._previous = button("◀", "The previous scene (Page Up)", lambda: self.step(-1), "Previous scene")
        self._next = button("▶", "The next scene (Page Down)", lambda: self.step(1), "Next scene")
        menu = QMenu(self)
        menu.addAction("&Save this scene…", self.ask_and_save)
        self.delete = menu.addAction("&Delete this scene…", self._ask_and_delete)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for arrow in (self._previous, self._next):
            arrow.setMaximumWidth(44)
        row.addWidget(self._previous)
        row.addWidget(self.choice, 1)
        row.addWidget(self._next)
        row.addWidget(button("Reset", "Put everything back as the scene began (R)", self.reset))
        row.addWidget(menu_button("My scenes", "Keep the view as it is now, with your own words (S)", menu))
        self._fill(0)

    @property
    def scenes(self) -> list[Scene]:
        return [*LESSONS, *self._own]

    def go_to(self, index: int) -> None:
        self.choice.setCurrentIndex(index)
        self.delete.setEnabled(index >= len(LESSONS))
        self.chosen.emit(self.scenes[index])

    def step(self, steps: int) -> None:
        self.go_to((self.choice.currentIndex() + steps) % len(self.scenes))

    def reset(self) -> None:
        self.step(0)

    def ask_and_save(self) -> None:
        dialog = SceneDialog(self._as_shown(), self)
        dialog.accepted.connect(lambda: self._store(dialog.scene().title, dialog.scene()))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _ask_and_delete(self) -> None:
        if QMessageBox.question(self, "Starpair", "Delete this scene for good?") == QMessageBox.StandardButton.Yes:
            self._store(self.scenes[self.choice.currentIndex()].title, None)

    def _store(self, title: str, scene: Scene | None) -> None:
        with reporting_errors(self):
            # Read afresh, so that neither a damaged file nor another window's scene is written over.
            own = [each for each in load_scenes(self._path) if each.title != title] + ([scene] if scene else [])
            save_scenes(self._path, own)
            self._own = own
            self._fill(len(self.scenes) - 1)
            self.reset()

    def _fill(self, index: int) -> None:
        self.choice.clear()
        self.choice.addItems([f"{number}. {scene.title}" for number, scene in enumerate(self.scenes, 1)])
        self.choice.setCurrentIndex(index)
