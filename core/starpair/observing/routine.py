"""What is read on a sight: how many times, in one face or two, and which angles with each."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from starpair.book.model import Book, ObservationSet, Sight
from starpair.errors import InputError
from starpair.methods import find_method
from starpair.methods.common.method import Method, Whereabouts
from starpair.units.constants import DEGREE

VERTICAL_KEYS = ("zenith_distances", "altitudes")
_POLE_STAR_DECLINATION = 85 * DEGREE

Kind = Literal["passage", "pointing", "mark"]


@dataclass(frozen=True)
class Routine:
    """In a passage the body comes to the wires; in a pointing the wire is brought to the body, or to a mark."""

    kind: Kind
    count: int | None = None  # readings in each face; None where the observer says when it is done
    reverses: bool = False
    angles: tuple[str, ...] = ()  # the keys that are typed after each time
    level_pairs: int = 0
    wires_before: int = 0  # those that a pole star on the middle wire never meets
    wires_after: int = 0
    wants_offset: bool = False

    @property
    def column(self) -> str:
        """The key that has a cell for each reading."""
        return "circle" if self.kind == "mark" else "times"

    @property
    def word(self) -> str:
        return "wire" if self.kind == "passage" else "pointing"


def method_of(content: ObservationSet) -> Method | None:
    """The set's method; the pier takes times for an unknown one too."""
    try:
        return find_method(content.method)
    except InputError:
        return None


def is_paired(content: ObservationSet) -> bool:
    """Whether the method takes its bodies two by two."""
    method = method_of(content)
    return method is not None and method.paired


def observed_at(content: ObservationSet) -> Whereabouts | None:
    method = method_of(content)
    return method.observed_at if method else None


def is_pole_star(sight: Sight) -> bool:
    return bool(sight.body and sight.body.star and abs(sight.body.star.dec) > _POLE_STAR_DECLINATION)


def _fixes_the_vertical(content: ObservationSet, sight: Sight) -> bool:
    return observed_at(content) == "pole star's vertical" and is_pole_star(sight)


def vertical_key(content: ObservationSet) -> str:
    """How the set's vertical angles are written: as its other sights have them, or as its instrument shows them."""
    usual = "altitudes" if content.horizon or content.corrected else "zenith_distances"
    return next((sight.vertical_key for sight in content.sights if sight.vertical_key), usual)


def needs_weather(content: ObservationSet) -> bool:
    """Whether refraction enters in full. Between two stars at one altitude it drops out."""
    return not content.corrected and any(key in VERTICAL_KEYS for key in _angles(content))


def planned_number(book: Book, sight: Sight, key: str) -> float | None:
    """A number from the planner's table in a sight: `readings`, `lead_s` or `setting_deg`."""
    value = book.document.get((*sight.where, "plan", key))
    return float(value) if isinstance(value, int | float) and 0 <= value < 10000 else None


def routine_of(book: Book, content: ObservationSet, sight: Sight, now: float) -> Routine:
    """By the plan; without one by the instrument, or else by the sights that are already in the book."""
    instrument = content.instrument
    planned = int(planned_number(book, sight, "readings") or 0)
    pointings = planned or int(instrument.pointings or 0)
    if sight.body is None:
        return Routine("mark", pointings or _usual_count(book, content, sight), angles=("circle",))
    level_pairs, wires = _level_pairs(content, sight), len(instrument.wires)
    if angles := _angles(content):
        return Routine("pointing", pointings or _usual_count(book, content, sight), False, angles, level_pairs)
    if _fixes_the_vertical(content, sight):
        if sight.offset is not None:  # the wire is set on the star, at a distance that is known beforehand
            return Routine("pointing", planned or 1, sight.reversed and bool(planned), (), level_pairs)
        if instrument.micrometer is not None and (sight.reversed or instrument.micrometer_zero is not None):
            count = pointings or _usual_count(book, content, sight)
            return Routine("pointing", count, sight.reversed, ("micrometer",), level_pairs)
        if sight.reversed:
            return Routine("pointing", 1, level_pairs=level_pairs, wants_offset=True)
        before = _wires_before_the_middle(content, sight, now)
        return Routine("pointing", wires or 1, False, (), level_pairs, before, max(wires - before - 1, 0))
    # A reversed passage is timed on the wires before the middle one, and on the same again.
    count = (pointings or wires // 2) if sight.reversed else (wires or pointings)
    return Routine("passage", count or _usual_count(book, content, sight), sight.reversed, (), level_pairs)


def _wires_before_the_middle(content: ObservationSet, sight: Sight, now: float) -> int:
    """How many wires a pole star would have met by the middle one. Above the pole it moves to the reference end."""
    assert sight.body is not None
    eastings = content.sky.directions(sight.body, now + np.array([0.0, 60.0]))[:, 0]
    sense = (1 if eastings[1] > eastings[0] else -1) * (1 if sight.face == "I" else -1)
    order = sorted(sense * wire for wire in content.instrument.wires)
    return min(range(len(order)), key=lambda wire: abs(order[wire]), default=0)


def _angles(content: ObservationSet) -> tuple[str, ...]:
    method = method_of(content)
    if method is None or method.condition == "plane":
        return ()
    if method.condition == "direction":
        return ("circle", vertical_key(content)) if content.by == "altitude" else ("circle",)
    if any(key in method.reading_keys for key in VERTICAL_KEYS):
        return (vertical_key(content),)
    return ("micrometer",) if "micrometer" in method.reading_keys else ()


def _level_pairs(content: ObservationSet, sight: Sight) -> int:
    """One reading of a level on the telescope; two of a level on the axis, which is reversed between them."""
    instrument, method = content.instrument, method_of(content)
    if method is None or instrument.compensator or instrument.level is None or sight.mercury:
        return 0
    if sight.tilt is not None and not sight.level:
        return 0
    if method.condition != "altitude":
        return 2
    return 0 if any(key in method.reading_keys for key in VERTICAL_KEYS) else 1


def _usual_count(book: Book, content: ObservationSet, sight: Sight) -> int | None:
    """The most readings in one face that a finished sight of the same kind has."""

    def kind(of: Sight) -> tuple[bool, bool, bool]:
        return of.body is None, of.reversed, _fixes_the_vertical(content, of)

    counts = [
        sum(reading.after_reversal == other.reversed for reading in other.readings)
        for parsed in book.sets
        if parsed.content and parsed.method == content.method
        for other in parsed.content.sights
        if other.observed and other.where != sight.where and kind(other) == kind(sight)
        if not book.document.get((*other.where, "open"))
    ]
    return max(counts, default=0) or None
