"""Observe sets on paper and write the field book."""

import datetime as dt
import inspect
from dataclasses import dataclass

import numpy as np

from oracle import altitudes, azimuths, planes
from oracle.clock import Clock, Dial
from oracle.observer import Noise, Observer
from oracle.sky import shared_sky
from oracle.writing import sexagesimal, to_toml

METHODS = {
    "meridian": planes.meridian,
    "doellen": planes.doellen,
    "sun-transit": planes.sun_transit,
    "prime-vertical": planes.prime_vertical,
    "zinger": altitudes.zinger,
    "pewzow": altitudes.pewzow,
    "horrebow-talcott": altitudes.horrebow_talcott,
    "equal-altitudes": altitudes.equal_altitudes,
    "altitudes": altitudes.altitudes,
    "sterneck": altitudes.sterneck,
    "azimuth": azimuths.azimuth,
}
_TIMES = ("times", "times_reversed")
_WEATHER = ("temperature_c", "pressure_hpa", "humidity_percent")
_EARTH = ("dut1_s", "xp_arcsec", "yp_arcsec")


@dataclass(frozen=True)
class Night:
    """A field book as dictionaries, and for each set the true values under the names of the JSON results."""

    book: dict
    truths: list

    @property
    def text(self):
        return to_toml(self.book)

    @property
    def truth(self):
        """The first set's."""
        return self.truths[0]


def simulate(method, **options):
    """A book of one set. Options are those of `simulate_sets` and those of the method's function in METHODS."""
    shared = {key: options.pop(key) for key in inspect.signature(simulate_sets).parameters if key in options}
    return simulate_sets([(method, options)], **shared)


def simulate_sets(
    sets,
    *,
    latitude=47.54,
    longitude=7.58,
    date=None,
    hour=21.0,
    sidereal_hour=None,
    clock=None,
    earth=(0.3127, 0.152, 0.371),
    weather=(6.0, 985.0, 50.0),
    height_m=200.0,
    time_unknown=None,
    latitude_off_deg=0.004,
    time_off_s=2.0,
    dated=False,
    noise=0.0,
    seed=0,
):
    """A book of several sets, each a method's name or a pair of the name and its options.

    Stars are taken from local `hour` on, or from `sidereal_hour`. The default date is in the station's summer.
    `time_unknown` is "longitude", "clock" or "personal_equation", if not the clock's default. Where every set solves
    for the latitude or for time, the book starts `latitude_off_deg` or `time_off_s` away from the truth.
    `dated` writes the date on each sight's first reading. `noise` is a factor on the error model, or a Noise.
    """
    date = date or ("2025-05-20" if latitude >= 0 else "2025-11-20")
    date = dt.date.fromisoformat(date) if isinstance(date, str) else date
    sky, clock = shared_sky(latitude, longitude, date, height_m, *earth, *weather), clock or Clock()
    start = sky.local(hour)
    if sidereal_hour is not None:
        start = sky.local(12.2) + (sidereal_hour * 3600 - sky.sidereal_s(sky.local(12.2))) % 86400 / 1.0027379
    observer = Observer(sky, float(start), noise if isinstance(noise, Noise) else Noise(noise), seed)
    sets = [(entry, {}) if isinstance(entry, str) else entry for entry in sets]
    observed = [METHODS[method](observer, **options) for method, options in sets]

    moments = _moments([sight for one in observed for sight in one.sights])
    dial = Dial(clock, sky, moments[0] if len(moments) else start)
    usual = "longitude" if clock.keeps == "utc" else "clock"
    unknown = time_unknown or usual
    time_off_s *= all("time" in one.solves for one in observed)
    latitude_off_deg *= all("latitude" in one.solves for one in observed)
    book = {
        "format": 1,
        "date": dial.date(moments[0]) if len(moments) else date,
        "site": {
            "latitude": sexagesimal(latitude + latitude_off_deg, 5),
            "longitude": sexagesimal(_wrap(longitude + time_off_s / 240 * (unknown == "longitude")), 5),
            "height_m": height_m,
        },
        "clock": dial.table(
            float(dial.reading(moments.max() if len(moments) else start)),
            time_off_s * (unknown == "clock"),
            unknown != "personal_equation",
        ),
        "earth": dict(zip(_EARTH, earth, strict=True)),
        "weather": dict(zip(_WEATHER, weather, strict=True)),
        "instrument": {"magnification": observer.noise.magnification},
        "set": [_set(name, one, dial, unknown, usual, dated) for (name, _), one in zip(sets, observed, strict=True)],
    }
    if len(sets) == 1:
        book["instrument"] |= book["set"][0].pop("instrument")
    return Night(book, [_truth(one, dial, unknown) for one in observed])


def _wrap(longitude):
    return longitude if abs(longitude) <= 180 else (longitude + 180) % 360 - 180


def _moments(sights):
    moments = np.concatenate([[], *(sight[key] for sight in sights for key in _TIMES if key in sight)])
    return moments[~np.isnan(moments)]


def _set(method, observed, dial, unknown, usual, dated):
    table = {"method": method, **observed.keys}
    if "solve" in table or (unknown != usual and "time" in observed.solves):
        table["solve"] = [unknown if name == "time" else name for name in table.get("solve", observed.solves)]
    return table | {"instrument": observed.instrument, "sight": [_sight(one, dial, dated) for one in observed.sights]}


def _sight(sight, dial, dated):
    written = dict(sight)
    for key in _TIMES:
        if key in sight:
            written[key] = [dial.text(reading) for reading in dial.reading(sight[key])]
    if dial.clock.keeps == "sidereal" and sight.get("limb") in ("leading", "trailing"):
        # At noon the date of "the noon before" does not tell the day.
        utc = dt.datetime.combine(dial.sky.date, dt.time()) + dt.timedelta(seconds=np.nanmean(sight["times"]))
        written["planned"] = f"{utc:%Y-%m-%d %H:%M:%S}"
    if dated and "times" in sight:
        first = np.flatnonzero(~np.isnan(sight["times"]))[0]
        written["times"][first] = f"{dial.date(sight['times'][first])} {written['times'][first].replace(' ', ':')}"
    return written


def _truth(observed, dial, unknown):
    truth = {"latitude_deg": dial.sky.latitude} if "latitude" in observed.solves else {}
    if "time" not in observed.solves:
        return truth | observed.truth
    if unknown == "longitude":
        truth["longitude_deg"] = dial.sky.longitude
    elif unknown == "personal_equation":
        truth["personal_equation_s"] = dial.clock.personal_equation_s
    else:
        mean = float(np.mean(dial.reading(_moments(observed.sights))))
        truth["clock_s"] = dial.correction(mean if dial.clock.comparisons else dial.at)
    return truth | observed.truth
