"""Horrebow-Talcott: φ = ½(δs + δn) + ½(zs − zn), the difference from micrometer, level, refraction and curvature."""

import math

import numpy as np

from starpair.book.model import Sight
from starpair.methods.common.triangle import altitude_of, mean, upper_culmination
from starpair.methods.common.worksheet import Worksheet, arcsec
from starpair.units.constants import ARCSEC
from starpair.units.formatting import format_angle, format_hours, format_signed


class _Star:
    def __init__(self, work: Worksheet, sight: Sight) -> None:
        pointings, dec = sight.measured("micrometer"), work.place(sight)[1]
        places = [upper_culmination(dec, work.hour_angle(sight, reading.count)) for reading, _ in pointings]
        self.sight, self.dec, self.hour_angle = sight, places[0][0], mean([hours for _, hours in places])
        self.turns, self.tilt = mean([turns for _, turns in pointings]), sight.tilt or 0.0
        self.z = abs(work.latitude - self.dec)
        if work.content.pointing == "meridian":  # the wire is a great circle, which the parallel curves away from
            feet = [math.atan2(math.sin(dec), math.cos(dec) * math.cos(hours)) for dec, hours in places]
            self.curvature = mean([abs(work.latitude - foot) for foot in feet]) - self.z
        else:
            self.curvature = mean([math.pi / 2 - altitude_of(work.latitude, *place) for place in places]) - self.z
        true_z = np.array([self.z + self.curvature])
        self.refraction = float((true_z - work.content.weather.observed(true_z))[0])


def write_sheet(work: Worksheet) -> None:
    turn, latitudes, differences = work.content.instrument.micrometer or 0.0, [], []
    for number, group in enumerate(work.draft.groups, 1):
        south, north = sorted((_Star(work, sight) for sight in group[:2]), key=lambda star: star.dec)
        latitudes.append(_write_pair(work, f"Pair {number}", south, north, turn))
        differences.append((south.turns - north.turns) / 2)
    section = work.section("Result")
    if "micrometer" not in work.solve:
        work.give_latitude(section, mean(latitudes), "mean of the pairs" if latitudes[1:] else "")
        return
    design = np.column_stack([np.ones(len(latitudes)) * ("latitude" in work.solve), -np.array(differences)])
    more, more_turn = np.linalg.lstsq(design, np.array(latitudes) - work.latitude, rcond=None)[0].tolist()
    section.add("ΔR", "least squares on φ = φᵢ + ½(Ms − Mn) ΔR", arcsec(more_turn, 4))
    work.give_latitude(section, work.latitude + more)
    work.give_constant(section, "micrometer", "One turn R", turn + more_turn, "the book's + ΔR")


def _write_pair(work: Worksheet, name: str, south: _Star, north: _Star, turn: float) -> float:
    both = south, north
    section = work.section(f"{name}: south and north star", south.sight.name, north.sight.name)
    section.add("Declination δ", "", *(format_angle(each.dec) for each in both))
    section.add("Mean hour angle t", "", *(format_hours(each.hour_angle, 1) for each in both))
    section.add("Mean micrometer M", "turns", *(format_signed(each.turns, 4) for each in both))
    section.add("Level", "mean of the bubble's ends × p₀", *(arcsec(each.tilt) for each in both))
    section.add("Refraction r", "", *(arcsec(each.refraction) for each in both))
    formula = "∓½ m″ sin 2δ" if work.content.pointing == "meridian" else "about m″ cos φ cos δ / sin z"
    section.add("Off the meridian x", formula, *(arcsec(each.curvature) for each in both))
    terms = {
        ("Micrometer", f"½ R (Ms − Mn), R = {turn / ARCSEC:.4f}″"): turn * (south.turns - north.turns) / 2,
        ("Level", "½ (nn − ns) p₀"): (north.tilt - south.tilt) / 2,
        ("Differential refraction", "½ (rs − rn)"): (south.refraction - north.refraction) / 2,
        ("Reduction to the meridian", "½ (xn − xs)"): (north.curvature - south.curvature) / 2,
    }
    section, middle = work.section(f"{name}: latitude"), (south.dec + north.dec) / 2
    section.add("Mean declination", "½(δs + δn)", format_angle(middle))
    for (label, formula), value in terms.items():
        section.add(label, formula, arcsec(value))
    latitude = middle + sum(terms.values())
    section.add("φ", "sum", format_angle(latitude, sides="NS"))
    # The small terms were worked out with the approximate latitude.
    work.allowance += abs(latitude - work.latitude) * sum(abs(each.curvature) / each.z + 1e-4 for each in both)
    return latitude
