"""A page of the book as a Qt table, with its faults, doubts and residuals."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QFont

from starpair.book.cells import Cell
from starpair.book.document import Document
from starpair.book.findings import Finding, Where
from starpair.book.readings import half_of
from starpair.book.typed import shown_text
from starpair.reduction.results import Reduction
from starpair.units.formatting import format_signed
from starpair_app.entry.layout import Field, Layout, Position, Slot
from starpair_app.entry.sights import SightsPage
from starpair_app.theme.manager import Theme
from starpair_app.widgets.text import plain_tooltip

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
SIGNS = {"error": "✖", "warning": "▲"}  # at night the colours alone tell nothing apart
_A_TIME = "18 29 16.44 or 182916.44; after that the seconds alone will do. A dash stands for one that was missed."
_HOW_TO_TYPE = {
    "times": f"The clock at each wire or pointing: {_A_TIME}",
    "times_reversed": f"The clock after reversal, in the order observed: {_A_TIME}",
}
_Role = Qt.ItemDataRole
_LEVEL = _Role.UserRole
_EDITABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


def findings_of(reduction: Reduction | None, set_index: int) -> list[tuple[str, Finding]]:
    """Each `error` and then each `warning` that bears on a set, the book's own included."""
    if reduction is None:
        return []
    own = reduction.sets[set_index : set_index + 1]
    errors = [*reduction.book.errors, *(each for result in own for each in result.errors)]
    warnings = [*(each for result in own for each in result.warnings), *reduction.warnings]
    found = [*(("error", each) for each in errors), *(("warning", each) for each in warnings)]
    return list({(each.where, each.message): (level, each) for level, each in found}.values())


class GridModel(QAbstractTableModel):
    """It only shows; what is typed goes to the book, and comes back as a new page."""

    def __init__(self, theme: Theme, parent: QObject) -> None:
        super().__init__(parent)
        self._theme = theme
        self.page = Layout(Document({}))
        self._size = [0, 0]
        self._findings: dict[Where, tuple[str, Finding]] = {}
        self._residuals: dict[Where, float] = {}
        self._looks: dict[Position, dict[int, Any]] = {}
        theme.changed.connect(self._restyle)

    def show_page(self, page: Layout) -> None:
        """Rows and columns come and go at the end, since a reset would lose the cursor and the scroll position."""
        self.page = page
        self._looks.clear()
        for axis, wanted, (insert, inserted, remove, removed) in (
            (0, len(page.shaded), (self.beginInsertRows, self.endInsertRows, self.beginRemoveRows, self.endRemoveRows)),
            (
                1,
                len(page.headers),
                (self.beginInsertColumns, self.endInsertColumns, self.beginRemoveColumns, self.endRemoveColumns),
            ),
        ):
            if wanted != (present := self._size[axis]):
                begin, end = (insert, inserted) if wanted > present else (remove, removed)
                begin(ROOT, min(present, wanted), max(present, wanted) - 1)
                self._size[axis] = wanted
                end()
        if page.headers:
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(page.headers) - 1)
        self._restyle()

    def show_results(self, reduction: Reduction | None, set_index: int) -> None:
        self._findings = {each[1].where: each for each in reversed(findings_of(reduction, set_index))}
        results = reduction.sets[set_index : set_index + 1] if reduction else ()
        self._residuals = {
            where: each.arcsec for result in results for each in result.residuals for where in each.cells
        }
        self._restyle()

    def finding_at(self, cell: Cell) -> tuple[str, Finding] | None:
        """What was found about the cell, its key, or for a sight's name about the sight."""
        where = cell.where
        places = [where[:length] for length in range(len(where), len(cell.table) - (cell.name == "body"), -1)]
        return next((self._findings[place] for place in places if place in self._findings), None)

    def marked(self, rows: range) -> list[tuple[Position, str]]:
        """The cells in these rows that have an `error` or a `warning`."""
        positions = ((row, column) for row in rows for column in range(self._size[1]))
        looks = ((position, self._looks.get(position, {})) for position in positions)
        return [(position, look[_LEVEL]) for position, look in looks if _LEVEL in look]

    def explanation(self, cell: Cell) -> tuple[str, str]:
        """The role and the text of the line below the grid."""
        if found := self.finding_at(cell):
            level, finding = found
            return level, f"{SIGNS[level]} {finding.message}" + (
                f"  (Alt+Enter: {finding.fix_label})" * bool(finding.fix)
            )
        field = Field(cell.key, cell.name)
        text = _HOW_TO_TYPE.get(cell.name, f"{field.label}: {field.help}.")
        text += " Enter on an empty line goes on." if cell.item is not None and cell.table[2:3] == ("sight",) else ""
        return "muted", "".join(f"Was {each}. " for each in self._amendments(cell)) + text

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._size[0]

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._size[1]

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE if self.page.cell((index.row(), index.column())) else Qt.ItemFlag.NoItemFlags

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if role not in (0, 3) or orientation != Qt.Orientation.Horizontal or section >= len(self.page.headers):
            return None
        title, tip = self.page.headers[section]
        return plain_tooltip(tip) if role == _Role.ToolTipRole else title

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        position = (index.row(), index.column())
        if (look := self._looks.get(position)) is None:
            look = self._looks[position] = self._look(position)
        if role in look or role not in (3, 12):  # the tooltip and its spoken twin are made only when asked for
            return look.get(role)
        cell = self.page.cell(position)
        text = self.explanation(cell)[1] if cell else look.get(_Role.DisplayRole, "").strip()
        return plain_tooltip(text) if role == _Role.ToolTipRole else text

    def _restyle(self) -> None:
        self._looks.clear()
        if all(self._size):
            self.dataChanged.emit(self.index(0, 0), self.index(self._size[0] - 1, self._size[1] - 1))

    def _look(self, position: Position) -> dict[int, Any]:
        colours, shaded = self._theme.colours, self.page.shaded[position[0] : position[0] + 1] == [True]
        slot = self.page.slots.get(position) or Slot(self._residual_text(position), style="muted")
        look: dict[int, Any] = {_Role.DisplayRole: slot.text or slot.inherited, _Role.EditRole: slot.text}
        ink = colours.muted if slot.style in ("muted", "excluded") else colours.text if slot.text else colours.disabled
        look[_Role.ForegroundRole] = QColor(ink)
        if shaded:
            look[_Role.BackgroundRole] = QColor(colours.window)
        if position not in self.page.slots:
            look[_Role.TextAlignmentRole] = _RIGHT
        found = self.finding_at(slot.cell) if slot.cell else None
        if found:
            look[_LEVEL] = found[0]
            look[_Role.BackgroundRole] = QColor(getattr(colours, f"{found[0]}_base"))
            look[_Role.ForegroundRole] = QColor(colours.text)
        amended = bool(slot.cell and slot.text and self._amendments(slot.cell))
        if amended or slot.style in ("heading", "excluded"):
            look[_Role.FontRole] = font = QFont()
            font.setBold(slot.style == "heading")
            font.setStrikeOut(slot.style == "excluded")
            font.setItalic(amended)
        return look

    def _residual_text(self, position: Position) -> str:
        if not isinstance(page := self.page, SightsPage) or position[1] not in page.residual_columns.values():
            return ""
        for index, column in page.columns.items():
            cell = page.cell((position[0], index))
            arcsec = self._residuals.get((*cell.table, cell.name, cell.item or 0)) if cell else None
            if arcsec is not None and page.residual_columns.get(half_of(column.name)) == position[1]:
                return format_signed(arcsec, 2 if abs(arcsec) < 100 else 0)
        return ""

    def _amendments(self, cell: Cell) -> list[str]:
        number = None if cell.item is None else cell.item + 1
        return [
            f"“{shown_text(record.get('was'))}”"
            for record in self.page.document.tables(*cell.table, "amended")
            if isinstance(record, dict) and record.get("key") == cell.name and record.get("number") in (None, number)
        ]
