"""Nights that Skyfield simulated are observed by key presses alone, and must give their site back."""

import datetime as dt

import pytest

from oracle import METHODS, VARIANTS, Clock, simulate_variant, to_toml
from oracle.judging import errors_arcsec
from pier_kit.laptop import Laptop
from pier_kit.observer import awaited

BY_HAND = (
    "meridian",
    "meridian-single-faces",
    "doellen",
    "doellen-micrometer",
    "doellen-unreversed",
    "sun-transit",
    "struve",
    "zinger",
    "pewzow-unknown-wires",
    "horrebow-talcott",
    "equal-altitudes",
    "sterneck-faces-gon",
    "altitudes-sun-artificial",
    "azimuth-pole",
    "azimuth-sun-by-altitude",
)
# Marks are written to a millisecond, which is 0.008″ at worst.
WITHIN_ARCSEC = 0.02


def observe(pier, observed, book):
    blank = awaited(book)
    if any("tilt_arcsec" in sight for sight in observed["set"][0]["sight"]):
        blank["instrument"]["compensator"] = True
    observer = pier(to_toml(blank), Laptop(dt.datetime.combine(observed["date"], dt.time(), dt.UTC)))
    observer.replay(observed)
    assert "Nothing is awaited" in observer.sees
    return observer


def test_the_list_has_every_method():
    assert {VARIANTS[name][0] for name in BY_HAND} == set(METHODS)


@pytest.mark.parametrize(("variant", "latitude"), list(zip(BY_HAND, (47.54, -34.9) * 8, strict=False)))
def test_a_book_written_by_hand_gives_the_site(pier, variant, latitude):
    night = simulate_variant(variant, latitude=latitude)
    (found,) = observe(pier, night.book, night.book).reduced()["sets"]
    assert max(map(abs, errors_arcsec(found, night.truth, latitude).values())) < WITHIN_ARCSEC


@pytest.mark.parametrize("clock", [Clock("sidereal"), Clock("local-mean"), Clock(zone="America/Los_Angeles")], ids=str)
def test_the_laptop_keeps_the_time_of_the_book(pier, clock):
    where = {"latitude": 34.05, "longitude": -118.25, "hour": 23.9}
    in_utc, night = simulate_variant("zinger", **where), simulate_variant("zinger", clock=clock, **where)
    observer = observe(pier, in_utc.book, night.book)
    (found,) = observer.reduced()["sets"]
    assert max(map(abs, errors_arcsec(found, night.truth, 34.05).values())) < WITHIN_ARCSEC
    written, expected = (book["set"][0]["sight"][1]["times"][-1] for book in (observer.book, night.book))
    assert written[:6] == expected[:6]
    assert float(written[6:]) == pytest.approx(float(expected[6:]), abs=0.001)
