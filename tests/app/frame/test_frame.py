import os
import re
import subprocess
import sys

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QFileDialog, QSplitter, QToolTip

from starpair.errors import InputError
from starpair.units.angles import parse_latitude
from starpair_app.model.app_model import AppModel
from starpair_app.plots.export import render, save_plot
from starpair_app.plots.style import colour_map, literal
from starpair_app.widgets.canvas import PlotCanvas
from starpair_app.widgets.dialogs import show_error
from starpair_app.widgets.parsed_edit import ParsedEdit
from starpair_app.window.crash import CrashReporter
from starpair_app.window.launcher import missing_library_advice
from starpair_app.window.main_window import MainWindow
from starpair_app.window.manual import ManualViewer, show_about
from starpair_app.window.registry import Tab

CTRL_SHIFT = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier


def drawing(figure, colours):
    axes = figure.subplots()
    axes.imshow([[0, 1], [2, 3]], cmap=colour_map(colours))
    axes.plot([0, 1], label=literal(r"_$\nonsense$"))
    axes.legend()


def plots(model):
    splitter = QSplitter(objectName="halves")
    for _ in range(2):
        splitter.addWidget(PlotCanvas(model.theme, drawing, "Plot"))
    return splitter


def brightest(widget):
    image = widget.grab().toImage().convertToFormat(QImage.Format.Format_RGBA8888)
    return np.array(image.constBits()).reshape(-1, 4)[:, :3].max(axis=0).tolist()


@pytest.fixture
def window(qtbot):
    built = []
    tabs = [Tab(key, key, lambda model, key=key: built.append(key) or plots(model)) for key in ("window", "other")]
    window = MainWindow(AppModel(), tabs)
    window.built = built
    qtbot.addWidget(window)
    with qtbot.waitActive(window):
        window.show()
    yield window
    window.model.theme.choose("day")


def test_a_tab_is_built_when_first_shown_and_remembered(window, qtbot):
    assert window.built == ["window"]
    qtbot.keyClick(window, "2", Qt.KeyboardModifier.ControlModifier)
    assert window.built == ["window", "other"]
    window.model.theme.choose("sun")
    window.close()
    again = MainWindow(AppModel(), [Tab(key, key, plots) for key in ("window", "other")])
    qtbot.addWidget(again)
    assert (again.current_key, again.model.theme.name) == ("other", "sun")


def test_night_colours_leave_no_green_or_blue_and_can_be_dimmed(window, qtbot):
    assert brightest(window) == [255, 255, 255]
    qtbot.keyClick(window, "N", CTRL_SHIFT)
    qtbot.keyClick(window, Qt.Key.Key_F7)
    files = QFileDialog(window)
    menu = window.menus["view"]
    for widget in (window, files, menu, show_about(window, window.model.theme), show_error(window, "No", "details")):
        widget.show()
        assert brightest(widget) == [223, 0, 0], widget
        if widget is not window:
            widget.close()
    QToolTip.showText(QPoint(5, 5), "A tip", window)
    (tip,) = (w for w in QApplication.topLevelWidgets() if w.objectName() == "qtooltip_label")
    assert brightest(tip)[1:] == [0, 0]
    window.model.theme.choose("day")
    assert brightest(window) == [255, 255, 255]


def test_large_type_reaches_widgets_that_exist(window, qtbot):
    before = window.pages.tabBar().font().pointSizeF()
    qtbot.keyClick(window, "L", CTRL_SHIFT)
    assert window.pages.tabBar().font().pointSizeF() == pytest.approx(1.4 * before)
    qtbot.keyClick(window, "L", CTRL_SHIFT)
    assert window.pages.tabBar().font().pointSizeF() == pytest.approx(before)


def test_f1_opens_the_tabs_page_and_links_lead_on(window, qtbot):
    qtbot.keyClick(window, Qt.Key.Key_F1)
    viewer = window.findChild(ManualViewer)
    assert viewer.browser.toPlainText().startswith("The window")
    viewer.browser.anchorClicked.emit(QUrl("index.md"))
    assert viewer.page == "index.md"
    assert "Hipparcos" in show_about(window, window.model.theme).browser.toPlainText()


def test_settings_of_format_1_are_read_and_damaged_ones_ignored(qapp, tmp_path):
    for text, expected in (
        ("[General]\nformat=1\n[theme]\nname=night\nbrightness=0.5\nlarge_type=true\n", ("night", 0.5, True)),
        ("[theme]\nname=pink\nbrightness=a, b\nlarge_type=7\n", ("day", 1.0, False)),
    ):
        folder = tmp_path / expected[0]
        folder.mkdir()
        (folder / "settings.ini").write_text(text)
        theme = (model := AppModel(folder)).theme
        assert (theme.name, theme.brightness, theme.large_type) == expected, model


def test_a_field_keeps_what_it_cannot_read_and_says_why(qtbot):
    edit = ParsedEdit(parse_latitude, "Latitude", "North positive")
    qtbot.addWidget(edit)
    qtbot.keyClicks(edit, "<b>95\r")
    assert (edit.text(), edit.property("role")) == ("<b>95", "error")
    assert "&lt;b&gt;95" in edit.toolTip()
    with pytest.raises(InputError, match=r"^Latitude: "):
        edit.value()
    edit.selectAll()
    qtbot.keyClicks(edit, "30 S")
    assert (edit.value(), edit.property("role")) == (pytest.approx(-np.pi / 6), "")


def test_plots_export_with_users_text_kept_literal(tmp_path):
    assert rb"$\nonsense$" in render(drawing, "svg")
    for name, magic in (("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")):
        save_plot(drawing, tmp_path / name)
        assert (tmp_path / name).read_bytes().startswith(magic)
    with pytest.raises(InputError, match="must end in"):
        save_plot(drawing, tmp_path / "a.doc")


def test_an_unexpected_error_leaves_a_log_and_one_dialog(window, qtbot, tmp_path):
    reporter = CrashReporter(tmp_path / "new")
    for _ in range(2):
        reporter.report(KeyError, KeyError("lost"), None)
    qtbot.waitUntil(lambda: reporter.dialog is not None)
    assert str(reporter.log) in reporter.dialog.text()
    assert reporter.log.read_text().count("KeyError: 'lost'") == 2
    reporter.dialog.close()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack a display")
def test_no_display_is_explained(tmp_path):
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM", "XDG_SESSION_TYPE")
    environment = {key: value for key, value in os.environ.items() if key not in hidden}
    environment["XDG_RUNTIME_DIR"] = str(tmp_path)
    done = subprocess.run(
        [sys.executable, "-m", "starpair_app"], env=environment, capture_output=True, text=True, timeout=60
    )
    assert done.returncode == 2
    assert done.stderr.startswith("starpair: there is no display")


def test_a_missing_library_is_named_with_its_cure():
    advice = missing_library_advice("libEGL.so.1: cannot open shared object file: No such file or directory")
    assert re.search(r"library libEGL\.so\.1,.*apt install libegl1", advice, re.DOTALL)
