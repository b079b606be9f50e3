"""Tables as people bring them give the clean file's book, or a message that names the cause."""

import datetime as dt
import io
import math
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from starpair.book.document import new_document
from starpair.book.exchange.importing import Choices, import_table
from starpair.book.exchange.layout import read_layout
from starpair.book.parsing import parse_book
from starpair.errors import InputError

HEAD = "date,2026-05-03\nlatitude,47 32 27 N\nlongitude,7 35 00 E\nclock.keeps,utc\nmethod,sterneck\n"
ROWS = """body,time,zenith_distance
alpha Oph,21 29 16.44,34°58′10.5″
alpha Oph,21 29 34.28,34°58′12.5″
beta UMi,21 53 23.76,26°30′45.0″
"""
CLEAN = HEAD + ROWS
SECONDS = [21 * 3600 + 29 * 60 + 16.44, 21 * 3600 + 29 * 60 + 34.28, 21 * 3600 + 53 * 60 + 23.76]
DEGREES = [34 + 58 / 60 + 10.5 / 3600, 34 + 58 / 60 + 12.5 / 3600, 26 + 30 / 60 + 45 / 3600]


@pytest.fixture
def load(tmp_path):
    def load(content, book=None, columns=(), **choices):
        path = tmp_path / "night.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        layout = read_layout(path)
        for pair in columns:
            layout = layout.with_mapping(*pair)
        return import_table(layout, Choices(**choices), book)

    return load


def assert_clean(imported):
    assert imported.problems == ()
    (only,) = parse_book(imported.document).sets
    sights = only.content.sights
    assert [(each.body.star.hip, len(each.readings)) for each in sights] == [(86032, 2), (72607, 1)]
    readings = [reading for sight in sights for reading in sight.readings]
    expected = [only.content.clock.dial.earth.steps_s(8e8) + 9619 * 86400 + each for each in SECONDS]
    assert [each.count for each in readings] == pytest.approx(expected, abs=1e-4)
    assert [math.degrees(each.vertical) for each in readings] == pytest.approx(DEGREES, abs=1e-7)


def table(times=None, angles=None, headings="body,time,zenith_distance"):
    rows = [line.split(",") for line in ROWS.splitlines()[1:]]
    columns = [row[0] for row in rows], times or [row[1] for row in rows], angles or [row[2] for row in rows]
    return HEAD + headings + "\n" + "".join(",".join(map(str, row)) + "\n" for row in zip(*columns, strict=True))


def workbook(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(output := io.BytesIO())
    return output.getvalue()


def cells_of(text):
    return [line.split(",") for line in text.splitlines()]


SEMICOLONS = CLEAN.replace(",", ";").replace("clock.", "clock_").replace(".", ",")
VARIANTS = {
    "clean": CLEAN,
    "semicolons and decimal commas": SEMICOLONS,
    "declared separator": "sep=;\n" + SEMICOLONS,
    "tabs": CLEAN.replace(",", "\t"),
    "titles": "Station 7, second night\n\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n,,\n\n"),
    "upper case": CLEAN.upper(),
    "BOM and CRLF": CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "Windows-1252": CLEAN.replace("′", "'").replace("″", '"').encode("cp1252"),
    "other headings": table(headings="Star,Time (UTC),Zenith angle"),
    "body only once": CLEAN.replace("alpha Oph,21 29 34", ",21 29 34"),
    "units, comment and mean": table(headings="body,time,z\n,hh:mm:ss,dms\n# thin cloud") + "Mean,,30 00 00\n",
    "fractions of a day": table([each / 86400 for each in SECONDS]),
    "serial dates": table([46145 + each / 86400 for each in SECONDS]),
    "compact times": table(["212916.44", "212934.28", "215323.76"]),
    "gon in the heading": table(angles=[each / 0.9 for each in DEGREES], headings="body,time,V [gon]"),
    "parts in columns": HEAD + "star,h,m,s,z (°),min,sec\nalpha Oph,21,29,16.44,34,58,10.5\n,21,29,34.28,34,58,12.5\n"
    "beta UMi,21,53,23.76,26,30,45\n",
    "date column": HEAD.partition("\n")[2] + "Date," + ROWS.strip().replace("\n", "\n03.05.2026,"),
    "workbook": workbook([["Read me"]], cells_of(CLEAN)),
    "workbook with times and durations": workbook(
        cells_of(HEAD + "body,time,z")
        + [
            [body, (dt.datetime.min + dt.timedelta(seconds=second)).time(), dt.timedelta(hours=degrees)]
            for body, second, degrees in zip(["alpha Oph", None, "beta UMi"], SECONDS, DEGREES, strict=True)
        ]
    ),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_a_variant_gives_the_clean_book(load, name):
    assert_clean(load(VARIANTS[name]))


@pytest.mark.parametrize(
    ("unit", "angles"),
    [("dms", [34.58105, 34.58125, 26.3045]), ("deg", DEGREES), ("gon", [each / 0.9 for each in DEGREES])],
)
def test_bare_angles_are_asked_about(load, unit, angles):
    with pytest.raises(InputError, match=r"row 7, column C “zenith_distance”: .* decimal degrees, gon or DD\.MMSS"):
        load(table(angles=angles))
    assert_clean(load(table(angles=angles), angles=unit))


@pytest.mark.parametrize(
    ("unit", "times"), [("hms", [21.291644, 21.293428, 21.532376]), ("hours", [each / 3600 for each in SECONDS])]
)
def test_bare_hours_are_asked_about(load, unit, times):
    with pytest.raises(InputError, match=r"row 7, column B .* decimal hours, HH\.MMSS"):
        load(table(times))
    assert_clean(load(table(times), times=unit))


def test_columns_can_be_named(load):
    unknown = table(headings="Wer,Wann,Wo")
    with pytest.raises(InputError, match=r"no column is known .*“Wer”"):
        load(unknown)
    mapping = [("wer", "body"), ("B", "time"), ("Wo", "zenith_distances")]
    assert_clean(load(unknown, columns=mapping))
    by_letter = zip("ABC", [each for _, each in mapping], strict=True)
    assert_clean(load(ROWS.partition("\n")[2], columns=by_letter, settings=dict(cells_of(HEAD))))


def swollen():
    with zipfile.ZipFile(output := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 60_000_000)
    return output.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        (HEAD + "body,time\n", "no rows of readings"),
        (CLEAN.replace("16.44", "16,44"), "row 7 has more cells .* decimal commas"),
        (CLEAN.replace("beta", '"beta'), "row 9: a quotation mark"),
        (table(["29:16.4", "29:34.3", "53:23.8"]), "lost its hour"),
        (table(["21 29 59.1", "0.5", "21 53 23"]), "row 8, .* seconds alone"),
        (table(headings="body,time,time"), "both hold time"),
        (CLEAN.replace("method,sterneck\n", ""), "by which method"),
        ("format,2\n" + CLEAN, "newer Starpair"),
        ("date,body,time\n03/05/2026,Vega,21 00 00\n", "row 2, column A “date”: .* year-month-day"),
        (workbook(cells_of(CLEAN), cells_of(CLEAN)), "more than one sheet"),
        (workbook(cells_of(CLEAN))[:900], "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(500), r"old \.xls"),
        (swollen, "unpacks to more than"),
        (lambda: b"a,b\n" * 5_000_001, "larger than the limit"),
        (lambda: b"a," * 600, "more than .* columns"),
    ],
    ids=lambda each: each if isinstance(each, str) and len(each) < 45 else "",
)
def test_what_cannot_be_read_is_refused_by_name(load, content, message):
    with pytest.raises(InputError, match=rf"night\.csv.*{message}"):
        load(content() if callable(content) else content)


def test_a_faulty_cell_stays_as_typed_and_is_named_by_row_and_column(load):
    imported = load(CLEAN.replace("21 29 34.28", "21 79 34.28").replace("beta UMi", "beta UMx"))
    assert imported.document.get(("set", 0, "sight", 0, "times", 1)) == "21 79 34.28"
    assert [each.partition(":")[0] for each in imported.problems] == [
        "row 8, column B “time”",
        "row 9, column A “body”",
    ]


def test_a_formula_without_a_stored_value_is_no_missed_wire(load):
    imported = load(workbook(cells_of(CLEAN.replace("21 29 34.28", "=B7+1"))))
    assert "row 8, column B “time”: “=B7+1” is not a time" in imported.problems[0]


def test_skipped_rows_unread_columns_and_coarse_times_are_reported(load):
    imported = load("Night 2\n" + table([0.89533, 0.89553, 0.91208], headings="body,time,Wo"))
    assert imported.account() == ["8 rows read, 1 skipped", "Skipped row 1: a title"]
    assert imported.remarks[0] == "Not read: column C “Wo”"
    assert "steps of 0.86 s" in imported.remarks[1]


@pytest.mark.parametrize(
    "rows",
    [
        "star,t1,t2,t3\nVega,21 00 01,,21 00 03\nVega,,23 00 02,\n",
        "sight,star,wire,time\n1,Vega,I,21 00 01\n1,Vega,III,21 00 03\n2,Vega,II,23 00 02\n",
        "star,time\nVega,21 00 01\n,-\n,21 00 03\nVega,\n,23 00 02\n,-\n",
    ],
)
def test_missed_wires_keep_their_places(load, rows):
    sights = load(HEAD + rows).document.tables("set", 0, "sight")
    assert [each["times"] for each in sights] == [["21 00 01", "", "21 00 03"], ["", "23 00 02", ""]]


@pytest.mark.parametrize("second_date", ["2026-05-03", "2026-05-04"])
def test_a_date_column_may_keep_the_evenings_date_or_not(load, second_date):
    imported = load(HEAD + f"date,body,time\n2026-05-03,Vega,23 59 58\n{second_date},Vega,00 00 04\n")
    first, second = parse_book(imported.document).sets[0].content.sights[0].readings
    assert second.count - first.count == pytest.approx(6)


def test_sets_added_to_a_book_leave_its_own_as_they_were(load):
    book = load(CLEAN).document
    more = load(
        CLEAN.replace("05-03", "05-04").replace("47 32", "48 32").replace("method", "clock.correction_s,2.5\nmethod"),
        book,
    )
    first, second = (each.content for each in parse_book(more.document).sets)
    assert (first.clock.correction_s, second.clock.correction_s) == (0, 2.5)
    assert second.mean_count - first.mean_count == pytest.approx(86400)
    assert "the book keeps its “47 32 27 N”" in more.remarks[0]


def test_site_and_clock_may_come_from_a_book_or_from_settings(load):
    site = {"latitude": "47 32 27 N", "longitude": "7 35 E"}
    book = new_document({"date": dt.date(2026, 5, 3), "site": site, "clock": {"keeps": "utc"}})
    assert_clean(load(ROWS, book, method="sterneck"))
    assert_clean(load(ROWS, method="sterneck", settings=site | {"date": "2026-05-03", "keeps": "utc"}))
    assert "site.latitude: is missing" in load(ROWS, method="sterneck").problems[0]


def test_no_table_crashes_the_importer(load):
    headings = "set sight body time date wire circle circle_2 level level_1 exclude time_reversed z min solve at ra"
    texts = st.sampled_from(
        ["", "-", "1", "0.5", "1e308", "1e-300", "-3", "x", "Vega", "21 00 00", "2026-05-03", "mark"]
    ) | st.text(max_size=4)

    @given(
        st.lists(st.sampled_from(headings.split()), unique=True, max_size=5),
        st.lists(st.lists(texts, max_size=7), max_size=4),
        st.sampled_from(["", "dms"]),
        st.sampled_from(["", "days", "hms"]),
    )
    def check(names, rows, angles, times):
        text = HEAD.replace(",", ";") + "\n".join(";".join(row) for row in [["face", "t1", *names], *rows])
        try:
            assert load(text, angles=angles, times=times).read
        except InputError as error:
            assert "night.csv" in str(error)

    check()
