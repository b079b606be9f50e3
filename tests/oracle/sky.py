"""Where Skyfield sees a body. Vectors are (north, east, up); a body is a HIP number or SUN."""

import csv
import datetime as dt
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from pathlib import Path

import erfa
import numpy as np
import skyfield_data
from skyfield.api import Star, load, load_file, wgs84

SUN = "Sun"
POLARIS = 11767
SIGMA_OCTANTIS = 104382
ARCSEC = np.pi / 648000
SIDEREAL_RATE = 7.292115e-5  # radians a second

_TABLE = Path(__file__).parents[2] / "resources" / "starpair_data" / "catalogue" / "stars.csv"
_COLUMNS = ("hip", "ra_deg", "dec_deg", "pmra_cosdec", "pmdec", "parallax", "rv", "vmag")
_J1991_25 = 2448349.0625
_NODES = 34  # Chebyshev nodes over 44 hours: the interpolation is good to a microarcsecond
_HALF_SPAN_S = 22 * 3600.0


@cache
def _ephemeris():
    # Not get_skyfield_data_path(), which warns once the IERS file beside the ephemeris has expired.
    return load_file(str(Path(skyfield_data.__file__).parent / "data" / "de421.bsp"))


@cache
def _standard_timescale():
    return load.timescale(builtin=True)


@cache
def star_table():
    """The star table as arrays by column."""
    with _TABLE.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    table = {name: np.array([float(row[name] or 0) for row in rows]) for name in _COLUMNS}
    table["caution"] = np.array([bool(row["caution"]) for row in rows])
    return table


def _stars(rows):
    table = star_table()
    return Star(
        ra_hours=table["ra_deg"][rows] / 15,
        dec_degrees=table["dec_deg"][rows],
        ra_mas_per_year=table["pmra_cosdec"][rows],
        dec_mas_per_year=table["pmdec"][rows],
        parallax_mas=table["parallax"][rows],
        radial_km_per_s=table["rv"][rows],
        epoch=_J1991_25,
    )


def _target(body):
    if body == SUN:
        return _ephemeris()["sun"]
    (row,) = np.flatnonzero(star_table()["hip"] == int(str(body).removeprefix("HIP")))
    return _stars(row)


def _instants(date, seconds, dut1_s, xp_arcsec=0.0, yp_arcsec=0.0):
    """Skyfield's Time for seconds after 0ʰ UTC of a date. Without dut1_s, its own table gives UT1."""
    standard = _standard_timescale()
    julian = date.toordinal() + 1721424.5
    if date.year >= 1972:
        midnight = standard.utc(date.year, date.month, date.day)
        tt_minus_utc = round(((midnight.whole - julian) + midnight.tt_fraction) * 86400, 3)
        if dut1_s is None:
            dut1_s = float(standard.tt_jd(julian, (np.mean(seconds) + tt_minus_utc) / 86400).dut1)
    else:
        dut1_s = dut1_s or 0.0
        tt_minus_utc = float(standard.ut1_jd(julian).delta_t) + dut1_s
    scale = _timescale(tt_minus_utc - dut1_s, xp_arcsec, yp_arcsec)
    return scale.tt_jd(julian, (seconds + tt_minus_utc) / 86400)


@lru_cache(64)
def _timescale(delta_t, xp_arcsec, yp_arcsec):
    scale = load.timescale(delta_t=delta_t, builtin=True)
    scale.polar_motion_table = (np.array([0.0, 1e7]), np.full(2, xp_arcsec), np.full(2, yp_arcsec))
    return scale


def _split(utc):
    moment = dt.datetime.fromisoformat(utc) if isinstance(utc, str) else utc
    if moment.tzinfo:
        moment = moment.astimezone(dt.UTC).replace(tzinfo=None)
    return moment.date(), (moment - dt.datetime.combine(moment.date(), dt.time())).total_seconds()


def apparent_place(body, utc):
    """The geocentric apparent right ascension and declination, in degrees, at a UTC (UT before 1972)."""
    at = _instants(*_split(utc), None)
    ra, dec, _ = _ephemeris()["earth"].at(at).observe(_target(body)).apparent().radec("date")
    return float(ra.hours) * 15, float(dec.degrees)


def horizontal(body, utc, latitude, longitude, *, height_m=0.0, dut1_s=None, xp_arcsec=0.0, yp_arcsec=0.0):
    """Azimuth and zenith distance without refraction, in degrees. `utc` is a datetime or its ISO text."""
    at = _instants(*_split(utc), dut1_s, xp_arcsec, yp_arcsec)
    station = _ephemeris()["earth"] + wgs84.latlon(latitude, longitude, height_m)
    altitude, azimuth, _ = station.at(at).observe(_target(body)).apparent().altaz()
    return float(azimuth.degrees), 90 - float(altitude.degrees)


@lru_cache(32)
def rough_places(date):
    """HIP numbers, right ascensions and declinations (radians, of date) of the single stars to V = 6.8."""
    table = star_table()
    rows = np.flatnonzero((table["vmag"] <= 6.8) & ~table["caution"])
    at = _instants(date, 43200.0, 0.0)
    ra, dec, _ = _ephemeris()["earth"].at(at).observe(_stars(rows)).radec("date")
    return table["hip"][rows].astype(int), ra.radians, dec.radians


def unit(azimuth, altitude):
    azimuth, altitude = np.broadcast_arrays(azimuth, altitude)
    return np.stack([np.cos(altitude) * np.cos(azimuth), np.cos(altitude) * np.sin(azimuth), np.sin(altitude)], -1)


def azimuth_of(vector):
    return np.arctan2(vector[..., 1], vector[..., 0])


def altitude_of(vector):
    return np.arctan2(vector[..., 2], np.hypot(vector[..., 0], vector[..., 1]))


@dataclass(frozen=True)
class Sky:
    """The sky of one station from 2ʰ local time of a date for 44 hours. Time is seconds after its 0ʰ UTC."""

    latitude: float
    longitude: float
    date: dt.date
    height_m: float = 200.0
    dut1_s: float = 0.0
    xp_arcsec: float = 0.0
    yp_arcsec: float = 0.0
    temperature_c: float = 6.0
    pressure_hpa: float = 985.0
    humidity_percent: float = 50.0

    def local(self, hour):
        """The moment at which local mean time is about `hour`."""
        return hour * 3600 - self.longitude * 240

    @cached_property
    def _nodes(self):
        x = np.cos(np.pi * (np.arange(_NODES) + 0.5) / _NODES)
        seconds = self.local(24) + x * _HALF_SPAN_S
        at = _instants(self.date, seconds, self.dut1_s, self.xp_arcsec, self.yp_arcsec)
        station = _ephemeris()["earth"] + wgs84.latlon(self.latitude, self.longitude, self.height_m)
        return at, station.at(at), np.linalg.inv(self._basis(seconds))

    def _basis(self, seconds):
        x = (np.asarray(seconds, float) - self.local(24)) / _HALF_SPAN_S
        if np.any(np.abs(x) > 1):
            raise ValueError("a moment lies outside the 44 hours that this sky covers")
        return np.cos(np.arccos(x)[..., None] * np.arange(_NODES))

    @cached_property
    def _tracks(self):
        return {}

    def track(self, body, seconds):
        """The direction without refraction, and the semidiameter."""
        if body not in self._tracks:
            _, station, fit = self._nodes
            altitude, azimuth, distance = station.observe(_target(body)).apparent().altaz()
            radius = 959.63 * ARCSEC / distance.au * (body == SUN)
            self._tracks[body] = fit @ np.column_stack([unit(azimuth.radians, altitude.radians), radius])
        values = self._basis(seconds) @ self._tracks[body]
        return values[..., :3], values[..., 3]

    @cached_property
    def _sidereal(self):
        at, _, fit = self._nodes
        return fit @ (np.unwrap(at.gast * 3600, period=86400) + self.longitude * 240)

    def sidereal_s(self, seconds):
        """Local apparent sidereal time, running on past 24ʰ."""
        return self._basis(seconds) @ self._sidereal

    @cached_property
    def _refraction(self):
        return erfa.refco(self.pressure_hpa, self.temperature_c, self.humidity_percent / 100, 0.574)

    def refract(self, vector):
        """Lift a direction by A tan z + B tan³ z, z being the zenith distance as observed."""
        a, b = self._refraction
        observed = true = np.pi / 2 - altitude_of(vector)
        for _ in range(5):
            tangent = np.tan(observed)
            observed = true - (a + b * tangent**2) * tangent
        return unit(azimuth_of(vector), np.pi / 2 - observed)


shared_sky = lru_cache(256)(Sky)
