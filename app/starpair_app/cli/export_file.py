"""`starpair export` writes a field book, or a method's blank template, as a table."""

import argparse
from pathlib import Path

from starpair.book.document import read_document
from starpair.book.exchange.exporting import export_book, export_template
from starpair.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("book", nargs="?", type=Path, metavar="BOOK", help="the field book")
    source.add_argument("--template", metavar="METHOD", help="write a blank table for this method instead")
    parser.add_argument("--output", type=Path, required=True, metavar="FILE", help="ends in .xlsx, .csv or .tsv")
    parser.add_argument("--force", action="store_true", help="replace the output if it exists")


def run(arguments: argparse.Namespace) -> int:
    refuse_to_replace(arguments.output, force=arguments.force)
    if arguments.template is not None:
        from starpair.methods import find_method

        export_template(find_method(arguments.template), arguments.output)
    else:
        export_book(read_document(arguments.book), arguments.output)
    print(f"Wrote {arguments.output}")
    return 0


def refuse_to_replace(path: Path, *, force: bool) -> None:
    """A file of that name may hold readings that somebody typed in."""
    if path.exists() and not force:
        raise InputError(f"{path}: exists already; give another name, or --force to replace it")
