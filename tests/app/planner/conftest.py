import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog

from starpair_app.model.app_model import AppModel
from starpair_app.window.main_window import MainWindow


class Observer:
    """The whole window as a new user gets it."""

    def __init__(self, qtbot):
        self.qtbot = qtbot
        self.window = MainWindow(AppModel())
        self.model = self.window.model
        qtbot.addWidget(self.window)
        self.window.show()
        self.window.resize(1366, 740)
        self.activate()
        self.tab = self.window.tab("planner")
        self.form, self.table = self.tab.form, self.tab.table

    def activate(self):
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)

    def press(self, *chords):
        for chord in chords:
            keys = QKeySequence(chord)[0]
            QTest.keyClick(QApplication.focusWidget(), keys.key(), keys.keyboardModifiers())

    def type(self, *texts, then="Tab"):
        for text in texts:
            for char in text:
                QTest.keyClicks(QApplication.focusWidget(), char)
            self.press(then)

    def click(self, widget):
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton)

    def fill(self, field, *texts):
        """Type over this field and those after it."""
        field.setFocus()
        for text in texts:
            self.press("Ctrl+A", "Del")
            self.type(text)

    def choose(self, choice, text):
        choice.setCurrentIndex(next(n for n in range(choice.count()) if choice.itemText(n).startswith(text)))
        choice.activated.emit(choice.currentIndex())

    def plan(self):
        self.qtbot.waitUntil(lambda: not self.tab.worker.busy, timeout=30_000)
        return self.model.plan

    def at_basel(self):
        self.fill(self.form.site.latitude, "47 32 27 N", "7 35 E", "318", "+02:00", "2024-08-18", "22:30", "00:30")
        QApplication.processEvents()
        self.activate()  # without a screen, the list of time zones takes the activation with it
        self.press("F5")
        return self.plan()

    def dialog(self):
        """The open dialog, once it has the keys and has done its work."""
        (dialog,) = (each for each in self.tab.findChildren(QDialog) if each.isVisible())
        dialog.activateWindow()
        self.qtbot.waitUntil(
            lambda: dialog.isActiveWindow() and not (hasattr(dialog, "worker") and dialog.worker.busy), timeout=30_000
        )
        return dialog


@pytest.fixture
def make_observer(qtbot):
    return lambda: Observer(qtbot)


@pytest.fixture
def observer(make_observer):
    return make_observer()
