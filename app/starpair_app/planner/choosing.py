"""Dialogs in which the user picks an entry: another one for the same time, or one of stars that they name."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCompleter, QDialog, QDialogButtonBox, QHBoxLayout, QLineEdit, QVBoxLayout, QWidget

from starpair.planning.editing import alternatives, try_stars
from starpair.planning.programme import Entry, Plan
from starpair.sky.catalogue import shipped_catalogue
from starpair_app.planner.table import EntryTable
from starpair_app.widgets.buttons import button
from starpair_app.widgets.text import describe, plain_label, set_role
from starpair_app.widgets.worker import Worker


class EntryDialog(QDialog):
    """Once accepted, `table.current` is the entry that was picked."""

    def __init__(self, plan: Plan, title: str, verb: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.plan, self._none = plan, "Nothing else fits at about that time."
        self.table = EntryTable(title)
        self.remark = plain_label(wrap=True)
        self.take = button(verb, "Pin it, and plan the rest of the night around it", self.accept)
        self.take.setEnabled(False)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton(self.take, QDialogButtonBox.ButtonRole.ActionRole)
        buttons.rejected.connect(self.reject)
        self.page = QVBoxLayout(self)
        for widget in (self.table, self.remark, buttons):
            self.page.addWidget(widget)
        self.worker = Worker(self)
        self.worker.done.connect(self._show)
        self.worker.failed.connect(lambda problem: self._show((), problem))
        self.table.current_changed.connect(self._explain)
        self.table.doubleClicked.connect(self.accept)
        self.finished.connect(self.worker.stop)
        self.resize(self.fontMetrics().horizontalAdvance("0") * 108, 420)

    def _show(self, entries: Sequence[Entry], problem: str = "") -> None:
        self.table.entries.put(entries, self.plan.equipment.circle_unit)
        self.take.setEnabled(bool(entries))
        if entries:
            self.take.setDefault(True)
            self.table.setFocus()
        else:
            self.remark.setText(problem or self._none)
            set_role(self.remark, "error")

    def _explain(self) -> None:
        if entry := self.table.current:
            self.remark.setText("\n".join((entry.why, *entry.faults)))
            set_role(self.remark, "warning" if entry.faults else "")


class SwapDialog(EntryDialog):
    def __init__(self, plan: Plan, entry: Entry, parent: QWidget) -> None:
        super().__init__(plan, "Swap", "&Swap", parent)
        self.page.insertWidget(
            0, plain_label(f"Instead of {entry.title}, ±{entry.sigma_arcsec:.2f}″", "heading", wrap=True)
        )
        self.worker.start(lambda _: alternatives(plan, entry))


class HandDialog(EntryDialog):
    def __init__(self, plan: Plan, parent: QWidget) -> None:
        super().__init__(plan, "Try stars of your own", "&Pin", parent)
        self._none = "These stars do not fit the method tonight."
        tip = "A name such as alpha Oph, Vega, 31 Cyg or HIP 86032; for a group, several with commas between"
        self.names = [describe(QLineEdit(), name, tip) for name in ("First star", "Second star")]
        self._try = button("&Try", "Find when these stars can be observed by the plan's method", self._start)
        row = QHBoxLayout()
        for edit in self.names:
            completer = QCompleter(shipped_catalogue().names, edit)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            edit.setCompleter(completer)
            edit.setPlaceholderText(edit.accessibleName())
            edit.textEdited.connect(lambda: self._try.setDefault(True))
            row.addWidget(edit)
        self.names[1].returnPressed.connect(self._start)  # with the list of names open, Enter reaches no button
        self.remark.setText("Name the stars, and press Enter to see when they would serve tonight.")
        row.addWidget(self._try)
        self.page.insertLayout(0, row)
        for earlier, later in zip((*self.names, self._try), (self.names[1], self._try, self.table), strict=True):
            self.setTabOrder(earlier, later)
        self._try.setDefault(True)
        self.names[0].setFocus()

    def _start(self) -> None:
        names = [name.strip() for edit in self.names for name in edit.text().split(",") if name.strip()]
        request = self.plan.request
        self.worker.start(lambda _: try_stars(request, names))
