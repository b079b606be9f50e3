"""Results as a file: a row for each quantity of each set, of each night and of the campaign."""

from collections.abc import Sequence
from pathlib import Path

from starpair.book.exchange.sheets import write_sheet
from starpair.reduction.campaign import Campaign, book_rows
from starpair.reduction.results import COLUMNS, Reduction


def write_results_csv(reductions: Sequence[Reduction], path: Path, campaign: Campaign | None = None) -> None:
    """The columns of `to_table`, after the book's name. A name that ends in .tsv or .xlsx gives that kind."""
    rows = book_rows(reductions, campaign.night if campaign else {})
    write_sheet([("book", *COLUMNS), *rows], path)
