"""Keeps the laptop and its screen from going to sleep. Each way ends with this process, however that ends."""

import os
import shutil
import subprocess
import sys

_WHY = "A night is being observed"
_CONNECTION = "starpair-pier"
_CONTINUOUS, _SYSTEM_AND_DISPLAY = 0x80000000, 0x3


def _holder() -> list[str]:
    """A command that holds off sleep while its input is open; empty if there is none."""
    if sys.platform == "darwin":
        command = ["caffeinate", "-di", "cat"]
    else:
        command = ["systemd-inhibit", "--what=idle:sleep", "--who=Starpair", f"--why={_WHY}", "cat"]
    return command if shutil.which(command[0]) else []


class Awake:
    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._on_bus = False

    @property
    def held(self) -> bool:
        return sys.platform == "win32" or (self._process is not None and self._process.poll() is None)

    def hold(self) -> None:
        if sys.platform == "win32":
            self._tell_windows(_CONTINUOUS | _SYSTEM_AND_DISPLAY)
            return
        if command := _holder():
            quiet = subprocess.DEVNULL
            self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet)
        if os.environ.get("DBUS_SESSION_BUS_ADDRESS"):
            self._hold_screen_saver()

    def release(self) -> None:
        self._tell_windows(_CONTINUOUS)
        if self._process is not None:
            self._process.terminate()
            self._process.communicate()
            self._process = None
        if self._on_bus:
            from PySide6.QtDBus import QDBusConnection

            QDBusConnection.disconnectFromBus(_CONNECTION)
            self._on_bus = False

    def _hold_screen_saver(self) -> None:
        """A locked screen would swallow the marks. The desktop forgets the request when its connection closes."""
        try:
            from PySide6.QtDBus import QDBusConnection, QDBusMessage
        except ImportError:
            return
        service = "org.freedesktop.ScreenSaver"
        message = QDBusMessage.createMethodCall(service, "/org/freedesktop/ScreenSaver", service, "Inhibit")
        message.setArguments(["Starpair", _WHY])
        QDBusConnection.connectToBus(QDBusConnection.BusType.SessionBus, _CONNECTION).asyncCall(message)
        self._on_bus = True

    @staticmethod
    def _tell_windows(state: int) -> None:
        if sys.platform == "win32":
            import ctypes

            ctypes.windll.kernel32.SetThreadExecutionState(ctypes.c_uint(state))
