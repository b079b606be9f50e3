"""The hours of a plan, with the Sun and the Moon in them."""

import datetime as dt
import functools
import itertools
import math

import erfa
import numpy as np

from starpair.search.request import PlanRequest
from starpair.sky.bodies import SUN
from starpair.sky.earth import Earth
from starpair.sky.epochs import ORIGIN_JD, midnight_s
from starpair.sky.horizon import Sky, normalised, to_horizon
from starpair.sky.refraction import Weather
from starpair.units.constants import DAY_S, EARTH_RATE, TIME_SECOND, TURN, Floats

_STEP_S = 300.0
_MOON_STEP_S = 3 * 3600.0
_SUNSET_DEG = -50 / 60
_TWILIGHTS = {"day": _SUNSET_DEG, "civil": -6.0, "nautical": -12.0, "astronomical": -18.0, "night": -math.inf}


class Night:
    """From local mean noon of the date to the next noon; `by_day`, for the Sun, from midnight to midnight.

    `asked` are the hours of the request, and `start_ut1_s` and `end_ut1_s` the dark (or sunlit) part of them.
    """

    def __init__(self, request: PlanRequest, by_day: bool = False) -> None:
        self.request, self.by_day = request, by_day
        self.sky = Sky(request.site, Earth())
        self.weather = request.weather or Weather.standard(request.site.height_m)
        self.origin_ut1_s = _noon_ut1_s(request) - by_day * DAY_S / 2
        self.asked = first, last = self._hours(self.origin_ut1_s)
        if isinstance(request.start, dt.time) and (first + last) / 2 > self.origin_ut1_s + DAY_S:
            self.asked = first, last = self._hours(self.origin_ut1_s - DAY_S / 2)  # they begin just before noon
        # A start that is given as a moment may lie outside the date's own day.
        own_day_s = self.origin_ut1_s if abs(first - self.origin_ut1_s) <= DAY_S else self._day_of(first)
        begins, ends = min(first, own_day_s), max(last, own_day_s + DAY_S)
        self.times_ut1_s = begins + _STEP_S * np.arange(math.ceil((ends - begins) / _STEP_S) + 1)
        self._sidereal = float(self.sky.sidereal(self.times_ut1_s[:1])[0])
        self.sun_directions = self.sky.directions(SUN, self.times_ut1_s)
        self.sun_altitudes_deg = np.degrees(np.arcsin(self.sun_directions[:, 2]))
        excess = self.sun_altitudes_deg if by_day else -request.constraints.twilight_deg - self.sun_altitudes_deg
        usable = self.stretches(excess, *self.asked)
        longest = max(usable, key=lambda stretch: stretch[1] - stretch[0], default=None)
        self.start_ut1_s: float | None = longest[0] if longest else None
        self.end_ut1_s: float | None = longest[1] if longest else None

    def stretches(self, excess: Floats, first: float, last: float) -> list[tuple[float, float]]:
        """When, between two times, a quantity that is given at `times_ut1_s` is above zero."""
        edges = [first, *(each for each in self._zeros(excess) if first < each < last), last]
        return [
            (start, end)
            for start, end in itertools.pairwise(edges)
            if end > start and np.interp((start + end) / 2, self.times_ut1_s, excess) > 0
        ]

    def twilight(self) -> list[tuple[float, float, str]]:
        """Day, the three twilights and night, one after another."""
        crossings = (each for limit in _TWILIGHTS.values() for each in self._zeros(self.sun_altitudes_deg - limit))
        edges = sorted([float(self.times_ut1_s[0]), *crossings, float(self.times_ut1_s[-1])])
        return [
            (start, end, next(name for name, limit in _TWILIGHTS.items() if altitude > limit))
            for start, end in itertools.pairwise(edges)
            for altitude in [self.sun_altitude_deg(np.array((start + end) / 2))]
        ]

    def sun_altitude_deg(self, ut1_s: Floats) -> Floats:
        return np.asarray(np.interp(ut1_s, self.times_ut1_s, self.sun_altitudes_deg))

    @functools.cached_property
    def moon_directions(self) -> Floats:
        """At `times_ut1_s`, to a minute of arc."""
        times = self.times_ut1_s
        nodes = np.arange(times[0], times[-1] + _MOON_STEP_S, _MOON_STEP_S)
        days = (nodes + self.sky.earth.tt_minus_ut1_s(float(times[0]))) / DAY_S
        of_date = erfa.ufunc.moon98(ORIGIN_JD, days)["p"] @ erfa.ufunc.pmat06(ORIGIN_JD, days[0]).T
        places = interpolated(times, nodes, of_date)
        greenwich = self.sidereal(times) - self.sky.site.longitude
        return to_horizon(normalised(places), greenwich, self.sky.site, (0.0, 0.0), 1 / np.linalg.norm(places, axis=1))

    @property
    def moon_altitudes_deg(self) -> Floats:
        return np.asarray(np.degrees(np.arcsin(self.moon_directions[:, 2])))

    @property
    def moon_lit(self) -> float:
        """The lit share of the Moon's disc in the middle of the night."""
        middle = len(self.times_ut1_s) // 2
        return float(1 - self.moon_directions[middle] @ self.sun_directions[middle]) / 2

    def sidereal(self, ut1_s: Floats) -> Floats:
        """Local apparent sidereal time in radians, counted on through whole turns; good to 0.2″."""
        return self._sidereal + (ut1_s - self.times_ut1_s[0]) * EARTH_RATE

    def sidereal_s(self, ut1_s: float) -> float:
        return float(self.sidereal(np.array(ut1_s)) % TURN) / TIME_SECOND

    def utc(self, ut1_s: float) -> dt.datetime:
        return self.sky.earth.moment_of(ut1_s)

    def clock(self, ut1_s: float) -> dt.datetime:
        """The moment in the request's zone."""
        return self.utc(ut1_s).astimezone(self.request.zone)

    def _zeros(self, excess: Floats) -> list[float]:
        at = np.flatnonzero((excess[:-1] > 0) != (excess[1:] > 0))
        return list((self.times_ut1_s[at] + _STEP_S * excess[at] / (excess[at] - excess[at + 1])).tolist())

    def _day_of(self, ut1_s: float) -> float:
        return ut1_s - (ut1_s - self.origin_ut1_s) % DAY_S

    def _hours(self, after_ut1_s: float) -> tuple[float, float]:
        first = self._instant(self.request.start, after_ut1_s, self.origin_ut1_s)
        last = self._instant(self.request.end, first + 1, self._day_of(first + 1) + DAY_S)
        return first, min(last, first + DAY_S)

    def _instant(self, given: dt.time | dt.datetime | None, after_ut1_s: float, default: float) -> float:
        """A moment, or the first time from `after_ut1_s` on that the zone's clocks show a time of day."""
        zone, earth = self.request.zone, self.sky.earth
        if given is None:
            return default
        if isinstance(given, dt.datetime):
            return earth.ut1_of(given if given.tzinfo else given.replace(tzinfo=zone))
        date = self.clock(after_ut1_s).date()
        moments = (dt.datetime.combine(date + dt.timedelta(days), given, given.tzinfo or zone) for days in (0, 1, 2))
        return next(each for each in map(earth.ut1_of, moments) if each >= after_ut1_s - 0.95)


def date_of_night(request: PlanRequest, moment: dt.datetime, by_day: bool = False) -> dt.date:
    """The date whose night (or day) a moment falls in, at the request's site."""
    since_s = Earth().ut1_of(moment) - _noon_ut1_s(request) + by_day * DAY_S / 2
    return request.date + dt.timedelta(days=math.floor(since_s / DAY_S))


def _noon_ut1_s(request: PlanRequest) -> float:
    """Local mean noon. Where the date line bends round a zone, the date is that of the zone's calendar."""
    ahead_s = request.site.longitude / TIME_SECOND
    offset = request.zone.utcoffset(dt.datetime.combine(request.date, dt.time(12))) or dt.timedelta()
    days = round((offset.total_seconds() - ahead_s) / DAY_S) if abs(offset) >= dt.timedelta(hours=9) else 0
    return midnight_s(request.date) + DAY_S / 2 - ahead_s - days * DAY_S


def interpolated(at: Floats, nodes: Floats, vectors: Floats) -> Floats:
    """Rows of `vectors`, given at `nodes`, by straight lines."""
    return np.column_stack([np.interp(at, nodes, column) for column in vectors.T])
