"""What a method hands to the adjustment: observations, each a condition on one or more pointings."""

from dataclasses import dataclass, field
from enum import Enum

from starpair.book.model import ObservationSet, Reading, Sight

# The unknowns that belong to the station. All others belong to the instrument, and enter through Terms.
STATION_UNKNOWNS = ("latitude", "longitude", "clock", "personal_equation")
TIME_UNKNOWNS = STATION_UNKNOWNS[1:]


class Condition(Enum):
    ALTITUDE = "the body was seen at the altitude `reading`"
    MERIDIAN_ALTITUDE = "the same, on the wire of a telescope that stays in the meridian"
    PLANE = "the body was seen at the distance `reading` from the plane whose pole has the azimuth `axis`"
    MARK = "`reading`, the mark's azimuth minus the direction pointed in, is zero"


@dataclass(frozen=True)
class Term:
    """A constant plus multiples of unknowns."""

    constant: float = 0.0
    factors: tuple[tuple[str, float], ...] = ()

    def __add__(self, other: "Term | float") -> "Term":
        if isinstance(other, Term):
            return Term(self.constant + other.constant, self.factors + other.factors)
        return Term(self.constant + other, self.factors)

    def __mul__(self, factor: float) -> "Term":
        return Term(self.constant * factor, tuple((name, each * factor) for name, each in self.factors))

    def __sub__(self, other: "Term | float") -> "Term":
        return self + other * -1


ZERO = Term()


@dataclass(frozen=True)
class Pointing:
    """The instrument at one reading. Without a time, the body was at upper culmination."""

    source: Reading
    reading: Term
    axis: Term = ZERO
    tilt: float = 0.0
    contact: float = 0.0
    delay: Term = ZERO  # of this pointing alone, as an hour angle


@dataclass(frozen=True)
class Observation:
    """The mean of its pointings' conditions. `key` is the book's column that it tests.

    `weight` is the number of readings behind it, and `circle` how much of a circle's error goes into it.
    """

    condition: Condition
    sight: Sight
    pointings: tuple[Pointing, ...]
    key: str = "times"
    weight: float = 1.0
    circle: float = 0.0


@dataclass
class Problem:
    """`starts` holds every unknown. `priors` ties some of them to their start, by a standard error."""

    content: ObservationSet
    observations: list[Observation] = field(default_factory=list)
    starts: dict[str, float] = field(default_factory=dict)
    priors: dict[str, float] = field(default_factory=dict)
