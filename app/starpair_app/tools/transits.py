"""The calculators for a transit instrument: wires, faces, the meridian mark, lateral refraction."""

import math
from typing import Any

from starpair.reduction.constants import meridian, wires
from starpair.reduction.constants.estimates import Estimate, mean_of
from starpair.units.angles import angle_within, parse_angle
from starpair.units.constants import ARCSEC
from starpair.units.formatting import format_direction, format_signed
from starpair.units.times import parse_date
from starpair_app.tools import wording
from starpair_app.tools.declaration import Calculator, Field, Results, number, one_of, series, table

_STAR_BY_SOLAR_CLOCK = "A star, by a solar clock"
_CORRECTION = number(-86400, 86400)


def _elevation(text: str) -> float:
    return angle_within(text, -90, 90)


def _wire_lines(found: list[Estimate]) -> Results:
    lines = [
        (f"Wire {place}", f"{wording.arcseconds(wire, 1)}     {wording.angle_in_time(wire, 2)}")
        for place, wire in enumerate(found, 1)
        if place != (len(found) + 1) // 2
    ]
    listed = ", ".join(f"{wire.value / ARCSEC + 0.0:.1f}" for wire in found)
    return [*lines, ("For the book", f"wires_arcsec = [{listed}]")]


def _from_transits(passages: wires.Series, declination: float, body: str, face: str, culmination: str) -> Results:
    lower, solar = culmination == "lower", body == _STAR_BY_SOLAR_CLOCK
    return _wire_lines(
        wires.wires_from_transits(passages, declination, face=face, lower=lower, star_by_solar_clock=solar)
    )


def _from_circle(rounds: wires.Series, altitude: float, hand: str) -> Results:
    return _wire_lines(wires.wires_from_circle(rounds, altitude, reference_right=hand == "right"))


def _faces(rows: list[list[Any]]) -> Results:
    days = [meridian.DailyCorrection(date.toordinal(), face, correction) for date, face, correction in rows]
    found = meridian.half_face_difference(days)
    return [
        ("½ (II − I)", wording.seconds(found.half_s)),
        ("Clock's rate", wording.seconds(found.rate_s_per_day, 2, " s/day")),
        ("In the mean of the faces", "   ".join(format_signed(value, 2, "\u00a0s") for value in found.reduced_s)),
    ]


def _mark(rows: list[list[float]], latitude: float, declination: float) -> Results:
    differences = [known - transit for transit, known in rows]
    error = meridian.mark_error(differences, latitude, declination)
    return [
        ("Mark, clockwise of the meridian", wording.arcseconds(error, 1)),
        ("The same in time", wording.angle_in_time(error, 2)),
        ("Mean of known less transit", wording.seconds(mean_of(differences).mean)),
        ("The book's axis_azimuth", wording.with_error(format_direction(1.5 * math.pi + error.value, 1), error, 1)),
    ]


def _refraction(latitude: float, z: float, shift: float, other_z: float, other_shift: float) -> Results:
    clock_s, azimuth = meridian.lateral_refraction(latitude, (z, other_z), (shift, other_shift))
    return [
        ("Add to the clock correction u", format_signed(clock_s, 3, " s")),
        ("Add to k (east of south)", format_signed(azimuth / ARCSEC, 2, "″")),
        ("Add to the axis's azimuth", format_signed(-azimuth / ARCSEC, 2, "″")),
    ]


WIRES_FROM_TRANSITS = Calculator(
    "Time one body at every wire as it crosses the meridian. A line is one passage or one limb, with semicolons "
    "between the times and nothing for a lost one.",
    "Jordan's two limbs of the Sun, Hannover, 28 February 1884",
    (
        Field(
            "passages",
            "Passages",
            "Clock readings in the order observed: hours, minutes, seconds",
            series(wording.clock_seconds),
            "12 13 16; 12 13 36; 12 13 55; 12 14 12; 12 14 32\n12 15 28; 12 15 48; 12 16 06; 12 16 24; 12 16 44",
            rows=4,
        ),
        wording.declination_field("-8 04"),
        Field(
            "body",
            "Body and clock",
            "A star runs 0.27 % faster by a solar clock",
            choices=("The Sun, by a solar clock", "A star, by a sidereal clock", _STAR_BY_SOLAR_CLOCK),
        ),
        Field("face", "Face", "In face I the eyepiece or circle is west", choices=("I", "II")),
        wording.CULMINATION,
    ),
    _from_transits,
)

WIRES_FROM_CIRCLE = Calculator(
    "In face I, set each wire in turn on one distant point and read the horizontal circle. A line is one round, with "
    "semicolons between the readings.",
    "Jordan's measured distances, written as readings about 180°",
    (
        Field(
            "rounds",
            "Rounds",
            "Clockwise circle readings: degrees, minutes and seconds, or a number followed by gon",
            series(parse_angle),
            "180 09 31; 180 04 38; 180 00 00; 179 55 35; 179 50 37",
            rows=4,
        ),
        Field("altitude", "The point's altitude", "Degrees, minutes and seconds above the horizon", _elevation, "0"),
        Field("hand", "Reference end", "On which hand it lies as you face the point", choices=("right", "left")),
    ),
    _from_circle,
)

FACE_DIFFERENCE = Calculator(
    "Find the clock's correction on several days, changing the face each day. A line holds: date; face; correction "
    "in seconds.",
    "Jordan's transits of the Sun, Hannover, 1884",
    (
        Field(
            "rows",
            "Days",
            "Year-month-day; I or II; seconds to add to the clock's reading",
            table(parse_date, one_of("I", "II"), _CORRECTION),
            "1884-03-31; I; -152.33\n1884-04-01; II; -158.12\n1884-04-02; I; -153.60\n"
            "1884-04-03; II; -159.48\n1884-04-04; I; -155.41",
            rows=7,
        ),
    ),
    _faces,
)

MARK_ERROR = Calculator(
    "Compare clock corrections from transits over the mark's vertical with ones known otherwise. A line holds: from "
    "the transit; known.",
    "Jordan's transits against corresponding altitudes, Hannover, 1884",
    (
        Field(
            "rows",
            "Corrections (s)",
            "Seconds to add to the clock's reading; the transit's in the mean of the faces",
            table(_CORRECTION, _CORRECTION),
            "-154.84; -154.49\n-155.61; -155.32\n-156.11; -156.00\n-156.97; -156.76\n-157.92; -157.33",
            rows=7,
        ),
        wording.latitude_field("52 23 N"),
        wording.declination_field("5 12", "Mean declination"),
    ),
    _mark,
)

_SOUTHWARD = "Degrees, minutes and seconds; positive south of the zenith, negative north of it"
_WESTWARD = "Seconds of arc by which the air moves the image; west is positive"
_SHIFT = number(-600, 600, ARCSEC)

LATERAL_REFRACTION = Calculator(
    "See what air that bends the light sideways would do to a time determination from two stars, or two groups, in "
    "the meridian. The shifts are suppositions, so the results have no errors.",
    "Niethammer's zenith star and pole star, each moved by 1″",
    (
        wording.latitude_field("47 32 27 N"),
        Field("z", "First star, south of the zenith", _SOUTHWARD, _elevation, "0"),
        Field("shift", "Its shift to the west (″)", _WESTWARD, _SHIFT, "1"),
        Field("other_z", "Second star, south of the zenith", _SOUTHWARD, _elevation, "-42 27 33"),
        Field("other_shift", "The second's shift to the west (″)", _WESTWARD, _SHIFT, "1"),
    ),
    _refraction,
)
