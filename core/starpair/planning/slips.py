"""Slips of the pen, planted in a simulated field book for a class to find."""

import numpy as np

from starpair.book.document import Document
from starpair.book.findings import Where, describe
from starpair.errors import InputError
from starpair.sky.catalogue import shipped_catalogue
from starpair.units.constants import DEGREE
from starpair.units.formatting import format_time
from starpair.units.times import parse_reading

_KINDS = ("minute", "digit", "star")
_ANGLES = ("circle", "zenith_distances", "altitudes", "micrometer")


def plant_slips(document: Document, count: int, random: np.random.Generator) -> tuple[Document, list[str]]:
    """The book with one slip in each of `count` sets, and what they are."""
    sets = len(document.tables("set"))
    if count > sets:
        raise InputError(f"slips: there is at most one in a set, and the book has {sets}")
    planted = []
    kinds = np.resize(random.permutation(_KINDS), count).tolist()
    for index, kind in zip(sorted(random.choice(sets, count, replace=False).tolist()), kinds, strict=True):
        sights = document.tables("set", index, "sight")
        number = int(random.choice([number for number, sight in enumerate(sights) if "times" in sight]))
        where: Where = ("set", index, "sight", number)
        wrong: str | float
        if kind == "star" and sights[number]["body"] != "Sun":
            where, wrong, what = (*where, "body"), _neighbour(sights[number]["body"]), "a neighbour's name"
        elif key := next((key for key in _ANGLES if key in sights[number]), None):  # then the times hardly matter
            where = (*where, key, int(random.integers(len(sights[number][key]))))
            wrong, what = _misread(document.get(where), key), "a wrong digit"
        else:
            where = (*where, "times", int(random.integers(len(sights[number]["times"]))))
            wrong = _mistimed(document.get(where), kind == "minute")
            what = "a wrong minute" if kind == "minute" else "a wrong digit"
        planted.append(f"{describe(where)}: {what}, “{wrong}” for “{document.get(where)}”")
        document = document.with_value(where, wrong)
    return document, planted


def _mistimed(written: str, whole_minute: bool) -> str:
    """With the last digit of the minutes off by one, or that of the seconds by five."""
    seconds = parse_reading(written).seconds
    dated = ":" in written
    if whole_minute:
        seconds += 60 if seconds // 60 % 10 < 9 else -60
    else:
        seconds += 5 if seconds % 10 < 5 else -5
    start = len("2000-01-01 ") * dated
    return written[:start] + format_time(int(seconds), 0, ":" if dated else " ") + written[start + len("00 00 00") :]


def _misread(written: str | float, key: str) -> str | float:
    """With one digit off by one: the last of the minutes, the tenths of a gon, or the whole turns."""
    text = written if isinstance(written, str) else f"{written:.8f}"
    at = text.rindex(" ") - 1 if isinstance(written, str) else text.index(".") + (-1 if key == "micrometer" else 1)
    text = text[:at] + "1234567898"[int(text[at])] + text[at + 1 :]
    return text if isinstance(written, str) else float(text)


def _neighbour(name: str) -> str:
    """The brightest other star that is between one and six degrees away."""
    catalogue = shipped_catalogue()
    star = catalogue.find(name)
    ra, dec = (catalogue.numbers(column) * DEGREE for column in ("ra_deg", "dec_deg"))
    cosines = np.sin(dec) * np.sin(star.dec) + np.cos(dec) * np.cos(star.dec) * np.cos(ra - star.ra)
    near = np.flatnonzero((cosines < np.cos(DEGREE)) & (cosines > np.cos(6 * DEGREE)))
    return catalogue.label(int(near[catalogue.numbers("vmag")[near].argmin()]))
