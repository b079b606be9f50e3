"""Plan, make the book, type the readings, read the latitude, save and reopen, with real keys and clicks."""

import datetime as dt
import re

import numpy as np
import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QFileDialog

from oracle.sky import ARCSEC, Sky, altitude_of

TRUE_LATITUDE = 47 + 32 / 60 + 31.4 / 3600  # 4.4″ north of what is typed into the form
DATE = dt.date(2024, 8, 18)


def passages_s(sky, sight, altitudes):
    """When Skyfield sees the star at each altitude, in seconds after 0ʰ UTC."""
    around = (sight.utc - dt.datetime.combine(DATE, dt.time(), dt.UTC)).total_seconds() + np.arange(-400, 400, 0.5)
    seen = altitude_of(sky.refract(sky.track(sight.hip, around)[0]))
    order = np.argsort(seen)
    return np.sort(np.interp(altitudes, seen[order], around[order]))


def answer_file_dialog(observer, path):
    def answer():
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, QFileDialog) and dialog.isActiveWindow():
            timer.stop()
            observer.press("Ctrl+A")
            observer.type(str(path), then="Return")

    timer = QTimer(observer.window, interval=5)
    timer.timeout.connect(answer)
    timer.start()


def go_on_to(observer, key):
    """Press Enter past the columns that the plan has filled in."""
    grid = observer.window.tab("entry").grid
    for _ in range(6):
        if grid.cell.name == key:
            return
        observer.press("Return")
    pytest.fail(f"Enter does not lead to {key}")


def test_one_night_from_the_plan_to_the_latitude(make_observer, qtbot, tmp_path):
    observer = make_observer()
    plan = observer.at_basel()
    observer.press("Ctrl+Home", "Shift+Down", "O")
    observer.click(observer.tab.make_book)
    book = observer.model.book
    assert observer.window.current_key == "entry"
    assert len(book.document.tables("set")) == 2

    # The IERS values for that night, and the weather that the book assumes.
    earth = {"dut1_s": 0.0440, "xp_arcsec": 0.1965, "yp_arcsec": 0.4620}
    sky = Sky(TRUE_LATITUDE, 7 + 35 / 60, DATE, 318, temperature_c=12.9, pressure_hpa=975.6, **earth)
    observer.activate()
    for entry in plan.entries[:2]:
        wires = np.radians(90 - entry.almucantar_deg) + np.array(plan.equipment.wires_arcsec) * ARCSEC
        for sight in entry.sights:
            clocks = (dt.datetime.min + dt.timedelta(seconds=s + 7200) for s in passages_s(sky, sight, wires))
            go_on_to(observer, "level")
            observer.type("10.0", "30.0", then="Return")
            go_on_to(observer, "times")
            observer.type(*(f"{clock:%H%M%S.%f}"[:-3] for clock in clocks), "", then="Return")
        observer.press("Ctrl+PgDown")

    def latitude_is_shown():
        assert book.reduction and book.reduction.book.document is book.document
        assert re.search(
            r"47°32′31\.(39|40|41)\d?″.*±", observer.window.tab("entry").results.headline.toPlainText(), re.S
        )
        assert [len(each.results) > 0 for each in book.reduction.sets] == [True, True]

    qtbot.waitUntil(latitude_is_shown)
    answer_file_dialog(observer, tmp_path / "night")
    observer.press("Ctrl+S")
    assert observer.window.close()

    observer = make_observer()
    book = observer.model.book
    assert observer.form.site.latitude.text() == "47 32 27 N"
    answer_file_dialog(observer, tmp_path / "night.toml")
    observer.press("Ctrl+O")
    book.current_reduction()
    qtbot.waitUntil(latitude_is_shown)
