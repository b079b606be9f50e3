"""A latitude or a time that some sets found, carried into the sets that only assumed it.

The book's value is kept unless the night contradicts it, so that a rough set cannot spoil a well-known station.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from starpair.book.model import ObservationSet
from starpair.reduction.combining import weighted_mean
from starpair.reduction.night import Night, correction_at_middle
from starpair.reduction.quantities import difference
from starpair.reduction.results import Estimate, SetResult
from starpair.sky.clocks import Clock
from starpair.units.constants import DEGREE, TIME_SECOND

_CONTRADICTED = 2.0  # standard errors
_TIME_QUANTITIES = {"longitude_deg", "clock_s", "personal_equation_s"}


@dataclass(frozen=True)
class Carried:
    """What to add to a set's latitude and longitude (radians) and its clock correction."""

    latitude: float = 0.0
    longitude: float = 0.0
    clock_s: float = 0.0

    def into(self, content: ObservationSet) -> ObservationSet:
        if self == NOTHING:
            return content
        site, clock = content.site, content.clock
        site = replace(site, latitude=site.latitude + self.latitude, longitude=site.longitude + self.longitude)
        return replace(content, site=site, clock=replace(clock, correction_s=clock.correction_s + self.clock_s))


NOTHING = Carried()


def _if_contradicted(change: float, sigma: float) -> float:
    """Rounded far below its error, so that an edit elsewhere seldom makes a set be adjusted again."""
    step = 2.0 ** math.floor(math.log2(sigma / 50))
    return round(change / step) * step if abs(change) > _CONTRADICTED * sigma else 0.0


class Carrier:
    """Says what a night has for each of its sets."""

    def __init__(self, sets: Sequence[SetResult], night: Night) -> None:
        self._night = night
        self._clock: Clock | None = None
        self._more_s: Estimate | None = None
        timed = [each for each in sets if "clock_s" in each.results and each.content]
        if timed and (first := timed[0].content):
            self._clock = first.clock
            middles = [correction_at_middle(each) for each in timed if self._same_clock(each.content)]
            more = [replace(each, value=each.value - first.clock.correction_at(count)) for count, each in middles]
            self._more_s = weighted_mean("clock_s", more)

    def carried(self, content: ObservationSet, result: SetResult) -> Carried:
        """For a set as the book has it."""
        found, latitude, longitude, clock_s = self._night.results, 0.0, 0.0, 0.0
        if "latitude_deg" in found and "latitude_deg" not in result.results:
            change = found["latitude_deg"].value - content.site.latitude / DEGREE
            latitude = _if_contradicted(change, found["latitude_deg"].sigma) * DEGREE
        if not _TIME_QUANTITIES & result.results.keys():
            if "longitude_deg" in found and content.clock.dial.keeps == "utc":
                change = difference("longitude_deg", found["longitude_deg"].value, content.site.longitude / DEGREE)
                longitude = _if_contradicted(change, found["longitude_deg"].sigma) * DEGREE
            elif more := self._clock_more(content):
                clock_s = _if_contradicted(more.value, more.sigma)
        return Carried(latitude, longitude, clock_s)

    def with_its_error(self, result: SetResult, carried: Carried) -> SetResult:
        """The result with a note of what it took, whose error it shares with the other sets."""
        if carried == NOTHING or not result.results or result.content is None:
            return result
        found, more = self._night.results, self._clock_more(result.content)
        latitude = found["latitude_deg"].sigma * DEGREE if carried.latitude else 0.0
        hour_angle = found["longitude_deg"].sigma * DEGREE if carried.longitude else 0.0
        hour_angle += more.sigma * TIME_SECOND if carried.clock_s and more else 0.0

        def widened(quantity: str, estimate: Estimate) -> Estimate:
            by = result.dependences[quantity]
            extra = math.hypot(by.by_latitude * latitude, by.by_hour_angle * hour_angle)
            if estimate.systematic is None and extra < estimate.sigma / 10:
                return estimate
            return replace(estimate, systematic=math.hypot(estimate.systematic or 0.0, extra))

        taken = {"latitude": carried.latitude, "longitude": carried.longitude, "clock correction": carried.clock_s}
        note = f"It uses the {' and the '.join(name for name in taken if taken[name])} found by the other sets."
        return replace(
            result,
            results={quantity: widened(quantity, each) for quantity, each in result.results.items()},
            marks={name: widened("azimuth_deg", each) for name, each in result.marks.items()},
            notes=(*result.notes, note),
        )

    def _same_clock(self, content: ObservationSet | None) -> bool:
        return content is not None and self._clock is not None and content.clock.dial.keeps == self._clock.dial.keeps

    def _clock_more(self, content: ObservationSet) -> Estimate | None:
        """The correction that the night gives at a set's middle, beyond the book's."""
        if not self._same_clock(content) or content.mean_count is None or self._clock is None or not self._more_s:
            return None
        line, count = self._night.clock, content.mean_count
        if line and abs(line.rate.value - self._clock.rate_s_per_day) > _CONTRADICTED * line.rate.sigma:
            whole = line.at(count)
        else:
            whole = replace(self._more_s, value=self._more_s.value + self._clock.correction_at(count))
        return replace(whole, value=whole.value - content.clock.correction_at(count))
