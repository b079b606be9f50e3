import json
import subprocess
import sys

import pytest

import starpair
from reducing import example_text
from starpair_app.cli import main

PEWZOW, MERCURY = example_text("1944-basel-pewzow"), example_text("1945-basel-mercury-horizon")


@pytest.fixture
def reduce(tmp_path, capsys):
    def run(texts, *flags):
        paths = [tmp_path / f"night-{number}.toml" for number, _ in enumerate(texts, 1)]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text, encoding="utf-8")
        status = main(["reduce", *map(str, paths), *flags])
        out, err = capsys.readouterr()
        return status, json.loads(out) if "--json" in flags else out, err

    return run


def seconds(result):
    return (result["latitude_deg"]["value"] - 47 - 32 / 60) * 3600


def test_the_night_of_1944(reduce):
    status, found, err = reduce([PEWZOW], "--json")
    assert (status, err, found["sets"][0]["method"]) == (0, "", "pewzow")
    assert seconds(found["night"]) == seconds(found["sets"][0]["results"]) == pytest.approx(25.35, abs=0.03)
    assert seconds(found["sets"][0]["classical"]) == pytest.approx(25.34, abs=0.03)
    assert seconds(reduce([PEWZOW], "--json", "--catalogue-places")[1]["night"]) == pytest.approx(25.39, abs=0.03)


def test_readable_output_with_the_sheet(reduce):
    out = reduce([PEWZOW], "--sheet")[1]
    assert "47°32′25.35″ N ± " in out
    assert "tan φ′" in out


def test_a_faulty_set_among_good_ones(reduce):
    status, found, err = reduce([MERCURY.replace("22 20 40.546", "22 20 4x")], "--json")
    assert status == 1
    assert "night-1.toml: set 1, sight 1, times no. 1: “22 20 4x”" in err
    assert (found["sets"][0]["results"], "22 20 4x" in found["sets"][0]["error"]) == ({}, True)
    assert seconds(found["night"]) == pytest.approx(27.76, abs=0.02)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("not a book", "is not valid TOML"),
        ("", "site.latitude: is missing"),
        (PEWZOW[: PEWZOW.index("[[set]]")], "has no [[set]]"),
        (PEWZOW[: PEWZOW.rindex("times")], "lacks readings"),
        (PEWZOW.replace('method = "pewzow"', 'method = "pewzow"\nexclude = true'), "every set is excluded"),
    ],
    ids=["no TOML", "empty", "no set", "awaited", "excluded"],
)
def test_nothing_to_use(reduce, text, cause):
    status, found, err = reduce([text], "--json")
    assert (status, found["night"]) == (2, {})
    assert "night-1.toml" in err
    assert cause in err


def test_a_faulty_set_shows_the_slip_that_explains_it(reduce):
    status, _, err = reduce([example_text("1883-niendorf-sun-altitudes").replace('"13 3', '"01 3')])
    assert status == 2
    assert "fit twelve hours later" in err


def test_several_books(reduce):
    status, found, _ = reduce([example_text("1940-basel-prime-vertical"), MERCURY], "--json")
    assert (status, [each["book"] for each in found["sets"]]) == (0, ["night-1.toml", "night-2.toml", "night-2.toml"])
    assert 27.30 < seconds(found["night"]) < 27.72


def test_an_unreadable_book_does_not_hide_the_others(reduce):
    status, found, _ = reduce(["[", PEWZOW], "--json")
    assert (status, seconds(found["night"])) == (1, pytest.approx(25.35, abs=0.03))


def test_a_books_text_cannot_steer_the_terminal(reduce):
    assert "\x1b" not in reduce([PEWZOW.replace("Latitude from", "\\u001b[2J")])[1]


def test_a_book_is_never_overwritten(reduce, tmp_path):
    assert reduce([PEWZOW], "--csv", str(tmp_path / "night-1.toml"))[0] == 2
    assert (tmp_path / "night-1.toml").read_text(encoding="utf-8") == PEWZOW


def test_place_against_the_almanac_of_1944(capsys):
    assert main(["place", "β UMi", "--at", "1944-08-18 20:30:00", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["ra_deg"] == pytest.approx(15 * (14 + 50 / 60 + 49.08 / 3600), abs=3 / 3600)
    assert found["dec_deg"] == pytest.approx(74 + 23 / 60 + 21.48 / 3600, abs=0.5 / 3600)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["Vgea"], "did you mean Vega"),
        (["Sun", "--at", "20:00"], "--at"),
        (["Sun", "--at", "1492-10-12 00:00"], "1750"),
    ],
)
def test_place_refuses(capsys, words, cause):
    assert main(["place", *words]) == 2
    assert cause in capsys.readouterr().err


def test_a_reduction_imports_nothing_slow(tmp_path):
    (tmp_path / "book.toml").write_text(PEWZOW, encoding="utf-8")
    code = "import sys; from starpair_app.cli import main; main(['reduce', 'book.toml']); print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True, encoding="utf-8", check=True)
    assert not {"astropy", "matplotlib", "PySide6", "pyproj", "tomlkit"} & set(done.stdout.split())


def test_version(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out == f"starpair {starpair.__version__}\n"
