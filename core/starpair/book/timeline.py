"""The dates of readings: each undated one is the instant nearest to the one before it."""

import datetime as dt
from dataclasses import dataclass

import numpy as np

from starpair.errors import InputError
from starpair.sky.clocks import Dial
from starpair.units.constants import DAY_S
from starpair.units.times import ClockReading

_OUT_OF_ORDER_S, _HOUR_S = 300.0, 3600.0


@dataclass(frozen=True)
class Moment:
    """A reading that has its place in time."""

    dial: Dial
    count: float

    def count_on(self, dial: Dial) -> float:
        """What another clock counts at the same instant."""
        if dial == self.dial:
            return self.count
        return dial.count_at(float(self.dial.ut1_s(np.array([self.count]))[0]))


class Timeline:
    """Walks through the readings of a set in file order."""

    def __init__(self, dial: Dial, date: dt.date | None, previous: Moment | None) -> None:
        self.dial, self._date = dial, date
        self.first: float | None = None
        self.last = previous.count_on(dial) if previous else None

    def expect(self, planned_ut1_s: float | None) -> None:
        """Let the plan date the night's first reading, which may come after midnight if clouds took those before."""
        if self.last is None and planned_ut1_s is not None:
            since_noon_s = planned_ut1_s - self.dial.noon_ut1_s(self._date) if self._date else 0.0
            if -DAY_S / 2 <= since_noon_s <= DAY_S:
                self.last = self.dial.count_at(planned_ut1_s)

    def place(self, reading: ClockReading) -> float:
        """The reading's count."""
        previous = self.last
        if reading.date is not None:
            self.last = self.dial.count_on(reading.date, reading, self.last)
        elif self.last is not None:
            self.last = self.dial.count_near(self.last, reading)
        elif self._date is not None:
            self.last = self.dial.count_on(self._date, reading)
        else:
            raise InputError("the reading has no date: give the book a `date`, like date = 1944-08-18")
        if previous is not None and _OUT_OF_ORDER_S < previous - self.last < _HOUR_S:
            # As summer time ends the clock shows this again within the hour, and the night runs forward.
            self.last = self.dial.count_near(previous + _HOUR_S / 2, reading)
        if self.first is None:
            self.first = self.last
        return self.last
