"""The text of reports, as a reader of the PDF or of the web page gets it."""

import hashlib
import html
import io
import os
import re
import subprocess
import sys

import pytest
from pypdf import PdfReader

import oracle
import starpair_data
from starpair.book.document import parse_document, read_document
from starpair.book.parsing import parse_book
from starpair.errors import InputError
from starpair.reduction.books import reduce_book
from starpair.version import __version__
from starpair_app.reports import write_report
from starpair_app.reports.pages import render_page
from starpair_app.reports.pdf import html_to_pdf

EXAMPLES = {path.stem: path for path in starpair_data.example_books()}
pytestmark = pytest.mark.usefixtures("qapp")


def pages_of(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(pdf).pages]


def reported(path, *documents):
    write_report([reduce_book(parse_book(each)) for each in documents], path)
    if path.suffix == ".pdf":
        return pages_of(path)
    body = path.read_text(encoding="utf-8").partition("<body>")[2]
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", body)).split())


def test_the_command_writes_the_night_of_1944_without_a_display(tmp_path):
    book = EXAMPLES["1944-basel-pewzow"]
    bare = {name: value for name, value in os.environ.items() if "DISPLAY" not in name and not name.startswith("QT_")}
    command = [sys.executable, "-m", "starpair_app", "reduce", book, "--report", tmp_path / "report.pdf"]
    subprocess.run(command, env=bare, check=True, capture_output=True, timeout=120)
    first, *others = pages_of(tmp_path / "report.pdf")
    checksum = hashlib.sha256(book.read_bytes()).hexdigest()[:16]
    for text in ("Basel, Binningen", "Repsold", "47°32′25.35″ N ±", "instantaneous", "almanac", "signature", checksum):
        assert text in first
    assert f"Starpair {__version__}" in first
    rest = " ".join(others)
    times = [time for sight in read_document(book).tables("set", 0, "sight") for time in sight["times"]]
    assert [rest.count(time) for time in times] == [1] * 20
    # The level's pairs have the mean 24.375 divisions of 1.17″.
    for text in ("−88.430 s +28.52″", "Residuals", "Computation sheet", f"Page {len(others) + 1} of {len(others) + 1}"):
        assert text in rest
    assert sum(len(page.images) for page in PdfReader(tmp_path / "report.pdf").pages) == 1


def test_what_was_excluded_amended_or_faulty_is_on_the_page_that_is_signed(tmp_path):
    book = oracle.simulate_sets(["sterneck", "zinger", "pewzow", "azimuth"], date="2025-05-20").book
    del book["earth"]
    book["set"][0]["sight"][0] |= {"exclude": [2], "note": "cloud", "amended": [{"key": "face", "was": "II"}]}
    book["set"][1] |= {"exclude": True, "note": "wind shook the pier"}
    book["set"][2]["sight"][0]["times"][0] = "21 79 00"
    first, *others = reported(tmp_path / "report.pdf", parse_document(oracle.to_toml(book)))
    signed = first if "signature" in first else f"{first} {others[0]}"
    for text in (
        "reading no. 2 excluded cloud",
        "set 1, sight 1, face amended was “II”, is now “I”",
        "set 2 excluded wind shook the pier",
        "“21 79 00” has too many minutes",
        "Hipparcos",
        "IERS, measured",
        "conventional",
    ):
        assert text in signed
    assert f"[{book['set'][0]['sight'][0]['times'][1]}]" in " ".join(others)


def test_a_campaign_comes_before_its_nights(tmp_path):
    documents = []
    for number, late_s in enumerate([0.1, -0.1, 0.1]):
        book = oracle.simulate("zinger", date=f"2025-05-2{number}", clock=oracle.Clock(personal_equation_s=late_s)).book
        del book["clock"]["personal_equation_s"]
        documents.append(parse_document(oracle.to_toml(book | {"observer": "AB"[number % 2]})))
    first, second, *others = reported(tmp_path / "report.pdf", *documents)
    assert "Campaign of 3 field books" in first
    assert "Longitude 7°34′48.0" in first
    assert re.search(r"Between nights .* Offset of A −1\.5\d″ .* marks 0\.100 ± \S+ s later", second)
    assert " ".join(others).count("Computation sheet") == 3


@pytest.mark.parametrize(
    "name", ["1883-niendorf-sun-altitudes", "1884-hannover-sun-through-clouds", "1945-basel-mercury-horizon"]
)
def test_a_web_page_is_one_file_with_every_line_of_the_sheet(name, tmp_path):
    document = read_document(EXAMPLES[name])
    text = reported(tmp_path / "report.html", document)
    lines = [
        line for each in reduce_book(parse_book(document)).sets for section in each.sheet for line in section.lines
    ]
    assert lines
    assert not [value for line in lines for value in (line.label, *line.values) if " ".join(value.split()) not in text]
    sources = re.findall(r'(?:src|href)="(.{22})', (tmp_path / "report.html").read_text(encoding="utf-8"))
    assert set(sources) == {"data:image/png;base64,"}


@pytest.mark.parametrize("kind", ["html", "pdf"])
def test_users_text_stays_text(kind, tmp_path):
    odd = r"<script>$\x$ {{7*7}} &amp;"
    document = read_document(EXAMPLES["1927-zurich-doellen"])
    for where in (("title",), ("site", "name"), ("set", 0, "sight", 1, "body")):
        document = document.with_value(where, odd)
    text = "".join(reported(path := tmp_path / f"report.{kind}", document))
    assert text.count(odd) >= 3
    assert "with changes that are not saved" in text
    assert b"<script" not in path.read_bytes() or kind == "pdf"


@pytest.mark.parametrize(
    "text", ["", "set = 3\nsite = 4", "[[set]]\nsight = [1, {times = 5, amended = [2, {key = 3}]}]"]
)
def test_a_book_without_a_result_says_so(text, tmp_path):
    assert "There is no result." in reported(tmp_path / "report.html", parse_document(text))


def test_another_ending_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"must end in \.pdf or \.html"):
        write_report([], tmp_path / "report.doc")


def test_pages_lose_no_row_repeat_the_head_and_end_in_no_heading():
    def table(number):
        rows = "".join(f"<tr><td>r{number}-{row}.</td></tr>" for row in range(7 + 5 * number))
        return f"<h3>Heading</h3><table class='grid'><thead><tr><th>Head{number}</th></tr></thead>{rows}</table>"

    body = "".join(map(table, range(14)))
    pages = pages_of(io.BytesIO(html_to_pdf(render_page("page.html").replace("</body>", f"{body}</body>"), title="t")))
    found = re.findall(r"r\d+-\d+\.", " ".join(pages))
    assert found == re.findall(r"r\d+-\d+\.", body)
    assert all(re.match(r"(Heading )?Head\d", page) and re.search(r"\. Page \d+ of \d+$", page) for page in pages)
