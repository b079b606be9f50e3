import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

import starpair_data
from starpair_app.model.app_model import AppModel
from starpair_app.window.main_window import MainWindow
from starpair_app.window.registry import TABS


class Desk:
    """A window, and a typist whose keys go wherever the focus is."""

    def __init__(self, qtbot):
        self.qtbot = qtbot
        self.window = MainWindow(AppModel(), [tab for tab in TABS if tab.key == "entry"])
        self.book = self.window.model.book
        qtbot.addWidget(self.window)
        self.window.resize(1366, 740)
        self.window.show()
        self.tab = self.window.tab("entry")

    def activate(self):
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)

    def open(self, path):
        path = starpair_data.FOLDER / "examples" / f"{path}.toml" if isinstance(path, str) else path
        assert self.book.open(path)
        self.activate()
        self.book.current_reduction()

    def press(self, *chords):
        for chord in chords:
            keys = QKeySequence(chord)[0]
            QTest.keyClick(QApplication.focusWidget(), keys.key(), keys.keyboardModifiers())

    def type(self, text):
        """A bar stands for Enter."""
        for char in text:
            if char == "|":
                self.press("Return")
            else:
                QTest.keyClicks(QApplication.focusWidget(), char)

    def answering(self, *steps):
        """Do each step in the next modal dialog. A text is that of the button to click."""
        steps, seen = list(steps), []
        timer = QTimer(self.window, interval=5)

        def answer():
            dialog = QApplication.activeModalWidget()
            if dialog is None or not dialog.isActiveWindow():
                return
            step = steps.pop(0)
            if not steps:
                timer.stop()
            if isinstance(dialog, QMessageBox):
                seen.append(dialog.text())
                button = next(each for each in dialog.buttons() if each.text().replace("&", "") == step)
                QTest.mouseClick(button, Qt.MouseButton.LeftButton)
            else:
                self.type(step)

        timer.timeout.connect(answer)
        timer.start()
        return seen

    def complaint(self):
        """The text of the error dialog, which is then dismissed."""
        box = next(each for each in self.window.findChildren(QMessageBox) if each.isVisible())
        text = box.text()
        box.close()
        self.activate()
        return text

    def results(self):
        """The reduction, once it has caught up by itself."""
        self.qtbot.waitUntil(
            lambda: bool(self.book.reduction) and self.book.reduction.book.document is self.book.document
        )
        self.qtbot.waitUntil(lambda: not self.book.searching, timeout=30_000)
        return self.book.reduction

    def headline(self):
        self.results()
        return self.tab.results.headline.toPlainText()

    def sight(self, number, key=None, set_index=0):
        return self.book.document.get(("set", set_index, "sight", number, *([key] if key else [])))

    @property
    def cursor(self):
        return self.tab.grid.cell.where


@pytest.fixture
def make_desk(qtbot):
    return lambda: Desk(qtbot)


@pytest.fixture
def desk(make_desk):
    desk = make_desk()
    desk.activate()
    return desk


@pytest.fixture
def own_book(tmp_path):
    """The night of 1944 as the user's file, with comments and a key that Starpair does not know."""
    text = (starpair_data.FOLDER / "examples" / "1944-basel-pewzow.toml").read_text(encoding="utf-8")
    text = text.replace("height_m = 318", 'height_m = 318  # from the map\npillar = "north"')
    text = text.replace('[[set.sight]]\nbody = "beta', '# thin cloud\n[[set.sight]]\nbody = "beta')
    path = tmp_path / "night.toml"
    path.write_text(text, encoding="utf-8")
    return path
