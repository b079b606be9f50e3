"""Marking: Space records a time, and the night moves on by itself."""

import math
from dataclasses import replace

from starpair.book.document import Document
from starpair.book.findings import Where
from starpair.errors import InputError
from starpair.observing.expectation import can_be_found
from starpair.observing.finder import Finder, finder
from starpair.observing.night import Marked
from starpair.observing.post import Post
from starpair.observing.readings import Interview
from starpair.observing.recording import Row
from starpair.observing.routine import is_paired, needs_weather
from starpair_app.pier.activities import what_next
from starpair_app.pier.activities.base import Activity, Command, Desk, Screen

_BEEPS_S = {60: "notice", 30: "notice", 10: "notice", 5: "count", 4: "count", 3: "count"}  # none to lead the hand
_CHART_LASTS_S = 60.0
_DUE_WITHIN_S = 5.0
_CALL_BACK_S = 120.0


class Marking(Activity):
    """The keys that are needed at the eyepiece, in earnest or in practice."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.interview = Interview(self.night, self.questions)
        self._post: Post | None = None
        self._latest: Marked | None = None
        self._finder: Finder | None = None
        self._finder_time = -math.inf
        self._on_mark: tuple[Document, float] | None = None
        self._doubted: Document | None = None  # the book as it was when taking back was queried
        self._coming = ""
        self._left_s = math.inf
        self._asked_weather = False
        self._ask_what_is_owed()
        if made := len(self.night.rows()):
            desk.say(f"Resumed after {self.night.post.routine.word} {made} of {self.night.post.sight.name}.")

    def commands(self) -> list[Command]:
        return [
            Command("M", "missed", "A wire was missed", self._miss),
            Command("Backspace", "take back", "Take back the last mark, level, skip or new plan", self._take_back),
            Command("N", "next", "The next star: close this sight as it is", self._next),
        ]

    def space(self, tick: float) -> None:
        if self.night.next_row() is None:
            self.finish()
        if self.night.post.routine.kind == "mark":
            self._space_on_mark(tick)
            return
        marked = self._record(tick)
        said = f"{marked.post.sight.name}, {marked.post.routine.word} {marked.number}: {marked.text}"
        self.desk.say(
            f"{said}. Recorded, but {marked.doubt}. Backspace takes it back." if marked.doubt else said,
            doubt=bool(marked.doubt),
        )
        self.interview.angles(marked.post, marked.row, marked.post.routine.angles, marked.ut1_s)

    def star_is_due(self) -> bool:
        post, now = self.night.post, self.night.now()
        first = post.expectation.first
        if post.routine.kind != "passage" or first is None:
            return False
        return now > first - _DUE_WITHIN_S - post.leeway_s and not what_next.has_passed(post, now)

    def call_back(self) -> str:
        """For an observer who is on another screen while a star comes."""
        first = self.night.post.expectation.first
        if first is None or not 0 < (left_s := first - self.night.now()) < _CALL_BACK_S:
            return ""
        return f"{self.night.post.sight.name} is due in {left_s:.0f} s. Esc goes back to it."

    def finish(self) -> None:
        """Close the sight, ask for what is read after it, and move on."""
        post = self.night.post
        had_rows = bool(self.night.rows())
        self.night.finish()
        self.questions.drop(lambda each: each.topic == "angle")  # or the next reading would be taken for one of these
        if self.night.document.get((*post.where, "exclude")) is True:
            self.desk.say(f"{post.sight.name} has no time after reversal. It stays in the book, excluded.", doubt=True)
        elif had_rows:
            self.interview.closing(post, just_finished=True)
            if post.sight.name == "?":
                self.interview.body(post)
            if self._changes_face(post):
                self.desk.sound("reverse")

    def settle(self) -> None:
        night = self.night
        if night.next_row() is None and not self._owes_angles():
            self.finish()
        if night.post is not self._post:
            self._arrive()
        if night.post.routine.kind == "mark" and night.next_row() and not self.questions.first:
            self.interview.circle_on_mark()

    def pass_time(self) -> None:
        moment = None if self.night.rows() else self.night.post.expectation.first
        before_s, self._left_s = self._left_s, math.inf if moment is None else moment - self.night.now()
        for seconds, name in _BEEPS_S.items():
            if seconds - 1 < self._left_s <= seconds < before_s:
                self.desk.sound(name)

    def screen(self) -> Screen:
        night, now = self.night, self.night.now()
        body = night.post.sight.body
        screen = Screen(what_next.heading(night), what_next.title(night), what_next.subtitle(night))
        return replace(
            screen,
            settings=what_next.settings(night, now),
            countdown=("", "Type the reading") if self._owes_angles() else what_next.countdown(night, now),
            progress=what_next.progress(night),
            aside=self._coming,
            advice=what_next.advice(night, now),
            on_sun=bool(body and body.is_sun),
            finder=self._chart(now),
        )

    def _space_on_mark(self, tick: float) -> None:
        """A mark has no times. But Space twice with no circle typed means that a star is being timed."""
        night, before = self.night, self._on_mark
        bodies = [each.where for each in night.unfinished() if each.body and each.where > night.post.where]
        self._on_mark = night.document, tick
        if before is None or before[0] is not night.document or not bodies:
            self.desk.sound("mark")
            self.desk.say("The mark needs no time: type the circle. Another Space now would count for the star.")
            return
        night.go_to(bodies[0])
        name = night.post.sight.name
        for each in (before[1], tick):
            self.space(each)
        self.desk.say(f"Both times are recorded for {name}. The mark is still awaited.", doubt=True)

    def _owes_angles(self) -> bool:
        return self.questions.any(lambda each: each.topic == "angle" and each.about == self.night.post.where)

    def _changes_face(self, before: Post) -> bool:
        after = self.night.post
        same_set = after.content.index == before.content.index and not self.night.spare
        return (
            same_set
            and not before.sight.reversed
            and not after.sight.face.startswith(f"{before.sight.face}-")
            and (after.sight.face != before.sight.face)
        )

    def _record(self, tick: float | None) -> Marked:
        marked = self._latest = self.night.mark(tick)
        if marked.number == 1:  # the instrument has been turned, so what was not read for another set is gone
            self.questions.drop(lambda each: bool(each.about) and each.about[:2] != marked.post.where[:2])
        if marked.reverse_now:
            self.desk.sound("reverse")
        elif marked.complete and not (marked.doubt and marked.number == 1):
            self.desk.sound("done")
        else:
            self.desk.sound("doubt" if marked.doubt else "mark" if tick is not None else "missed")
        return marked

    def _miss(self) -> None:
        if self.night.next_row() is None:
            self.finish()
        if self.night.post.routine.kind == "mark":
            raise InputError("A pointing on the mark cannot be missed. N goes on.")
        marked = self._record(None)
        self.desk.say(f"{marked.post.sight.name}, {marked.post.routine.word} {marked.number}: missed")

    def _take_back(self) -> None:
        if self.questions.step_back():
            return
        if (old := self.night.long_finished()) and self._doubted is not self.night.document:
            self._doubted = self.night.document
            raise InputError(f"That would take back the last mark of {old.name}. To do so, press Backspace again.")
        taken = self.night.take_back()
        if taken is None:
            raise InputError("There is no mark to take back.")
        post, row = taken
        self._latest = None
        self.questions.drop(lambda each: each.about >= post.where or each.topic == "level")
        self._ask_what_is_owed()
        self.desk.sound("missed")
        number = len(self.night.rows()) + 1
        self.desk.say(f"{post.sight.name}, {post.routine.word} {number}: taken back" if row else "Taken back.")

    def _next(self) -> None:
        if self.night.reverse():
            self.desk.sound("reverse")
        elif self.night.spare:
            raise InputError("No star is awaited.")
        elif self.night.rows():
            self.finish()
        else:
            self.skip([self.night.post.where])

    def skip(self, places: list[Where]) -> None:
        names = [self.night.post.content.sights[int(each[3])].name for each in places]
        self.night.skip(places)
        said = f"Skipped {', '.join(dict.fromkeys(names))}. Backspace takes that back."
        post = self.night.post
        alone = post.where[:2] == places[0][:2] and is_paired(post.content) and len(post.content.sights) == 2
        self.desk.say(said + " Its partner alone gives nothing: S skips that too." * alone)

    def type_angles_again(self) -> None:
        night, latest = self.night, self._latest
        post, rows = night.post, night.rows()
        if not rows and (where := night.latest()):
            post = night.post_at(where)
            rows = night.rows(post)
        if not rows:
            raise InputError("The circles are read after a mark: press Space first.")
        row: Row = rows[-1]
        ut1_s = latest.ut1_s if latest and (latest.post.where, latest.row) == (post.where, row) else None
        if row.after_reversal and not post.routine.angles:
            raise InputError("The book has no place for a circle's reading after reversal.")
        self.questions.drop(lambda each: each.topic == "angle" and each.label.endswith(f" {row.position + 1}"))
        self.interview.angles(post, row, post.routine.angles or ("circle",), ut1_s)

    def _ask_what_is_owed(self) -> None:
        if self.night.rows():
            self.interview.owed_angles(self.night.post)
        elif where := self.night.latest():
            self.interview.closing(self.night.post_at(where))

    def _arrive(self) -> None:
        post = self._post = self.night.post
        self._finder_time, self._left_s, self._coming = -math.inf, math.inf, what_next.coming(self.night)
        self.questions.drop(lambda each: each.topic == "mark")
        if post.content.weather.assumed and needs_weather(post.content) and not self._asked_weather:
            self._asked_weather = True
            self.interview.weather()

    def _chart(self, now: float) -> Finder | None:
        post = self.night.post
        moment = post.expectation.moment(now)
        if abs(moment - self._finder_time) > _CHART_LASTS_S:
            self._finder, self._finder_time = None, moment
            if post.sight.body and can_be_found(post.sight.body) and (aim := post.expectation.aim(now)):
                self._finder = finder(self.night.book.catalogue, post.content.sky, post.sight.body, aim, moment)
        return self._finder
