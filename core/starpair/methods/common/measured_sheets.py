"""From the reading of a vertical circle or an arc to the true geocentric altitude of the centre, step by step."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from starpair.adjust.conditions import limb_signs
from starpair.book.model import Reading, Sight
from starpair.methods.common.measured import book_index, dip, measured_readings, scale
from starpair.methods.common.position_lines import Altitude
from starpair.methods.common.triangle import mean
from starpair.methods.common.worksheet import Worksheet, arcsec
from starpair.units.formatting import format_angle


@dataclass(frozen=True)
class Corrected:
    """One reading. `steps` are added to `seen`, the altitude as read, folded or halved."""

    sight: Sight
    readings: tuple[Reading, ...]
    seen: float
    steps: dict[str, float]
    factor: float

    @property
    def altitude(self) -> float:
        return self.seen + sum(self.steps.values())

    @property
    def label(self) -> str:
        alone = self.sight.vertical_is_mean or len(self.sight.readings) == 1
        return self.sight.name if alone else f"{self.sight.name} {self.readings[0].number}"

    def line(self, work: Worksheet) -> Altitude:
        places = [(work.place(self.sight, r.count)[1], work.hour_angle(self.sight, r.count)) for r in self.readings]
        return Altitude(self.label, self.altitude, tuple(places), self.factor)


def correct(work: Worksheet, sight: Sight, readings: Sequence[Reading], tilt: float) -> Corrected:
    content, azimuth = work.content, work.draft.view(sight).azimuth
    seen, factor = scale(content, sight, readings[0])
    steps = {"Index": factor * book_index(content), "Dip": -dip(content), "Level": tilt}
    if not content.corrected:
        apparent = seen + sum(steps.values())
        ahead, above, _ = limb_signs(sight.limb)
        steps["Refraction"] = -float(content.weather.refraction(np.array([math.pi / 2 - apparent]))[0])
        steps["Semidiameter"] = -(above + ahead * math.copysign(1, math.sin(azimuth))) * work.semidiameter(sight)
        steps["Parallax"] = work.horizontal_parallax(sight) * math.cos(seen + sum(steps.values()))
        steps["Aberration"] = work.aberration(sight) * math.sin(apparent) * math.sin(azimuth)
    return Corrected(sight, tuple(readings), seen, steps, factor)


def corrected_altitudes(work: Worksheet) -> list[Corrected]:
    return [
        correct(work, sight, together, sight.tilt or 0.0)
        for sight in work.draft.groups[0]
        for readings in [measured_readings(sight)]
        for together in ([readings] if sight.vertical_is_mean else [[each] for each in readings])
    ]


def write_corrections(work: Worksheet, altitudes: Sequence[Corrected]) -> None:
    steps = [name for name in altitudes[0].steps if any(each.steps[name] for each in altitudes)]
    section = work.section("The altitudes", "Clock", "Reading", "As an altitude", *steps, "True altitude h")
    for each in altitudes:
        counts = [reading.count for reading in each.readings if reading.count is not None]
        section.add(
            each.label,
            "",
            work.clock_text(mean(counts), 1) if counts else "culmination",
            format_angle(each.readings[0].vertical or 0.0, 1),
            format_angle(each.seen, 1),
            *(arcsec(each.steps[name], 1) for name in steps),
            format_angle(each.altitude, 1),
        )
