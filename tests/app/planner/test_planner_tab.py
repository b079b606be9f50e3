import csv
import datetime as dt
import threading
import tomllib
from dataclasses import replace

import numpy as np
import pytest
from pypdf import PdfReader
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QAbstractButton, QAbstractSlider, QComboBox, QLineEdit

import starpair
from starpair.methods import METHODS
from starpair.planning.planner import make_plan
from starpair.precision.situation import Situation
from starpair.search.request import Options
from starpair.units.constants import DEGREE
from starpair_app.planner import actions, simulation
from starpair_app.planner import tab as tab_module
from starpair_app.planner.first_request import guessed_request
from starpair_app.planner.table import COLUMNS
from starpair_app.plots.explorer.real_pairs import on_map, plan_situation


def column_of(observer, title):
    model, column = observer.table.model(), [each.title for each in COLUMNS].index(title)
    return [model.index(row, column).data() for row in range(model.rowCount())]


def text_of(path):
    return " ".join(word for page in PdfReader(path).pages for word in page.extract_text().split())


def pixel(canvas, axes, x, y):
    across, up = axes.transData.transform((x, y))
    return QPoint(round(across), round(canvas.height() - up))


def test_a_new_user_gets_a_plan_for_tonight_and_is_told_that_the_site_is_a_guess(observer):
    plan = observer.plan()
    assert abs(plan.request.date - dt.datetime.now(dt.UTC).date()) <= dt.timedelta(days=1)
    assert "guessed" in observer.tab.remark.text()
    for kind in (QLineEdit, QComboBox, QAbstractSlider, QAbstractButton):
        for field in observer.tab.findChildren(kind):
            if (
                field.isVisible()
                and field.focusPolicy() != Qt.FocusPolicy.NoFocus
                and not isinstance(field.parent(), QComboBox)
            ):
                assert field.accessibleName() and field.toolTip(), field
    site = guessed_request("Australia/Sydney").site
    assert (site.latitude / DEGREE, site.longitude / DEGREE) == pytest.approx((-33.87, 151.22), abs=0.01)
    assert guessed_request("Etc/UTC").site_name == "Zurich"


def test_the_form_names_what_is_wrong_and_what_emptied_the_list(observer):
    plan = observer.at_basel()
    assert ("guessed" in observer.tab.remark.text(), plan.request.site_name) == (False, "")
    assert all(cell[:5] >= "22:30" or cell[:5] <= "00:30" for cell in column_of(observer, "Clock"))
    observer.fill(observer.form.site.latitude, "95")
    assert observer.tab.remark.text().startswith("Latitude: “95” is out of range")
    assert (observer.tab.make_book.isEnabled(), column_of(observer, "F")) == (False, [])
    observer.fill(observer.form.site.latitude, "80 N")
    assert not observer.plan().entries
    assert "Sun" in observer.tab.remark.text()
    observer.window.repaint()
    observer.fill(observer.form.site.latitude, "47 32 27 N")
    observer.fill(observer.form.constraints.fields["magnitude"], "4,5")
    assert max(sight.magnitude for entry in observer.plan().entries for sight in entry.sights) <= 4.5
    assert observer.model.plan.candidates < plan.candidates


def test_the_window_answers_while_it_plans_and_only_the_last_request_counts(observer, monkeypatch):
    observer.at_basel()
    go_on = threading.Event()
    monkeypatch.setattr(tab_module, "make_plan", lambda *given: go_on.wait(20) and make_plan(*given))
    observer.fill(observer.form.date, "2024-08-19")
    observer.fill(observer.form.date, "2024-08-20")
    assert (observer.tab.headline.text(), observer.tab.make_book.isEnabled()) == ("Planning…", False)
    go_on.set()
    assert observer.plan().request.date == dt.date(2024, 8, 20)


def test_table_and_plots_are_linked(observer, qtbot):
    plan, charts = observer.at_basel(), observer.tab.charts
    observer.press("Down")
    header = observer.table.horizontalHeader()
    qtbot.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(header.sectionViewportPosition(8) + 9, 9))
    assert column_of(observer, "F") == sorted(column_of(observer, "F"))
    assert (observer.table.current, observer.tab.why.text()) == (plan.entries[1], plan.entries[1].why)
    assert charts.ut1_s == plan.entries[1].sights[0].ut1_s
    qtbot.keyClick(charts.slider, Qt.Key.Key_PageUp)
    assert charts.ut1_s == pytest.approx(plan.entries[1].sights[0].ut1_s + 1800, abs=1)
    qtbot.wait(30)
    observer.window.repaint()
    place = pixel(charts.timeline, charts.timeline.figure.axes[0], plan.entries[-1].start_ut1_s + 30, 0.4)
    qtbot.mouseClick(charts.timeline, Qt.MouseButton.LeftButton, pos=place)
    assert observer.table.current == plan.entries[-1]
    observer.fill(observer.tab.target, "0.2")
    reached = next(number for number, entry in enumerate(plan.entries, 1) if entry.cumulative_arcsec <= 0.2)
    assert f"after {reached} pairs" in observer.tab.reach.text()


def test_pin_drop_swap_and_the_pair_of_1944_by_hand(observer):
    first, second, *_ = observer.at_basel().entries
    observer.press("P")
    assert observer.plan().entries[0].pinned
    observer.press("Down", "Del")
    assert second not in observer.plan().entries
    observer.press("Ctrl+Home", "S")
    other = observer.dialog().table.current
    observer.press("Return")
    assert (first in observer.plan().entries, observer.table.current, observer.table.current.pinned) == (
        False,
        other,
        True,
    )

    observer.activate()
    observer.fill(observer.form.date, "1944-08-18", "", "")
    assert not observer.plan().request.pinned
    observer.table.setFocus()
    observer.press("T")
    dialog = observer.dialog()
    observer.type("alpha Ophx", "beta UMi")
    observer.press("Return")
    assert "did you mean alpha Oph" in observer.dialog().remark.text()
    observer.fill(dialog.names[0], "alpha Oph")
    observer.press("Return")
    row = next(entry for entry in observer.dialog().table.entries.rows if entry.sights[0].azimuth_deg > 180)
    dialog.table.select(row)
    assert "24 minutes apart" in dialog.remark.text()
    observer.click(dialog.take)
    assert observer.plan() and observer.table.current.title == "alpha Oph + beta UMi"
    assert observer.table.current.sights[0].zenith_distance_deg == pytest.approx(36 + 49 / 60, abs=1 / 60)


def test_a_site_and_an_instrument_are_saved_and_chosen_again(make_observer):
    observer = make_observer()
    observer.at_basel()
    observer.fill(observer.form.site.name, "<b>Pier")
    observer.fill(observer.form.constraints.fields["horizon"], "60-120:40")
    observer.form.site.save_action.trigger()
    observer.click(observer.form.edit_instrument)
    dialog = observer.dialog()
    observer.choose(dialog.halves[1].fields["circle_unit"], "gon")
    observer.click(dialog.save)
    assert "name of a preset" in dialog.problem.text()
    observer.fill(dialog.halves[0].fields["name"], "T4")
    observer.click(dialog.save)
    observer.plan()
    assert " gon" in column_of(observer, "Azimuth")[0]
    observer.activate()
    observer.fill(observer.form.site.latitude, "10 S")
    observer.fill(observer.form.constraints.fields["horizon"], "")
    observer.plan()
    observer.window.close()

    observer = make_observer()
    assert (observer.form.instrument.currentText(), observer.form.site.latitude.text()) == ("T4", "10 00 00 S")
    observer.choose(observer.form.site.name, "<b>Pier")
    request = observer.plan().request
    assert (round(request.site.latitude / DEGREE, 2), request.constraints.horizon[0].altitude_deg) == (47.54, 40)


def test_the_best_method_and_the_almanac(observer):
    observer.at_basel()
    observer.tab.commands.almanac.trigger()
    (star, elongations, _), (_, transit, rows) = observer.dialog().contents
    assert ("elongation" in elongations, "Transit at 13:33" in transit, len(rows) > 30) == (True, True, True)
    assert star in ("Polaris", "alpha UMi")
    observer.press("Esc")
    observer.tab.commands.compare.trigger()
    dialog = observer.dialog()
    best = dialog.chosen
    observer.click(dialog.take)
    assert (observer.plan().request.method, observer.model.plan.entries) == (best.request.method, best.entries)


def test_exports_hold_the_ticked_entries(observer, tmp_path, monkeypatch):
    observer.at_basel()
    observer.fill(observer.form.site.name, "<i>$Pier")
    observer.press("F5")
    first, second, *rest = observer.plan().entries
    observer.press("Ctrl+Home", "Space")
    monkeypatch.setattr(actions, "ask_save_path", lambda _, __, name, kinds: tmp_path / f"night.{next(iter(kinds))}")
    observer.press("Ctrl+P")
    observer.tab.commands.csv.trigger()
    observer.tab.commands.book.trigger()
    text = text_of(tmp_path / "night.pdf")
    assert ("<i>$Pier" in text, f"1. {first.title}" in text, f"2. {second.title}" in text) == (True, False, True)
    assert column_of(observer, "Azimuth")[1].split()[0] in text
    with (tmp_path / "night.csv").open(encoding="utf-8-sig") as file:
        assert [row["body"] for row in csv.DictReader(file)] == [s.name for e in (second, *rest) for s in e.sights]
    assert len(tomllib.loads((tmp_path / "night.toml").read_text(encoding="utf-8"))["set"]) == 1 + len(rest)


def test_a_simulated_night_comes_with_its_answer_key(observer, tmp_path, monkeypatch):
    observer.at_basel()
    monkeypatch.setattr(simulation, "ask_save_path", lambda *_: tmp_path / "class.toml")
    observer.tab.commands.simulate.trigger()
    dialog = observer.dialog()
    observer.fill(dialog.seed, "7", "-1")
    observer.click(dialog.save)
    assert dialog.remark.text().startswith("Noise: ")
    observer.fill(dialog.noise, "0")
    observer.click(dialog.save)
    assert dialog.seed.text() == "8"
    assert "47.5408" in (tmp_path / "class-answers.toml").read_text(encoding="utf-8")
    latitude = starpair.reduce(starpair.load(tmp_path / "class.toml")).night["latitude_deg"].value
    assert latitude * 3600 == pytest.approx(47 * 3600 + 32 * 60 + 27, abs=0.01)
    observer.click(dialog.reduce)
    assert observer.window.current_key == "entry"


def test_every_method_is_shown_and_can_be_printed(observer, qtbot, tmp_path):
    observer.at_basel()
    for method in METHODS.values():
        if method.name == "sun-transit":
            observer.fill(observer.form.start, "11:00")
        observer.choose(observer.form.method, method.title)
        plan = observer.plan()
        assert plan.entries, plan.problem
        qtbot.wait(10)
        if method.name in ("doellen", "azimuth"):
            actions.save_programme_pdf(plan, plan.entries[:1], tmp_path / "one.pdf")
            assert plan.entries[0].sights[0].name in text_of(tmp_path / "one.pdf")
        if method.name == "sun-transit":
            observer.fill(observer.form.start, "22:30")


@pytest.mark.parametrize("zone", ["Europe/Zurich", "Australia/Sydney"])
@pytest.mark.parametrize(
    ("method", "options"),
    [
        ("meridian", Options(time_stars=3)),
        ("meridian", Options(aim="azimuth", time_stars=2)),
        *((method, Options()) for method in ("doellen", "prime-vertical", "pewzow", "zinger")),
    ],
)
def test_an_entry_stands_on_the_map_where_f_has_its_value(zone, method, options):
    hours = {"date": dt.date(2024, 3, 10), "start": dt.time(22), "end": dt.time(23)}
    plan = make_plan(replace(guessed_request(zone), method=method, options=options, **hours))
    assert plan.entries
    for entry in plan.entries:
        form, changes = on_map(plan, entry)
        situation = plan_situation(plan, Situation()).changed(**changes)
        assert form(situation).f(*form(situation).point(situation)) == pytest.approx(entry.f, rel=0.01)


def test_night_colours_reach_the_tab_and_its_dialogs(observer, qtbot):
    observer.at_basel()
    observer.model.theme.choose("night")
    commands = observer.tab.commands
    try:
        for action in (None, commands.swap, commands.by_hand, commands.almanac, commands.simulate):
            if action:
                action.trigger()
            widget = observer.dialog() if action else observer.window
            image = widget.grab().toImage().convertToFormat(QImage.Format.Format_RGBA8888)
            assert np.array(image.constBits()).reshape(-1, 4)[:, 1:3].max() == 0
            if action:
                widget.reject()
    finally:
        observer.model.theme.choose("day")


def test_real_pairs_lie_over_the_explorers_plots_and_a_click_opens_one(observer, qtbot):
    plan = observer.at_basel()
    observer.press("Down", "X")
    explorer = observer.window.tab("explorer")
    assert (observer.window.current_key, explorer.scene.view) == ("explorer", "pewzow")
    assert (plan.entries[1].title in explorer.question.text(), explorer.answer.text()) == (True, plan.entries[1].why)

    def click_a_dot():
        qtbot.wait(10)
        explorer.canvas.repaint()
        panel = explorer.canvas.panels[0]
        index = panel.pair_points.index(max(panel.pair_points))
        place = pixel(explorer.canvas, panel.axes, *panel.pair_points[index])
        qtbot.mouseClick(explorer.canvas, Qt.MouseButton.LeftButton, pos=place)
        return explorer.tonight.plan.entries[index]

    assert click_a_dot() == observer.table.current
    observer.choose(explorer.view_choice, "Meridian: clock")
    qtbot.waitUntil(lambda: explorer.tonight.plan is not None, timeout=30_000)
    entry = click_a_dot()
    assert (explorer.scene.situation.clock_f, round(explorer.scene.situation.latitude_deg, 2)) == (
        pytest.approx(entry.f),
        47.54,
    )
    assert observer.model.plan is plan
