"""The dates of readings: each undated one is the instant nearest to the one before it."""

import datetime as dt
from dataclasses import dataclass

from starpair.errors import InputError
from starpair.sky.bodies import SUN
from starpair.sky.clocks import Dial, RepeatedHourError
from starpair.sky.places import right_ascension_declination
from starpair.units.constants import DAY_S, TIME_SECOND
from starpair.units.cyclic import wrap
from starpair.units.times import ClockReading

_OUT_OF_ORDER_S, _HOUR_S = 300.0, 3600.0
_LONG_PAUSE_S = 1800.0  # after which an hour more may have passed unseen


@dataclass(frozen=True)
class Moment:
    """A reading that has its place in time."""

    dial: Dial
    count: float

    def count_on(self, dial: Dial) -> float:
        """What another clock counts at the same instant."""
        if dial == self.dial:
            return self.count
        return dial.count_at(self.dial.ut1_at(self.count))


class Timeline:
    """Walks through the readings of a set in file order."""

    def __init__(self, dial: Dial, date: dt.date | None, previous: Moment | None) -> None:
        self.dial, self._date = dial, date
        self.first: float | None = None
        self.last = previous.count_on(dial) if previous else None
        self.doubt = ""  # about the reading that was placed last

    def expect(self, planned_ut1_s: float | None) -> None:
        """Let the plan date the night's first reading, which may come after midnight if clouds took those before."""
        if self.last is None and planned_ut1_s is not None:
            since_noon_s = planned_ut1_s - self.dial.noon_ut1_s(self._date) if self._date else 0.0
            if -DAY_S / 2 <= since_noon_s <= DAY_S:
                self.last = self.dial.count_at(planned_ut1_s)

    def place(self, reading: ClockReading, *, of_sun: bool = False) -> float:
        """The reading's count."""
        previous, date, self.doubt = self.last, reading.date or self._date, ""
        if reading.date is None and previous is not None:
            self.last = self.dial.count_near(previous, reading)
        elif date is None:
            raise InputError("the reading has no date: give the book a `date`, like date = 1944-08-18")
        else:
            near = self._nearest_to_the_sun(date, reading) if of_sun and previous is None else previous
            try:
                self.last = self.dial.count_on(date, reading, near)
            except RepeatedHourError as error:
                self.last = error.count  # so that it is said once
                raise
        if previous is not None and _OUT_OF_ORDER_S < previous - self.last < _HOUR_S:
            # As summer time ends the clock shows this again within the hour, and the night runs forward.
            self.last = self.dial.count_near(previous + _HOUR_S / 2, reading)
        if previous is not None and reading.offset_s is None and self.last - previous > _LONG_PAUSE_S:
            self.doubt = self.dial.either(self.last)
        if self.first is None:
            self.first = self.last
        return self.last

    def _nearest_to_the_sun(self, date: dt.date, reading: ClockReading) -> float | None:
        """Of the two noons at which a sidereal clock may show a reading, the one with the Sun nearer the meridian."""
        if self.dial.keeps != "sidereal":
            return None

        def hour_angle(count: float) -> float:
            ut1_s = self.dial.ut1_at(count)
            return abs(wrap(count * TIME_SECOND - right_ascension_declination(SUN, ut1_s)[0]))

        first = self.dial.count_on(date, reading)
        return min(first, first + DAY_S, key=hour_angle)
