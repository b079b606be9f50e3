"""A bare X server of the test's own, with no window manager, and xdotool as the hand."""

import contextlib
import os
import shutil
import subprocess
import time
from pathlib import Path

LACKING = ", ".join(tool for tool in ("Xvfb", "xdotool") if not shutil.which(tool))


def until(condition, seconds=30.0):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "it did not happen in time"
        time.sleep(0.02)
    return result


@contextlib.contextmanager
def running(command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(5)
            process.kill()


@contextlib.contextmanager
def bare_display(folder: Path):
    """Yields the environment for its clients, in which the desktop's own buses and sound are out of reach."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp", "-noreset"]
    with running(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        nowhere = folder / "no-socket"
        yield os.environ | {
            "DISPLAY": f":{int(server.stdout.readline())}",
            "QT_QPA_PLATFORM": "xcb",
            "STARPAIR_HOME": str(folder / "home"),
            "DBUS_SESSION_BUS_ADDRESS": f"unix:path={nowhere}",
            "DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={nowhere}",
            "PULSE_SERVER": f"unix:{nowhere}",
            "PIPEWIRE_REMOTE": str(nowhere),
        }


def xdotool(environment, *words):
    return subprocess.run(["xdotool", *words], env=environment, capture_output=True, text=True, timeout=30).stdout


def wait_for_pier(environment):
    until(lambda: xdotool(environment, "search", "--onlyvisible", "--name", "At the pier"))
