"""Importing, exporting, Earth orientation and campaigns in the window, by real keys."""

import csv
import datetime as dt

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

import oracle
from app.entry.conftest import Desk
from gsi_nights import gsi_text, observed
from newer_tables import newer_finals, serving
from starpair.sky.iers_update import reach

PEWZOW = "Stern;Uhr\nalpha Oph;18 30 29,64\nbeta UMi;18 54 40,40\n"


@pytest.fixture
def desk(qtbot):
    desk = Desk(qtbot)
    desk.activate()
    return desk


def dialog_of(desk, name):
    def found():
        dialog = QApplication.activeModalWidget()
        return dialog if type(dialog).__name__ == name else None

    desk.qtbot.waitUntil(lambda: found() is not None)
    found().activateWindow()
    desk.qtbot.waitUntil(found().isActiveWindow)
    return found()


def choose(desk, menu, *texts):
    """An entry of a menu or of its submenus, by the beginning of its text."""
    menu = desk.window.menus[menu]
    for text in texts:
        menu.aboutToShow.emit()
        action = next(each for each in menu.actions() if each.text().replace("&", "").startswith(text))
        menu = next((each for each in menu.findChildren(type(menu)) if each.menuAction() is action), None)
    assert action.isEnabled()
    action.trigger()


def import_by_keys(desk, path, name="TableDialog"):
    desk.answering(f"{path}|")
    desk.press("Ctrl+I")
    return dialog_of(desk, name)


def test_a_table_is_mapped_previewed_added_to_the_open_book_and_undone(desk, tmp_path):
    (path := tmp_path / "more.csv").write_text(PEWZOW, encoding="cp1252")
    desk.open("1944-basel-pewzow")
    dialog = import_by_keys(desk, path)
    assert "Choose under “Method”" in dialog.messages.toPlainText()
    assert not dialog.import_button.isEnabled()
    desk.press("Alt+M")
    desk.type("Pew")
    assert "Not read: column B “Uhr”" in dialog.messages.toPlainText()
    desk.press("Alt+N", "Tab", "Tab")
    desk.type("time")
    assert "Not read" not in dialog.messages.toPlainText()
    assert "Latitude 47°32′2" in dialog.messages.toPlainText()
    desk.press("Return")
    assert desk.sight(1, "times", set_index=1) == ["18 54 40,40"]
    assert desk.results().sets[1].results
    desk.activate()
    desk.press("Ctrl+Z")
    assert len(desk.book.document.tables("set")) == 1


def test_an_exported_workbook_opens_as_a_new_book_with_the_same_result(desk, tmp_path):
    desk.open("1884-hannover-polaris")
    before = desk.results().night
    desk.answering(f"{tmp_path / 'copy'}|")
    choose(desk, "file", "Export", "Readings")
    desk.activate()
    import_by_keys(desk, tmp_path / "copy.xlsx")
    desk.press("Return")
    assert (desk.book.name, desk.book.dirty) == ("copy", True)
    assert desk.results().night == before


def test_bare_angles_are_asked_about(desk, tmp_path):
    (path := tmp_path / "sun.csv").write_text("method,body,time,altitude\naltitudes,Sun,9 31 42,47.2611\n", "utf-8")
    dialog = import_by_keys(desk, path)
    assert "could be decimal degrees, gon or DD.MMSS" in dialog.messages.toPlainText()
    desk.press("Alt+A")
    desk.type("DD|")
    assert desk.sight(0, "altitudes") == ["47 26 11"]


def test_a_gsi_file_is_matched_once_the_odd_row_is_unticked(desk, tmp_path):
    book, pointings = observed(-34.9)
    (tmp_path / "pier.toml").write_text(oracle.to_toml(book), encoding="utf-8")
    (tmp_path / "job.gsi").write_text(gsi_text([pointings[0], *pointings]), encoding="ascii")
    desk.open(tmp_path / "pier.toml")
    dialog = import_by_keys(desk, tmp_path / "job.gsi", "GsiDialog")
    assert "no telling which is odd" in dialog.messages.toPlainText()
    desk.press("Down", "Right", "Space")
    assert f"{len(pointings)} rows read, 1 skipped" in dialog.messages.toPlainText()
    desk.press("Alt+I")
    desk.qtbot.waitUntil(lambda: desk.book.dirty)
    assert desk.results().night["latitude_deg"].value == pytest.approx(-34.9, abs=0.05 / 3600)


def test_an_empty_gsi_file_and_a_list_without_an_epoch_are_refused(desk, tmp_path):
    desk.open("1944-basel-pewzow")
    (tmp_path / "job.gsi").touch()
    desk.window.drop_handlers[".gsi"](tmp_path / "job.gsi")
    assert "job.gsi: is empty" in desk.complaint()
    for columns, row in (("", ""), (",epoch", ",2016")):
        (tmp_path / "own.csv").write_text(f"name,ra,dec,pmra,pmdec{columns}\nMine,10,20,0,0{row}\n", "utf-8")
        desk.answering(f"{tmp_path / 'own.csv'}|")
        choose(desk, "tools", "Use a star list")
        assert columns or ("has no epoch" in desk.complaint() and not desk.book.dirty)
    assert desk.results().book.catalogue.find("Mine").epoch == 2016


def test_report_results_and_template_are_written(desk, tmp_path):
    desk.open("1944-basel-pewzow")
    desk.window.model.theme.choose("night")
    desk.answering(f"{tmp_path / 'signed'}|")
    desk.press("Ctrl+R")
    desk.window.model.theme.choose("day")
    assert "47°32′25.35″" in PdfReader(tmp_path / "signed.pdf").pages[0].extract_text()
    for name, entry in (("results.csv", ["Results"]), ("blank.csv", ["Blank template", "Zinger"])):
        desk.answering(f"{tmp_path / name}|")
        choose(desk, "file", "Export", *entry)
    assert "night,,latitude_deg,47.54037" in (tmp_path / "results.csv").read_text(encoding="utf-8")
    assert "method,zinger" in (tmp_path / "blank.csv").read_text(encoding="utf-8")


def test_a_download_that_is_asked_for_reaches_the_open_book(desk, tmp_path, monkeypatch):
    book = oracle.simulate("zinger").book | {"date": reach().last_measured + dt.timedelta(days=2), "earth": {}}
    book["set"][0]["sight"] = [{"body": "Polaris", "times": ["21 00 00"], "altitudes": ["47 00 00"]}]
    book["set"][0] |= {"method": "altitudes", "solve": ["latitude"], "instrument": {}}
    (tmp_path / "night.toml").write_text(oracle.to_toml(book), encoding="utf-8")
    desk.open(tmp_path / "night.toml")
    choose(desk, "tools", "Earth orientation")
    dialog = dialog_of(desk, "EarthDialog")
    for content, outcome, source in (
        (b"<html>Log in</html>", "it is a web page. The old table stays", "predicted"),
        (newer_finals(), "The newer table is in use", "measured"),
    ):
        with serving(content, monkeypatch) as address:
            dialog.address.setFocus()
            desk.press("Ctrl+A")
            desk.type(address)
            assert dialog.address.text() == address  # never the real one
            desk.press("Tab", "Space")
            desk.qtbot.waitUntil(lambda outcome=outcome: outcome in dialog.outcome.text())
        assert f"s ({source})" in dialog.facts["Open book"].text()
        assert desk.results().references["ut1"] == f"IERS, {source}"


def test_a_campaign_shows_the_observers_offsets(desk, tmp_path):
    for number, (observer, late_s) in enumerate([("A", 0.1), ("$B$", -0.1)] * 2):
        clock = oracle.Clock(personal_equation_s=late_s)
        book = oracle.simulate("zinger", date=f"2025-05-2{number}", clock=clock).book | {"observer": observer}
        del book["clock"]["personal_equation_s"]
        (tmp_path / f"n{number}.toml").write_text(oracle.to_toml(book), encoding="utf-8")
    desk.open(tmp_path / "n0.toml")
    choose(desk, "file", "Campaign")
    dialog = dialog_of(desk, "CampaignDialog")
    add = '"n1.toml" "n2.toml" "n3.toml"|'
    dialog.add_button.setFocus()
    answer_next_dialog(desk, dialog, add)
    desk.press("Space")
    assert dialog.books.count() == dialog.nights.rowCount() == 4
    assert "7°34′48.0" in dialog.result_lines.toPlainText()
    assert "Offset of A: −1.5" in dialog.scatter.text()
    assert "marks 0.100 ± " in dialog.scatter.text()
    dialog.plot.draw()
    assert len(dialog.plot.figure.axes[0].containers) == 2
    dialog_of(desk, "CampaignDialog").results_button.setFocus()
    answer_next_dialog(desk, dialog, "all.csv|")
    desk.press("Space")
    *_, last = csv.DictReader((tmp_path / "all.csv").read_text(encoding="utf-8").splitlines())
    assert (last["set"], float(last["value"])) == ("campaign", pytest.approx(7.58, abs=0.05 / 3600))
    dialog_of(desk, "CampaignDialog").books.setFocus()
    desk.press("Del")
    assert dialog.nights.rowCount() == 3


def answer_next_dialog(desk, present, text):
    def answer():
        dialog = QApplication.activeModalWidget()
        if dialog is not present and dialog.isActiveWindow():
            timer.stop()
            desk.type(text)

    timer = QTimer(present, interval=5)
    timer.timeout.connect(answer)
    timer.start()
