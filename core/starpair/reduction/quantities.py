"""The quantities of a result as people read them."""

import math

from starpair.reduction.results import Estimate
from starpair.units.cyclic import wrap
from starpair.units.formatting import format_angle, format_direction, format_signed

LABELS = {
    "latitude_deg": "Latitude",
    "longitude_deg": "Longitude",
    "clock_s": "Clock correction",
    "clock_rate_s_per_day": "Clock rate",
    "personal_equation_s": "Personal equation",
    "azimuth_deg": "Astronomical azimuth",
    "laplace_azimuth_deg": "Geodetic (Laplace) azimuth",
    "grid_azimuth_deg": "Grid azimuth",
    "xi_arcsec": "Deflection ξ, north",
    "eta_arcsec": "Deflection η, east",
    "axis_azimuth_deg": "Azimuth of the axis",
    "collimation_arcsec": "Collimation",
    "index_arcsec": "Index correction",
    "micrometer_arcsec": "Micrometer, one turn",
}


def _unit(quantity: str) -> tuple[float, str]:
    """The factor from the quantity's unit to that of its error, and the sign for that."""
    if quantity.endswith(("_deg", "_arcsec")):
        return (3600.0 if quantity.endswith("_deg") else 1.0), "″"
    return 1.0, " s/day" if quantity.endswith("_per_day") else " s"


def decimals(quantity: str, sigma: float) -> int:
    """Enough to show two digits of the error."""
    factor, sign = _unit(quantity)
    return min(
        3 if sign != "″" or quantity == "micrometer_arcsec" else 2,
        max(1, 1 - math.floor(math.log10(sigma * factor or 1e-9))),
    )


def format_value(quantity: str, value: float, places: int = 2) -> str:
    """`47°32′25.35″ N`, `−87.514 s`."""
    if quantity in ("latitude_deg", "longitude_deg"):
        return format_angle(math.radians(value), places, sides="NS" if quantity == "latitude_deg" else "EW")
    if quantity.endswith("_deg"):
        return format_direction(math.radians(value), places)
    return format_signed(value, places, _unit(quantity)[1])


def format_error(quantity: str, sigma: float, places: int = 2) -> str:
    """`± 0.25″`."""
    factor, sign = _unit(quantity)
    return f"± {sigma * factor:.{places}f}{sign}"


def format_estimate(quantity: str, estimate: Estimate) -> str:
    """The value with its error, and beside it the systematic one."""
    places = decimals(quantity, estimate.sigma)
    text = f"{format_value(quantity, estimate.value, places)} {format_error(quantity, estimate.sigma, places)}"
    if estimate.systematic is None:
        return text
    if not estimate.systematic:
        return f"{text} (no systematic error given)"
    return f"{text} ({format_error(quantity, estimate.systematic, places)} systematic)"


def difference(quantity: str, value: float, other: float) -> float:
    """`value` − `other`, the short way round for an angle."""
    return wrap(value - other, 360.0) if quantity.endswith("_deg") else value - other
