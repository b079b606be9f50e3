"""An azimuth as Jordan works it: the body's by the closed formula, then W = (a − A) + T in each face."""

import math

from starpair.adjust.conditions import limb_signs
from starpair.book.model import Sight
from starpair.methods.azimuth.circle import main_mark, mark_name
from starpair.methods.common.measured_sheets import Corrected, correct, write_corrections
from starpair.methods.common.sheet import Section
from starpair.methods.common.triangle import altitude_of, azimuth_of, mean
from starpair.methods.common.worksheet import Worksheet, arcsec, counts_of
from starpair.units.constants import DEGREE, TURN
from starpair.units.cyclic import cyclic_mean, wrap
from starpair.units.formatting import format_angle, format_direction, format_hours

_POLE_STAR = 87 * DEGREE


def pole_star_series(latitude: float, polar_distance: float, hour_angle: float) -> tuple[float, float, float]:
    """The first three terms of a pole star's azimuth from the raised pole, east positive, in powers of p."""
    p, sin, cos, tan = polar_distance, math.sin(hour_angle), math.cos(hour_angle), math.tan(abs(latitude))
    first = -p * sin / math.cos(latitude)
    return first, first * p * tan * cos, first * p**2 / 3 * ((1 + 4 * tan**2) * cos**2 - tan**2)


class _Pointed:
    """The mean of a sight's pointings at a body, and the direction in which the alidade stood."""

    def __init__(self, work: Worksheet, sight: Sight, collimation: float) -> None:
        readings, circles = zip(*sight.measured("circle"), strict=True)
        self.sight, self.circle, self.weight = sight, cyclic_mean(circles), len(circles)
        self.count, latitude = mean(counts_of(readings)), work.latitude
        self.ra, self.dec = work.place(sight, self.count)
        self.hour_angle = work.hour_angle(sight, self.count)
        self.altitudes: list[Corrected] = []
        if work.content.by == "altitude":
            self.altitudes = [correct(work, sight, [each], 0.0) for each in readings]
            heights, east = [each.altitude for each in self.altitudes], work.draft.view(sight).east
            decs = [work.place(sight, each.count)[1] for each in readings]
            azimuths = [_from_altitude(latitude, dec, h, east) for dec, h in zip(decs, heights, strict=True)]
            self.azimuth = _from_altitude(latitude, self.dec, mean(heights), east)
        else:
            places = [(work.place(sight, each.count)[1], work.hour_angle(sight, each.count)) for each in readings]
            heights = [altitude_of(latitude, *place) for place in places]
            azimuths = [azimuth_of(latitude, *place) for place in places]
            self.azimuth = azimuth_of(latitude, self.dec, self.hour_angle)
        self.altitude, secant = mean(heights), mean([1 / math.cos(each) for each in heights])
        ahead, _, left = limb_signs(sight.limb)
        turning = math.sin(latitude) - math.cos(latitude) * math.tan(self.altitude) * math.cos(self.azimuth)
        side, radius = ahead * math.copysign(1, turning) - left, math.sin(work.semidiameter(sight))
        self.corrections = {
            ("For the mean reading", "mean of the pointings' a − a"): wrap(cyclic_mean(azimuths) - self.azimuth),
            ("Limb", "± S sec h"): side * math.asin(radius * secant),
            ("Level", "i tan h"): (sight.tilt or 0.0) * math.tan(self.altitude),
            ("Collimation", "± c sec h"): collimation * secant * (1 if sight.face == "I" else -1),
            ("Diurnal aberration", "0.32″ cos φ cos a sec h"): work.aberration(sight) * math.cos(self.azimuth) * secant,
        }
        self.orientation = self.azimuth + sum(self.corrections.values()) - self.circle


def _from_altitude(latitude: float, dec: float, altitude: float, east: bool) -> float:
    cosine = (math.sin(dec) - math.sin(latitude) * math.sin(altitude)) / (math.cos(latitude) * math.cos(altitude))
    return math.acos(cosine) if east else TURN - math.acos(cosine)


def write_sheet(work: Worksheet) -> None:
    content = work.content
    collimation = work.adjusted("collimation", content.instrument.collimation)
    faces = {group[0].face: [_Pointed(work, sight, collimation) for sight in group] for group in work.draft.groups}
    pointed = [each for group in faces.values() for each in group]
    if content.by == "altitude":
        write_corrections(work, [altitude for each in pointed for altitude in each.altitudes])
    _write_bodies(work, pointed)
    orientations: dict[str, float] = {
        face: cyclic_mean([each.orientation for each in group for _ in range(each.weight)])
        for face, group in faces.items()
    }
    circles: dict[str, dict[str, list[float]]] = {}
    for sight in content.used:
        if sight.body is None and sight.face in faces and (readings := sight.measured("circle")):
            of_mark = circles.setdefault(mark_name(content, sight), {})
            of_mark.setdefault(sight.face, []).extend(circle for _, circle in readings)
    for name, by_face in circles.items():
        section = work.section(f"Mark: {name}", *(f"Face {face}" for face in by_face))
        marks = {face: cyclic_mean(each) for face, each in by_face.items()}
        found = [orientations[face] + marks[face] + collimation * (-1 if face == "I" else 1) for face in marks]
        section.add("Circle on the mark T", "mean", *(format_direction(each, 1) for each in marks.values()))
        formula = "(a − A) + T" + (" ∓ c" if collimation else "")
        section.add("Azimuth W", formula, *(format_direction(each, 1) for each in found))
        # What the faces differ by cancels only as far as the body stood equally high in both.
        work.allowance += abs(wrap(found[0] - found[-1])) / 10
        quantity = "azimuth_deg" if name == main_mark(content, list(circles)) else ""
        formula = "mean of the faces" if found[1:] else ""
        work.give_azimuth(
            work.section(f"Result: {name}"), quantity, "Astronomical azimuth", cyclic_mean(found), formula
        )


def _write_bodies(work: Worksheet, pointed: list[_Pointed]) -> None:
    section = work.section("The body's azimuth", *(f"{each.sight.name}, face {each.sight.face}" for each in pointed))
    section.add("Mean reading U", "", *(work.clock_text(each.count) for each in pointed))
    if work.content.by == "altitude":
        formula = "cos a = (sin δ − sin φ sin h) / (cos φ cos h)"
    else:
        formula = "tan a = −sin t / (tan δ cos φ − sin φ cos t)"
        section.add("Sidereal time θ", "from U + u", *(format_hours(work.sidereal(p.count) % TURN) for p in pointed))
        section.add("Right ascension α", "", *(format_hours(each.ra) for each in pointed))
        section.add("Hour angle t", "θ − α", *(format_hours(each.hour_angle) for each in pointed))
    section.add("Declination δ", "", *(format_angle(each.dec, 1) for each in pointed))
    section.add("Altitude h", "", *(format_angle(each.altitude, 0) for each in pointed))
    if work.content.by != "altitude" and all(abs(each.dec) > _POLE_STAR for each in pointed):
        _write_series(section, work.latitude, pointed)
    section.add("Azimuth a", formula, *(format_direction(each.azimuth, 1) for each in pointed))
    for label, formula in pointed[0].corrections:
        if any(abs(each.corrections[label, formula]) > 1e-12 for each in pointed):
            section.add(label, formula, *(arcsec(each.corrections[label, formula], 1) for each in pointed))
    section.add("Circle on the body A", "mean", *(format_direction(each.circle, 1) for each in pointed))
    section.add(
        "a − A", "with the corrections above added to a", *(format_direction(each.orientation, 1) for each in pointed)
    )


def _write_series(section: Section, latitude: float, pointed: list[_Pointed]) -> None:
    series = [pole_star_series(latitude, math.pi / 2 - abs(each.dec), each.hour_angle) for each in pointed]
    formulas = "−p sin t sec φ", "I × p tan φ cos t", "I × ⅓ p² ((1 + 4 tan²φ) cos²t − tan²φ)"
    for number, (name, formula) in enumerate(zip(("I", "II", "III"), formulas, strict=True)):
        section.add(f"Series, term {name}", formula, *(arcsec(terms[number], 1) for terms in series))
    section.add("East of the pole, by the series", "I + II + III", *(format_angle(sum(terms), 1) for terms in series))
