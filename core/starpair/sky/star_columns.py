"""The columns of a star list, under the names and in the units that Gaia's archive, VizieR and SIMBAD give them."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np
from astropy import units

from starpair.errors import InputError
from starpair.units.angles import angle_within, parse_latitude
from starpair.units.constants import ARCSEC, TIME_SECOND, Floats
from starpair.units.numbers import parse_number

MAS = ARCSEC / 1000
# In lower case and without punctuation, the likeliest first.
_NAMES = {
    "ra": "raicrs ra radeg raj2000 ra2000 rightascension alpha",
    "dec": "deicrs dec decdeg dedeg dej2000 decj2000 de2000 de declination delta",
    "pmra": "pmracosdec pmra pmracosde",
    "pmdec": "pmdec pmde",
    "parallax": "parallax plx plxvalue",
    "rv": "radialvelocity rv rvzradvel",
    "vmag": "vmag v mag magnitude photgmeanmag gmag hpmag",
    "epoch": "refepoch epoch ep",
    "name": "name star body mainid designation id",
    "gaia": "sourceid source",
}
_IN_PARTS = {"ra": ("rah", "ram", "ras"), "dec": ("ded", "dem", "des")}


def _squeezed(name: object) -> str:
    return re.sub(r"[^a-z0-9]", "", str(name).lower())


def _in_degrees(text: str, scale: float) -> str:
    """A bare number, with the mark of degrees; any other text as it is."""
    try:
        return f"{parse_number(text) * scale:.12f}°"
    except InputError:
        return text


class StarColumns:
    """An astropy Table, asked for columns by what they hold."""

    def __init__(self, table: Any) -> None:
        self._table = table
        # VizieR's DE- is the sign of the declination.
        self._columns = {"sign" if name == "DE-" else _squeezed(name): table[name] for name in reversed(table.colnames)}

    def __len__(self) -> int:
        return len(self._table)

    def _find(self, what: str) -> Any:
        return next((self._columns[name] for name in _NAMES.get(what, what).split() if name in self._columns), None)

    def has(self, what: str) -> bool:
        return self._find(what) is not None

    def meta(self, name: str) -> Any:
        return next((value for key, value in self._table.meta.items() if _squeezed(key) == _squeezed(name)), None)

    def descriptions(self) -> str:
        """What the file says in words about its places."""
        comments = self._table.meta.get("comments", [])
        return " ".join([getattr(self._find("ra"), "description", "") or "", *map(str, comments)])

    def texts(self, what: str) -> list[str]:
        """A column as text; empty where a cell or the whole column is absent."""
        if (column := self._find(what)) is None:
            return [""] * len(self)
        cells = np.ma.asarray(getattr(column, "value", column)).tolist()
        texts = [
            "" if each is None else each.decode("utf-8", "replace") if isinstance(each, bytes) else str(each)
            for each in cells
        ]
        return [
            "" if text.strip().lower() in ("nan", "null") else " ".join(text.split()).removesuffix(".0")
            for text in texts
        ]

    def numbers(self, what: str, unit: str = "") -> Floats:
        """A column in `unit`, which is also assumed where it has none; NaN where it is empty."""
        numbers = self._parsed(what, self.texts(what), lambda text: parse_number(text) if text else np.nan)
        return numbers * (self._factor(what, unit) if unit else 1.0)

    def places(self) -> tuple[Floats, Floats]:
        """α and δ in radians. Bare numbers are degrees, and α in several fields is hours."""
        places = []
        for what in ("ra", "dec"):
            texts = self.texts(what)
            if all(map(self.has, _IN_PARTS[what])):
                signs = self.texts("sign") if what == "dec" else [""] * len(self)
                texts = [" ".join(parts) for parts in zip(signs, *map(self.texts, _IN_PARTS[what]), strict=True)]
            elif not self.has(what):
                names = ", ".join(self._table.colnames[:12])
                raise InputError(f"has no column {what}, nor one of its usual names (it has {names})")
            else:
                unit = self._unit(what)  # VizieR's "h:m:s" is none that astropy knows
                scale = float(unit.to("deg")) if unit is not None and unit.is_equivalent("deg") else 1.0
                scale = 15.0 if str(unit) == "h" else scale
                texts = [_in_degrees(text, scale) for text in texts]
            parse = parse_latitude if what == "dec" else lambda text: angle_within(text, 0, 360, unit="hour")
            places.append(self._parsed(what, texts, parse))
        return places[0], places[1]

    def motions(self, dec: Floats) -> tuple[Floats, Floats]:
        """μα cos δ and μδ in mas a year. A μα in seconds of time lacks the cos δ, as in FK5."""
        if not (self.has("pmra") and self.has("pmdec")):
            raise InputError("has no proper motions: add the columns pmra (with cos δ) and pmdec, in mas a year")
        unit = self._unit("pmra")
        if unit is None and self.has("fk5") and not self.has("pmracosdec"):
            raise InputError(
                "gives no unit for FK5's proper motions, which may be seconds of time a century; "
                "take a format with units, such as VOTable, or name the column pmra_cosdec and give mas a year"
            )
        in_time = unit is not None and unit.is_equivalent("s/yr")
        pmra = (
            self.numbers("pmra", "s/yr") * TIME_SECOND / MAS * np.cos(dec)
            if in_time
            else self.numbers("pmra", "mas/yr")
        )
        return pmra, self.numbers("pmdec", "mas/yr")

    def _unit(self, what: str) -> Any:
        if (unit := getattr(self._find(what), "unit", None)) is None or not str(unit):
            return None
        # VizieR's "ha" is a hundred years, which astropy may take for a hectare.
        return units.Unit(re.sub(r"\b(ha|hyr|cy)\b", "hyr", str(unit)), parse_strict="silent")

    def _factor(self, what: str, wanted: str) -> float:
        if (unit := self._unit(what)) is None:
            return 1.0
        if not unit.is_equivalent(wanted):
            raise InputError(f"the column {what} is in {unit}, which cannot be turned into {wanted}")
        return float(unit.to(wanted))

    @staticmethod
    def _parsed(what: str, texts: list[str], parse: Callable[[str], float]) -> Floats:
        numbers = np.empty(len(texts))
        for row, text in enumerate(texts):
            try:
                numbers[row] = parse(text)
            except InputError as error:
                raise InputError(f"row {row + 1}, {what}: {error if text.strip() else 'is empty'}") from None
        return numbers
