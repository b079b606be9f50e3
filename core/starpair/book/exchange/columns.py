"""What a column of a table can hold, and the headings by which people call it."""

import functools
import re
from dataclasses import dataclass
from typing import Protocol

from starpair.book import keys
from starpair.book.keys import Key
from starpair.book.values import suggestion
from starpair.errors import InputError
from starpair.sky.names import plain
from starpair.units.numbers import quote


class Form(Protocol):
    """What the files need to know of a method."""

    @property
    def name(self) -> str: ...
    @property
    def sight_keys(self) -> tuple[str, ...]: ...
    @property
    def reading_keys(self) -> tuple[str, ...]: ...
    @property
    def set_keys(self) -> tuple[str, ...]: ...
    @property
    def instrument_keys(self) -> tuple[str, ...]: ...
    @property
    def bodies(self) -> tuple[str, ...]: ...


@dataclass(frozen=True)
class Field:
    """One thing that a column can hold: the key `name` of a `table` of the book, or something of the `row` alone."""

    heading: str
    table: str
    name: str
    help: str

    @property
    def key(self) -> Key | None:
        return keys.find_key(self.table, self.name) if self.table in keys.TABLES else None

    @property
    def is_reading(self) -> bool:
        return self.key is not None and self.key.shape == "readings"


CONTINUED = "continued"
FIRST_FACE = ("time", "micrometer", "circle", "altitude", "zenith_distance")
_OF_THE_ROW = {
    "set": "The set's number or name; a new one begins a new set",
    "sight": "The sight's number; a new one begins a new sight",
    "date": "The date of the row's time",
    "wire": "The wire's number, from 1; a number that is left out is a missed wire",
    "exclude": "x or true keeps the row's reading out of the result",
    "exclude_reversed": "x or true keeps the row's reversed reading out of the result",
    CONTINUED: "Minutes or seconds of the time or angle in the column before",
}
_PARTS = {
    "level_1": ("level", "The bubble's first end, in divisions"),
    "level_2": ("level", "The bubble's end toward the reference end or the star, in divisions"),
    "circle_2": ("circle", "The second microscope, 180° from the first"),
}
_SINGULAR = {
    "times": "time",
    "times_reversed": "time_reversed",
    "altitudes": "altitude",
    "zenith_distances": "zenith_distance",
    "exclude": "sight.exclude",
}
_OTHER_HEADINGS = {
    "set": "set no, set number, pair, series, satz, paar",
    "sight": "sight no, sight number",
    "body": "star, star name, object, target, name, stern, gestirn, ziel, etoile",
    "time": "t, clock, clock time, clock reading, utc, ut, timestamp, date time, h, hh, hour, hours, zeit, uhrzeit",
    "date": "day, datum",
    "wire": "wire no, faden",
    "circle": "hz, horizontal, horizontal circle, horizontal angle, hz angle, direction, circle 1, richtung",
    "zenith_distance": "z, zd, za, v, vz, zenith, zenith angle, vertical circle, vertical angle, zenitdistanz",
    "altitude": "alt, hs, sextant, elevation",
    "face": "lage, kreislage",
    "ra": "right ascension, alpha",
    "dec": "declination, delta, deklination",
    "tilt_arcsec": "tilt, neigung",
    "note": "notes, remark, remarks, comment, comments, bemerkung",
    "exclude": "excluded",
    "level_1": "bubble 1, level left, level outer",
    "level_2": "bubble 2, level right, level inner",
    "site.name": "site, station",
    "site.latitude": "lat, breite",
    "site.longitude": "lon, long, laenge, lange",
    "weather.temperature_c": "temperature, temp",
    "weather.pressure_hpa": "pressure",
    "weather.humidity_percent": "humidity",
    "clock.correction_s": "clock correction, watch correction, uhrkorrektion",
    "clock.zone": "time zone, zeitzone",
    "book.observer": "beobachter",
    "instrument.name": "instrument",
    CONTINUED: "m, mm, min, minute, minutes, s, ss, sec, second, seconds, arcmin, arcsec",
}
_ABOVE_A_TABLE = {"clock": "clock.keeps", "datum": "book.date"}  # over a column they mean its times
_ANGLE_UNITS = {"deg": "deg", "degrees": "deg", "gon": "gon", "ddmmss": "dms", "dms": ""}
_TIME_WORDS = ("utc", "ut", "h", "hms", "hhmmss", "local", "sidereal", "gmt", "lmt", "lst", "cet", "cest", "bst")


def _all_fields() -> list[Field]:
    fields = [Field(name, "row", name, text) for name, text in _OF_THE_ROW.items()]
    fields += [Field(heading, "sight", name, text) for heading, (name, text) in _PARTS.items()]
    for table in ("sight", "set", "site", *keys.SETTINGS, "book"):
        for key in keys.TABLES[table].values():
            for name in (key.name, *key.other_names):
                bare = table == "sight" or name == "method"
                fields.append(Field(_SINGULAR.get(name, name) if bare else f"{table}.{name}", table, name, key.help))
    return fields


FIELDS = {field.heading: field for field in _all_fields()}
_HEADINGS = {(field.table, field.name): field.heading for field in FIELDS.values()}


def heading_of(table: str, name: str) -> str:
    """The heading under which a key is exported."""
    return _HEADINGS[table, name]


def _words(heading: str) -> list[str]:
    marks = {"°": " deg ", "″": " arcsec ", '"': " arcsec ", "′": " arcmin ", "'": " arcmin ", "%": " percent "}
    spelled = re.sub(r"°(?= ?[CF]\b)", "", heading[:80]).translate(str.maketrans(marks))
    return re.findall(r"[^\W\d_]+|[0-9]+", plain(spelled).casefold())


def _squeezed(heading: str) -> str:
    return "".join(_words(heading))


@functools.cache
def _by_any_heading() -> dict[str, Field]:
    known: dict[str, Field] = {}
    for names in (
        lambda field: [field.heading],
        lambda field: _OTHER_HEADINGS.get(field.heading, "").split(", "),
        lambda field: [field.name] * (field.heading not in _PARTS),
    ):
        for field in FIELDS.values():
            for name in filter(None, names(field)):
                known.setdefault(_squeezed(name), field)
    return known


def guess_field(heading: str) -> tuple[Field | None, str]:
    """What a heading such as `Star`, `t 3` or `Hz [gon]` stands for, and the unit of angles that it states."""
    known, words = _by_any_heading(), _words(heading)
    if whole := known.get("".join(words)):
        return whole, ""
    if len(words) == 2 and words[0] in ("t", "time", "wire", "zeit") and words[1].isdigit():
        return FIELDS["time"], ""
    for cut in range(len(words) - 1, 0, -1):
        field, unit = known.get("".join(words[:cut])), "".join(words[cut:])
        if field is None or field.key is None:
            continue
        if field.key.takes_circle_unit or field.name in ("ra", "dec"):
            if unit in _ANGLE_UNITS and (field.key.takes_circle_unit or field.name == "dec"):
                return field, _ANGLE_UNITS[unit]
        elif field.is_reading and unit in (_TIME_WORDS if field.name.startswith("times") else ("turns",)):
            return field, ""
    return None, ""


def guess_setting(label: str) -> Field | None:
    """The key of the book's head that a label above the table stands for."""
    squeezed = _squeezed(label)
    if squeezed in _ABOVE_A_TABLE:
        return FIELDS[_ABOVE_A_TABLE[squeezed]]
    for field in (FIELDS.get(f"book.{squeezed}"), _by_any_heading().get(squeezed)):
        if field is not None and field.table in ("book", "site", "set", *keys.SETTINGS):
            return field
    return None


def find_field(name: str) -> Field:
    """The field that the user names, or an error that suggests one."""
    if (field := FIELDS.get(name) or guess_field(name)[0]) is None:
        near = suggestion(name, FIELDS)
        raise InputError(
            f"{quote(name)} is nothing that a column can hold" + (f"; did you mean {near}?" if near else "")
        )
    return field
