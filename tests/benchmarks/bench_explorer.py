"""A step of a drag in the explorer, from the pointer's event to the painted window, against a full redraw."""

import os
import statistics
import tempfile
import time
from pathlib import Path


def measure() -> list[tuple[str, float, str]]:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    from PySide6.QtCore import QPoint, Qt
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    from starpair_app.explorer.tab import ExplorerTab
    from starpair_app.model.app_model import AppModel

    application = QApplication.instance() or QApplication([])

    def median_s(action, count):
        times = []
        for step in range(count):
            start = time.perf_counter()
            action(step)
            application.processEvents()
            times.append(time.perf_counter() - start)
        return statistics.median(times)

    def redraw(_):
        canvas.draw()  # of the artists as they are: building them anew would flatter the ratio
        canvas.update()

    figures = []
    with tempfile.TemporaryDirectory() as folder:
        tab = ExplorerTab(AppModel(Path(folder)))
        tab.resize(1366, 660)
        tab.show()
        canvas = tab.canvas
        for view, name in (("clock", "three panels"), ("both", "five panels")):
            tab.choose_view(view)
            full_s = median_s(redraw, 7)
            x, y = canvas.panels[0].axes.transData.transform((-20, -50))
            start = QPoint(round(x), round(canvas.height() - y))
            QTest.mousePress(canvas, Qt.MouseButton.LeftButton, pos=start)
            drag_s = median_s(
                lambda step, start=start: QTest.mouseMove(canvas, start + QPoint(step + 1, -step // 3)), 60
            )
            QTest.mouseRelease(canvas, Qt.MouseButton.LeftButton, pos=start)
            figures.append((f"Explorer, {name}: full redraw ÷ a step of a drag", full_s / drag_s, "at least 5"))
            figures.append((f"Explorer, {name}: frames a second while dragging", 1 / drag_s, "aim for 30"))
        tab.close()
    return figures


if __name__ == "__main__":
    for what, figure, target in measure():
        print(f"{what}: {figure:.1f} ({target})")
