"""Results as a file: a row for each quantity of each set, of each night and of the campaign."""

from collections.abc import Sequence
from pathlib import Path

from starpair.book.exchange.sheets import write_sheet
from starpair.reduction.campaign import Campaign, book_names
from starpair.reduction.results import COLUMNS, Reduction, rows_of


def write_results_csv(reductions: Sequence[Reduction], path: Path, campaign: Campaign | None = None) -> None:
    """The columns of `to_table`, after the book's name. A name that ends in .tsv or .xlsx gives that kind."""
    rows = [(name, *row) for name, each in zip(book_names(reductions), reductions, strict=True) for row in each.rows()]
    if campaign:
        rows += [("", *row) for row in rows_of("campaign", "", campaign.night)]
    write_sheet([("book", *COLUMNS), *rows], path)
