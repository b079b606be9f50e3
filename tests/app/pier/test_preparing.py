"""Orientation, comparisons of the clock, and practice."""

import datetime as dt
import math
import random

import pytest

from oracle import POLARIS, horizontal
from oracle.writing import sexagesimal
from pier_kit.laptop import EVENING, Laptop, book_text
from starpair.book.writing import document_text
from starpair.observing.practice import practice_document
from starpair.sky.horizon import Site
from starpair.units.angles import parse_angle

BOOK = (
    book_text("zinger", "Vega", "Regulus", sets=2, instrument="wires_arcsec = [0]")
    + "[weather]\npressure_hpa = 0\n[earth]\nxp_arcsec = 0\nyp_arcsec = 0"
)
VEGA, ZERO_DEG, INDEX_ARCSEC = 91262, 123.4567, -42.0


def circles(hip, moment, face="I"):
    azimuth, z = horizontal(hip, moment, 47.54, 7.58)
    second = face == "II"
    return (azimuth - ZERO_DEG + 180 * second) % 360, (360 - z if second else z) - INDEX_ARCSEC / 3600


def test_orientation_is_offered_found_checked_and_used(pier):
    observer = pier(BOOK)
    assert "O orients" in observer.sees
    observer.press("O")
    assert observer.board.title.text() == "Polaris"
    observer.mark_at(EVENING)
    observer.type(*(sexagesimal(each, 1) for each in circles(POLARIS, EVENING)))
    assert "zero is at azimuth 123°27′24″, and the index is −42″" in observer.sees
    observer.press("B")
    observer.type("Vega")
    observer.mark_at(later := EVENING + dt.timedelta(minutes=2))
    observer.type(*(sexagesimal(each, 1) for each in circles(VEGA, later, "II")))
    assert "The check agrees: +0″ across and +0″ in height" in observer.sees
    shown = [math.degrees(parse_angle(value.text())) for _, value in observer.board.settings]
    assert shown == pytest.approx(circles(VEGA, later), abs=1.5 / 3600)
    assert "index_arcsec" not in observer.book["instrument"]  # one face cannot tell it from a wrong site
    assert "times" not in observer.sight()


def test_orientation_in_gon_notices_a_wrong_star(pier):
    observer = pier(BOOK.replace("[instrument]", '[instrument]\ncircle_unit = "gon"'))
    observer.press("O")
    observer.mark_at(EVENING)
    horizontal_deg, vertical_deg = circles(POLARIS, EVENING)
    observer.type(f"{horizontal_deg / 0.9:.4f}", "20")
    assert "another star" in observer.sees
    observer.press("Esc")
    observer.type(f"{vertical_deg / 0.9:.4f}")
    assert "137.174 gon" in observer.sees
    observer.mark_at(EVENING)
    observer.type("1", "")
    assert "a wrong star, site or clock" in observer.sees


def test_the_sun_is_offered_by_day_with_its_warning(pier):
    observer = pier(BOOK, Laptop(EVENING - dt.timedelta(hours=9)))
    observer.press("O")
    assert observer.board.title.text() == "Sun"
    assert "without a solar filter" in observer.sees
    assert observer.window.model.theme.name == "sun"


def test_taps_give_the_correction_with_a_stray_and_a_gap(pier):
    observer = pier(BOOK, Laptop(error_s=-3.25))
    assert "15″ of longitude" in observer.sees
    observer.press("T")
    for second in (1.02, 1.98, 2.55, 4.01, 4.99, 7.0):
        observer.mark_at(EVENING + dt.timedelta(seconds=second))
    observer.press("Enter")
    assert "21 00 04" in observer.sees
    observer.type("21 00 07")
    assert "correction is +3.250 ± 0.007 s" in observer.sees
    assert observer.book["clock"]["comparisons"] == [
        {"reading": "2025-05-20 21:00:03.750", "true": "2025-05-20 21:00:07.000"}
    ]
    observer.laptop.wait(0.5)
    assert "21:00:04\n    UTC\n21:00:07" in observer.sees
    observer.press("Backspace")
    assert "comparisons" not in observer.book["clock"]


def test_a_clock_that_jumped_in_a_suspend_does_not_spoil_the_earlier_sets(pier):
    observer = pier(BOOK, Laptop(error_s=0.5))
    observer.compare_clock()
    observer.mark(2)
    observer.laptop.suspend(600)
    observer.laptop.error_s = 2.5
    assert "was asleep" in observer.sees
    observer.mark(2)
    observer.compare_clock()
    corrections = [each.content.clock.correction_s for each in observer.window.night.book.sets]
    assert corrections == pytest.approx([-0.5, -2.5], abs=0.002)


def test_practice_scores_the_delay_and_yields_constants_for_a_book(pier):
    document, hand = practice_document(Site(-0.6, 2.0), EVENING), random.Random(4)
    observer = pier(document_text(document), practice=True)
    night, eyepiece = observer.window.night, observer.board.eyepiece
    observer.press("Space")
    while not night.spare:
        passage = night.post.expectation
        assert 5 < passage.first - night.now() < 8
        for number, wire in enumerate(passage.wires):
            error_s = hand.gauss(0.12, math.hypot(0.05, 0.04 / passage.speed))
            observer.laptop.wait(wire + error_s - night.now())
            assert eyepiece.position(night.now() - error_s) == pytest.approx(eyepiece.position(wire), abs=0.01)
            if number != 2:  # a wire that goes by costs only itself
                observer.press("Space")
    found = observer.window.home.score
    assert (found.marks, found.strays) == (36, 0)
    for constant, true in ((found.delay, 0.12), (found.a0, 0.05), (found.b0, 4.0)):
        assert abs(constant.value - true) < 2.5 * constant.sigma < true * 1.5
    assert "too far west" in observer.sees
    assert observer.book["practice"] is True
    constants = {key: observer.book["instrument"][key] for key in ("a0_s", "b0_s")}
    observer = pier(BOOK)
    observer.press("U")
    assert constants.items() <= observer.book["instrument"].items()


def test_a_star_that_nobody_times_goes_by(pier):
    observer = pier(document_text(practice_document(Site(0.8, 0.1), EVENING)), practice=True)
    observer.press("Space")
    for _ in range(6):
        observer.laptop.wait(120)
        observer.window.pass_time()
    assert "Too few marks" in observer.sees
