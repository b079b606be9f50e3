"""What a field book may look like, and what is said when it is wrong."""

import copy
import datetime as dt
import json
import tomllib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import starpair
from reducing import example_text, reduced
from starpair.book.document import Document
from starpair.book.parsing import parse_book
from starpair.reduction.books import reduce_book

PEWZOW = example_text("1944-basel-pewzow")
LATITUDE = 47 + 32 / 60 + 25.35 / 3600
FORMATS = Path(__file__).parents[2] / "data" / "formats"


def assert_is_1944(reduction):
    assert reduction.night["latitude_deg"].value == pytest.approx(LATITUDE, abs=0.005 / 3600)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("date = 1944-08-18", 'date = "1944-08-18"'),
        ("date = 1944-08-18", 'date = "18.08.1944"'),
        ('"pewzow"', '"Pevtsov"'),
        (" = ", " =\u00a0"),
        ('"18 29 16.44"', "18:29:16.44"),
        ('"18 29 16.44"', '"1944-08-18 18:29:16,44"'),
        ("level_arcsec = 1.17", "level_s = 0.078"),
        ("-88.43", '"−88,43"'),
        ('"7 35 00 E"', '"0h30m20s E"'),
    ],
)
def test_other_ways_to_write_the_same_book(old, new):
    assert old in PEWZOW
    assert_is_1944(reduced(PEWZOW.replace(old, new)))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_files_as_windows_saves_them(tmp_path, encoding, line_end):
    text = PEWZOW.replace("Binningen", "Bünningen 47°").replace("\n", line_end)
    (tmp_path / "book.toml").write_bytes(text.encode(encoding))
    reduction = starpair.reduce(tmp_path / "book.toml")
    assert_is_1944(reduction)
    assert reduction.book.site["name"] == "Basel, Bünningen 47°"


@pytest.mark.parametrize(
    ("name", "method"), [("Döllen", "doellen"), ("TALCOTT", "horrebow-talcott"), ("Struve", "prime-vertical")]
)
def test_spellings_of_methods(name, method):
    assert reduced(PEWZOW.replace('"pewzow"', f'"{name}"')).sets[0].method == method


def test_the_astronomical_day_of_an_old_log():
    civil = example_text("1884-hannover-polaris")
    old = civil.replace('"17 58', '"5 58').replace('"18 ', '"6 ').replace("[clock]", "[clock]\nastronomical_day = true")
    assert reduced(old).night == reduced(civil).night


def test_an_unknown_key_warns_and_suggests_the_near_one():
    reduction = reduced(PEWZOW.replace("magnification", "magnificaton"))
    assert "instrument.magnificaton" in str(reduction.warnings[0])
    assert "did you mean magnification?" in str(reduction.warnings[0])
    assert reduction.night


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"18 53 44.00"', '"18 63 44.00"', "set 1, sight 2, times no. 2: “18 63 44.00” has too many minutes"),
        ("-88.43", "nan", "clock.correction_s: “nan” is not a finite number"),
        ('"47 32 27 N"', "147", "site.latitude: “147” is out of range"),
        ('"pewzow"', '"pewzov2"', "set 1, method: “pewzov2” is not a method; did you mean pewzow?"),
        ("level_arcsec = 1.17", "", "set 1, sight 1, level: needs the value of a division"),
        ("level = [[10.4, 34.0], [9.2, 32.9]]", "", "set 1, sight 2, level: is missing, while sight 1 has it"),
        ("correction_s", "rate_s_per_day", "clock.rate_s_per_day: a rate needs `at`"),
        ("date = 1944-08-18", "", "the reading has no date"),
        ('method = "pewzow"', 'method = "pewzow"\nsolve = ["longitude"]', "set 1, solve: a longitude needs a clock"),
        ('method = "pewzow"', 'method = "pewzow"\nsolve = ["latitude", "index"]', "the index plays no part"),
    ],
)
def test_a_fault_names_its_place_and_cause(old, new, message):
    result = reduced(PEWZOW.replace(old, new)).sets[0]
    assert message in str(result.errors[0])
    assert not result.results


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (PEWZOW.replace("format = 1", "format = 2"), "newer Starpair"),
        ("a = " + "[" * 5000 + "]" * 5000, "nested"),
        ("a." * 5000 + "a = 1", "nested"),
        ("#" * 20_000_001, "20 MB"),
        (PEWZOW.replace('"47 32 27 N"', "47 32 27 N"), "go in quotes"),
    ],
    ids=["newer", "deep lists", "deep keys", "large", "unquoted"],
)
def test_what_is_refused_whole(text, cause):
    with pytest.raises(starpair.InputError, match=cause):
        starpair.loads(text)


def test_one_bad_cell_spoils_one_set():
    first, second = reduced(example_text("1945-basel-mercury-horizon").replace("22 20 40.546", "22 20 4x")).sets
    assert first.errors
    assert second.results["latitude_deg"].value == pytest.approx(47 + 32 / 60 + 27.76 / 3600, abs=0.02 / 3600)


def test_excluding_a_reading_is_like_missing_it():
    excluded = reduced(PEWZOW.replace('body = "alpha Oph"', 'body = "alpha Oph"\nexclude = [1, 7]'))
    missed = reduced(PEWZOW.replace('"18 29 16.44"', '""').replace('"18 30 53.18"', '""'))
    assert excluded.night == missed.night != reduced(PEWZOW).night


def test_a_book_of_format_1_gives_what_it_gave():
    """It uses every table of the format. The results were saved with it."""
    reduction = starpair.reduce(FORMATS / "book-format-1.toml")
    saved = json.loads((FORMATS / "book-format-1.json").read_text(encoding="utf-8"))
    assert not reduction.book.warnings
    for result, expected in zip(reduction.sets, saved, strict=True):
        found = {name: result.results[name].value for name in expected}
        assert found == pytest.approx(expected, abs=0.01 / 3600)


def _places(value, where=()):
    inner = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    return [where] * bool(where) + [place for key, each in inner for place in _places(each, (*where, key))]


_BOOK = tomllib.loads((FORMATS / "book-format-1.toml").read_text(encoding="utf-8"))
_ODD = [
    None,
    "",
    [],
    {},
    [[]],
    [""],
    0,
    -1,
    90,
    1e300,
    True,
    "?",
    "mark",
    "Sun",
    "II-I",
    "00 00 00",
    dt.date(2100, 12, 31),
]


@settings(max_examples=250)
@given(st.sampled_from(_places(_BOOK)), st.sampled_from(_ODD))
def test_no_value_in_any_place_crashes_the_reduction(where, value):
    document = Document(copy.deepcopy(_BOOK)).with_value(where, value)
    json.dumps(reduce_book(parse_book(document), find_slips=False).to_json(), allow_nan=False)
