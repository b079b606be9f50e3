"""`starpair [BOOK]` opens the window."""

import argparse
import gc
import importlib
from pathlib import Path
from typing import TYPE_CHECKING

from starpair.errors import InputError
from starpair_app.window.launcher import launch

if TYPE_CHECKING:
    from starpair_app.model.app_model import AppModel
    from starpair_app.window.main_window import MainWindow

# PySide reads the source of every module that is imported after it.
_BEFORE_QT = ("matplotlib.figure", "matplotlib.backends.backend_agg", "starpair.reduction.books")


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

    # Starting makes no garbage, yet looking for it takes a seventh of the time.
    gc.disable()
    try:
        for module in _BEFORE_QT:
            importlib.import_module(module)
        _read_tables()
        return launch(make_window)
    finally:
        gc.enable()


def _read_tables() -> None:
    """Now, since a first reduction that waited for them would have the window painted twice."""
    from starpair.sky.catalogue import shipped_catalogue
    from starpair.sky.iers import current_table

    shipped_catalogue()
    current_table()
