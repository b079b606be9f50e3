"""Books that are legal but incomplete or ambiguous: the result is right, or a warning names the cause."""

import copy
import datetime as dt
import math

import pytest

import oracle
import starpair
from reducing import example_text, reduced
from starpair.book.editing import amend
from starpair.book.parsing import parse_book
from starpair.reduction.books import reduce_book
from starpair.units.angles import parse_angle

ARCSEC = 1 / 3600


def night_of(variant, **options):
    return oracle.simulate_sets([oracle.VARIANTS[variant]], **options).book


def said(book):
    reduction = reduced(book)
    return " ".join(map(str, (*reduction.sets[0].errors, *reduction.sets[0].warnings, *reduction.warnings)))


def mended(book):
    reduction = reduced(book)
    return reduce_book(parse_book(amend(reduction.book.document, reduction.sets[0].warnings[0].fix)))


def test_noon_in_a_zone_across_the_date_line():
    book = night_of("altitudes-sun-noon", latitude=-13.83, longitude=-171.75, date=dt.date(2024, 3, 19))
    book["date"], book["clock"]["zone"] = dt.date(2024, 3, 20), "Pacific/Apia"
    assert reduced(book).night["latitude_deg"].value == pytest.approx(-13.83, abs=0.1 * ARCSEC)


def test_bare_altitudes_are_degrees_beside_a_circle_in_gon():
    text = example_text("1883-niendorf-sun-altitudes")
    book = starpair.loads(text).document.data
    expected, book = reduced(text).night, copy.deepcopy(dict(book))
    for sight, read in zip(book["set"][0]["sight"], starpair.loads(text).sets[0].content.sights, strict=True):
        sight["altitudes"] = [math.degrees(each.vertical) for each in read.readings]
        sight["altitudes"] = sight["altitudes"][: 1 if read.vertical_is_mean else None]
    book.setdefault("instrument", {})["circle_unit"] = "gon"
    assert reduced(book).night["latitude_deg"].value == pytest.approx(expected["latitude_deg"].value, abs=1e-8)


def test_clouds_after_the_reversal_give_no_moments_of_passage():
    book = night_of("struve")
    first = book["set"][0]["sight"][0]
    first["times_reversed"] = [""] * len(first["times_reversed"])
    assert not reduced(book).night
    assert "no time of sight 1" in said(book)


def test_the_repeated_hour_after_a_pause_is_queried():
    text = example_text("1944-basel-pewzow").replace('"sidereal"', '"utc"\nzone = "Europe/Berlin"')
    text = text.replace("1944-08-18", "2026-10-25").replace('"18 5', '"02 5').replace('"18 ', '"01 ')
    (warning,) = starpair.loads(text).sets[0].warnings
    assert "“2026-10-25 02:53:23.76+02:00” or “2026-10-25 02:53:23.76+01:00”" in str(warning)


def test_a_sidereal_clock_at_noon_takes_the_day_that_the_sun_fits():
    book = night_of("sun-transit", date=dt.date(2024, 4, 28), clock=oracle.Clock("sidereal"))
    expected = reduced(book).night["clock_s"].value
    for sight in book["set"][0]["sight"]:
        sight.pop("planned", None)
    book["date"] = dt.date(2024, 4, 27)  # the Sun passes 2.6 minutes before mean noon
    assert reduced(book).night["clock_s"].value == pytest.approx(expected, abs=0.001)
    assert abs(expected) < 100


def test_a_minute_that_ran_on_to_the_reversal():
    text = example_text("1940-basel-prime-vertical")
    spoilt = text
    for seconds in ("29.08", "34.18", "39.39", "44.28", "50.17", "56.38"):
        spoilt = spoilt.replace(f"22 12 {seconds}", f"22 13 {seconds}")
    assert spoilt != text
    assert mended(spoilt).night == reduced(text).night


@pytest.mark.parametrize("omitted", ["limb", "zone"])
def test_omitted_limbs_and_an_omitted_zone(omitted):
    book = night_of("azimuth-sun", longitude=25.0, clock=oracle.Clock("utc", zone="+03:00"))
    expected = reduced(book).night["azimuth_deg"].value
    for table in (book["clock"], *book["set"][0]["sight"]):
        table.pop(omitted, None)
    assert mended(book).night["azimuth_deg"].value == pytest.approx(expected, abs=0.1 * ARCSEC)


def test_a_mark_that_is_named_in_one_face_only():
    book = night_of("azimuth-star")
    expected = reduced(book).night["azimuth_deg"]
    book["set"][0].pop("mark", None)
    book["set"][0]["sight"][0]["mark"] = "Tower"
    assert reduced(book).marks == {"Tower": expected}


def test_swapped_faces_and_a_moved_circle():
    text = example_text("1884-hannover-polaris")
    book = copy.deepcopy(dict(starpair.loads(text).document.data))
    _, first, second, _ = sights = book["set"][0]["sight"]
    first["face"], second["face"] = second["face"], first["face"]
    assert "turn the azimuth by 180°" in said(book)
    sights.append({"body": "mark", "face": "I", "circle": ["150 00 00"]})
    assert "where the circle was moved, begin a new set" in said(book)


@pytest.mark.parametrize(
    ("variant", "table", "key", "value", "words"),
    [
        ("altitudes-sun", (), "eye_height_m", 9, 'the dip needs horizon = "sea"'),
        ("altitudes-sun", (0,), "limb", "left", "does not touch this wire"),
        ("pewzow", (0,), "offset_arcsec", 5, "plays no part"),
    ],
)
def test_keys_that_play_no_part(variant, table, key, value, words):
    book = night_of(variant)
    (book["set"][0]["sight"][table[0]] if table else book["set"][0])[key] = value
    assert words in said(book)


def test_a_sight_without_the_level_that_the_others_have():
    book = copy.deepcopy(dict(starpair.loads(example_text("1940-basel-prime-vertical")).document.data))
    del book["set"][0]["sight"][1]["tilt_arcsec"]
    assert "sight 2: has no level or tilt" in said(book)


def test_a_known_position_far_from_the_geodetic_one():
    book = night_of("azimuth-star")
    book["site"] |= {"latitude": 47, "geodetic_latitude": 47.54}
    assert "site.latitude: is taken as known, yet lies 1944″ from the geodetic one" in said(book)


def test_a_corrected_copy_is_no_second_night_and_a_stray_night_is_named():
    text = example_text("1944-basel-pewzow")
    campaign = starpair.reduce(starpair.loads(text), starpair.loads(text.replace("16.44", "16.53")))
    assert campaign.night == reduced(text).night
    books = [night_of("zinger", date=dt.date(2025, 5, day)) for day in (20, 21, 22)]
    books[1]["clock"]["correction_s"] = 20
    campaign = starpair.reduce(*(starpair.loads(oracle.to_toml(each)) for each in books))
    assert "book 2 differs from the other nights" in str(campaign.warnings[0])


@pytest.mark.parametrize("sight", [0, 1], ids=["mark", "star"])
def test_a_circle_that_reads_too_much_has_a_negative_residual(sight):
    book = night_of("azimuth-star")
    circles = book["set"][0]["sight"][sight]["circle"]
    circles[0] = math.degrees(parse_angle(circles[0][0] if isinstance(circles[0], list) else circles[0])) + 3 * ARCSEC
    assert next(each.arcsec for each in reduced(book).sets[0].residuals if each.sight == sight) < -0.5
