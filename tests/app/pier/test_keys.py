"""What each key does to the book, and what the screen and the loudspeaker say."""

import datetime as dt

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication

import starpair_data
from pier_kit.laptop import EVENING, HEAD, Laptop, book_text
from starpair.errors import InputError
from starpair_app.pier.keys import pressed_at

WIRES = "wires_arcsec = [-200, 0, 200]"
PAIR = book_text("zinger", "Vega", "Regulus", sets=2, instrument=WIRES)
WITH_LEVEL = book_text("zinger", "Vega", "Regulus", instrument=f"{WIRES}\nlevel_arcsec = 1.2")
THEODOLITE = book_text(
    "altitudes", "Vega", 'body = "Vega"\nface = "II"', instrument="pointings = 2\ncompensator = true"
)


def test_marks_are_dated_and_the_next_star_comes_by_itself(pier):
    observer = pier(PAIR)
    observer.mark()
    observer.press("M")
    assert "● × ○" in observer.sees
    observer.mark(2)
    assert observer.sight(0) == {"body": "Vega", "times": ["2025-05-20 21:00:03.000", "", "21 00 06.000"]}
    assert observer.sight(1)["times"] == ["2025-05-20 21:00:09.000"]
    assert observer.heard[:3] == ["mark", "missed", "done"]
    assert "must survive" in observer.window.keeper.path.read_text(encoding="utf-8")


def test_the_date_goes_on_the_first_time_that_was_not_missed(pier):
    observer = pier(PAIR, Laptop(EVENING + dt.timedelta(hours=2, minutes=59, seconds=55)))
    observer.press("M")
    observer.mark(2)
    assert observer.sight()["times"] == ["", "2025-05-20 23:59:58.000", "00 00 01.000"]


def test_a_mark_is_taken_back_across_sights_and_leaves_a_trace(pier):
    observer = pier(PAIR)
    observer.mark(3)
    observer.press("Backspace")
    assert observer.board.title.text() == "Vega"
    observer.mark()
    assert observer.sight()["times"][2] == "21 00 12.000"
    assert observer.sight()["amended"] == [{"key": "times", "number": 3, "was": "21 00 09.000"}]
    observer.press(*["Backspace"] * 4)
    assert "times" not in observer.sight()
    assert "no mark to take back" in observer.sees


def test_next_writes_the_remaining_wires_as_missed(pier):
    observer = pier(PAIR)
    observer.mark()
    observer.press("N")
    assert observer.sight()["times"][1:] == ["", ""]
    assert pier().board.title.text() == "Regulus"


def test_a_held_key_marks_once(pier):
    observer = pier(PAIR)
    observer.mark()
    repeat = QKeyEvent(QEvent.Type.KeyPress, Qt.Key.Key_Space, Qt.KeyboardModifier.NoModifier, " ", True)
    QApplication.sendEvent(observer.window, repeat)
    assert len(observer.sight()["times"]) == 1


@pytest.mark.parametrize(
    ("stamp_ms", "now", "expected"),
    [
        (5_000_000, 5001.2, 5000.0005),
        (0, 12.0, 12.0),
        (77, 5000.0, 5000.0),
        (2**32 - 400, 2**32 / 1000 + 0.3, 2**32 / 1000 - 0.3995),
    ],
)
def test_the_stamp_counts_where_it_is_of_the_monotonic_clock(stamp_ms, now, expected):
    assert pressed_at(stamp_ms, now) == pytest.approx(expected, abs=1e-6)


def test_an_unexpected_mark_is_recorded_with_a_warning(pier):
    observer = pier(book_text("zinger", 'body = "Vega"\nplanned = "2025-05-20 21:30:00"', instrument=WIRES))
    observer.mark()
    assert "Recorded, but Vega was expected 30 min later" in observer.sees
    assert len(observer.sight()["times"]) == 1


def test_the_countdown_and_the_reversal_are_heard(pier):
    sight = 'body = "Arcturus"\nface = "I-II"\nplanned = "2025-05-20 21:51:00"\nplan = {readings = 2, lead_s = 40}'
    observer = pier(book_text("meridian", sight), Laptop(EVENING + dt.timedelta(minutes=49)))
    for _ in range(160):
        observer.laptop.wait(0.5)
        observer.window.pass_time()
    assert observer.heard == ["notice"] * 3 + ["count"] * 3
    observer.mark(2)
    assert observer.heard[-1] == "reverse"
    assert "Reverse now" in observer.sees and "FACE II" in observer.sees
    observer.press("N")
    assert observer.sight()["exclude"] is True  # or its times would pass for moments of passage


@pytest.mark.parametrize("instrument", [WIRES, ""])
def test_it_resumes_at_the_same_wire(pier, instrument):
    observer = pier(book_text("zinger", "Vega", "Regulus", instrument=instrument))
    observer.mark(2)
    observer = pier(laptop=observer.laptop)
    assert "Resumed after wire 2 of Vega" in observer.sees
    observer.mark()
    assert observer.sight()["times"] == ["2025-05-20 21:00:03.000", "21 00 06.000", "21 00 09.000"]


def test_it_opens_at_the_first_unfinished_sight_that_is_not_skipped(pier):
    done, skipped = 'body = "Vega"\ntimes = ["20 00 00", "", "20 00 40"]', 'body = "Deneb"\nskipped = true'
    text = book_text("zinger", done, skipped, 'body = "Spica"\ntimes = ["20 30 00"]', "Regulus", instrument=WIRES)
    observer = pier(f"date = 2025-05-20\n{text}")
    assert observer.board.title.text() == "Spica"
    observer.press("Up")
    observer.mark()
    assert "skipped" not in observer.sight(1)
    assert observer.sight(2)["times"] == ["2025-05-20 20 30 00"]


def test_a_finished_book_takes_marks_in_a_new_set_and_keeps_its_result(pier):
    observer = pier((starpair_data.FOLDER / "examples" / "1944-basel-pewzow.toml").read_text(encoding="utf-8"))
    before, untouched = observer.reduced()["sets"][0]["results"], observer.book
    observer.press("Backspace")
    assert "correction of −88.43 s is applied" in observer.sees
    assert observer.book == untouched
    observer.mark(2)
    observer.press("B")
    observer.type("alpha Lyr")
    observer.compare_clock()
    assert observer.sight(0, of_set=1)["body"] == "alpha Lyr"
    assert len(observer.sight(0, of_set=1)["times"]) == 2
    assert observer.reduced()["sets"][0]["results"] == before


def test_a_book_with_no_set_asks_for_the_method_and_still_marks(pier):
    observer = pier(HEAD)
    assert observer.asked == "Method"
    observer.type("Pevtsov")
    observer.mark()
    assert observer.book["set"][0]["method"] == "pewzow"
    assert observer.book["clock"]["keeps"] == "utc"
    assert observer.sight()["times"] == ["2025-05-20 21:00:03.000"]


def test_a_book_without_a_site_is_refused_by_name(pier):
    with pytest.raises(InputError, match=r"night\.toml.*site\.latitude"):
        pier(book_text("zinger", "Vega", head=""))


def test_the_level_is_asked_after_the_star_and_holds_up_no_mark(pier):
    observer = pier(WITH_LEVEL)
    observer.mark(3)
    assert observer.asked == "Level, Vega"
    observer.type("21")
    observer.press("Backspace")
    observer.type("12,0")
    observer.type("35.", enter=False)
    observer.mark(every_s=60)
    observer.type("1")
    assert observer.sight()["level"] == [[12.0, 35.1]]
    assert len(observer.sight(1)["times"]) == 1


def test_a_wrong_level_is_taken_back_and_asked_again(pier):
    observer = pier(WITH_LEVEL)
    observer.mark(3)
    observer.type("12 53")
    observer.press("Backspace")
    observer.type("12 35")
    assert observer.sight()["level"] == [[12, 35]]
    assert len(observer.sight()["times"]) == 3


def test_a_single_crosshair_asks_for_the_weather_and_for_no_level(pier):
    observer = pier(THEODOLITE)
    observer.type("43 F", "740 mmHg")
    assert observer.book["weather"] == {"temperature_c": "43 F", "pressure_hpa": "740 mmHg"}
    observer.mark()
    observer.type("54 61 00")
    assert "60 or more minutes" in observer.sees
    observer.press("Esc")
    observer.type("15 30 10")
    assert "° from Vega" in observer.sees
    observer.press("C")
    observer.type("51 30 10", enter=False)
    observer.mark()  # Space after a whole angle enters it, and marks
    observer.type("51 29 40")
    assert observer.sight()["zenith_distances"] == ["51 30 10", "51 29 40"]
    assert (observer.asked, observer.heard[-1]) == ("", "reverse")
    observer.press("L")
    assert "compensator" in observer.sees and "FACE II" in observer.sees


def test_space_marks_with_every_question_unanswered(pier):
    observer = pier(THEODOLITE)
    observer.mark(5)
    assert sum(len(sight["times"]) for each in observer.book["set"] for sight in each["sight"]) == 5
    assert not observer.reduced()["sets"][0].get("error", "").count("readings for")


def test_an_angle_that_was_never_typed_is_asked_after_a_restart(pier):
    observer = pier(THEODOLITE + "[weather]\ntemperature_c = 5\npressure_hpa = 990")
    observer.mark(2)
    observer.type("51 30 00")
    observer = pier(laptop=observer.laptop)
    assert observer.asked == "Vertical circle, pointing 1"


def test_rubbing_out_too_much_takes_no_mark(pier):
    observer = pier(THEODOLITE)
    observer.mark()
    observer.type("51", enter=False)
    observer.press(*["Backspace"] * 4)
    assert len(observer.sight()["times"]) == 1


def test_later_weather_leaves_earlier_sets_theirs(pier):
    observer = pier(book_text("sterneck", "Vega", sets=2, instrument="pointings = 1"))
    observer.type("8", "990")
    observer.mark()
    observer.type("51 30 00")
    observer.press("W")
    observer.type("2", "")
    assert observer.book["weather"] == {"temperature_c": 2, "pressure_hpa": 990}
    assert observer.book["set"][0]["weather"] == {"temperature_c": 8}


def test_space_on_a_page_of_text_is_a_mark(pier):
    observer = pier(PAIR)
    observer.press("H")
    assert "Compare the clock" in observer.sees
    observer.mark()
    assert len(observer.sight()["times"]) == 1


def test_packing_up_names_the_face_and_the_mark(pier):
    marks = 'body = "mark"\nface = "I"'
    observer = pier(book_text("azimuth", marks, "Polaris", instrument="pointings = 1\nlevel_arcsec = 5"))
    observer.type("10 00 00")
    observer.mark()
    observer.type("200 00 00")
    observer.press("Esc")
    for words in (
        "the body in face II",
        "the mark in face II",
        "closing pointing",
        "level of Polaris",
        "15″ of longitude",
    ):
        assert words in observer.sees
    observer.press("Q")
    assert not observer.window.isVisible()


def test_times_are_not_refused_while_the_mark_is_awaited(pier):
    observer = pier(book_text("azimuth", "mark", "Polaris"))
    observer.mark()
    observer.type("10 00 00")
    observer.mark(3)
    assert observer.sight(0)["circle"] == ["10 00 00"]
    assert observer.sight(1)["times"] == ["2025-05-20 21:00:06.000", "21 00 09.000", "21 00 12.000"]


def test_a_set_is_observed_again_in_another_face(pier):
    observer = pier(book_text("azimuth", "Polaris", instrument="pointings = 1"))
    observer.mark()
    observer.press("N", "A", "F")
    assert observer.book["set"][1] == {"method": "azimuth", "sight": [{"body": "Polaris", "face": "II"}]}
    assert observer.asked == ""


def test_a_book_that_cannot_be_written_is_kept_elsewhere(pier, starpair_home):
    observer = pier(PAIR)
    path = observer.window.keeper.path
    path.chmod(0o444)
    observer.mark(2)
    observer.window.keeper.wait()
    assert "read-only" in observer.sees
    assert "21 00 06.000" in (starpair_home / "rescued" / path.name).read_text(encoding="utf-8")
    assert not observer.window.close()
    path.chmod(0o644)
    assert observer.window.close()
    assert len(observer.sight()["times"]) == 2


def test_a_star_that_is_long_finished_takes_two_presses_to_reopen(pier):
    observer = pier(PAIR)
    observer.mark(3)
    observer.mark(every_s=180)
    observer.press("Backspace", "Backspace")
    assert "press Backspace again" in observer.sees and len(observer.sight()["times"]) == 3
    observer.press("Backspace")
    assert len(observer.sight()["times"]) == 2


@pytest.mark.parametrize("announced", [True, False])
def test_the_level_is_read_at_the_reversal_and_once_more_after_it(pier, announced):
    sight = 'body = "Arcturus"\nface = "I-II"\nplanned = "2025-05-20 21:00:30"\nplan = {readings = 2, lead_s = 30}'
    observer = pier(book_text("meridian", sight, "Vega", instrument="level_arcsec = 1.2"))
    observer.mark(2)
    observer.press(*["L"] * announced)
    observer.type("12.0 35.1")
    observer.mark(2)
    observer.type("36.0", "12.9")
    assert observer.sight()["level"] == [[12.0, 35.1], [36.0, 12.9]]
    assert len(observer.sight()["times_reversed"]) == 2 and not observer.asked


def test_a_marks_angle_that_is_finished_after_the_star_was_timed(pier):
    observer = pier(book_text("azimuth", "mark", "Polaris", instrument='pointings = 3\ncircle_unit = "gon"'))
    observer.type("12..", enter=False)
    observer.mark(2)
    observer.press("Backspace")
    observer.type("5")
    assert observer.sight(0)["circle"] == [12.5]
    assert len(observer.sight(1)["times"]) == 2 and observer.board.title.text() == "Polaris"
