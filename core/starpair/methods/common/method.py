"""What a method declares."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from starpair.methods.common.draft import Draft
from starpair.methods.common.worksheet import Worksheet

ALMANAC_KEYS = ("ra", "dec", "aberration_applied")
Whereabouts = Literal[
    "meridian", "pole star's vertical", "known vertical", "prime vertical", "almucantar", "culmination", "anywhere"
]


@dataclass(frozen=True)
class Method:
    """One way of observing. The keys are those of its paper form, in the form's order; a book may use others too."""

    name: str
    title: str
    summary: str
    condition: Literal["altitude", "plane", "direction"]
    unknowns: tuple[str, ...]  # solved unless the set says otherwise; "time" is the longitude or the clock
    formulate: Callable[[Draft], None]
    write_sheet: Callable[[Worksheet], None]
    observed_at: Whereabouts
    sight_keys: tuple[str, ...]
    reading_keys: tuple[str, ...]
    set_keys: tuple[str, ...] = ()
    instrument_keys: tuple[str, ...] = ()
    bodies: tuple[str, ...] = ("", "")  # the sights that a blank set starts with
    paired: bool = False  # it takes its bodies two by two
    spellings: tuple[str, ...] = ()

    @property
    def package(self) -> str:
        """The method's package, whose `choice` module the planner imports when it is needed."""
        return f"starpair.methods.{self.name.replace('-', '_')}"
