"""`starpair reduce`: the results of a field book, or of several of one station."""

import argparse
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from starpair.book.document import read_document
from starpair.book.parsing import parse_book
from starpair.errors import InputError, StarpairError
from starpair.reduction.books import reduce_book
from starpair.reduction.campaign import Campaign, combine_books
from starpair.reduction.results import Reduction
from starpair_app.cli import reduce_text
from starpair_app.cli.output import print_json, print_text
from starpair_app.cli.star_option import add_star_option, chosen_catalogue

_SETS_WORTH_A_COUNTER = 100


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("books", nargs="+", type=Path, metavar="BOOK", help="a field book (TOML)")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("--sheet", action="store_true", help="print each set's computation sheet too")
    parser.add_argument("--report", type=Path, metavar="FILE", help="write a report: .pdf or .html")
    parser.add_argument("--csv", type=Path, metavar="FILE", help="write the results as a table")
    parser.add_argument("--catalogue-places", action="store_true", help="ignore the book's ra, dec, aberration_applied")
    add_star_option(parser)
    parser.epilog = "Exit status: 0 with a result, 1 if some sets were faulty, 2 if nothing could be used."


def run(arguments: argparse.Namespace) -> int:
    reductions, faults = [], []
    for path in arguments.books:
        try:
            document, catalogue = read_document(path), chosen_catalogue(arguments)
        except InputError as error:
            faults.append(str(error))
            continue
        book = parse_book(document, catalogue=catalogue, catalogue_places=arguments.catalogue_places)
        reductions.append(reduce_book(book, progress=_counter(len(book.sets))))
    unread = list(faults)
    campaign = combine_books(reductions) if len(arguments.books) > 1 and reductions else None
    faults += [f"{each.book.document.path}: {fault}" for each in reductions for fault in _faults(each)]

    if arguments.json:
        whole = campaign or next(iter(reductions), None)
        content = whole.to_json() if whole else {"sets": [], "night": {}, "warnings": []}
        outside_sets = unread or ([] if content["sets"] else faults)
        print_json(content | ({"error": "; ".join(outside_sets)} if outside_sets else {}))
    elif reductions:
        print_text(reduce_text.describe(reductions, campaign, sheets=arguments.sheet))
    for fault in faults:
        print_text(f"starpair: {fault}", fault=True)
    if not any(each.results for reduction in reductions for each in reduction.sets):
        return 2
    _write_files(arguments, reductions, campaign)
    return 1 if faults else 0


def _counter(sets: int) -> Callable[[int, int], None] | None:
    def show(done: int, total: int) -> None:
        if done % 10 == 0 or done == total:
            print(f"\rset {done} of {total}", end="\n" if done == total else "", file=sys.stderr, flush=True)

    return show if sets >= _SETS_WORTH_A_COUNTER and sys.stderr.isatty() else None


def _faults(reduction: Reduction) -> list[str]:
    """Each fault once, with the slip that may explain it; and where a book has none and yet no result, why."""
    errors = list(reduction.book.errors)
    for faulty in (each for each in reduction.sets if each.errors):
        errors += [*faulty.errors, *(warning for warning in faulty.warnings if warning.fix)]
    if errors or any(each.results for each in reduction.sets):
        return list(dict.fromkeys(map(str, errors)))
    if not reduction.sets:
        return ["has no [[set]], so there is nothing to reduce"]
    waiting = [str(each.warnings[-1]) for each in reduction.sets if each.warnings and not each.excluded]
    return [f"nothing to reduce: {waiting[0] if waiting else 'every set is excluded'}"]


def _write_files(arguments: argparse.Namespace, reductions: Sequence[Reduction], campaign: Campaign | None) -> None:
    for target in filter(None, (arguments.report, arguments.csv)):
        if target.exists() and any(book.exists() and target.samefile(book) for book in arguments.books):
            raise StarpairError(f"{target}: is a field book, and is not overwritten")
    if arguments.csv:
        from starpair.reduction.export import write_results_csv

        write_results_csv(reductions, arguments.csv, campaign)
    if arguments.report:
        from starpair_app.reports import write_report

        write_report(reductions, arguments.report, campaign)
