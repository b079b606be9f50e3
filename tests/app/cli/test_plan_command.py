"""`starpair plan`."""

import datetime as dt
import json
import math
import subprocess
import sys

import pytest

import oracle
from starpair.book.document import read_document
from starpair.planning.saved import SavedSite, save_site
from starpair.search.constraints import Obstacle
from starpair.sky.horizon import Site
from starpair_app.cli import main

NIGHT = ["--latitude", "-33:55:00", "--longitude", "118 15 W", "--date", "2025-03-10"]
PEWZOW = ["--method", "pewzow", *NIGHT, "--from", "05:00", "--to", "06:30"]


@pytest.fixture
def run(capsys):
    def run(*words, status=0):
        assert main(["plan", *map(str, words)]) == status
        return capsys.readouterr()

    return run


def test_the_json_has_the_fixed_fields_and_skyfield_confirms_it(run):
    result = json.loads(run(*PEWZOW, "--magnitude", "5.5", "--json").out)
    assert result["candidates"] > len(result["programme"]) > 3
    assert result["sigma_arcsec"] < min(entry["sigma_arcsec"] for entry in result["programme"])
    for sight in (sight for entry in result["programme"] for sight in entry["sights"]):
        assert "2025-03-11T05:00" < sight["utc"] < "2025-03-11T06:30" and sight["magnitude"] <= 5.5 and sight["body"]
        expected = oracle.horizontal(sight["hip"], sight["utc"], -33 - 55 / 60, -118.25)
        assert (sight["azimuth_deg"], sight["zenith_distance_deg"]) == pytest.approx(expected, abs=5 / 3600)


def test_hours_in_a_zone_are_the_same_hours(run):
    local = ["--method", "pewzow", *NIGHT, "--from", "21:00", "--to", "22:30", "--zone", "-08:00"]
    first, second = (json.loads(run(*words, "--json").out)["programme"][0]["sights"][0] for words in (PEWZOW, local))
    assert first["utc"] == second["utc"]
    assert second["clock"].startswith("2025-03-10T21:") and second["clock"].endswith("-08:00")


def test_the_text_lists_the_sights_and_sums_up(run, tmp_path):
    files = ["--book", tmp_path / "night.toml", "--csv", tmp_path / "night.csv"]
    text = run(*PEWZOW, "--instrument", "total-station", "--until", "0.1", *files).out
    sets = read_document(tmp_path / "night.toml").tables("set")
    assert all(sight["body"] in text for each in sets for sight in each["sight"])
    assert f"{len(sets)} pairs out of" in text and " gon" in text and "±0.1″ takes about" in text
    assert len((tmp_path / "night.csv").read_text(encoding="utf-8").splitlines()) == 1 + 2 * len(sets)


def test_a_saved_site_brings_its_zone_and_its_horizon(run):
    zone = dt.timezone(dt.timedelta(hours=1))
    save_site(SavedSite("Pier", Site(math.radians(47.5), math.radians(7.6)), zone, (Obstacle(270, 90, 90),)))
    assert "horizon mask" in run("--method", "pewzow", "--site", "pier", "--date", "2025-03-10", status=2).err
    first = json.loads(run("--method", "pewzow", "--site", "pier", "--horizon", "", "--json").out)["programme"][0]
    clock = dt.datetime.fromisoformat(first["sights"][0]["clock"])
    assert clock.tzinfo == zone and abs(clock - dt.datetime.now(dt.UTC)) < dt.timedelta(hours=19)


def test_a_polar_summer_ends_with_a_message_and_still_one_json_object(run):
    output = run(
        "--method", "zinger", "--latitude", "78", "--longitude", "15", "--date", "2025-06-21", "--json", status=2
    )
    assert "polar summer" in output.err
    assert json.loads(output.out)["programme"] == []


def test_the_other_questions(run):
    methods = json.loads(run(*NIGHT, "--compare", "azimuth", "--json").out)["methods"]
    assert {each["target"] for each in methods} == {"elongation", "pole-star", "sun"}
    assert "horrebow-talcott" in run(*NIGHT, "--compare", "latitude", "--magnitude", "4.5").out
    assert "western elongation" in run(*NIGHT, "--table", "pole-star").out
    assert "Good hours for an azimuth: " in run(*NIGHT, "--table", "sun").out
    assert json.loads(run(*NIGHT, "--table", "sun", "--json").out)["limb_passage_s"] == pytest.approx(64.6, abs=0.3)
    basel = ["--method", "pewzow", "--latitude", "47 32 27", "--longitude", "7 35", "--date", "1944-08-18"]
    assert "18:27:4" in run(*basel, "--try", "α Oph,β UMi").out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (NIGHT, "--method: is missing"),
        (["--method", "pewzow", "--latitude", "47"], "--longitude: is missing"),
        ([*PEWZOW, "--latitude", "95"], "--latitude: “95” is out of range"),
        ([*PEWZOW, "--date", "2025-02-30"], "--date: "),
        ([*PEWZOW, "--from", "25:00"], "--from: "),
        ([*PEWZOW, "--zone", "Mars"], "--zone: "),
        ([*PEWZOW, "--magnitude", "nan"], "--magnitude: "),
        ([*PEWZOW, "--longest-gap", "-1"], "--longest-gap: "),
        ([*PEWZOW, "--site", "Home"], "--site: “Home” is not a saved site"),
        ([*PEWZOW, "--struve"], "--struve: is not an option of the method pewzow"),
        ([*PEWZOW, "--until", "0"], "--until: "),
        ([*PEWZOW, "--table", "sun", "--csv", "a.csv"], "--csv: belongs to a programme"),
    ],
)
def test_bad_flags_are_named(run, words, message):
    output = run(*words, status=2)
    assert message in output.err and not output.out


def test_planning_imports_nothing_slow():
    code = "import sys; from starpair_app.cli import main; main(sys.argv[1:]); print(*sys.modules, file=sys.stderr)"
    done = subprocess.run([sys.executable, "-c", code, "plan", *PEWZOW], capture_output=True, check=True, timeout=60)
    assert not {"astropy", "matplotlib", "PySide6", "tomlkit"} & set(done.stderr.decode().split())


def test_a_table_is_not_written_over_a_book_and_a_bad_value_is_json_too(tmp_path, capsys):
    book = tmp_path / "night.toml"
    book.write_text("# readings", encoding="utf-8")
    words = ["plan", "--method", "zinger", "--latitude", "47", "--longitude", "7", "--date", "2025-08-18"]
    assert main([*words, "--csv", str(book), "--json"]) == 2
    assert book.read_text(encoding="utf-8") == "# readings"
    assert "is the name of a field book" in json.loads(capsys.readouterr().out)["error"]
