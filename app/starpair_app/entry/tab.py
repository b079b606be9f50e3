"""The Entry and reduction tab, put together."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QProgressBar, QSplitter, QStackedWidget, QVBoxLayout, QWidget

from starpair_app.entry.actions import Actions
from starpair_app.entry.banner import Banner
from starpair_app.entry.pages import Pages
from starpair_app.entry.results import Results
from starpair_app.entry.set_list import SetList
from starpair_app.model.app_model import AppModel
from starpair_app.widgets.buttons import bind_keys
from starpair_app.window.main_window import MainWindow

_MANY_SETS = 10  # for fewer, a progress bar would only flicker


class EntryTab(QStackedWidget):
    def __init__(self, model: AppModel) -> None:
        super().__init__()
        self._book = book = model.book
        self.pages, self.sets, self.results = Pages(model), SetList(model), Results(model)
        self.grid = self.pages.grid
        self.commands = Actions(book, self.pages, self.results.views)
        self.banner = Banner(book)
        self.progress = QProgressBar(format="Reducing the sets: %p %")
        self.progress.hide()
        self.progress.setAccessibleName("Progress of the reduction")
        self._workspace = self._arrange()
        self.addWidget(self._workspace)
        self.sets.chosen.connect(self.pages.choose_set)
        self.sets.clicked.connect(self._follow_click)
        self.pages.set_changed.connect(self.sets.refresh)
        self.pages.set_changed.connect(self.results.refresh)
        for view in (self.grid, self.sets):
            view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
            view.customContextMenuRequested.connect(self._ask_for_menu)
        self.results.enlarged.toggled.connect(self._enlarge)
        bind_keys(self, {"Shift+F3": self.results.enlarged.toggle})
        book.cell_requested.connect(self._make_room_for_the_book)
        book.opened.connect(self._show_book)
        book.progress.connect(self._show_progress)
        book.state_changed.connect(self._follow_state)
        if book.document is None:
            from starpair_app.entry.welcome import Welcome

            self.setCurrentIndex(self.addWidget(Welcome(book)))
        else:
            self.pages.begin()
            self.sets.refresh()
            self.results.refresh()
            self._follow_state()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._book.document is not None and not event.spontaneous():
            self.pages.take_focus()

    def _arrange(self) -> QWidget:
        self._left = left = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        left.setObjectName("book")
        left.addWidget(self.sets)
        left.addWidget(self.pages)
        left.setStretchFactor(1, 1)
        left.setSizes([112, 530])
        self._halves = QSplitter(childrenCollapsible=False)
        self._halves.setObjectName("halves")
        self._halves.addWidget(left)
        self._halves.addWidget(self.results)
        self._halves.setSizes([8900, 4600])
        workspace = QWidget()
        layout = QVBoxLayout(workspace)
        layout.setContentsMargins(6, 6, 6, 0)
        layout.addWidget(self.banner)
        layout.addWidget(self._halves, 1)
        layout.addWidget(self.progress)
        return workspace

    def _show_book(self) -> None:
        self.setCurrentWidget(self._workspace)
        self.grid.setFocus()

    def _enlarge(self, enlarged: bool) -> None:
        self._left.setHidden(enlarged)
        (self.results.views.currentWidget() if enlarged else self.grid).setFocus()

    def _make_room_for_the_book(self) -> None:
        self.results.enlarged.setChecked(False)

    def _follow_click(self) -> None:
        self.pages.choose_set(self.sets.currentIndex().row())
        self.grid.setFocus()

    def _follow_state(self) -> None:
        self._halves.setEnabled(not self._book.lent)

    def _show_progress(self, done: int, total: int) -> None:
        self.progress.setVisible(done < total and self.pages.set_count >= _MANY_SETS)
        self.progress.setRange(0, max(total, 1))
        self.progress.setValue(done)

    def _ask_for_menu(self, point: QPoint) -> None:
        view = self.sets if self.sender() is self.sets else self.grid
        if isinstance(window := self.window(), MainWindow):
            window.menus["edit"].popup(view.viewport().mapToGlobal(point))
