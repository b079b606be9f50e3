"""The pier under X11: how far a mark is from its key press during a heavy redraw, and how soon it is on disk.

The view runs in a process of its own on a bare Xvfb, with the book of a long night half done. The key is pressed
through the XTEST extension from this process, between two readings of the system's clock.
"""

import ctypes
import ctypes.util
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from pier_kit.laptop import book_text
from pier_kit.xserver import LACKING, bare_display, running, until, wait_for_pier

MARKS, SETS, REDRAW_S = 21, 100, 0.4
_SPACE = 0x20
_SURE_WITHIN_S = 0.002


def _book():
    done = 'body = "Vega"\nlevel = [[12.0, 35.1]]\ntimes = ["2025-05-20 21:00:00.000"' + ', "21 00 10.000"' * 6 + "]"
    text = book_text("zinger", done, done, sets=SETS // 2, instrument="level_arcsec = 1\npointings = 7")
    awaited = '[[set.sight]]\nbody = "Regulus"\nplanned = "2025-05-20 23:00:00"\n'
    return text + f'[[set]]\nmethod = "zinger"\n{awaited * 2}' * (SETS // 2)


def _serve(path, redraw_s):
    """The pier view, beside which a plot of many points is drawn over and over in the same thread."""
    from starpair_app.window.launcher import launch

    def make_window(model):
        from PySide6.QtCore import QTimer

        from starpair_app.pier.opening import open_pier

        window = open_pier(model, Path(path))
        if redraw_s:
            import numpy as np
            from matplotlib.backends.backend_agg import FigureCanvasAgg
            from matplotlib.figure import Figure

            canvas = FigureCanvasAgg(Figure())
            canvas.figure.subplots().scatter(*np.random.default_rng(0).random((2, 20000)))

            def redraw():
                end = time.perf_counter() + redraw_s
                while time.perf_counter() < end:
                    canvas.draw()

            QTimer(window, interval=5, timeout=redraw).start()
        return window

    launch(make_window)


def _press(display_name, count):
    """Yields the system's time just before and just after the server had each key press."""
    x11, xtest = (ctypes.CDLL(ctypes.util.find_library(name)) for name in ("X11", "Xtst"))
    x11.XOpenDisplay.restype = ctypes.c_void_p
    display = ctypes.c_void_p(x11.XOpenDisplay(display_name.encode()))
    code = x11.XKeysymToKeycode(display, ctypes.c_ulong(_SPACE)) & 0xFF
    for _ in range(count):
        before = time.time()
        xtest.XTestFakeKeyEvent(display, code, True, 0)
        x11.XSync(display, False)
        after = time.time()
        time.sleep(0.03)
        xtest.XTestFakeKeyEvent(display, code, False, 0)
        x11.XSync(display, False)
        yield before, after
    x11.XCloseDisplay(display)


def _times(path):
    """The new marks, in seconds of the day."""
    fields = re.findall(r"(\d\d)[ :](\d\d)[ :](\d\d\.\d{3})", path.read_text(encoding="utf-8").partition("Regulus")[2])
    return [int(hours) * 3600 + int(minutes) * 60 + float(seconds) for hours, minutes, seconds in fields]


def _observe(folder, environment, redraw_s):
    """For each press: the two clock readings, the mark, and the seconds until it was on disk."""
    path = folder / f"night-{redraw_s}.toml"
    path.write_text(_book(), encoding="utf-8")
    command = [sys.executable, __file__, str(path), str(redraw_s)]
    with running(command, env=environment, stdin=subprocess.DEVNULL):
        wait_for_pier(environment)
        time.sleep(1)
        for number, (before, after) in enumerate(_press(environment["DISPLAY"], MARKS)):
            until(lambda number=number: len(_times(path)) > number)
            yield before, after, _times(path)[number], time.time() - before
            time.sleep(0.05 + 0.037 * (number % 7))


def measure() -> list[tuple[str, float, str]]:
    if LACKING or not ctypes.util.find_library("Xtst"):
        print(f"The pier's benchmark needs {LACKING or 'libXtst'}.", file=sys.stderr)
        return []
    with tempfile.TemporaryDirectory() as name, bare_display(Path(name)) as environment:
        quiet = list(_observe(Path(name), environment, 0))
        time.sleep(0.5)
        busy = list(_observe(Path(name), environment, REDRAW_S))
    # A press whose own moment is unsure, because this process was held up, says nothing of the mark.
    errors_s = [
        abs((mark - (before + after) / 2 + 43200) % 86400 - 43200)
        for before, after, mark, _ in busy
        if after - before < _SURE_WITHIN_S
    ]
    return [
        (
            f"Pier: worst of {len(errors_s)} marks from its key press during redraws of {REDRAW_S} s, ms",
            1000 * max(errors_s),
            "≤ 5",
        ),
        (
            f"Pier: slowest of {MARKS} marks to the disk in a book of {SETS} pairs, s",
            max(each[3] for each in quiet),
            "≤ 0.5",
        ),
    ]


if __name__ == "__main__":
    if sys.argv[1:]:
        _serve(sys.argv[1], float(sys.argv[2]))
    else:
        for row in measure():
            print(*row, sep="\t")
