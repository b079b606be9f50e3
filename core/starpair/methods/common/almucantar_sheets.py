"""A passage through an almucantar as the textbooks take it: one mean time, and small corrections to its altitude."""

import math
from collections.abc import Sequence

import numpy as np

from starpair.adjust.conditions import limb_signs
from starpair.book.model import Reading, Sight
from starpair.methods.common.almucantar import shared_wires
from starpair.methods.common.sheet import Section
from starpair.methods.common.triangle import altitude_of, azimuth_of, mean
from starpair.methods.common.worksheet import Worksheet, arcsec, counts_of
from starpair.units.constants import ARCSEC, TURN
from starpair.units.cyclic import wrap
from starpair.units.formatting import format_angle, format_hours


class Passage:
    """One body's mean passage. `locate` must be called before what depends on where it stood."""

    def __init__(self, work: Worksheet, sight: Sight, readings: Sequence[Reading]) -> None:
        self.work, self.sight = work, sight
        counts = counts_of(readings)
        self.count = mean(counts)
        self.ra, self.dec = work.place(sight, self.count)
        self.hour_angle = work.hour_angle(sight, self.count)
        self.spreads = [wrap(work.hour_angle(sight, count) - self.hour_angle) for count in counts]
        self.m = mean([2 * math.sin(spread / 2) ** 2 for spread in self.spreads])
        self.wire = mean([work.wire(sight, each) or 0.0 for each in readings])
        self.tilt = sight.tilt or 0.0
        self.locate(work.latitude)

    def locate(self, latitude: float, more: float = 0.0) -> None:
        """`more` is added to the hour angle."""
        self._triangle = latitude, self.dec, self.hour_angle + more
        self.altitude, self.azimuth = altitude_of(*self._triangle), azimuth_of(*self._triangle)

    @property
    def curvature(self) -> float:
        """How much higher the body stood at the mean time than at the mean wire."""
        latitude, dec, hour_angle = self._triangle
        return self.altitude - mean([altitude_of(latitude, dec, hour_angle + spread) for spread in self.spreads])

    @property
    def aberration(self) -> float:
        return self.work.aberration(self.sight) * math.sin(self.altitude) * math.sin(self.azimuth)

    @property
    def off_the_wire(self) -> float:
        """How much higher the centre stood than the middle wire: wires, limb, contact and parallax."""
        rising = math.copysign(1.0, math.sin(self.azimuth))
        ahead, above, _ = limb_signs(self.sight.limb)
        z = math.pi / 2 - self.altitude
        refraction = self.work.content.weather.refraction(np.array([z, z - self.wire]))
        return (
            self.wire
            + float(refraction[0] - refraction[1])
            - (above + ahead * rising) * self.work.semidiameter(self.sight)
            - rising * self.work.content.instrument.contact
            + self.work.horizontal_parallax(self.sight) * math.cos(self.altitude)
        )

    @property
    def lift(self) -> float:
        """How much the geocentric altitude at the mean time exceeds that of the almucantar."""
        return self.tilt + self.curvature + self.aberration + self.off_the_wire


def passages_of(work: Worksheet, sights: Sequence[Sight]) -> list[Passage]:
    """Where the wires are not known, those count that two bodies crossed; with more bodies, as adjusted."""
    if work.content.instrument.wires:
        return [Passage(work, sight, sight.timed) for sight in sights]
    met = shared_wires(work.draft, sights)
    by_all = set.intersection(*({wire for each, _, wire in met if each is sight} for sight in sights))
    passages = [Passage(work, sight, [reading for each, reading, _ in met if each is sight]) for sight in sights]
    if by_all != (wires := {wire for _, _, wire in met}):  # only three bodies or more can differ in shared wires
        heights = {wire: work.adjusted(f"altitude 1, wire {wire + 1}", 0.0) for wire in wires}
        for passage in passages:
            own = [heights[wire] for each, _, wire in met if each is passage.sight]
            passage.wire = mean(own) - mean(list(heights.values()))
    return passages


def write_passages(work: Worksheet, title: str, passages: Sequence[Passage]) -> Section:
    section = work.section(title, *(each.sight.name for each in passages))
    section.add("Wires", "n", *(str(len(each.spreads)) for each in passages))
    section.add("Mean reading U", "", *(work.clock_text(each.count) for each in passages))
    section.add("Sidereal time θ", "from U + u", *(format_hours(work.sidereal(p.count) % TURN) for p in passages))
    section.add("Right ascension α", "", *(format_hours(each.ra) for each in passages))
    section.add("Hour angle t", "θ − α", *(format_hours(each.hour_angle) for each in passages))
    section.add("Declination δ", "", *(format_angle(each.dec) for each in passages))
    section.add("Mean m″", "2 sin²(½(Uᵢ − U)) / sin 1″", *(f"{each.m / ARCSEC:.2f}″" for each in passages))
    if any(each.sight.tilt is not None for each in passages):
        section.add("Level", "mean of the bubble's ends × p₀", *(arcsec(each.tilt) for each in passages))
    return section


def allow_for_squares(work: Worksheet, first: Passage, second: Passage, divisor: float) -> None:
    """A difference of altitude is applied to the first order only."""
    apart = (first.lift - second.lift) / divisor
    work.allowance += 2 * apart**2 / max(abs(divisor), 0.05) / math.cos(first.altitude)
