from pathlib import Path

import pytest

import oracle
import starpair
from reducing import example_text, reduced
from slipping import SLIPS, try_slip
from starpair.book.editing import amend
from starpair.book.parsing import parse_book
from starpair.reduction.books import reduce_book

BLUNDERS = Path(__file__).parents[2] / "data" / "blunders"
STRUVE = example_text("1900-suchet-struve")
PEWZOW = example_text("1944-basel-pewzow")


def without_places(text):
    return "\n".join(each for each in text.splitlines() if not each.startswith(("ra =", "dec =")))


def mended(reduction):
    fix = next(each.fix for result in reduction.sets for each in result.warnings if each.fix)
    return reduce_book(parse_book(amend(reduction.book.document, fix)))


@pytest.mark.parametrize(
    ("name", "words", "clean"),
    [
        ("wrong-star-name", ["sight 1, body", "do not fit “alpha Cyg”", "31 Cyg"], without_places(STRUVE)),
        ("wrong-digit", ["sight 2, times no. 1", "“12 15 23”", "about 5 s"], example_text("1884-hannover-sun-transit")),
        ("wrong-minute", ["sight 1, times no. 7", "“18 31 53.18”", "one minute less fits"], PEWZOW),
        ("twelve-hour-dial", ["“01 30 15.0”", "fit twelve hours later"], example_text("1883-niendorf-sun-altitudes")),
    ],
    ids=["star", "digit", "minute", "dial"],
)
def test_the_blunders_are_named_and_their_fixes_mend_them(name, words, clean):
    reduction = starpair.reduce(BLUNDERS / f"{name}.toml")
    (warning,) = reduction.sets[0].warnings
    assert [each for each in words if each not in str(warning)] == []
    assert mended(reduction).night == reduced(clean).night


def test_no_reading_is_changed_or_dropped_unasked():
    result = starpair.reduce(BLUNDERS / "wrong-digit.toml").sets[0]
    assert len(result.residuals) == 10
    assert result.results["clock_s"].value == pytest.approx(-131.90 + 5 / 10, abs=0.01)


@pytest.mark.parametrize("slip", SLIPS, ids=lambda slip: slip.__name__)
@pytest.mark.parametrize("seed", [1, 3])
def test_each_kind_of_slip(slip, seed):
    verdict = try_slip(slip, seed)
    assert (verdict.false_alarm, verdict.noticed, verdict.explained) == (False, True, True), verdict


@pytest.mark.parametrize(("name", "written"), [("beta UMi", "?"), ("alpha Oph", ""), ("alpha Oph", "bright one")])
def test_an_unnamed_star_is_identified(name, written):
    result = reduced(without_places(PEWZOW).replace(f'"{name}"', f'"{written}"')).sets[0]
    assert not result.results
    assert f"the readings fit {name}" in str(result.warnings[0])


def test_one_unnamed_star_east_and_west():
    assert "31 Cyg" in str(reduced(without_places(STRUVE).replace('"31 Cyg"', '"?"')).sets[0].warnings[0])


def test_an_almanacs_place_that_is_another_stars():
    """The slip of the source text itself."""
    result = reduced(STRUVE.replace('"31 Cyg"', '"alpha Cyg"')).sets[0]
    assert "it is that of 31 Cyg" in str(result.warnings[0])
    assert result.results


def test_a_rough_start_is_not_called_a_slip():
    result = reduced(PEWZOW.replace('"47 32 27 N"', '"46 30 N"')).sets[0]
    assert result.results["latitude_deg"].value == pytest.approx(47.540374, abs=1e-6)
    assert [(each.fix, "only rough" in each.message) for each in result.warnings] == [((), True)]


def test_a_slip_of_the_whole_book_is_named_once():
    night = oracle.simulate_sets(["zinger"] * 3, clock=oracle.Clock("utc", zone="+02:00"), noise=1)
    night.book["clock"]["zone"] = "+01:00"
    reduction = reduced(night.book)
    assert sum(bool(each.fix) for result in reduction.sets for each in result.warnings) == 1
    assert all(result.warnings for result in reduction.sets)
    assert mended(reduction).night["longitude_deg"].value == pytest.approx(7.58, abs=2 / 3600)


def test_two_readings_that_cannot_be_told_apart_are_both_named():
    """Without the wires' distances, only the two stars' difference at a wire is checked."""
    said = " ".join(map(str, reduced(PEWZOW.replace("18 30 13.46", "18 30 23.46")).sets[0].warnings))
    assert "“18 30 23.46” is out by about" in said
    assert "“18 54 24.02”" in said


def simulated(method, noise=1.0, **options):
    plan = starpair.plan(method, 47.5, 7.5, "2025-08-18", start="21:00", end="23:00", **options)
    return starpair.simulate(plan, seed=1, noise=noise).document


def findings(document):
    reduction = reduce_book(parse_book(document))
    return [*(each for result in reduction.sets for each in result.warnings), *reduction.warnings[:-1]]


def test_a_slip_that_shows_only_as_a_drift_from_set_to_set():
    document = simulated("azimuth", target="pole-star")
    assert findings(document) == []
    first, *_ = findings(document.with_value(("site", "longitude"), "7 30 00 W"))
    assert "east for west fits" in str(first)


def test_sets_that_disagree_for_no_usual_reason_draw_a_warning():
    document = simulated("pewzow")
    for index in range(len(document.tables("set"))):
        document = document.with_value(("set", index, "sight", 0, "level"), [[12 + 3 * index, 28 + 3 * index]])
    assert any("the sets scatter" in str(each) for each in findings(document))


def test_a_coarse_night_is_accused_of_no_slip():
    assert not any(each.fix for each in findings(simulated("pewzow", noise=5)))


def test_a_right_name_is_not_blamed_for_a_hopeless_geometry():
    night = oracle.simulate_sets([oracle.VARIANTS["zinger"]])
    night.book["set"][0]["solve"] = ["latitude"]
    result = reduced(night.book).sets[0]
    assert not any("do not fit" in str(each) for each in result.warnings)


def test_an_index_error_that_the_book_does_not_give():
    document = simulated("altitudes", instrument="sextant", set_size=6)
    document = document.with_value(("set",), document.tables("set")[:1])
    first, *_ = findings(document.with_value(("instrument", "index_arcsec"), 300))
    assert first.fix_label == "Solve for the index"
