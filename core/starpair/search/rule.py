"""What a method's `choice` module tells the planner."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from starpair.search.candidates import Candidates
from starpair.search.passages import Passages
from starpair.units.constants import Floats

if TYPE_CHECKING:
    from starpair.search.stars import Search

# "azimuth" is the instrument's or the mark's; "height" is an almucantar's, or an index error.
Unknown = Literal["latitude", "longitude", "azimuth", "height"]


@dataclass(frozen=True)
class FPoint:
    """An entry's place on the map of F(v, v′; n, n′), in zenith or in polar distances."""

    v_deg: float
    other_deg: float
    n: int = 1
    n_other: int = 1
    kind: Literal["zenith", "polar"] = "zenith"


@dataclass(frozen=True)
class Reason:
    """Why an entry is good. `almucantar` is a common true zenith distance, and `vertical` a common azimuth."""

    text: str
    roles: tuple[str, ...]
    point: FPoint | None = None
    almucantar: float | None = None
    vertical: float | None = None


@dataclass(frozen=True)
class Rule:
    """How a method's stars are chosen.

    `find` raises GeometryError where the method cannot be used at all. `needs` says in words what it looks for.
    `own` is the unknown that each set has for itself. `scale_error` gives what one standard error of an
    instrument's constant does to each sight.
    """

    quantities: tuple[Unknown, ...]
    own: Unknown | None
    find: Callable[["Search"], Candidates]
    explain: Callable[["Search", Passages], Reason]
    needs: str
    equipment: str
    zenith_deg: tuple[float, float]
    options: tuple[str, ...] = ()
    by_day: bool = False
    scale_error: Callable[[Passages], Floats] | None = None
