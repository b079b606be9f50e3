"""An observer who has only the keys and the screen."""

import copy
import datetime as dt
import math
import tomllib

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel

from starpair.book.document import read_document
from starpair.book.parsing import parse_book
from starpair.reduction.books import reduce_book

_NAMES = {"Enter": "Return", "Esc": "Escape"}
_READINGS = ("times", "times_reversed", "micrometer", "micrometer_reversed", "circle", "zenith_distances", "altitudes")


class Observer:
    def __init__(self, window, laptop):
        self.window, self.laptop, self.board, self.heard = window, laptop, window.board, []
        window.sounds.play = self.heard.append

    def press(self, *names):
        for name in names:
            target = self.window.focusWidget() or self.window
            QTest.keyClick(target, getattr(Qt.Key, f"Key_{_NAMES.get(name, name)}"))

    def type(self, *answers, enter=True):
        for answer in answers:
            QTest.keyClicks(self.window.focusWidget() or self.window, str(answer))
            if enter:
                self.press("Enter")

    def mark(self, count=1, every_s=3.0):
        for _ in range(count):
            self.laptop.wait(every_s)
            self.press("Space")

    def mark_at(self, moment):
        self.laptop.wait_until(moment)
        self.press("Space")

    def compare_clock(self, taps=5):
        """With a faultless hand, and the true second named."""
        self.press("T")
        self.laptop.true = math.ceil(self.laptop.true)
        self.mark(taps, 1.0)
        self.press("Enter")
        self.type(int(self.laptop.true % 60))

    @property
    def sees(self):
        self.window.pass_time()
        return "\n".join(each.text() for each in self.window.findChildren(QLabel) if each.isVisible())

    @property
    def asked(self):
        return self.board.question.text() if self.board.line.isVisible() else ""

    @property
    def book(self):
        """As it is on disk."""
        self.window.keeper.wait()
        return tomllib.loads(self.window.keeper.path.read_text(encoding="utf-8"))

    def sight(self, number=0, of_set=0):
        return self.book["set"][of_set]["sight"][number]

    def reduced(self):
        self.window.keeper.wait()
        return reduce_book(parse_book(read_document(self.window.keeper.path))).to_json()

    def replay(self, book):
        """Observe what a finished book with a clock of plain UTC holds, answering what the screen asks."""
        self._day = None
        for each_set in book["set"]:
            for sight in each_set["sight"]:
                self._replay_sight(sight, book["date"])

    def _moment(self, text, date):
        if "-" in text:
            moment = dt.datetime.fromisoformat(text).replace(tzinfo=dt.UTC)
        else:
            hours, minutes, seconds = map(float, text.replace(":", " ").split())
            midnight = self._day or dt.datetime.combine(date, dt.time(), dt.UTC)
            moment = midnight + dt.timedelta(hours=hours, minutes=minutes, seconds=seconds)
            if self._day and moment.timestamp() < self.laptop.true - 43200:
                moment += dt.timedelta(days=1)
        self._day = moment.replace(hour=0, minute=0, second=0, microsecond=0)
        return moment

    def _replay_sight(self, sight, date):
        night = self.window.night
        where, level_pairs = night.post.where, night.post.routine.level_pairs
        if sight["body"] == "mark":
            self.type(*map(_typed, sight["circle"]))
        for suffix in ("", "_reversed"):
            for row, text in enumerate(sight.get(f"times{suffix}", [])):
                if text:
                    self.mark_at(self._moment(text, date))
                elif night.post.where == where and night.post.routine.kind == "passage":
                    self.press("M")
                for key in ("circle", "zenith_distances", "altitudes", "micrometer"):
                    if text and key + suffix in sight:
                        self.type(_typed(sight[key + suffix][row]))
            if night.post.where == where and night.rows() and night.post.routine.count is None:
                assert "N " in self.sees
                self.press("N")
        if sight.get("offset_arcsec"):
            assert self.asked == "Offset"
            self.type(sight["offset_arcsec"])
        for pair in sight.get("level", [])[:level_pairs]:
            assert self.asked.startswith("Level")
            self.type(*pair)
        assert night.post.where != where
        assert not self.asked.startswith("Level")


def awaited(book):
    """The book as it stood before the night."""
    blank = copy.deepcopy(book)
    for each_set in blank["set"]:
        for sight in each_set["sight"]:
            for key in (*_READINGS, "level", "offset_arcsec"):
                sight.pop(key, None)
    return blank


def _typed(reading):
    return "/".join(map(str, reading)) if isinstance(reading, list) else reading
