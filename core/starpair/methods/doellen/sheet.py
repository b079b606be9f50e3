"""Time in the vertical of the pole star, by Niethammer's formulas for Döllen's method.

Primes mark the pole star. In the southern hemisphere the figure is the mirror image, with the same signs.
"""

import math
from collections.abc import Sequence

from starpair.methods.common.plane_crossings import is_bisected, mean_turns, sights_in_plane, turn_of
from starpair.methods.common.plane_passages import Axis, Passage
from starpair.methods.common.plane_sheets import Estimator, collimation_of
from starpair.methods.common.planes import WEST, has_micrometer
from starpair.methods.common.worksheet import Worksheet, seconds
from starpair.units.constants import ARCSEC, DEGREE
from starpair.units.cyclic import cyclic_mean, nearest, wrap
from starpair.units.formatting import format_angle, format_hours, format_signed

_NEAR_THE_POLE = 80 * DEGREE


def write_sheet(work: Worksheet) -> None:
    axis = Axis(work.latitude, work.adjusted("axis_azimuth", WEST))
    passages = [Passage(work, sight, axis) for sight in sights_in_plane(work)]
    highest = max(abs(each.declination) for each in passages)
    polar = [each for each in passages if abs(each.declination) > min(highest - 1e-3, _NEAR_THE_POLE)]
    if len(polar) == len(passages):
        polar = [each for each in passages if abs(each.declination) > highest - 1e-3]
    time_stars = [each for each in passages if each not in polar]
    if not time_stars or not work.time_unknown or highest <= abs(work.latitude):
        work.section("No sheet").add("The textbook's formulas give the time from a pole star and another", "", "")
        return
    pole_stars = [_PoleStar(each) for each in polar]
    for each in time_stars:
        each.write()
    pairs = [_Pair(work, pole_star, star) for pole_star, star in _partners(pole_stars, time_stars)]

    columns = {"u": [1.0] * len(pairs)}
    if "collimation" in work.solve:
        columns["c"] = [pair.by_collimation for pair in pairs]
    values, weights = [nearest(pair.more, pairs[0].more) for pair in pairs], [1 / pair.shape for pair in pairs]
    found = Estimator(columns, weights).solve(values)
    collimation = found.get("c", collimation_of(work)[0])

    section = work.section("Result")
    work.give_constant(section, "collimation", "Collimation c", collimation, "from Δu + C c = each pair's Δu")
    azimuth = cyclic_mean([pole_star.axis_azimuth(found["u"], collimation) for pole_star in pole_stars])
    formula = f"270° {'−' if polar[0].declination > 0 else '+'} k, with k = k* + (i cos z′ + f̄) cosec z′"
    work.give_azimuth(section, "axis_azimuth_deg", "Azimuth of the west end", azimuth, formula)
    work.give_time(section, found["u"], "the pairs, weighted by 1/F" if len(pairs) > 1 else "")
    # Δt is linear in f̄, which costs 0.001 s at 30 s of time.
    work.allowance += max((each.distance / (450 * ARCSEC)) ** 2 for each in pole_stars) * 0.05 * ARCSEC


class _PoleStar:
    """Its hour angle by the book's clock at U′, and f̄, its distance from the axis equator or middle wire then."""

    def __init__(self, passage: Passage) -> None:
        self.passage, self.work = passage, passage.work
        self.north = 1 if passage.declination > 0 else -1
        if not is_bisected(passage.sight):
            passage.write()
            self.count, self.hour_angle = passage.count, passage.hour_angle
            self.distance = -passage.onward * passage.contact
            return
        self.count, self.hour_angle = passage.mean_count, passage.mean_hour_angle
        measured = passage.crossings[0].distance
        curvature = passage.bend * math.sin(passage.declination) * math.sin(passage.axis.declination)
        self.distance = measured + curvature
        if has_micrometer(passage.sight):
            self._write_micrometer(measured, curvature)

    def _write_micrometer(self, measured: float, curvature: float) -> None:
        passage, turns = self.passage, mean_turns(self.passage.sight)
        section = self.work.section(f"Sight {passage.sight.index + 1}: {passage.title}, face {passage.sight.face}")
        section.add("Mean time U′", "", self.work.clock_text(self.count))
        names = ("Before reversal M_v", "After reversal M_n") if len(turns) == 2 else ("Micrometer M",)
        for name, value in zip(names, turns, strict=True):
            section.add(name, "the mean, in turns", f"{value:.4f}")
        section.add("One turn R", "", seconds(turn_of(self.work)))
        section.add("Mean distance", "±½ (M_v − M_n) R" if len(turns) == 2 else "±(M − M₀) R", seconds(measured))
        section.add("m″", "the mean of 2 sin² ½(U − U′)", f"{passage.bend / ARCSEC:.2f}″")
        section.add("Curvature of the path", "−m″ cos p′ sin k* cos φ", seconds(curvature))
        section.add("Distance f̄", "", seconds(self.distance))

    def place(self, more: float) -> tuple[float, float]:
        """z′ and k*, the azimuth from the pole toward the west, with `more` added to the hour angle."""
        return _in_the_sky(self.work.latitude, self.passage.declination, self.hour_angle + more, self.north)

    def axis_azimuth(self, more: float, collimation: float) -> float:
        passage, (z, from_pole) = self.passage, self.place(more)
        distance = self.distance + passage.face * collimation - self.work.aberration(passage.sight)
        return WEST - self.north * (from_pole + (passage.tilt * math.cos(z) + distance) / math.sin(z))


def _in_the_sky(latitude: float, declination: float, hour_angle: float, north: int) -> tuple[float, float]:
    """The zenith distance, and the azimuth from the north (+1) or the south (−1) toward the west."""
    west, outward = math.cos(declination) * math.sin(hour_angle), math.cos(declination) * math.cos(hour_angle)
    poleward = north * (math.cos(latitude) * math.sin(declination) - math.sin(latitude) * outward)
    up = math.sin(latitude) * math.sin(declination) + math.cos(latitude) * outward
    return math.atan2(math.hypot(west, poleward), up), math.atan2(west, poleward)


def _partners(pole_stars: Sequence[_PoleStar], stars: Sequence[Passage]) -> list[tuple[_PoleStar, Passage]]:
    """Each sight with the one of the other kind that is nearest in time."""
    pairs = [(min(pole_stars, key=lambda each: abs(each.count - star.count)), star) for star in stars]
    pairs += [(pole, min(stars, key=lambda each: abs(each.count - pole.count))) for pole in pole_stars]
    return list(dict.fromkeys(pairs))


class _Pair:
    """One time star with the pole star. `more` is Δu, apart from a collimation that is still sought."""

    def __init__(self, work: Worksheet, pole_star: _PoleStar, star: Passage) -> None:
        pole, latitude = pole_star.passage, work.latitude
        by_clock = star.hour_angle + star.contact_reduction
        apart, cot_pole = pole_star.hour_angle - by_clock, 1 / math.tan(pole.declination)
        rest = 1 - cot_pole * math.tan(star.declination) * math.cos(apart)
        x = math.atan(cot_pole * math.tan(star.declination) * math.sin(apart) / rest)
        # tan φ cot δ sin x, in a form that holds on the equator too
        m = math.asin(max(-1.0, min(1.0, math.tan(latitude) * cot_pole * math.sin(apart) * math.cos(x) / rest)))
        lower = star.onward > 0
        hour_angle = x + m + math.pi if lower else x - m

        z, azimuth = _in_the_sky(latitude, star.declination, hour_angle, pole_star.north)
        z = -z if math.cos(azimuth) > 0 else z
        pole_z, k = pole_star.place(hour_angle - by_clock)
        of_pole, of_star = math.sin(z) / math.sin(z + pole_z), math.sin(pole_z) / math.sin(z + pole_z)
        scale = 1 / math.cos(k) / math.cos(latitude)
        tilt = pole.tilt * math.cos(pole_z) * of_pole + star.tilt * math.cos(z) * of_star
        self.by_collimation = (pole.face * of_pole + star.face * of_star) * scale
        self.shape = of_pole**2 + of_star**2
        shift = -(tilt + pole_star.distance * of_pole) * scale
        collimation = -self.by_collimation * collimation_of(work)[0]
        aberration = (work.aberration(pole.sight) * of_pole + work.aberration(star.sight) * of_star) / math.cos(
            latitude
        )
        self.more = wrap(hour_angle - by_clock + shift + collimation + aberration)

        section = work.section(f"{star.title} (sight {star.sight.index + 1}) with {pole.title}")
        add, clock = section.add, work.clock_text
        add("Pole star at U′", "", clock(pole_star.count, 3))
        add(
            "Time star at U₀",
            "Ū + b sec δ" if star.contact else "",
            clock(star.count + star.contact_reduction / star.rate, 3),
        )
        add("δ′", "", format_angle(pole.declination))
        add("δ", "", format_angle(star.declination))
        add("θ′ − α′", "θ is the sidereal time by the book", format_hours(pole_star.hour_angle % math.tau, 3))
        add("θ − α", "", format_hours(wrap(by_clock), 3))
        add("t′ − t", "(θ′ − α′) − (θ − α)", format_hours(apart % math.tau, 3))
        add("x", "tan x = cot δ′ tan δ sin(t′ − t) / (1 − cot δ′ tan δ cos(t′ − t))", format_angle(x))
        add("m", "sin m = tan φ cot δ sin x", format_angle(m))
        add(
            "In the stars' great circle",
            "x + m + 12ʰ, below the pole" if lower else "x − m",
            format_hours(hour_angle, 3),
        )
        add("z′", "toward the pole", format_angle(pole_z, 0))
        add("z", "away from the pole", format_angle(z, 0))
        add("k₀", "the vertical's azimuth, west of the pole", format_angle(k, 0))
        add("f̄", "", seconds(pole_star.distance))
        add("i", "" if pole.tilt == star.tilt else "(i′ cos z′ sin z + i cos z sin z′) cosec(z + z′)", seconds(tilt))
        add("Δt", "−(i + f̄ sin z cosec(z + z′)) sec k₀ sec φ", seconds(shift))
        if self.by_collimation:
            add("C", "(±sin z ± sin z′) cosec(z + z′) sec k₀ sec φ; + in face I", format_signed(self.by_collimation, 3))
        if collimation:
            add("Collimation", "−C c", seconds(collimation))
        if aberration:
            add(
                "Diurnal aberration",
                "0.021 s (sin z + sin z′) cosec(z + z′), where not in the places",
                seconds(aberration),
            )
        add("Δu", "the sum, less θ − α", seconds(self.more))
        add("Error function F", "(sin² z + sin² z′) cosec²(z + z′)", f"{self.shape:.2f}")
