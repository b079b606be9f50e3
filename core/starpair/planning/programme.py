"""A night's programme, as the planner hands it out."""

import csv
import datetime as dt
import io
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from starpair.search.equipment import Equipment
from starpair.search.night import Night
from starpair.search.passages import Passages, Way
from starpair.search.request import PlanRequest
from starpair.search.rule import FPoint
from starpair.sky.bodies import Body
from starpair.units.formatting import format_time

if TYPE_CHECKING:
    from starpair.planning.prediction import Prediction

COLUMNS = (
    *("entry", "body", "name", "hip", "magnitude", "role", "face", "utc", "clock", "first_wire", "sidereal"),
    *("azimuth_deg", "zenith_distance_deg", "setting_deg", "readings", "f", "sigma_arcsec", "cumulative_arcsec"),
)


def iso_text(moment: dt.datetime, *, zoned: bool = False) -> str:
    """To the millisecond."""
    moment = (moment.astimezone(dt.UTC) + dt.timedelta(microseconds=500)).astimezone(moment.tzinfo)
    return (moment if zoned else moment.replace(tzinfo=None)).isoformat(timespec="milliseconds")


@dataclass(frozen=True)
class PlannedSight:
    """One body at the middle wire. `setting_deg` is its zenith distance with refraction.

    The readings run from `lead_s` before that moment to `trail_s` after it; `readings` counts those of one face.
    """

    body: Body
    role: str
    face: str
    readings: int
    ut1_s: float
    lead_s: float
    trail_s: float
    utc: dt.datetime
    clock: dt.datetime
    sidereal_s: float
    azimuth_deg: float
    zenith_distance_deg: float
    setting_deg: float

    @property
    def name(self) -> str:
        return self.body.name

    @property
    def proper_name(self) -> str:
        return self.body.star.name if self.body.star else ""

    @property
    def hip(self) -> int | None:
        return self.body.star.hip if self.body.star else None

    @property
    def magnitude(self) -> float:
        return self.body.star.magnitude if self.body.star else -26.74

    @property
    def first_clock(self) -> dt.datetime:
        return (self.utc - dt.timedelta(seconds=self.lead_s)).astimezone(self.clock.tzinfo)

    def to_json(self) -> dict[str, Any]:
        return {
            "body": self.name,
            "name": self.proper_name,
            "hip": self.hip,
            "magnitude": self.magnitude,
            "role": self.role,
            "face": self.face,
            "utc": iso_text(self.utc),
            "clock": iso_text(self.clock, zoned=True),
            "first_wire": iso_text(self.first_clock, zoned=True),
            "sidereal": format_time(self.sidereal_s, 1, ":"),
            "azimuth_deg": round(self.azimuth_deg, 6) % 360,
            "zenith_distance_deg": round(self.zenith_distance_deg, 6),
            "setting_deg": round(self.setting_deg, 6),
            "readings": self.readings,
        }


@dataclass(frozen=True)
class Step:
    """One sight of the field book: what to set, and which columns to fill. A mark has no body and no setting."""

    body: Body | None
    way: Way
    ut1_s: float
    face: str
    readings: int
    keys: tuple[str, ...]
    lead_s: float = 0.0
    azimuth_deg: float | None = None
    setting_deg: float | None = None
    limb: str = "centre"


@dataclass(frozen=True, eq=False)
class Entry:
    """A pair, a group or a single body: one set of the field book.

    `f` is the result's variance on the sky in units of one sight's. `faults` are the constraints that a pinned or
    hand-picked entry breaks. `passages` and `basis` let the planner take the entry up again.
    """

    sights: tuple[PlannedSight, ...]
    steps: tuple[Step, ...]
    sigma_arcsec: float
    cumulative_arcsec: float
    f: float
    why: str
    point: FPoint | None
    almucantar_deg: float | None
    vertical_deg: float | None
    pinned: bool
    faults: tuple[str, ...]
    passages: Passages = field(repr=False)
    basis: object = field(repr=False)

    @property
    def start_ut1_s(self) -> float:
        return self.sights[0].ut1_s - self.sights[0].lead_s

    @property
    def end_ut1_s(self) -> float:
        return self.sights[-1].ut1_s + self.sights[-1].trail_s

    @property
    def title(self) -> str:
        return " + ".join(dict.fromkeys(sight.name for sight in self.sights))

    @property
    def _key(self) -> tuple[tuple[str, int], ...]:
        return tuple((sight.name, round(time)) for sight, time in zip(self.sights, self.passages.ut1_s, strict=True))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Entry) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def to_json(self) -> dict[str, Any]:
        return {
            "sights": [sight.to_json() for sight in self.sights],
            "sigma_arcsec": round(self.sigma_arcsec, 5),
            "cumulative_arcsec": round(self.cumulative_arcsec, 5),
            "f": round(self.f, 4),
            "why": self.why,
        }


@dataclass(frozen=True, eq=False)
class Plan:
    """The programme and its predicted errors. Where it is empty, `problem` says why.

    `sigma_arcsec` is the night's standard error in `quantity`; a longitude's is in seconds of arc of longitude.
    `systematic_arcsec` is what more sets would not average down.
    """

    request: PlanRequest
    equipment: Equipment
    night: Night = field(repr=False)
    quantity: str
    entries: tuple[Entry, ...] = field(default=(), repr=False)
    candidates: int = 0
    sigmas_arcsec: Mapping[str, float] = field(default_factory=dict)
    systematic_arcsec: float | None = None
    problem: str = ""
    notes: tuple[str, ...] = ()
    prediction: "Prediction | None" = field(default=None, repr=False)  # of all candidates

    @property
    def sigma_arcsec(self) -> float | None:
        return self.sigmas_arcsec.get(self.quantity)

    def to_json(self) -> dict[str, Any]:
        """What `starpair plan --json` prints."""
        return {
            "method": self.request.method,
            "programme": [entry.to_json() for entry in self.entries],
            "candidates": self.candidates,
            "quantity": self.quantity,
            "sigma_arcsec": self.sigma_arcsec,
            "sigmas_arcsec": dict(self.sigmas_arcsec),
            "systematic_arcsec": self.systematic_arcsec,
            "notes": list(self.notes),
            **({"error": self.problem} if self.problem else {}),
        }

    def rows(self) -> list[tuple[Any, ...]]:
        """A row for each sight, under the headings COLUMNS."""
        return [
            tuple(({"entry": number} | whole | sight)[name] for name in COLUMNS)
            for number, entry in enumerate(self.entries, 1)
            for whole in [entry.to_json()]
            for sight in whole["sights"]
        ]

    def to_table(self) -> Any:
        """The rows as an astropy Table; the Sun's `hip` is 0."""
        from astropy.table import Table

        table = Table(
            rows=[[0 if cell is None else cell for cell in row] for row in self.rows()] or None, names=COLUMNS
        )
        for name in COLUMNS:
            if name.endswith(("_deg", "_arcsec")):
                table[name].unit = name.rpartition("_")[2]
        return table

    def to_csv(self) -> str:
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows([COLUMNS, *self.rows()])
        return text.getvalue()
