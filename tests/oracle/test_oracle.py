"""The oracle reads the signs of the field book as the synthetic books, which were made apart from it, do."""

import datetime as dt
import tomllib
from pathlib import Path

import numpy as np
import pytest

import oracle
from oracle.altitudes import altitude
from oracle.azimuths import alidade
from oracle.observer import Noise, Observer, record_tilt
from oracle.planes import offset
from oracle.sky import ARCSEC, Sky, altitude_of, azimuth_of, unit

SYNTHETIC = Path(__file__).parents[1] / "data" / "synthetic"


def number(text):
    whole, minutes, seconds = (abs(float(part)) for part in text.split())
    return (whole + minutes / 60 + seconds / 3600) * (-1 if text.startswith("-") else 1)


class Synthetic:
    """A synthetic book under the oracle's sky, at the true position."""

    def __init__(self, name, correction_s=0.0, **truth):
        self.book = book = tomllib.loads((SYNTHETIC / f"{name}.toml").read_text(encoding="utf-8"))
        site = {key: number(book["site"][key]) for key in ("latitude", "longitude")} | truth
        self.sky = Sky(**site, date=book["date"], **book["earth"], **book["weather"])
        self.sights, self.correction_s = book["set"][0]["sight"], correction_s
        self.wires = np.array(book.get("instrument", {}).get("wires_arcsec", []))

    def look(self, sight, refracted=True):
        return Observer(self.sky, 0, Noise(0), 0).look(sight["body"], refracted)

    def moments(self, sight):
        seconds = np.array([number(text) * 3600 if text else np.nan for text in sight["times"]]) + self.correction_s
        clock, sky = self.book["clock"], self.sky
        if clock["keeps"] == "utc":
            return seconds - int(clock["zone"][:3]) * 3600
        if clock["keeps"] == "local-mean":
            return (seconds - 43200) % 86400 + sky.local(12) - sky.dut1_s
        moments = np.full(len(seconds), sky.local(22))
        for _ in range(4):
            moments += ((seconds - sky.sidereal_s(moments) + 43200) % 86400 - 43200) / 1.0027379
        return moments

    def tilt(self, sight):
        means = [np.mean(pair) * np.sign(pair[1] - pair[0]) for pair in sight["level"]]
        return np.mean(means) * self.book["instrument"]["level_arcsec"] * ARCSEC

    def heights(self, sight):
        """Altitudes as seen, in seconds of arc, NaN where a reading was lost."""
        moments = self.moments(sight)
        lost = np.isnan(moments)
        heights = altitude(self.look(sight), sight.get("limb"))(np.where(lost, np.nanmean(moments), moments))
        return np.where(lost, np.nan, heights) / ARCSEC


def spread(values):
    return np.nanmax(values) - np.nanmin(values)


def test_horizontal_wires_and_level():
    night = Synthetic("pewzow-south-missed-wire", latitude=-34.9)
    settings = []
    for sight in night.sights:
        heights = night.heights(sight)
        wires = night.wires if heights[2] > heights[1] else night.wires[::-1]
        settings.append(heights - wires - night.tilt(sight) / ARCSEC)
    assert spread(settings) < 0.01


def test_mean_time_clock():
    night = Synthetic("zinger-mean-clock", correction_s=7.5)
    east, west = (night.heights(sight) - night.tilt(sight) / ARCSEC for sight in night.sights)
    assert east == pytest.approx(west[::-1], abs=0.01)


def test_micrometer():
    night = Synthetic("horrebow-talcott", latitude=39.135)
    settings = [
        night.heights(sight) - night.tilt(sight) / ARCSEC + 39.7 * np.array(sight["micrometer"])
        for sight in night.sights
    ]
    assert spread(settings) < 0.01


def test_index_of_a_vertical_circle():
    night = Synthetic("sterneck-gon", latitude=19.82)
    for sight in night.sights:
        assert 324000 - night.heights(sight) == pytest.approx(
            np.array(sight["zenith_distances"]) * 3240 + 8.5, abs=0.01
        )


def test_sextant_and_limbs():
    night = Synthetic("altitudes-sun-artificial-horizon", latitude=-27.47, longitude=153.03)
    for sight in night.sights:
        readings = np.array([number(text) * 3600 for text in sight["altitudes"]])
        assert night.heights(sight) == pytest.approx((readings + 24) / 2, abs=0.05)


def test_vertical_wires_faces_and_axis():
    night = Synthetic("meridian-north-faces", correction_s=12.345)

    def misfits(axis_error_arcsec):
        found = []
        for sight in night.sights:
            moments = night.moments(sight)
            kept = ~np.isnan(moments)
            axis = unit(np.radians(270) + axis_error_arcsec * ARCSEC, night.tilt(sight))
            offsets = offset(night.look(sight, refracted=False), axis)(moments[kept]) / ARCSEC
            wires = np.sort((night.wires + 4.2) * (1 if sight["face"] == "I" else -1))
            found += list(offsets - (wires if offsets[1] > offsets[0] else wires[::-1])[kept])
        return np.array(found)

    slope = misfits(1) - misfits(0)
    assert np.abs(misfits(-(slope @ misfits(0)) / (slope @ slope))).max() < 0.01


def test_horizontal_circle_limb_and_striding_level():
    night = Synthetic("azimuth-sun-limb")
    first_mark, first, second, second_mark = night.sights
    for mark, sight, collimation in ((first_mark, first, 6.0), (second_mark, second, -6.0)):
        pointing = alidade(night.look(sight), night.tilt(sight), collimation * ARCSEC, sight["limb"])
        angles = np.array([number(text) - number(mark["circle"][0]) for text in sight["circle"]])
        found = (np.degrees(pointing(night.moments(sight))) - angles) % 360 - collimation / 3600
        assert found == pytest.approx(212.7, abs=0.05 / 3600)


@pytest.mark.parametrize("way", ["level", "falling", "signed"])
def test_a_striding_level_is_written_as_the_books_are_read(way):
    night = Synthetic("meridian-north-faces")
    assert night.tilt(record_tilt(2.5 * ARCSEC, way, striding=True)) == pytest.approx(2.5 * ARCSEC)


@pytest.mark.parametrize("body", [oracle.SUN, oracle.POLARIS, 69673])
def test_interpolated_tracks_are_skyfields(body):
    sky = Sky(47.5, 7.5, dt.date(2025, 5, 20), 0.0, 0.3, 0.1, 0.4)
    direction, _ = sky.track(body, 15 * 3600 + 0.25)
    earth = {"dut1_s": 0.3, "xp_arcsec": 0.1, "yp_arcsec": 0.4}
    expected = oracle.horizontal(body, "2025-05-20T15:00:00.25", 47.5, 7.5, **earth)
    found = np.degrees(azimuth_of(direction)) % 360, 90 - np.degrees(altitude_of(direction))
    assert found == pytest.approx(expected, abs=1e-4 / 3600)


@pytest.mark.parametrize("method", oracle.METHODS)
def test_a_seed_fixes_the_noise(method):
    first, again, other = (oracle.simulate(method, noise=1, seed=seed).text for seed in (1, 1, 2))
    assert first == again != other
    assert tomllib.loads(first)["set"][0]["method"] == method
