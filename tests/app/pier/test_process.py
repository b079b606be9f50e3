"""The pier as a process and as a part of the window, and its calls on the system."""

import io
import os
import signal
import sys
import time
import tomllib
import wave

import pytest
from PySide6.QtCore import Qt

from pier_kit.laptop import book_text
from pier_kit.xserver import LACKING, bare_display, running, until, wait_for_pier, xdotool
from starpair.book.document import read_document
from starpair_app.cli import main
from starpair_app.pier.awake import Awake
from starpair_app.pier.menu import PierMenu
from starpair_app.pier.sound import TUNES, Sounds, wave_file
from starpair_app.window.main_window import MainWindow

BOOK = book_text("zinger", "Vega", "Regulus", instrument="wires_arcsec = [-300, -200, -100, 0, 100, 200, 300]")


@pytest.mark.skipif(bool(LACKING), reason=f"needs {LACKING}")
def test_a_killed_process_has_all_its_marks_and_resumes(tmp_path):
    path = tmp_path / "night.toml"
    path.write_text(BOOK, encoding="utf-8")
    command = [sys.executable, "-m", "starpair_app", "pier", str(path)]

    def times():
        return tomllib.loads(path.read_text(encoding="utf-8"))["set"][0]["sight"][0].get("times", [])

    with bare_display(tmp_path) as environment:
        with running(command, env=environment) as process:
            wait_for_pier(environment)
            xdotool(environment, "key", "space", "space", "space", "space")
            xdotool(environment, "keydown", "space", "sleep", "1", "keyup", "space")  # long enough to repeat
            until(lambda: len(times()) >= 5)
            process.send_signal(signal.SIGKILL)
        before = times()
        assert len(before) == 5
        until(lambda: not xdotool(environment, "search", "--name", "At the pier"))
        with running(command, env=environment) as process:
            wait_for_pier(environment)
            pressed = time.time()
            xdotool(environment, "key", "space", "Escape", "q")
            assert process.wait(30) == 0
    *kept, sixth = times()
    assert kept == before
    hours, minutes, seconds = map(float, sixth.split())
    assert (hours * 3600 + minutes * 60 + seconds - pressed + 0.01) % 86400 < 5


@pytest.mark.parametrize(
    ("words", "complaint"), [([], "name a field book"), (["nowhere.toml"], "nowhere.toml: cannot be read")]
)
def test_the_command_refuses_by_name(capsys, words, complaint):
    assert main(["pier", *words]) == 2
    assert complaint in capsys.readouterr().err


def test_the_window_lends_its_book_and_gets_it_back(qtbot, model, tmp_path):
    path = tmp_path / "night.toml"
    path.write_text(BOOK, encoding="utf-8")
    window = MainWindow(model, [])
    qtbot.addWidget(window)
    with qtbot.waitActive(window):
        window.show()
    model.book.open(path)
    qtbot.keyClick(window, Qt.Key.Key_F9)
    view = window.findChild(PierMenu).view
    assert model.book.lent and view.isFullScreen()
    qtbot.keyClick(view, Qt.Key.Key_Space)
    qtbot.keyClick(view, Qt.Key.Key_Q, Qt.KeyboardModifier.ControlModifier)
    assert not model.book.lent and not model.book.dirty
    model.book.retrace(-1)
    assert len(model.book.document.tables("set", 0, "sight", 0, "times")) == 1

    next(each for each in window.menus["tools"].actions() if "Practice" in each.text()).trigger()
    practice = window.findChild(PierMenu).view
    assert read_document(practice.keeper.path).get(("practice",)) is True
    assert window.close() and not practice.isVisible()


def test_each_sound_is_another_and_short():
    files = {wave_file(name) for name in TUNES}
    assert len(files) == len(TUNES)
    for content in files:
        with wave.open(io.BytesIO(content)) as file:
            assert 0.03 < file.getnframes() / file.getframerate() < 1


def test_without_the_audio_libraries_there_is_silence(qapp, monkeypatch):
    monkeypatch.setitem(sys.modules, "PySide6.QtMultimedia", None)
    sounds = Sounds()
    sounds.load()
    sounds.play("mark")
    assert not sounds.available


@pytest.mark.skipif(sys.platform == "win32", reason="Windows is asked by a call, not through a program")
def test_sleep_is_held_off_until_released(tmp_path, monkeypatch):
    for name in ("systemd-inhibit", "caffeinate"):
        (tmp_path / name).write_text("#!/bin/sh\nexec cat\n", encoding="utf-8")
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.delenv("DBUS_SESSION_BUS_ADDRESS", raising=False)
    awake = Awake()
    awake.hold()
    assert awake.held
    awake.release()
    assert not awake.held
