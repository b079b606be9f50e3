"""The user's own star list, from an astropy Table with the columns of Gaia, FK5 or Hipparcos."""

import re
from typing import Any

import erfa
import numpy as np

from starpair.errors import InputError
from starpair.sky.catalogue import HIPPARCOS_EPOCH, Catalogue, shipped_catalogue
from starpair.sky.star_columns import MAS, StarColumns
from starpair.units.constants import ARCSEC, DEGREE, Floats
from starpair.units.numbers import quote

_SAME_STAR = 3 * ARCSEC
_CONTRADICTS = 120 * ARCSEC
_EPOCH_IN_WORDS = re.compile(r"\bep(?:och)?\b ?[=:]? ?J?((?:19|20)[0-9]{2}(?:\.[0-9]*)?)", re.IGNORECASE)


def catalogue_from_table(table: Any, title: str) -> Catalogue:
    """The list as a catalogue that falls back on the shipped one, and knows its stars by their usual names too."""
    if not len(table):
        raise InputError("has no stars")
    columns = StarColumns(table)
    frame = str(columns.meta("frame") or columns.meta("radesys") or "").lower()
    equinox = str(columns.meta("equinox") or "2000")
    if frame not in ("", "icrs", "fk5") or "2000" not in equinox:
        raise InputError(f"is in the system {frame.upper()} {equinox}; only ICRS and FK5 J2000 can be used")
    ra, dec = columns.places()
    epoch = _epochs(columns)
    pmra, pmdec = columns.motions(dec)
    parallax = np.nan_to_num(columns.numbers("parallax", "mas"))
    velocity = np.nan_to_num(columns.numbers("rv", "km/s"))
    if frame == "fk5" or (columns.has("fk5") and not frame):
        ra, dec, pmra, pmdec = _from_fk5(ra, dec, pmra, pmdec, epoch)
    names, shipped = _names(columns), shipped_catalogue()
    years = HIPPARCOS_EPOCH - epoch
    then = erfa.pmpx(
        ra, dec, np.nan_to_num(pmra) * MAS / np.cos(dec), np.nan_to_num(pmdec) * MAS, 0, 0, years, np.zeros(3)
    )
    rows = _shipped_rows(then, columns, names)

    def known(column: str, own: Floats) -> Floats:
        """What the list leaves empty is the shipped table's."""
        return np.where(np.isnan(own) & (rows >= 0), shipped.numbers(column)[rows], own)

    pmra, pmdec = known("pmra_cosdec", pmra), known("pmdec", pmdec)
    if np.isnan(pmra + pmdec).any():
        row = int(np.argmax(np.isnan(pmra + pmdec)))
        raise InputError(f"row {row + 1} has no proper motion; give it 0 if it has none, or take the row out")
    numbers = {
        "ra_deg": ra / DEGREE, "dec_deg": dec / DEGREE, "pmra_cosdec": pmra, "pmdec": pmdec, "epoch": epoch,
        "parallax": parallax, "rv": velocity, "vmag": np.nan_to_num(known("vmag", columns.numbers("vmag")), nan=6.0),
    }  # fmt: skip
    texts = {name: [repr(each) for each in column.tolist()] for name, column in numbers.items()}
    for name in ("hip", "caution"):
        texts[name] = [shipped.texts(name)[row] if row >= 0 else "" for row in rows.tolist()]
    texts["hip"] = [own or other for own, other in zip(columns.texts("hip"), texts["hip"], strict=True)]
    texts |= {name: columns.texts(name) for name in ("hr", "hd")}
    texts["name"] = [
        name or (shipped.label(row) if row >= 0 else "") for name, row in zip(names, rows.tolist(), strict=True)
    ]
    return Catalogue(texts, f"{title} ({len(table)} stars), else {shipped.title}", float(epoch[0]), shipped)


def _epochs(columns: StarColumns) -> Floats:
    """The Julian year of each place. J2000 in a column's name is only the equinox."""
    if columns.has("epoch"):
        written = columns.texts("epoch")
    elif (stated := columns.meta("epoch") or columns.meta("ref_epoch")) is not None:
        written = [str(getattr(stated, "jyear", stated))] * len(columns)
    elif in_words := _EPOCH_IN_WORDS.search(columns.descriptions()):
        written = [in_words[1]] * len(columns)
    elif columns.has("fk5"):
        written = ["2000"] * len(columns)
    else:
        raise InputError(
            "has no epoch, and its stars move: add a column “epoch” with the year of the places "
            "(2016.0 for Gaia DR3, 2000.0 for FK5, 1991.25 for Hipparcos)"
        )
    for row, text in enumerate(written, start=1):
        if not re.fullmatch(r"J?(1[89]|2[01])[0-9]{2}([.,][0-9]*)?", text):
            raise InputError(
                f"row {row} has no epoch" if not text else f"row {row}: the epoch {quote(text)} is no year"
            )
    return np.array([text.lstrip("J").replace(",", ".") for text in written], dtype=float)


def _from_fk5(ra: Floats, dec: Floats, pmra: Floats, pmdec: Floats, epoch: Floats) -> tuple[Floats, ...]:
    """Into the ICRS, from which FK5 is turned by 0.03″ and spins by 0.001″ a year."""
    turn, spin = erfa.fk5hip()
    place = erfa.s2c(ra, dec)
    turned_ra, turned_dec = erfa.c2s((place + np.cross(place, spin) * (epoch - 2000)[:, None]) @ turn.T)
    east = erfa.s2c(ra + np.pi / 2, 0.0)
    drift = np.cross(place, spin) / MAS
    return (
        turned_ra % (2 * np.pi),
        turned_dec,
        pmra + erfa.pdp(drift, east),
        pmdec + erfa.pdp(drift, np.cross(place, east)),
    )


def _names(columns: StarColumns) -> list[str]:
    numbered = [
        [text and f"{prefix} {text}" for text in columns.texts(name)]
        for name, prefix in (("fk5", "FK5"), ("gaia", "Gaia"))
    ]
    return [next(filter(None, names), "") for names in zip(columns.texts("name"), *numbered, strict=True)]


def _shipped_rows(places: Floats, columns: StarColumns, names: list[str]) -> Any:
    """For each star its row in the shipped table or −1: by its name, or else as the nearest to that row's place."""
    shipped = shipped_catalogue()
    known = erfa.s2c(shipped.numbers("ra_deg") * DEGREE, shipped.numbers("dec_deg") * DEGREE)
    by_hip = {int(hip): row for row, hip in enumerate(shipped.texts("hip"))}
    rows = np.full(len(places), -1)
    numbers = [[text and f"{name.upper()} {text}" for text in columns.texts(name)] for name in ("hip", "hr", "hd")]
    for at, labels in enumerate(zip(*numbers, names, strict=True)):
        for label in filter(None, labels):
            if (hip := shipped.hip_of(label)) is None:
                continue
            rows[at] = by_hip[hip]
            if (apart := erfa.sepp(places[at], known[rows[at]])) > _CONTRADICTS:
                raise InputError(
                    f"row {at + 1}: {label} is {apart / ARCSEC / 60:.0f}′ from where that star stands; "
                    "places must be in the ICRS or FK5 J2000, and a bare α in degrees"
                )
            break
    order = np.argsort(places[:, 2])
    heights = places[order, 2]
    starts, ends = (np.searchsorted(heights, known[:, 2] + side * _SAME_STAR) for side in (-1, 1))
    for row in np.setdiff1d(np.flatnonzero(ends > starts), rows):
        near = order[starts[row] : ends[row]]
        distances = np.linalg.norm(places[near] - known[row], axis=1)
        if distances.min() < _SAME_STAR and rows[near[distances.argmin()]] < 0:
            rows[near[distances.argmin()]] = row
    return rows
