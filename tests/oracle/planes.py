"""Passages through a vertical plane: meridian, Döllen, prime vertical, and the Sun's transit.

Distances from the plane are taken on the sky without refraction, which is how transits measure a wire's distance.
"""

from dataclasses import dataclass

import numpy as np

from oracle import stars
from oracle.observer import (
    LEVEL_ARCSEC,
    SYMMETRIC_WIRES_ARCSEC,
    WIRES_ARCSEC,
    Observed,
    body_name,
    lose,
    record_tilt,
    solve,
)
from oracle.sky import ARCSEC, POLARIS, SIGMA_OCTANTIS, SUN, azimuth_of, unit
from oracle.stars import NoStarsError

_CONTACTS_ARCSEC = np.array([330.0, 290.0, 250.0, 210.0, 170.0])
_MIRROR = np.array([1.0, 1.0, -1.0])
_MICROMETER_ARCSEC = 78.4
_READINGS_IN_A_MEAN = 10  # behind a moment of passage, or a ready offset
_SIGN = {"I": 1, "II": -1}


@dataclass
class Transit:
    """A transit instrument. Its fields are the options of every method in this module."""

    faces: str = "reversed"  # "reversed", "moments" (of passage), "single" (I and II in turn), "I" or "II"
    wires: bool = True  # for single faces: whether the book knows them (else they are symmetric)
    lost: bool = False
    tilt: str | None = "level"
    mercury: bool = False
    collimation_arcsec: float = 4.2
    contact_s: float = 0.0
    pivot_s: float = 0.055

    @property
    def reverses(self):
        return self.faces in ("reversed", "moments")

    def face(self, number):
        if self.reverses:
            return ("I-II", "II-I")[number % 2]
        return ("I", "II")[number % 2] if self.faces == "single" else self.faces

    def constants(self):
        keys = {"level_arcsec": LEVEL_ARCSEC}
        if self.wires and not self.reverses:
            keys["wires_arcsec"] = list(WIRES_ARCSEC)
        if self.faces in _SIGN:
            keys["collimation_arcsec"] = self.collimation_arcsec
        if self.contact_s:
            keys["contact_s"] = self.contact_s
        if self.mercury:
            keys["pivot_s"] = self.pivot_s
        return keys

    def observe(self, observer, body, moment, axis_azimuth, face, number, limb=None):
        """One sight of a body that passes the plane at about `moment`."""
        seen = observer.look(body, refracted=False)
        tilt = 0.2 * ARCSEC if self.mercury else observer.any_tilt(self.tilt)
        sight = {"body": body_name(body), "face": face}
        sight |= {"mercury": True} if self.mercury else record_tilt(tilt, self.tilt, striding=True)
        first = _SIGN[face.split("-")[0]]
        pivot = first * self.pivot_s * 15 * ARCSEC * self.mercury
        axis, second_axis = unit(axis_azimuth, tilt + pivot), unit(axis_azimuth, tilt - pivot)
        if self.mercury:
            second_axis = second_axis * _MIRROR
        onward = np.sign(np.diff(offset(seen, axis)(moment + np.array([-1.0, 1.0]))))[0]
        edge = None
        if limb:
            sight["limb"] = limb
            edge = -axis * onward * (1 if limb == "leading" else -1)
        early = self.contact_s * 15 * ARCSEC
        if not self.reverses:
            wires = np.array(WIRES_ARCSEC if self.wires else SYMMETRIC_WIRES_ARCSEC)
            targets = first * (wires + self.collimation_arcsec) * ARCSEC
            times = observer.time(offset(seen, axis, edge), targets, moment, early)
            return sight | {"times": lose(times, self.lost, number)}
        if self.faces == "moments":
            mean_axis = (axis + second_axis) / 2
            return sight | {
                "times": observer.time(offset(seen, mean_axis, edge), 0.0, moment, early, _READINGS_IN_A_MEAN)
            }
        targets = (first * self.collimation_arcsec - onward * _CONTACTS_ARCSEC) * ARCSEC
        times = observer.time(offset(seen, axis, edge), targets, moment, early)
        after = observer.time(offset(seen, second_axis, edge), -targets, moment, early)
        return sight | {"times": lose(times, self.lost, number), "times_reversed": after}

    def result(self, sights, axis_azimuth, solves):
        truth = {"axis_azimuth_deg": float(np.degrees(axis_azimuth) % 360)}
        if self.faces == "single":
            truth["collimation_arcsec"] = self.collimation_arcsec
        return Observed(sights, truth, solves, self.constants())


def offset(seen, axis, limb=None):
    """The body's distance from the axis equator, away from the reference end, as a function of time."""
    return lambda moments: -np.arcsin(seen(moments, limb) @ axis)


def meridian(observer, *, count=6, lower=False, axis_error_arcsec=14.0, poleward_deg=None, **options):
    """Stars on both sides of the zenith; with `lower`, the second is below the pole."""
    transit, axis = Transit(**options), np.radians(270) + axis_error_arcsec * ARCSEC
    height = abs(observer.sky.latitude)
    poleward = min(45, 76 - height) if height < 70 else 4
    wanted = [-35, 104 - height if lower else poleward, poleward, -15, -50, poleward / 2]
    if lower and height < 38:
        raise NoStarsError("stars below the pole are too low")
    wanted = [observer.north * each for each in poleward_deg or (wanted * count)[:count]]
    sights = []
    for number, distance in enumerate(wanted):
        star, moment = stars.in_meridian(observer.sky, observer.now + 240, distance, 4)
        sights.append(transit.observe(observer, star, moment, axis, transit.face(number), number))
    return transit.result(sights, axis, ("time",))


def doellen(observer, *, pole_star="offset", **options):
    """Polaris or σ Oct and a time star. `pole_star` is "offset" (ready), "micrometer" or, in single faces, "wire"."""
    transit = Transit(**({"faces": "I"} if pole_star == "wire" else {}) | options)
    pole = POLARIS if observer.north > 0 else SIGMA_OCTANTIS
    start = observer.now
    vertical = float(azimuth_of(observer.sky.track(pole, start + 120)[0]))
    axis = vertical - observer.north * np.pi / 2
    sights = []
    if pole_star == "wire":
        sights.append(_pole_star_on_wire(observer, transit, pole, start + 120, vertical))
        axis = sights[0].pop("axis")
    else:
        axis += 11 * ARCSEC
        sights.append(_pole_star_reversed(observer, transit, pole, start, axis, pole_star == "micrometer"))
    for number in range(1, 3 if transit.faces == "single" else 2):
        star, moment = stars.in_vertical(observer.sky, observer.now + 150, np.degrees(vertical) + 180, 12, 40)
        sights.append(transit.observe(observer, star, moment, axis, transit.face(number), number))
    observed = transit.result(sights, axis, ("time",))
    if pole_star == "micrometer":
        observed.instrument["micrometer_arcsec"] = _MICROMETER_ARCSEC
    return observed


def _pole_star_on_wire(observer, transit, pole, moment, vertical):
    """The instrument is turned until the middle wire bisects the star."""
    seen, tilt, face = observer.look(pole, refracted=False), observer.any_tilt(transit.tilt), transit.face(0)
    axis = vertical - observer.north * np.pi / 2
    wanted = _SIGN[face] * transit.collimation_arcsec * ARCSEC + observer.pointing_error(0.0)
    for _ in range(4):
        here, turned = (offset(seen, unit(axis + turn, tilt))(moment) for turn in (0, 1e-6))
        axis += (wanted - here) / (turned - here) * 1e-6
    observer.now = moment
    times = np.array([np.nan, np.nan, moment, np.nan, np.nan] if transit.wires else [moment])
    level = record_tilt(tilt, transit.tilt, striding=True)
    return {"body": body_name(pole), "face": face, **level, "times": times, "axis": axis}


def _pole_star_reversed(observer, transit, pole, start, axis, micrometer):
    tilt = observer.any_tilt(transit.tilt)
    distance = offset(observer.look(pole, refracted=False), unit(axis, tilt))
    sight = {"body": body_name(pole), "face": "I-II", **record_tilt(tilt, transit.tilt, striding=True)}
    if not micrometer:
        times = np.array([start + 120])
        return sight | {
            "offset_arcsec": float(observer.bisect(distance, times, _READINGS_IN_A_MEAN)[0] / ARCSEC),
            "times": times,
        }
    before, after = start + np.array([0.0, 22.0, 47.0]), start + np.array([170.0, 195.0, 228.0])
    return sight | {
        "times": before,
        "micrometer": list(10.37 + observer.bisect(distance, before) / ARCSEC / _MICROMETER_ARCSEC),
        "times_reversed": after,
        "micrometer_reversed": list(10.37 - observer.bisect(distance, after) / ARCSEC / _MICROMETER_ARCSEC),
    }


def prime_vertical(observer, *, struve=False, sides="WE", axis_error_arcsec=-21.0, **options):
    """Stars west and east, each with a tilt of its own; with `struve`, one star east and then west."""
    sky, transit, axis = observer.sky, Transit(**options), axis_error_arcsec * ARCSEC
    if abs(sky.latitude) < 8:
        raise NoStarsError("near the equator the stars run along the prime vertical")
    if transit.faces == "single" and sides == "WE":
        sides = "WWEE"  # else the collimation could not be told from the axis's azimuth
    lead = 60 + 30 / abs(np.sin(np.radians(sky.latitude)) * np.sin(np.radians(14 if struve else 22)))
    sights = []
    for number, side in enumerate("E" if struve else sides):
        distances = (14, 22) if struve else (22, 40)
        star, moment = stars.in_vertical(sky, observer.now + lead, 90 if side == "E" else 270, *distances)
        sights.append(transit.observe(observer, star, moment, axis, transit.face(number), number))
    if struve:
        cosine = np.tan(np.radians(stars.declination(sky, star))) / np.tan(np.radians(sky.latitude))
        moment += 2 * np.arccos(cosine) / stars.SIDEREAL_RATE
        sights.append(transit.observe(observer, star, moment, axis, transit.face(1), 1))
    return transit.result(sights, axis, ("latitude",))


def sun_transit(observer, *, axis_azimuth=None, mark_azimuth=None, limbs=("leading", "trailing"), **options):
    """Both limbs at noon. With faces="single" the trailing limb is taken in face II.

    With a `mark_azimuth`, the instrument is turned in each face until the middle wire is on that mark.
    """
    transit = Transit(**{"faces": "I"} | options)
    axis, noon = np.radians(270 if axis_azimuth is None else axis_azimuth), observer.noon()
    sights = []
    for number, limb in enumerate(limbs):
        face = transit.face(number)
        if mark_azimuth is not None:
            mark = unit(np.radians(mark_azimuth), 0.0)
            wire = _SIGN[face] * transit.collimation_arcsec * ARCSEC
            axis = (
                solve(lambda turn, mark=mark: -np.arcsin(unit(turn * 1e-6, 0.0) @ mark), wire, 1.5e6 * np.pi)[0][0]
                * 1e-6
            )
        sights.append(transit.observe(observer, SUN, noon, axis, face, number, limb))
    observed = transit.result(sights, axis, ("time",))
    del observed.truth["axis_azimuth_deg"]
    given = {"axis_azimuth": axis_azimuth, "mark_azimuth": mark_azimuth}
    observed.keys |= {key: value for key, value in given.items() if value is not None}
    return observed
