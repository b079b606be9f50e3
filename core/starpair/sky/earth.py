"""The Earth's orientation: UT1, the pole and ΔT, from the book or the IERS table."""

import bisect
import csv
import datetime as dt
import functools
from dataclasses import dataclass, field
from typing import Literal

import erfa
import numpy as np

import starpair_data
from starpair.sky.epochs import ORIGIN, date_at, julian_year
from starpair.sky.iers import FIRST_TABULATED_S, EarthTable, current_table
from starpair.units.constants import DAY_S, Floats

Source = Literal["book", "measured", "predicted", "none"]

UNKNOWN_DUT1_SIGMA_S = 0.5  # UT1 − UTC is kept within ±0.9 s
_TT_MINUS_TAI_S = 32.184
_ORIGIN_UTC = dt.datetime.combine(ORIGIN, dt.time(), dt.UTC)


@dataclass(frozen=True)
class Earth:
    """Earth orientation. What is `None` comes from the table, or is zero outside it.

    UTC is handled as `elapsed_s`: its reading plus all its steps so far, which runs evenly through a leap second.
    `dut1_steps_s` is the sum of those steps at the time for which `dut1_s` was written down.
    """

    dut1_s: float | None = None
    xp: float | None = None
    yp: float | None = None
    dut1_steps_s: float | None = None
    table: EarthTable = field(default_factory=current_table)

    def steps_s(self, utc_s: float) -> float:
        """The sum of UTC's steps before the reading `utc_s`."""
        midnights, sums = self.table.utc_steps
        return float(sums[bisect.bisect_right(midnights, utc_s)])

    def utc_s(self, elapsed_s: float) -> tuple[float, bool]:
        """UTC's reading, and whether it is a leap second (which then reads as the second before it)."""
        before = self.steps_s(elapsed_s - self.steps_s(elapsed_s) - 2)
        after = self.steps_s(elapsed_s - before)
        return elapsed_s - after, after - self.steps_s(elapsed_s - after) > 0.5

    def ut1_minus_elapsed_s(self, elapsed_s: Floats) -> Floats:
        first = float(elapsed_s.flat[0])
        if self.dut1_s is None and self.source(first) != "none":
            return np.interp(elapsed_s, self.table.day_s, self.table.ut1_minus_elapsed_s)
        steps_s = self.steps_s(self.utc_s(first)[0]) if self.dut1_steps_s is None else self.dut1_steps_s
        return np.full(elapsed_s.shape, (self.dut1_s or 0.0) - steps_s)

    def ut1_of(self, moment: dt.datetime) -> float:
        """`ut1_s` at a moment; one without a zone is in UTC."""
        utc_s = ((moment if moment.tzinfo else moment.replace(tzinfo=dt.UTC)) - _ORIGIN_UTC).total_seconds()
        elapsed_s = utc_s + self.steps_s(utc_s)
        return elapsed_s + float(self.ut1_minus_elapsed_s(np.array([elapsed_s]))[0])

    def elapsed_of(self, ut1_s: float) -> float:
        rough_s = ut1_s + self.steps_s(ut1_s)
        return ut1_s - float(self.ut1_minus_elapsed_s(np.array([rough_s]))[0])

    def moment_of(self, ut1_s: float) -> dt.datetime:
        """The moment in UTC."""
        return _ORIGIN_UTC + dt.timedelta(seconds=self.utc_s(self.elapsed_of(ut1_s))[0])

    def pole(self, ut1_s: float) -> tuple[float, float]:
        """x and y of the instantaneous pole, in radians."""
        table = self.table
        x, y = (float(np.interp(ut1_s, table.day_s, column, left=0, right=0)) for column in (table.xp, table.yp))
        return x if self.xp is None else self.xp, y if self.yp is None else self.yp

    def tt_minus_ut1_s(self, ut1_s: float) -> float:
        """ΔT."""
        if ut1_s < FIRST_TABULATED_S:
            return float(np.interp(julian_year(ut1_s), *_historical_delta_t()))
        date = date_at(ut1_s)
        dut1_s = ut1_s - self.utc_s(self.elapsed_of(ut1_s))[0]
        return _TT_MINUS_TAI_S + float(erfa.ufunc.dat(date.year, date.month, date.day, 0.0)[0]) - dut1_s

    def source(self, ut1_s: float) -> Source:
        """What the table has for that time."""
        if not self.table.day_s[0] <= ut1_s <= self.table.day_s[-1]:
            return "none"
        return "measured" if ut1_s <= self.table.last_measured_s else "predicted"

    def ut1_source(self, ut1_s: float) -> Source:
        return self.source(ut1_s) if self.dut1_s is None else "book"

    def pole_source(self, ut1_s: float) -> Source:
        return self.source(ut1_s) if self.xp is None or self.yp is None else "book"

    def dut1_sigma_s(self, ut1_s: float) -> float:
        """How well UT1 follows from UTC. Before 1962 the signals gave UT itself."""
        source = self.ut1_source(ut1_s)
        if source == "predicted":  # the rule of IERS Bulletin A
            return 0.00025 * float((ut1_s - self.table.last_measured_s) / DAY_S) ** 0.75
        return UNKNOWN_DUT1_SIGMA_S if source == "none" and ut1_s >= FIRST_TABULATED_S else 0.0


@functools.cache
def _historical_delta_t() -> tuple[list[float], list[float]]:
    lines = (starpair_data.FOLDER / "delta_t.csv").read_text(encoding="utf-8").splitlines()
    rows = list(csv.DictReader(line for line in lines if not line.startswith("#")))
    return [float(row["year"]) for row in rows], [float(row["delta_t_s"]) for row in rows]
