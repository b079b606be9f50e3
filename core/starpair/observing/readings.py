"""The readings that are typed: circles, micrometer, level and weather, and the name of the body."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from starpair.book.document import Document
from starpair.book.editing import amend
from starpair.book.findings import Edit
from starpair.book.keys import LIMBS, SIGHT, WEATHER
from starpair.book.values import bubble, is_blank, word_key
from starpair.errors import InputError
from starpair.observing import recording
from starpair.observing.expectation import aim_at
from starpair.observing.night import Night
from starpair.observing.post import Post
from starpair.observing.questions import Kind, Question, Questions, as_written, key_question
from starpair.observing.recording import Row
from starpair.sky.bodies import find_body
from starpair.units.constants import DEGREE, TURN
from starpair.units.cyclic import wrap
from starpair.units.numbers import parse_number

LABELS = {
    "circle": "Horizontal circle",
    "zenith_distances": "Vertical circle",
    "altitudes": "Altitude",
    "micrometer": "Micrometer",
}
_GROSS = 0.5 * DEGREE  # more than the Sun's radius and a rough site can explain


def angle_hint(name: str, unit: str) -> str:
    if name == "micrometer":
        return "Turns, like 18.984"
    example = "In gon, like 52.8231" if unit == "gon" else "Degrees, minutes and seconds, like 47 32 27.5"
    return example + ("; a second microscope after /" if name == "circle" else "")


def angle_kind(unit: str, name: str = "circle") -> Kind:
    return "number" if name == "micrometer" or unit == "gon" else "angle"


def read_angle(name: str, text: str, unit: str) -> tuple[Any, float]:
    """A typed reading as the book is to have it, and its value."""
    parts = [as_written(part.strip()) for part in text.split("/")]
    key, written = SIGHT[name], parts if len(parts) > 1 and name == "circle" else as_written(text)
    if (name, unit) == ("altitudes", "gon") and not isinstance(written, str):
        written = f"{written} gon"  # as the settings are shown; in a book a bare altitude is degrees
    return written, key.parse(*((written, unit) if key.takes_circle_unit else (written,)))


@dataclass(frozen=True)
class Interview:
    """Puts the questions of a night, and writes the answers into its book."""

    night: Night
    questions: Questions

    def angles(self, post: Post, row: Row, names: tuple[str, ...], ut1_s: float | None = None) -> None:
        """The angles that go with one reading. With its time, they are checked against the sky."""
        self.questions.ask(*(self._angle(post, row, name, ut1_s) for name in names))

    def circle_on_mark(self) -> None:
        """A mark has no times, so typing its circle is all that there is to a pointing."""
        post, number = self.night.post, len(self.night.rows()) + 1
        unit = post.content.instrument.circle_unit

        def accept(text: str) -> None:
            written, _ = read_angle("circle", text, unit)
            night, here = self.night, self.night.post.where
            if here != post.where:  # a star was timed while this was being typed
                night.go_to(post.where)
            row = night.mark(None).row
            night.note(recording.put_angle(night.document, post.where, post.routine, row, "circle", written))
            if here != post.where:
                night.go_to(here)

        label = f"{LABELS['circle']} on {post.sight.name}, pointing {number}"
        self.questions.ask(Question(label, angle_hint("circle", unit), accept, angle_kind(unit), post.where, "mark"))

    def owed_angles(self, post: Post) -> None:
        """Those of an open sight that were never typed."""
        document = self.night.document
        for row in recording.rows(document, post.where, post.routine):
            columns = {name: recording.cells(document, post.where, row.key(name)) for name in post.routine.angles}
            timed = post.routine.kind == "mark" or recording.cells(document, post.where, row.key("times"))[row.position]
            blank = [name for name, column in columns.items() if all(map(is_blank, column[row.position :][:1]))]
            if timed and blank:
                self.angles(post, row, tuple(blank))

    def closing(self, post: Post, *, just_finished: bool = False) -> None:
        """What is read after a sight's times. A telescope's level that was read before them is read again."""
        document = self.night.document
        pairs = _pairs(document, post)
        if not any(recording.cells(document, post.where, "times")):
            return
        lacking = len(pairs) < post.routine.level_pairs and not any(map(_is_signed, pairs))
        if lacking or (just_finished and post.routine.level_pairs == 1):
            self.level(post)
        if post.routine.wants_offset and not {"offset_arcsec", "offset_s"} & document.get(post.where).keys():
            where = (*post.where, "offset_arcsec")
            self.questions.ask(key_question("sight", "offset_arcsec", lambda value: self._note(where, value)))

    def level(self, post: Post) -> None:
        """One pair of bubble ends, and then the next if the level is one that is reversed."""
        toward = "the star" if post.routine.level_pairs == 1 else "the reference end"
        again = " reversed" * (len(_pairs(self.night.document, post)) % 2 * (toward != "the star"))

        def ask(end: str, accept: Callable[[str], str | None], back: Callable[[], None] | None = None) -> None:
            label, hint = f"Level{again}, {post.sight.name}", f"The bubble's end {end} {toward}, in divisions"
            self.questions.ask(Question(label, hint, accept, "ends", post.where, "level", back=back))

        def first(text: str) -> None:
            one = parse_number(text)
            ask("TOWARD", lambda other: self._add_pair(post, [one, parse_number(other)]), lambda: self.level(post))

        self.questions.drop(lambda each: each.topic == "level" and each.about == post.where)
        ask("AWAY from", first)

    def level_value(self, then: Callable[[], None]) -> None:
        def store(value: Any) -> None:
            self.night.change(recording.with_setting(self.night.document, "instrument", "level_arcsec", value))
            then()

        self.questions.ask(key_question("instrument", "level_arcsec", store))

    def weather(self) -> None:
        """Temperature and pressure, for the set at hand and those to come."""
        self.questions.drop(lambda each: each.topic == "weather")
        self.questions.ask(*(self._weather(name) for name in ("temperature_c", "pressure_hpa")))

    def body(self, post: Post) -> None:
        def accept(text: str) -> None:
            name, _, limb = text.rpartition(" ")
            name, limb = (name, limb.lower()) if name and limb.lower() in LIMBS else (text, "")
            is_sun = word_key(name) != "mark" and find_body(name, self.night.book.catalogue).is_sun
            if limb and not is_sun:
                raise InputError("only the Sun has limbs")
            document = self.night.draft if post.where == self.night.post.where else self.night.document
            if word_key(name) == "mark" and any(recording.cells(document, post.where, "times")):
                raise InputError("this sight has times, and a mark has none")
            edit = Edit((*post.where, "body"), name)
            named = str(document.get(edit.where, "")).strip("? ")
            document = amend(document, [edit]) if named else document.with_edits([edit])
            for key in ("ra", "dec", "planned", "plan"):  # they were the other body's
                document = document.with_value((*post.where, key), None)
            self.night.change(document.with_value((*post.where, "limb"), limb or None))

        hint = "A star (alpha Oph, Vega, HIP 86032), mark, or Sun with its limb (Sun lower)"
        self.questions.ask(Question("Body", hint, accept, "words", post.where, "body"))

    def _note(self, where: Any, value: Any) -> None:
        self.night.note(self.night.document.with_value(where, value))

    def _angle(self, post: Post, row: Row, name: str, ut1_s: float | None) -> Question:
        unit = post.content.instrument.circle_unit

        def accept(text: str) -> str:
            written, value = read_angle(name, text, unit)
            self.night.note(recording.put_angle(self.night.document, post.where, post.routine, row, name, written))
            return _doubt(post, name, value, ut1_s)

        label = f"{LABELS[name]}, {post.routine.word} {row.position + 1}"
        return Question(label, angle_hint(name, unit), accept, angle_kind(unit, name), post.where, "angle")

    def _add_pair(self, post: Post, pair: list[float]) -> str:
        bubble(pair)
        document = self.night.document
        pairs = [*_pairs(document, post), pair]
        document = recording.without_key(document, post.where, "sight", "tilt_arcsec")
        self.night.change_for_now(document.with_value((*post.where, "level"), pairs))
        if post.routine.level_pairs < 2 or _is_signed(pair):
            return ""
        if len(pairs) % 2:
            self.level(post)
        elif isinstance(pairs[-2], list) and (pair[1] > pair[0]) == (float(pairs[-2][1]) > float(pairs[-2][0])):
            return "Both pairs of the level run the same way: was it reversed?"
        return ""

    def _weather(self, name: str) -> Question:
        def store(value: Any) -> str:
            night, here = self.night, self.night.post.content.index
            done = [each.index for each in night.book.sets if each.content and each.content.used and each.index != here]
            document = recording.handed_down(night.document, "weather", [name], done)
            if document.get(("set", here, "weather")):
                document = recording.without_key(document, ("set", here, "weather"), "weather", name)
            night.change(recording.with_setting(document, "weather", name, value))
            doubts = [each for each in night.book.warnings if each.where == ("weather", name)]
            return f"{WEATHER[name].label}: {doubts[0].message} (W types it again)" if doubts else ""

        return key_question("weather", name, store, "weather")


def _pairs(document: Document, post: Post) -> list[Any]:
    """The level's readings, also where a single pair was written without its outer brackets."""
    items = document.tables(*post.where, "level")
    return [items] if items and not any(isinstance(each, list) for each in items) else items


def _is_signed(pair: Any) -> bool:
    """Of a scale that is numbered from its middle, which needs no reversal."""
    return isinstance(pair, list) and all(isinstance(end, int | float) for end in pair) and math.prod(pair) < 0


def _doubt(post: Post, name: str, value: float, ut1_s: float | None) -> str:
    """A slip of the finger or a wrong star is best found while the telescope still points there."""
    content, telescope = post.content, post.expectation.telescope
    if telescope is None or ut1_s is None or name == "micrometer":
        return ""
    aim = aim_at(telescope, ut1_s)
    if name == "circle":  # in face II the circle need not have turned by 180°
        turned = wrap(value - aim.circles(content.instrument)[0], TURN if post.sight.face == "I" else math.pi)
        off = 0.0 if content.instrument.circle_zero is None else turned * math.sin(aim.zenith_distance)
    elif name == "altitudes":
        off = (value / 2 if content.horizon == "artificial" else value) - (math.pi / 2 - aim.zenith_distance)
    else:
        off = min(value, TURN - value) - aim.zenith_distance
    if abs(off) < _GROSS:
        return ""
    return f"Recorded, but it is {abs(off) / DEGREE:.1f}° from {post.sight.name}. C types it again."
