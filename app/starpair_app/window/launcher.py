"""Starts Qt and a window, or says what the machine lacks. Importing this module imports no Qt."""

import ctypes
import os
import re
import signal
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import starpair_data
from starpair.errors import StarpairError
from starpair.version import __version__

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication, QWidget

    from starpair_app.model.app_model import AppModel

_INSTALL = """On Debian or Ubuntu, install what Qt needs with
  sudo apt install libegl1 libgl1 libglib2.0-0 libfontconfig1 libdbus-1-3 libxkbcommon-x11-0 libxcb-cursor0 \\
    libxcb-icccm4 libxcb-keysyms1 libxcb-shape0 libxcb-xkb1
and on Fedora with
  sudo dnf install libglvnd-egl libglvnd-glx fontconfig dbus-libs libxkbcommon-x11 xcb-util-cursor xcb-util-wm \\
    xcb-util-keysyms"""
_NO_DISPLAY = (
    "Start it from a desktop, connect with `ssh -X`, or install xvfb and use `xvfb-run`.\n"
    "The commands that `starpair --help` lists, such as reduce and plan, need no display."
)


def missing_library_advice(complaint: str) -> str:
    """What to tell the user when loading Qt failed with this message."""
    if library := re.search(r"lib[\w+.-]+\.so[.0-9]*(?=: cannot open)", complaint):
        return f"the window needs the system library {library[0]}, which is not installed.\n{_INSTALL}"
    return f"Qt cannot be loaded ({complaint}).\nInstall it again: pip install --force-reinstall PySide6-Essentials"


def _platform_advice(complaint: str) -> str:
    """Why Qt found no platform to run on."""
    from PySide6.QtCore import QLibraryInfo

    chosen = os.environ.get("QT_QPA_PLATFORM", "")
    if sys.platform != "linux" or (not chosen.startswith(("xcb", "wayland")) and chosen):
        return f"Qt cannot open a window (QT_QPA_PLATFORM is {chosen or 'not set'}): {complaint.strip()}"
    display = os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
    if not display:
        return f"there is no display for the window.\n{_NO_DISPLAY}"
    try:
        ctypes.CDLL(str(Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath), "platforms", "libqxcb.so")))
    except OSError as error:
        return missing_library_advice(str(error))
    return f"the display {display} does not answer.\n{_NO_DISPLAY}"


def _start_qt() -> "QApplication":
    try:
        from PySide6.QtCore import QtMsgType, qInstallMessageHandler
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        raise StarpairError(missing_library_advice(str(error))) from None
    if isinstance(running := QApplication.instance(), QApplication):
        return running

    def leave_if_fatal(kind: QtMsgType, _context: object, message: str) -> None:
        # Qt aborts as soon as this returns, so no exception can carry the news.
        if kind == QtMsgType.QtFatalMsg:
            print(f"starpair: {_platform_advice(message)}", file=sys.stderr, flush=True)
            os._exit(2)

    qInstallMessageHandler(leave_if_fatal)
    application = QApplication(["starpair"])
    qInstallMessageHandler(None)
    return application


def launch(make_window: "Callable[[AppModel], QWidget]") -> int:
    """Show the window that `make_window` returns until it is closed, and return the exit status.

    `make_window` imports its Qt modules itself. A StarpairError from it ends the command with its message.
    """
    application = _start_qt()
    from PySide6.QtGui import QIcon

    from starpair_app.model.app_model import AppModel
    from starpair_app.window.crash import CrashReporter
    from starpair_app.window.garbage import Collector

    application.setApplicationName("Starpair")
    application.setApplicationVersion(__version__)
    application.setDesktopFileName("starpair")
    application.setWindowIcon(QIcon(str(starpair_data.FOLDER / "icon.svg")))
    model = AppModel()
    window = make_window(model)
    CrashReporter(model.folder, model).install()
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Python's handler would wait for the next event
    window.show()
    collector = Collector()
    status = application.exec()
    collector.stop()
    model.settings.sync()
    return status
