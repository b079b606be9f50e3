"""Many possible sights at once: where and when, how long each takes, and its row of the design matrix."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from starpair.adjust import conditions
from starpair.precision.weights import SUN_AIR_ARCSEC, SUN_LIMB_ARCSEC
from starpair.search.equipment import Equipment
from starpair.search.geometry import turn_to_reach
from starpair.sky.horizon import dot, hour_motion
from starpair.units.constants import ARCSEC, EARTH_RATE, Floats

Indexes = NDArray[np.intp]
Mask = NDArray[np.bool_]
SUN_ROW = -1
_SUN_RADIUS = 980 * ARCSEC  # at its largest


class Way(IntEnum):
    """How a sight is observed."""

    ALMUCANTAR = 0  # timed at horizontal wires
    MICROMETER = 1  # bisected with a horizontal wire
    VERTICAL_CIRCLE = 2  # its zenith distance is read
    VERTICAL = 3  # timed at vertical wires, with reversal where the instrument has contacts
    POLE_STAR = 4  # bisected with a vertical wire
    LIMBS = 5  # the Sun's two limbs are timed at vertical wires
    HORIZONTAL_CIRCLE = 6  # its direction and the mark's are read in both faces

    @property
    def measures_altitude(self) -> bool:
        return self <= Way.VERTICAL_CIRCLE


@dataclass(frozen=True)
class Passages:
    """Arrays of one length. `row` is the catalogue's, and `source` the place in whatever they were made from.

    `variance` is that of the whole sight on the sky, without the star's place. The `by_` columns are the adjustment's
    partial derivatives; `by_axis` is by the azimuth of the instrument.
    """

    row: Indexes
    source: Indexes
    way: Indexes
    readings: Indexes  # in each face
    ut1_s: Floats
    azimuth: Floats
    z: Floats
    lead_s: Floats
    trail_s: Floats
    variance: Floats
    by_latitude: Floats
    by_hour_angle: Floats
    by_axis: Floats

    def __len__(self) -> int:
        return len(self.row)

    def take(self, which: Indexes | Mask | slice) -> "Passages":
        if isinstance(which, np.ndarray) and which.dtype == bool:
            which = np.flatnonzero(which)
        return Passages(*(getattr(self, each.name)[which] for each in fields(self)))

    @staticmethod
    def joined(parts: Sequence["Passages"]) -> "Passages":
        return Passages(*(np.concatenate([getattr(part, each.name) for part in parts]) for each in fields(Passages)))

    @property
    def first_s(self) -> Floats:
        return self.ut1_s - self.lead_s

    @property
    def last_s(self) -> Floats:
        return self.ut1_s + self.trail_s


def axes_at(azimuth: Floats, z: Floats, measures_altitude: bool | Mask) -> tuple[Floats, Floats]:
    """The directions, and the unit vectors on the sky across the wire: upward, or toward greater azimuth."""
    sin_a, cos_a, sin_z, cos_z = np.sin(azimuth), np.cos(azimuth), np.sin(z), np.cos(z)
    upward, sideways = (-cos_z * sin_a, -cos_z * cos_a, sin_z), (cos_a, -sin_a, np.zeros_like(z))
    return np.array([sin_z * sin_a, sin_z * cos_a, cos_z]).T, np.where(measures_altitude, upward, sideways).T


def observe(
    way: Way, equipment: Equipment, latitude: float, row: Indexes, ut1_s: Floats, azimuth: Floats, z: Floats
) -> Passages:
    """The sights of bodies at these places. A body that does not reach all the wires has NaN for its lead or trail."""
    directions, normal = axes_at(azimuth, z, way.measures_altitude)
    motion = hour_motion(directions, latitude)
    speed = dot(motion, normal)
    readings = _readings(way, equipment, speed)
    if way in (Way.ALMUCANTAR, Way.VERTICAL, Way.LIMBS):
        reach = _reach(way, equipment, speed, readings)
        curve = hour_motion(motion, latitude)
        if way is Way.ALMUCANTAR:  # the component that a horizontal wire fixes is the vertical one
            bend, sag = curve[:, 2] / normal[:, 2], reach**2 / 2 * directions[:, 2] / normal[:, 2]
        else:
            bend, sag = dot(curve, normal), 0 * speed
        onward = np.copysign(reach, speed)
        lead_s, trail_s = (abs(turn_to_reach(side * onward - sag, speed, bend)) / EARTH_RATE for side in (-1, 1))
    else:
        lead_s = trail_s = np.full(len(row), _pointing_time_s(way, equipment) / 2)
    return Passages(
        row,
        np.arange(len(row)),
        np.full(len(row), way, dtype=np.intp),
        readings,
        ut1_s,
        azimuth,
        z,
        lead_s,
        trail_s,
        _variance(way, equipment, speed, readings, directions, row == SUN_ROW),
        conditions.latitude_partial(directions, normal),
        speed,
        -conditions.turning(directions, normal),
    )


def faces_of(way: Way, equipment: Equipment) -> int:
    """In how many faces, or at how many limbs, the readings are taken."""
    reverses = way in (Way.VERTICAL, Way.POLE_STAR) and equipment.contacts > 0
    return 2 if reverses or way in (Way.LIMBS, Way.HORIZONTAL_CIRCLE) else 1


def contact_distances(equipment: Equipment, speed: float, readings: int) -> Floats:
    """How far from the axis equator the contacts lie, outermost first. The innermost leaves time to reverse."""
    spacings = np.arange(readings)[::-1] * equipment.contact_spacing_arcsec * ARCSEC
    return np.asarray(abs(speed) * EARTH_RATE * equipment.reverse_s / 2 + spacings)


def _readings(way: Way, equipment: Equipment, speed: Floats) -> Indexes:
    if way is Way.VERTICAL and equipment.contacts:
        # As many contacts as make each star's error that of an equatorial one: 2n = (a₀² v² + b₀²/V²) / m₀².
        share = (equipment.model.reading_sigma(speed) / equipment.model.reading_sigma(1.0)) ** 2
        return np.maximum(np.round(equipment.contacts * share), min(2, equipment.contacts)).astype(np.intp)
    if way is Way.POLE_STAR and equipment.micrometer_arcsec is None:
        return np.ones(len(speed), dtype=np.intp)
    timed = way in (Way.ALMUCANTAR, Way.VERTICAL, Way.LIMBS)
    return np.full(len(speed), len(equipment.wires_arcsec) if timed else equipment.pointings, dtype=np.intp)


def _reach(way: Way, equipment: Equipment, speed: Floats, readings: Indexes) -> Floats:
    """How far the centre is from the middle wire at the outermost reading."""
    if way is Way.VERTICAL and equipment.contacts:
        spacings = (readings - 1) * equipment.contact_spacing_arcsec * ARCSEC
        return np.asarray(abs(speed) * EARTH_RATE * equipment.reverse_s / 2 + spacings)
    outermost = max(map(abs, equipment.wires_arcsec)) * ARCSEC
    return np.full(len(speed), outermost + _SUN_RADIUS * (way is Way.LIMBS))


def _pointing_time_s(way: Way, equipment: Equipment) -> float:
    """From the first reading to the last."""
    in_one_face_s = (equipment.pointings - 1) * equipment.pointing_s
    if way is Way.HORIZONTAL_CIRCLE:  # mark, body, reverse, body, mark
        return 4 * in_one_face_s + 2 * equipment.reset_s + equipment.reverse_s
    if way is Way.POLE_STAR and equipment.micrometer_arcsec is None:
        return 0.0
    return in_one_face_s if faces_of(way, equipment) == 1 else 2 * in_one_face_s + equipment.reverse_s


def _variance(
    way: Way, equipment: Equipment, speed: Floats, readings: Indexes, directions: Floats, sun: Mask
) -> Floats:
    model, faces = equipment.model, faces_of(way, equipment)
    one_reading = model.reading_sigma(speed) ** 2 + sun * (SUN_LIMB_ARCSEC * ARCSEC) ** 2
    air = (model.air_arcsec**2 + sun * SUN_AIR_ARCSEC**2) * ARCSEC**2
    circle = (model.circle_arcsec * ARCSEC) ** 2
    if way is Way.HORIZONTAL_CIRCLE:
        on_the_circle = (2 * circle + model.reading_sigma(0.0) ** 2) / readings + (model.air_arcsec * ARCSEC) ** 2
        return np.asarray((one_reading / readings + air + on_the_circle * (1 - directions[:, 2] ** 2)) / faces)
    if way is Way.LIMBS:  # each limb is a sight of its own
        return np.asarray((one_reading / readings + air) / faces)
    return np.asarray((one_reading + circle * (way is Way.VERTICAL_CIRCLE)) / readings / faces + air)
