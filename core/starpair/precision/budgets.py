"""Where the error of one pair comes from, method by method."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from starpair.precision.meridian_errors import colatitude
from starpair.precision.method_errors import doellen_optimum_deg, prime_vertical_speed, struve_place_factor
from starpair.precision.model import ErrorModel
from starpair.units.constants import ARCSEC, DEGREE, TIME_SECOND

SOURCES = ("Observer's timing", "Magnification", "Air", "Star places", "Circle")
TYPICAL = 20 * DEGREE  # the zenith distance in the prime vertical, and Pewzow's azimuth from the meridian
_LOWEST_DEG = {"Döllen": 30, "Prime vertical": 3, "Struve": 3}  # latitudes, as the planner has them
MOST_POINTINGS = 4  # a star at rest on the wire leaves no time for more


@dataclass(frozen=True)
class Budget:
    """The variance of one pair's result from each of `SOURCES`, in radians² on the sky."""

    method: str
    finds: str
    variances: tuple[float, ...]

    @property
    def sigma(self) -> float:
        return math.sqrt(sum(self.variances))


def _variances(
    model: ErrorModel, readings: float, stars: Sequence[tuple[float, float]], place: float = 1.0, circle: float = 0.0
) -> tuple[float, ...]:
    """Each of `stars` is the share of its variance that reaches the result, and its speed across the wire."""
    f = sum(share for share, _ in stars)
    return (
        sum(share * (model.a0_s * speed * TIME_SECOND) ** 2 for share, speed in stars) / readings,
        f * (model.b0_s / model.magnification * TIME_SECOND) ** 2 / readings,
        f * (model.air_arcsec * ARCSEC) ** 2,
        f * place * (model.place_arcsec * ARCSEC) ** 2,
        f * circle * (model.circle_arcsec * ARCSEC) ** 2 / readings,
    )


def budgets(model: ErrorModel, readings: float, latitude: float) -> list[Budget]:
    """A typical pair of each usable method. The time is given as an arc on the sky, u cos φ, so that all compare."""
    cos_lat, pole = math.cos(latitude), colatitude(latitude)
    best = doellen_optimum_deg(pole / DEGREE) * DEGREE
    apart = math.sin(pole + best)
    doellen = [((math.sin(pole) / apart) ** 2, apart), ((math.sin(best) / apart) ** 2, 0.0)]
    symmetric = 0.5 / math.cos(TYPICAL) ** 2
    vertical = [(symmetric, prime_vertical_speed(latitude, TYPICAL))]
    pointings = min(readings, MOST_POINTINGS)
    every = [
        Budget("Meridian, zenith star", "time", _variances(model, readings, [(1.0, cos_lat)])),
        Budget("Döllen, star at z₀", "time", _variances(model, readings, doellen)),
        Budget("Zinger", "time", _variances(model, readings, [(0.5, cos_lat)])),
        Budget("Prime vertical", "latitude", _variances(model, readings, vertical)),
        Budget("Struve", "latitude", _variances(model, readings, vertical, struve_place_factor(latitude, TYPICAL))),
        Budget("Pewzow", "latitude", _variances(model, readings, [(symmetric, cos_lat * math.sin(TYPICAL))])),
        Budget(f"Horrebow-Talcott, N = {pointings:g}", "latitude", _variances(model, pointings, [(0.5, 0.0)])),
        Budget(f"Sterneck, N = {pointings:g}", "latitude", _variances(model, pointings, [(0.5, 0.0)], circle=1.0)),
    ]
    return [each for each in every if abs(latitude) >= _LOWEST_DEG.get(each.method.partition(",")[0], 0) * DEGREE]
