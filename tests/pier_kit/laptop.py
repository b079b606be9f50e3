"""A laptop whose clocks the test sets, and small books to observe with it."""

import datetime as dt

from starpair.observing.clock import PierClock

EVENING = dt.datetime(2025, 5, 20, 21, 0, tzinfo=dt.UTC)
HEAD = """format = 1
# A comment that must survive.
[site]
latitude = "47 32 24 N"
longitude = "7 34 48 E"
height_m = 200
"""


class Laptop:
    """`true` is POSIX time. The system's clock is `error_s` ahead of it; the ticks stop during a suspend."""

    def __init__(self, start=EVENING, error_s=0.0):
        self.true, self.error_s, self.slept_s = start.timestamp(), error_s, 0.0
        self._boot = self.true - 1000

    def clock(self):
        return PierClock(self.ticks, lambda: self.true + self.error_s, lambda: self.slept_s)

    def ticks(self):
        return self.true - self._boot - self.slept_s

    def wait(self, seconds):
        self.true += seconds

    def wait_until(self, moment):
        self.true = moment.timestamp()

    def suspend(self, seconds):
        self.true += seconds
        self.slept_s += seconds


def book_text(method, *sights, sets=1, clock='keeps = "utc"', instrument="", head=HEAD):
    """Each sight is a body's name, or the lines of its table."""
    tables = "".join("[[set.sight]]\n" + (each if "=" in each else f'body = "{each}"') + "\n" for each in sights)
    return f"{head}[clock]\n{clock}\n[instrument]\n{instrument}\n" + f'[[set]]\nmethod = "{method}"\n{tables}' * sets
