import csv
import shutil
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMessageBox

from starpair.errors import InputError
from starpair.precision.situation import LIMITS, Situation
from starpair_app.explorer import exports
from starpair_app.explorer.lessons import LESSONS
from starpair_app.explorer.scene_bar import SceneDialog
from starpair_app.explorer.scenes import load_scenes
from starpair_app.explorer.tab import ExplorerTab
from starpair_app.explorer.views import VIEWS
from starpair_app.model.app_model import AppModel

SAMPLE = Path(__file__).parents[2] / "data" / "stored" / "scenes-1.json"
Key = Qt.Key


@pytest.fixture
def tab(qtbot):
    tab = ExplorerTab(AppModel())
    qtbot.addWidget(tab)
    tab.resize(1366, 660)
    with qtbot.waitActive(tab):
        tab.show()
    return tab


def readouts(tab):
    return " ".join(label.text() for label in tab.readouts if label.isVisible())


def pixel(tab, panel, x, y):
    tab.canvas.repaint()
    across, up = tab.canvas.panels[panel].axes.transData.transform((x, y))
    return QPoint(round(across), round(tab.canvas.height() - up))


def drag(qtbot, tab, panel, start, end):
    qtbot.mousePress(tab.canvas, Qt.MouseButton.LeftButton, pos=pixel(tab, panel, *start))
    qtbot.mouseMove(tab.canvas, pixel(tab, panel, *end))
    qtbot.mouseRelease(tab.canvas, Qt.MouseButton.LeftButton, pos=pixel(tab, panel, *end))
    return tab.scene.situation.z_deg, tab.scene.situation.other_z_deg


def test_a_star_dragged_in_any_panel_moves_in_all_without_a_full_redraw(tab, qtbot):
    assert drag(qtbot, tab, 0, (0, -45), (30, -60)) == pytest.approx((30, -60), abs=0.6)
    panels = tab.canvas.panels
    assert drag(qtbot, tab, 2, (30, 1), (10, 1)) == pytest.approx((10, -60), abs=0.6)
    assert drag(qtbot, tab, 1, (-0.87, 0.5), (-0.5, 0.866)) == pytest.approx((10, -30), abs=1)
    tab.canvas.repaint()
    assert tab.canvas.panels is panels
    assert tab.controls.sliders["other_z_deg"].number.value() == tab.scene.situation.other_z_deg
    blitted = np.array(tab.canvas.buffer_rgba())
    tab.canvas.refresh()
    tab.canvas.repaint()
    assert (blitted != np.array(tab.canvas.buffer_rgba())).mean() < 1e-4


def test_a_class_guesses_by_keyboard_and_then_sees_the_answer(tab, qtbot):
    qtbot.keyClick(tab.canvas, Key.Key_H)
    qtbot.keyClick(tab.canvas, Key.Key_Right, Qt.KeyboardModifier.ShiftModifier)
    qtbot.keyClick(tab.canvas, Key.Key_O)
    tab.canvas.repaint()
    assert tab.scene.situation.z_deg == 5
    assert "18.4" not in readouts(tab)
    assert "z₀" not in tab.answer.text()
    assert not tab.canvas.panels[0].axes.collections
    qtbot.keyClicks(tab.canvas, "ho")
    assert tab.scene.situation.z_deg == pytest.approx(18.435, abs=1e-3)
    assert "0.750" in readouts(tab)
    assert "±0.050 s = 0.75″" in readouts(tab)  # √(3/4 · 2 · ((0.07² / 2 + (4.7/45)²) / 10 + 0.0725/225)) s
    qtbot.keyClick(tab.canvas, Key.Key_R)
    assert tab.scene == LESSONS[0]
    qtbot.mouseClick(tab.ask_first, Qt.MouseButton.LeftButton, pos=QPoint(8, tab.ask_first.height() // 2))
    qtbot.keyClick(tab.canvas, Key.Key_PageDown)
    assert (tab.scene, tab.canvas.hidden) == (LESSONS[1], True)


def test_typed_numbers_change_groups_and_latitude(tab, qtbot):
    for name, text in (("n", "4\r"), ("latitude_deg", "-60\r")):
        number = tab.controls.sliders[name].number
        number.selectAll()
        qtbot.keyClicks(number, text)
    assert (tab.scene.situation.n, tab.scene.situation.latitude_deg) == (4, -60)
    assert tab.scene.situation.other_z_deg == -30  # still at the pole
    assert "z₀ = 5.8°" in readouts(tab)  # tan(z₀ + 30°) = 5/4 tan 30°
    number.setFocus()
    qtbot.keyClick(number, Key.Key_R)
    assert tab.scene == LESSONS[0]


def test_only_a_meridian_pair_is_tried_and_only_usable_methods_are_compared(tab, qtbot):
    tab.choose_view("zinger")
    qtbot.keyClick(tab.canvas, Key.Key_T)
    assert tab.scene.view == "zinger"
    tab.choose_view("budgets")
    tab.change({"latitude_deg": 0})
    assert not {"Prime vertical", "Struve"} & {row[0] for row in tab.canvas.panels[0].table(tab.scene.situation)[1]}


def test_each_press_runs_new_trials(tab, qtbot):
    seeds = set()
    for _ in range(2):
        qtbot.keyClick(tab.canvas, Key.Key_T)
        seeds.add(tab.scene.situation.seed)
    tab.canvas.repaint()
    assert (tab.scene.view, len(seeds)) == ("trials", 2)
    assert len(tab.canvas.panels[0].axes.lines[0].get_xdata()) == 1000


def test_every_scene_draws_and_every_view_bears_the_ends_of_its_sliders(tab, qtbot):
    assert {scene.view for scene in LESSONS} == set(VIEWS)
    for scene in LESSONS:
        assert tab.scene == scene
        tab.canvas.repaint()
        view = VIEWS[scene.view]
        for end in (0, 1):
            extreme = scene.situation.changed(**{name: LIMITS[name][end] for name in view.stars + view.others})
            for situation in (extreme, Situation(other_z_deg=0.0, west_deg=0.0, east_deg=0.0, latitude_deg=0.0)):
                assert "nan" not in view.caption(situation)
                for panel in tab.canvas.panels:
                    panel.follow(situation)
        for panel in tab.canvas.panels:
            header, rows = panel.table(scene.situation)
            assert {len(row) for row in rows} == {len(header)}
        qtbot.keyClick(tab.canvas, Key.Key_PageDown)


def test_ones_own_scene_is_kept_and_can_be_deleted(tab, qtbot, monkeypatch):
    qtbot.keyClick(tab.canvas, Key.Key_Left)
    qtbot.keyClick(tab.canvas, Key.Key_S)
    qtbot.keyClicks(tab.findChild(SceneDialog).title, "<b>Mine $\r")
    again = ExplorerTab(AppModel())
    qtbot.addWidget(again)
    again.scene_bar.step(-1)
    assert (again.scene.title, again.scene.situation.z_deg) == ("<b>Mine $", -1)
    monkeypatch.setattr(QMessageBox, "question", lambda *_: QMessageBox.StandardButton.Yes)
    again.scene_bar.delete.trigger()
    assert load_scenes(again.model.folder / "scenes.json") == []


def test_stored_scenes_are_read_and_a_damaged_file_is_named_and_left_alone(tab, qtbot):
    path = Path(shutil.copy(SAMPLE, tab.model.folder / "scenes.json"))
    (scene,) = load_scenes(path)
    assert (scene.view, scene.situation.n, scene.situation.latitude_deg) == ("both", 3, -33.9)
    for old, new, words in (
        ('"format": 1', '"format": 2', "newer Starpair"),
        ('"both"', '"neither"', "scene 1: “neither” is not a view"),
        ("7.5", "NaN", "scene 1: z_deg"),
        ("]", "", "not valid JSON"),
    ):
        damaged = SAMPLE.read_text(encoding="utf-8").replace(old, new)
        path.write_text(damaged, encoding="utf-8")
        with pytest.raises(InputError, match=words):
            load_scenes(path)
    qtbot.keyClick(tab.canvas, Key.Key_S)
    qtbot.keyClick(tab.findChild(SceneDialog).title, Key.Key_Return)
    assert "not valid JSON" in tab.findChild(QMessageBox).text()
    assert path.read_text(encoding="utf-8") == damaged


def test_plots_and_tables_are_exported(tab, tmp_path):
    tab.canvas.save(tmp_path / "all.svg")
    assert "0.750" in (tmp_path / "all.svg").read_text(encoding="utf-8")
    exports.save_panel(tab.canvas, 2, tmp_path / "cut.pdf")
    assert (tmp_path / "cut.pdf").read_bytes().startswith(b"%PDF")
    exports.save_table(tab.canvas, 2, tmp_path / "cut.csv")
    with (tmp_path / "cut.csv").open(encoding="utf-8-sig") as file:
        f = {float(row["z_deg"]): float(row["f"]) for row in csv.DictReader(file)}
    assert (f[0], f[45], f[-45], min(f, key=f.get)) == (1, 1, np.inf, 18)
