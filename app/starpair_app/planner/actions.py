"""What can be done with a plan: changing its entries, asking about it, and making files of it."""

import functools
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDialog, QMenu

from starpair.planning import editing
from starpair.planning.books import plan_document
from starpair.planning.programme import COLUMNS, Entry, Plan
from starpair_app.planner.printing import file_stem, save_programme_pdf
from starpair_app.plots.explorer.real_pairs import EXPLORED
from starpair_app.widgets.dialogs import ask_save_path, reporting_errors
from starpair_app.window.registry import lazy

if TYPE_CHECKING:
    from starpair_app.planner.tab import PlannerTab


def save_programme_table(plan: Plan, entries: list[Entry], path: Path) -> None:
    from starpair.book.exchange.sheets import write_sheet

    rows = [row for row in plan.rows() if plan.entries[row[0] - 1] in entries]
    write_sheet([COLUMNS, *(["" if cell is None else cell for cell in row] for row in rows)], path)


def save_book(plan: Plan, entries: list[Entry], path: Path) -> None:
    from starpair.book.writing import save_document

    save_document(plan_document(plan, entries), path)


class Actions:
    """The menus `of_entry`, `questions` and `exports`. `follow` enables what can be done now."""

    def __init__(self, tab: "PlannerTab") -> None:
        self._tab, self._table = tab, tab.table
        self._conditions: dict[QAction, Callable[[], object]] = {}
        self.of_entry, self.questions, self.exports = QMenu(tab), QMenu(tab), QMenu(tab)
        table, entries = tab.table, tab.table.entries

        def current() -> object:
            return table.current

        def ticked() -> object:
            return entries.ticked

        self.pin = self._add(self.of_entry, "Pin", self._pin, current, "P")
        self.drop = self._add(self.of_entry, "Drop", self._drop, current, "Del")
        self.swap = self._add(self.of_entry, "Swap…", self._swap, current, "S")
        self.by_hand = self._add(self.of_entry, "Try stars…", self._by_hand, keys="T")
        self.explore = self._add(self.of_entry, "Explore", self._explore, self._explorable, "X")
        self.forget = self._add(self.of_entry, "Forget pins and drops", self._forget, self._edited)
        self.of_entry.addSeparator()
        self._add(self.of_entry, "Tick only the selected", self._tick_selected, current, "O")
        self._add(self.of_entry, "Tick all", lambda: entries.tick(entries.rows, True), current, "A")
        self.compare = self._add(self.questions, "Which &method is best here tonight?", self._compare)
        self.almanac = self._add(self.questions, "The &pole star and the Sun", self._almanac)
        self.print = self._add(self.exports, "&Programme to print (PDF)…", self._print, ticked)
        self.csv = self._add(self.exports, "&Table (CSV)…", self._csv, ticked)
        self.book = self._add(self.exports, "&Field book…", self._book, ticked)
        self.simulate = self._add(self.exports, "&Simulated night, with answer key…", self._simulate, ticked)
        table.addActions(self.of_entry.actions())
        table.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

    def follow(self) -> None:
        for action, condition in self._conditions.items():
            action.setEnabled(self._tab.settled and bool(condition()))
        self.pin.setText("Unpin" if (entry := self._table.current) and entry.pinned else "Pin")

    def make_book(self) -> None:
        with reporting_errors(self._tab):
            self._tab.model.book.new(plan_document(self._plan, self._table.entries.ticked), file_stem(self._plan))

    @property
    def _plan(self) -> Plan:
        assert self._tab.model.plan is not None
        return self._tab.model.plan

    @property
    def _entry(self) -> Entry:
        assert self._table.current is not None
        return self._table.current

    def _add(
        self,
        menu: QMenu,
        text: str,
        slot: Callable[[], None],
        condition: Callable[[], object] = lambda: True,
        keys: str = "",
    ) -> QAction:
        action = menu.addAction(text, slot)
        action.setShortcut(QKeySequence(keys))
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self._conditions[action] = condition
        return action

    def _open(self, dialog: QDialog, accepted: Callable[[], object] = lambda: None) -> None:
        dialog.accepted.connect(accepted)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _edited(self) -> bool:
        return bool(self._plan.request.pinned or self._plan.request.dropped)

    def _pin(self) -> None:
        change, request = editing.unpin if self._entry.pinned else editing.pin, self._plan.request
        self._tab.start(functools.reduce(change, self._table.selected or [self._entry], request))

    def _drop(self) -> None:
        self._tab.start(functools.reduce(editing.drop, self._table.selected or [self._entry], self._plan.request))

    def _forget(self) -> None:
        self._tab.start(replace(self._plan.request, pinned=(), dropped=()))

    def _swap(self) -> None:
        request, old = self._plan.request, self._entry
        dialog = lazy("planner.choosing:SwapDialog")(self._plan, old, self._tab)
        self._open(
            dialog, lambda: self._tab.start(editing.swap(request, old, dialog.table.current), dialog.table.current)
        )

    def _by_hand(self) -> None:
        request = self._plan.request
        dialog = lazy("planner.choosing:HandDialog")(self._plan, self._tab)
        self._open(dialog, lambda: self._tab.start(editing.pin(request, dialog.table.current), dialog.table.current))

    def _explorable(self) -> bool:
        return self._table.current is not None and self._plan.request.method in EXPLORED

    def _explore(self) -> None:
        model = self._tab.model
        model.tab_requested.emit("explorer")
        model.explore_requested.emit(self._plan.entries.index(self._entry))

    def _tick_selected(self) -> None:
        self._table.entries.tick(self._table.entries.rows, False)
        self._table.entries.tick(self._table.selected, True)

    def _compare(self) -> None:
        dialog = lazy("planner.comparison:ComparisonDialog")(self._plan, self._tab)
        self._open(dialog, lambda: self._tab.adopt(dialog.chosen.request))

    def _almanac(self) -> None:
        self._open(lazy("planner.almanac:AlmanacDialog")(self._plan, self._tab))

    def _simulate(self) -> None:
        self._open(
            lazy("planner.simulation:SimulationDialog")(
                self._tab.model, self._plan, self._table.entries.ticked, self._tab
            )
        )

    def _save(self, save: Callable[[Plan, list[Entry], Path], None], title: str, kinds: dict[str, str]) -> None:
        plan, entries = self._plan, self._table.entries.ticked
        if path := ask_save_path(self._tab, title, file_stem(plan), kinds):
            with reporting_errors(self._tab):
                save(plan, entries, path)
                self._tab.model.status.emit(f"Saved {path}")

    def _print(self) -> None:
        self._save(save_programme_pdf, "Save the programme", {"pdf": "PDF document"})

    def _csv(self) -> None:
        self._save(save_programme_table, "Save the table", {"csv": "CSV table", "xlsx": "Workbook"})

    def _book(self) -> None:
        self._save(save_book, "Save the field book", {"toml": "Field book"})
