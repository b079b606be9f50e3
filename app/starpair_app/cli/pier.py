"""`starpair pier BOOK` opens the pier view."""

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from starpair.book.document import read_document
from starpair.errors import InputError
from starpair_app.window.launcher import launch

if TYPE_CHECKING:
    from starpair_app.model.app_model import AppModel
    from starpair_app.pier.window import PierWindow


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "book", nargs="?", type=Path, metavar="BOOK", help="the field book; it is written after each mark"
    )
    parser.add_argument(
        "--practice", action="store_true", help="time simulated stars, in a new book; BOOK only gives the site"
    )


def run(arguments: argparse.Namespace) -> int:
    if arguments.book is None and not arguments.practice:
        raise InputError("name a field book, or ask for --practice")
    document = arguments.book and read_document(arguments.book)
    windows = []

    def make_window(model: "AppModel") -> "PierWindow":
        from starpair_app.pier.opening import open_pier, open_practice

        windows.append(open_practice(model, document) if arguments.practice else open_pier(model, arguments.book))
        return windows[0]

    status, keeper = launch(make_window), windows[0].keeper
    if arguments.practice:
        print(f"The practice book is {keeper.path}")
    if keeper.trouble:
        print(f"starpair: {keeper.trouble}", file=sys.stderr)
    return status or int(not keeper.in_place)
