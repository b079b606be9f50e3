import datetime as dt
import tomllib

import numpy as np
import pytest

from pier_kit.laptop import Laptop, book_text
from starpair.book.document import read_document
from starpair.errors import InputError
from starpair.observing.clock import PierClock
from starpair.observing.comparisons import reduce_taps
from starpair.observing.keeper import Keeper
from starpair.observing.practice import fit_score
from starpair.sky.clocks import Dial
from starpair.sky.earth import Earth


def shown(clock):
    return Dial("utc", 0.0, Earth()).text(clock.now(), 3, dated=True)


def test_a_step_of_the_system_clock_moves_nothing_and_is_told_once():
    laptop = Laptop()
    clock = laptop.clock()
    laptop.wait(10)
    laptop.error_s = -3600
    assert shown(clock) == "2025-05-20 21:00:10.000"
    assert "-3600.0 s" in clock.news()
    assert clock.news() == ""


def test_the_first_mark_after_a_suspend_is_tied_afresh():
    laptop = Laptop()
    clock = laptop.clock()
    laptop.suspend(900)
    assert shown(clock) == "2025-05-20 21:15:00.000"
    assert "asleep" in clock.news()


def test_it_runs_through_a_leap_second():
    laptop = Laptop(dt.datetime(2016, 12, 31, 23, 59, 59, tzinfo=dt.UTC))
    clock = laptop.clock()
    laptop.wait(1.5)
    assert shown(clock) == "2016-12-31 23:59:60.500"
    laptop.wait(1)
    laptop.error_s = -1  # the system repeats a second
    assert (shown(clock), clock.news()) == ("2017-01-01 00:00:00.500", "")


def test_the_real_clock_is_the_systems():
    before = dt.datetime.now(dt.UTC)
    now = dt.datetime.fromisoformat(shown(PierClock())).replace(tzinfo=dt.UTC)
    assert before - dt.timedelta(seconds=0.05) < now < dt.datetime.now(dt.UTC) + dt.timedelta(seconds=0.05)


def test_taps_on_both_sides_of_a_whole_second():
    tapping = reduce_taps([99.98, 101.03, 101.99, 103.02])
    assert (tapping.reading_s, tapping.used) == (pytest.approx(103.005), 4)
    with pytest.raises(InputError, match="whole seconds"):
        reduce_taps([0.0, 1.25, 2.5, 3.75])


def test_the_keeper_writes_the_newest_and_keeps_another_programs_version(tmp_path):
    path = tmp_path / "night.toml"
    path.write_text(book_text("zinger", "Vega"), encoding="utf-8")
    document, keeper = read_document(path), Keeper(path)
    path.write_text("# edited elsewhere", encoding="utf-8")
    for number in range(50):
        keeper.keep(document.with_value(("title",), str(number)))
    keeper.wait()
    assert tomllib.loads(path.read_text(encoding="utf-8"))["title"] == "49"
    assert [each.read_text(encoding="utf-8") for each in tmp_path.glob("*other*")] == ["# edited elsewhere"]
    assert "Another program" in keeper.trouble


def test_the_constants_of_practice_have_honest_errors():
    random, speeds = np.random.default_rng(1), np.repeat([1.0, 0.3], 21)
    scores = [fit_score(random.normal(0.1, np.hypot(0.07, 0.047 / speeds)), speeds, 100) for _ in range(300)]
    for name, true in (("delay", 0.1), ("a0", 0.07), ("b0", 4.7)):
        values, sigmas = np.array([(getattr(each, name).value, getattr(each, name).sigma) for each in scores]).T
        assert np.median(values) == pytest.approx(true, rel=0.08)
        assert 0.55 < np.mean(np.abs(values - true) < sigmas) < 0.8
