"""Every key of the field book: how it is read, and what it means. The parser, the forms and the importer share this."""

import functools
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from starpair.book import values
from starpair.book.values import Parser
from starpair.units.angles import parse_latitude, parse_longitude
from starpair.units.constants import ARCSEC, TIME_SECOND
from starpair.units.times import parse_date, parse_reading, parse_zone
from starpair.units.weather import parse_pressure_hpa, parse_temperature_c

# "list" has one value an item and no gaps; "readings" has one a time, with "" for one that was missed.
Shape = Literal["one", "list", "readings"]
UNKNOWNS = ("latitude", "longitude", "clock", "personal_equation", "index", "collimation", "micrometer")
LIMBS = (
    *("centre", "leading", "trailing", "upper", "lower", "left", "right"),
    *("upper-left", "upper-right", "lower-left", "lower-right"),
)


@dataclass(frozen=True)
class Key:
    """One key. `parse` reads one value or one item of a list; `other_names` are the same key in other units."""

    name: str
    label: str
    help: str
    parse: Parser = values.text
    shape: Shape = "one"
    choices: tuple[str, ...] = ()
    other_names: Mapping[str, Parser] = field(default_factory=dict)
    takes_circle_unit: bool = False  # `parse` has a second argument: "deg" or "gon"

    def parser_for(self, name: str) -> Parser:
        return self.other_names.get(name, self.parse)


def _small(name: str, label: str, help_text: str, shape: Shape = "one", lowest_arcsec: float | None = None) -> Key:
    """A small angle, which may be given in seconds of arc or of time."""
    stem = name.rpartition("_")[0]
    parsers = {
        f"{stem}_{suffix}": values.small_angle(unit, lowest_arcsec=lowest_arcsec)
        for suffix, unit in (("arcsec", ARCSEC), ("s", TIME_SECOND))
    }
    return Key(name, label, help_text, parsers.pop(name), shape, other_names=parsers)


def _choice(name: str, label: str, help_text: str, *words: str, shape: Shape = "one", **spellings: str) -> Key:
    return Key(name, label, help_text, values.choice(*words, **spellings), shape, words)


def _flag(name: str, label: str, help_text: str) -> Key:
    return Key(name, label, help_text, values.flag, choices=("false", "true"))


def _table(*keys: Key) -> dict[str, Key]:
    return {key.name: key for key in (*keys, Key("note", "Note", "Any remark"))}


_DATE = Key(
    "date", "Date", "Year-month-day of the first reading; for a sidereal clock, of the noon before it", parse_date
)
_SECONDS_OF_A_DAY = values.number(-86400, 86400)

# fmt: off
BOOK = _table(
    Key("format", "Format", "The version of the file format"),
    Key("title", "Title", "What the night was for"),
    Key("observer", "Observer", "Who observed"),
    _DATE,
    Key("star_list", "Star list", "A file of the user's own star places, relative to the book"),
    _flag("practice", "Practice", "The readings are simulated or from practice, not from the sky"),
)
SITE = _table(
    Key("name", "Site", "The station's name"),
    Key("latitude", "Latitude", "Astronomical, north positive: 47 32 27 N. A starting value where it is sought",
        parse_latitude),
    Key("longitude", "Longitude", "Astronomical, east positive: 7 35 00 E. A starting value where it is sought",
        parse_longitude),
    Key("height_m", "Height", "Metres above the sea", values.number(-500, 9000)),
    Key("geodetic_latitude", "Geodetic latitude", "On the ellipsoid (GNSS), north positive; gives ξ", parse_latitude),
    Key("geodetic_longitude", "Geodetic longitude", "On the ellipsoid (GNSS), east positive; gives η", parse_longitude),
    Key("epsg", "Grid", "The EPSG code of a map projection, for the grid azimuth"),
)
CLOCK = _table(
    _choice("keeps", "Keeps", "utc (with a zone, if any), local-mean or sidereal", "utc", "local-mean", "sidereal",
            ut="utc", gmt="utc", lmt="local-mean", lst="sidereal"),
    Key("zone", "Zone", "Of a clock that keeps UTC, east positive: +01:00 or Europe/Zurich", parse_zone),
    Key("correction_s", "Correction", "Seconds, added to the reading: true − clock", _SECONDS_OF_A_DAY),
    Key("rate_s_per_day", "Rate", "Seconds a day by which the correction grows", values.number(-3600, 3600)),
    Key("at", "At", "The reading at which the correction holds", parse_reading),
    Key("comparisons", "Comparisons", "Readings with their true times, instead of correction and rate",
        values.comparison, "list"),
    Key("personal_equation_s", "Personal equation", "Seconds by which the observer marks late", values.number(-60, 60)),
    Key("sigma_s", "Known to", "Seconds: the standard error of the corrected time", values.number(0, 86400)),
    _flag("astronomical_day", "Astronomical day", "The clock's 0ʰ is noon of the date, as in logs before 1925"),
)
EARTH = _table(
    Key("dut1_s", "UT1 − UTC", "Seconds; from the IERS table if empty", values.number(-2, 2)),
    Key("xp_arcsec", "Pole x", "Seconds of arc toward Greenwich; from the IERS table if empty",
        values.small_angle(ARCSEC, 2), other_names={"xp_s": values.small_angle(TIME_SECOND, 2)}),
    Key("yp_arcsec", "Pole y", "Seconds of arc toward 90° W; from the IERS table if empty",
        values.small_angle(ARCSEC, 2), other_names={"yp_s": values.small_angle(TIME_SECOND, 2)}),
)
WEATHER = _table(
    Key("temperature_c", "Temperature", "°C, or with its unit: 61 °F", parse_temperature_c,
        other_names={"temperature_f": functools.partial(parse_temperature_c, unit="f")}),
    Key("pressure_hpa", "Pressure", "hPa at the station, or with its unit: 760 mmHg, 29.92 inHg", parse_pressure_hpa,
        other_names={f"pressure_{unit}": functools.partial(parse_pressure_hpa, unit=unit) for unit in ("mmhg",
        "inhg")}),
    Key("humidity_percent", "Humidity", "Relative, 0 to 100 %", values.number(0, 100)),
)
INSTRUMENT = _table(
    Key("name", "Instrument", "The instrument's name"),
    Key("magnification", "Magnification", "Of the telescope; for the error model", values.number(1, 1000)),
    _choice("circle_unit", "Circle unit", "Of bare numbers in circle and zenith_distances", "deg", "gon", grad="gon",
            degrees="deg"),
    _small("level_arcsec", "Level", "Seconds of arc a division", lowest_arcsec=0.001),
    _flag("compensator", "Compensator", "The instrument corrects its own tilt, so no level is read"),
    _small("micrometer_arcsec", "Micrometer", "Seconds of arc a turn; positive where readings grow with zenith "
           "distance or, for a vertical wire, away from the reference end in face I"),
    Key("micrometer_zero", "Micrometer zero", "Turns at the middle wire; needed only without reversal",
        values.number(-1e4, 1e4)),
    _small("contact_s", "Contact",
           "(Contact width + backlash) / 2 in seconds of time; a passage is later than its readings"),
    _small("pivot_s", "Pivot κ₀", "Seconds of time; the tilt of a mercury-horizon passage in the order I-II"),
    Key("circle_zero", "Circle zero", "The azimuth of the circle's zero, from north through east; for settings only",
        values.direction),
    _small("collimation_arcsec", "Collimation",
           "Seconds of arc of the middle wire, positive away from the reference end in face I"),
    _small("wires_arcsec", "Wires",
           "Seconds of arc from the middle wire, positive away from the reference end in face I, "
           "or upward", "list"),
    _small("index_arcsec", "Index", "Seconds of arc, added to the reading of the vertical circle or the arc"),
    _small("setting_index_arcsec", "Index for settings",
           "Seconds of arc, added to the reading; from the orientation, for settings only"),
    Key("pointings", "Pointings", "Readings of a sight in each face, where the wires do not say",
        values.number(1, 100)),
    _choice("timing", "Timing", "How passages are timed; sets a₀ and b₀ of the error model",
            "hand-key", "eye-and-ear", "micrometer-potsdam", "micrometer-swiss"),
    Key("a0_s", "a₀", "Seconds: the error in judging a moment", values.number(0, 10)),
    Key("b0_s", "b₀", "Seconds of time: the error of a bisection at magnification 1", values.number(0.01, 1000)),
    _small("air_sigma_arcsec", "Air", "Seconds of arc that the readings of one sight share", lowest_arcsec=0),
    _small("place_sigma_arcsec", "Star place", "Seconds of arc: the error of a star's place", lowest_arcsec=0),
    _small("circle_sigma_arcsec", "Circle error", "Seconds of arc: the error of one circle reading", lowest_arcsec=0),
)
SET = _table(
    Key("method", "Method", "How the set was observed"),
    _DATE,
    _choice("solve", "Solve", "The unknowns, instead of the method's usual ones", *UNKNOWNS, shape="list"),
    Key("mark", "Mark", "The name of the mark"),
    Key("axis_azimuth", "Axis azimuth", "Of the axis's reference end, from north through east", values.direction),
    Key("mark_azimuth", "Meridian mark", "The azimuth of the mark on which the middle wire was set", values.direction),
    _choice("pointing", "Pointing",
            "followed: bisected at the vertical wire. meridian: the telescope stays in the meridian",
            "followed", "meridian"),
    _choice("by", "By", "What gives the body's azimuth: its hour angle, or its altitude where the time is poor",
            "hour-angle", "altitude"),
    _flag("corrected", "Corrected", "The altitudes are already true geocentric ones of the centre"),
    _choice("horizon", "Horizon", "Of a sextant; with an artificial one the reading is twice the altitude",
            "artificial", "sea"),
    Key("eye_height_m", "Eye height", "Metres above the sea", values.number(0, 5000)),
    _flag("exclude", "Exclude", "Keep the set in the book and out of the result"),
)
SIGHT = _table(
    Key("body", "Body", "alpha Oph, 31 Cyg, Polaris, HIP 86032, Sun or mark; ? to have the star identified"),
    Key("mark", "Mark", "Which mark, where a set has several"),
    Key("ra", "α", "An almanac's apparent right ascension, in hours; overrides the catalogue", values.right_ascension),
    Key("dec", "δ", "An almanac's apparent declination, north positive; overrides the catalogue", parse_latitude),
    _flag("aberration_applied", "Aberration applied", "The almanac's place includes diurnal aberration"),
    _choice("face", "Face", "I: eyepiece or circle at the reference end. I-II or II-I: reversed during the passage",
            "I", "II", "I-II", "II-I", shape="one", **{"1": "I", "2": "II", "12": "I-II", "21": "II-I"},
            fl="I", fr="II", f1="I", f2="II"),
    _choice("limb", "Limb", "As on the sky, not in an inverting eyepiece", *LIMBS, center="centre"),
    _flag("mercury", "Mercury", "The image after reversal was the reflected one"),
    _small("tilt_arcsec", "Tilt",
           "Seconds of arc: the reference end's elevation, or how much higher the telescope pointed"),
    Key("level", "Level", "The bubble's ends in divisions, the end toward the reference end (or the star) second",
        values.bubble, "list"),
    _small("offset_arcsec", "Offset", "Seconds of arc from the axis equator, away from the reference end"),
    Key("contacts", "Contacts", "How many readings each time is the mean of; for its weight", values.number(1, 1000)),
    Key("times", "Time", "The clock at each wire or pointing: 18 29 16.44; empty for one that was missed",
        parse_reading, "readings"),
    Key("times_reversed", "Time reversed", "The clock after reversal, in the order observed",
        parse_reading, "readings"),
    Key("micrometer", "Micrometer", "Turns, one for each time", values.number(-1e4, 1e4), "readings"),
    Key("micrometer_reversed", "Micrometer reversed", "Turns after reversal", values.number(-1e4, 1e4), "readings"),
    Key("circle", "Circle", "The horizontal circle, clockwise; or two microscopes 180° apart", values.circle_reading,
        "readings", takes_circle_unit=True),
    Key("altitudes", "Altitude", "As read, without any correction; a bare number is degrees",
        values.altitude_reading, "readings", takes_circle_unit=True),
    Key("zenith_distances", "Zenith distance", "The vertical circle as read; over 180° in face II",
        values.vertical_reading,
        "readings", takes_circle_unit=True),
    Key("exclude", "Exclude", "true for the whole sight, or the numbers of single readings", values.exclusion),
    Key("planned", "Planned", "Date and UTC at the middle wire, from the planner", parse_reading),
    _flag("open", "Open", "The pier view is in the middle of this sight"),
    _flag("skipped", "Skipped", "The sight was planned but not observed"),
)
# fmt: on

SETTINGS = {"clock": CLOCK, "earth": EARTH, "weather": WEATHER, "instrument": INSTRUMENT}  # a set may override these
TABLES = {"book": BOOK, "site": SITE, **SETTINGS, "set": SET, "sight": SIGHT}
# What a table may hold besides its keys. `amended` records mended slips and `plan` the settings; neither is reduced.
INNER_TABLES = {"book": ("site", *SETTINGS, "set"), "set": (*SETTINGS, "sight")}
_BY_ANY_NAME = {
    kind: {name: key for key in keys.values() for name in (key.name, *key.other_names)} for kind, keys in TABLES.items()
}


def find_key(kind: str, name: str) -> Key | None:
    """The key of a table (`site`, `sight`, …) that goes by this name in any unit."""
    return _BY_ANY_NAME[kind].get(name)


def known_names(kind: str) -> list[str]:
    return [*_BY_ANY_NAME[kind], *INNER_TABLES.get(kind, ()), "amended", "plan"]
