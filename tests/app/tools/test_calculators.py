"""The Tools menu, with real keys and clicks."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QLabel, QPushButton

from starpair.errors import StarpairError
from starpair_app.model.app_model import AppModel
from starpair_app.tools.dialog import CalculatorDialog, calculator
from starpair_app.tools.menu import GROUPS
from starpair_app.window.main_window import MainWindow

DECLARATIONS = {text.replace("&", ""): name for group in GROUPS for text, name in group.items()}
EXPECTED = {
    "Mean of nights": "201°39′13.75″ ± 2.02″",
    "Meridian from both elongations": "201°39′14",
    "Azimuth to another pier": "180°00′09.7″ ± 2.0″",
    "Wire distances from transits": "+38.12 s",
    "Wire distances from the circle": "wires_arcsec = [571.0, 278.0, 0.0, -265.0, -563.0]",
    "Half the face difference": "−2.51 s ±",
    "Error of the meridian mark": "+0.42 s ±",
    "Lateral refraction": "−0.099 s",
    "κ₀ from a pole star, with the screw": "+0.048 s",
    "κ₀ from a pole star, without the screw": "+0.050 s",
    "κ₀ from the prime vertical": "47°32′27.7",
}


@pytest.fixture
def open_tool(qtbot):
    window = MainWindow(AppModel(), tabs=[])
    qtbot.addWidget(window)

    def open_tool(title):
        (action,) = [one for one in window.menus["tools"].actions() if one.text().replace("&", "") == f"{title}…"]
        action.trigger()
        return window.findChild(CalculatorDialog, DECLARATIONS[title])

    return open_tool


def shown(dialog):
    return "\n".join(label.text() for label in dialog.findChildren(QLabel) if label.isVisible())


def retype(qtbot, editor, text):
    qtbot.keyClick(editor, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
    qtbot.keyClicks(editor, text)


def click(qtbot, dialog, text):
    (button,) = [one for one in dialog.findChildren(QPushButton) if one.text().replace("&", "") == text]
    qtbot.mouseClick(button, Qt.MouseButton.LeftButton)


@pytest.mark.parametrize("title", DECLARATIONS)
def test_each_opens_with_its_example_worked(open_tool, title):
    dialog = open_tool(title)
    assert EXPECTED[title] in shown(dialog)
    assert all(editor.toolTip() and editor.accessibleName() for editor in dialog.editors.values())


def test_results_follow_each_edit_and_a_fault_names_its_field(open_tool, qtbot):
    dialog = open_tool("Azimuth to another pier")
    retype(qtbot, dialog.editors["latitude"], "52 23 S")
    assert "180°00′12.3″" in shown(dialog)
    retype(qtbot, dialog.editors["angles"], "<b>5")
    assert "Angles: line 1: “<b>5”" in shown(dialog)
    assert "180°" not in shown(dialog)
    assert not dialog.copy_button.isEnabled()
    click(qtbot, dialog, "Example")
    click(qtbot, dialog, "Copy results")
    assert "\t180°00′09.7″ ± 2.0″\n" in QGuiApplication.clipboard().text()


def test_what_was_typed_survives_enter_closing_and_clearing(open_tool, qtbot):
    dialog = open_tool("Lateral refraction")
    editor = dialog.editors["shift"]
    retype(qtbot, editor, "2,5")
    qtbot.keyClick(editor, Qt.Key.Key_Return)
    assert dialog.isVisible()
    qtbot.keyClick(dialog, Qt.Key.Key_Escape)
    assert not dialog.isVisible()
    assert open_tool("Lateral refraction").texts()["shift"] == "2,5"
    click(qtbot, dialog, "Clear")
    assert "Latitude: a value is needed" in shown(dialog)
    qtbot.keyClick(editor, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert editor.text() == "2,5"


@pytest.mark.parametrize("name", DECLARATIONS.values())
def test_any_text_gives_finite_results_or_a_reason(name):
    tool = calculator(name)
    example = {field.key: field.choices[0] if field.choices else field.example for field in tool.fields}
    odd = ["", ";", ";;\n;", "0", "90", "-90", "1e308", "nan", "0;0;0", "1e300;2;3", "0; 0", "1;1e-300\n1;1", "I"]
    for field in tool.fields:
        for text in field.choices or odd:
            try:
                answer = str(tool.run(example | {field.key: text}))
            except StarpairError as error:
                assert str(error)
            else:
                assert "nan" not in answer and "inf" not in answer
