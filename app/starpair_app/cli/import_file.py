"""`starpair import` makes a field book from a table, or adds an instrument's angles to one."""

import argparse
import sys
from collections.abc import Iterable
from pathlib import Path

from starpair.book.document import Document, read_document
from starpair.book.exchange.cells import ANGLE_UNITS, TIME_UNITS, AmbiguousError
from starpair.book.exchange.gsi import is_gsi, read_gsi
from starpair.book.exchange.importing import Choices, import_table
from starpair.book.exchange.layout import read_layout
from starpair.book.exchange.matching import match_gsi
from starpair.book.exchange.outcome import Imported
from starpair.book.writing import document_text, save_document
from starpair.errors import InputError
from starpair.methods import METHODS, find_method
from starpair_app.cli.export_file import refuse_to_replace

_SETTLED_BY: dict[str, Iterable[str]] = {"angles": ANGLE_UNITS, "times": TIME_UNITS, "method": METHODS}


def _pair(text: str) -> tuple[str, str]:
    if "=" not in text:
        raise argparse.ArgumentTypeError(f"{text} lacks its =")
    left, _, right = text.partition("=")
    return left, right


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help="CSV, TSV, xlsx or Leica GSI")
    add("--output", type=Path, metavar="BOOK", help="the field book to write; without it, the book is only shown")
    add("--force", action="store_true", help="replace the output if it exists")
    add("--book", type=Path, metavar="BOOK", help="the book to add to: its site and clock, or its marks for GSI")
    add = parser.add_argument_group("tables").add_argument
    add("--method", help="of the sets, where the file names none")
    add("--column", type=_pair, action="append", default=[], metavar="COLUMN=FIELD",
        help="what a column holds, as in Uhr=time or C=circle; nothing after = leaves it out")  # fmt: skip
    add("--setting", type=_pair, action="append", default=[], metavar="KEY=VALUE", help="as in clock.keeps=utc")
    for name, units in (("angles", ANGLE_UNITS), ("times", TIME_UNITS)):
        meanings = ", ".join(f"{unit}: {meaning}" for unit, meaning in units.items())
        add(f"--{name}", choices=units, default="", help=f"the unit of bare numbers ({meanings})")
    add("--sheet", metavar="NAME", help="of a workbook that has several with readings")
    add("--heading-row", type=int, metavar="ROW", help="where the headings stand; 0 if there are none")
    add = parser.add_argument_group("GSI").add_argument
    add("--leave-out", type=int, nargs="+", default=[], metavar="ROW", help="rows of the file that belong to no sight")


def run(arguments: argparse.Namespace) -> int:
    output: Path | None = arguments.output
    if output:
        if output.resolve() == arguments.file.resolve():
            raise InputError(f"{output}: is the file that is being imported; give the book another name")
        refuse_to_replace(output, force=arguments.force)
    book = read_document(arguments.book) if arguments.book else None
    imported = _from_gsi(arguments, book) if is_gsi(arguments.file) else _from_table(arguments, book)
    if output:
        save_document(imported.document, output)
    else:
        print(document_text(imported.document), end="")
    print(*imported.account(), *imported.remarks, sep="\n", file=sys.stderr)
    for problem in imported.problems:
        print(f"starpair: {arguments.file}: {problem}", file=sys.stderr)
    if output:
        print(f"Wrote {output}" + ", with what is named above still to be mended" * bool(imported.problems))
    return 1 if imported.problems else 0


def _from_gsi(arguments: argparse.Namespace, book: Document | None) -> Imported:
    gsi = read_gsi(arguments.file)
    if book is None:
        raise InputError(f"{arguments.file}: GSI has no usable times; name the book with the pier's marks by --book")
    return match_gsi(gsi, book, find_method, arguments.leave_out)


def _from_table(arguments: argparse.Namespace, book: Document | None) -> Imported:
    heading_row = None if arguments.heading_row is None else arguments.heading_row - 1
    layout = read_layout(arguments.file, arguments.sheet, heading_row)
    for column, field in arguments.column:
        layout = layout.with_mapping(column, field)
    if not arguments.output:
        for each in layout.columns:
            print(f"{each} → {each.field.heading if each.field else 'not read'}", file=sys.stderr)
    method = find_method(arguments.method).name if arguments.method else ""
    try:
        return import_table(layout, Choices(method, arguments.angles, arguments.times, dict(arguments.setting)), book)
    except AmbiguousError as error:
        advice = "--column COLUMN=FIELD"
        if error.option in _SETTLED_BY:
            advice = f"--{error.option} {'|'.join(_SETTLED_BY[error.option])}"
        raise InputError(f"{error}; say which with {advice}") from None
