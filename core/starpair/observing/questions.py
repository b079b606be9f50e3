"""What the observer is asked to type, one value at a time. No question holds up a mark."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from starpair.book.findings import Where
from starpair.book.keys import TABLES, Key
from starpair.errors import InputError
from starpair.units.numbers import parse_number

# How Space and the letters are read. "angle": up to three fields; "number": one; "ends": one, and another follows;
# "quantity": a number, perhaps with its unit; "words": letters too, from the first key on.
Kind = Literal["angle", "number", "ends", "quantity", "words"]


@dataclass(frozen=True, eq=False)
class Question:
    """`accept` takes the typed text and may return a doubt; if it raises an InputError, the question stays."""

    label: str
    hint: str
    accept: Callable[[str], str | None]
    kind: Kind = "number"
    about: Where = ()  # the sight that it belongs to
    topic: str = ""
    default: str = ""  # what Enter alone answers; without one, Enter alone passes the question over
    back: Callable[[], None] | None = None  # asks again what came before it, which is in no book yet


class Questions:
    """The newest come first, since the instrument shows only its latest reading."""

    def __init__(self) -> None:
        self._waiting: list[Question] = []
        self.being_typed = False  # then the first stays first

    @property
    def first(self) -> Question | None:
        return self._waiting[0] if self._waiting else None

    def ask(self, *questions: Question) -> None:
        at = int(self.being_typed and bool(self._waiting))
        self._waiting[at:at] = questions

    def answer(self, text: str) -> str:
        """Hand the text to the first question, and return its doubt, if it has one."""
        question, text = self._waiting.pop(0), text.strip()
        self.being_typed = False
        try:
            return (question.accept(text or question.default) or "") if text or question.default else ""
        except InputError:
            self._waiting.insert(0, question)
            self.being_typed = bool(text)
            raise

    def step_back(self) -> bool:
        """Return to the question before the first, if the two belong together."""
        if not self._waiting or (back := self._waiting[0].back) is None:
            return False
        del self._waiting[0]
        back()
        return True

    def drop(self, unwanted: Callable[[Question], bool]) -> None:
        keep = self._waiting[:1] if self.being_typed else []
        self._waiting = [each for each in self._waiting if each in keep or not unwanted(each)]

    def any(self, wanted: Callable[[Question], bool]) -> bool:
        return any(map(wanted, self._waiting))


def as_written(text: str) -> Any:
    """A plain number as a number, and anything else as it was typed."""
    try:
        number = parse_number(text)
    except InputError:
        return text
    return int(number) if text.lstrip("+-").isdigit() else number


def key_question(kind: str, name: str, store: Callable[[Any], str | None], topic: str = "") -> Question:
    """For one key of the book, with its own label, help and parser."""
    key: Key = TABLES[kind][name]

    def accept(text: str) -> str | None:
        key.parse(text)
        return store(as_written(text))

    return Question(key.label, key.help, accept, "quantity", topic=topic)
