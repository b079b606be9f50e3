"""Positions for a sky chart, without refraction."""

from dataclasses import dataclass

import numpy as np

from starpair.search.night import Night, interpolated
from starpair.search.passages import Indexes
from starpair.search.stars import places_at
from starpair.sky.bodies import Body
from starpair.sky.catalogue import shipped_catalogue
from starpair.sky.horizon import azimuth, to_horizon, zenith_distance
from starpair.units.constants import DEGREE, Floats


@dataclass(frozen=True)
class SkyView:
    """The stars above the horizon; `rows` are the catalogue's. The Sun and the Moon are (azimuth, zenith distance)."""

    rows: Indexes
    magnitudes: Floats
    azimuths_deg: Floats
    zenith_distances_deg: Floats
    sun: tuple[float, float]
    moon: tuple[float, float]


def _angles_deg(directions: Floats) -> tuple[Floats, Floats]:
    return azimuth(directions) / DEGREE, zenith_distance(directions) / DEGREE


class SkyChart:
    """The sky of one night at any moment, quickly enough for a slider."""

    def __init__(self, night: Night, magnitude: float = 5.0) -> None:
        self._night, self._magnitudes = night, shipped_catalogue().numbers("vmag")
        self._rows = np.flatnonzero(self._magnitudes <= magnitude)
        self._places = places_at(night, self._rows, float(night.times_ut1_s.mean()))

    def at(self, ut1_s: float) -> SkyView:
        night, site, moment = self._night, self._night.sky.site, np.array([ut1_s])
        directions = to_horizon(self._places, night.sidereal(moment) - site.longitude, site, (0.0, 0.0))
        risen = directions[:, 2] > 0
        sun, moon = (
            _angles_deg(interpolated(moment, night.times_ut1_s, each))
            for each in (night.sun_directions, night.moon_directions)
        )
        rows = self._rows[risen]
        places = (float(sun[0][0]), float(sun[1][0])), (float(moon[0][0]), float(moon[1][0]))
        return SkyView(rows, self._magnitudes[rows], *_angles_deg(directions[risen]), *places)

    def track(self, body: Body, ut1_s: Floats) -> tuple[Floats, Floats]:
        """Azimuths and zenith distances in degrees."""
        return _angles_deg(self._night.sky.directions(body, np.atleast_1d(np.asarray(ut1_s, dtype=float))))
