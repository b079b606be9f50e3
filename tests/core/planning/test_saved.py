"""Saved sites and instruments, and requests as plain data."""

import datetime as dt
import json
import math
import shutil
from dataclasses import replace
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest

from starpair.errors import InputError
from starpair.planning import saved
from starpair.planning.tables import request_from_table, request_table
from starpair.search.constraints import Constraints, Obstacle
from starpair.search.equipment import PRESETS, Equipment
from starpair.search.request import Options, PlanRequest
from starpair.sky.horizon import Site
from starpair.sky.refraction import Weather

SAMPLES = Path(__file__).parent / "samples"


@pytest.fixture
def home(starpair_home):
    shutil.copytree(SAMPLES, starpair_home, dirs_exist_ok=True)
    return starpair_home


def test_the_samples_of_format_1_are_read(home):
    basel, t2 = saved.find_site("basel"), saved.find_equipment("wild t2")
    assert math.degrees(basel.site.latitude) == pytest.approx(47.5408333)
    assert (basel.site.height_m, basel.zone, basel.horizon) == (
        318,
        ZoneInfo("Europe/Zurich"),
        (Obstacle(270, 90, 90),),
    )
    assert (t2.wires_arcsec, t2.micrometer_arcsec, t2.circle_unit) == ((-1031, 0, 1031), None, "gon")
    assert saved.find_equipment("Total Station") is PRESETS["total-station"]


def test_saving_replaces_by_name_and_keeps_the_rest_of_the_file(home):
    west = saved.SavedSite(
        'Pier "$=1"', Site(math.radians(-0.5), math.radians(-0.5)), dt.timezone(dt.timedelta(hours=-3.5))
    )
    saved.save_site(replace(west, zone=dt.UTC))
    saved.save_site(west)
    basel, found = saved.saved_sites()
    assert (basel.name, found.name, found.zone) == ("Basel", west.name, west.zone)
    assert (found.site.latitude, found.site.longitude) == pytest.approx((west.site.latitude, west.site.longitude))
    assert "# The pier looks south." in (home / "sites.toml").read_text(encoding="utf-8")
    saved.delete_site("BASEL")
    saved.delete_site(west.name)
    assert saved.saved_sites() == []
    saved.save_site(west)
    assert len(saved.saved_sites()) == 1


def test_instruments_are_saved_beside_the_presets(starpair_home, monkeypatch):
    monkeypatch.setenv("STARPAIR_HOME", str(starpair_home / "not yet made"))
    mine = Equipment("Mine", a0_s=0.12, level_arcsec=None)
    saved.save_equipment(mine)
    assert saved.saved_equipment() == [*PRESETS.values(), mine]
    with pytest.raises(InputError, match="name of a preset"):
        saved.save_equipment(replace(mine, name="sextant"))
    saved.delete_equipment("mine")
    with pytest.raises(InputError, match=r"there are: transit, universal, total-station, sextant$"):
        saved.find_equipment("Mine")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 1", "format = 2", "written by a newer Starpair"),
        ("[[site]]", "[site]", "double brackets"),
        ('"Basel"', "Basel", "not valid TOML"),
        ("47 32 27 N", "47 72 27 N", "site 1: latitude: .* 60 or more minutes"),
        ('"Basel"', '" "', "site 1: name: is empty"),
        ("height_m", "heigth_m", "did you mean height_m"),
        ("Europe/Zurich", "Europe/Basel", "site 1: zone: "),
    ],
)
def test_a_faulty_file_is_refused_with_its_place(home, old, new, message):
    path = home / "sites.toml"
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    with pytest.raises(InputError, match=f"sites.toml: .*{message}"):
        saved.saved_sites()


def test_a_newer_file_is_not_written_over(home):
    (home / "sites.toml").write_text("format = 2\n", encoding="utf-8")
    with pytest.raises(InputError, match="newer"):
        saved.save_site(saved.SavedSite("A", Site(0.0, 0.0)))
    assert (home / "sites.toml").read_text(encoding="utf-8") == "format = 2\n"


def test_a_request_comes_back_from_its_table():
    request = PlanRequest(
        "meridian",
        Site(0.0, math.radians(-70), 2400.0),
        dt.date(2025, 3, 10),
        dt.time(21, 30),
        dt.datetime(2025, 3, 11, 7, tzinfo=dt.UTC),
        ZoneInfo("America/Santiago"),
        "A",
        PRESETS["transit"],
        Options(time_stars=4),
        Constraints(magnitude=5, horizon="0-90:20"),
        Weather(4.0, 760.0, 20.0),
    )
    assert request_from_table(json.loads(json.dumps(request_table(request)))) == request
