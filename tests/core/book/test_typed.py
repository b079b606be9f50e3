import datetime as dt

import pytest
from hypothesis import given
from hypothesis import strategies as st

from starpair.book.cells import Cell
from starpair.book.document import new_document
from starpair.book.keys import SIGHT, TABLES
from starpair.book.parsing import parse_book
from starpair.book.readings import with_lines_ordered
from starpair.book.typed import complete_time, stored_value

AT = ("set", 0, "sight", 0)


def book(*sights):
    head = {"date": dt.date(2024, 3, 1), "site": {"latitude": 47, "longitude": 8}, "clock": {"keeps": "utc"}}
    return new_document(
        {**head, "set": [{"method": "azimuth", "sight": [{"body": "Vega", **each} for each in sights]}]}
    )


def typed(document, name, line, text, part=None):
    return Cell(AT, SIGHT[name], name, line, part).with_text(document, text)


def counts(document):
    sights = parse_book(document).sets[0].content.sights
    return [each.count for sight in sights for each in sight.readings if each.count is not None]


@pytest.mark.parametrize(
    ("text", "previous", "full"),
    [
        ("182916.44", None, "18 29 16.44"),
        ("92916,40", None, "09 29 16.40"),
        ("34.28", "18 29 16.44", "18 29 34.28"),
        ("0.5", "18 29 16.44", "18 30 00.5"),
        (",5", "18 29 16.44", "18 30 00.5"),
        ("16.44", "18 29 16.44", "18 30 16.44"),
        ("4", "2024-03-01 23:59:58", "00 00 04"),
        ("60.5", "23 59 58", "23 59 60.5"),
        ("0.2", "23 59 60.5", "00 00 00.2"),
        ("53 23.76", "18 31 50.42", "18 53 23.76"),
        ("31 12.24", "18 31 53.18", "18 31 12.24"),
        ("59 58", "00 00 04", "23 59 58"),
        ("0210.5", "18 59 50", "19 02 10.5"),
        ("18 30", "18 29 16", "18 30"),
        ("34.28", None, "34.28"),
        ("75", "18 29 16", "75"),
        ("186116", "18 29 16", "186116"),
        ("6:29 pm", "18 28 00", "6:29 pm"),
    ],
)
def test_a_time_continues_the_one_before(text, previous, full):
    assert complete_time(text, previous) == full


def test_retyped_seconds_keep_a_later_minute_but_undo_a_wrong_roll():
    assert complete_time("28.12", "19 32 25.29", "19 33 28.11") == "19 33 28.12"
    assert complete_time("34.28", "18 29 16.44", "18 30 03.28") == "18 29 34.28"


@pytest.mark.parametrize(
    ("kind", "name", "text", "value"),
    [
        ("clock", "correction_s", "−88,43", -88.43),
        ("clock", "correction_s", "nan", "nan"),
        ("site", "longitude", "-0 30 00", "-0 30 00"),
        ("site", "name", "007", "007"),
        ("book", "date", "18.08.1944", dt.date(1944, 8, 18)),
        ("sight", "exclude", "7, 3", [3, 7]),
        ("sight", "exclude", "1", [1]),
        ("sight", "exclude", "yes", True),
        ("sight", "face", "ii-i", "II-I"),
        ("sight", "circle", "399.5", 399.5),
    ],
)
def test_what_is_stored(kind, name, text, value):
    stored = stored_value(TABLES[kind][name], name, text)
    assert (stored, type(stored)) == (value, type(value))


@given(st.sampled_from([key for keys in TABLES.values() for key in keys.values()]), st.text("0123456789 .,:-e²٣x"))
def test_no_text_crashes_a_cell_or_vanishes(key, text):
    assert stored_value(key, key.name, text) != "" or not text.strip()
    assert complete_time(text, "23 59 58", "00 04 00") or not text.strip()


def test_columns_stay_in_step_unless_they_were_not():
    even = typed(book({"times": ["20 00 00"], "circle": ["1 00"]}), "times", 1, "30")
    assert even.get((*AT, "circle")) == ["1 00", ""]
    assert typed(even, "times", 1, "").get(AT) == {"body": "Vega", "times": ["20 00 00"], "circle": ["1 00"]}
    short = book({"times": ["20 00 00", "20 00 10", "20 00 20"], "circle": ["1 00", "1 02"]})
    assert typed(short, "circle", 0, "1 01", 0).get((*AT, "circle")) == ["1 01", "1 02"]
    mean = book({"times": ["20 00 00", "20 00 10"], "altitudes": ["30 00"]})
    assert typed(mean, "times", 2, "20").get((*AT, "altitudes")) == ["30 00"]


def test_a_dash_is_a_missed_wire_and_the_minute_goes_on_after_it():
    document = typed(typed(book({"times": ["20 00 50"]}), "times", 1, "-"), "times", 2, "10")
    assert document.get((*AT, "times")) == ["20 00 50", "", "20 01 10"]


def test_exclusions_and_amendments_stay_with_their_readings():
    sight = {"face": "I-II", "times": ["20 00 00", "20 00 10"], "times_reversed": ["20 02 00"], "exclude": [2, 3]}
    document = book({**sight, "amended": [{"key": "times", "number": 2, "was": "x"}]})
    assert typed(document, "times", 2, "20").get((*AT, "exclude")) == [2, 4]
    shorter = with_lines_ordered(document, AT, 0, [1])
    assert (shorter.get((*AT, "exclude")), shorter.get((*AT, "amended", 0, "number"))) == ([1, 2], 1)


@pytest.mark.parametrize("first", ["23 59 58", "2024-03-05 23:59:58"])
def test_losing_the_reading_before_midnight_does_not_shift_the_night(first):
    document = book({"times": [first, "00 00 04"]})
    assert counts(typed(document, "times", 0, "")) == counts(document)[1:]
    assert counts(with_lines_ordered(document, AT, 0, [1, 0])) == counts(document)[::-1]
    apart = book({"times": [first]}, {"times": ["00 00 04"]})
    assert counts(with_lines_ordered(apart, AT, 0, [])) == counts(apart)[1:]


@pytest.mark.parametrize(
    ("text", "stored"),
    [("57", "2024-03-05 23 59 57"), ("000001", "2024-03-06 00 00 01"), ("115958", "2024-03-05 11 59 58")],
)
def test_retyping_a_dated_reading_keeps_its_night(text, stored):
    assert typed(book({"times": ["2024-03-05 23:59:58"]}), "times", 0, text).get((*AT, "times")) == [stored]


def test_a_planned_sight_keeps_its_morning_after_thirteen_hours_of_cloud():
    document = book({"times": ["17 00 00"]}, {"planned": "2024-03-02 06:00:30"})
    late = Cell(("set", 0, "sight", 1), SIGHT["times"], "times", 0).with_text(document, "060000")
    assert late.get(("set", 0, "sight", 1, "times")) == ["2024-03-02 06 00 00"]
