"""What the observer asks of the planner."""

import datetime as dt
import math
from dataclasses import dataclass, field
from typing import Any

from starpair.errors import InputError
from starpair.search.constraints import Constraints
from starpair.search.equipment import Equipment
from starpair.search.settings import parse_fields, setting
from starpair.sky.horizon import Site
from starpair.sky.refraction import Weather
from starpair.units.numbers import within
from starpair.units.times import parse_date


@dataclass(frozen=True)
class Options:
    """The methods' own choices. A method looks only at those that its rule names."""

    aim: str = setting(
        "clock",
        "What matters",
        "Meridian: whether the stars are chosen for the clock or for the instrument's azimuth",
        "choice",
        "clock",
        "azimuth",
    )
    time_stars: int = setting(1, "Time stars n", "Meridian: how many in a group", "count", 1, 12)
    azimuth_stars: int = setting(1, "Azimuth stars n′", "Meridian: how many in a group", "count", 1, 6)
    mercury: bool = setting(
        False, "Mercury horizon", "Observe the reflected image after reversal, instead of reading the level", "flag"
    )
    struve: bool = setting(False, "Struve", "Prime vertical: one star, east and then west", "flag")
    symmetry_deg: float = setting(
        2.0, "Symmetry", "Zinger, Pewzow: degrees by which the azimuths may depart from symmetry", "number", 0, 5
    )
    almucantar_deg: float = setting(
        30.0, "Almucantar", "Equal altitudes: the zenith distance in degrees", "number", 5, 80
    )
    set_size: int = setting(
        8, "Stars in a set", "Equal and scattered altitudes: how many go round the horizon", "count", 3, 24
    )
    target: str = setting(
        "elongation",
        "Body",
        "Azimuth: stars at elongation, the pole star at any hour, or the Sun",
        "choice",
        "elongation",
        "pole-star",
        "sun",
    )

    def __post_init__(self) -> None:
        parse_fields(self)


@dataclass(frozen=True)
class PlanRequest:
    """The night that begins on `date`, or for the Sun that day.

    `start` and `end` are times of day in `zone`, or moments; without them the plan runs from dusk to dawn.
    `pinned` and `dropped` hold entries of an earlier plan.
    """

    method: str
    site: Site
    date: dt.date
    start: dt.time | dt.datetime | None = None
    end: dt.time | dt.datetime | None = None
    zone: dt.tzinfo = dt.UTC
    site_name: str = ""
    equipment: Equipment | None = None
    options: Options = field(default_factory=Options)
    constraints: Constraints = field(default_factory=Constraints)
    weather: Weather | None = None
    pinned: tuple[Any, ...] = ()
    dropped: tuple[Any, ...] = ()
    only_hips: frozenset[str] | None = None  # the stars to choose among, where the user has a list

    def __post_init__(self) -> None:
        object.__setattr__(self, "date", parse_date(self.date))
        for name, value, low, high in (
            ("latitude", round(math.degrees(self.site.latitude), 9), -90, 90),
            ("longitude", round(math.degrees(self.site.longitude), 9), -180, 180),
            ("height", self.site.height_m, -500, 9000),
        ):
            try:
                within(value, low, high, value)
            except InputError as error:
                raise InputError(f"{name}: {error}") from None
