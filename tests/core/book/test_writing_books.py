"""Saving keeps everything; moving and deleting never shift a night."""

import datetime as dt
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

import starpair_data
from reducing import example_text
from starpair.book.document import new_document, parse_document, read_document
from starpair.book.editing import amend, move, remove
from starpair.book.findings import Edit
from starpair.book.parsing import parse_book
from starpair.book.writing import document_text, save_document
from starpair.errors import StarpairError

NIGHT = """format = 1
date = 2026-08-18  # Tuesday
weather_station = "roof"

[site]
latitude = "-0 30 00"
longitude = "0 30 W"

[clock]
keeps = "utc"

# before midnight
[[set]]
method = "zinger"

[[set.sight]]
body = "Vega"
times = ["23 59 58"]  # hazy

# after midnight
[[set]]
method = "pewzow"
our_own = 7

[[set.sight]]
body = "Deneb"
times = ["00 00 04"]
"""


def counts(document):
    return {each.method: each.content.sights[0].readings[0].count for each in parse_book(document).sets}


@pytest.mark.parametrize("path", sorted((starpair_data.FOLDER / "examples").glob("*.toml")), ids=lambda path: path.stem)
def test_an_untouched_book_is_saved_as_it_was(path):
    assert document_text(read_document(path)).split() == path.read_text(encoding="utf-8").split()


def test_comments_and_unknown_keys_survive_an_edit():
    text = document_text(parse_document(NIGHT).with_value(("set", 0, "sight", 0, "body"), "alpha Lyr"))
    assert text.split() == NIGHT.replace('"Vega"', '"alpha Lyr"').split()


def test_a_comment_goes_with_its_set():
    moved = document_text(move(parse_document(NIGHT), ("set", 1), ("set", 0)))
    assert '# after midnight\n[[set]]\nmethod = "pewzow"' in moved
    assert moved.index("# after midnight") < moved.index("# before midnight")
    assert "before midnight" not in document_text(remove(parse_document(NIGHT), ("set", 0)))


def test_a_night_runs_through_midnight_and_keeps_its_dates():
    document = parse_document(NIGHT)
    before = counts(document)
    assert before["pewzow"] - before["zinger"] == 6
    assert counts(parse_document(document_text(move(document, ("set", 1), ("set", 0))))) == before
    assert counts(parse_document(document_text(remove(document, ("set", 0))))) == {"pewzow": before["pewzow"]}


def test_an_amendment_keeps_the_old_value():
    document = parse_document(example_text("1884-hannover-sun-transit"))
    mended = amend(document, [Edit(("set", 0, "sight", 1, "times", 0), "12 15 29")])
    sight = tomllib.loads(document_text(mended))["set"][0]["sight"][1]
    assert sight["times"][0] == "12 15 29"
    assert sight["amended"] == [{"key": "times", "number": 1, "was": "12 15 28"}]


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "book.toml"
    path.write_text(NIGHT, encoding="utf-8")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(StarpairError, match="No space left"):
        save_document(new_document({}), path)
    assert [each.read_text(encoding="utf-8") for each in tmp_path.iterdir()] == [NIGHT]


_TEXTS = st.text(st.characters(codec="utf-8"), max_size=20)
_VALUES = st.one_of(_TEXTS, st.floats(allow_nan=False), st.booleans(), st.dates(dt.date(1750, 1, 1)))
_TABLES = st.dictionaries(st.sampled_from(["note", "times", "body", "a b"]), _VALUES | st.lists(_VALUES, max_size=12))


@given(_TABLES, st.lists(st.tuples(_TABLES, st.lists(_TABLES, min_size=1, max_size=2)), min_size=1, max_size=2))
def test_what_is_written_reads_back(site, sets):
    document = new_document({"site": site, "set": [{**own, "sight": sights} for own, sights in sets]})
    assert parse_document(document_text(document)).data == document.data
