"""Tables laid out by someone who has never seen the template."""

import pytest

from starpair.book.document import new_document
from starpair.book.exchange.importing import Choices, import_table
from starpair.book.exchange.layout import read_layout

ROWS = """Target;Face;Time (CEST);Horizontal circle;;
;;hh:mm:ss;°;';''
RO;FL;;288;36;36,4
Sun;FL;16:48:11,62;27;29;34,5
;;16:48:41,62;;36;21,1
"""
HEAD = "Station:;Pillar 7;;Date:;18.09.2025\nLatitude;46;52;39,00;N\nLongitude;7 27 59,85;W\nClock;UTC\n"


@pytest.fixture
def load(tmp_path):
    def load(text, book=None):
        (tmp_path / "night.csv").write_text(text, encoding="utf-8")
        return import_table(read_layout(tmp_path / "night.csv"), Choices("azimuth"), book)

    return load


def test_values_that_run_over_several_cells(load):
    imported = load(HEAD + "Watch correction:;+0,4 s;;Pressure;690;mmHg\n" + ROWS)
    data = imported.document.data
    assert imported.problems == ()
    assert data["site"] == {"name": "Pillar 7", "latitude": "46 52 39,00 N", "longitude": "7 27 59,85 W"}
    assert (str(data["date"]), data["clock"]["correction_s"]) == ("2025-09-18", 0.4)
    assert data["weather"] == {"pressure_hpa": "690 mmHg"}
    mark, sun = data["set"][0]["sight"]
    assert mark == {"body": "mark", "face": "I", "circle": ["288 36 36,4"]}
    assert sun["circle"] == ["27 29 34,5", "27 36 21,1"]


def test_what_is_not_read_above_the_table_is_reported(load):
    imported = load(HEAD + "Observer;Anna;;Wind;3\nSeeing;good\n" + ROWS)
    assert "Not read in row 5: “Wind”, “3”" in imported.remarks
    assert imported.skipped[6] == "not a key that Starpair knows"


def test_the_open_books_site_is_left_alone(load):
    site = {"geodetic_latitude": 46.9, "geodetic_longitude": 7.5}
    imported = load(HEAD + ROWS, new_document({"site": site, "set": [{"method": "azimuth"}]}))
    assert imported.document.get(("site",)) == site | {"name": "Pillar 7"}
    assert any("site.latitude" in each and "left out" in each for each in imported.remarks)
