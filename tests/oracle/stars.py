"""Choose stars for a station from rough places. Arguments are degrees; each choice is a HIP number and a moment."""

import numpy as np

from oracle.sky import SIDEREAL_RATE, rough_places

_LONGEST_WAIT_S = 3 * 3600


class NoStarsError(Exception):
    """The sky at that place and time does not offer what the method needs."""


def _moments(sky, hour_angle, after):
    _, ra, _ = rough_places(sky.date)
    sidereal = sky.sidereal_s(after) * np.pi / 43200
    return after + (ra + hour_angle - sidereal) % (2 * np.pi) / SIDEREAL_RATE


def _earliest(sky, moments, allowed, after):
    moments = np.where(allowed, moments, np.inf)
    best = np.argmin(moments)
    if moments[best] > after + _LONGEST_WAIT_S:
        raise NoStarsError(f"no suitable star at latitude {sky.latitude}°")
    return int(rough_places(sky.date)[0][best]), float(moments[best])


def declination(sky, hip):
    numbers, _, dec = rough_places(sky.date)
    return float(np.degrees(dec[numbers == hip][0]))


def in_meridian(sky, after, north_of_zenith, within):
    """The next star to transit about that far north of the zenith, above or below the pole."""
    dec = np.degrees(rough_places(sky.date)[2])
    wanted, hour_angle = sky.latitude + north_of_zenith, 0.0
    if abs(wanted) > 90:
        wanted, hour_angle = np.copysign(180, wanted) - wanted, np.pi
    allowed = (np.abs(dec - wanted) < within) & (np.abs(dec) < 84)
    return _earliest(sky, _moments(sky, hour_angle, after), allowed, after)


def on_almucantar(sky, after, zenith_distance, azimuth, within):
    """The next star to reach a zenith distance near an azimuth."""
    dec, phi, z = rough_places(sky.date)[2], np.radians(sky.latitude), np.radians(zenith_distance)
    with np.errstate(invalid="ignore"):
        hour_angle = np.arccos((np.cos(z) - np.sin(phi) * np.sin(dec)) / (np.cos(phi) * np.cos(dec)))
        from_north = np.degrees(np.arccos((np.sin(dec) - np.sin(phi) * np.cos(z)) / (np.cos(phi) * np.sin(z))))
    east = azimuth % 360 < 180
    allowed = np.abs((from_north if east else 360 - from_north) - azimuth % 360) < within / np.cos(phi)
    return _earliest(sky, _moments(sky, -hour_angle if east else hour_angle, after), allowed, after)


def in_vertical(sky, after, azimuth, nearest, farthest):
    """The next star to cross the vertical of an azimuth between two zenith distances."""
    phi, a = np.radians(sky.latitude), np.radians(azimuth)
    z = np.radians(np.linspace(nearest, farthest, 50))
    decs = np.arcsin(np.sin(phi) * np.cos(z) + np.cos(phi) * np.sin(z) * np.cos(a))
    hour_angles = np.arctan2(-np.sin(z) * np.sin(a), np.cos(phi) * np.cos(z) - np.sin(phi) * np.sin(z) * np.cos(a))
    order, dec = np.argsort(decs), rough_places(sky.date)[2]
    hour_angle = np.interp(dec, decs[order], np.unwrap(hour_angles)[order])
    return _earliest(sky, _moments(sky, hour_angle, after), (dec > decs.min()) & (dec < decs.max()), after)


def talcott_pair(sky, after, south_is_lower):
    """The next two stars to transit 3 to 30 minutes apart, north and south, 3′ to 9′ apart in zenith distance."""
    hips, _, dec = rough_places(sky.date)
    north = np.degrees(dec) - sky.latitude
    moments = _moments(sky, 0.0, after)
    usable = (np.abs(north) > 4) & (np.abs(north) < 35) & (np.abs(dec) < np.radians(84))
    rows = np.flatnonzero(usable & (moments < after + _LONGEST_WAIT_S))
    north, moments = north[rows], moments[rows]
    gap = moments - moments[:, None]
    excess = (north + north[:, None]) * (-60 if south_is_lower else 60)
    first, second = np.nonzero((gap > 180) & (gap < 1800) & (excess > 3) & (excess < 9))
    if not len(first):
        raise NoStarsError(f"no Horrebow-Talcott pair at latitude {sky.latitude}°")
    best = np.argmin(moments[second])
    return [(int(hips[rows[i]]), float(moments[i])) for i in (first[best], second[best])]
