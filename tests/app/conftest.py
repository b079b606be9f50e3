"""No test's window stops the run with a question as it is closed."""

import pytest
from PySide6.QtWidgets import QApplication

from starpair_app.model.questions import Questions
from starpair_app.window.main_window import MainWindow


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_teardown():
    for window in QApplication.topLevelWidgets():
        if isinstance(window, MainWindow):
            window.model.book.questions = Questions()
            window.model.book.lent = False
    return (yield)
