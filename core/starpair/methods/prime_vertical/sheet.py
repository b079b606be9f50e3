"""Latitude in the prime vertical, from two stars, Struve's one, or more. After Th. Niethammer.

He counts hour angles positive on both sides, and writes Φ for the colatitude and p for the polar distance.
"""

import math
from collections.abc import Sequence

from starpair.methods.common.plane_crossings import sights_in_plane
from starpair.methods.common.plane_passages import Axis, Passage
from starpair.methods.common.plane_sheets import Estimator, collimation_of
from starpair.methods.common.sheet import Section
from starpair.methods.common.worksheet import Worksheet, arcsec, seconds
from starpair.units.constants import ARCSEC
from starpair.units.formatting import format_angle, format_hours, format_signed

_RIGHT_ANGLE = math.pi / 2


class _Star:
    """A passage through the axis equator. Here its hour angle and zenith distance are positive in the west."""

    def __init__(self, passage: Passage) -> None:
        self.passage, self.polar_distance = passage, _RIGHT_ANGLE - passage.declination
        self.hour_angle = passage.hour_angle + passage.contact_reduction
        self.side = 1 if math.sin(self.hour_angle) > 0 else -1
        latitude, declination = passage.axis.latitude, passage.declination
        up = math.sin(latitude) * math.sin(declination)
        up += math.cos(latitude) * math.cos(declination) * math.cos(self.hour_angle)
        self.z = self.side * math.acos(min(up, 1.0))
        self.north = 1 if math.cos(passage.axis.azimuth) > 0 else -1  # where the reference end lay
        self.tilt, self.by_collimation = self.north * passage.tilt, self.north * passage.face / up

    @property
    def title(self) -> str:
        return f"{self.passage.title} {'west' if self.side > 0 else 'east'}"

    def colatitude(self, mu: float) -> float:
        """Φ₀, where the axis equator cuts the meridian: cos μ tan Φ₀ = tan p cos(t − μ)."""
        sine = math.sin(self.polar_distance) * math.cos(self.hour_angle - mu)
        return math.atan2(sine, math.cos(self.polar_distance) * math.cos(mu))


def write_sheet(work: Worksheet) -> None:
    axis = Axis(work.adjusted("latitude", work.latitude), work.adjusted("axis_azimuth", 0.0))
    stars = [_Star(Passage(work, sight, axis, clock_known=True)) for sight in sights_in_plane(work)]
    for star in stars:
        star.passage.write()
    _write_hour_angles(work, stars)
    west, east = max(stars, key=lambda star: star.z), min(stars, key=lambda star: star.z)
    if west is east or "latitude" not in work.solve:
        return
    mu = _write_pair(work, west, east)
    first = _RIGHT_ANGLE - west.colatitude(mu)
    azimuth = math.atan(math.tan(mu) * math.sin(first))

    # Each star gives dφ + tan z da = its own φ₀ − the pair's + i ± c sec z, with z positive in the west.
    known = collimation_of(work)[0]
    columns = {"φ": [math.cos(azimuth)] * len(stars), "a": [math.tan(star.z) for star in stars]}
    if "collimation" in work.solve:
        columns["c"] = [-star.by_collimation for star in stars]
    estimator = Estimator(columns, [math.cos(star.z) ** 2 for star in stars])
    own = [_RIGHT_ANGLE - star.colatitude(mu) for star in stars]
    tilts, collimations = [star.tilt for star in stars], [star.by_collimation * known for star in stars]
    values = [(each - first) * math.cos(azimuth) + i + c for each, i, c in zip(own, tilts, collimations, strict=True)]
    found = estimator.solve(values)
    if len(stars) > 2:
        title = "All stars, with weights cos² z: φ + tan z da = φ₀ + i ± c sec z"
        section = work.section(title, "φ₀", "i", "±sec z", "tan z", "Residual")
        for star, latitude, residual in zip(stars, own, estimator.residuals(values), strict=True):
            factors = (format_signed(each, 3) for each in (star.by_collimation, math.tan(star.z)))
            section.add(star.title, "", format_angle(latitude), arcsec(star.tilt), *factors, arcsec(residual))

    section = work.section("Result")
    section.add("The pair's φ₀", "90° − Φ₀", format_angle(first, sides="NS"))
    if len(stars) > 2:
        section.add("From all stars, with their tilts", "", arcsec(found["φ"]))
    else:
        section.add("Tilt", _tilt_formula(west, east), arcsec(estimator.solve(tilts)["φ"]))
        if any(collimations):
            formula = "c (±sin z_e ± sin z_w) cosec(z_w + z_e); + in face I"
            section.add("Collimation", formula, arcsec(estimator.solve(collimations)["φ"]))
    work.give_constant(section, "collimation", "Collimation c", found.get("c", 0.0))
    azimuth += found["a"] + math.pi * (west.north < 0)
    work.give_azimuth(section, "axis_azimuth_deg", "Azimuth of the axis", azimuth, "a_N = μ_N sin φ")
    work.give_latitude(section, first + found["φ"])
    if len(stars) == 2:
        _write_errors(work.section("The choice of stars"), west, east)


def _write_hour_angles(work: Worksheet, stars: Sequence[_Star]) -> None:
    columns = "Ū", "α", "p", "t̄", "Wires and curvature dt′", "Contact dt″", "t"
    section = work.section("Hour angles at the axis equator, positive on both sides", *columns)
    for star in stars:
        passage, side = star.passage, star.side
        section.add(
            star.title,
            "",
            work.clock_text(passage.mean_count, 3),
            format_hours(work.place(passage.sight, passage.mean_count)[0], 3),
            format_angle(star.polar_distance),
            format_hours(side * passage.mean_hour_angle, 3),
            seconds(side * (passage.wire_reduction + passage.limb_reduction)),
            seconds(side * passage.contact_reduction),
            format_hours(side * star.hour_angle, 3),
        )


def _write_pair(work: Worksheet, west: _Star, east: _Star) -> float:
    """Returns μ_N: the hour angle of the axis's north end, less 12ʰ."""
    half_sum, half_difference = (west.hour_angle - east.hour_angle) / 2, (west.hour_angle + east.hour_angle) / 2
    difference, total = west.polar_distance - east.polar_distance, west.polar_distance + east.polar_distance
    reduced = math.atan(math.sin(difference) / (math.tan(half_sum) * math.sin(total)))
    first, second = (star.passage.sight.body for star in (west, east))
    mu, struve = half_difference - reduced, first and second and first.identity == second.identity
    section = work.section(f"{west.title} and {east.title}")
    section.add("t₀", "½ (t_w + t_e)", format_hours(half_sum, 3))
    if struve:
        section.add("μ_N", "½ (t_w − t_e)", seconds(mu))
    else:
        section.add("Δt", "½ (t_w − t_e)", format_hours(half_difference, 3))
        section.add("p_w + p_e", "", format_angle(total))
        section.add("p_w − p_e", "", format_angle(difference))
        formula = "tan(Δt − μ_N) = cot t₀ sin(p_w − p_e) cosec(p_w + p_e)"
        section.add("Δt − μ_N", formula, format_hours(reduced, 3))
        section.add("μ_N", "", seconds(mu))
    formula = "tan Φ₀ = tan p cos t₀ sec μ_N" if struve else "tan Φ₀ = tan p_w cos(t_w − μ_N) sec μ_N"
    section.add("Φ₀", formula, format_angle(west.colatitude(mu)))
    if not struve:
        section.add("Check", "tan Φ₀ = tan p_e cos(t_e + μ_N) sec μ_N", format_angle(east.colatitude(mu)))
    section.add("z_w", "", format_angle(west.z, 0))
    section.add("z_e", "", format_angle(-east.z, 0))
    return mu


def _tilt_formula(west: _Star, east: _Star) -> str:
    sights = west.passage.sight, east.passage.sight
    if all(sight.mercury for sight in sights):
        return "±κ₀" if sights[0].face == sights[1].face else "±κ₀ sin(z_e − z_w) cosec(z_e + z_w)"
    return "i" if west.tilt == east.tilt else "(i_w cos z_w sin z_e + i_e cos z_e sin z_w) cosec(z_w + z_e)"


def _write_errors(section: Section, west: _Star, east: _Star) -> None:
    sines, apart = (math.sin(west.z), math.sin(east.z)), math.sin(west.z - east.z)
    shape = (math.hypot(*sines) / apart) ** 2
    section.add("Error function F", "(sin² z_w + sin² z_e) cosec²(z_w + z_e)", f"{shape:.2f}")
    if (first := west.passage.scatter_s) is not None and (second := east.passage.scatter_s) is not None:
        passage = west.passage
        error = abs(sines[0] * sines[1] / apart * math.sin(passage.axis.latitude)) * math.hypot(first, second)
        formula = "sin z_w sin z_e cosec(z_w + z_e) sin φ √(m_w² + m_e²)"
        section.add("Error from the wires' agreement", formula, f"± {error * passage.rate / ARCSEC:.2f}″")
