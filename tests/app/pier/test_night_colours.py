"""Everything that the window can open is opened in night colours, and photographed."""

import re
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QTimer
from PySide6.QtGui import QAction, QImage
from PySide6.QtWidgets import QApplication, QComboBox, QMenu, QPushButton, QTabWidget, QToolTip

import starpair_app
import starpair_data
from pier_kit.laptop import book_text
from starpair_app.cli import main
from starpair_app.exchange.commands import import_file
from starpair_app.widgets.dialogs import show_error
from starpair_app.window.main_window import MainWindow

EXAMPLE = starpair_data.FOLDER / "examples" / "1944-basel-pewzow.toml"
GSI = "110001+00000001 21.024+03545100 22.024+09117510\n"
TO_SPEAK_OF = 8  # of 255


class Camera:
    """Photographs each window that appears beside the main one, and closes it."""

    def __init__(self, window):
        self.window, self.brightest, self.kinds = window, {}, set()
        self.timer = QTimer(window, interval=5, timeout=self.look)
        self.timer.start()

    def take(self, widget, name=""):
        QApplication.processEvents()
        image = widget.screen().grabWindow(widget.winId()).toImage().convertToFormat(QImage.Format.Format_RGBA8888)
        pixels = np.array(image.constBits()).reshape(-1, 4)
        self.kinds |= {each.__name__ for each in type(widget).__mro__}
        self.brightest[f"{len(self.brightest)} {type(widget).__name__} {name or widget.windowTitle()}"] = pixels.max(0)[
            :3
        ]
        return image

    def look(self):
        self.timer.stop()
        for widget in QApplication.topLevelWidgets():
            if widget is not self.window and widget.isVisible():
                self.take(widget)
                widget.close()
        self.timer.start()

    def after(self, action):
        action()
        QApplication.processEvents()
        self.look()


def dialogs_in_the_source():
    source = "".join(path.read_text(encoding="utf-8") for path in Path(starpair_app.__file__).parent.rglob("*.py"))
    return set(re.findall(r"^class (\w+)\(\w*Dialog\)", source, re.MULTILINE))


def opens_something(text):
    return text.endswith("…") or re.search("pier|Practice|Manual|About|method is best|pole star", text.replace("&", ""))


def tour(qtbot, window, camera, folder):
    model = window.model
    model.book.open(EXAMPLE)
    for key in window.tab_titles:
        tab = window.show_tab(key)
        if key == "planner":
            qtbot.waitUntil(lambda tab=tab: tab.settled and model.plan is not None, timeout=60000)
        model.book.current_reduction()
        camera.take(window, key)
        for pages in tab.findChildren(QTabWidget):
            for index in range(pages.count()):
                pages.setCurrentIndex(index)
                camera.take(window, f"{key} {pages.tabText(index)}")
        for box in [each for each in tab.findChildren(QComboBox) if each.isVisible()][:1]:
            camera.after(box.showPopup)
        for button in tab.findChildren(QPushButton):
            if opens_something(button.text()):
                camera.after(button.click)
    for menu in window.findChildren(QMenu):
        if menu.actions():
            camera.after(lambda menu=menu: menu.popup(QPoint(20, 20)))
    camera.after(lambda: QToolTip.showText(QPoint(50, 50), "A tooltip", window))
    camera.after(lambda: show_error(window, "An error", "Its details"))
    table, gsi = folder / "night.csv", folder / "angles.gsi"
    assert main(["export", str(EXAMPLE), "--output", str(table)]) == 0
    gsi.write_text(GSI, encoding="ascii")
    for path in (table, gsi):
        camera.after(lambda path=path: import_file(window, path))
    (folder / "pier.toml").write_text(book_text("sterneck", "Vega"), encoding="utf-8")
    model.book.open(folder / "pier.toml")
    for action in window.findChildren(QAction):
        if opens_something(action.text()) and action.isEnabled():
            camera.after(action.trigger)


def test_no_window_menu_tooltip_or_plot_has_green_or_blue(qtbot, model, tmp_path):
    model.theme.choose("night")
    window = MainWindow(model)
    qtbot.addWidget(window)
    window.show()
    camera = Camera(window)
    tour(qtbot, window, camera, tmp_path)
    camera.timer.stop()
    others = {"QFileDialog", "QMessageBox", "QMenu", "QLabel", "PierWindow"}
    assert not (dialogs_in_the_source() | others) - camera.kinds, "the tour does not open these"
    assert {name: list(rgb) for name, rgb in camera.brightest.items() if max(rgb[1:]) > TO_SPEAK_OF} == {}
    assert [name for name, rgb in camera.brightest.items() if rgb[0] < 100] == []  # and none is blank


@pytest.mark.parametrize("key", ["H", "O", "T", "Esc"])
def test_the_pier_turns_red_after_sunset_and_dims(pier, key):
    observer = pier(book_text("sterneck", "Vega"))
    observer.press(key, *["F7"] * 4)
    camera = Camera(observer.window)
    camera.take(observer.window)
    assert [list(each) for each in camera.brightest.values()] == [[128, 0, 0]]
