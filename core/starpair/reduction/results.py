"""What a reduction gives. Values are in the units that their names say."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from starpair.book.findings import Finding, Where
from starpair.book.model import Book, ObservationSet
from starpair.methods.common.sheet import Section


@dataclass(frozen=True)
class Estimate:
    """A value with one standard error. `systematic` is what no number of sights averages down."""

    value: float
    sigma: float
    systematic: float | None = None
    # The part of `sigma` from each coordinate of each star's place, with its sign. Other sets of that star share it.
    by_place: Mapping[Any, float] = field(default_factory=dict, compare=False, repr=False)

    @property
    def total(self) -> float:
        return math.hypot(self.sigma, self.systematic or 0.0)

    def to_json(self) -> dict[str, float]:
        extra = {} if self.systematic is None else {"systematic": self.systematic}
        return {"value": self.value, "sigma": self.sigma, **extra}


@dataclass(frozen=True)
class Residual:
    """Computed minus read, on the sky. `cells` are the readings behind it: two for a wire met in both faces."""

    cells: tuple[Where, ...]
    sight: int
    body: str
    arcsec: float
    sigma_arcsec: float
    azimuth_deg: float | None  # of the body; a mark has none
    zenith_distance_deg: float | None
    is_altitude: bool  # then it is a position line: `arcsec` from the result, away from the body


@dataclass(frozen=True)
class Ellipse:
    """The standard error ellipse of a position, on the ground."""

    major_arcsec: float
    minor_arcsec: float
    azimuth_deg: float  # of the major axis


@dataclass(frozen=True)
class Dependence:
    """How a result moves, in its own unit, for one radian more of the assumed latitude or hour angles."""

    by_latitude: float = 0.0
    by_hour_angle: float = 0.0


@dataclass(frozen=True)
class SetResult:
    """One set. `results` is empty where it is faulty (then it has `errors`), unfinished or excluded.

    `warnings` ask for a look at the book; `notes` only say how the result came about.
    """

    index: int
    method: str
    results: Mapping[str, Estimate] = field(default_factory=dict)
    classical: Mapping[str, float] = field(default_factory=dict)
    marks: Mapping[str, Estimate] = field(default_factory=dict)  # azimuths in degrees, by name
    errors: tuple[Finding, ...] = ()
    warnings: tuple[Finding, ...] = ()
    notes: tuple[str, ...] = ()
    excluded: bool = False
    residuals: tuple[Residual, ...] = field(default=(), repr=False)
    sheet: tuple[Section, ...] = field(default=(), repr=False)
    correlations: Mapping[tuple[str, str], float] = field(default_factory=dict)
    ellipse: Ellipse | None = None
    dependences: Mapping[str, Dependence] = field(default_factory=dict)
    content: ObservationSet | None = field(default=None, repr=False)
    ut1_s: float | None = None  # the middle of its readings
    # Of the two routes; among the warnings unless a slip explains them.
    disagreements: tuple[Finding, ...] = field(default=(), repr=False)

    @property
    def main_mark(self) -> str:
        """The mark whose azimuth is `azimuth_deg`."""
        return next((name for name, each in self.marks.items() if each == self.results["azimuth_deg"]), "")

    def to_json(self) -> dict[str, Any]:
        optional = {
            "error": "; ".join(map(str, self.errors)),
            "excluded": self.excluded,
            "marks": estimates_json(self.marks),
            "azimuth_kind": "astronomical" if self.marks else "",
            "correlations": [{"between": list(pair), "value": value} for pair, value in self.correlations.items()],
        }
        return {
            "method": self.method,
            "results": estimates_json(self.results),
            "classical": {name: {"value": value} for name, value in self.classical.items()},
            # What may explain an error is among the warnings too.
            "warnings": [str(each) for each in self.warnings],
            "notes": list(self.notes),
            **{key: value for key, value in optional.items() if value},
        }


@dataclass(frozen=True)
class Reduction:
    """One book: its sets, and `night`, the sets combined. `references` says what the results refer to and rest on."""

    book: Book = field(repr=False)
    sets: tuple[SetResult, ...] = field(repr=False)
    night: Mapping[str, Estimate] = field(default_factory=dict)
    marks: Mapping[str, Estimate] = field(default_factory=dict)
    warnings: tuple[Finding, ...] = ()
    references: Mapping[str, str] = field(default_factory=dict)

    def to_json(self) -> dict[str, Any]:
        """What `starpair reduce --json` prints."""
        return {
            "sets": [each.to_json() for each in self.sets],
            "night": estimates_json(self.night),
            **({"marks": estimates_json(self.marks)} if self.marks else {}),
            "warnings": [str(each) for each in self.warnings],
            "references": dict(self.references),
        }

    def to_table(self) -> Any:
        """An astropy Table with a row for each quantity of each set and of the night."""
        from astropy.table import Table

        return Table(rows=self.rows() or None, names=COLUMNS)

    def rows(self) -> list["Row"]:
        """The results under the headings COLUMNS."""
        of_sets = [row for each in self.sets for row in rows_of(str(each.index + 1), each.method, each.results)]
        return of_sets + rows_of("night", "", self.night)


COLUMNS = ("set", "method", "quantity", "value", "sigma", "systematic", "unit")
Row = tuple[str, str, str, float, float, float, str]


def rows_of(label: str, method: str, results: Mapping[str, Estimate]) -> list[Row]:
    return [
        (label, method, name, each.value, each.sigma, each.systematic or 0.0, unit_of(name))
        for name, each in results.items()
    ]


def unit_of(quantity: str) -> str:
    return "s/d" if quantity.endswith("_per_day") else quantity.rpartition("_")[2]


def estimates_json(estimates: Mapping[str, Estimate]) -> dict[str, dict[str, float]]:
    return {name: each.to_json() for name, each in estimates.items()}
