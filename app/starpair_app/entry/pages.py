"""The left half of the tab: the pages of the book, and the cursor's way through them."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QStackedWidget, QTabBar, QVBoxLayout, QWidget

from starpair.book.findings import Where
from starpair_app.entry.forms import Form
from starpair_app.entry.grid import Grid
from starpair_app.entry.grid_model import findings_of
from starpair_app.entry.layout import Choices, Layout
from starpair_app.entry.proof import proof_html
from starpair_app.entry.sights import SightsPage
from starpair_app.entry.text_view import TextView
from starpair_app.model.app_model import AppModel
from starpair_app.widgets.text import describe, plain_label, set_role

HEADING, OPTIONS, READINGS, PROOF = range(4)
_TITLES = ("Site and clock", "Set options", "Readings", "Proof-reading")
_SWITCHES = {
    "almanac": ("Almanac α, δ", "Columns for an almanac's places, which override the catalogue (Ctrl+L)"),
    "microscopes": ("Microscope B", "A column for the circle's second microscope (Ctrl+B)"),
    "all_keys": ("All keys", "Every key of the field book, not only the method's usual ones (Ctrl+K)"),
}
_AT_THE_END = "Type a body's name for another sight, or press Ctrl+Enter for another set."


class Pages(QWidget):
    set_changed = Signal()

    def __init__(self, model: AppModel) -> None:
        super().__init__()
        self._book = book = model.book
        self._visited: Where = ()
        self.bar = QTabBar(drawBase=False, expanding=False)
        self.bar.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        describe(self.bar, "Pages of the book", "F6 turns to the next page")
        for title in _TITLES:
            self.bar.addTab(title)
        self.switches = {name: describe(QCheckBox(text), text, tip) for name, (text, tip) in _SWITCHES.items()}
        self.grid = Grid(model)
        self.proof = TextView(model.theme, "Proof-reading", self._proof_html)
        self.hint = plain_label(wrap=True)
        self.hint.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._stack = QStackedWidget()
        self._stack.addWidget(self.grid)
        self._stack.addWidget(self.proof)
        self._arrange()
        self.bar.currentChanged.connect(self._turn)
        self.grid.moved.connect(self._explain)
        self.grid.offered.connect(self._offer)
        self.grid.finished.connect(self._go_on)
        self.proof.place_chosen.connect(self.go_to)
        book.opened.connect(self.begin)
        book.document_changed.connect(self._rebuild)
        book.reduced.connect(self._show_results)
        book.cell_requested.connect(self.go_to)
        model.theme.changed.connect(self._reserve_hint)

    @property
    def set_count(self) -> int:
        return len(self._book.document.tables("set")) if self._book.document else 0

    def begin(self) -> None:
        """A book opens on its readings, unless it does not yet say where it is."""
        document = self._book.document
        self.grid.table.show_results(None, 0)
        self.go_to(("set", 0, "sight", 0) if document and document.get(("site",)) and self.set_count else ("title",))

    def go_to(self, where: Where) -> None:
        self.grid.settle()
        if where[:1] == ("set",) and len(where) > 1 and self.set_count:
            # Undoing the first sight leaves none, yet its page has the cell to type it again.
            self._show(READINGS if where[2:3] in ((), ("sight",)) else OPTIONS, int(where[1]))
        else:
            self._show(HEADING, self._book.set_index)
        if self.grid.cell is None or self.grid.cell.where[: len(where)] != where:
            self.grid.go(self.grid.page.find(where))
        self.grid.setFocus()

    def choose_set(self, index: int) -> None:
        """Turn to a set, on the same kind of page."""
        self.grid.settle()
        if 0 <= index < self.set_count:
            self._show(self.bar.currentIndex() or READINGS, index)

    def turn_page(self, step: int) -> None:
        self.bar.setCurrentIndex((self.bar.currentIndex() + step) % len(_TITLES) if self.set_count else HEADING)

    def next_finding(self) -> None:
        """Go to the next place that has an error or a warning, round and round the book."""
        reduction, cell = self._book.current_reduction(), self.grid.cell
        found = (each for index in range(max(self.set_count, 1)) for _, each in findings_of(reduction, index))
        places = list(dict.fromkeys(each.where for each in found if each.where))
        here = self.grid.table.finding_at(cell) if cell else None
        last = self._visited if self._visited in places else here[1].where if here else None
        if places:
            self._visited = places[(places.index(last) + 1) % len(places) if last in places else 0]
            self.go_to(self._visited)
        else:
            self._book.remarked.emit("Nothing in the book is marked.")

    def take_focus(self) -> None:
        (self.proof if self.bar.currentIndex() == PROOF else self.grid).setFocus()

    def _arrange(self) -> None:
        top = QHBoxLayout()
        top.addWidget(self.bar)
        top.addStretch()
        for switch in self.switches.values():
            switch.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            switch.toggled.connect(self._turn)
            top.addWidget(switch)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        layout.addLayout(top)
        layout.addWidget(self._stack, 1)
        layout.addWidget(self.hint)
        self._reserve_hint()

    def _reserve_hint(self) -> None:
        self.hint.setFixedHeight(2 * self.hint.fontMetrics().lineSpacing() + 4)

    def _show(self, page: int, set_index: int) -> None:
        set_index = max(0, min(set_index, self.set_count - 1))
        other_set, self._book.set_index = set_index != self._book.set_index, set_index
        if other_set or page != self.bar.currentIndex() or self.grid.page.document is not self._book.document:
            self.bar.blockSignals(True)
            self.bar.setCurrentIndex(page)
            self.bar.blockSignals(False)
            self._rebuild()
        if other_set:
            self._show_results()
            self.set_changed.emit()

    def _turn(self) -> None:
        self.grid.settle()
        self._rebuild()
        self.take_focus()

    def _rebuild(self) -> None:
        if (document := self._book.document) is None:
            return
        page, index = self.bar.currentIndex(), self._book.set_index
        if index >= max(self.set_count, 1) or (not self.set_count and page != HEADING):
            self._show(page if self.set_count else HEADING, index)
            return
        choices = Choices(**{name: switch.isChecked() for name, switch in self.switches.items()})
        makers: dict[int, Callable[[], Layout]] = {
            HEADING: lambda: Form(document, choices),
            OPTIONS: lambda: Form(document, choices, index),
        }
        self.grid.show_page(makers.get(page, lambda: SightsPage(document, choices, index))())
        self._stack.setCurrentWidget(self.proof if page == PROOF else self.grid)
        self.proof.refresh()
        has_circle = any(column.name == "circle" for column in getattr(self.grid.page, "columns", {}).values())
        self.switches["almanac"].setVisible(page == READINGS)
        self.switches["microscopes"].setVisible(page == READINGS and has_circle)
        self.switches["all_keys"].setVisible(page != PROOF)
        self._explain()

    def _show_results(self) -> None:
        self.grid.table.show_results(self._book.reduction, self._book.set_index)
        self.proof.refresh()
        self._explain()

    def _proof_html(self, view: TextView) -> str:
        document = self._book.document
        return proof_html(view, document, self._book.reduction, self._book.set_index) if document else ""

    def _go_on(self) -> None:
        """From the end of one page to the start of the next."""
        page, document = self.bar.currentIndex(), self._book.document
        index = self._book.set_index + (page == READINGS)
        if document is None or index >= self.set_count:
            self._offer(_AT_THE_END)
        elif page == HEADING and (first := Form(document, Choices(), index).first_asked):
            self.go_to(first.where)
        else:
            self.go_to(("set", index, "sight", 0, "body"))

    def _explain(self) -> None:
        role, text = "muted", "Read each line against the paper. A click on a value goes to its cell."
        if self.bar.currentIndex() != PROOF:
            role, text = self.grid.table.explanation(cell) if (cell := self.grid.cell) else (role, "")
        set_role(self.hint, role)
        self.hint.setText(text)

    def _offer(self, text: str) -> None:
        set_role(self.hint, "")
        self.hint.setText(text)
