"""Export and import give back what went in."""

import csv
import tomllib
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracle
import starpair_data
from starpair.book.document import Document, parse_document, read_document
from starpair.book.exchange.exporting import export_book, export_template
from starpair.book.exchange.importing import Choices, import_table
from starpair.book.exchange.layout import read_layout
from starpair.book.exchange.sheets import read_sheets, write_sheet
from starpair.book.parsing import parse_book
from starpair.book.writing import document_text
from starpair.methods import METHODS
from starpair.reduction.books import reduce_book

BOOKS = [*starpair_data.example_books(), *sorted((Path(__file__).parents[3] / "data" / "synthetic").glob("*.toml"))]
BASEL = next(each for each in BOOKS if "1944" in each.name)


def there_and_back(document, path):
    export_book(document, path)
    imported = import_table(read_layout(path), Choices())
    assert imported.problems == ()
    assert imported.skipped == {}
    return parse_document(document_text(imported.document))


def results(document):
    sets = reduce_book(parse_book(document), find_slips=False).sets
    return {(each.index, name): estimate.value for each in sets for name, estimate in each.results.items()}


@pytest.mark.parametrize("book", BOOKS, ids=lambda path: path.stem)
def test_every_example_keeps_its_result(book, tmp_path):
    document = read_document(book)
    assert (expected := results(document))
    for kind in ("csv", "tsv", "xlsx"):
        assert results(there_and_back(document, tmp_path / f"book.{kind}")) == pytest.approx(expected, abs=1e-9)


def test_overrides_exclusions_and_awaited_sights_come_back(tmp_path):
    data = oracle.simulate_sets(["meridian", "doellen", ("pewzow", {"lost": True})], dated=True).book
    data = tomllib.loads(oracle.to_toml(data))
    first, second, third = data["set"]
    first["sight"][0] |= {"exclude": [2, len(first["sight"][0]["times"]) + 1], "note": "cloud, then\nclear"}
    first["sight"][1]["exclude"] = True
    second |= {"exclude": True, "solve": ["longitude", "collimation"], "weather": {"pressure_mmhg": 741}}
    third["clock"] = {
        "comparisons": [{"reading": "21 00 01.3", "true": "21 00 00"}, {"reading": "23 00 01.4", "true": "23 00 00"}]
    }
    third["sight"].append({"body": "Vega", "planned": "2025-05-20 23:10:00", "skipped": True})
    for each in data["set"]:
        each["instrument"] = each["instrument"] or {"name": "T4"}
    assert there_and_back(Document(data), tmp_path / "book.csv").data == data


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_text_that_looks_like_a_formula_stays_text(kind, tmp_path):
    texts = {"title": "=1+1", "observer": "@SUM(A1)", "note": "'+cmd"}
    document = Document(dict(read_document(BASEL).data) | texts)
    path = tmp_path / f"book.{kind}"
    assert texts.items() <= there_and_back(document, path).data.items()
    if kind == "xlsx":
        assert "f" not in {cell.data_type for row in openpyxl.load_workbook(path).active for cell in row}
    else:
        cells = [cell for row in csv.reader(path.read_text(encoding="utf-8-sig").splitlines()) for cell in row]
        assert not [cell for cell in cells if cell.startswith(("=", "@", "+"))]


def test_any_text_comes_back_from_a_csv(tmp_path):
    texts = st.text("=+-@'\",; \tab1°\n", min_size=1).map(str.strip).filter(bool)

    @given(st.lists(st.lists(texts, min_size=2, max_size=2), min_size=1, max_size=3))
    def check(rows):
        rows = [["a", "b"]] * 20 + rows
        write_sheet(rows, tmp_path / "any.csv")
        assert [row for row in read_sheets(tmp_path / "any.csv")[0].rows if row] == rows

    check()


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
def test_a_template_has_the_methods_columns(method, tmp_path):
    export_template(method, tmp_path / "blank.csv")
    fields = [each.field for each in read_layout(tmp_path / "blank.csv").columns]
    assert {*method.sight_keys, *method.reading_keys} <= {each.name for each in fields}


def test_a_template_filled_in_gives_the_printed_latitude(tmp_path):
    path, data = tmp_path / "blank.xlsx", read_document(BASEL).data
    export_template(METHODS["pewzow"], path)
    sheet = (workbook := openpyxl.load_workbook(path)).active
    for label, value, *_ in sheet.iter_rows():
        table, _, key = str(label.value).rpartition(".")
        value.value = (data.get(table, {}) if table else data).get(key, value.value) if key != "set" else value.value
    top = next(row[0].row for row in sheet.iter_rows() if row[0].value == "set")
    column = {cell.value: cell.column for cell in sheet[top]}
    starts = [row[0].row for row in sheet.iter_rows(top + 1) if row[0].value]
    for start, sight in zip(starts, data["set"][0]["sight"], strict=True):
        typed = {key: [sight[key]] for key in ("body", "ra", "dec")} | {"time": sight["times"]}
        typed["level_1"], typed["level_2"] = zip(*sight["level"], strict=True)
        for heading, values in typed.items():
            for down, value in enumerate(values):
                sheet.cell(start + down, column[heading], value)
    workbook.save(path)
    imported = import_table(read_layout(path), Choices())
    assert imported.skipped == {}
    assert (results(imported.document)[0, "latitude_deg"] - 47 - 32 / 60) * 3600 == pytest.approx(25.35, abs=0.03)
