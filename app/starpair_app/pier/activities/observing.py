"""A night in earnest: marking, and all that the observer does between stars."""

from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace

from starpair.book.document import Document
from starpair.book.values import number
from starpair.errors import InputError
from starpair.methods import METHODS, find_method
from starpair.observing import recording
from starpair.observing.comparisons import UNCHECKED, is_compared
from starpair.observing.questions import Question
from starpair.observing.routine import is_paired, method_of, needs_weather, observed_at
from starpair.observing.running import Running, running_result
from starpair.units.formatting import format_signed
from starpair_app.pier.activities.base import Command, Desk, Screen
from starpair_app.pier.activities.comparing import Comparing
from starpair_app.pier.activities.marking import Marking
from starpair_app.pier.activities.orienting import Orienting
from starpair_app.pier.activities.pages import PackingUp

_USUAL_TARGET_ARCSEC = 0.2


class Observing(Marking):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.running = Running()
        self._target_arcsec = desk.recall("target_arcsec") or _USUAL_TARGET_ARCSEC
        self._worker = ThreadPoolExecutor(1, "reduction")
        self._reckoning: Future[Running] | None = None
        self._reckoned: tuple[Document, set[int]] | None = None
        self._marked_yet = False
        self.settle()
        if not self.night.document.tables("set"):
            self._ask_method()

    def commands(self) -> list[Command]:
        desk, night = self.desk, self.night
        return [
            *super().commands(),
            Command("L", "level", "Read the level", self._level),
            Command("C", "circles", "Type the last mark's circles, or type them again", self.type_angles_again),
            Command("S", "skip", "Clouds: skip the star", lambda: self._skip(whole=False)),
            Command("P", "skip pair", "Clouds: skip the pair, or the rest of the set", lambda: self._skip(whole=True)),
            Command("R", "replan", "Clouds: plan the rest of the night again from now", self._replan),
            Command("Down", "", "Look at the next sight that is awaited or skipped", lambda: self._browse(1)),
            Command("Up", "", "Look at the one before", lambda: self._browse(-1)),
            Command("O", "", "Orient the circles on a star or the Sun", lambda: desk.begin(Orienting(desk))),
            Command("T", "", "Compare the clock with a time signal", lambda: desk.begin(Comparing(desk))),
            Command("W", "", "Type the weather", self.interview.weather),
            Command("B", "", "Name the body, or take another instead", lambda: self.interview.body(night.post)),
            Command("F", "", "Change the sight's face", self._change_face),
            Command("A", "", "Observe the last set again", self._again),
            Command("X", "", "Leave the last set out of the result, or take it in again", self._exclude),
            Command("G", "", "Set the goal for the result's error", self._ask_target),
            Command("U", "", "Use the constants from practice in this book", self._use_constants),
            Command(
                "Esc",
                "pack up",
                "Pack up: see what is missing",
                lambda: desk.begin(PackingUp(desk, self.running.slips)),
            ),
        ]

    def space(self, tick: float) -> None:
        self._marked_yet = True
        super().space(tick)

    def number_begins(self) -> None:
        """At the reversal it can only be the level."""
        if self.night.post.routine.level_pairs and self.night.next_row() == recording.Row(True, 0):
            self._level()

    def screen(self) -> Screen:
        screen, running = super().screen(), self.running
        result = "   ".join(filter(None, [*running.results, running.outlook(self._target_arcsec)]))
        flag = running.flag
        if flag and running.latest is not None:
            again = "A observes it again" if self._can_be_repeated(running.latest) else "R plans more"
            flag = f"{flag[0].upper()}{flag[1:].rstrip('.')}. X leaves the set out, {again}."
        return replace(screen, advice=" ".join(filter(None, [screen.advice, self._offer()])), result=result, flag=flag)

    def pass_time(self) -> None:
        super().pass_time()
        if self._reckoning and self._reckoning.done():
            before, reckoning, self._reckoning = self.running, self._reckoning, None
            # A dialog about a fault in the reduction would take the next mark's key.
            fault = reckoning.exception()
            self.running = Running(flag=f"There is no running result: {fault!r}") if fault else reckoning.result()
            if self.running.flag and (self.running.latest, self.running.flag) != (before.latest, before.flag):
                self.desk.sound("doubt")
        elif not self._reckoning and not self.night.rows():  # never during a passage
            self._reckon()

    def wait_for_result(self) -> None:
        """Return with `running` up to date."""
        for _ in range(3):
            if self._reckoning:
                self._reckoning.exception()
            self.pass_time()

    def _reckon(self) -> None:
        night, question = self.night, self.questions.first
        asked = {int(question.about[1])} if question and question.about else set()
        if self._reckoned is None or self._reckoned[0] is not night.document or self._reckoned[1] != asked:
            self._reckoned = night.document, asked
            under_way = asked | {int(each.where[1]) for each in night.unfinished()}
            self._reckoning = self._worker.submit(running_result, night.book, under_way)

    def _offer(self) -> str:
        """What is best done before the first star."""
        if self._marked_yet or self.night.rows():
            return ""
        book, content = self.night.book, self.night.post.content
        offers = []
        if book.heading.get("practice"):
            offers.append("This book is labelled as practice.")
        if content.instrument.circle_zero is None and not content.horizon:
            offers.append("O orients the circles on a star or the Sun.")
        if not is_compared(book) and (content.clock.correction_s or content.clock.rate_s_per_day):
            correction = format_signed(content.clock.correction_s, 2, " s")
            offers.append(
                f"The book's correction of {correction} is applied to this laptop. If it is another clock's, press T."
            )
        elif not is_compared(book):
            offers.append(f"T compares the clock with a time signal. {UNCHECKED}")
        return " ".join(offers)

    def _level(self) -> None:
        night = self.night
        instrument = night.post.content.instrument
        if instrument.compensator:
            raise InputError("The instrument has a compensator, so no level is read.")
        if self.questions.first and self.questions.first.topic == "level":
            return
        where, latest = night.post.where, None if night.rows() else night.latest()
        if latest and (night.spare or not night.document.get((*latest, "level"))):
            where = latest
        if night.spare and where == night.post.where:
            raise InputError("The level belongs to a sight: mark a star or name it with B first.")
        if instrument.level is None:
            self.interview.level_value(lambda: self.interview.level(night.post_at(where)))
        else:
            self.interview.level(night.post_at(where))

    def _skip(self, *, whole: bool) -> None:
        night, post = self.night, self.night.post
        if night.spare:
            raise InputError("No star is awaited.")
        mates = [each for each in night.unfinished() if whole and each.where[:2] == post.where[:2]]
        if is_paired(post.content) and post.sight.planned_ut1_s is None:  # a set written by hand may hold many pairs
            mates = [each for each in mates if each.index // 2 == post.sight.index // 2]
        self.skip([each.where for each in mates] or [post.where])

    def _replan(self) -> None:
        from starpair.planning.books import replan_document

        night = self.night
        if night.rows():
            self.finish()
        document, plan = replan_document(night.document, night.post.content.sky.earth.moment_of(night.now()))
        self.questions.drop(
            lambda each: bool(each.about) and document.get(each.about) is not night.document.get(each.about)
        )
        night.change_for_now(document, stay=False)
        self.desk.say(f"Planned again from now: {len(plan.entries)} sets. Backspace brings the old plan back.")

    def _browse(self, step: int) -> None:
        if not self.night.browse(step):
            raise InputError(f"No sight is waiting {'after' if step > 0 else 'before'} this one.")

    def _change_face(self) -> None:
        night, post = self.night, self.night.post
        method = method_of(post.content)
        faces = ["I", "II", *(("I-II", "II-I") if method and "times_reversed" in method.reading_keys else ())]
        if night.rows():  # only its name can change now
            faces = faces[2:] if post.sight.reversed else faces[:2]
        face = faces[(faces.index(post.sight.face) + 1) % len(faces)] if post.sight.face in faces else "I"
        night.change(night.draft.with_value((*post.where, "face"), face))
        self.desk.say(f"{post.sight.name} is now in face {face}.")

    def _last_set(self) -> int:
        observed = [each.index for each in self.night.book.sets if each.content and each.content.used]
        if not observed:
            raise InputError("No set has been observed yet.")
        latest = self.night.latest(excluded_too=True)
        if self.running.flag and self.running.latest is not None:
            return self.running.latest
        return int(latest[1]) if latest else observed[-1]

    def _can_be_repeated(self, index: int) -> bool:
        """Not if it was planned for the moments at which its stars passed."""
        document = self.night.document
        content = self.night.book.sets[index].content
        measures_anywhere = content is not None and observed_at(content) == "anywhere"
        return measures_anywhere or document.get(("set", index, "sight", 0, "planned")) is None

    def _again(self) -> None:
        night, index = self.night, self._last_set()
        if not self._can_be_repeated(index):
            raise InputError("Those stars have passed. The next pair takes their place, and R plans more.")
        if night.rows():
            self.finish()
        observed = [
            each.index for each in night.book.sets if each.content and any(s.readings for s in each.content.sights)
        ]
        where = ("set", observed[-1] + 1)
        night.change(night.document.with_inserted(where, recording.blank_copy(night.document.get(("set", index)))))
        night.go_to((*where, "sight", 0))
        self.desk.say(f"Set {index + 1} once more, as set {observed[-1] + 2}.")

    def _exclude(self) -> None:
        index = self._last_set()
        out = not self.night.book.sets[index].excluded
        self.night.change(self.night.document.with_value(("set", index, "exclude"), out or None))
        self.running = replace(self.running, flag="")
        self.desk.say(
            f"Set {index + 1} is {'left out of the result; X takes it in again' if out else 'in the result again'}."
        )

    def _ask_target(self) -> None:
        def accept(text: str) -> None:
            self._target_arcsec = number(0.01, 600)(text)
            self.desk.remember("target_arcsec", self._target_arcsec)

        hint = f"The standard error to be reached, in seconds of arc; now {self._target_arcsec:g}. 1 s of time is 15″"
        self.questions.ask(Question("Goal", hint, accept, "quantity"))

    def _ask_method(self) -> None:
        def accept(text: str) -> None:
            self.night.change(self.night.draft.with_value(("set", 0, "method"), find_method(text).name))
            if not needs_weather(self.night.post.content):
                self.questions.drop(lambda each: each.topic == "weather")

        self.questions.ask(Question("Method", ", ".join(METHODS), accept, "words"))

    def _use_constants(self) -> None:
        a0_s, b0_s = self.desk.recall("a0_s"), self.desk.recall("b0_s")
        if a0_s is None or b0_s is None:
            raise InputError("There are no constants yet. They come from practice: starpair pier --practice")
        document = recording.with_setting(self.night.document, "instrument", "a0_s", a0_s)
        self.night.change(recording.with_setting(document, "instrument", "b0_s", b0_s))
        self.desk.say(f"The book's error model now has a₀ = {a0_s:g} s and b₀ = {b0_s:g} s.")
