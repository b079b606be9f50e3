"""An observer on paper: the readings of each planned sight, from the conditions run forward."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from starpair.adjust.forward import Telescope
from starpair.planning.books import MICROMETER_ZERO
from starpair.planning.programme import Entry, Step
from starpair.precision.weights import SUN_AIR_ARCSEC, SUN_LIMB_ARCSEC
from starpair.search.equipment import Equipment
from starpair.search.passages import Way, contact_distances
from starpair.sky.bodies import Body
from starpair.sky.clocks import Clock
from starpair.sky.horizon import Sky
from starpair.sky.refraction import Weather
from starpair.units.constants import ARCSEC, DEGREE, GON, TURN, Floats
from starpair.units.cyclic import nearest
from starpair.units.formatting import format_direction

_WEST = 270 * DEGREE
_BUBBLE_MIDDLE, _BUBBLE_HALF_LENGTH = 20.0, 8.0  # divisions


@dataclass(frozen=True)
class Faults:
    """What is wrong with the instrument, in radians. `tilt` scatters by the sight, and `axis` by the set."""

    collimation: float = 0.0
    index: float = 0.0
    pivot: float = 0.0
    tilt: float = 0.0
    axis: float = 0.0


@dataclass(frozen=True)
class Readings:
    """One sight as observed. `counts` are the clock's, by `times` and `times_reversed`; `cells` are the other keys."""

    counts: dict[str, Floats]
    cells: dict[str, Any]


class Observer:
    """Each reading, each sight's air and each star's place are wrong by `noise` times what the error model says."""

    def __init__(
        self, sky: Sky, weather: Weather, clock: Clock, equipment: Equipment, faults: Faults, noise: float, seed: Any
    ) -> None:
        self.sky, self.weather, self.clock, self.equipment, self.faults = sky, weather, clock, equipment, faults
        self.noise, self._random = noise, np.random.default_rng(seed)
        self.extra_places = 0 if noise >= 0.5 else 3  # so that rounding stays far below the noise
        self.mark_azimuth, self._circle_zero = (
            round(each * 3600, 1) * ARCSEC for each in self._random.uniform(0, 360, 2)
        )
        self._true_bodies: dict[Body, Body] = {}
        self.axis_azimuth = _WEST

    def observe(self, entry: Entry, *, mercury: bool) -> list[Readings]:
        """The entry's steps. Afterwards `axis_azimuth` is that of its vertical."""
        if entry.vertical_deg is not None:
            across = entry.vertical_deg * DEGREE + math.pi / 2
            in_meridian = abs(math.sin(across)) > 1e-6
            error = round(self._random.normal(0, self.faults.axis / ARCSEC), 1) * ARCSEC
            self.axis_azimuth = (nearest(across, _WEST, math.pi) if in_meridian else 0.0) + error
        speeds = entry.passages.by_hour_angle.tolist()
        if len(speeds) != len(entry.steps):  # one body, in several steps
            speeds *= len(entry.steps)
        return [self._step(entry, step, speed, mercury) for step, speed in zip(entry.steps, speeds, strict=True)]

    def _step(self, entry: Entry, step: Step, speed: float, mercury: bool) -> Readings:
        sign = 1 if step.face.split("-")[0] == "I" else -1
        if step.body is None:
            errors = self._errors(step, 0.0, step.readings) + self.faults.collimation * sign
            return Readings({}, {"circle": self._circle(self.mark_azimuth + errors, sign)})
        telescope = Telescope(self.sky, self.weather, self._true_body(step.body), step.limb)
        if step.way is Way.VERTICAL_CIRCLE:
            return self._vertical_circle(telescope, step, speed)
        tilt, cells = (
            (self.faults.pivot * sign, {}) if mercury else self._level(striding=not step.way.measures_altitude)
        )
        if step.way.measures_altitude:
            assert entry.almucantar_deg is not None
            readings = self._on_almucantar(telescope, step, speed, math.pi / 2 - entry.almucantar_deg * DEGREE + tilt)
        elif step.way is Way.HORIZONTAL_CIRCLE:
            counts, ut1_s = self._pointing_times(step.ut1_s, step.readings)
            wire = self.faults.collimation * sign + self._errors(step, speed, step.readings)
            readings = Readings(
                {"times": counts}, {"circle": self._circle(telescope.pointed_azimuths(ut1_s, tilt, wire), sign)}
            )
        elif step.way is Way.POLE_STAR:
            readings = self._pole_star(telescope, step, speed, tilt, sign)
        else:
            readings = self._transit(telescope, step, speed, tilt, sign)
        return Readings(readings.counts, cells | readings.cells)

    def _on_almucantar(self, telescope: Telescope, step: Step, speed: float, altitude: float) -> Readings:
        errors = self._errors(step, speed, step.readings)
        if step.way is Way.ALMUCANTAR:
            wires = altitude + np.array(self.equipment.wires_arcsec) * ARCSEC
            ut1_s = telescope.altitude_passages(step.ut1_s, wires + errors)
            return Readings({"times": self._counts(ut1_s[:: 1 if speed > 0 else -1])}, {})
        counts, ut1_s = self._pointing_times(step.ut1_s, step.readings)
        return Readings({"times": counts}, {"micrometer": self._turns(altitude - telescope.altitudes(ut1_s) + errors)})

    def _vertical_circle(self, telescope: Telescope, step: Step, speed: float) -> Readings:
        counts, ut1_s = self._pointing_times(step.ut1_s, step.readings)
        altitudes = (
            telescope.altitudes(ut1_s) + self._errors(step, speed, len(counts)) + self._circle_errors(len(counts))
        )
        shown = 2 * altitudes if self.equipment.sextant else math.pi / 2 - altitudes
        return Readings({"times": counts}, {step.keys[1]: self._angles(shown - self.faults.index)})

    def _transit(self, telescope: Telescope, step: Step, speed: float, tilt: float, sign: int) -> Readings:
        assert step.azimuth_deg is not None
        # Greater azimuths lie toward the reference end if that is to the right of the body.
        onward = -math.copysign(1, speed * math.sin(self.axis_azimuth - step.azimuth_deg * DEGREE))
        if "times_reversed" in step.keys:
            before = sign * self.faults.collimation - onward * contact_distances(self.equipment, speed, step.readings)
            distances = np.concatenate([before, -before[::-1]])
        else:
            wires = sign * (np.array(self.equipment.wires_arcsec) * ARCSEC + self.faults.collimation)
            distances = onward * np.sort(onward * wires)
        distances = distances + self._errors(step, speed, len(distances))
        counts = self._counts(telescope.plane_passages(step.ut1_s, self.axis_azimuth, tilt, distances))
        return Readings(dict(zip(step.keys, np.split(counts, len(step.keys)), strict=True)), {})

    def _pole_star(self, telescope: Telescope, step: Step, speed: float, tilt: float, sign: int) -> Readings:
        collimation = self.faults.collimation
        if "micrometer" not in step.keys:  # the instrument is turned until the middle wire is on the star
            counts, ut1_s = self._pointing_times(step.ut1_s, 1)
            wanted = collimation * sign + self._errors(step, speed, 1)
            for _ in range(3):
                here, turned = (telescope.axis_distances(ut1_s, self.axis_azimuth + each, tilt) for each in (0, 1e-6))
                self.axis_azimuth += float(((wanted - here) / (turned - here))[0]) * 1e-6
            offset = (
                {"offset_arcsec": round(collimation * sign / ARCSEC, 4)} if len(self.equipment.wires_arcsec) > 1 else {}
            )
            return Readings({"times": counts}, offset)
        faces = len(step.keys) // 2
        errors, readings = self._errors(step, speed, faces * step.readings).reshape(faces, -1), Readings({}, {})
        aside_s = step.lead_s - (step.readings - 1) * self.equipment.pointing_s / 2
        for face, suffix, side, error in zip((sign, -sign), ("", "_reversed"), (-1, 1), errors, strict=False):
            readings.counts[f"times{suffix}"], ut1_s = self._pointing_times(step.ut1_s + side * aside_s, step.readings)
            distances = telescope.axis_distances(ut1_s, self.axis_azimuth, tilt) + error
            readings.cells[f"micrometer{suffix}"] = self._turns(distances * face - collimation)
        return readings

    def _true_body(self, body: Body) -> Body:
        """The star where it really is, which is not quite where the catalogue has it."""
        if (star := body.star) is not None and self.noise and body not in self._true_bodies:
            east, north = self._random.normal(0, self.noise * self.equipment.place_arcsec * ARCSEC, 2).tolist()
            self._true_bodies[body] = Body.of(
                replace(star, ra=star.ra + east / math.cos(star.dec), dec=star.dec + north)
            )
        return self._true_bodies.get(body, body)

    def _errors(self, step: Step, speed: float, count: int) -> Floats:
        """Of one sight's readings, on the sky: each one's own, and the air that they share."""
        model, sun = self.equipment.model, step.body is not None and step.body.is_sun
        own = math.hypot(model.reading_sigma(speed), sun * SUN_LIMB_ARCSEC * ARCSEC)
        air = math.hypot(model.air_arcsec, sun * SUN_AIR_ARCSEC) * ARCSEC
        return np.asarray(self.noise * (self._random.normal(0, own, count) + self._random.normal(0, air)))

    def _circle_errors(self, count: int) -> Floats:
        return self._random.normal(0, self.noise * self.equipment.circle_arcsec * ARCSEC, count)

    def _level(self, *, striding: bool) -> tuple[float, dict[str, Any]]:
        """A tilt, and the bubble's ends that give just that tilt. An axis's level is read, reversed and read again."""
        if (division := self.equipment.level_arcsec) is None:
            return 0.0, {}
        shift = round(float(np.clip(self._random.normal(0, self.faults.tilt / ARCSEC / division), -10, 10)), 1)
        second = -1 if striding else 1
        pairs = [
            [round(_BUBBLE_MIDDLE + sense * (shift + end * _BUBBLE_HALF_LENGTH), 1) for end in (-1, 1)]
            for sense in (1, second)
        ]
        return shift * division * ARCSEC, {"level": pairs}

    def _counts(self, ut1_s: Floats) -> Floats:
        first = self.clock.count_at(float(ut1_s[0]))
        return np.asarray(first + ut1_s - ut1_s[0])

    def _pointing_times(self, middle_ut1_s: float, count: int) -> tuple[Floats, Floats]:
        """Counts as they will be written down, and their true instants."""
        apart_s = (np.arange(count) - (count - 1) / 2) * self.equipment.pointing_s
        counts = np.round(self.clock.count_at(middle_ut1_s) + apart_s + self._random.uniform(-0.4, 0.4, count), 2)
        return counts, self.clock.ut1_s(counts)

    def _turns(self, angles: Floats) -> list[float]:
        assert self.equipment.micrometer_arcsec is not None
        turns = MICROMETER_ZERO + angles / ARCSEC / self.equipment.micrometer_arcsec
        return [round(each, 3 + self.extra_places) for each in turns.tolist()]

    def _circle(self, azimuths: Floats, sign: int) -> list[Any]:
        return self._angles(azimuths - self._circle_zero + math.pi * (sign < 0) + self._circle_errors(len(azimuths)))

    def _angles(self, angles: Floats) -> list[Any]:
        if self.equipment.circle_unit == "gon" and not self.equipment.sextant:
            return [round(each % TURN / GON, 5 + self.extra_places) % 400 for each in angles.tolist()]
        return [format_direction(each, 1 + self.extra_places, plain=True) for each in angles.tolist()]
