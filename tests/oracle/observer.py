"""An observer at an instrument: sees bodies, times passages, reads levels, and errs as the error model says."""

from dataclasses import dataclass, field

import numpy as np

from oracle.sky import ARCSEC, SIDEREAL_RATE, SUN, altitude_of, unit
from oracle.stars import NoStarsError

WIRES_ARCSEC = (-410.0, -190.0, 0.0, 205.0, 395.0)
SYMMETRIC_WIRES_ARCSEC = (-400.0, -200.0, 0.0, 200.0, 400.0)
UP = np.array([0.0, 0.0, 1.0])
LEVEL_ARCSEC = 1.3
_LOWEST_ALTITUDE = np.radians(15.5)  # ERFA's refraction holds above this


@dataclass(frozen=True)
class Noise:
    """Standard errors: m² = (a₀² v² + b₀²/V²)/n + air² + place², all multiplied by `factor`."""

    factor: float = 1.0
    a0_s: float = 0.07
    b0_s: float = 4.7
    magnification: float = 45.0
    air_arcsec: float = 0.25
    place_arcsec: float = 0.1
    circle_arcsec: float = 1.0
    sun_limb_arcsec: float = 3.0  # more for each reading on the Sun
    sun_air_arcsec: float = 1.0  # and for each sight of it
    artificial_horizon_arcsec: float = 10.0  # a sextant's altitude
    sea_horizon_arcsec: float = 30.0


@dataclass
class Observed:
    """One set. Times in its sights are still true moments, with NaN for a lost one."""

    sights: list
    truth: dict  # the set's own unknowns; latitude and time are added for the names in `solves`
    solves: tuple
    instrument: dict = field(default_factory=dict)
    keys: dict = field(default_factory=dict)


def across(direction, vector):
    """The unit vector at `direction` on the sky that points toward `vector`."""
    tangent = vector - np.sum(direction * vector, -1, keepdims=True) * direction
    return tangent / np.linalg.norm(tangent, axis=-1, keepdims=True)


def solve(function, targets, start):
    """The moments near `start` at which a function of time takes the target values, and its rates there."""
    targets = np.atleast_1d(np.asarray(targets, float))
    moments = np.full(targets.shape, float(start))
    for _ in range(30):
        before, value, after = function(moments + np.array([[-0.5], [0.0], [0.5]]))
        step = np.clip((targets - value) / (after - before), -900, 900)
        moments = moments + step
        if np.max(np.abs(step)) < 1e-4:
            return moments, after - before
    raise NoStarsError("the body does not reach the wire")


def body_name(body):
    return SUN if body == SUN else f"HIP {body}"


def lose(moments, lost, number):
    """Lose one reading of the sight with that number, a different one in each sight."""
    if lost:
        moments[(3 * number) % len(moments)] = np.nan
    return moments


class Observer:
    def __init__(self, sky, start, noise, seed):
        self.sky, self.now, self.noise = sky, start, noise
        self.north = 1 if sky.latitude >= 0 else -1  # toward the raised pole
        self._random = np.random.default_rng(seed)
        self._tilts = np.random.default_rng(1)
        self._places = {SUN: np.zeros(2)}
        self.on_sun = False  # the body last looked at

    def gauss(self, sigma, shape=None):
        return self.noise.factor * sigma * self._random.standard_normal(shape or np.shape(sigma))

    def pointing_error(self, rate):
        """Of one passage or bisection each, for the body's rates across the wire in radians a second."""
        timing = self.noise.a0_s * np.abs(rate) / SIDEREAL_RATE
        arcsec = np.hypot(timing, self.noise.b0_s / self.noise.magnification) * 15
        return self.gauss(np.hypot(arcsec, self.on_sun * self.noise.sun_limb_arcsec) * ARCSEC)

    def circle_error(self, count):
        return self.gauss(self.noise.circle_arcsec * ARCSEC, count)

    def look(self, body, refracted=True):
        """Begin a sight: a function of moments giving the direction as seen, of the limb toward a vector if given."""
        if body not in self._places:
            self._places[body] = self.gauss(self.noise.place_arcsec * ARCSEC, 2)
        along, aside = self._places[body]
        self.on_sun = body == SUN
        air = self.gauss(np.hypot(self.noise.air_arcsec, self.on_sun * self.noise.sun_air_arcsec) * ARCSEC, 3)
        pole = unit(0.0, np.radians(self.sky.latitude))

        def seen(moments, limb=None):
            direction, radius = self.sky.track(body, moments)
            if self.noise.factor:
                # The place's error turns with the sky; the air's stays with the horizon.
                east = np.cross(direction, pole)
                east /= np.linalg.norm(east, axis=-1, keepdims=True)
                direction = direction + along * east + aside * across(direction, pole) + air
                direction /= np.linalg.norm(direction, axis=-1, keepdims=True)
            if limb is not None:
                radius = radius[..., None]
                direction = direction * np.cos(radius) + across(direction, limb) * np.sin(radius)
            if np.min(altitude_of(direction)) < _LOWEST_ALTITUDE:
                raise NoStarsError(f"{body_name(body)} is too low at latitude {self.sky.latitude}°")
            return self.sky.refract(direction) if refracted else direction

        return seen

    def time(self, function, targets, start, early=0.0, mean_of=1):
        """The moments marked as a function passes the targets, in the order observed, `early` radians before each."""
        moments, rates = solve(function, targets, start)
        moments = np.sort(moments - early / np.abs(rates) + self.pointing_error(rates) / rates / np.sqrt(mean_of))
        self.now = max(self.now, moments[-1])
        return moments

    def bisect(self, function, moments, mean_of=1):
        """A function's values as set by eye at the moments."""
        before, value, after = function(moments + np.array([[-0.5], [0.0], [0.5]]))
        self.now = max(self.now, moments[-1])
        return value + self.pointing_error(after - before) / np.sqrt(mean_of)

    def any_tilt(self, tilt):
        """A tilt of a few seconds of arc in radians, or none if `tilt`, the way to record it, is None."""
        return 0.0 if tilt is None else round(self._tilts.uniform(-4, 4), 2) * ARCSEC

    def noon(self):
        """The Sun's transit on the sky's date."""
        return float(solve(lambda t: self.sky.track(SUN, t)[0][..., 1], 0.0, self.sky.local(12))[0][0])


def record_tilt(angle, tilt, *, striding):
    """A sight's keys for a tilt. `tilt` is "level", "falling", "signed" (the scale's numbering), "tilt" or None."""
    if tilt is None:
        return {}
    if tilt == "tilt":
        return {"tilt_arcsec": angle / ARCSEC}
    x = angle / ARCSEC / LEVEL_ARCSEC
    if tilt == "signed":
        return {"level": [[x - 11, x + 11]]}
    rising, falling = [20.3 + x - 8, 20.3 + x + 8], [20.3 - x + 8, 20.3 - x - 8]
    if striding:
        return {"level": [rising, falling] if tilt == "level" else [falling, rising]}
    return {"level": [rising if tilt == "level" else falling]}
