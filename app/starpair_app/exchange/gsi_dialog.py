"""Matching a GSI file's angles with the open book's time marks."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QTableWidgetItem, QVBoxLayout

from starpair.book.exchange.gsi import GsiFile
from starpair.book.exchange.matching import match_gsi
from starpair.book.exchange.outcome import Imported
from starpair.methods import find_method
from starpair_app.exchange.preview import ImportDialog
from starpair_app.widgets.buttons import bind_keys
from starpair_app.widgets.text import plain_label
from starpair_app.widgets.text_table import TextTable
from starpair_app.window.main_window import MainWindow

_HEADINGS = ("Row", "Point", "Horizontal", "Vertical", "Goes to")
_HELP = (
    "Each pointing is put beside the time that was marked for it, by their order and by where the body stood. "
    "Untick (Space) a row that belongs to no sight."
)


class GsiDialog(ImportDialog):
    """A row for each pointing, with the reading that it would become."""

    def __init__(self, window: MainWindow, gsi: GsiFile) -> None:
        super().__init__(window, f"Import {gsi.path.name}", "outside-data.md")
        self._gsi, self._left_out = gsi, set[int]()
        self.table = TextTable("The file's pointings")
        self.table.fill(_HEADINGS, [(str(r.row), r.point, r.circle, r.zenith_distance, "") for r in gsi.records])
        for item in filter(None, (self.table.item(at, 0) for at in range(len(gsi.records)))):
            item.setCheckState(Qt.CheckState.Checked)
        self.table.setColumnWidth(0, self.table.columnWidth(0) + 30)
        self.table.setCurrentCell(0, 0)
        self.table.itemChanged.connect(self._tick)
        bind_keys(self.table, {"Space": self._toggle})
        top, middle = QVBoxLayout(), QVBoxLayout()
        top.addWidget(plain_label(_HELP, wrap=True))
        middle.addWidget(self.table)
        self.arrange(top, middle)
        self.refresh()

    def attempt(self) -> Imported:
        assert self.book.document is not None
        return match_gsi(self._gsi, self.book.document, find_method, self._left_out)

    def refresh(self) -> None:
        super().refresh()
        skipped = {row: f"skipped: {why}" for row, why in self.imported.skipped.items()} if self.imported else {}
        fates = {**skipped, **self.imported.uses} if self.imported else {}
        with QSignalBlocker(self.table):
            for at, record in enumerate(self._gsi.records):
                self.table.setItem(at, len(_HEADINGS) - 1, QTableWidgetItem(f"  {fates.get(record.row, '')}"))

    def _toggle(self) -> None:
        if item := self.table.item(self.table.currentRow(), 0):
            is_on = item.checkState() == Qt.CheckState.Checked
            item.setCheckState(Qt.CheckState.Unchecked if is_on else Qt.CheckState.Checked)

    def _tick(self, item: QTableWidgetItem) -> None:
        row = {self._gsi.records[item.row()].row}
        self._left_out = self._left_out - row if item.checkState() == Qt.CheckState.Checked else self._left_out | row
        self.refresh()
