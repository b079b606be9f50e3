"""The field book as the engine sees it: frozen sets, in radians and seconds."""

import datetime as dt
import functools
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from starpair.book.document import Document
from starpair.book.findings import Finding, Where
from starpair.sky.bodies import Body
from starpair.sky.catalogue import Catalogue
from starpair.sky.clocks import Clock
from starpair.sky.horizon import Site, Sky
from starpair.sky.refraction import Weather

Face = Literal["I", "II", "I-II", "II-I"]


@dataclass(frozen=True)
class Instrument:
    """The keys of `[instrument]`, without their units' suffixes."""

    name: str = ""
    magnification: float | None = None
    circle_unit: str = "deg"
    level: float | None = None
    compensator: bool = False
    micrometer: float | None = None
    micrometer_zero: float | None = None
    contact: float = 0.0
    pivot: float = 0.0
    circle_zero: float | None = None
    collimation: float = 0.0
    wires: tuple[float, ...] = ()
    index: float = 0.0
    setting_index: float | None = None
    pointings: float | None = None
    timing: str = "hand-key"
    a0_s: float | None = None
    b0_s: float | None = None
    air_sigma: float | None = None
    place_sigma: float | None = None
    circle_sigma: float | None = None


@dataclass(frozen=True)
class Reading:
    """One line of a sight. `number` counts from 1 through `times` and on through `times_reversed`."""

    number: int
    position: int  # from 0, in its own list
    after_reversal: bool = False
    count: float | None = None  # the clock's
    micrometer: float | None = None
    circle: float | None = None
    vertical: float | None = None  # the altitude or zenith distance as read
    excluded: bool = False

    def key(self, name: str) -> str:
        """`times` or `micrometer`, with `_reversed` where that applies."""
        return f"{name}_reversed" if self.after_reversal else name


@dataclass(frozen=True)
class Sight:
    """One body at one setting. `body` is `None` for a mark; `readings` includes missed and excluded ones."""

    where: Where
    body: Body | None
    readings: tuple[Reading, ...] = ()
    mark: str = ""
    face: Face = "I"
    limb: str = "centre"
    mercury: bool = False
    tilt: float | None = None  # as given, or from the level
    level: tuple[tuple[float, float], ...] = ()
    offset: float | None = None
    contacts: float | None = None
    vertical_key: str = ""  # `altitudes` or `zenith_distances`
    vertical_is_mean: bool = False  # one reading stands for all the times
    planned_ut1_s: float | None = None
    skipped: bool = False
    excluded: bool = False

    @property
    def index(self) -> int:
        return int(self.where[-1])

    @property
    def name(self) -> str:
        return self.body.name if self.body else self.mark or "the mark"

    @property
    def reversed(self) -> bool:
        return "-" in self.face

    @functools.cached_property
    def timed(self) -> tuple[Reading, ...]:
        """The readings that have a time and are not excluded."""
        return tuple(each for each in self.readings if each.count is not None and not each.excluded)

    @property
    def observed(self) -> bool:
        """Whether it has any reading that is not excluded."""
        return any(
            not each.excluded and (each.count, each.micrometer, each.circle, each.vertical) != (None,) * 4
            for each in self.readings
        )

    def measured(self, angle: Literal["micrometer", "circle", "vertical"]) -> list[tuple[Reading, float]]:
        """The readings that have this angle and, if the sight has times at all, a time; each with the angle."""
        has_times = self.body is not None and any(each.count is not None for each in self.readings)
        readings = self.timed if has_times else (each for each in self.readings if not each.excluded)
        return [(each, value) for each in readings if (value := getattr(each, angle)) is not None]

    def face_sign(self, reading: Reading) -> int:
        """+1 for a reading in face I, −1 in face II."""
        return 1 if self.face.split("-")[-1 if reading.after_reversal else 0] == "I" else -1


@dataclass(frozen=True)
class ObservationSet:
    """One determination, with everything of the book that governs it."""

    index: int
    method: str
    site: Site
    clock: Clock
    weather: Weather
    instrument: Instrument
    sights: tuple[Sight, ...]
    date: dt.date | None = None
    clock_epoch: float | None = None  # the count of `at`, where the book gives one
    solve: tuple[str, ...] | None = None
    mark: str = ""
    axis_azimuth: float | None = None
    mark_azimuth: float | None = None
    pointing: str = "followed"
    by: str = "hour-angle"
    corrected: bool = False
    horizon: str = ""
    eye_height_m: float | None = None

    @property
    def where(self) -> Where:
        return ("set", self.index)

    @property
    def sky(self) -> Sky:
        return Sky(self.site, self.clock.dial.earth)

    @functools.cached_property
    def used(self) -> tuple[Sight, ...]:
        """The sights that go into the result."""
        return tuple(sight for sight in self.sights if sight.observed and not sight.excluded)

    @property
    def mean_count(self) -> float | None:
        counts = [each.count for sight in self.used for each in sight.timed if each.count is not None]
        return sum(counts) / len(counts) if counts else None

    @property
    def book_correction_s(self) -> float:
        """The book's clock correction at the reading `at`, else at the mean reading."""
        return self.clock.correction_at(self.mean_count or 0.0 if self.clock_epoch is None else self.clock_epoch)


@dataclass(frozen=True)
class ParsedSet:
    """What became of one `[[set]]`. `content` holds what could be read; it is fit to reduce only without `errors`."""

    index: int
    method: str
    content: ObservationSet | None
    excluded: bool = False
    errors: tuple[Finding, ...] = ()
    warnings: tuple[Finding, ...] = ()


@dataclass(frozen=True, eq=False)
class Book:
    """A parsed field book. `errors` are those outside the sets; they spoil every set, and each set repeats them."""

    document: Document = field(repr=False)
    catalogue: Catalogue = field(repr=False)
    sets: tuple[ParsedSet, ...] = field(repr=False)
    heading: Mapping[str, Any] = field(default_factory=dict)  # title, observer, date, note, practice
    site: Mapping[str, Any] = field(default_factory=dict)  # by the keys of [site]
    errors: tuple[Finding, ...] = ()
    warnings: tuple[Finding, ...] = ()
    catalogue_places: bool = False
