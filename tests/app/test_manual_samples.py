"""The books in the manual's method pages and walk-throughs give what the manual says they do."""

import re
from pathlib import Path

import pytest
from PySide6.QtCore import QUrl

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


@pytest.mark.parametrize("page", [*PAGES, "methods.md"])
def test_the_links_lead_somewhere(page):
    for target, _, anchor in (
        link.partition("#") for link in re.findall(r"]\((.*?)\)", (DOCS / page).read_text("utf-8"))
    ):
        text = ((DOCS / page).parent / target).read_text(encoding="utf-8")
        assert not anchor or re.search(f"(?mi)^#+ {anchor.replace('-', '[- ]')}$", text), (target, anchor)


def test_the_window_follows_links_into_the_methods_and_out(qtbot):
    window = MainWindow(AppModel(), tabs=[])
    qtbot.addWidget(window)
    viewer = show_manual(window, window.model.theme, "methods.md")
    for link, title in (("methods/doellen.md", "Döllen"), ("meridian.md#signs", "Meridian"), ("../tools.md", "Tools")):
        viewer.browser.anchorClicked.emit(QUrl(link))
        assert viewer.browser.toPlainText().startswith(title)
