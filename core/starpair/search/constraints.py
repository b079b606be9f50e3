"""What the observer and the site allow."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from starpair.errors import InputError
from starpair.search.settings import parse_fields, setting
from starpair.units.constants import Floats
from starpair.units.numbers import parse_number, quote, tidy, within

_NUMBER = r"([0-9]+(?:\.[0-9]*)?) ?°?"
_OBSTACLE = re.compile(rf"{_NUMBER} ?- ?{_NUMBER} ?: ?{_NUMBER}")


@dataclass(frozen=True)
class Obstacle:
    """The sky is hidden below `altitude_deg` from one azimuth clockwise to another."""

    from_deg: float
    to_deg: float
    altitude_deg: float

    def __post_init__(self) -> None:
        for name, high in (("from_deg", 360), ("to_deg", 360), ("altitude_deg", 90)):
            value = getattr(self, name)
            object.__setattr__(self, name, within(parse_number(value), 0, high, value, "°"))


def parse_horizon(value: Any) -> tuple[Obstacle, ...]:
    """Obstacles from a text such as `270-90:90, 120-150:25`: from azimuth, to azimuth, and altitude."""
    if isinstance(value, list | tuple) and all(isinstance(each, Obstacle) for each in value):
        return tuple(value)
    obstacles = []
    for part in re.split(r"[,;\n]", str(value)):
        if match := _OBSTACLE.fullmatch(tidy(part)):
            obstacles.append(Obstacle(*map(float, match.groups())))
        elif part.strip():
            raise InputError(f"{quote(part.strip())} is not an obstacle; write azimuths and altitude like 120-150:25")
    return tuple(obstacles)


def horizon_text(obstacles: Iterable[Obstacle]) -> str:
    return ", ".join(f"{each.from_deg:g}-{each.to_deg:g}:{each.altitude_deg:g}" for each in obstacles)


@dataclass(frozen=True)
class Constraints:
    """Limits on the choice of stars. What is `None` is left to the instrument or the method."""

    magnitude: float | None = setting(
        None, "Faintest star", "V magnitude; by default the instrument's limit", "number", -2, 15
    )
    zenith_min_deg: float | None = setting(
        None, "Least zenith distance", "Degrees; by default the method's own", "number", 0, 85
    )
    zenith_max_deg: float | None = setting(
        None, "Greatest zenith distance", "Degrees; by default the method's own", "number", 0, 85
    )
    twilight_deg: float = setting(
        12.0, "Twilight", "Degrees that the Sun must be below the horizon; −90 allows daylight", "number", -90, 18
    )
    moon_deg: float = setting(5.0, "From the Moon", "Degrees that a star must keep from the Moon", "number", 0, 180)
    caution: bool = setting(
        False, "Doubtful stars", "Also use the stars marked caution: doubles and those of uncertain motion", "flag"
    )
    longest_gap_min: float = setting(
        20.0, "Longest gap", "Minutes from one star of a pair or group to the next", "number", 0, 720
    )
    longest_passage_min: float = setting(
        8.0, "Longest passage", "Minutes that a star may take to cross the wires", "number", 0, 120
    )
    horizon: tuple[Obstacle, ...] = setting(
        (),
        "Horizon",
        "What hides the sky, as azimuths clockwise from north and an altitude in degrees: 270-90:90, 120-150:25",
        "horizon",
        reader=parse_horizon,
        writer=horizon_text,
    )
    without: tuple[str, ...] = setting((), "Without", "Stars to leave out, parted by commas", "names")

    def __post_init__(self) -> None:
        parse_fields(self)
        low, high = self.zenith_min_deg, self.zenith_max_deg
        if low is not None and high is not None and low > high:
            raise InputError(f"the least zenith distance, {low:g}°, is above the greatest, {high:g}°")

    def horizon_altitudes_deg(self, azimuths_deg: Floats) -> Floats:
        """The altitude up to which the sky is hidden."""
        altitudes = np.zeros(np.shape(azimuths_deg))
        for each in self.horizon:
            width = 360 if each.to_deg - each.from_deg == 360 else (each.to_deg - each.from_deg) % 360
            hidden = (np.asarray(azimuths_deg) - each.from_deg + 1e-6) % 360 <= width + 2e-6
            altitudes = np.maximum(altitudes, hidden * each.altitude_deg)
        return altitudes
