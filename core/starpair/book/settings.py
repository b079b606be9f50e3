"""The clock, the weather and the instrument of a set, from their parsed tables."""

import datetime as dt
from dataclasses import fields

import numpy as np

from starpair.book.findings import BookError, Edit, Finding
from starpair.book.model import Instrument
from starpair.book.tables import Remarks, Values
from starpair.errors import InputError
from starpair.sky.clocks import Clock, Dial
from starpair.sky.earth import Earth
from starpair.sky.refraction import Weather
from starpair.units.constants import DAY_S
from starpair.units.times import ClockReading
from starpair.units.weather import HPA_PER

_SHORTEST_SPAN_FOR_A_RATE_S = 600
_PRESSURE_TOLERANCE = 0.08  # the weather moves a barometer by less than this


def make_instrument(values: Values) -> Instrument:
    names = {each.name for each in fields(Instrument)}
    stems = {name: name if name in names else name.rpartition("_")[0] for name in values}
    return Instrument(**{stem: values[name] for name, stem in stems.items() if stem in names})


def make_weather(values: Values, height_m: float) -> Weather:
    standard = Weather.standard(height_m)
    return Weather(
        values.get("temperature_c", standard.temperature_c),
        values.get("pressure_hpa", standard.pressure_hpa),
        values.get("humidity_percent", standard.humidity_percent),
        assumed=not {"temperature_c", "pressure_hpa"} <= values.keys(),
    )


def query_weather(values: Values, height_m: float, remarks: Remarks) -> None:
    """Warn of a pressure or a temperature that suggests another unit."""
    usual_hpa = Weather.standard(height_m).pressure_hpa
    if (pressure := values.get("pressure_hpa")) and abs(pressure / usual_hpa - 1) > _PRESSURE_TOLERANCE:
        where = values.where["pressure_hpa"]
        message = f"{pressure:g} hPa is implausible at a height of {height_m:g} m, where {usual_hpa:.0f} hPa is usual"
        if abs(pressure * HPA_PER["mmhg"] / usual_hpa - 1) < _PRESSURE_TOLERANCE:
            text = f"{pressure:g} mmHg"
            remarks.warnings.append(Finding(f"{message}; is it {text}?", where, (Edit(where, text),), f"Write {text}"))
        else:
            remarks.warnings.append(
                Finding(f"{message}; it must be the station's own, not reduced to sea level", where)
            )
    if (temperature := values.get("temperature_c", 0)) > 45:
        where, text = values.where["temperature_c"], f"{temperature:g} °F"
        message = f"{temperature:g} °C is implausibly hot; is it {text}?"
        remarks.warnings.append(Finding(message, where, (Edit(where, text),), f"Write {text}"))


def make_dial(clock: Values, earth: Values, longitude: float) -> Dial:
    keeps = clock.get("keeps", "utc")
    return Dial(
        keeps,
        longitude,
        Earth(earth.get("dut1_s"), earth.get("xp_arcsec"), earth.get("yp_arcsec")),
        clock.get("zone", dt.UTC) if keeps == "utc" else dt.UTC,
        clock.get("astronomical_day", False),
    )


def merged_clock(book: Values, own: Values) -> Values:
    """A set's correction replaces the book's comparisons, and its comparisons the book's correction and rate."""
    merged = book.overridden_by(own)
    if own.get("comparisons"):
        replaced = {"correction_s", "rate_s_per_day"} - own.keys()
    else:
        replaced = {"comparisons"} if own.keys() & {"correction_s", "rate_s_per_day"} else set()
    for key in replaced:
        merged.pop(key, None)
    return merged


def make_clock(values: Values, dial: Dial, first_count: float) -> tuple[Clock, float | None]:
    """The clock, and the count of its `at`. Undated times are placed near `first_count`."""
    at = _placed(values["at"], dial, first_count, values.where["at"]) if "at" in values else None
    correction_s, rate, sigma_s = (
        values.get("correction_s", 0.0),
        values.get("rate_s_per_day", 0.0),
        values.get("sigma_s"),
    )
    reference = at
    if values.get("comparisons"):
        if correction_s or rate:
            raise BookError("give comparisons or a correction and rate, not both", values.where["comparisons"])
        reference, correction_s, rate, scatter_s = _fitted(values, dial, first_count)
        sigma_s = scatter_s if sigma_s is None else sigma_s
    elif rate and at is None:
        raise BookError("a rate needs `at`, the reading at which the correction holds", values.where["rate_s_per_day"])
    return Clock(dial, correction_s, rate, reference, values.get("personal_equation_s", 0.0), sigma_s), at


def _placed(reading: ClockReading, dial: Dial, near: float, where: tuple[str | int, ...]) -> float:
    try:
        return dial.count_on(reading.date, reading, near) if reading.date else dial.count_near(near, reading)
    except InputError as error:
        raise BookError(str(error), where) from None


def _fitted(values: Values, dial: Dial, first_count: float) -> tuple[float, float, float, float | None]:
    """The straight line through the comparisons: its middle count, correction there, rate, and standard error."""
    counts: list[float] = []
    corrections_s = []
    for index, (reading, true) in enumerate(values["comparisons"]):
        where = (*values.where["comparisons"], index)
        count = _placed(reading, dial, first_count, where)
        # The closing comparison of a long night is more than twelve hours after its first reading.
        if reading.date is None and counts and count < min(counts[-1], first_count - DAY_S / 4):
            count = _placed(reading, dial, count + DAY_S, where)
        counts.append(count)
        corrections_s.append(_placed(true, dial, count, where) - count)
    middle, mean_s = float(np.mean(counts)), float(np.mean(corrections_s))
    days, excess_s = (np.array(counts) - middle) / DAY_S, np.array(corrections_s) - mean_s
    has_rate = bool(np.ptp(counts) >= _SHORTEST_SPAN_FOR_A_RATE_S)
    rate = float(days @ excess_s / (days @ days)) if has_rate else 0.0
    if abs(rate) > 3600:
        raise BookError(
            f"they give the clock a rate of {rate:.0f} s a day; one is mistyped", values.where["comparisons"]
        )
    spare = len(counts) - 1 - has_rate
    scatter_s = float(np.sqrt(np.sum((excess_s - rate * days) ** 2) / spare / len(counts))) if spare else None
    return middle, mean_s, rate, scatter_s
