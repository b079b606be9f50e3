"""Entries of a programme as a table: a row for each, and in it a line for each star."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QEvent, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from starpair.planning.programme import Entry, PlannedSight
from starpair.planning.texts import arcsec_text, circle_text, clock_text
from starpair.units.formatting import format_time
from starpair_app.widgets.text import plain_tooltip

_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_FIRST_TO_GO = ("First wire", "Sidereal")  # where the table is too narrow


class _Column(NamedTuple):
    title: str
    tip: str
    text: Callable[[Entry, str], str]  # from the entry and the circle's unit
    key: Callable[[Entry], Any]


def _per_star(title: str, tip: str, text: Callable[[PlannedSight, str], str], field: str) -> _Column:
    def lines(entry: Entry, unit: str) -> str:
        return "\n".join(text(sight, unit) for sight in entry.sights)

    return _Column(title, tip, lines, lambda entry: getattr(entry.sights[0], field))


def _magnitude(sight: PlannedSight, _: str) -> str:
    return f"{sight.magnitude:.1f}".replace("-", "−")


def _settings(entry: Entry, unit: str) -> str:
    """The steps know better than the sights where one setting serves two stars, as with a micrometer."""
    lines = entry.steps if len(entry.steps) == len(entry.sights) else entry.sights
    return "\n".join(circle_text(each.setting_deg or 0.0, unit) for each in lines)


COLUMNS = (
    _Column(
        "No.", "The place in the programme. Ticked entries go into the book", lambda *_: "", lambda e: e.start_ut1_s
    ),
    _per_star("Stars", "In the order observed", lambda s, _: s.name, "name"),
    _per_star("V", "Magnitude; sorts by the faintest star", _magnitude, "magnitude")._replace(
        key=lambda entry: max(sight.magnitude for sight in entry.sights)
    ),
    _per_star("First wire", "The clock at the first reading", lambda s, _: clock_text(s.first_clock), "ut1_s"),
    _per_star("Clock", "The clock at the middle wire, in the site's zone", lambda s, _: clock_text(s.clock), "ut1_s"),
    _per_star(
        "Sidereal",
        "Local sidereal time at the middle wire",
        lambda s, _: format_time(s.sidereal_s, 0, ":"),
        "sidereal_s",
    ),
    _per_star("Azimuth", "From north through east", lambda s, unit: circle_text(s.azimuth_deg, unit), "azimuth_deg"),
    _Column("Zenith dist.", "To be set: with refraction", _settings, lambda e: e.sights[0].setting_deg),
    _Column("F", "The result's variance over that of one sight", lambda e, _: f"{e.f:.3f}", lambda e: e.f),
    _Column(
        "Error",
        "The predicted standard error of this entry alone",
        lambda e, _: arcsec_text(e.sigma_arcsec),
        lambda e: e.sigma_arcsec,
    ),
)


class EntryModel(QAbstractTableModel):
    """`entries` are in the order given, and `rows` in the order shown."""

    ticks_changed = Signal()

    def __init__(self, tickable: bool) -> None:
        super().__init__()
        self.entries: Sequence[Entry] = ()
        self.rows: list[Entry] = []
        self.unticked: set[Entry] = set()
        self._unit, self._tickable = "deg", tickable
        self._order = (-1, Qt.SortOrder.AscendingOrder)

    @property
    def ticked(self) -> list[Entry]:
        return [entry for entry in self.entries if entry not in self.unticked]

    def put(self, entries: Sequence[Entry], unit: str) -> None:
        self.entries, self._unit = entries, unit
        self.unticked &= set(entries)
        self.sort(*self._order)

    def tick(self, entries: Sequence[Entry], ticked: bool) -> None:
        self.unticked = self.unticked - set(entries) if ticked else self.unticked | set(entries)
        self.dataChanged.emit(self.index(0, 0), self.index(len(self.rows) - 1, 0))
        self.ticks_changed.emit()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self.beginResetModel()
        self._order, self.rows = (column, order), list(self.entries)
        if column >= 0:
            self.rows.sort(key=COLUMNS[column].key, reverse=order == Qt.SortOrder.DescendingOrder)
        self._numbers = {entry: number for number, entry in enumerate(self.entries, 1)}
        self.endResetModel()

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(COLUMNS)

    def flags(self, index: _Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags | Qt.ItemFlag.ItemIsUserCheckable if self._tickable and index.column() == 0 else flags

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Horizontal:
            column = COLUMNS[section]
            return {_Role.DisplayRole: column.title, _Role.ToolTipRole: column.tip}.get(role)  # type: ignore[call-overload]
        return None

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        entry, column = self.rows[index.row()], index.column()
        if role == _Role.DisplayRole:
            if column:
                return COLUMNS[column].text(entry, self._unit)
            return f"{self._numbers[entry]}{' pinned' * entry.pinned}{' ⚠' * bool(entry.faults)}"
        if role == _Role.TextAlignmentRole and column > 1:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == _Role.CheckStateRole and column == 0 and self._tickable:
            return Qt.CheckState.Unchecked if entry in self.unticked else Qt.CheckState.Checked
        if role == _Role.ToolTipRole:
            stars = (
                f"{s.name}{f' ({s.proper_name})' * bool(s.proper_name)}: {s.role}, face {s.face}" for s in entry.sights
            )
            return plain_tooltip("\n".join((*stars, entry.why, *entry.faults)))
        return None

    def setData(self, index: _Index, value: Any, role: int = _Role.EditRole) -> bool:
        self.tick([self.rows[index.row()]], Qt.CheckState(value) == Qt.CheckState.Checked)
        return True


class EntryTable(QTableView):
    """Keeps its current entry through sorting and planning again. Space ticks the selected rows."""

    current_changed = Signal()

    def __init__(self, name: str, *, tickable: bool = False) -> None:
        super().__init__()
        self.entries = EntryModel(tickable)
        self.entries.setParent(self)
        self._kept: Entry | None = None
        self.setModel(self.entries)
        self.setAccessibleName(name)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        if not tickable:
            self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setSortingEnabled(True)
        self.entries.modelReset.connect(self._restore)
        self.selectionModel().currentRowChanged.connect(self._follow_current)

    @property
    def current(self) -> Entry | None:
        index = self.currentIndex()
        return self.entries.rows[index.row()] if index.isValid() else None

    @property
    def selected(self) -> list[Entry]:
        return [self.entries.rows[index.row()] for index in self.selectionModel().selectedRows()]

    def select(self, entry: Entry) -> None:
        self.setCurrentIndex(self.entries.index(self.entries.rows.index(entry), 0))

    def prefer(self, entry: Entry | None) -> None:
        """Make this the current entry once the table is filled again; None stands for the first."""
        self._kept = entry

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and self.current is not None:
            self.entries.tick(self.selected, self.current in self.entries.unticked)
        else:
            super().keyPressEvent(event)

    def keyboardSearch(self, search: str) -> None:
        """Letters are commands here."""

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange and self.model():
            self._fit()

    def _follow_current(self) -> None:
        self._kept = self.current
        self.current_changed.emit()

    def _restore(self) -> None:
        self._fit()
        rows, kept = self.entries.rows, self._kept
        if not rows:
            self.current_changed.emit()
        elif kept is None or kept in rows:
            self.select(kept or rows[0])
        else:
            self.select(min(rows, key=lambda entry: abs(entry.start_ut1_s - kept.start_ut1_s)))

    def _fit(self) -> None:
        """From the texts themselves: asking the delegate for each cell's size takes ten times as long."""
        metrics, model = self.fontMetrics(), self.entries
        for row, entry in enumerate(model.rows):
            self.setRowHeight(row, len(entry.sights) * metrics.lineSpacing() + 8)
        widths = []
        for number, column in enumerate(COLUMNS):
            cells = (model.data(model.index(row, number)) for row in range(len(model.rows)))
            lines = sorted({line for cell in cells for line in cell.split("\n")}, key=len)[-4:]
            tick = metrics.height() + 6 if number == 0 else 0
            widest = max(metrics.horizontalAdvance(line) for line in ("", *lines)) + tick
            widths.append(max(widest, metrics.horizontalAdvance(column.title) + 4) + 10)
        shown = dict(enumerate(widths))
        for number in (number for number, column in enumerate(COLUMNS) if column.title in _FIRST_TO_GO):
            if sum(shown.values()) > self.viewport().width():
                del shown[number]
            self.setColumnHidden(number, number not in shown)
        spare = max(0, self.viewport().width() - sum(shown.values()))
        for number, width in shown.items():
            self.setColumnWidth(number, width + math.floor(spare / len(shown)))
