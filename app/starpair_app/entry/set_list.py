"""The book's sets, each with its result or with what keeps it from one."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QTableView

from starpair.book.typed import shown_text
from starpair_app.entry.grid_model import ROOT, SIGNS, Index
from starpair_app.entry.layout import method_of
from starpair_app.entry.result_text import summary, why_no_result
from starpair_app.model.app_model import AppModel
from starpair_app.widgets.text import plain_tooltip

_COLUMNS = {"Set": 5, "Method": 24, "Bodies": 26, "Result": 0}  # with their widths in digits
_Role = Qt.ItemDataRole


class _Sets(QAbstractTableModel):
    def __init__(self, model: AppModel, parent: QObject) -> None:
        super().__init__(parent)
        self._book, self._theme = model.book, model.theme
        self._count = 0
        self._rows: dict[int, tuple[list[str], str]] = {}

    def refresh(self) -> None:
        self._rows.clear()
        count = len(self._book.document.tables("set")) if self._book.document else 0
        if count != self._count:
            self.beginResetModel()
            self._count = count
            self.endResetModel()
        elif count:
            self.dataChanged.emit(self.index(0, 0), self.index(count - 1, len(_COLUMNS) - 1))

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._count

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(_COLUMNS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        return list(_COLUMNS)[section] if role == 0 and orientation == Qt.Orientation.Horizontal else None

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if index.row() not in self._rows:
            self._rows[index.row()] = self._row(index.row())
        texts, ink = self._rows[index.row()]
        if role == _Role.ForegroundRole and index.column() == len(_COLUMNS) - 1:
            return QColor(getattr(self._theme.colours, ink))
        if role == _Role.ToolTipRole:
            return plain_tooltip(texts[index.column()])
        return texts[index.column()] if role == _Role.DisplayRole else None

    def _row(self, index: int) -> tuple[list[str], str]:
        document, reduction = self._book.document, self._book.reduction
        assert document is not None
        method = method_of(document, index)
        sights = range(len(document.tables("set", index, "sight")))
        bodies = dict.fromkeys(shown_text(document.get(("set", index, "sight", each, "body"))) for each in sights)
        outcome, ink = "", "muted"
        if reduction is not None and index < len(reduction.sets):
            result = reduction.sets[index]
            if result.errors and not result.excluded:
                outcome, ink = f"{SIGNS['error']} {result.errors[0]}", "error"
            elif not result.results:
                outcome = why_no_result(result)
            else:
                ink = "warning" if result.warnings else "text"
                outcome = f"{summary(result)}  {SIGNS.get(ink, '')}"
        title = method.title if method else shown_text(document.get(("set", index, "method")))
        return [str(index + 1), title, ", ".join(filter(None, bodies)), outcome], ink


class SetList(QTableView):
    chosen = Signal(int)

    def __init__(self, model: AppModel) -> None:
        super().__init__()
        self._book = model.book
        self._sets = _Sets(model, self)
        self._following = False
        self.setModel(self._sets)
        self.setAccessibleName("Sets")
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        self.setSelectionMode(self.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        header = self.horizontalHeader()
        header.setStretchLastSection(True)
        header.setHighlightSections(False)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        for signal in (model.book.document_changed, model.book.reduced):
            signal.connect(self.refresh)
        model.theme.changed.connect(self._fit)
        self._fit()

    def refresh(self) -> None:
        self._following = True
        self._sets.refresh()
        if self.currentIndex().row() != self._book.set_index:
            self.selectRow(self._book.set_index)
        self._following = False

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        if not self._following and current.isValid():
            self.chosen.emit(current.row())

    def _fit(self) -> None:
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        for column, digits in enumerate(list(_COLUMNS.values())[:-1]):
            self.setColumnWidth(column, self.fontMetrics().horizontalAdvance("0" * digits))
