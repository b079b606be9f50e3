"""Equal, compared and measured altitudes."""

import numpy as np

from oracle import stars
from oracle.observer import LEVEL_ARCSEC, UP, WIRES_ARCSEC, Observed, body_name, lose, record_tilt, solve
from oracle.sky import ARCSEC, SUN, altitude_of
from oracle.writing import circle_reading

_LIMBS = {None: None, "upper": UP, "lower": -UP}
_MICROMETER_ARCSEC = 39.7
_POINTINGS_S = np.array([-27.0, -8.0, 11.0, 26.0])


def altitude(seen, limb=None):
    return lambda moments: altitude_of(seen(moments, _LIMBS[limb]))


def _almucantar(observer, bodies, zenith_distance, solves, *, wires=True, lost=False, tilt="level", limb=None):
    """Time each body on five horizontal wires. `bodies` yields a body and about when it comes."""
    sights = []
    for number, (body, moment) in enumerate(bodies):
        raised = observer.any_tilt(tilt)
        targets = np.radians(90 - zenith_distance) + raised + np.array(WIRES_ARCSEC) * ARCSEC
        times = observer.time(altitude(observer.look(body), limb), targets, moment)
        sight = {"body": body_name(body), **record_tilt(raised, tilt, striding=False)}
        sights.append(sight | {"times": lose(times, lost, number)} | ({"limb": limb} if limb else {}))
    instrument = {"level_arcsec": LEVEL_ARCSEC} | ({"wires_arcsec": list(WIRES_ARCSEC)} if wires else {})
    return Observed(sights, {}, solves, instrument)


def _stars_at(observer, zenith_distance, azimuths, within):
    for azimuth in azimuths:
        speed = np.cos(np.radians(observer.sky.latitude)) * abs(np.sin(np.radians(azimuth)))
        yield stars.on_almucantar(observer.sky, observer.now + 60 + 40 / speed, zenith_distance, azimuth, within)


def zinger(observer, *, sun=False, zenith_distance=40.0, azimuths=(90, 270), **options):
    """A star east and one west; with `sun`, its upper limb three hours before and after noon."""
    if not sun:
        bodies = _stars_at(observer, zenith_distance, azimuths, 4)
        return _almucantar(observer, bodies, zenith_distance, ("time",), **options)
    moments = observer.noon() + np.array([-10800.0, 10800.0])
    zenith_distance = 90 - np.degrees(altitude_of(observer.sky.track(SUN, moments[0])[0]))
    bodies = [(SUN, moment) for moment in moments]
    return _almucantar(observer, bodies, zenith_distance, ("time",), **{"limb": "upper"} | options)


def pewzow(observer, *, zenith_distance=38.0, azimuths=(208, 332), **options):
    """A star south and one north, on the same side of the meridian."""
    bodies = _stars_at(observer, zenith_distance, azimuths, 3)
    return _almucantar(observer, bodies, zenith_distance, ("latitude",), **options)


def equal_altitudes(observer, *, zenith_distance=30.0, azimuths=(45, 225, 135, 315, 80, 250), **options):
    """Stars all round one almucantar."""
    bodies = _stars_at(observer, zenith_distance, azimuths, 8)
    return _almucantar(observer, bodies, zenith_distance, ("latitude", "time"), **options)


def horrebow_talcott(observer, *, pairs=1, pointing=None, solve_micrometer=False, micrometer_sign=1, tilt="level"):
    """Pairs one after the other. With `solve_micrometer` the book's value of a turn is 0.3 % off."""
    turn, sights = micrometer_sign * _MICROMETER_ARCSEC, []
    for number in range(pairs):
        pair = stars.talcott_pair(observer.sky, observer.now + 120, number % 2 == 1)
        setting = np.mean([np.pi / 2 - altitude_of(observer.sky.track(*star)[0]) for star in pair])
        for star, moment in pair:
            seen, raised, times = observer.look(star), observer.any_tilt(tilt), moment + _POINTINGS_S

            def zenith_distance(moments, seen=seen):
                north, east, up = np.moveaxis(seen(moments), -1, 0)
                return np.arctan2(np.abs(north) if pointing == "meridian" else np.hypot(north, east), up)

            turns = 20 + (observer.bisect(zenith_distance, times) - (setting - raised)) / ARCSEC / turn
            level = record_tilt(raised, tilt, striding=False)
            sights.append({"body": body_name(star), **level, "times": times, "micrometer": list(turns)})
    instrument = {"level_arcsec": LEVEL_ARCSEC, "micrometer_arcsec": turn * (1.003 if solve_micrometer else 1)}
    observed = Observed(sights, {}, ("latitude",), instrument, {"pointing": pointing} if pointing else {})
    if solve_micrometer:
        observed.keys["solve"] = ["latitude", "micrometer"]
        observed.truth["micrometer_arcsec"] = turn
    return observed


def vertical_circle(observer, heights, face, index_arcsec, circle_unit="deg", *, mean=False):
    """A theodolite's `zenith_distances` for altitudes as seen."""
    readings = np.pi / 2 - heights if face == "I" else 1.5 * np.pi + heights
    readings = readings - index_arcsec * ARCSEC + observer.circle_error(len(heights))
    return [circle_reading(reading, circle_unit) for reading in ([readings.mean()] if mean else readings)]


def _sextant(observer, heights, horizon, index_arcsec, eye_height_m):
    readings = 2 * heights if horizon == "artificial" else heights + np.radians(1.76 / 60) * np.sqrt(eye_height_m)
    sigma = (
        2 * observer.noise.artificial_horizon_arcsec if horizon == "artificial" else observer.noise.sea_horizon_arcsec
    )
    return readings - index_arcsec * ARCSEC + observer.gauss(sigma * ARCSEC, len(heights))


def sterneck(observer, *, pairs=2, faces=("I",), index_arcsec=8.5, circle_unit="deg"):
    """Zenith distances near the meridian, south and north in turn; each pair takes the next of `faces`."""
    sights = []
    reach = 9 if 55 < abs(observer.sky.latitude) < 73 else 28  # keep away from the pole, where stars are few
    for number in range(2 * pairs):
        star, moment = stars.in_meridian(observer.sky, observer.now + 120, reach * (-1, 1)[number % 2], 4)
        times, face = moment + _POINTINGS_S[:3], faces[number // 2 % len(faces)]
        heights = observer.bisect(altitude(observer.look(star)), times)
        readings = vertical_circle(observer, heights, face, index_arcsec, circle_unit)
        sights.append({"body": body_name(star), "face": face, "times": times, "zenith_distances": readings})
    return Observed(sights, {"index_arcsec": index_arcsec}, ("latitude",), {"circle_unit": circle_unit})


def altitudes(
    observer,
    *,
    sun=False,
    horizon=None,
    faces=("I", "II"),
    index_arcsec=24.0,
    solve_index=False,
    mean_reading=False,
    culmination=False,
    azimuths=(45, 225, 135, 315),
    eye_height_m=6.5,
    circle_unit="deg",
):
    """A theodolite in `faces`, or a sextant over an "artificial" or "sea" `horizon`.

    With `mean_reading` a sight has one reading for its three times; with `culmination`, one reading and no time.
    """
    sights = []
    for number, (body, moment) in enumerate(_bodies_to_measure(observer, sun, culmination, azimuths)):
        limb = ("lower", "upper")[number % 2] if sun else None
        for turn, face in enumerate(faces[:1] if horizon or culmination else faces):
            times = np.array([moment]) if culmination else moment + 120 * turn + _POINTINGS_S[:3]
            heights = observer.bisect(altitude(observer.look(body), limb), times)
            sight = {"body": body_name(body)} | ({"limb": limb} if limb else {})
            sight |= {} if culmination else {"times": times}
            if horizon:
                readings = _sextant(observer, heights, horizon, index_arcsec, eye_height_m)
                sight["altitudes"] = [
                    circle_reading(each) for each in ([readings.mean()] if mean_reading else readings)
                ]
            else:
                sight["face"] = face
                sight["zenith_distances"] = vertical_circle(
                    observer, heights, face, index_arcsec, circle_unit, mean=mean_reading
                )
            sights.append(sight)
    observed = Observed(sights, {}, ("latitude",) if culmination else ("latitude", "time"))
    observed.instrument = {"circle_unit": circle_unit, "index_arcsec": index_arcsec - 10 * solve_index}
    if horizon:
        observed.keys = {"horizon": horizon} | ({"eye_height_m": eye_height_m} if horizon == "sea" else {})
    if solve_index:
        observed.truth["index_arcsec"] = index_arcsec
    if solve_index or culmination:
        observed.keys["solve"] = [*observed.solves, *["index"] * solve_index]
    return observed


def _bodies_to_measure(observer, sun, culmination, azimuths):
    if sun:
        noon = observer.noon()
        return [(SUN, noon + 3600 * hours) for hours in ((0,) if culmination else (-3.2, -1.6, 0.3, 1.9, 3.1))]
    if not culmination:
        return _stars_at(observer, 45, azimuths, 10)
    star, moment = stars.in_meridian(observer.sky, observer.now, -30 * observer.north, 5)
    return [(star, solve(lambda t: observer.sky.track(star, t)[0][..., 1], 0.0, moment)[0][0])]
