"""What stands between a transit instrument and the true meridian: its faces, its mark, and lateral refraction."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from starpair.errors import GeometryError
from starpair.reduction.constants.estimates import Estimate, fit, mean_of
from starpair.units.constants import DEGREE, TIME_SECOND


class DailyCorrection(NamedTuple):
    """The clock's correction from one transit in one face. Days count from any date."""

    day: float
    face: str
    correction_s: float


class FaceDifference(NamedTuple):
    """½(II − I), the clock's rate, and the corrections reduced to the mean of the faces."""

    half_s: Estimate
    rate_s_per_day: Estimate
    reduced_s: list[float]


def half_face_difference(days: Sequence[DailyCorrection]) -> FaceDifference:
    """Fit a uniform rate and ½(II − I), which is added to a correction from face I and taken from one of face II.

    It holds the collimation, the pivots' inequality and the wires' asymmetry, for about one declination.
    """
    signs = [-1.0 if day.face == "I" else 1.0 for day in days]
    half, rate, _ = fit(
        [(sign, day.day - days[0].day, 1.0) for sign, day in zip(signs, days, strict=True)],
        [day.correction_s for day in days],
        "the faces cannot be told from the clock's rate: it takes three days or more, in both faces",
    )
    reduced = [day.correction_s - sign * half.value for sign, day in zip(signs, days, strict=True)]
    return FaceDifference(half, rate, reduced)


def mark_error(differences_s: Sequence[float], latitude: float, declination: float) -> Estimate:
    """m = d cos δ / sin(φ − δ): how far the meridian mark stands clockwise of the meridian.

    Each difference d is a clock correction known otherwise, less the one from a transit over the mark's vertical.
    """
    zenith_distance = latitude - declination
    if not 2 * DEGREE <= abs(zenith_distance) < math.pi / 2:
        raise GeometryError("the body must pass above the horizon and 2° or more from the zenith, where verticals meet")
    return mean_of(differences_s).mean.times(TIME_SECOND * math.cos(declination) / math.sin(zenith_distance))


def lateral_refraction(
    latitude: float, zenith_distances: tuple[float, float], shifts: tuple[float, float]
) -> tuple[float, float]:
    """What must be added to the clock correction u (seconds) and to Mayer's azimuth k (radians) of two stars.

    `shifts` say how far the air moved each image to the west. Zenith distances are positive to the south, and k is
    positive where the instrument's vertical lies east of south. Each star gives Δu cos δ + Δk sin z = −shift.
    """
    (z, other_z), (shift, other_shift) = zenith_distances, shifts
    determinant = math.cos(latitude) * math.sin(z - other_z)
    if abs(determinant) < 1e-3:
        raise GeometryError("two stars at one zenith distance, or a station at the pole, give neither u nor k")
    clock = (shift * math.sin(other_z) - other_shift * math.sin(z)) / determinant
    azimuth = (other_shift * math.cos(latitude - z) - shift * math.cos(latitude - other_z)) / determinant
    return clock / TIME_SECOND, azimuth
