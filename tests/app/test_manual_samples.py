"""The manual's samples give what it says they do, its tables are the program's, and its links lead somewhere."""

import doctest
import re
import shutil
from pathlib import Path

import pytest
from PySide6.QtCore import QUrl

import starpair
import starpair_data
from manual_tables import example_table, key_tables
from starpair.methods import METHODS
from starpair_app.cli import main
from starpair_app.model.app_model import AppModel
from starpair_app.window.main_window import MainWindow
from starpair_app.window.manual import show_manual

DOCS = Path(__file__).parents[2] / "docs"
PAGES = {**{f"methods/{name}.md": 1 for name in METHODS}, "walkthroughs.md": 2}
NUMBER = re.compile(r"\d+\.\d+")


def agrees(said, printed):
    """The same words and figures, but for the last digit, which a newer IERS table may turn."""
    if not " ".join(NUMBER.sub("#", printed).split()).startswith(" ".join(NUMBER.sub("#", said).split())):
        return False
    pairs = zip(NUMBER.findall(said), NUMBER.findall(printed), strict=False)
    return all(abs(float(one) - float(other)) < 1.5 * 10.0 ** -len(one.partition(".")[2]) for one, other in pairs)


@pytest.mark.parametrize("page", PAGES)
def test_the_samples_give_their_results(page, tmp_path, capsys):
    samples = re.findall(r"```toml\n(.*?)```.*?```text\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.DOTALL)
    assert len(samples) == PAGES[page]
    for book, results in samples:
        (tmp_path / "book.toml").write_text(book, encoding="utf-8")
        assert main(["reduce", str(tmp_path / "book.toml")]) == 0
        printed = capsys.readouterr().out.splitlines()
        assert "±" in results
        for said in results.splitlines():
            assert any(agrees(said, line) for line in printed), said


def test_the_librarys_examples_run(tmp_path, monkeypatch):
    shutil.copy(starpair_data.FOLDER / "examples" / "1944-basel-pewzow.toml", tmp_path)
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testfile(str(DOCS / "library.md"), module_relative=False, encoding="utf-8")
    assert outcome.attempted > 10 and not outcome.failed
    assert all(name in (DOCS / "library.md").read_text("utf-8") for name in starpair.__all__)


@pytest.mark.parametrize(("page", "table"), [("field-book-keys.md", key_tables), ("accuracy.md", example_table)])
def test_the_tables_are_the_programs(page, table):
    assert table() in (DOCS / page).read_text("utf-8"), "paste in what tests/manual_tables.py prints"


@pytest.mark.parametrize("page", [DOCS.parent / "README.md", *sorted(DOCS.rglob("*.md"))], ids=lambda path: path.name)
def test_the_links_lead_somewhere(page):
    for target, _, anchor in (link.partition("#") for link in re.findall(r"]\((.*?)\)", page.read_text("utf-8"))):
        path = page.parent / (target or page.name)
        assert path.is_file(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w\- ]", "", each.lower()).replace(" ", "-") for each in headings], target


def test_the_window_follows_links_into_the_methods_and_out(qtbot):
    window = MainWindow(AppModel(), tabs=[])
    qtbot.addWidget(window)
    viewer = show_manual(window, window.model.theme, "methods.md")
    for link, title in (("methods/doellen.md", "Döllen"), ("meridian.md#signs", "Meridian"), ("../tools.md", "Tools")):
        viewer.browser.anchorClicked.emit(QUrl(link))
        assert viewer.browser.toPlainText().startswith(title)
