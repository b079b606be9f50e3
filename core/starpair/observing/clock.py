"""The laptop as a chronograph: a monotonic clock, tied to UTC once and again after each suspend."""

import sys
import time
from collections.abc import Callable

from starpair.sky.earth import Earth

_ORIGIN_POSIX_S = 946684800.0
_SHORTEST_SLEEP_S = 0.5
_SMALLEST_STEP_S = 0.2
_LONGEST_TICK_S = 0.02


def seconds_asleep() -> float:
    """A count that grows only while the computer is suspended: a clock that runs on, less one that stops."""
    if sys.platform == "linux":
        return time.clock_gettime(time.CLOCK_BOOTTIME) - time.monotonic()
    if sys.platform == "darwin":
        return time.clock_gettime(time.CLOCK_MONOTONIC) - time.monotonic()
    if sys.platform == "win32":
        import ctypes

        awake = ctypes.c_ulonglong()
        ctypes.windll.kernel32.QueryUnbiasedInterruptTime(ctypes.byref(awake))
        return time.perf_counter() - awake.value / 1e7
    return 0.0


def system_time() -> float:
    """POSIX time just as it ticks, for on Windows it may stand still for 15.6 ms."""
    first, start = time.time(), time.perf_counter()
    while (now := time.time()) == first and time.perf_counter() - start < _LONGEST_TICK_S:
        pass
    return now


class PierClock:
    """Turns ticks of the monotonic clock into `elapsed_s`, which is UTC running evenly through a leap second."""

    def __init__(
        self,
        ticks: Callable[[], float] = time.perf_counter,
        wall: Callable[[], float] = system_time,
        asleep: Callable[[], float] = seconds_asleep,
    ) -> None:
        self.ticks, self._wall, self._asleep = ticks, wall, asleep
        self._earth = Earth()
        self._news = ""
        self._tie()

    def at(self, tick: float) -> float:
        """The time at a tick."""
        if self._asleep() - self._asleep_at_tie > _SHORTEST_SLEEP_S:
            self._tie()
            self._news = "The laptop was asleep, and its clock was tied to UTC afresh. Compare it with a signal again."
        return tick + self._offset_s

    def now(self) -> float:
        return self.at(self.ticks())

    def advance(self, seconds: float) -> None:
        """Jump ahead, to spare the waiting in practice."""
        self._offset_s += seconds

    def news(self) -> str:
        """Word of a suspend or of a step of the system's clock, once for each; else empty."""
        self.now()
        step_s = self._system_offset_s() - self._system_offset_told_s
        # Measured twice, because another thread may run between the readings of the two clocks.
        if min(abs(step_s), abs(self._system_offset_s() - self._system_offset_told_s)) > _SMALLEST_STEP_S:
            self._system_offset_told_s += step_s
            self._news = f"The system's clock was moved by {step_s:+.1f} s. The marks keep the time as it was before."
        news, self._news = self._news, ""
        return news

    def _system_offset_s(self) -> float:
        utc_s = self._wall() - _ORIGIN_POSIX_S
        tick = self.ticks()
        return utc_s - tick + self._earth.steps_s(utc_s)

    def _tie(self) -> None:
        # A delay between the two readings can only make the offset smaller.
        self._offset_s = self._system_offset_told_s = max(self._system_offset_s() for _ in range(3))
        self._asleep_at_tie = self._asleep()
        self.tied_s = self.ticks() + self._offset_s
