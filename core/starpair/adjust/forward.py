"""The conditions run forward: what a perfect observer would read."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from starpair.adjust import conditions
from starpair.adjust.conditions import Contact, Measure
from starpair.errors import GeometryError
from starpair.sky.bodies import Body
from starpair.sky.horizon import Sky, azimuth, dot, hour_motion
from starpair.sky.refraction import Weather
from starpair.units.constants import EARTH_RATE, TURN, Floats

_LONGEST_STEP_S = 900.0


def _floats(values: ArrayLike, like: Floats | None = None) -> Floats:
    array = np.atleast_1d(np.asarray(values, dtype=float))
    return array if like is None else np.broadcast_to(array, like.shape)


@dataclass(frozen=True)
class Telescope:
    """A faultless telescope on one body. `contact` makes readings early, as the book's `contact_s` does."""

    sky: Sky
    weather: Weather
    body: Body
    limb: str = "centre"
    contact: float = 0.0

    def altitudes(self, ut1_s: ArrayLike, *, in_meridian: bool = False) -> Floats:
        """Observed altitudes, with refraction."""
        return self._altitude(_floats(ut1_s), in_meridian)[0].angle

    def axis_distances(self, ut1_s: ArrayLike, axis_azimuth: ArrayLike, tilt: ArrayLike = 0.0) -> Floats:
        """Distances from the axis equator, away from the reference end."""
        return self._axis_distance(_floats(ut1_s), axis_azimuth, tilt)[0].angle

    def pointed_azimuths(self, ut1_s: ArrayLike, tilt: ArrayLike = 0.0, collimation: ArrayLike = 0.0) -> Floats:
        """The azimuths that a theodolite's circle shows, with the right end high by `tilt` and the wire to the left."""
        times = _floats(ut1_s)
        directions = self.sky.directions(self.body, times)
        pointed = azimuth(directions)
        for _ in range(4):
            measure, _ = self._axis_distance(times, pointed + math.pi / 2, tilt)
            pointed = pointed + (measure.angle - _floats(collimation)) / conditions.turning(directions, measure.normal)
        return pointed % TURN

    def altitude_passages(self, near_ut1_s: float, altitudes: ArrayLike) -> Floats:
        """When the body is seen at each altitude."""
        return self._passages(near_ut1_s, _floats(altitudes), self._altitude)

    def plane_passages(self, near_ut1_s: float, axis_azimuth: float, tilt: ArrayLike, offsets: ArrayLike) -> Floats:
        """When the body is seen at each distance from the axis equator."""
        return self._passages(
            near_ut1_s, _floats(offsets), lambda times: self._axis_distance(times, axis_azimuth, tilt)
        )

    def _geometry(self, ut1_s: Floats) -> tuple[Floats, Floats, Contact]:
        directions = self.sky.directions(self.body, ut1_s)
        radius = self.sky.semidiameter(self.body, float(ut1_s.mean()))
        ahead, above, left = (sign * radius for sign in conditions.limb_signs(self.limb))
        return directions, hour_motion(directions, self.sky.site.latitude), Contact(ahead + self.contact, above, left)

    def _altitude(self, ut1_s: Floats, in_meridian: bool = False) -> tuple[Measure, Floats]:
        directions, motion, contact = self._geometry(ut1_s)
        return conditions.altitude(directions, motion, self.weather, contact, in_meridian=in_meridian), motion

    def _axis_distance(self, ut1_s: Floats, axis_azimuth: ArrayLike, tilt: ArrayLike) -> tuple[Measure, Floats]:
        directions, motion, contact = self._geometry(ut1_s)
        axis = _floats(axis_azimuth, ut1_s), _floats(tilt, ut1_s)
        return conditions.axis_distance(directions, motion, *axis, contact), motion

    def _passages(
        self, near_ut1_s: float, wanted: Floats, measure_at: Callable[[Floats], tuple[Measure, Floats]]
    ) -> Floats:
        ut1_s = np.full(wanted.shape, near_ut1_s)
        for _ in range(30):
            measure, motion = measure_at(ut1_s)
            rate = dot(motion, measure.normal) * EARTH_RATE
            step_s = np.clip((wanted - measure.angle) / np.where(rate, rate, 1e-30), -_LONGEST_STEP_S, _LONGEST_STEP_S)
            ut1_s = ut1_s + step_s
            if np.abs(wanted - measure.angle).max() < 2e-10:
                return ut1_s
        raise GeometryError(f"{self.body.name} does not cross the wires near that time")
