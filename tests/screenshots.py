"""Takes the manual's pictures, without a display: python tests/screenshots.py"""

import datetime as dt
import os
import tempfile
import time
from dataclasses import replace
from pathlib import Path

from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

import starpair
import starpair_data
from pier_kit.laptop import Laptop
from pier_kit.observer import Observer
from starpair.book.writing import save_document
from starpair.planning.books import plan_document
from starpair_app.model.app_model import AppModel
from starpair_app.pier.window import PierWindow
from starpair_app.window.main_window import MainWindow

IMAGES = Path(__file__).parents[1] / "docs" / "images"
SIZE = 1366, 768
BASEL = {"latitude": "47 32 27 N", "longitude": "7 35 E", "date": "2025-08-18", "zone": "Europe/Zurich"}


def settle(busy=lambda: False, seconds=1.0):
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        QApplication.processEvents()
        time.sleep(0.01)
        end = time.monotonic() + seconds if busy() else end


def save(window, name):
    window.grab().toImage().convertToFormat(QImage.Format.Format_RGB888).save(str(IMAGES / f"{name}.png"), quality=0)


def tabs(model, plan):
    window = MainWindow(model)
    window.showNormal()
    window.resize(*SIZE)
    planner = window.show_tab("planner")
    planner.adopt(replace(plan.request, site_name="Basel"))
    planner.plan()
    settle(lambda: planner.worker.busy)
    save(window, "planner")
    window.show_tab("explorer")
    settle()
    save(window, "explorer")
    model.book.open(starpair_data.FOLDER / "examples" / "1944-basel-pewzow.toml")
    window.show_tab("entry")
    settle()
    save(window, "entry")
    window.close()


def pier(model, plan):
    """Two pairs are observed, and the third is half a minute away."""
    night, path = starpair.simulate(plan, seed=1), model.folder / "night.toml"
    save_document(plan_document(plan), path)
    laptop = Laptop(plan.entries[0].sights[0].utc - dt.timedelta(minutes=5))
    window = PierWindow(model, path, clock=laptop.clock())
    window.resize(*SIZE)
    window.show()
    settle()
    Observer(window, laptop).replay({**night.document.data, "set": night.document.tables("set")[:2]})
    laptop.wait_until(plan.entries[2].sights[0].first_clock - dt.timedelta(seconds=28))
    settle()
    save(window, "pier")
    window.close()


if __name__ == "__main__":
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    IMAGES.mkdir(exist_ok=True)
    application = QApplication([])
    with tempfile.TemporaryDirectory() as home:
        model = AppModel(Path(home))
        tabs(model, starpair.plan("pewzow", **BASEL, start="22:00", end="02:00"))
        pier(model, starpair.plan("pewzow", **BASEL | {"zone": "UTC"}, start="20:00", end="22:00"))
