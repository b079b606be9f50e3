from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QPushButton

from starpair.book.document import parse_document, read_document
from starpair.book.writing import document_text
from starpair_app.entry.completion import completions

DATA = Path(__file__).parents[2] / "data"
FIRST = ("set", 0, "sight", 0)
LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def night(desk):
    desk.open("1944-basel-pewzow")
    return desk


def test_an_unreadable_cell_stays_as_typed_and_spoils_only_its_set(desk):
    desk.open("1945-basel-mercury-horizon")
    desk.book.go_to((*FIRST, "times", 0))
    desk.type("<b>18 7x|")
    first, second = desk.results().sets
    assert (bool(first.results), bool(second.results)) == (False, True)
    assert "47°32′27.7" in desk.headline()
    assert "47°32′27.7" in desk.tab.sets.model().index(1, 3).data()
    desk.press("F4")
    grid = desk.tab.grid
    grid.repaint()
    assert grid.currentIndex().data() == "<b>18 7x"
    assert grid.table.marked(range(50)) == [(grid.position, "error")]
    assert "“<b>18 7x” is not a time" in desk.tab.pages.hint.text()
    assert parse_document(document_text(desk.book.document)).get((*FIRST, "times", 0)) == "<b>18 7x"


def test_names_complete_and_a_whole_name_is_left_alone(night):
    night.type("rasalh")
    assert QApplication.focusWidget().selectedText() == "ague"
    night.type("|")
    assert night.sight(0, "body") == "Rasalhague"
    assert completions("Mira", ["Mirach", "Mira"])[0] == "Mira"
    assert completions("α Op", ["alpha Ori", "alpha Oph"]) == ["alpha Oph"]
    for name in ("HIP 86032", "alf Oph", "55 Oph"):
        night.press("Shift+Return")
        night.type(f"{name}|")
        assert night.sight(0, "body") == name


def test_results_that_arrive_leave_half_typed_text_alone_and_escape_drops_it(night):
    night.book.go_to((*FIRST, "times", 1))
    night.type("34.30|54")
    night.results()
    night.type(".99|1")
    night.press("Esc")
    assert night.sight(0, "times")[1:4] == ["18 29 34.30", "18 29 54.99", "18 30 13.46"]


def test_a_click_on_another_cell_takes_the_typing_and_stays_there(night):
    night.book.go_to((*FIRST, "times", 1))
    night.type("34.3")
    grid = night.tab.grid
    other = grid.table.index(*grid.page.find((*FIRST, "times", 5)))
    QTest.mouseClick(grid.viewport(), LEFT, pos=grid.visualRect(other).center())
    assert (night.sight(0, "times")[1], night.cursor) == ("18 29 34.3", (*FIRST, "times", 5))


def test_every_step_is_undone_and_redone(night):
    versions = [night.book.document.data]
    night.book.go_to((*FIRST, "times", 2))
    chords = ["Ctrl+E", "Alt+Down", "Ins", "Ctrl+-", "Del", "Ctrl+Shift+Return", "Alt+Up", "Ctrl+E", "Ctrl+-"]
    for chord in [*chords, "Ctrl+Return", "Alt+Shift+Up", "Ctrl+Shift+E", "Ctrl+Shift+Del", "Ctrl+Shift+Del"]:
        night.press(chord)
        assert night.book.document.data != versions[-1], chord
        versions.append(night.book.document.data)
    assert "no set" in night.headline()
    for version in versions[-2::-1]:
        night.press("Ctrl+Z")
        assert night.book.document.data == version
    assert not night.book.dirty
    assert night.cursor == (*FIRST, "times", 2)
    for version in versions[1:]:
        night.press("Ctrl+Y")
        assert night.book.document.data == version


def test_an_excluded_reading_is_struck_out_and_leaves_the_result(night):
    before = len(night.results().sets[0].residuals)
    night.book.go_to((*FIRST, "times", 2))
    night.press("Ctrl+E")
    assert night.sight(0, "exclude") == [3]
    assert night.tab.grid.currentIndex().data(Qt.ItemDataRole.FontRole).strikeOut()
    residuals = night.results().sets[0].residuals
    assert len(residuals) < before
    assert all((*FIRST, "times", 2) not in each.cells for each in residuals)


def test_reordering_sights_keeps_the_result(night):
    before = night.results().night["latitude_deg"].value
    night.press("Alt+Down")
    assert [night.sight(each, "body") for each in (0, 1)] == ["beta UMi", "alpha Oph"]
    assert night.sight(1, "times")[0] == "1944-08-18 18 29 16.44"
    assert night.cursor == ("set", 0, "sight", 1, "body")
    assert night.results().night["latitude_deg"].value == pytest.approx(before, abs=1e-8)


def test_a_block_from_a_spreadsheet_becomes_sights_in_one_step(desk):
    desk.open("1883-niendorf-sun-altitudes")
    desk.book.go_to(("set", 0, "sight", 1))
    rows = ["Vega\tI\t\t21:00:01,5\t40 00 10", "Vega\tI\t\t21:01:02\t40 10 10", "\t\t\t\t", "Deneb\t\t\t21:05:00\t?"]
    QApplication.clipboard().setText("\r\n".join(rows) + "\r\n")
    desk.press("Ctrl+V")
    assert desk.sight(1) == {
        "body": "Vega",
        "face": "I",
        "times": ["21 00 01.5", "21 01 02"],
        "altitudes": ["40 00 10", "40 10 10"],
    }
    assert desk.sight(2) == {"body": "Deneb", "times": ["21 05 00"], "altitudes": ["?"]}
    desk.press("Ctrl+Z")
    assert not desk.book.dirty
    QApplication.clipboard().setText("\t".join("x" * 12))
    desk.press("Ctrl+V")
    assert "12 columns" in desk.complaint()
    assert not desk.book.dirty


def test_what_is_copied_pastes_back_and_wires_may_run_across(night):
    night.press("Ctrl+A", "Ctrl+C", "Ctrl+Return", "Ctrl+L", "Ctrl+V")
    assert night.book.document.get(("set", 1)) == night.book.document.get(("set", 0))
    night.book.go_to((*FIRST, "times", 8))
    QApplication.clipboard().setText("18 31 31\t\t59")
    night.press("Ctrl+V")
    assert night.sight(0, "times")[8:] == ["18 31 31", "", "18 31 59"]


def test_a_click_on_a_residual_goes_to_its_cell(night, qtbot):
    plot = night.tab.results.residuals
    qtbot.waitUntil(lambda: bool(plot.canvas and plot.canvas.figure.axes))
    residual = night.results().sets[0].residuals[6]
    x, y = plot.canvas.figure.axes[0].transData.transform((7, residual.arcsec))
    QTest.mouseClick(plot.canvas, LEFT, pos=QPoint(round(x), plot.canvas.height() - round(y)))
    assert night.cursor == residual.cells[0]
    assert night.tab.grid.hasFocus()


def test_the_sheet_and_the_plot_follow_an_edit(night, qtbot):
    results = night.tab.results
    night.press("F3")
    sheet, plotted = results.sheet.toPlainText(), results.residuals.result
    night.book.go_to((*FIRST, "times", 0))
    night.type("182916.94|")
    night.results()
    assert results.sheet.toPlainText() != sheet
    assert results.residuals.result.residuals != plotted.residuals


def test_altitudes_show_position_lines_correlations_and_the_deflection(desk, qtbot):
    desk.open("1883-niendorf-sun-altitudes")
    desk.book.go_to(("site", "geodetic_latitude"))
    desk.type("53 59 50|")
    assert "Deflection ξ" in desk.headline()
    assert desk.results().night["xi_arcsec"].value == pytest.approx(2.4, abs=1)
    results = desk.tab.results
    results.views.setCurrentWidget(results.positions)
    qtbot.waitUntil(lambda: bool(results.positions.canvas and results.positions.canvas.figure.axes))
    assert "Error ellipse" in results.positions.canvas.figure.axes[0].get_title("left")
    results.views.setCurrentWidget(results.details)
    assert "Latitude and clock correction" in results.details.toPlainText()


def test_proof_reading_has_the_papers_order_and_leads_to_the_cell(night):
    night.press("F6")
    proof = night.tab.pages.proof
    text = proof.toPlainText().replace("\N{NO-BREAK SPACE}", " ")
    places = [text.index(each) for each in ("47 32 27 N", "alpha Oph", "18 29 34.28", "17.84", "beta UMi")]
    assert places == sorted(places)
    cursor = proof.document().find("34.28")
    cursor.setPosition(cursor.position() - 2)
    QTest.mouseClick(proof.viewport(), LEFT, pos=proof.cursorRect(cursor).center())
    assert night.cursor == (*FIRST, "times", 1)


def test_a_slip_is_mended_by_one_click_and_that_is_undone(desk):
    path = DATA / "blunders" / "wrong-minute.toml"
    desk.open(path)
    QApplication.processEvents()
    findings = desk.tab.results.findings
    message = next(each for each in findings.widget().findChildren(QLabel) if "18 31 53.18" in each.accessibleName())
    QTest.mouseClick(message, LEFT, pos=QPoint(40, 8))
    assert desk.cursor == (*FIRST, "times", 6)
    QTest.mouseClick(findings.widget().findChild(QPushButton), LEFT)
    assert desk.sight(0, "times")[6] == "18 30 53.18"
    assert desk.sight(0, "amended") == [{"key": "times", "number": 7, "was": "18 31 53.18"}]
    assert "47°32′25.3" in desk.headline()
    assert "Was “18 31 53.18”" in desk.tab.pages.hint.text()
    desk.press("Ctrl+Z")
    assert desk.book.document.data == read_document(path).data
    desk.press("Alt+Return")
    assert desk.sight(0, "times")[6] == "18 30 53.18"


@pytest.mark.parametrize(
    "text",
    [
        "",
        "set = 3",
        "[set]\nmethod = 'pewzow'",
        "site = 1\nset = [1, [], {sight = 2}, {method = [1], sight = [3]}]",
        "set = [{sight = [{times = {a = 1}, level = [1, [2]], exclude = 'x'}]}]",
        "[clock]\ncomparisons = [1, {a = 2}]\n[[set]]\n[[set.sight]]\ncircle = [[1, 2, 3], []]\namended = 1",
    ],
)
def test_a_misshapen_book_can_be_looked_through_and_typed_in(desk, text):
    desk.book.new(parse_document(text))
    desk.activate()
    for _ in range(4):
        desk.press("F6", "F6", "F6", "F6", "F4", "Ctrl+E", "Ctrl+PgDown")
    assert desk.results().book.errors
    desk.book.go_to(("site", "latitude"))
    desk.type("47|")
    assert desk.book.document.get(("site", "latitude")) == 47


def test_a_long_book_opens_with_progress_and_takes_keys_meanwhile(desk, own_book, monkeypatch):
    monkeypatch.setattr("starpair_app.model.live_reduction._SLICE_S", 0)
    head, mark, rest = own_book.read_text(encoding="utf-8").partition("[[set]]")
    own_book.write_text(head + (mark + rest) * 12, encoding="utf-8")
    bars = []

    def meanwhile(done, total):
        bars.append(desk.tab.progress.isVisible())
        if len(bars) == 3:
            desk.type("Rasalhague|")

    desk.book.progress.connect(meanwhile)
    desk.book.open(own_book)
    reduction = desk.results()
    assert bars[:3] == [True] * 3
    assert not desk.tab.progress.isVisible()
    assert reduction.sets[0].content.sights[0].name == "Rasalhague"
    assert all(each.results for each in reduction.sets)


def test_the_result_comes_first_and_a_long_search_for_the_slip_later(desk, monkeypatch):
    monkeypatch.setattr("starpair_app.model.live_reduction._SLICE_S", 0)
    offers = []
    desk.book.reduced.connect(lambda: offers.append([each.fix for _, each in desk.tab.results.findings.shown]))
    desk.book.open(DATA / "blunders" / "wrong-star-name.toml")
    desk.results()
    assert [any(each) for each in offers] == [False, True]
