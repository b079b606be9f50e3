"""Geocentric apparent places through ERFA, on the true equator and equinox of date.

Space motion, parallax, light deflection, annual aberration and IAU 2006/2000A precession-nutation are applied.
The full computation is made every six hours and interpolated by parabolas, which costs under 0.001″.
"""

import functools
import math
from collections.abc import Callable

import erfa
import numpy as np
from numpy.typing import ArrayLike

from starpair.sky.bodies import Body
from starpair.sky.epochs import ORIGIN_JD, julian_year
from starpair.units.constants import ARCSEC, DAY_S, TURN, Floats

SUN_SEMIDIAMETER_AT_1_AU = 959.63 * ARCSEC
_NODE_S = 6 * 3600.0
_MAS = ARCSEC / 1000
_ROTATION_AT_J2000, _TURNS_PER_DAY = 0.7790572732640, 1.00273781191135448  # IAU 2000 Earth rotation angle


@functools.lru_cache(maxsize=4096)
def _astrometry(tt_s: float) -> tuple[np.ndarray, float]:
    """ERFA's star-independent parameters, turned to the equinox, and the equation of the origins."""
    parameters, origins = erfa.ufunc.apci13(ORIGIN_JD, tt_s / DAY_S)
    parameters = np.array(parameters)
    parameters["bpn"] = erfa.rz(origins, parameters["bpn"])
    return parameters, float(origins)


def star_directions(tt_s: float, *astrometry: ArrayLike) -> Floats:
    """Unit vectors for stars given as ICRS α and δ (radians), μα cos δ, μδ, parallax (mas), km/s and Julian epoch."""
    ra, dec, pmra_cosdec, pmdec, parallax, rv, epoch = map(np.asarray, astrometry)
    parameters, _ = _astrometry(tt_s)
    doppler = 1 / (1 - rv * 1000 / erfa.CMPS)  # as NOVAS and Skyfield read a catalogue's motions
    direction = erfa.pmpx(
        ra,
        dec,
        pmra_cosdec * _MAS / np.cos(dec) * doppler,
        pmdec * _MAS * doppler,
        np.maximum(parallax, 0) / 1000,
        rv * doppler,
        julian_year(tt_s) - epoch,
        parameters["eb"],
    )
    return _aberrated(erfa.ldsun(direction, parameters["eh"], parameters["em"]), parameters)


def _aberrated(direction: Floats, parameters: np.ndarray) -> Floats:
    return np.asarray(erfa.ab(direction, parameters["v"], parameters["em"], parameters["bm1"]) @ parameters["bpn"].T)


def _computed_place(body: Body, tt_s: float) -> Floats:
    """x, y, z of the direction, and the reciprocal of the distance in au (zero for a star)."""
    if body.is_sun:
        # The raw function: its warning outside 1900–2100 is about errors of a few hundredths of a second of arc.
        heliocentric, barycentric, _ = erfa.ufunc.epv00(ORIGIN_JD, tt_s / DAY_S)
        light_days = np.linalg.norm(heliocentric["p"]) / erfa.DC
        distance, direction = erfa.pn(-heliocentric["p"] - (barycentric["v"] - heliocentric["v"]) * light_days)
        return np.append(_aberrated(direction, _astrometry(tt_s)[0]), 1 / distance)
    if (star := body.star) is None:
        return np.array([1.0, 0.0, 0.0, 0.0])
    motion = star.pmra_cosdec_mas, star.pmdec_mas, star.parallax_mas, star.rv_km_s
    return np.append(star_directions(tt_s, star.ra, star.dec, *motion, star.epoch), 0.0)


@functools.lru_cache(maxsize=16384)
def _node_place(body: Body, node: int) -> Floats:
    place = _computed_place(body, node * _NODE_S)
    if body.ra is not None or body.dec is not None:
        ra, dec = erfa.c2s(place[:3])
        place[:3] = erfa.s2c(ra if body.ra is None else body.ra, dec if body.dec is None else body.dec)
    return place


def _interpolated(at_node: Callable[[int], Floats], tt_s: Floats) -> Floats:
    """A smooth vector function of time, from the parabola through the three nearest nodes; a row for each time."""
    position = tt_s / _NODE_S
    node = round(float(position[0]))
    fraction = (position - node)[:, None]
    if len(tt_s) > 1 and abs(fraction).max() > 0.9:
        nodes = np.round(position)
        result = np.empty((len(tt_s), len(at_node(node))))
        for each in np.unique(nodes):
            result[nodes == each] = _interpolated(at_node, tt_s[nodes == each])
        return result
    before, here, after = at_node(node - 1), at_node(node), at_node(node + 1)
    return here + fraction * ((after - before) / 2 + fraction * ((after + before) / 2 - here))


def apparent_places(body: Body, tt_s: Floats) -> Floats:
    """A row for each time: x, y, z of the unit direction, and the reciprocal of the distance in au."""
    return _interpolated(functools.partial(_node_place, body), tt_s)


def right_ascension_declination(body: Body, tt_s: float) -> tuple[float, float]:
    """The geocentric apparent place, in radians."""
    x, y, z, _ = apparent_places(body, np.array([tt_s]))[0].tolist()
    return math.atan2(y, x) % TURN, math.atan2(z, math.hypot(x, y))


def greenwich_sidereal(ut1_s: Floats, tt_minus_ut1_s: float) -> Floats:
    """Greenwich apparent sidereal time in radians, counted on through whole turns so that it never jumps."""
    origins = _interpolated(lambda node: np.array([_astrometry(node * _NODE_S)[1]]), ut1_s + tt_minus_ut1_s)
    return TURN * (_ROTATION_AT_J2000 + _TURNS_PER_DAY * (ut1_s / DAY_S - 0.5)) - origins[:, 0]
