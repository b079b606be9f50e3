"""What all activities share."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from starpair.book.model import Instrument
from starpair.observing.expectation import Aim, Expectation
from starpair.observing.finder import Finder
from starpair.observing.night import Night
from starpair.observing.questions import Questions
from starpair.sky.bodies import Body
from starpair.units.formatting import format_direction, format_gon


class Command(NamedTuple):
    """`key` is a letter, or a name such as `Esc`. `short` is its word in the row of keys, if it is shown there."""

    key: str
    short: str
    help: str
    run: Callable[[], object]


@dataclass(frozen=True)
class Screen:
    """The texts to show. With a `page` of paragraphs, that takes the place of the settings and the chart."""

    heading: str
    title: str = ""
    subtitle: str = ""
    settings: tuple[tuple[str, str], ...] = ()  # each a caption and its value, like `countdown`
    countdown: tuple[str, str] = ("", "")
    progress: str = ""
    page: tuple[str, ...] = ()
    is_page: bool = False  # also when it has no paragraph; they are then set as a list
    table: tuple[tuple[str, str], ...] = ()
    aside: str = ""
    advice: str = ""
    result: str = ""
    flag: str = ""
    on_sun: bool = False
    finder: Finder | None = field(default=None, compare=False)
    passage: Expectation | None = None  # for the simulated eyepiece


class Desk(Protocol):
    """What an activity may ask of the window."""

    night: Night

    def say(self, text: str, *, doubt: bool = False) -> None: ...
    def sound(self, name: str) -> None: ...
    def begin(self, activity: "Activity | None") -> None:
        """Switch to an activity, or for None back to observing."""

    def recall(self, name: str) -> float | None:
        """A number that is remembered from night to night."""

    def remember(self, name: str, value: float) -> None: ...
    def space(self, tick: float) -> None: ...
    def close(self) -> bool: ...


class Activity:
    def __init__(self, desk: Desk) -> None:
        self.desk, self.night, self.questions = desk, desk.night, Questions()

    def screen(self) -> Screen:
        raise NotImplementedError

    def commands(self) -> list[Command]:
        return [Command("Esc", "back", "Back to observing", lambda: self.desk.begin(None))]

    def space(self, tick: float) -> None:
        """Space was pressed at that tick of the monotonic clock."""
        raise NotImplementedError

    def star_is_due(self) -> bool:
        """Whether Space must be a mark even in the middle of typing."""
        return False

    def number_begins(self) -> None:
        """A digit is typed though nothing is asked."""

    def settle(self) -> None:
        """Called after each key."""

    def pass_time(self) -> None:
        """Called ten times a second."""


def circle_text(angle: float, unit: str) -> str:
    return format_gon(angle, 3) if unit == "gon" else format_direction(angle, 0)


def circle_settings(aim: Aim, instrument: Instrument, face: str = "I") -> tuple[tuple[str, str], ...]:
    horizontal, vertical = (circle_text(each, instrument.circle_unit) for each in aim.circles(instrument, face))
    caption = "Horizontal circle" if instrument.circle_zero is not None else "Horizontal, with 0 at north"
    return (caption, horizontal), ("Vertical, from the zenith", vertical)


def about_body(body: Body | None) -> list[str]:
    """Its other name and its magnitude."""
    if body is None or body.star is None:
        return []
    other = body.star.name if body.star.name not in ("", body.name) else body.star.label
    return [other] * (other != body.name) + [f"magnitude {body.star.magnitude:.1f}".replace("-", "−")]
