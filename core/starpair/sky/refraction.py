"""Refraction: ERFA's A tan z + B tan³ z to 75°, blended by 82° into Bennett's formula for low altitudes."""

import functools
import math
from dataclasses import dataclass

import erfa
import numpy as np

from starpair.units.constants import ARCMIN, DEGREE, Floats

WAVELENGTH_UM = 0.574
RELIABLE_ZENITH_DISTANCE = 75 * DEGREE
_BLEND_END = 82 * DEGREE
_LOWEST = 91.5 * DEGREE  # Bennett's formula turns back a little below this


@dataclass(frozen=True)
class Weather:
    """The air at the station. `assumed` says that temperature or pressure was not recorded."""

    temperature_c: float
    pressure_hpa: float
    humidity_percent: float = 50.0
    assumed: bool = False

    @classmethod
    def standard(cls, height_m: float) -> "Weather":
        """The ICAO standard atmosphere at that height."""
        return cls(15 - 0.0065 * height_m, 1013.25 * (1 - 2.25577e-5 * height_m) ** 5.25588, assumed=True)

    @functools.cached_property
    def constants(self) -> tuple[float, float]:
        """A and B, in radians."""
        a, b = erfa.refco(self.pressure_hpa, self.temperature_c, self.humidity_percent / 100, WAVELENGTH_UM)
        return float(a), float(b)

    def refraction(self, observed_z: Floats) -> Floats:
        """What must be added to an observed zenith distance to give the true one."""
        a, b = self.constants
        tangent = np.tan(np.minimum(np.abs(observed_z), _BLEND_END))
        high = (a + b * tangent**2) * tangent
        if observed_z.max(initial=0) <= RELIABLE_ZENITH_DISTANCE:
            return high
        altitude_deg = np.degrees(math.pi / 2 - np.clip(observed_z, RELIABLE_ZENITH_DISTANCE, _LOWEST))
        density = self.pressure_hpa / 1010 * 283.15 / (273.15 + self.temperature_c)
        bennett = 1 / np.tan(np.radians(altitude_deg + 7.31 / (altitude_deg + 4.4)))
        low = density * ARCMIN * (bennett - 0.06 * np.sin(np.radians(14.7 * bennett + 13)))
        share = np.clip((observed_z - RELIABLE_ZENITH_DISTANCE) / (_BLEND_END - RELIABLE_ZENITH_DISTANCE), 0, 1)
        return np.asarray(high + (low - high) * share**2 * (3 - 2 * share))

    def observed(self, true_z: Floats) -> Floats:
        """The zenith distance at which a body is seen."""
        observed_z = true_z
        for _ in range(3 if true_z.max(initial=0) <= RELIABLE_ZENITH_DISTANCE else 12):
            observed_z = true_z - self.refraction(observed_z)
        return observed_z


VACUUM = Weather(0.0, 0.0)
