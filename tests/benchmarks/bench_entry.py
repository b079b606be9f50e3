"""The window's start with a book against a bare one, the time that an edit takes, and a long book's pauses."""

import itertools
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import starpair_data

NIGHT = starpair_data.FOLDER / "examples" / "1944-basel-pewzow.toml"
# Each process ends as soon as a plot with data has been painted. Qt is imported where each program imports it.
_LEAVE_WHEN_PAINTED = """
import os, sys

def leave_when_painted():
    from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg

    def paint_and_leave(canvas, event, paint=FigureCanvasQTAgg.paintEvent):
        paint(canvas, event)
        if any(axes.has_data() for axes in canvas.figure.axes):
            os._exit(0)

    FigureCanvasQTAgg.paintEvent = paint_and_leave
"""
_BARE = """
from PySide6.QtWidgets import QApplication, QMainWindow
from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
from matplotlib.figure import Figure

leave_when_painted()
application, window, canvas = QApplication([]), QMainWindow(), FigureCanvasQTAgg(Figure())
canvas.figure.subplots().plot([0, 1, 4, 9])
window.setCentralWidget(canvas)
window.show()
application.exec()
"""
_STARPAIR = """
from starpair_app.cli import main
from starpair_app.window import launcher

launcher._start_qt = lambda start=launcher._start_qt: (start(), leave_when_painted())[0]
main(sys.argv[1:])
"""


def _start_ratio(folder: str) -> float:
    # An installed program has its byte code; the first round writes it for both.
    environment = {**os.environ, "STARPAIR_HOME": folder, "PYTHONPYCACHEPREFIX": folder, "PYTHONDONTWRITEBYTECODE": ""}

    def seconds(script: str) -> float:
        command = [sys.executable, "-c", _LEAVE_WHEN_PAINTED + script, str(NIGHT)]
        start = time.perf_counter()
        subprocess.run(command, env=environment, check=True, capture_output=True, timeout=60)
        return time.perf_counter() - start

    return statistics.median(seconds(_STARPAIR) / seconds(_BARE) for _ in range(21))


def _long_book(folder: str) -> Path:
    """The night of 1944, 800 times."""
    head, mark, rest = NIGHT.read_text(encoding="utf-8").partition("[[set]]")
    path = Path(folder, "long.toml")
    path.write_text(head + (mark + rest) * 800, encoding="utf-8")
    return path


def measure() -> list[tuple[str, float, str]]:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    from PySide6.QtCore import Qt, QTimer
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    from starpair_app.model.app_model import AppModel
    from starpair_app.window.main_window import MainWindow

    application = QApplication.instance() or QApplication([])

    def catch_up():
        while book.searching or book.reduction is None or book.reduction.book.document is not book.document:
            application.processEvents()

    def edit_ms(count):
        """Processor time from Enter to the new result and sheet, laid out in the window but not yet painted."""
        times = []
        for step in range(count):
            book.go_to(("set", 0, "sight", 0, "times", 1))
            for char in f"34.{30 + step}":
                QTest.keyClicks(application.focusWidget(), char)
            application.processEvents()
            start = time.thread_time()
            QTest.keyClick(application.focusWidget(), Qt.Key.Key_Return)
            book.current_reduction()
            times.append(time.thread_time() - start)
        return 1000 * statistics.median(times)

    with tempfile.TemporaryDirectory() as folder:
        figures = [
            ("window with a book, its result and its plot ÷ a bare window with one plot", _start_ratio(folder), "≤ 1.3")
        ]
        window = MainWindow(AppModel(Path(folder)))
        book = window.model.book
        window.resize(1366, 740)
        book.open(NIGHT)
        window.show()
        QTest.qWaitForWindowActive(window)
        results = window.tab("entry").results
        results.views.setCurrentWidget(results.sheet)
        catch_up()
        figures.append(("an edit of the 1944 night, to its result and sheet (ms)", edit_ms(25), "< 20"))

        book.save_as(Path(folder, "edited.toml"))
        path, ticks = _long_book(folder), [time.perf_counter()]
        timer = QTimer(window, interval=1)
        timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
        timer.start()
        book.open(path)
        catch_up()
        timer.stop()
        ticks.append(time.perf_counter())
        pause_s = max(later - earlier for earlier, later in itertools.pairwise(ticks))
        figures.append(
            ("opening 800 sets: the window's longest pause ÷ the whole time", pause_s / (ticks[-1] - ticks[0]), "small")
        )
        figures.append(("an edit among 800 sets, to the night's result (ms)", edit_ms(7), "none"))
        book.close()
        window.hide()
    return figures


if __name__ == "__main__":
    for what, figure, target in measure():
        print(f"{what}: {figure:.2f} (target: {target})")
