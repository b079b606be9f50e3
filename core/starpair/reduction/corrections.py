"""The size of what the adjustment allows for, sight by sight, for those who must check a result."""

from dataclasses import dataclass

import numpy as np

from starpair.book.model import ObservationSet, Sight
from starpair.methods import find_method
from starpair.reduction.results import SetResult
from starpair.sky.places import right_ascension_declination
from starpair.units.constants import DEGREE


@dataclass(frozen=True)
class Corrections:
    """At the middle reading of one sight, in radians and seconds. What does not apply is `None`."""

    sight: Sight
    ra: float
    dec: float
    azimuth: float
    zenith_distance: float  # without refraction
    clock_s: float | None  # the book's correction and rate, less the personal equation
    refraction: float | None
    semidiameter: float | None


def corrections_of(result: SetResult) -> list[Corrections]:
    """One for each sight of a body that went into the result."""
    if (content := result.content) is None:
        return []
    found = []
    for sight in content.used:
        seen = [each for each in result.residuals if each.sight == sight.index]
        if sight.body and seen:
            middle = seen[len(seen) // 2]
            place = (middle.azimuth_deg or 0.0) * DEGREE, (middle.zenith_distance_deg or 0.0) * DEGREE
            found.append(_of_sight(content, sight, *place, result.ut1_s or 0.0))
    return found


def _of_sight(content: ObservationSet, sight: Sight, azimuth: float, z: float, ut1_s: float) -> Corrections:
    assert sight.body is not None
    clock, weather, clock_s = content.clock, content.weather, None
    if counts := [each.count for each in sight.timed if each.count is not None]:
        count = counts[len(counts) // 2]
        clock_s = clock.correction_at(count) - clock.personal_equation_s
        ut1_s = float(clock.ut1_s(np.array([count]))[0])
    else:
        ut1_s = content.sky.culmination(sight.body, ut1_s)
    ra, dec = right_ascension_declination(sight.body, ut1_s + clock.dial.earth.tt_minus_ut1_s(ut1_s))
    by_altitude = find_method(content.method).condition == "altitude" or content.by == "altitude"
    refraction = z - float(weather.observed(np.array([z]))[0]) if by_altitude and not content.corrected else None
    has_limb = sight.limb != "centre" and not content.corrected
    semidiameter = content.sky.semidiameter(sight.body, ut1_s) if has_limb else None
    return Corrections(sight, ra, dec, azimuth, z, clock_s, refraction, semidiameter)
