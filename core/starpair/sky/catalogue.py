"""The star table, and looking a star up by any of its names."""

import functools
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

import starpair_data
from starpair.errors import InputError
from starpair.sky.names import plain, readings_of, spelled_out
from starpair.units.constants import ARCMIN, DEGREE, Floats
from starpair.units.numbers import quote

HIPPARCOS_EPOCH = 1991.25
_MOTION_COLUMNS = ("pmra_cosdec", "pmdec", "parallax", "rv")


@dataclass(frozen=True)
class Star:
    """One star: its ICRS place (radians) and motion at the Julian year `epoch`."""

    label: str
    name: str
    hip: int | None
    ra: float
    dec: float
    pmra_cosdec_mas: float
    pmdec_mas: float
    parallax_mas: float
    rv_km_s: float
    epoch: float
    magnitude: float
    caution: str


class Catalogue:
    """A table of stars with the columns of the shipped one, as text; a column that is absent is empty.

    A name that is not in it is looked up in `fallback`, so a user's list need hold only the stars that it improves.
    """

    def __init__(
        self, columns: Mapping[str, Sequence[str]], title: str, epoch: float, fallback: "Catalogue | None" = None
    ) -> None:
        self.title, self.fallback, self._epoch, self._columns = title, fallback, epoch, columns
        self._numbers: dict[str, Floats] = {}
        self._indexes: dict[str, dict[str, int]] = {}
        self._found: dict[str, Star] = {}

    def __len__(self) -> int:
        return len(self._columns["ra_deg"])

    def texts(self, column: str) -> Sequence[str]:
        return self._columns.get(column) or [""] * len(self)

    def numbers(self, column: str) -> Floats:
        """A column as numbers, zero where it is empty."""
        if column not in self._numbers:
            self._numbers[column] = np.array([cell or 0 for cell in self.texts(column)], dtype=float)
        return self._numbers[column]

    def astrometry(self, rows: np.ndarray) -> tuple[Floats, ...]:
        """For many stars, the arguments of `places.star_directions` after the time."""
        ra, dec = (self.numbers(column)[rows] * DEGREE for column in ("ra_deg", "dec_deg"))
        epochs = self.numbers("epoch")[rows] if "epoch" in self._columns else np.full(len(ra), self._epoch)
        return ra, dec, *(self.numbers(column)[rows] for column in _MOTION_COLUMNS), epochs

    def label(self, row: int) -> str:
        """The name by which a programme or a book calls a star; `find` takes it."""
        for column in ("bayer", "flamsteed", "name", "hr", "hip", "hd"):
            if cell := self._cell(column, row):
                return f"{column.upper()} {cell}" if column in ("hr", "hip", "hd") else spelled_out(cell)
        return f"row {row + 1}"

    def star(self, row: int) -> Star:
        def number(column: str) -> float:
            return float(self._cell(column, row) or 0)

        pmra, pmdec, parallax, rv = map(number, _MOTION_COLUMNS)
        return Star(
            self.label(row),
            self._cell("name", row),
            int(number("hip")) or None,
            number("ra_deg") * DEGREE,
            number("dec_deg") * DEGREE,
            pmra,
            pmdec,
            parallax,
            rv,
            number("epoch") or self._epoch,
            number("vmag"),
            self._cell("caution", row),
        )

    def find(self, text: str) -> Star:
        """The star called `α Oph`, `alf Oph`, `55 Ophiuchi`, `Rasalhague`, `HIP 86032`, `HR 6556` or `HD 159561`."""
        if text not in self._found:
            row = self._row_of(text)
            if row is not None:
                self._found[text] = self.star(row)
            elif self.fallback is not None:
                star = self.fallback.find(text)
                own = self._row_of(f"HIP {star.hip}")
                self._found[text] = star if own is None else self.star(own)
            else:
                raise InputError(f"{quote(text)} is not in the star table{self._hint(text)}")
        return self._found[text]

    def hip_of(self, text: str) -> int | None:
        """The HIP number of the star that a name means beyond doubt. Unlike `find`, it is quick to say no."""
        try:
            row = self._row_of(text)
        except InputError:
            return None
        return None if row is None else self.star(row).hip

    @functools.cached_property
    def names(self) -> list[str]:
        """Proper names and designations, brightest first, for completion and suggestions."""
        order = np.argsort(self.numbers("vmag"), kind="stable").tolist()
        columns = [self.texts(column) for column in ("name", "bayer", "flamsteed")]
        own = [spelled_out(column[row]) for row in order for column in columns if column[row]]
        return own + (self.fallback.names if self.fallback else [])

    def _cell(self, column: str, row: int) -> str:
        return self._columns[column][row] if column in self._columns else ""

    def _index(self, column: str) -> dict[str, int]:
        if column not in self._indexes:
            key = _name_key if column == "name" else lambda cell: cell.removesuffix(" A")
            self._indexes[column] = {key(cell): row for row, cell in enumerate(self.texts(column)) if cell}
        return self._indexes[column]

    def _row_of(self, text: str) -> int | None:
        readings = readings_of(text)
        for column, value in [*readings, ("name", _name_key(text))]:
            if (row := self._index(column).get(value)) is not None:
                return row
        bayer = next((value for column, value in readings if column == "bayer"), None)
        return self._component_of(bayer, text) if bayer else None

    def _component_of(self, bayer: str, text: str) -> int | None:
        """α1 Cen for α Cen: the brighter one, if the others are too close or too faint to have been meant."""
        index = self._index("bayer")
        rows = [index[key] for digit in "123456789" if (key := bayer.replace(" ", f"{digit} ", 1)) in index]
        if not rows:
            return index.get(re.sub(r"(?<![0-9])1 ", " ", bayer))
        rows.sort(key=lambda row: self.star(row).magnitude)
        first, *others = map(self.star, rows)
        for other in others:
            apart = math.hypot(other.dec - first.dec, (other.ra - first.ra) * math.cos(first.dec))
            if apart > ARCMIN and other.magnitude - first.magnitude < 1:
                raise InputError(f"{quote(text)} is more than one star: write {first.label} or {other.label}")
        return rows[0]

    def _hint(self, text: str) -> str:
        import difflib

        meant = next((spelled_out(value) for column, value in readings_of(text) if column == "bayer"), text)
        by_key = {name.lower(): name for name in self.names}
        near = difflib.get_close_matches(spelled_out(plain(meant)).lower(), by_key, n=3, cutoff=0.7)
        return f"; did you mean {' or '.join(by_key[key] for key in near)}?" if near else ""


def _name_key(text: str) -> str:
    return re.sub(r"[ '’]", "", plain(text).casefold())


@functools.cache
def shipped_catalogue() -> Catalogue:
    """The Hipparcos stars to V = 7."""
    # No cell is quoted, and splitting is quicker than the csv module.
    heading, _, rows = (starpair_data.FOLDER / "catalogue" / "stars.csv").read_text(encoding="utf-8").partition("\n")
    names, cells = heading.split(","), rows.rstrip("\n").replace("\n", ",").split(",")
    columns = {name: cells[at :: len(names)] for at, name in enumerate(names)}
    return Catalogue(columns, "Hipparcos (2007) with motions from Gaia DR3", HIPPARCOS_EPOCH)
