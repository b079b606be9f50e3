"""A theodolite's horizontal circle on a body and on marks."""

import numpy as np

from oracle import stars
from oracle.altitudes import altitude, vertical_circle
from oracle.observer import LEVEL_ARCSEC, Observed, body_name, record_tilt
from oracle.sky import ARCSEC, POLARIS, SIGMA_OCTANTIS, SUN, altitude_of, azimuth_of, unit
from oracle.writing import circle_reading

_POINTINGS_S = np.array([0.0, 30.0, 65.0])
_ZERO = np.radians(212.7 - 0.001)  # so that the readings on the usual mark lie at the circle's 0°
_ECCENTRICITY = 7 * ARCSEC


def alidade(seen, tilt, collimation, side=None):
    """The azimuth in which the alidade stands while the wire is on the body, as a function of time.

    The axis's right end q is raised by `tilt`, and the line of sight s leans away from it: s · q = −sin(collimation).
    """

    def pointing(moments):
        direction = seen(moments)
        for _ in range(3 if side else 1):
            height = altitude_of(direction)
            cosine = -(np.sin(collimation) + np.sin(tilt) * np.sin(height)) / (np.cos(tilt) * np.cos(height))
            axis = azimuth_of(direction) + np.arccos(cosine)
            if side:
                direction = seen(moments, unit(axis, tilt) * (1 if side == "right" else -1))
        return axis - np.pi / 2

    return pointing


def _choose(observer, body):
    if body == "pole":
        return POLARIS if observer.north > 0 else SIGMA_OCTANTIS, observer.now
    if body == "sun":
        return SUN, observer.noon() + 3.4 * 3600
    if body == "star":
        return stars.on_almucantar(observer.sky, observer.now, 58, 100, 10)
    # At elongation sin δ = sin φ / cos z and sin a = cos δ / cos φ.
    phi = np.radians(abs(observer.sky.latitude))
    z = min(np.radians(60), 0.8 * (np.pi / 2 - phi))
    from_pole = np.degrees(np.arcsin(np.cos(np.arcsin(np.sin(phi) / np.cos(z))) / np.cos(phi)))
    azimuth = 360 - from_pole if observer.north > 0 else 180 + from_pole
    return stars.on_almucantar(observer.sky, observer.now, np.degrees(z), azimuth, 3)


def azimuth(
    observer,
    *,
    body="pole",
    limbs=None,
    faces=("I", "II"),
    turned=True,
    microscopes=False,
    marks=None,
    mark_azimuth=212.7,
    tilt="level",
    collimation_arcsec=6.0,
    collimation_known=True,
    by_altitude=False,
    time_error_s=40.0,
    circle_unit="deg",
):
    """Marks, body; body, marks. `body` is "pole", "star", "elongation" or "sun"; `marks` maps names to azimuths.

    `limbs` holds one for each face. `by_altitude` adds zenith distances and makes all times late by `time_error_s`.
    """
    target, moment = _choose(observer, body)
    limbs = limbs or ((("upper-left", "lower-right") if by_altitude else ("left", "right")) if target == SUN else None)
    sights = []
    for number, face in enumerate(faces):
        collimation = collimation_arcsec * ARCSEC * (1 if face == "I" else -1)
        zero = _ZERO + (0 if face == "I" else np.pi if turned else 0.4321)

        def read(directions, zero=zero):
            readings = directions - zero + observer.circle_error(len(directions))
            if not microscopes:
                return [circle_reading(reading, circle_unit) for reading in readings]
            both = zip(readings + _ECCENTRICITY, readings + np.pi - _ECCENTRICITY, strict=True)
            return [[circle_reading(reading, circle_unit) for reading in pair] for pair in both]

        observer.on_sun = False
        on_marks = [
            {"body": "mark", **({"mark": name} if name else {}), "face": face}
            | {"circle": read(np.radians(value) + collimation + observer.pointing_error(np.zeros(2)))}
            for name, value in (marks or {None: mark_azimuth}).items()
        ]
        seen, raised = observer.look(target), observer.any_tilt(tilt)
        times, limb = moment + 150 * number + _POINTINGS_S, limbs[number % len(limbs)] if limbs else ""
        side = next((word for word in ("left", "right") if word in limb), None)
        sight = {"body": body_name(target), "face": face, **record_tilt(raised, tilt, striding=True)}
        sight |= {"limb": limb} if limb else {}
        sight["times"] = times + time_error_s * by_altitude
        sight["circle"] = read(_point(observer, alidade(seen, raised, collimation, side), seen, times))
        if by_altitude:
            edge = next((word for word in ("upper", "lower") if word in limb), None)
            heights = observer.bisect(altitude(seen, edge), times)
            sight["zenith_distances"] = vertical_circle(observer, heights, face, 0.0, circle_unit)
        sights += [*on_marks, sight] if number % 2 == 0 else [sight, *on_marks]
    instrument = {"level_arcsec": LEVEL_ARCSEC, "circle_unit": circle_unit}
    instrument |= {"collimation_arcsec": collimation_arcsec} if collimation_known else {}
    truth = (
        {"azimuth_deg": next(iter(marks.values())), "marks": dict(marks)} if marks else {"azimuth_deg": mark_azimuth}
    )
    return Observed(sights, truth, (), instrument, {"by": "altitude"} if by_altitude else {})


def _point(observer, pointing, seen, times):
    """The pointing's error is an angle on the sky, so it grows on the circle as the body stands higher."""
    middle, scale = pointing(times[1]), np.cos(altitude_of(seen(times)))

    def on_sky(moments):
        return ((pointing(moments) - middle + np.pi) % (2 * np.pi) - np.pi) * scale

    return middle + observer.bisect(on_sky, times) / scale
