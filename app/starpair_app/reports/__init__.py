"""Reports as PDF or one-file HTML. No display is needed, and Qt is loaded only for a PDF."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from starpair.errors import InputError
from starpair.storage import write_atomically

if TYPE_CHECKING:
    from starpair.reduction.campaign import Campaign
    from starpair.reduction.results import Reduction

KINDS = {"pdf": "PDF document", "html": "Web page in one file"}


def write_report(reductions: Sequence["Reduction"], path: Path, campaign: "Campaign | None" = None) -> None:
    """The report of one book, or of several and their campaign, in the kind of file that the ending names."""
    if path.suffix.lower() not in (".pdf", ".html", ".htm"):
        raise InputError(f"{path}: a report's name must end in .pdf or .html")
    from starpair_app.reports.chapters import compose
    from starpair_app.reports.pages import render_page

    report = compose(reductions, campaign)
    html = render_page("report.html", report=report, title=report.title)
    if path.suffix.lower() == ".pdf":
        from starpair_app.reports.pdf import html_to_pdf

        write_atomically(path, html_to_pdf(html, title=report.title, footer=report.footer))
    else:
        write_atomically(path, html.encode("utf-8", "replace"))
