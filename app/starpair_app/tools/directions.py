"""The calculators for azimuths and means."""

from starpair.errors import InputError
from starpair.reduction.constants import azimuths
from starpair.reduction.constants.estimates import Estimate, mean_of_nights
from starpair.units.angles import angle_within, parse_latitude
from starpair.units.constants import ARCSEC
from starpair.units.formatting import format_angle, format_direction, format_signed
from starpair_app.tools import wording
from starpair_app.tools.declaration import Calculator, Field, Results, number, several, table

_SIGMA = number(0, 3600, ARCSEC)
_READINGS = "Clockwise circle readings with semicolons between them: degrees, minutes and seconds, or gon"


def _angle(text: str) -> float:
    return angle_within(text, -360, 360)


def _any_result(text: str) -> float:
    return angle_within(text, -360, 360, sides="NSEW")


def _direction(estimate: Estimate) -> str:
    return wording.with_error(format_direction(estimate.value, 1), estimate, 1)


def _nights(rows: list[list[float]]) -> Results:
    sigmas = [row[1] for row in rows if len(row) > 1]
    found = mean_of_nights([row[0] for row in rows], sigmas or None)
    lines = [("Mean", wording.with_error(format_angle(found.mean.value), found.mean, 2))]
    if found.single_sigma is not None:
        lines.append(("One night, by the scatter", f"± {found.single_sigma / ARCSEC:.2f}″"))
        lines.append(("Night less mean", "   ".join(format_signed(left / ARCSEC, 2, "″") for left in found.residuals)))
    return lines


def _elongations(
    east: list[float],
    west: list[float],
    mark: list[float] | None,
    latitude: float,
    declination: float,
    later: float | None,
) -> Results:
    if later is not None and abs(later - declination) > 120 * ARCSEC:
        raise InputError("the two declinations differ by more than 2′, so they are not of one star")
    declinations = (declination, declination if later is None else later)
    found = azimuths.meridian_from_elongations(east, west, latitude, declinations, mark or ())
    return [
        *([("The mark's azimuth", _direction(found.mark_azimuth))] if found.mark_azimuth else []),
        ("The circle toward north", _direction(found.north)),
        ("Elongation, computed", format_angle(azimuths.elongation(latitude, declination), 1)),
        ("East to west, read less computed", format_signed(found.misclosure / ARCSEC, 1, "″")),
    ]


def _transfer(
    azimuth: float, sigma: float | None, angles: list[float], angle_sigma: float | None, latitude: float, east_m: float
) -> Results:
    found = azimuths.transfer_azimuth(Estimate(azimuth, sigma), angles, latitude, east_m, angle_sigma or 0.0)
    return [
        ("From the new pier back to the last station", _direction(found.azimuth)),
        ("Convergence of the meridians, included", format_signed(found.convergence / ARCSEC, 1, "″")),
    ]


MEAN_OF_NIGHTS = Calculator(
    "Combine azimuths, latitudes or longitudes, one on a line. To weight them, follow each with a semicolon and its "
    "standard error in seconds of arc.",
    "Jordan's four azimuths from Polaris, Hannover, April 1884",
    (
        Field(
            "rows",
            "Nights",
            "Degrees, minutes and seconds, north and east positive; then, if you like, the error in seconds of arc",
            table(_any_result, _SIGMA, optional=1),
            "201 39 16\n201 39 08\n201 39 14\n201 39 17",
            rows=7,
        ),
    ),
    _nights,
)

ELONGATIONS = Calculator(
    "Read the horizontal circle on a star at its eastern and at its western elongation, without moving the circle. "
    "Give means of both faces, freed of the axis's tilt. No clock is needed.",
    "readings made up for Jordan's station and his Polaris of 1884",
    (
        Field("east", "At the eastern elongation", _READINGS, several(_angle), "272 09 24; 272 09 21; 272 09 25"),
        Field("west", "At the western elongation", _READINGS, several(_angle), "267 52 09; 267 52 13; 267 52 10"),
        Field("mark", "On a mark", _READINGS, several(_angle), "111 40 02; 111 39 59; 111 40 01", optional=True),
        wording.latitude_field("52 23 00 N"),
        wording.declination_field("88 41 31"),
        Field(
            "later",
            "At the western, if it differs",
            "The declination then: degrees, minutes and seconds; north is positive",
            parse_latitude,
            optional=True,
        ),
    ),
    _elongations,
)

PIER_TRANSFER = Calculator(
    "Carry an azimuth to another pier by a traverse that ends there. The first angle is at the old pier, from the "
    "azimuth's target to the next station; each further one is at that station, from the one before to the one after.",
    "Jordan's transfer to the transit instrument and its mark, Hannover, 1884",
    (
        Field("azimuth", "Azimuth at the old pier", "From north through east; degrees or gon", _angle, "201 39 14.0"),
        Field("sigma", "Its error (″)", "One standard error, in seconds of arc", _SIGMA, "2", optional=True),
        Field(
            "angles",
            "Angles",
            "One on a line; clockwise is positive. Degrees, minutes and seconds, or gon",
            several(_angle),
            "-5 19 14.6\n-16 19 48.4",
            rows=4,
        ),
        Field("angle_sigma", "Error of one angle (″)", "One standard error, in seconds of arc", _SIGMA, optional=True),
        wording.latitude_field("52 23 N"),
        Field("east_m", "New pier east of the old (m)", "Metres; west is negative", number(-1e4, 1e4), "-32"),
    ),
    _transfer,
)
