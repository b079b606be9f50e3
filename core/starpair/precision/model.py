"""The error model: how well one reading and one sight are made."""

from dataclasses import dataclass
from typing import TypeVar

from starpair.units.constants import ARCSEC, TIME_SECOND, Floats

_Rate = TypeVar("_Rate", float, Floats)

# a₀ and b₀ in seconds of time. They are recalled from the literature, not checked against it; they reproduce
# Niethammer's table of the errors of Pewzow's method to 0.015″.
TIMING_PRESETS = {
    "eye-and-ear": (0.10, 4.7),
    "hand-key": (0.07, 4.7),
    "micrometer-potsdam": (0.057, 3.0),
    "micrometer-swiss": (0.031, 2.6),
}
ALMANAC_PLACE_ARCSEC = 0.3  # m* = 0.02 s, the error of a place in the catalogues before Hipparcos


@dataclass(frozen=True)
class ErrorModel:
    """Standard errors, all as angles on the sky: m² = (a₀² v² + b₀²/V²)/n + m*².

    v is the body's speed across the wire, 1 for an equatorial star at right angles to it: sin p cos q across a
    vertical wire, sin Φ sin a across a horizontal one. m* is what the n readings of one sight share: the air's
    anomalous refraction (with the level's error), anew for each sight, and the star's place, the same each time.
    """

    a0_s: float = TIMING_PRESETS["hand-key"][0]  # judging the moment
    b0_s: float = TIMING_PRESETS["hand-key"][1]  # judging the bisection, at magnification 1
    magnification: float = 45.0
    air_arcsec: float = 0.25
    place_arcsec: float = 0.1  # in each coordinate
    circle_arcsec: float = 1.0  # one reading of a graduated circle or a sextant's arc

    def reading_sigma(self, speed: _Rate) -> _Rate:
        """One timed passage or one bisection, in radians, for the speed v across the wire."""
        return ((self.a0_s * speed) ** 2 + (self.b0_s / self.magnification) ** 2) ** 0.5 * TIME_SECOND

    def shared_sigma(self) -> float:
        """m*, in radians: what no number of wires averages away."""
        return (self.air_arcsec**2 + self.place_arcsec**2) ** 0.5 * ARCSEC

    def sight_sigma(self, speed: _Rate, readings: float) -> _Rate:
        """m, in radians: the mean of `readings` passages of one body."""
        return (self.reading_sigma(speed) ** 2 / readings + self.shared_sigma() ** 2) ** 0.5
