"""What the menu's entries do."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMenu, QWidget

from starpair.book.exchange import sheets
from starpair.book.exchange.exporting import export_book, export_template
from starpair.book.exchange.gsi import is_gsi, read_gsi
from starpair.book.exchange.paths import name_in_book
from starpair.errors import InputError
from starpair.methods import METHODS
from starpair.reduction.export import write_results_csv
from starpair_app import reports
from starpair_app.exchange.common import working
from starpair_app.exchange.gsi_dialog import GsiDialog
from starpair_app.exchange.menu import IMPORTED_ENDINGS
from starpair_app.exchange.table_dialog import TableDialog
from starpair_app.model.book_model import BookModel
from starpair_app.widgets.dialogs import ask_open_paths, ask_save_path
from starpair_app.window.main_window import MainWindow

RESULT_KINDS = {"csv": sheets.KINDS["csv"], **sheets.KINDS}


def folder_of(book: BookModel) -> Path:
    return book.path.parent if book.path else book.recent.folder


def ask_and_write(
    parent: QWidget, book: BookModel, what: str, name: str, kinds: Mapping[str, str], write: Callable[[Path], object]
) -> None:
    """Ask where to put `what`, write it, and say so."""
    # Without dots, since a name that seems to have an ending would not be given the chosen kind's.
    proposal = folder_of(book) / name.replace(".", "-").replace("/", "-")
    if path := ask_save_path(parent, f"Save the {what}", str(proposal), kinds):
        with working(parent):
            write(path)
            book.remarked.emit(f"Wrote {path}")


def ask_and_import(window: MainWindow) -> None:
    patterns = " ".join(f"*{ending} *{ending.upper()}" for ending in IMPORTED_ENDINGS)
    for path in ask_open_paths(window, "Import readings", folder_of(window.model.book), f"Tables and GSI ({patterns})"):
        import_file(window, path)


def import_file(window: MainWindow, path: Path) -> None:
    """Show what the file would give, for the user to accept."""
    book = window.model.book
    book.settle()
    with working(window):
        if not is_gsi(path):
            TableDialog(window, sheets.read_sheets(path)).open()
            return
        gsi = read_gsi(path)
        if book.document is None:
            raise InputError(f"{path}: GSI has no usable times; first open the book with the pier's marks")
        GsiDialog(window, gsi).open()


def export_readings(window: MainWindow) -> None:
    book = window.model.book
    book.settle()
    if book.document is not None:
        ask_and_write(window, book, "readings", book.name, sheets.KINDS, partial(export_book, book.document))


def export_results(window: MainWindow) -> None:
    book = window.model.book
    if reduction := book.current_reduction():
        write = partial(write_results_csv, [reduction])
        ask_and_write(window, book, "results", f"{book.name}-results", RESULT_KINDS, write)


def export_report(window: MainWindow) -> None:
    book = window.model.book
    if reduction := book.current_reduction():
        write = partial(reports.write_report, [reduction])
        ask_and_write(window, book, "report", f"{book.name}-report", reports.KINDS, write)


def list_templates(window: MainWindow, menu: QMenu) -> None:
    for method in METHODS.values() if menu.isEmpty() else ():
        write = partial(export_template, method)
        save = partial(ask_and_write, window, window.model.book, "template", method.name, sheets.KINDS, write)
        menu.addAction(f"{method.title}…", save)


def use_star_list(window: MainWindow) -> None:
    """Name a star list in the open book, once it has proved readable."""
    book = window.model.book
    book.settle()
    kinds = "Star lists (*.csv *.tsv *.xlsx *.ecsv *.vot *.xml *.fit *.fits *.dat *.txt *.gz)"
    for path in ask_open_paths(window, "Use a star list", folder_of(book), kinds):
        with working(window):
            from starpair.book.exchange.star_files import read_star_list

            stars = read_star_list(path)
            name = name_in_book(path, book.path)
            if book.document is not None:
                book.replace(book.document.with_value(("star_list",), name), "Use a star list")
                book.remarked.emit(f"Star places are now from {stars.title}")
