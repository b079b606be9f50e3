import errno
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

import starpair_data
from starpair.book.document import read_document
from starpair.errors import StarpairError
from starpair_app.model.recovery import read_copy

TIME = ("set", 0, "sight", 0, "times", 1)
SAVED_COPY = Path(__file__).with_name("unsaved-work-format-1.json")
TYPIST = """
import sys
from pathlib import Path
from PySide6.QtTest import QTest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication
from starpair_app.model.app_model import AppModel
from starpair_app.window.main_window import MainWindow

application = QApplication([])
window = MainWindow(AppModel())
window.model.book.open(Path(sys.argv[1]))
window.show()
QTest.qWaitForWindowActive(window)
window.model.book.go_to(("set", 0, "sight", 0, "times", 1))
for char in "34.5":
    QTest.keyClicks(application.focusWidget(), char)
QTest.keyClick(application.focusWidget(), Qt.Key.Key_Return)
application.exec()
"""


@pytest.fixture
def edited(desk, own_book):
    desk.open(own_book)
    desk.book.go_to(TIME)
    desk.type("34.5|")
    return desk


def submenu(desk, title):
    menu = next(each for each in desk.window.findChildren(QMenu) if each.title().replace("&", "") == title)
    menu.aboutToShow.emit()
    return menu.actions()


def test_saving_changes_only_what_was_typed_even_in_a_cell_still_open(desk, own_book):
    before = own_book.read_text(encoding="utf-8")
    desk.open(own_book)
    desk.book.go_to(("site", "height_m"))
    desk.type("320")
    desk.press("Ctrl+S")
    assert own_book.read_text(encoding="utf-8") == before.replace("= 318", "= 320")
    assert not desk.book.dirty
    assert [each.name for each in own_book.parent.iterdir()] == [own_book.name]


def test_work_is_recovered_after_a_kill(own_book, starpair_home, qtbot, make_desk):
    on_disk = own_book.read_bytes()
    with subprocess.Popen([sys.executable, "-c", TYPIST, str(own_book)]) as process:
        try:
            qtbot.waitUntil(lambda: any(starpair_home.glob("recovery/*.json")), timeout=60_000)
            bystander = make_desk()
            assert bystander.book.recovery.abandoned() == []
            bystander.activate()
            bystander.window.close()
        finally:
            process.kill()
    desk = make_desk()
    asked = desk.answering("Recover")
    qtbot.waitUntil(lambda: desk.book.document is not None)
    assert own_book.name in asked[0]
    assert (desk.book.document.get(TIME), desk.book.dirty) == ("18 29 34.5", True)
    assert own_book.read_bytes() == on_disk
    assert desk.book.save()
    assert "# thin cloud" in own_book.read_text(encoding="utf-8")
    assert read_document(own_book).get(TIME) == "18 29 34.5"
    assert not any(starpair_home.glob("recovery/*"))


def test_a_stored_copy_is_read_and_a_newer_or_damaged_one_refused(tmp_path):
    assert read_copy(SAVED_COPY).document.get(("site", "latitude")) == "47 32 27 N"
    copy = tmp_path / "copy.json"
    for text, reason in ((json.dumps({"format": 2}), "format 2"), ("{", "cannot be read"), ("[]", "cannot be read")):
        copy.write_text(text, encoding="utf-8")
        with pytest.raises(StarpairError, match=reason):
            read_copy(copy)


@pytest.mark.parametrize(("answer", "left"), [("Later", 1), ("Discard", 0)])
def test_recovery_may_be_put_off_or_declined(starpair_home, make_desk, qtbot, answer, left):
    (starpair_home / "recovery").mkdir()
    shutil.copy(SAVED_COPY, starpair_home / "recovery")
    desk = make_desk()
    asked = desk.answering(answer)
    qtbot.waitUntil(lambda: bool(asked))
    assert (desk.book.document, len(desk.book.recovery.abandoned())) == (None, left)


def test_a_full_disk_is_reported_and_the_file_and_the_work_stay(edited, own_book, monkeypatch, qtbot):
    def full(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    on_disk = own_book.read_bytes()
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        edited.press("Ctrl+S")
        assert "No space left" in edited.complaint()
        edited.type("55|")
        qtbot.waitUntil(lambda: "No copy of your unsaved work" in edited.tab.banner.message.text())
    assert (own_book.read_bytes(), edited.book.dirty) == (on_disk, True)
    edited.press("Ctrl+S")
    assert read_document(own_book).get(TIME) == "18 29 34.5"
    assert not edited.tab.banner.isVisible()


def test_a_read_only_file_is_reported_and_keeps_the_window_open(edited, own_book):
    own_book.chmod(0o444)
    edited.answering("Save")
    assert not edited.window.close()
    assert "read-only" in edited.complaint()
    assert edited.book.document.get(TIME) == "18 29 34.5"


def test_a_change_by_another_program_is_reported_and_both_versions_can_be_had(edited, own_book, qtbot):
    theirs = own_book.read_text(encoding="utf-8").replace("= 318", "= 319")
    own_book.write_text(theirs, encoding="utf-8")
    qtbot.waitUntil(edited.tab.banner.isVisible)
    assert "changed by another program" in edited.tab.banner.message.text()
    edited.answering("Cancel")
    edited.press("Ctrl+S")
    assert own_book.read_text(encoding="utf-8") == theirs
    edited.activate()
    QTest.mouseClick(edited.tab.banner.load, Qt.MouseButton.LeftButton)
    assert (edited.book.document.get(("site", "height_m")), edited.book.dirty) == (319, False)
    edited.press("Ctrl+Z")
    assert (edited.book.document.get(TIME), edited.book.dirty) == ("18 29 34.5", True)


def test_a_deleted_file_leaves_the_book_unsaved_and_a_touched_one_does_not(desk, own_book):
    desk.open(own_book)
    own_book.touch()
    desk.book.file.look()
    assert not desk.book.dirty
    own_book.unlink()
    desk.book.file.look()
    assert "deleted" in desk.tab.banner.message.text()
    assert desk.book.dirty
    desk.press("Ctrl+S")
    assert own_book.exists()


def test_unsaved_work_is_asked_about(edited, own_book, starpair_home):
    example = starpair_data.example_books()[0]
    edited.answering("Cancel")
    assert not edited.book.open(example)
    assert edited.book.document.get(TIME) == "18 29 34.5"
    edited.answering("Discard")
    assert edited.window.close()
    assert read_document(own_book).get(TIME) == "18 29 34.28"
    assert not any(starpair_home.glob("recovery/*"))


def test_a_file_that_cannot_be_read_leaves_the_open_book(desk, own_book, tmp_path):
    desk.open(own_book)
    (tmp_path / "bad.toml").write_text("date = 18.8.", encoding="utf-8")
    assert not desk.book.open(tmp_path / "bad.toml")
    assert "bad.toml: is not valid TOML" in desk.complaint()
    assert desk.book.path == own_book


def test_an_example_opens_as_a_copy_and_is_never_overwritten(desk, tmp_path):
    next(each for each in submenu(desk, "Examples") if each.text().startswith("1944 Basel")).trigger()
    assert "47°32′25.3" in desk.headline()
    assert desk.book.path is None
    assert not desk.book.save_as(starpair_data.example_books()[0])
    assert "never overwritten" in desk.complaint()
    desk.answering(f"{tmp_path / 'mine'}|")
    desk.press("Ctrl+S")
    assert desk.book.path == tmp_path / "mine.toml"


@pytest.mark.filterwarnings("ignore::DeprecationWarning")  # the newer constructor is not in Qt 6.7
def test_a_dropped_file_opens_and_becomes_recent(desk, own_book, qtbot):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(own_book))])
    rest = (Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    for event in (QDragEnterEvent(QPoint(9, 9), *rest), QDropEvent(QPointF(9, 9), *rest)):
        QApplication.sendEvent(desk.window, event)
    qtbot.waitUntil(lambda: desk.book.path == own_book)
    desk.open("1927-zurich-doellen")
    submenu(desk, "Open recent")[0].trigger()
    assert desk.book.path == own_book


def test_the_pier_borrows_the_file_and_gives_it_back(edited, own_book):
    assert edited.book.lend() == own_book
    assert read_document(own_book).get(TIME) == "18 29 34.5"
    assert not edited.tab.grid.isEnabled()
    own_book.write_text(own_book.read_text(encoding="utf-8").replace("34.5", "34.6"), encoding="utf-8")
    edited.book.take_back()
    assert (edited.book.document.get(TIME), edited.book.dirty) == ("18 29 34.6", False)
    assert edited.tab.grid.isEnabled()


def test_a_book_saved_elsewhere_keeps_its_star_list(desk, own_book):
    (own_book.parent / "mine.csv").write_text("name,ra,dec,pmra,pmdec,ref_epoch\nMine,279.2,38.8,0,0,2000\n", "utf-8")
    own_book.write_text('star_list = "mine.csv"\n' + own_book.read_text("utf-8"), "utf-8")
    desk.open(own_book)
    (own_book.parent / "copies").mkdir()
    assert desk.book.save_as(own_book.parent / "copies" / "night.toml")
    assert desk.results().night and not desk.book.dirty
