"""What a clock shows, and what the book says of it."""

import datetime as dt
import math
from dataclasses import dataclass
from zoneinfo import ZoneInfo

import numpy as np

from oracle.writing import sexagesimal


@dataclass(frozen=True)
class Clock:
    """True time = reading − personal equation + correction + rate × days since the reading `at`."""

    keeps: str = "utc"  # or "local-mean" or "sidereal"
    zone: str | None = None
    correction_s: float = 0.0
    rate_s_per_day: float = 0.0
    personal_equation_s: float = 0.0
    comparisons: bool = False  # write two comparisons in place of correction and rate


class Dial:
    """A clock at a station during one night. Readings are seconds that run on past 24ʰ."""

    def __init__(self, clock, sky, first_moment):
        self.clock, self.sky = clock, sky
        self.at = 60 * round(float(self._true(first_moment)) / 60) - 600.0

    def _true(self, moments):
        if self.clock.keeps == "sidereal":
            return self.sky.sidereal_s(moments)
        if self.clock.keeps == "local-mean":
            return moments + self.sky.dut1_s + self.sky.longitude * 240
        return moments

    def reading(self, moments):
        clock = self.clock
        since = self._true(moments) + clock.personal_equation_s - clock.correction_s - self.at
        return self.at + since / (1 + clock.rate_s_per_day / 86400)

    def correction(self, reading):
        return self.clock.correction_s + self.clock.rate_s_per_day * (reading - self.at) / 86400

    def _shown(self, reading):
        """The reading with its zone's offset."""
        zone = self.clock.zone
        if not zone:
            return reading
        utc = dt.datetime.combine(self.sky.date, dt.time(), dt.UTC) + dt.timedelta(seconds=reading)
        offset = utc.astimezone(ZoneInfo(zone)) if "/" in zone else dt.datetime.fromisoformat(f"2000-01-01T00:00{zone}")
        return reading + offset.utcoffset().total_seconds()

    def text(self, reading):
        return "" if np.isnan(reading) else sexagesimal(round(self._shown(reading), 5) % 86400 / 3600, 5)

    def date(self, moment):
        """The date that belongs to the reading of a moment: for a sidereal clock, that of the noon before."""
        sidereal = self.clock.keeps == "sidereal"
        seconds = moment - self.sky.local(12) if sidereal else self._shown(float(self.reading(moment)))
        return self.sky.date + dt.timedelta(days=math.floor(seconds / 86400))

    def table(self, last_reading, correction_off_s, with_personal_equation):
        """The book's [clock], its correction too small by `correction_off_s`."""
        clock = self.clock
        table = {"keeps": clock.keeps} | ({"zone": clock.zone} if clock.zone else {})
        if clock.comparisons:
            table["comparisons"] = [
                {
                    "reading": self.text(reading),
                    "true": self.text(reading + self.correction(reading) - correction_off_s),
                }
                for reading in (self.at, round(last_reading) + 600.0)
            ]
        else:
            table["correction_s"] = clock.correction_s - correction_off_s
            if clock.rate_s_per_day:
                table |= {"rate_s_per_day": clock.rate_s_per_day, "at": self.text(self.at)}
        if clock.personal_equation_s and with_personal_equation:
            table["personal_equation_s"] = clock.personal_equation_s
        return table
