"""Orienting the instrument on a known body: the azimuth of the circle's zero, and the vertical circle's index."""

import math
import statistics
from dataclasses import dataclass

import numpy as np

from starpair.adjust.forward import Telescope
from starpair.book.document import Document
from starpair.book.model import ObservationSet
from starpair.errors import InputError
from starpair.observing.expectation import Aim, aim_at
from starpair.observing.finder import star_field, sun_is_up
from starpair.observing.recording import with_setting
from starpair.sky.bodies import SUN, Body
from starpair.sky.catalogue import shipped_catalogue
from starpair.sky.horizon import azimuth, zenith_distance
from starpair.units.constants import ARCSEC, DEGREE, TURN
from starpair.units.cyclic import cyclic_mean, wrap
from starpair.units.formatting import format_direction

_FAINTEST = 3.0
_ZENITH_DISTANCES = (20 * DEGREE, 80 * DEGREE)
_LARGEST_INDEX = 1.5 * DEGREE
_POLARIS = 11767
_OFFERED = 12


@dataclass(frozen=True)
class Fix:
    """One pointing. The index is added to the reading; it is None where the vertical circle was not read."""

    body: Body
    aim: Aim
    circle_zero: float
    index: float | None
    face: str


def bodies_to_point_at(content: ObservationSet, ut1_s: float, away_from: Aim | None = None) -> list[Body]:
    """The Sun if it is up, Polaris, then the brightest stars; for a check, those in another quarter of the sky."""
    catalogue, sky = shipped_catalogue(), content.sky
    field, magnitudes = star_field(catalogue, sky, ut1_s), catalogue.numbers("vmag")
    z = zenith_distance(field)
    fit = (magnitudes <= _FAINTEST) & (z > _ZENITH_DISTANCES[0]) & (z < _ZENITH_DISTANCES[1])
    if away_from:
        fit &= np.abs(wrap(azimuth(field) - away_from.azimuth)) > 50 * DEGREE
    stars = [catalogue.star(int(row)) for row in np.flatnonzero(fit)]
    stars.sort(key=lambda star: (star.hip != _POLARIS, star.magnitude))
    return [SUN] * sun_is_up(sky, ut1_s) + [Body(star.name or star.label, star) for star in stars[:_OFFERED]]


def fix_on(content: ObservationSet, body: Body, ut1_s: float, horizontal: float, vertical: float | None) -> Fix:
    """From both circles on the body's centre. A vertical reading, a zenith distance, over 180° shows face II."""
    aim = aim_at(Telescope(content.sky, content.weather, body), ut1_s)
    if aim.zenith_distance > 91 * DEGREE:
        raise InputError(f"{body.name} is below the horizon")
    second = vertical is not None and vertical > math.pi
    index = None if vertical is None else (TURN - aim.zenith_distance if second else aim.zenith_distance) - vertical
    if index is not None and abs(index) > _LARGEST_INDEX:
        raise InputError(
            f"that is {abs(index) / DEGREE:.1f}° from {body.name}, whose zenith distance is "
            f"{aim.zenith_distance / DEGREE:.1f}°: another star, or a wrong site or clock?"
        )
    return Fix(body, aim, (aim.azimuth - horizontal + math.pi * second) % TURN, index, "II" if second else "I")


def misclosure(first: Fix, second: Fix) -> tuple[float, float | None]:
    """How far from the second body the first one's settings would have pointed, on the sky: across, and in height."""
    across = wrap(second.circle_zero - first.circle_zero) * math.sin(second.aim.zenith_distance)
    return across, None if first.index is None or second.index is None else second.index - first.index


def with_orientation(document: Document, fixes: list[Fix]) -> Document:
    """With the means, for settings only: a single face cannot tell the index from an error of the assumed site."""
    zero = cyclic_mean([each.circle_zero for each in fixes])
    document = with_setting(document, "instrument", "circle_zero", format_direction(zero, 1, plain=True))
    if indexes := [each.index for each in fixes if each.index is not None]:
        index_arcsec = round(statistics.fmean(indexes) / ARCSEC, 1)
        document = with_setting(document, "instrument", "setting_index_arcsec", index_arcsec)
    return document
