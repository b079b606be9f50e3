"""Installing a newer table of Earth orientation. Downloads go only to a server that the test starts."""

import datetime as dt

import pytest

from newer_tables import DAYS_LATER, newer_finals, serving
from starpair.errors import StarpairError
from starpair.sky.earth import Earth
from starpair.sky.epochs import midnight_s
from starpair.sky.iers_update import describe_moment, download_table, install_table, reach


def test_a_newer_table_turns_predictions_into_measurements():
    before = reach()
    moment = midnight_s(before.last_measured) + 2.5 * 86400
    assert describe_moment(Earth(), moment).count("(predicted)") == 2
    assert install_table(newer_finals(), "finals2000A.all")
    assert reach().last_measured == before.last_measured + dt.timedelta(days=DAYS_LATER)
    assert reach().first == dt.date(1962, 1, 1)
    assert describe_moment(Earth(), moment).count("(measured)") == 2
    assert "± 0.500 s (unknown" in describe_moment(Earth(), midnight_s(before.last_predicted) + 3 * 86400)
    assert not install_table(newer_finals(), "the same again")


def with_line(number, change):
    lines = newer_finals().splitlines(keepends=True)
    lines[number] = change(lines[number])
    return b"".join(lines)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: b"<!DOCTYPE html><html><body>Please log in</body></html>", "it is a web page"),
        (lambda: b"", "it is empty"),
        (lambda: newer_finals()[:2_000_000], "is cut off"),
        (lambda: newer_finals()[: -200 * 188], "is cut off"),
        (lambda: with_line(9000, lambda line: b""), "a day is missing"),
        (
            lambda: with_line(-450, lambda line: line[:62] + b"%d" % ((int(line[62:63]) + 1) % 10) + line[63:]),
            "UT1 − UTC jumps",
        ),
        (lambda: with_line(9000, lambda line: line[:21] + b"#" + line[22:]), "holds something else"),
    ],
)
def test_a_damaged_table_is_refused_and_the_old_one_stays(content, cause):
    install_table(newer_finals(), "good")
    before = reach()
    with pytest.raises(StarpairError, match=rf"offered .*{cause}.*The old table stays"):
        install_table(content(), "offered")
    assert reach() == before


def test_a_download_gives_the_file(monkeypatch):
    with serving(newer_finals(), monkeypatch) as address:
        assert download_table(address) == newer_finals()


@pytest.mark.parametrize(("answer", "cause"), [({"status": 404}, "404"), ({"length": 10_000}, "cut off")])
def test_a_failed_download_names_the_cause(monkeypatch, answer, cause):
    with serving(b"part", monkeypatch, **answer) as address, pytest.raises(StarpairError, match=cause):
        download_table(address)
