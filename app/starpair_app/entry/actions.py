"""What the Edit menu's entries do in the tab."""

from collections.abc import Callable

from PySide6.QtWidgets import QApplication, QTabWidget

from starpair.book.document import Document
from starpair.book.findings import Where
from starpair.errors import InputError
from starpair_app.entry import commands
from starpair_app.entry.commands import Change
from starpair_app.entry.grid_model import findings_of
from starpair_app.entry.layout import method_of
from starpair_app.entry.new_book import ask_method
from starpair_app.entry.pages import Pages
from starpair_app.model.book_model import BookModel


class Actions:
    """Each public method is an entry. `kind` is `set`, or `here` for the reading or else the sight at the cursor."""

    def __init__(self, book: BookModel, pages: Pages, views: QTabWidget) -> None:
        self._book, self._pages, self._views = book, pages, views

    def clipboard(self, verb: str) -> None:
        """Cut, copy or paste in the field or text that has the focus, else in the grid."""
        getattr(QApplication.focusWidget(), verb, getattr(self._pages.grid, verb))()

    def add_set(self, ask: bool = False) -> None:
        self._book.settle()
        document, index = self._book.document, self._book.set_index
        same = None if ask or document is None else method_of(document, index)
        if method := same or ask_method(self._pages, "Another set"):
            self._do(lambda document: commands.add_set(document, index, method))

    def add_sight(self) -> None:
        self._do(lambda document: commands.add_sight(document, self._where("sight")))

    def insert_reading(self) -> None:
        self._do(lambda document: commands.insert_reading(document, self._pages.grid.cell))

    def remove(self, kind: str) -> None:
        self._do_with(kind, commands.remove, commands.remove_reading)

    def move(self, kind: str, step: int) -> None:
        self._do_with(kind, commands.move, commands.move_reading, step)

    def exclude(self, kind: str) -> None:
        self._do_with(kind, commands.toggle_exclusion, commands.toggle_reading)

    def mend(self) -> None:
        """Apply the fix of the cell under the cursor, or the only one there is; among several, go to the first."""
        found = findings_of(self._book.current_reduction(), self._book.set_index)
        fixes, cell = [each for _, each in found if each.fix], self._pages.grid.cell
        here = [each for each in fixes if cell and cell.where[: len(each.where)] == each.where]
        if here or len(fixes) == 1:
            self._book.mend((here or fixes)[0])
        elif fixes:
            self._book.go_to(fixes[0].where)
        else:
            self._book.remarked.emit("This set has no slip with a known fix.")

    def next_finding(self) -> None:
        self._pages.next_finding()

    def turn_page(self, step: int) -> None:
        self._pages.turn_page(step)

    def turn_set(self, step: int) -> None:
        self._pages.choose_set(self._book.set_index + step)

    def turn_view(self) -> None:
        shown = [index for index in range(self._views.count()) if self._views.isTabVisible(index)]
        self._views.setCurrentIndex(next((index for index in shown if index > self._views.currentIndex()), shown[0]))

    def switch(self, name: str) -> None:
        self._pages.switches[name].toggle()

    def _where(self, kind: str) -> Where:
        cell = self._pages.grid.cell
        if kind == "set":
            return ("set", self._book.set_index)
        if cell is None or cell.table[2:3] != ("sight",):
            raise InputError("Put the cursor in a sight first.")
        return cell.table

    def _do_with(
        self, kind: str, of_a_table: Callable[..., Change], of_a_reading: Callable[..., Change], *arguments: int
    ) -> None:
        self._book.settle()
        cell = self._pages.grid.cell
        if kind == "here" and cell is not None and cell.is_reading:
            self._do(lambda document: of_a_reading(document, cell, *arguments))
        else:
            self._do(lambda document: of_a_table(document, self._where(kind), *arguments))

    def _do(self, command: Callable[[Document], Change]) -> None:
        self._book.settle()
        if self._book.document is not None:
            try:
                self._book.replace(*command(self._book.document))
            except InputError as error:
                self._book.remarked.emit(str(error))
