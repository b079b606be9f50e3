"""The desk at which a method works through its textbook formulas.

The textbooks know only the instantaneous pole, so the site is handed over referred to it, and each result is brought
back to the conventional pole by a line of its own.
"""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from starpair.adjust.equations import Station
from starpair.adjust.problem import TIME_UNKNOWNS
from starpair.book.model import Reading, Sight
from starpair.methods.common.draft import Draft
from starpair.methods.common.sheet import Section
from starpair.sky.places import SUN_SEMIDIAMETER_AT_1_AU, apparent_places
from starpair.units.constants import ARCMIN, ARCSEC, DAY_S, EARTH_RATE, TIME_SECOND, TURN
from starpair.units.cyclic import wrap
from starpair.units.formatting import format_angle, format_direction, format_signed

SUN_PARALLAX_AT_1_AU = 8.794 * ARCSEC
DIURNAL_ABERRATION = 0.320 * ARCSEC  # at the equator
_ANCHOR_S = 600.0  # in half of this, nutation and a star's place change by under 0.002″


def arcsec(angle: float, places: int = 2) -> str:
    """A small angle as `+0.82″`."""
    return format_signed(angle / ARCSEC, places, "″")


def seconds(angle: float, places: int = 3) -> str:
    """A small angle as `+0.047 s` of time."""
    return format_signed(angle / TIME_SECOND, places, " s")


def counts_of(readings: Sequence[Reading]) -> list[float]:
    return [each.count for each in readings if each.count is not None]


class Worksheet:
    """Takes a method's sections and results. `own` are the unknowns that its formulas give.

    Of the adjustment it uses only what a computer would get by repeating the work: the time at which to look up a
    body's place, a better start where the book's is over 1′ off, and unknowns that the formulas do not give.
    """

    def __init__(self, draft: Draft, solved: Mapping[str, float], own: Sequence[str]) -> None:
        self.draft, self.content, self.solve = draft, draft.content, draft.solve
        self.sections: list[Section] = []
        self.classical: dict[str, float] = {}
        self.allowance = 0.1 * ARCSEC  # what the formulas' approximations may cost, on the sky
        self.time_unknown = next((name for name in TIME_UNKNOWNS if name in self.solve), "")
        self._solved, self._station = solved, Station.at(self.content, solved)
        self._finds_time = bool(self.time_unknown) and "time" in own
        self._time_station = Station.at(self.content, {}) if self._finds_time else self._station
        self._looked_up: dict[tuple[int, float | None], list[float]] = {}
        self._sidereals: dict[float, float] = {}

        site, first = self._station.site, draft.groups[0][0]
        x, y = self.content.clock.dial.earth.pole(self._ut1_s(first, None))
        self._pole_north = x * math.cos(site.longitude) - y * math.sin(site.longitude)
        self._pole_east = x * math.sin(site.longitude) + y * math.cos(site.longitude)
        self._pole_hour_angle = self._pole_east * math.tan(site.latitude)
        self.latitude = site.latitude + self._pole_north
        if "latitude" in self.solve and "latitude" in own:
            start = self.content.site.latitude
            close = abs(start - site.latitude) <= ARCMIN
            self.latitude = start if close else round(site.latitude / (10 * ARCSEC)) * 10 * ARCSEC

    @property
    def rough_hour_correction(self) -> float:
        """What the hour angles lack, to the nearest second of time: enough to work out small terms."""
        count = self.content.mean_count
        if not self._finds_time or count is None:
            return 0.0
        lacking = self._station.sky.sidereal(self._station.ut1_s(np.array([count])))[0] - self.sidereal(count)
        return round(float(lacking) / TIME_SECOND) * TIME_SECOND

    def section(self, title: str, *columns: str) -> Section:
        self.sections.append(Section(title, columns))
        return self.sections[-1]

    def clock_text(self, count: float, places: int = 2) -> str:
        """The clock's reading at a count."""
        return self.content.clock.dial.text(count, places)

    def sidereal(self, count: float) -> float:
        """Local sidereal time at a reading, with the book's clock correction and longitude; it runs on past 24ʰ."""
        anchor, since_s = self._anchored(count)
        if anchor not in self._sidereals:
            station = self._time_station
            self._sidereals[anchor] = float(station.sky.sidereal(station.ut1_s(np.array([anchor])))[0])
        return self._sidereals[anchor] + since_s * EARTH_RATE + (0.0 if self._finds_time else self._pole_hour_angle)

    def place(self, sight: Sight, count: float | None = None) -> tuple[float, float]:
        """The geocentric apparent α and δ at a reading, or at the sight's middle."""
        x, y, z, _ = self._look_up(sight, count)
        return math.atan2(y, x) % TURN, math.atan2(z, math.hypot(x, y))

    def hour_angle(self, sight: Sight, count: float | None) -> float:
        """Between −12ʰ and +12ʰ, west positive. A reading without a time was taken at upper culmination."""
        return 0.0 if count is None else wrap(self.sidereal(count) - self.place(sight, count)[0])

    def semidiameter(self, sight: Sight) -> float:
        """Zero for a star."""
        return SUN_SEMIDIAMETER_AT_1_AU * self._look_up(sight, None)[3]

    def horizontal_parallax(self, sight: Sight) -> float:
        return SUN_PARALLAX_AT_1_AU * self._look_up(sight, None)[3]

    def aberration(self, sight: Sight) -> float:
        """0.32″ cos φ, or zero where the place or the reading already allows for diurnal aberration."""
        applied = self.content.corrected or sight.body is None or sight.body.aberration_applied
        return 0.0 if applied else DIURNAL_ABERRATION * math.cos(self.latitude)

    def wire(self, sight: Sight, reading: Reading) -> float | None:
        """The entry of `wires_arcsec` at which a reading was taken, if the wires are known."""
        return self.draft.wires.get((sight.index, reading.number))

    def adjusted(self, name: str, otherwise: float) -> float:
        """An instrument's constant that the formulas do not give: as adjusted, if it was."""
        return self._solved.get(name, otherwise)

    def instantaneous(self, azimuth: float) -> float:
        """An azimuth from the book, referred to the instantaneous pole."""
        return azimuth + self._pole_east / math.cos(self.latitude)

    def give_latitude(self, section: Section, latitude: float, formula: str = "") -> None:
        if "latitude" not in self.solve:
            return
        if self._pole_north:
            section.add("Latitude, instantaneous pole", formula, format_angle(latitude, sides="NS"))
            section.add("To the conventional pole", "−(x cos λ − y sin λ)", arcsec(-self._pole_north))
            latitude, formula = latitude - self._pole_north, ""
        section.add("Latitude φ", formula, format_angle(latitude, sides="NS"), is_result=True)
        self.classical["latitude_deg"] = math.degrees(latitude)

    def give_time(self, section: Section, more: float, formula: str = "") -> None:
        """`more` is what must be added to every `sidereal` and `hour_angle`, as an angle."""
        if not self._finds_time:
            return
        clock, more = self.content.clock, wrap(more)
        section.add("Correction of the hour angles Δu", formula, seconds(more))
        if self._pole_hour_angle:
            section.add("To the conventional pole", "−(x sin λ + y cos λ) tan φ", seconds(-self._pole_hour_angle))
            more -= self._pole_hour_angle
        more_s = more / EARTH_RATE * clock.dial.seconds_per_ut1_second
        step = "Δu" if clock.dial.keeps == "sidereal" else "Δu / 1.00274"
        if self.time_unknown == "longitude":
            longitude = wrap(self.content.site.longitude + more)
            section.add("Longitude λ", "λ₀ + Δu", format_angle(longitude, sides="EW"), is_result=True)
            self.classical["longitude_deg"] = math.degrees(longitude)
            return
        if self.time_unknown == "clock":
            label, formula, value = "Clock correction u", f"u₀ + {step}", self.content.book_correction_s + more_s
        else:
            label, formula, value = "Personal equation", f"the book's − {step}", clock.personal_equation_s - more_s
        section.add(label, formula, format_signed(value, 3, " s"), is_result=True)
        self.classical[f"{self.time_unknown}_s"] = value

    def give_azimuth(self, section: Section, quantity: str, label: str, azimuth: float, formula: str = "") -> None:
        """`quantity` is `azimuth_deg` or `axis_azimuth_deg`, or empty for a further mark."""
        if self._pole_east:
            to_pole = -self._pole_east / math.cos(self.latitude)
            section.add(f"{label}, instantaneous pole", formula, format_direction(azimuth))
            section.add("To the conventional pole", "−(x sin λ + y cos λ) sec φ", arcsec(to_pole))
            azimuth, formula = azimuth + to_pole, ""
        section.add(label, formula, format_direction(azimuth), is_result=True)
        if quantity:
            self.classical[quantity] = math.degrees(azimuth % TURN)

    def give_constant(self, section: Section, name: str, label: str, angle: float, formula: str = "") -> None:
        """`name` is `collimation`, `index` or `micrometer`."""
        if name in self.solve:
            section.add(label, formula, arcsec(angle, 3 if name == "micrometer" else 2), is_result=True)
            self.classical[f"{name}_arcsec"] = angle / ARCSEC

    def _anchored(self, count: float) -> tuple[float, float]:
        """A round count nearby, for which the slow things are worked out once, and the seconds of UT1 since."""
        clock, anchor = self.content.clock, round(count / _ANCHOR_S) * _ANCHOR_S
        return anchor, (count - anchor) * (1 + clock.rate_s_per_day / DAY_S) / clock.dial.seconds_per_ut1_second

    def _ut1_s(self, sight: Sight, count: float | None) -> float:
        counts = counts_of(sight.timed) if count is None else [count]
        if not counts:
            assert sight.body is not None
            return self._station.culmination_ut1_s(sight.body)
        return float(self._station.ut1_s(np.array([sum(counts) / len(counts)]))[0])

    def _look_up(self, sight: Sight, count: float | None) -> list[float]:
        assert sight.body is not None
        if count is not None and not sight.body.is_sun:
            count = self._anchored(count)[0]
        key = sight.index, count
        if key not in self._looked_up:
            ut1_s = self._ut1_s(sight, count)
            tt_s = ut1_s + self.content.clock.dial.earth.tt_minus_ut1_s(ut1_s)
            self._looked_up[key] = apparent_places(sight.body, np.array([tt_s]))[0].tolist()
        return self._looked_up[key]
