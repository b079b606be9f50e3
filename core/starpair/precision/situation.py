"""A site, an instrument and a choice of stars: everything that a lesson on errors varies."""

import math
from dataclasses import dataclass, fields, replace
from typing import Any

from starpair.errors import InputError
from starpair.precision.error_function import error_function
from starpair.precision.meridian_errors import group_covariance, trials
from starpair.precision.model import ErrorModel
from starpair.units.constants import DEGREE, Floats
from starpair.units.numbers import parse_number, quote, within

TRIALS = 1000
_USUAL = ErrorModel()
# The least and the greatest value of each field.
LIMITS: dict[str, tuple[float, float]] = {
    "latitude_deg": (-89, 89),
    "z_deg": (-90, 90),
    "other_z_deg": (-90, 90),
    "n": (1, 12),
    "n_other": (1, 12),
    "spread_deg": (0, 30),
    "west_deg": (0, 89),
    "east_deg": (0, 89),
    "offset_deg": (0, 75),
    "asymmetry_deg": (-15, 15),
    "mirrored": (0, 1),
    "clock_error_s": (-5, 5),
    "shift_arcsec": (-1, 1),
    "other_shift_arcsec": (-1, 1),
    "readings": (1, 40),
    "a0_s": (0, 1),
    "b0_s": (0.1, 20),
    "magnification": (2, 200),
    "air_arcsec": (0, 2),
    "place_arcsec": (0, 2),
    "circle_arcsec": (0, 60),
    "seed": (0, 1e9),
}


@dataclass(frozen=True)
class Situation:
    """Zenith distances in the meridian are positive toward the equator, in either hemisphere."""

    latitude_deg: float = 45.0
    z_deg: float = 0.0  # the n time stars
    other_z_deg: float = -45.0  # the n′ azimuth stars
    n: int = 1
    n_other: int = 1
    spread_deg: float = 12.0  # from the first time star to the last, where they are told apart
    west_deg: float = 30.0  # zenith distances in the prime vertical
    east_deg: float = 30.0
    offset_deg: float = 20.0  # Pewzow's azimuth from the meridian, Zinger's from the prime vertical
    asymmetry_deg: float = 0.0
    mirrored: int = 0  # 1 puts Pewzow's pair in the east, and Zinger's in the north
    clock_error_s: float = 1.0
    shift_arcsec: float = 0.5  # lateral refraction, to the west
    other_shift_arcsec: float = 0.0
    readings: int = 10
    a0_s: float = _USUAL.a0_s
    b0_s: float = _USUAL.b0_s
    magnification: float = _USUAL.magnification
    air_arcsec: float = _USUAL.air_arcsec
    place_arcsec: float = _USUAL.place_arcsec
    circle_arcsec: float = _USUAL.circle_arcsec
    seed: int = 0

    @classmethod
    def read(cls, values: dict[str, Any]) -> "Situation":
        """From stored values, refusing by name what is unknown or out of range."""
        numbers = {}
        for name, value in values.items():
            if name not in LIMITS:
                raise InputError(f"{quote(name)} is not a setting of a scene")
            try:
                numbers[name] = within(parse_number(value), *LIMITS[name], value)
            except InputError as error:
                raise InputError(f"{name}: {error}") from None
        return cls().changed(**numbers)

    def changed(self, **values: float) -> "Situation":
        """With other values, each brought within its limits."""
        kept: dict[str, Any] = {name: max(LIMITS[name][0], min(LIMITS[name][1], v)) for name, v in values.items()}
        kept = {name: round(v) if name in COUNTS else float(v) for name, v in kept.items()}
        return replace(self, **kept)

    def moved(self, **values: float) -> "Situation":
        """The same, but an azimuth star that stands at the pole goes with it to another latitude."""
        new = self.changed(**values)
        stays = "other_z_deg" in values or abs(self.other_z_deg + self.colatitude_deg) > 0.05
        return new if stays else new.changed(other_z_deg=-new.colatitude_deg)

    def with_model(self, model: ErrorModel) -> "Situation":
        return self.changed(
            **{field.name: getattr(model, field.name) for field in fields(model) if field.name in LIMITS}
        )

    @property
    def model(self) -> ErrorModel:
        return ErrorModel(
            **{field.name: getattr(self, field.name) for field in fields(ErrorModel) if field.name in LIMITS}
        )

    @property
    def latitude(self) -> float:
        return self.latitude_deg * DEGREE

    @property
    def colatitude_deg(self) -> float:
        return 90 - abs(self.latitude_deg)

    @property
    def doellen(self) -> "Situation":
        """The time star with one star at the pole."""
        return self.changed(other_z_deg=-self.colatitude_deg, n=1, n_other=1)

    @property
    def sight_sigma(self) -> float:
        """m of a zenith star in the meridian, in radians. F takes every sight to be as good as this one."""
        return self.model.sight_sigma(math.cos(self.latitude), self.readings)

    @property
    def clock_f(self) -> float:
        return error_function(self.z_deg, self.other_z_deg, self.n, self.n_other)

    @property
    def azimuth_f(self) -> float:
        pole = self.colatitude_deg
        return error_function(self.z_deg + pole, self.other_z_deg + pole, self.n, self.n_other)

    def sigma_for(self, f: float) -> float:
        """m_u or m_k for its F, in radians: m √F sec φ."""
        return self.sight_sigma * math.sqrt(f) / math.cos(self.latitude)

    def covariance(self) -> Floats:
        """Of (u, k), in radians². Raises a GeometryError where the stars coincide."""
        unit = group_covariance(self.latitude, self.z_deg * DEGREE, self.other_z_deg * DEGREE, self.n, self.n_other)
        return unit * self.sight_sigma**2

    def trials(self) -> Floats:
        """The errors of (u, k) in `TRIALS` simulated nights, in radians."""
        stars = [self.z_deg * DEGREE] * self.n + [self.other_z_deg * DEGREE] * self.n_other
        return trials(self.latitude, stars, self.sight_sigma, TRIALS, self.seed)

    def group_deg(self, centre_deg: float) -> list[float]:
        """The n time stars, spread evenly about a zenith distance."""
        step = self.spread_deg / max(self.n - 1, 1)
        return [centre_deg + (number - (self.n - 1) / 2) * step for number in range(self.n)]


COUNTS = {field.name for field in fields(Situation) if field.type is int}
