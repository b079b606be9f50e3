"""Practice: the stars come to the simulated eyepiece one after the other, and the marks are scored."""

from dataclasses import replace

from starpair.observing.post import ut1_of
from starpair.observing.practice import Score, score
from starpair.observing.recording import with_setting
from starpair.units.formatting import format_signed
from starpair_app.pier.activities.base import Command, Desk, Screen
from starpair_app.pier.activities.marking import Marking

_RUN_UP_S = 7.0
_GONE_AFTER_S = 2.0  # for a star at the equator


class Practising(Marking):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.score: Score | None = None
        self.started = False
        self._scored = self.night.document

    def commands(self) -> list[Command]:
        leave = Command("Esc", "quit", "End the practice", self.desk.close)
        return (
            [*(each for each in super().commands() if each.key == "N"), leave]
            if self.started and not self.night.spare
            else [leave]
        )

    def space(self, tick: float) -> None:
        if not self.started:
            self.started = True
        elif not self.night.spare:
            night, wires = self.night, self.night.post.expectation.wires
            ut1_s = ut1_of(night.post.content.clock, night.clock.at(tick))
            nearest = min(range(len(wires)), key=lambda wire: abs(wires[wire] - ut1_s))
            while len(night.rows()) < nearest:  # here it is known which wires went by
                night.mark(None)
            wire = len(night.rows())
            super().space(tick)
            self.desk.say(
                f"Wire {wire + 1}: {abs(ut1_s - wires[wire]):.3f} s {'late' if ut1_s > wires[wire] else 'early'}"
            )

    def settle(self) -> None:
        super().settle()
        night, first = self.night, self.night.post.expectation.first
        if self.started and not night.rows():
            if first is not None and first - night.now() > _RUN_UP_S:
                night.clock.advance(first - night.now() - _RUN_UP_S)
            if night.document is not self._scored:
                self._rescore()

    def pass_time(self) -> None:
        if self.started:
            super().pass_time()
            expected = self.night.post.expectation
            if expected.last is not None and self.night.now() > expected.last + _GONE_AFTER_S / expected.speed:
                self.finish()
                self.settle()

    def screen(self) -> Screen:
        if not self.started:
            return Screen("Practice", "Space to begin", page=_introduction(len(self.night.unfinished())))
        if self.night.spare:
            return Screen("Practice", "Your score" if self.score else "Too few marks to score", page=self._verdict())
        screen = replace(super().screen(), settings=(), finder=None, aside="", countdown=("", ""), advice="")
        return replace(
            screen, heading="Practice: a simulated star", passage=self.night.post.expectation, result=self._so_far()
        )

    def _rescore(self) -> None:
        night = self.night
        self.score = found = score(night.book)
        if night.spare and found and found.a0 and found.b0:
            document = night.document
            for name, constant in (("a0_s", found.a0), ("b0_s", found.b0)):
                document = with_setting(document, "instrument", name, constant.to_use)
                self.desk.remember(name, constant.to_use)
            night.note(document)
        self._scored = night.document

    def _so_far(self) -> str:
        if self.score is None:
            return ""
        delay, strays = self.score.delay, f", without {self.score.strays} far from their wire" * bool(self.score.strays)
        return (
            f"Delay {format_signed(delay.value, 3)} ± {delay.sigma:.3f} s, "
            f"scatter {self.score.scatter_s:.3f} s, from {self.score.marks} marks{strays}"
        )

    def _verdict(self) -> tuple[str, ...]:
        found = self.score
        if found is None:
            return ("Press Space as the star crosses each wire.",)
        lines = [
            f"{self._so_far()}.",
            f"That delay would put a longitude {abs(found.delay.value) * 15:.1f}″ too far "
            f"{'west' if found.delay.value > 0 else 'east'}. It includes the screen's own lag, so it is no personal "
            "equation for the sky.",
        ]
        if found.a0 is None or found.b0 is None:
            return (*lines, "The constants of the error model need marks on both fast and slow stars.")
        return (
            *lines,
            f"a₀ = {found.a0.value:.3f} ± {found.a0.sigma:.3f} s for judging the moment, "
            f"b₀ = {found.b0.value:.1f} ± {found.b0.sigma:.1f} s for judging the bisection.",
            "At the pier, U writes them into the night's book. The planner's instrument takes them too.",
        )


def _introduction(stars: int) -> tuple[str, ...]:
    return (
        f"{stars} stars cross the wires in real time, fast and slow ones in turn. It takes about four minutes.",
        "Sit 60 cm from the screen. Press Space as each wire cuts the star in half.",
    )
