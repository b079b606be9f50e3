"""The calculators for κ₀."""

from typing import Any

from starpair.reduction.constants import pivot
from starpair.reduction.constants.estimates import Estimate
from starpair.units.angles import parse_angle, parse_latitude
from starpair.units.constants import ARCSEC, TIME_SECOND
from starpair.units.formatting import format_angle, format_signed
from starpair_app.tools import wording
from starpair_app.tools.declaration import Calculator, Field, Results, number, one_of, table

_FACES = ("I-II", "II-I")
_PASSAGE = (
    wording.latitude_field("47 32 27 N"),
    wording.declination_field("82 08 30"),
    wording.CULMINATION,
    Field("faces", "Faces", "Before and after reversal; in face I the eyepiece is west", choices=_FACES),
)
_TIME_SIGMA = Field(
    "time_sigma_s", "Error of each time (s)", "One standard error, in seconds", number(0, 60), optional=True
)


def _time(key: str, label: str, example: str) -> Field:
    return Field(key, label, "Sidereal clock: hours, minutes, seconds", wording.clock_seconds, example)


def _turns(key: str, label: str, example: str) -> Field:
    return Field(key, label, "Turns from the screw's middle, toward the coming star", number(0, 1000), example)


def _passage(values: dict[str, Any]) -> pivot.PoleStarPassage:
    lower = values["culmination"] == "lower"
    return pivot.PoleStarPassage(values["latitude"], values["declination"], values["faces"], lower)


def _results(found: Estimate) -> Results:
    return [("κ₀, the book's pivot_s", wording.angle_in_time(found)), ("κ₀ in arc", wording.arcseconds(found))]


def _with_screw(**values: Any) -> Results:
    times = [(values[f"{image}_before"], values[f"{image}_after"]) for image in ("direct", "reflected")]
    direct, reflected = (values[f"{image}_turns"] * values["turn"] for image in ("direct", "reflected"))
    return _results(
        pivot.pivot_with_screw(_passage(values), times[0], times[1], direct, reflected, values["time_sigma_s"])
    )


def _without_screw(direct_first: float, reflected_first: float, time_sigma_s: float | None, **values: Any) -> Results:
    return _results(pivot.pivot_without_screw(_passage(values), direct_first, reflected_first, time_sigma_s))


def _from_latitudes(rows: list[list[Any]]) -> Results:
    pairs = [pivot.MercuryPair(*row) for row in rows]
    found, latitude = pivot.pivot_from_latitudes(pairs)
    corrections = (format_signed(pivot.pivot_factor(pair) * found.value / ARCSEC, 2, "″") for pair in pairs)
    return [
        *_results(found),
        ("Latitude", wording.with_error(format_angle(latitude.value, sides="NS"), latitude, 2)),
        ("Added to each pair", "   ".join(corrections)),
    ]


WITH_SCREW = Calculator(
    "Time a pole star's direct and reflected images before and after reversal, each image at its own setting of the "
    "micrometer screw.",
    "Niethammer's ε UMi, Basel, 20 June 1941",
    (
        *_PASSAGE,
        _time("direct_before", "Direct, before reversal", "16 49 03.754"),
        _time("reflected_before", "Reflected, before reversal", "16 51 54.990"),
        _time("reflected_after", "Reflected, after reversal", "16 55 11.080"),
        _time("direct_after", "Direct, after reversal", "16 58 00.236"),
        _turns("direct_turns", "Screw, direct (turns)", "3.5"),
        _turns("reflected_turns", "Screw, reflected (turns)", "1.3"),
        Field("turn", "One turn (s)", "An angle in seconds of time: 1 s = 15″", number(0, 100, TIME_SECOND), "10.540"),
        _TIME_SIGMA,
    ),
    _with_screw,
)

WITHOUT_SCREW = Calculator(
    "Time a pole star direct and then reflected, reverse, and do the same again on the same contacts. The screw's "
    "value drops out.",
    "times made up for Niethammer's ε UMi and his κ₀ of 0.050 s",
    (
        *_PASSAGE,
        _time("direct_first", "Mean of direct before, reflected after", "16 53 32.214"),
        _time("reflected_first", "Mean of reflected before, direct after", "16 53 32.816"),
        _TIME_SIGMA,
    ),
    _without_screw,
)

FROM_LATITUDES = Calculator(
    "Reduce prime-vertical pairs over a mercury horizon without pivot_s, and list them here. They must differ in the "
    "order of the faces. A line holds: latitude; west star's zenith distance; its faces; east star's zenith distance; "
    "its faces.",
    "Niethammer's two pairs, Basel, 20 October 1945",
    (
        Field(
            "rows",
            "Pairs",
            "Angles in degrees, minutes and seconds, north positive. Faces are I-II or II-I; I has the eyepiece north",
            table(parse_latitude, parse_angle, one_of(*_FACES), parse_angle, one_of(*_FACES)),
            "47 32 27.69; 41 54; I-II; 40 40; I-II\n47 32 27.80; 36 50; II-I; 39 27; II-I",
            rows=6,
        ),
    ),
    _from_latitudes,
)
