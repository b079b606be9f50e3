"""Clocks. A reading becomes a *count*: the clock's own seconds, running on evenly through midnight and leap seconds."""

import datetime as dt
import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from starpair.errors import InputError
from starpair.sky.earth import Earth
from starpair.sky.epochs import ORIGIN, date_at, midnight_s
from starpair.sky.places import greenwich_sidereal
from starpair.units.constants import DAY_S, EARTH_RATE, SIDEREAL_PER_SOLAR, TIME_SECOND, Floats
from starpair.units.cyclic import nearest
from starpair.units.formatting import format_dated_time, format_time
from starpair.units.times import ClockReading

Keeps = Literal["utc", "local-mean", "sidereal"]
_ORIGIN = dt.datetime.combine(ORIGIN, dt.time())
_NOON_S = DAY_S / 2
_ACROSS_THE_DATE_LINE_S = 22 * 3600


class RepeatedHourError(InputError):
    """A reading in the hour that repeats, with nothing to say which. `count` is that of the first."""

    def __init__(self, message: str, count: float) -> None:
        super().__init__(message)
        self.count = count


@dataclass(frozen=True)
class Dial:
    """The time that a faultless clock keeps. On an `astronomical_day` a solar clock's 0ʰ is noon of the date."""

    keeps: Keeps
    longitude: float
    earth: Earth
    zone: dt.tzinfo = dt.UTC
    astronomical_day: bool = False

    @property
    def seconds_per_ut1_second(self) -> float:
        return SIDEREAL_PER_SOLAR if self.keeps == "sidereal" else 1.0

    def ut1_s(self, counts: Floats) -> Floats:
        if self.keeps == "utc":
            return counts + self.earth.ut1_minus_elapsed_s(counts)
        if self.keeps == "local-mean":
            return counts - self.longitude / TIME_SECOND
        ut1_s = (counts - self.longitude / TIME_SECOND - 24000) / SIDEREAL_PER_SOLAR  # sidereal time at the origin
        delta_t_s = self.earth.tt_minus_ut1_s(float(ut1_s[0]))
        for _ in range(2):
            ut1_s = ut1_s + (counts * TIME_SECOND - self.longitude - greenwich_sidereal(ut1_s, delta_t_s)) / EARTH_RATE
        return ut1_s

    def ut1_at(self, count: float) -> float:
        return float(self.ut1_s(np.array([count]))[0])

    def count_at(self, ut1_s: float) -> float:
        if self.keeps == "utc":
            return self.earth.elapsed_of(ut1_s)
        if self.keeps == "local-mean":
            return ut1_s + self.longitude / TIME_SECOND
        greenwich = greenwich_sidereal(np.array([ut1_s]), self.earth.tt_minus_ut1_s(ut1_s))
        return (float(greenwich[0]) + self.longitude) / TIME_SECOND

    def noon_ut1_s(self, date: dt.date) -> float:
        """Local mean noon; in a zone that lies across the date line, of the zone's date."""
        ahead_s = self.longitude / TIME_SECOND
        offset = self.zone.utcoffset(dt.datetime.combine(date, dt.time(12))) if self.keeps == "utc" else None
        if offset and abs(offset.total_seconds() - ahead_s) > _ACROSS_THE_DATE_LINE_S:
            ahead_s = nearest(ahead_s, offset.total_seconds(), DAY_S)
        return midnight_s(date) + _NOON_S - ahead_s

    def count_on(self, date: dt.date, reading: ClockReading, near: float | None = None) -> float:
        """The count of a reading on a date. `near`, a neighbouring count, decides in an hour that occurs twice."""
        if self.keeps == "sidereal":
            self._refuse_utc_marks(reading)
            noon = self.count_at(self.noon_ut1_s(date))
            first = noon + (reading.seconds - noon) % DAY_S
            # From noon to noon a sidereal clock shows four minutes twice.
            twice = first + DAY_S < noon + DAY_S * SIDEREAL_PER_SOLAR
            return first + DAY_S if twice and near is not None and abs(first + DAY_S - near) < DAY_S / 4 else first
        counts = self._solar_counts(midnight_s(date), reading)
        if not counts:
            raise self._never_shown(reading, date)
        if len(counts) == 1:
            return counts[0]
        if near is None or abs(near - counts[0]) > _NOON_S:
            raise RepeatedHourError(self.either(counts[0]), counts[0])
        return min(counts, key=lambda count: abs(count - near))

    def either(self, count: float) -> str:
        """The question which was meant, if the zone's clocks showed this count's reading again an hour later."""
        shown_s = self._shown_s(count)[0]
        offsets_s = self._offsets_s(shown_s)
        if len(offsets_s) < 2 or self._shown_s(later := count + offsets_s[0] - offsets_s[1])[0] > shown_s + 1:
            return ""
        first, second = (self.text(each, dated=True) for each in (count, later))
        return f"this time occurred twice in {self.zone}, as summer time ended; write “{first}” or “{second}”"

    def count_near(self, near: float, reading: ClockReading) -> float:
        """The count of an undated reading: the one nearest to another count."""
        if self.keeps != "utc":
            self._refuse_utc_marks(reading)
            return nearest(reading.seconds + self._day_start_s, near, DAY_S)
        shown_s = reading.seconds + self._day_start_s
        day_s = nearest(shown_s, self._shown_s(near)[0], DAY_S) - shown_s
        counts = self._solar_counts(round(day_s / DAY_S) * DAY_S, reading)
        if not counts:
            raise self._never_shown(reading, date_at(day_s + 1))
        return min(counts, key=lambda count: abs(count - near))

    def text(self, count: float, places: int = 2, *, dated: bool = False) -> str:
        """The reading at a count, as a field book has it. With its date it gives the same count back."""
        count = round(count, places) if self.keeps != "utc" else count
        if self.keeps == "sidereal":
            date = date_at(self.ut1_at(count) - self.noon_ut1_s(ORIGIN))
            return f"{date} {format_time(count, places, ':')}" if dated else format_time(count, places)
        shown_s, leap = self._shown_s(count, places)
        shown_s -= self._day_start_s
        text = format_dated_time(ORIGIN, shown_s, places) if dated else format_time(shown_s, places)
        if leap:
            whole = len(text) - (places + 1 if places else 0)
            return f"{text[: whole - 2]}60{text[whole:]}"
        if dated and len(offsets := self._offsets_s(shown_s + self._day_start_s)) > 1:
            offset_s = min(
                offsets, key=lambda each: abs(shown_s + self._day_start_s - each - self.earth.utc_s(count)[0])
            )
            text += f"{'-' if offset_s < 0 else '+'}{format_time(abs(offset_s), 0, ':')[:5]}"
        return text

    @property
    def _day_start_s(self) -> float:
        return _NOON_S if self.astronomical_day and self.keeps != "sidereal" else 0.0

    def _shown_s(self, count: float, places: int = 6) -> tuple[float, bool]:
        """What a solar clock shows, with the days before it, and whether that is a leap second."""
        if self.keeps != "utc":
            return count, False
        utc_s = self.earth.utc_s(count)[0]
        utc_s, leap = self.earth.utc_s(count + round(utc_s, places) - utc_s + 1e-7)
        offset = (_ORIGIN + dt.timedelta(seconds=math.floor(utc_s))).replace(tzinfo=dt.UTC).astimezone(self.zone)
        return utc_s + (offset.utcoffset() or dt.timedelta()).total_seconds(), leap

    def _offsets_s(self, shown_s: float) -> list[float]:
        """The zone's offsets at which a clock shows this: two as summer time ends, none as it begins."""
        if self.keeps != "utc":
            return [0.0]
        wall = _ORIGIN + dt.timedelta(seconds=math.floor(shown_s))
        first, second = (
            (self.zone.utcoffset(wall.replace(fold=fold)) or dt.timedelta()).total_seconds() for fold in (0, 1)
        )
        return [first] if first == second else [first, second] if first > second else []

    def _solar_counts(self, day_s: float, reading: ClockReading) -> list[float]:
        shown_s = day_s + self._day_start_s + reading.seconds - reading.leap
        if self.keeps != "utc":
            self._refuse_utc_marks(reading)
            return [shown_s]
        steps_s = self.earth.steps_s
        offsets_s = self._offsets_s(shown_s) if reading.offset_s is None else [reading.offset_s]
        moments = [shown_s - offset_s for offset_s in offsets_s]
        if reading.leap:
            return [utc_s + steps_s(utc_s) + 1 for utc_s in moments if steps_s(utc_s + 1) - steps_s(utc_s) > 0.5]
        return [utc_s + steps_s(utc_s) for utc_s in moments]

    def _refuse_utc_marks(self, reading: ClockReading) -> None:
        if reading.leap:
            raise InputError("the seconds are 60 or more")
        if reading.offset_s is not None:
            raise InputError(f"it names a time zone, but the clock keeps {self.keeps} time")

    def _never_shown(self, reading: ClockReading, date: dt.date) -> InputError:
        if reading.leap:
            return InputError(f"the seconds are 60 or more, and there was no leap second then on {date}")
        return InputError(
            f"{format_time(reading.seconds, 0)} never occurred on {date} in {self.zone}: summer time began"
        )


@dataclass(frozen=True)
class Clock:
    """A real clock: true = reading − personal equation + correction + rate × days since the count `at`."""

    dial: Dial
    correction_s: float = 0.0
    rate_s_per_day: float = 0.0
    at: float | None = None
    personal_equation_s: float = 0.0
    sigma_s: float | None = None  # how well all this is known, if the book says

    def correction_at(self, count: float) -> float:
        return self.correction_s + self.rate_s_per_day * (count - (self.at or 0.0)) / DAY_S

    def ut1_s(self, counts: Floats, later_s: float = 0.0) -> Floats:
        """The instants of readings, with `later_s` more of correction."""
        drift_s = self.rate_s_per_day * (counts - (self.at or 0.0)) / DAY_S
        return self.dial.ut1_s(counts + (drift_s + self.correction_s - self.personal_equation_s + later_s))

    def count_at(self, ut1_s: float) -> float:
        """The count that the observer notes for an event."""
        at = self.at or 0.0
        true_since_s = self.dial.count_at(ut1_s) - at - self.correction_s + self.personal_equation_s
        return at + true_since_s / (1 + self.rate_s_per_day / DAY_S)
