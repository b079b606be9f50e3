"""GSI files, and matching them with marks from the pier. The nights are simulated with Skyfield."""

import copy
import math

import pytest

import oracle
from gsi_nights import gsi_text, observed
from starpair.book.document import parse_document
from starpair.book.exchange.gsi import is_gsi, read_gsi
from starpair.book.exchange.matching import match_gsi
from starpair.book.parsing import parse_book
from starpair.errors import InputError
from starpair.methods import find_method
from starpair.reduction.books import reduce_book
from starpair.units.angles import parse_angle

STRAY = (12.3456, 89.1234, "TP7")


@pytest.fixture
def match(tmp_path):
    def match(change=lambda book, pointings: None, latitude=-34.9, leave_out=(), azimuth_sets=1, **style):
        book, pointings = copy.deepcopy(observed(latitude, azimuth_sets))
        change(book, pointings)
        (path := tmp_path / "night.gsi").write_bytes(gsi_text(pointings, **style).encode())
        return match_gsi(read_gsi(path), parse_document(oracle.to_toml(book)), find_method, leave_out)

    return match


def assert_site(imported, latitude=-34.9):
    night = reduce_book(parse_book(imported.document), find_slips=False).night
    # DDDMMSSs, the coarsest of the units, rounds by up to 0.05″.
    assert night["latitude_deg"].value == pytest.approx(latitude, abs=0.05 / 3600)
    assert night["azimuth_deg"].value == pytest.approx(212.7, abs=0.1 / 3600)


@pytest.mark.parametrize(("unit", "digits", "latitude"), [(2, 16, -34.9), (3, 8, -34.9), (4, 16, 47.5), (5, 8, 47.5)])
def test_a_gsi_file_and_the_piers_marks_reduce_to_the_site(match, unit, digits, latitude):
    imported = match(latitude=latitude, unit=unit, digits=digits)
    assert (imported.problems, imported.skipped) == ((), {})
    assert len(imported.read) == len(observed(latitude)[1])
    assert_site(imported, latitude)


def test_words_as_instruments_write_them(tmp_path):
    lines = [
        "*110001+00000000000PIER 1 21.024+0000000003545100 22.024+0000000009000000 51....+000000000000+000 ",
        "",
        "110002+00000002 21.102+05000000 22.102+30000000 31..00+00000000",
        "410003+00000012 42....+00001810",
        "110004+00000003 21.323+04550000 22.325+16000000",
        "110005+00000004 81..00+00001000 82..00-00002000",
        "110006+00000005 21.324+03565100 22.324+09000000",
        "*110007+0000000000000006 21.322+0000000005000000 22.322+00000000",
    ]
    (path := tmp_path / "job.txt").write_bytes("\r".join(lines).encode())
    gsi = read_gsi(path)
    angles = [math.degrees(parse_angle(text)) for each in gsi.records for text in (each.circle, each.zenith_distance)]
    assert angles == pytest.approx([35 + 45 / 60 + 10 / 3600, 90, 45, 270, 45.5, 90], abs=1e-12)
    assert [(each.row, each.point) for each in gsi.records] == [(1, "PIER 1"), (3, "2"), (5, "3")]
    assert list(gsi.skipped) == [4, 6, 7, 8]
    assert "60 or more minutes" in gsi.skipped[7]
    assert "cut off" in gsi.skipped[8]
    assert is_gsi(path)


@pytest.mark.parametrize(
    ("text", "message"),
    [("\r\n", "is empty"), ("110001+00000001 81..00+00001000\n", "no pointings .* no angles"), ("<html>", "not GSI")],
)
def test_a_file_without_pointings_is_refused(tmp_path, text, message):
    (path := tmp_path / "job.gsi").write_text(text, encoding="ascii")
    with pytest.raises(InputError, match=rf"job\.gsi: .*{message}"):
        read_gsi(path)


def test_strays_are_skipped_and_reported(match):
    def change(book, pointings):
        pointings.insert(-2, STRAY)
        pointings.insert(0, STRAY)

    imported = match(change)
    assert imported.account()[1] == f"Skipped rows 1, {len(imported.read)}: fits no sight of the book"
    assert_site(imported)


def test_a_star_that_was_never_recorded_takes_no_others_angles(match):
    def change(book, pointings):
        del pointings[: len(book["set"][0]["sight"][0]["times"])]

    imported, whole = match(change), match()
    (problem,) = imported.problems
    assert problem.startswith("set 1, sight 1 (HIP") and "no pointing in the file" in problem
    assert imported.document.tables("set", 0, "sight")[1:] == whole.document.tables("set", 0, "sight")[1:]


def test_the_stars_motion_tells_which_time_has_no_pointing(match):
    imported, whole = match(lambda book, pointings: pointings.pop(1)), match()
    first, _, *rest = whole.document.get(place := ("set", 0, "sight", 0, "zenith_distances"))
    assert imported.document.get(place) == [first, "", *rest]
    assert "time no. 2 has no pointing" in imported.problems[0]


def test_a_pointing_too_many_is_never_guessed_at(match):
    def change(book, pointings):
        pointings.insert(1, pointings[0])

    imported = match(change)
    assert "no telling which is odd; leave out a row" in imported.problems[0]
    assert imported.document.get(("set", 0, "sight", 0, "zenith_distances")) is None
    assert_site(match(change, leave_out=[2]))


def test_repeated_sets_on_the_pole_star_are_matched_past_one_that_was_never_observed(match):
    def change(book, pointings):
        sights = [{"body": "mark"}, {"body": "sigma Oct"}, {"body": "mark", "face": "II"}]
        book["set"].insert(2, {"method": "azimuth", "sight": sights})

    imported = match(change, azimuth_sets=3)
    assert (imported.problems, imported.skipped) == ((), {})
    assert_site(imported)


@pytest.mark.parametrize("lose", [lambda book: book["set"].pop(2), None])
def test_a_set_more_or_fewer_on_the_pole_star_shifts_no_other(match, lose):
    def change(book, pointings):
        if lose:
            lose(book)
        else:
            del pointings[-20:-10]

    imported = match(change, azimuth_sets=3)
    assert "more or fewer sets on this body" in imported.problems[0]
    assert imported.document.get(("set", 1, "sight", 1, "circle")) is None


def test_angles_in_the_book_stay_and_a_wrong_face_is_named(match):
    def change(book, pointings):
        first = book["set"][0]["sight"][0]
        first["zenith_distances"] = ["10 00 00"] * len(first["times"])
        book["set"][1]["sight"][1]["face"] = "II"

    imported = match(change)
    assert imported.document.get(("set", 0, "sight", 0, "zenith_distances", 0)) == "10 00 00"
    assert imported.skipped[1] == "its sight has its angles, or takes none"
    assert "it is in face II, but the file has face I" in imported.problems[0]


def test_marks_that_were_passed_over_at_the_pier_get_their_angles(match):
    def change(book, pointings):
        for sight in (sight for each in book["set"] for sight in each["sight"] if sight["body"] == "mark"):
            sight["skipped"] = True

    imported = match(change)
    assert (imported.problems, imported.skipped) == ((), {})
    assert_site(imported)
