"""Every method's unknowns come back from noise-free nights made with Skyfield, by both routes and with no warning."""

import itertools

import pytest

import oracle
from oracle import Clock
from oracle.judging import errors_arcsec
from reducing import reduced

LATITUDES = (-60.0, -34.0, 0.0, 10.0, 47.5, 70.0, 75.0)
LONGITUDES = (-180.0, -118.25, -0.001, 7.6, 153.0, 180.0)
CLOCKS = (
    Clock("utc"),
    Clock("sidereal", correction_s=-88.4, rate_s_per_day=1.7),
    Clock("local-mean", correction_s=388.7, rate_s_per_day=-3.0, personal_equation_s=0.12),
    Clock("utc", zone="-08:00", correction_s=1.25, rate_s_per_day=2.0, comparisons=True),
    Clock("utc", zone="Australia/Adelaide", personal_equation_s=0.2),
)
# What is rightly said of some faultless books.
EXPECTED_WARNINGS = {
    "prime-vertical-moments": ("count as moments of passage", "no redundancy"),
    "altitudes-culmination": ("no redundancy",),
    "altitudes-sun-noon": ("no redundancy",),
    "azimuth-by-altitude": ("weak geometry",),
    "azimuth-sun-by-altitude": ("weak geometry",),
}


def is_possible(variant, latitude):
    """Whether the sky there has the stars, high enough for ERFA's refraction."""
    if variant.startswith("meridian-lower"):
        return abs(latitude) > 38
    if variant.startswith(("doellen", "azimuth-pole")):
        return abs(latitude) > 16
    if variant in ("horrebow-talcott-pairs", "horrebow-talcott-micrometer"):
        return latitude < 70
    return latitude != 0 or oracle.VARIANTS[variant][0] != "prime-vertical"


def check(variant, latitude, **options):
    night = oracle.simulate_variant(variant, latitude=latitude, **options)
    far_off = "time_off_s" in options  # that is said, and no slip need be sought behind it
    reduction = reduced(night.text, find_slips=not far_off).to_json()
    (result,), place = reduction["sets"], f"at {latitude}° with {options}"
    assert "error" not in result, place
    expected = ("sigma_s", *["from the book’s"] * far_off, *EXPECTED_WARNINGS.get(variant, ()))
    warnings = result["warnings"] + reduction["warnings"]
    assert [text for text in warnings if not any(words in text for words in expected)] == [], place
    limit = 0.1 if "sun" in variant else 0.01
    for route, allowed in (("results", limit), ("classical", limit + 0.02)):
        errors = errors_arcsec(result, night.truth, latitude, route)
        assert errors == pytest.approx(dict.fromkeys(errors, 0), abs=allowed), f"{route} {place}"


@pytest.mark.parametrize("variant", oracle.VARIANTS)
def test_at_every_latitude_and_longitude_with_every_clock(variant):
    for number, latitude in enumerate(LATITUDES, list(oracle.VARIANTS).index(variant)):
        if is_possible(variant, latitude):
            check(variant, latitude, longitude=LONGITUDES[number % 6], clock=CLOCKS[number % 5], dated=number % 2)


@pytest.mark.parametrize("variant", oracle.VARIANTS)
def test_from_a_start_a_degree_and_an_hour_off(variant):
    for sign, latitude, clock in ((1, -50.0, CLOCKS[0]), (-1, 47.5, CLOCKS[1])):
        check(variant, latitude, longitude=176.0, clock=clock, latitude_off_deg=sign, time_off_s=3600 * sign)


# The first variant of each method that observes stars
STAR_VARIANTS = list({method: name for name, (method, _) in reversed(oracle.VARIANTS.items())}.values())
STAR_VARIANTS.remove("sun-transit")


@pytest.mark.parametrize("variant", STAR_VARIANTS)
@pytest.mark.parametrize("keeps", ["utc", "local-mean", "sidereal"])
def test_through_the_clocks_midnight(variant, keeps):
    options = {"longitude": 0.0, "date": "2025-09-24", "clock": Clock(keeps)}
    for latitude, minutes_before in itertools.product((-34.0, 47.5, -45.0, 40.0), range(2, 40, 3)):
        options |= {"latitude": latitude, "sidereal_hour" if keeps == "sidereal" else "hour": 24 - minutes_before / 60}
        sights = oracle.simulate_variant(variant, **options).book["set"][0]["sight"]
        if {"23", "00"} <= {time[:2] for sight in sights for time in sight.get("times", ())}:
            return check(variant, **options)
    pytest.fail("no set ran through midnight")


@pytest.mark.parametrize("variant", ["sun-transit", "zinger-sun", "altitudes-sun", "azimuth-sun"])
@pytest.mark.parametrize("keeps", ["utc", "sidereal"])
def test_the_sun_at_the_equinox_on_the_date_line(variant, keeps):
    # At noon there, UTC and sidereal time both pass 0ʰ, and so does the Sun's right ascension.
    check(variant, -34.0, longitude=180.0, date="2024-03-20", clock=Clock(keeps))


@pytest.mark.parametrize("variant", ["meridian", "pewzow", "altitudes-sun", "azimuth-star"])
@pytest.mark.parametrize("date", ["1900-06-10", "1965-06-10", "2050-06-10"])
def test_in_other_years(variant, date):
    check(variant, 47.5, date=date)


@pytest.mark.parametrize("variant", ["meridian", "doellen", "sun-transit", "zinger", "equal-altitudes", "altitudes"])
@pytest.mark.parametrize("unknown", ["clock", "personal_equation"])
def test_the_clock_or_the_observer_at_a_known_longitude(variant, unknown):
    check(variant, -34.0, clock=Clock("utc", correction_s=3.2, personal_equation_s=0.25), time_unknown=unknown)
