"""The grid: its keys, its editor and the clipboard."""

import csv
import io

from PySide6.QtCore import QAbstractItemModel, QEvent, QItemSelectionModel, QObject, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QApplication, QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QTableView, QWidget

from starpair.book.cells import Cell
from starpair.book.findings import describe as describe_place
from starpair.errors import InputError
from starpair_app.entry.completion import CellEdit, words_for
from starpair_app.entry.forms import VALUE_COLUMN, Form
from starpair_app.entry.grid_model import GridModel, Index
from starpair_app.entry.layout import Field, Layout, Position, method_of
from starpair_app.model.app_model import AppModel
from starpair_app.widgets.dialogs import reporting_errors
from starpair_app.widgets.text import describe

_Key = Qt.Key
_ENTER = (_Key.Key_Return, _Key.Key_Enter)
_LEAVE_THE_EDITOR = (*_ENTER, _Key.Key_Up, _Key.Key_Down, _Key.Key_Tab, _Key.Key_Backtab)
# What a column has room for before anything is typed, so that it does not jump then.
_SAMPLES = {"body": "gamma Cyg", "times": "00 00 00.00", "level": "00.0"}
_WIDEST_TEXT = 34
_MOST_PADDING = 20


class _Delegate(QStyledItemDelegate):
    def __init__(self, grid: "Grid") -> None:
        super().__init__(grid)
        self._grid = grid

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        return self._grid.make_editor(parent, (index.row(), index.column()))

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        # Qt calls this again whenever new results arrive, which must not wipe what is being typed.
        if isinstance(editor, CellEdit) and not editor.filled:
            editor.filled = True
            editor.setText(index.data(Qt.ItemDataRole.EditRole))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        self._grid.settle()

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, index: Index) -> None:
        box = self._grid.visualRect(index)
        box.setWidth(max(box.width(), editor.fontMetrics().horizontalAdvance("0" * 13)))
        editor.setGeometry(box)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        # Qt's own handling of Enter is queued, and would let the next keys of a fast typist into the old cell.
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in _LEAVE_THE_EDITOR:
            self._grid.settle()
            QApplication.sendEvent(self._grid, event.clone())
            return True
        return super().eventFilter(watched, event)


class Grid(QTableView):
    """Shows one page. Enter follows the page's own order, and Shift+Enter retraces it."""

    finished = Signal()  # Enter at the end of the page
    moved = Signal()
    offered = Signal(str)

    def __init__(self, model: AppModel) -> None:
        super().__init__()
        self._book, self._theme = model.book, model.theme
        self._editing: tuple[CellEdit, Cell] | None = None
        self._trail: list[Position] = []
        self.table = GridModel(model.theme, self)
        self.setModel(self.table)
        self.setItemDelegate(_Delegate(self))
        trigger = self.EditTrigger
        self.setEditTriggers(trigger.AnyKeyPressed | trigger.EditKeyPressed | trigger.DoubleClicked)
        self.setSelectionMode(self.SelectionMode.ContiguousSelection)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setWordWrap(False)
        self.setAccessibleName("Field book")
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setSectionsClickable(False)
        model.theme.changed.connect(self._fit)
        self._book.settling.connect(self.settle)

    @property
    def page(self) -> Layout:
        return self.table.page

    @property
    def position(self) -> Position:
        return self.currentIndex().row(), self.currentIndex().column()

    @property
    def cell(self) -> Cell | None:
        return self.page.cell(self.position)

    def show_page(self, page: Layout) -> None:
        """Show a new version or another page, with the cursor on the same cell if it is there."""
        cell = self.cell
        self._close_editor()
        self.table.show_page(page)
        self._fit()
        if cell is None or self.cell is None or self.cell.where != cell.where:
            self._trail.clear()
            self.go(page.find(cell.where if cell else ()))

    def go(self, position: Position | None) -> None:
        if position is not None:
            index = self.table.index(*position)
            self.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)
            self.scrollTo(self.table.index(min(position[0] + 2, self.table.rowCount() - 1), position[1]))
            self.scrollTo(self.table.index(max(position[0] - 1, 0), position[1]))
        self.moved.emit()

    def make_editor(self, parent: QWidget, position: Position) -> CellEdit:
        cell, reduction = self.page.cell(position), self._book.reduction
        assert cell is not None
        method = method_of(self.page.document, self._book.set_index)
        editor = CellEdit(words_for(cell, reduction.book.catalogue if reduction else None, method), parent)
        editor.offered.connect(self.offered)
        self._editing = editor, cell
        field = Field(cell.key, cell.name)
        return describe(editor, field.label, field.help)

    def settle(self) -> None:
        """Put the editor's text into the book."""
        if self._editing is not None and self._book.document is not None:
            editor, cell = self._editing
            self._close_editor()
            document = cell.with_text(self._book.document, editor.entered())
            label = f"typing in {describe_place(cell.where[: len(cell.table) + 2])}"
            self._book.replace(document, label, cell.where, go=False)

    def copy(self) -> None:
        positions = [(index.row(), index.column()) for index in self.selectedIndexes()]
        rows, columns = (sorted({position[axis] for position in positions}) for axis in (0, 1))
        text = io.StringIO()
        writer = csv.writer(text, delimiter="\t", lineterminator="\n")
        for row in rows:
            slots = (self.page.slots.get((row, column)) for column in columns)
            writer.writerow([slot.text if slot else "" for slot in slots])
        QApplication.clipboard().setText(text.getvalue())

    def cut(self) -> None:
        self.copy()
        self.clear_selected()

    def paste(self) -> None:
        """Rows and columns as a spreadsheet copies them."""
        with reporting_errors(self):
            try:
                rows = list(csv.reader(io.StringIO(QApplication.clipboard().text(), newline=""), delimiter="\t"))
            except csv.Error as error:
                raise InputError(f"The clipboard holds no table: {error}.") from None
            block = [[text.strip() for text in row] or [""] for row in rows]
            while block and not any(block[-1]):
                block.pop()
            if block and self.cell:
                self._book.replace(self.page.pasted(self.position, block), "pasting", self.cell.where)

    def clear_selected(self) -> None:
        document = self.page.document
        for position in sorted(((index.row(), index.column()) for index in self.selectedIndexes()), reverse=True):
            if cell := self.page.cell(position):
                document = cell.with_text(document, "")
        self._book.replace(document, "clearing", self.cell.where if self.cell else ())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _ENTER and event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self.go(self._trail.pop() if self._trail else None)
        elif event.key() in _ENTER:
            if (following := self.page.after(self.position)) is None:
                self.finished.emit()
            else:
                self._trail.append(self.position)
                self.go(following)
        elif event.key() in (_Key.Key_Delete, _Key.Key_Backspace):
            self.clear_selected()
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget, hint: QStyledItemDelegate.EndEditHint) -> None:
        if self.indexWidget(self.currentIndex()) is editor or self.state() == self.State.EditingState:
            self._editing = None
            super().closeEditor(editor, hint)
            self.moved.emit()

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self.moved.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        """A frame about each marked cell, which shows under the cursor and at night too: dotted for a warning."""
        super().paintEvent(event)
        last = self.rowAt(self.viewport().height())
        rows = range(max(self.rowAt(0), 0), last + 1 if last >= 0 else self.table.rowCount())
        with QPainter(self.viewport()) as painter:
            for position, level in self.table.marked(rows):
                line = Qt.PenStyle.SolidLine if level == "error" else Qt.PenStyle.DotLine
                painter.setPen(QPen(QColor(getattr(self._theme.colours, level)), 2, line))
                painter.drawRect(self.visualRect(self.table.index(*position)).adjusted(1, 1, -1, -1))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _close_editor(self) -> None:
        if self._editing is not None:
            self.closeEditor(self._editing[0], QStyledItemDelegate.EndEditHint.NoHint)

    def _fit(self) -> None:
        page, metrics = self.page, self.fontMetrics()
        self.verticalHeader().setDefaultSectionSize(metrics.height() + 6)
        texts: list[set[str]] = [{""} for _ in page.headers]
        for (_, column), slot in page.slots.items():
            texts[column].update((slot.text[:_WIDEST_TEXT], _SAMPLES.get(slot.cell.name, "") if slot.cell else ""))
        widths = [
            max(metrics.horizontalAdvance(text) + 12 for text in (title, *sorted(own, key=len)[-3:]))
            for own, (title, _) in zip(texts, page.headers, strict=True)
        ]
        if isinstance(page, Form):
            widths[0] = round(widths[0] * 1.1)  # its headings are bold
            widths[VALUE_COLUMN] = metrics.horizontalAdvance("0" * 32)
            widths[-1] = max(self.viewport().width() - sum(widths[:-1]), 60)
        for column in getattr(page, "residual_columns", {}).values():
            widths[column] = metrics.horizontalAdvance("+00.00") + 10
        spare = max(0, min((self.viewport().width() - sum(widths)) // max(len(widths), 1), _MOST_PADDING))
        for column, width in enumerate(widths):
            self.setColumnWidth(column, width + spare)
