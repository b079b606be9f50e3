"""From the readings of a sight to the moment at which the body's centre passed the middle wire or the axis equator.

With μ and n the hour angle and declination of the axis's reference end, a body stands at the distance f from the axis
equator when −sin f = sin n sin δ + cos n cos δ cos(t − μ). After Th. Niethammer.
"""

import math
from dataclasses import dataclass

from starpair.adjust.conditions import limb_signs
from starpair.book.model import Sight
from starpair.methods.common.plane_crossings import Crossing, crossings_of, is_bisected
from starpair.methods.common.planes import effective_tilt
from starpair.methods.common.worksheet import Worksheet, arcsec
from starpair.units.constants import ARCSEC
from starpair.units.cyclic import wrap
from starpair.units.formatting import format_hours, format_signed

_STEP_S = 600.0


def _acos(cosine: float) -> float:
    return math.acos(max(-1.0, min(1.0, cosine)))


@dataclass(frozen=True)
class Axis:
    """The reference end, at a latitude."""

    latitude: float
    azimuth: float
    tilt: float = 0.0

    @property
    def declination(self) -> float:
        north = math.cos(self.tilt) * math.cos(self.azimuth)
        return math.asin(math.sin(self.latitude) * math.sin(self.tilt) + math.cos(self.latitude) * north)

    @property
    def hour_angle(self) -> float:
        equatorward = math.cos(self.latitude) * math.tan(self.tilt) - math.sin(self.latitude) * math.cos(self.azimuth)
        return math.atan2(-math.sin(self.azimuth), equatorward)

    def cosine(self, declination: float, distance: float = 0.0) -> float:
        """cos(t − μ) of a body at that distance from the axis equator."""
        n = self.declination
        return -(math.sin(distance) + math.sin(n) * math.sin(declination)) / (math.cos(n) * math.cos(declination))

    def reached_at(self, declination: float, onward: int, distance: float = 0.0) -> float:
        """The hour angle at that distance. `onward` is +1 for a body that moves away from the reference end."""
        return wrap(self.hour_angle + onward * _acos(self.cosine(declination, distance)))


class Passage:
    """One sight, reduced with an approximate axis. Reductions are hour angles, which are added to the readings.

    `clock_known` takes the hour angles from the clock, as in the prime vertical; otherwise they follow from the axis.
    """

    def __init__(self, work: Worksheet, sight: Sight, axis: Axis, *, clock_known: bool = False) -> None:
        self.work, self.sight, self.axis, self._clock_known = work, sight, axis, clock_known
        self.crossings = crossings_of(work, sight)
        self.face, self.tilt = self.crossings[0].face, effective_tilt(work.content.instrument, sight)
        self.readings = sum(len(each.counts) for each in self.crossings)
        self.mean_count = self._mean([each.count for each in self.crossings])
        self.declination = work.place(sight, self.mean_count)[1]
        self.mean_hour_angle = work.hour_angle(sight, self.mean_count)
        self.rate = wrap(work.hour_angle(sight, self.mean_count + _STEP_S) - self.mean_hour_angle) / _STEP_S

        view = work.draft.view(sight)
        self.onward = 1 if view.motion[0] * math.sin(axis.azimuth) + view.motion[1] * math.cos(axis.azimuth) < 0 else -1
        ahead, _, left = limb_signs(sight.limb)
        leftward = 1 if math.sin(axis.azimuth - view.azimuth) > 0 else -1
        self.to_centre = -(ahead * self.onward + left * leftward) * work.semidiameter(sight)
        self.contact = 0.0 if is_bisected(sight) else work.content.instrument.contact

        self._to_wire = [self._reduction(each) for each in self.crossings]
        self._whole = [self._reduction(each, self.to_centre) for each in self.crossings]
        self.wire_reduction = self._mean(self._to_wire)
        self.limb_reduction = self._mean(self._whole) - self.wire_reduction
        self.count = self.mean_count + self._mean(self._whole) / self.rate

    @property
    def title(self) -> str:
        limb = "" if self.sight.limb == "centre" else f", {self.sight.limb} limb"
        return f"{self.sight.name}{limb}"

    @property
    def hour_angle(self) -> float:
        """At the passage, by the book's clock, and still without the contact's width."""
        return self.mean_hour_angle + (self.count - self.mean_count) * self.rate

    @property
    def contact_reduction(self) -> float:
        """b sec δ sec q: the time that the body needs to cross the contact."""
        if self._clock_known:
            from_axis = self.hour_angle - self.axis.hour_angle
        else:
            from_axis = _acos(self.axis.cosine(self.declination))
        speed = math.cos(self.axis.declination) * math.cos(self.declination) * abs(math.sin(from_axis))
        return self.contact / max(speed, 1e-9)

    @property
    def bend(self) -> float:
        """The mean m″."""
        return self._mean([each.bend(self.rate) for each in self.crossings])

    @property
    def scatter_s(self) -> float | None:
        """The standard error of `count`, from the agreement of the wires."""
        if len(self.crossings) < 2:
            return None
        squares = self._mean([(count - self.count) ** 2 for count in self._counts()])
        return math.sqrt(squares / (len(self.crossings) - 1))

    def write(self) -> None:
        """A line for each wire or pair of readings, unless the book gives only the passage itself."""
        crossings, clock = self.crossings, self.work.clock_text
        if self.readings == 1 and self.count == self.mean_count:
            return
        paired, rate = self.readings > len(crossings), self.rate
        table = {"Clock U": [clock(each.count, 3) for each in crossings]}
        means = {"Clock U": clock(self.mean_count, 3)}
        if paired:
            table["ϑ"] = [f"{_acos(1 - each.bend(rate)) / rate:.2f} s" for each in crossings]
        if paired and self._clock_known:
            table["m″"], means["m″"] = (
                [f"{each.bend(rate) / ARCSEC:.2f}″" for each in crossings],
                f"{self.bend / ARCSEC:.2f}″",
            )
        if any(each.distance for each in crossings):
            table["f"] = [arcsec(each.distance, 1) for each in crossings]
        to_centre = [whole - wire for whole, wire in zip(self._whole, self._to_wire, strict=True)]
        for name, reductions in (("Δt", self._to_wire), ("Semidiameter", to_centre)):
            if max(map(abs, reductions)) / rate >= 0.0005:
                table[name] = [format_signed(each / rate, 3, " s") for each in reductions]
                means[name] = format_signed(self._mean(reductions) / rate, 3, " s")
        if "Δt" in table or "Semidiameter" in table:
            table["Passage"], means["Passage"] = [clock(count, 3) for count in self._counts()], clock(self.count, 3)
        if self._clock_known:
            angles = [self.hour_angle + (count - self.count) * rate for count in self._counts()]
            table["t"], means["t"] = [format_hours(each) for each in angles], format_hours(self.hour_angle)
        section = self.work.section(f"Sight {self.sight.index + 1}: {self.title}, face {self.sight.face}", *table)
        for row, crossing in enumerate(crossings):
            section.add(crossing.label, "", *(column[row] for column in table.values()))
        scatter = "" if self.scatter_s is None else f", ± {self.scatter_s:.3f} s"
        section.add(
            f"Mean{scatter}", self._formula() if "Δt" in table else "", *(means.get(name, "") for name in table)
        )

    def _formula(self) -> str:
        if self._clock_known:
            return "cos(t − μ) = cos(t̄ − μ) cos ϑ − sin f cosec φ sec δ"
        return "sin Δt = sin f sec δ sec q"

    def _counts(self) -> list[float]:
        return [each.count + whole / self.rate for each, whole in zip(self.crossings, self._whole, strict=True)]

    def _mean(self, values: list[float]) -> float:
        weighted = zip(self.crossings, values, strict=True)
        return values[0] + sum(len(each.counts) * (value - values[0]) for each, value in weighted) / self.readings

    def _reduction(self, crossing: Crossing, further: float = 0.0) -> float:
        """Solves cos(t − μ) = cos(t̄ − μ) cos ϑ + sin f sec n sec δ for t − t̄, which is Niethammer's (51a)."""
        cos_half, distance = 1 - crossing.bend(self.rate), crossing.distance + further
        if cos_half == 1 and not distance:
            return 0.0
        across = math.sin(distance) / (math.cos(self.axis.declination) * math.cos(self.declination))
        if self._clock_known:
            read = math.cos(
                self.mean_hour_angle + (crossing.count - self.mean_count) * self.rate - self.axis.hour_angle
            )
            passing = read * cos_half + across
        else:
            passing = self.axis.cosine(self.declination)
            read = (passing - across) / cos_half
        return self.onward * (_acos(passing) - _acos(read))
