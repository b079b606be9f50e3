"""`starpair [BOOK]` opens the window."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from starpair.errors import InputError
from starpair_app.window.launcher import launch

if TYPE_CHECKING:
    from starpair_app.model.app_model import AppModel
    from starpair_app.window.main_window import MainWindow


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("book", nargs="?", type=Path, metavar="BOOK", help="a field book to open")


def run(arguments: argparse.Namespace) -> int:
    book: Path | None = arguments.book
    if book is not None and not book.exists():
        raise InputError(f"{book}: there is no such file or command; `starpair --help` lists the commands")

    def make_window(model: "AppModel") -> "MainWindow":
        from starpair_app.window.main_window import MainWindow

        window = MainWindow(model)
        if book is not None:
            window.open_requested.emit(book)
        return window

    return launch(make_window)
