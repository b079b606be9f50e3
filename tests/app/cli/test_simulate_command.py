"""`starpair simulate`."""

import json
import shutil
import tomllib

import pytest

import starpair_data
from starpair_app.cli import main

NIGHT = ["--latitude", "-34.9", "--longitude", "-57.9", "--date", "2025-03-10", "--from", "02:00", "--to", "03:00"]


def simulate(method, book, *more):
    return main(["simulate", "--method", method, *NIGHT, "--seed", "4", "--output", str(book), *more])


def test_exact_readings_reduce_to_the_site_that_the_key_gives(tmp_path, capsys):
    assert simulate("equal-altitudes", tmp_path / "class.toml", "--noise", "0", "--instrument-errors") == 0
    assert "class-answers.toml" in capsys.readouterr().out
    assert main(["reduce", str(tmp_path / "class.toml"), "--json"]) == 0
    night = json.loads(capsys.readouterr().out)["night"]
    truth = tomllib.loads((tmp_path / "class-answers.toml").read_text(encoding="utf-8"))["truth"]
    assert truth == {"latitude_deg": -34.9, "longitude_deg": -57.9}
    assert {name: night[name]["value"] for name in truth} == pytest.approx(truth, abs=0.01 / 3600)


def test_a_simulated_book_may_be_written_again(tmp_path, capsys):
    book, key = tmp_path / "class.toml", tmp_path / "key.toml"
    texts = []
    for _ in range(2):
        assert simulate("pewzow", book, "--slips", "2", "--key", str(key), "--json") == 0
        assert len(json.loads(capsys.readouterr().out)["slips"]) == 2
        texts.append(book.read_bytes())
    assert texts[0] == texts[1] and key.exists()


def test_real_readings_are_never_written_over(tmp_path, capsys):
    book = shutil.copy(starpair_data.FOLDER / "examples" / "1944-basel-pewzow.toml", tmp_path / "real.toml")
    before = book.read_bytes()
    assert simulate("pewzow", book) == 2
    assert main(["plan", "--method", "pewzow", *NIGHT, "--book", str(book)]) == 2
    assert capsys.readouterr().err.count("with readings, which would be lost") == 2
    assert book.read_bytes() == before


@pytest.mark.parametrize(
    ("more", "message"),
    [(["--noise", "-1"], "--noise: "), (["--seed", "x"], "--seed: "), (["--magnitude", "0"], "the magnitude limit")],
)
def test_nothing_is_written_after_a_fault(tmp_path, capsys, more, message):
    assert simulate("pewzow", tmp_path / "class.toml", *more) == 2
    assert message in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_a_missing_folder_is_reported(tmp_path, capsys):
    assert simulate("pewzow", tmp_path / "nowhere" / "class.toml") == 2
    assert "cannot be written" in capsys.readouterr().err
