"""`starpair import`, `export` and `earth`, and the flags of `reduce` that read or write files."""

import csv
import json

import pytest

import oracle
import starpair_data
from gsi_nights import gsi_text, observed
from newer_tables import newer_finals, serving
from starpair.sky.iers_update import reach
from starpair_app.cli import main

BASEL = starpair_data.FOLDER / "examples" / "1944-basel-pewzow.toml"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*words, status=0):
        assert main([str(word) for word in words]) == status
        return capsys.readouterr()

    return run


def latitude(run, book):
    return json.loads(run("reduce", book, "--json").out)["night"]["latitude_deg"]["value"]


def test_export_then_import_gives_the_latitude_and_replaces_nothing_unasked(run):
    run("export", BASEL, "--output", "night.xlsx")
    assert "rows read, 0 skipped" in run("import", "night.xlsx", "--output", "night.toml").err
    assert latitude(run, "night.toml") == latitude(run, BASEL)
    assert "exists already" in run("import", "night.xlsx", "--output", "night.toml", status=2).err
    assert "exists already" in run("export", "--template", "Pevtsov", "--output", "night.xlsx", status=2).err
    assert "being imported" in run("import", "night.xlsx", "--output", "night.xlsx", "--force", status=2).err
    run("import", "night.xlsx", "--output", "night.toml", "--force")


def test_each_ambiguity_names_its_flag_and_without_an_output_the_book_is_shown(run, tmp_path):
    (tmp_path / "sun.csv").write_text("Was;Wann;Wo\nSun;9,31427;47,2611\n", encoding="utf-8")
    words = ["import", "sun.csv"]
    for flag, *values in (
        ("--column", "Was=body", "--column", "B=time", "--column", "wo=altitude"),
        ("--times", "hms"),
        ("--angles", "dms"),
        ("--method", "sextant"),
    ):
        assert f"say which with {flag}" in run(*words, status=2).err
        words += [flag, *values]
    assert "site.latitude: is missing" in run(*words, status=1).err
    settings = ["date=1883-07-14", "latitude=54", "longitude=10 49 30", "clock.keeps=local-mean"]
    shown = run(*words, *(word for each in settings for word in ("--setting", each)))
    assert 'times = ["9 31 42.7"]\naltitudes = ["47 26 11"]' in shown.out
    assert "column C “Wo” → altitude" in shown.err


def test_gsi_needs_the_piers_book_and_reports_its_rows(run, tmp_path):
    book, pointings = observed(-34.9)
    (tmp_path / "pier.toml").write_text(oracle.to_toml(book), encoding="utf-8")
    (tmp_path / "job.gsi").write_text(gsi_text(pointings) + "410099+00000012\r", encoding="ascii")
    assert "--book" in run("import", "job.gsi", status=2).err
    said = run("import", "job.gsi", "--book", "pier.toml", "--output", "night.toml").err
    assert said == f"{len(pointings)} rows read, 1 skipped\nSkipped row {len(pointings) + 1}: a code, no angles\n"
    assert latitude(run, "night.toml") == pytest.approx(-34.9, abs=0.05 / 3600)


def test_earth_shows_loads_and_downloads(run, tmp_path, monkeypatch):
    before = reach()
    shown = run("earth", "--date", "2016-12-31").out
    assert f"Measured   1962-01-01 to {before.last_measured}" in shown
    assert "UT1 − UTC = −0.4078 s (measured)" in shown
    (tmp_path / "finals").write_bytes(newer_finals()[:1_000_000])
    assert "is cut off" in run("earth", "--load", "finals", status=2).err
    assert reach() == before
    with serving(newer_finals(), monkeypatch) as address:
        assert f"Installed {address}" in run("earth", "--download", address).out
    (tmp_path / "finals").write_bytes(newer_finals())
    assert "no newer" in run("earth", "--load", "finals").out


def test_the_flag_for_a_star_list(run, tmp_path):
    (tmp_path / "own.csv").write_text("name,ra,dec,pmra,pmdec,epoch\nMine,10,20,0,0,2000\n", encoding="utf-8")
    place = json.loads(run("place", "Mine", "--at", "2000-01-01 12:00:00", "--stars", "own.csv", "--json").out)
    assert (place["ra_deg"], place["dec_deg"]) == pytest.approx((10, 20), abs=40 / 3600)  # aberration and nutation
    (tmp_path / "own.csv").write_text("name,ra,dec,pmra,pmdec\nMine,10,20,0,0\n", encoding="utf-8")
    assert "own.csv: has no epoch" in run("reduce", BASEL, "--stars", "own.csv", status=2).err


def test_a_plan_keeps_to_the_star_list_and_names_it_in_its_book(run, tmp_path):
    rows = [
        "name,ra,dec,pmra,pmdec,epoch",
        "Rasalhague,263.7336,12.5600,108,-222,2000",
        "Kochab,222.6764,74.1555,-33,11,2000",
    ]
    (tmp_path / "own.csv").write_text("\n".join(rows), encoding="utf-8")
    night = ["--method", "pewzow", "--latitude", "47.54", "--longitude", "7.58", "--date", "2026-07-18", "--caution"]
    plan = json.loads(
        run("plan", *night, "--longest-gap", "40", "--stars", "own.csv", "--book", "night.toml", "--json").out
    )
    assert {sight["hip"] for entry in plan["programme"] for sight in entry["sights"]} == {86032, 72607}
    assert 'star_list = "own.csv"' in (tmp_path / "night.toml").read_text(encoding="utf-8")


def test_results_as_csv_are_those_of_the_json(run, tmp_path):
    run("reduce", BASEL, "--csv", "results.csv")
    rows = list(csv.DictReader((tmp_path / "results.csv").read_text(encoding="utf-8").splitlines()))
    assert [(row["book"], row["set"], row["unit"]) for row in rows] == [
        (BASEL.name, each, "deg") for each in ("1", "night")
    ]
    assert float(rows[1]["value"]) == latitude(run, BASEL)
