"""From apparent places to directions at a station, as unit vectors (east, north, up)."""

import math
from dataclasses import dataclass

import erfa
import numpy as np

from starpair.sky.bodies import Body
from starpair.sky.earth import Earth
from starpair.sky.places import SUN_SEMIDIAMETER_AT_1_AU, apparent_places, greenwich_sidereal
from starpair.units.constants import EARTH_RATE, TURN, Floats
from starpair.units.cyclic import wrap

_EARTH_RADIUS_AU = 4.26e-5


@dataclass(frozen=True)
class Site:
    """The plumb line, referred to the conventional pole, in radians; east is positive."""

    latitude: float
    longitude: float
    height_m: float = 0.0


def horizon_axes(site: Site) -> Floats:
    """East, north and up as rows, in the Earth's own frame."""
    sin_lat, cos_lat = math.sin(site.latitude), math.cos(site.latitude)
    sin_lon, cos_lon = math.sin(site.longitude), math.cos(site.longitude)
    return np.array(
        [
            [-sin_lon, cos_lon, 0.0],
            [-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat],
            [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat],
        ]
    )


def to_horizon(
    places: Floats,
    sidereal: Floats,
    site: Site,
    pole: tuple[float, float],
    parallax: Floats | float = 0.0,
    aberration: Floats | float = 1.0,
) -> Floats:
    """Unrefracted directions from geocentric apparent ones (rows of x, y, z) at Greenwich sidereal times.

    `parallax` is the reciprocal of the distance in au; `aberration` is 0 for a place that has the diurnal one in it.
    """
    cos, sin = np.cos(sidereal), np.sin(sidereal)
    x, y = cos * places[:, 0] + sin * places[:, 1], cos * places[:, 1] - sin * places[:, 0]
    turning = np.column_stack([x, y, np.broadcast_to(places[:, 2], x.shape)])
    fixed = turning @ erfa.ufunc.pom00(pole[0], pole[1], 0.0).T
    station_m = erfa.ufunc.gd2gc(erfa.WGS84, site.longitude, site.latitude, site.height_m)[0]
    velocity_m_s = EARTH_RATE * np.array([-station_m[1], station_m[0], 0.0])
    fixed += np.multiply.outer(aberration, velocity_m_s / erfa.CMPS) - np.multiply.outer(parallax, station_m / erfa.DAU)
    return normalised(fixed @ horizon_axes(site).T)


def semidiameters(parallax: Floats, directions: Floats) -> Floats:
    """The Sun's, from the reciprocal of its distance in au. The station is nearer to it than the Earth's centre is."""
    return SUN_SEMIDIAMETER_AT_1_AU * parallax * (1 + _EARTH_RADIUS_AU * parallax * directions[:, 2])


def normalised(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.sqrt(dot(vectors, vectors))[:, None])


def dot(first: Floats, second: Floats) -> Floats:
    return np.asarray(np.einsum("ij,ij->i", first, second))


def azimuth(directions: Floats) -> Floats:
    """From north through east."""
    return np.asarray(np.arctan2(directions[:, 0], directions[:, 1]) % TURN)


def zenith_distance(directions: Floats) -> Floats:
    return np.asarray(np.arctan2(np.hypot(directions[:, 0], directions[:, 1]), directions[:, 2]))


def direction(azimuths: Floats, altitudes: Floats) -> Floats:
    level = np.cos(altitudes)
    return np.column_stack([level * np.sin(azimuths), level * np.cos(azimuths), np.sin(altitudes)])


def hour_motion(directions: Floats, latitude: float) -> Floats:
    """How directions change per radian of hour angle: westward, with the length cos δ."""
    sin_lat, cos_lat = math.sin(latitude), math.cos(latitude)
    return directions @ np.array([[0.0, -sin_lat, cos_lat], [sin_lat, 0.0, 0.0], [-cos_lat, 0.0, 0.0]])


@dataclass(frozen=True)
class Sky:
    """The sky over one station."""

    site: Site
    earth: Earth

    def sidereal(self, ut1_s: Floats) -> Floats:
        """Local apparent sidereal time in radians, counted on through whole turns."""
        return greenwich_sidereal(ut1_s, self.earth.tt_minus_ut1_s(float(ut1_s[0]))) + self.site.longitude

    def directions(self, body: Body, ut1_s: Floats) -> Floats:
        """Where the body's centre stands, without refraction."""
        delta_t_s = self.earth.tt_minus_ut1_s(float(ut1_s[0]))
        places = apparent_places(body, ut1_s + delta_t_s)
        sidereal, pole = greenwich_sidereal(ut1_s, delta_t_s), self.earth.pole(float(ut1_s[0]))
        return to_horizon(places, sidereal, self.site, pole, places[:, 3], float(not body.aberration_applied))

    def semidiameter(self, body: Body, ut1_s: float) -> float:
        """Zero for a star."""
        if not body.is_sun:
            return 0.0
        instant = np.array([ut1_s])
        return float(semidiameters(apparent_places(body, instant)[:, 3], self.directions(body, instant))[0])

    def culmination(self, body: Body, near_ut1_s: float) -> float:
        """The upper culmination that is nearest to a time."""
        ut1_s = np.array([near_ut1_s])
        for _ in range(4):
            x, y = apparent_places(body, ut1_s + self.earth.tt_minus_ut1_s(near_ut1_s))[0, :2]
            ut1_s = ut1_s - wrap(self.sidereal(ut1_s) - math.atan2(y, x)) / EARTH_RATE
        return float(ut1_s[0])
