"""The fields and the ways of writing a result that several calculators share."""

from starpair.reduction.constants.estimates import Estimate
from starpair.units.angles import parse_latitude
from starpair.units.constants import ARCSEC, TIME_SECOND
from starpair.units.formatting import format_signed
from starpair.units.times import parse_reading
from starpair_app.tools.declaration import Field

CULMINATION = Field("culmination", "Culmination", "Above or below the pole", choices=("upper", "lower"))


def latitude_field(example: str) -> Field:
    return Field("latitude", "Latitude", "Degrees, minutes and seconds; north is positive", parse_latitude, example)


def declination_field(example: str, label: str = "Declination") -> Field:
    return Field("declination", label, "Degrees, minutes and seconds; north is positive", parse_latitude, example)


def clock_seconds(text: str) -> float:
    """A clock reading, as seconds after its 0ʰ."""
    return parse_reading(text).seconds


def with_error(text: str, estimate: Estimate, places: int, unit: str = "″", size: float = ARCSEC) -> str:
    """`text` and the estimate's standard error, or a word on why it has none."""
    if estimate.sigma is None:
        return f"{text}  (unchecked)"
    return f"{text} ± {estimate.sigma / size:.{places}f}{unit}"


def seconds(estimate: Estimate, places: int = 2, unit: str = " s") -> str:
    return with_error(format_signed(estimate.value, places, unit), estimate, places, unit, 1.0)


def arcseconds(estimate: Estimate, places: int = 2) -> str:
    return seconds(estimate.times(1 / ARCSEC), places, "″")


def angle_in_time(estimate: Estimate, places: int = 3) -> str:
    return seconds(estimate.times(1 / TIME_SECOND), places)
