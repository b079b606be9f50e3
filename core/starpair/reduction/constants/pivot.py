"""κ₀, the tilt that a mercury horizon leaves: the pivots' inequality less the collimation from the axis's bending.

It raises the reference end in face I and lowers it in face II, and is the book's `pivot_s`. After Th. Niethammer.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from starpair.errors import GeometryError, InputError
from starpair.reduction.constants.estimates import Estimate, fit
from starpair.units.constants import DAY_S, DEGREE, TIME_SECOND
from starpair.units.cyclic import wrap

_LONGEST_PASSAGE_S = 7200


class PoleStarPassage(NamedTuple):
    """A slow star crossing the meridian, with the instrument reversed in the middle. Times are sidereal."""

    latitude: float
    declination: float
    faces: str = "I-II"  # I has the eyepiece west
    lower: bool = False

    def per_angle(self) -> float:
        """±sec z: κ₀ for each unit by which it moves the star across the wire."""
        sign = -1 if self.lower else 1
        cos_z = sign * math.cos(self.latitude - sign * self.declination)
        if cos_z < math.sin(DEGREE):
            raise GeometryError("at that latitude the star culminates below the horizon, or on it")
        return sign * _order(self.faces) / cos_z


class MercuryPair(NamedTuple):
    """Two stars in the prime vertical over a mercury horizon, and the latitude that they gave with κ₀ = 0."""

    latitude: float
    west_zenith_distance: float
    west_faces: str  # I has the eyepiece north
    east_zenith_distance: float
    east_faces: str


def _order(faces: str) -> int:
    if faces not in ("I-II", "II-I"):
        raise InputError("the faces must be I-II or II-I")
    return 1 if faces == "I-II" else -1


def _elapsed(first: float, second: float) -> float:
    seconds = wrap(second - first, DAY_S)
    if abs(seconds) > _LONGEST_PASSAGE_S:
        raise InputError("the times lie more than two hours apart, so they are not of one passage")
    return seconds


def pivot_with_screw(
    passage: PoleStarPassage,
    direct: tuple[float, float],
    reflected: tuple[float, float],
    direct_distance: float,
    reflected_distance: float,
    time_sigma_s: float | None = None,
) -> Estimate:
    """κ₀ = ½ (ΔU_d − ΔU_r) sec z, with ΔU = sin ½(U″ − U′) cos δ − F.

    Each image is timed before (U′) and after (U″) reversal at one setting of the screw, F from its middle turn.
    `time_sigma_s` is the standard error of each of the four times.
    """
    cos_dec, excesses = math.cos(passage.declination), []
    for (before, after), distance in ((direct, direct_distance), (reflected, reflected_distance)):
        if (duration := _elapsed(before, after)) <= 0:
            raise InputError("a time after reversal is not later than its time before reversal")
        excesses.append(math.asin(math.sin(duration / 2 * TIME_SECOND) * cos_dec) - distance)
    sigma = None if time_sigma_s is None else time_sigma_s * TIME_SECOND * cos_dec / 2
    return Estimate((excesses[0] - excesses[1]) / 2, sigma).times(passage.per_angle())


def pivot_without_screw(
    passage: PoleStarPassage, direct_first: float, reflected_first: float, time_sigma_s: float | None = None
) -> Estimate:
    """κ₀ = ½ (Ū_rd − Ū_dr) cos δ sec z.

    `direct_first` is the mean of the direct image before reversal and the reflected one after it, at the same
    contacts; `reflected_first` the other way round. `time_sigma_s` is the standard error of each of the two means.
    """
    sigma = None if time_sigma_s is None else time_sigma_s / math.sqrt(2)
    half = Estimate(_elapsed(direct_first, reflected_first) / 2, sigma)
    return half.times(TIME_SECOND * math.cos(passage.declination) * passage.per_angle())


def pivot_factor(pair: MercuryPair) -> float:
    """What the pair's latitude gains for each unit of κ₀.

    It is ±1 for equal orders of the faces, and ±sin(z_e − z_w)/sin(z_e + z_w) for opposite ones, Niethammer's (51c).
    The upper signs hold where the west star was taken I-II.
    """
    west, east = pair.west_zenith_distance, pair.east_zenith_distance
    if not (0 < west < math.pi / 2 and 0 < east < math.pi / 2):
        raise InputError("zenith distances must lie between 0° and 90°")
    of_west = _order(pair.west_faces) * math.cos(west) * math.sin(east)
    of_east = _order(pair.east_faces) * math.cos(east) * math.sin(west)
    return (of_west + of_east) / math.sin(west + east)


def pivot_from_latitudes(pairs: Sequence[MercuryPair]) -> tuple[Estimate, Estimate]:
    """κ₀, and the latitude freed of it, from pairs taken in different orders of the faces."""
    if pairs and max(abs(pair.latitude - pairs[0].latitude) for pair in pairs) > DEGREE / 60:
        raise InputError("the latitudes differ by more than 1′, so they are not of one station")
    pivot, latitude = fit(
        [(-pivot_factor(pair), 1.0) for pair in pairs],
        [pair.latitude for pair in pairs],
        "κ₀ acts alike on all these pairs; add one with the faces in the other order",
    )
    return pivot, latitude
