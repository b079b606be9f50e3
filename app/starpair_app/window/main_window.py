"""The main window: tabs that are built when first shown, and menus that others fill."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QByteArray, Qt, Signal
from PySide6.QtGui import QAction, QCloseEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import QMainWindow, QMenu, QSplitter, QTabWidget, QVBoxLayout, QWidget

from starpair_app.model.app_model import AppModel
from starpair_app.window.registry import EXTENSIONS, TABS, Tab

_MENUS = {"file": "&File", "edit": "&Edit", "view": "&View", "tools": "&Tools", "help": "&Help"}
_REMARK_MS = 8000


class MainWindow(QMainWindow):
    """Holds the tabs of the registry. A splitter in a tab is remembered if it has an object name."""

    open_requested = Signal(Path)  # a book named on the command line
    theme_changed = Signal()  # the theme's own signal, but it ends with the window

    def __init__(self, model: AppModel, tabs: Sequence[Tab] = TABS) -> None:
        super().__init__()
        self.model = model
        self.close_guards: list[Callable[[], bool]] = []  # any that returns False keeps the window open
        self.drop_handlers: dict[str, Callable[[Path], object]] = {}  # by a file's ending; others open as books
        self._tabs = {tab.key: tab for tab in tabs}
        self._built: dict[str, QWidget] = {}
        self.setWindowTitle("Starpair")
        self.pages = QTabWidget()
        self.pages.tabBar().setAccessibleName("Tabs")
        self._holders = {tab.key: QVBoxLayout() for tab in tabs}
        for tab in tabs:
            page = QWidget()
            page.setLayout(self._holders[tab.key])
            self._holders[tab.key].setContentsMargins(0, 0, 0, 0)
            self.pages.addTab(page, tab.title)
        self.setCentralWidget(self.pages)
        self.statusBar().setSizeGripEnabled(False)
        self._restore()
        self.pages.currentChanged.connect(self._build_current)
        model.tab_requested.connect(self.show_tab)
        model.theme.changed.connect(self.theme_changed)
        model.status.connect(self._remark)
        self._fill_menus()

    @property
    def tab_titles(self) -> dict[str, str]:
        """The tabs' titles by key, in order."""
        return {key: tab.title for key, tab in self._tabs.items()}

    @property
    def current_key(self) -> str:
        """The key of the tab in front."""
        return list(self._tabs)[self.pages.currentIndex()] if self._tabs else ""

    def tab(self, key: str) -> QWidget:
        """The tab's widget, built now if it never was."""
        if key not in self._built:
            self._built[key] = widget = self._tabs[key].build(self.model)
            self._holders[key].addWidget(widget)
            for name, splitter in self._splitters(key).items():
                splitter.restoreState(self._stored(name))
        return self._built[key]

    def show_tab(self, key: str) -> QWidget:
        """Bring a tab forward, and return its widget."""
        self.pages.setCurrentIndex(list(self._tabs).index(key))
        return self.tab(key)

    def add_action(
        self,
        menu: str,
        text: str,
        slot: Callable[[], object],
        shortcut: QKeySequence.StandardKey | str | None = None,
    ) -> QAction:
        """Append an entry to `file`, `edit`, `view`, `tools` or `help`. Qt reads Ctrl as ⌘ on macOS."""
        action = self.menus[menu].addAction(text)
        action.triggered.connect(lambda: slot())
        if isinstance(shortcut, str):
            action.setShortcut(QKeySequence(shortcut))
        elif shortcut is not None:
            action.setShortcuts(shortcut)
        return action

    def showEvent(self, event: QShowEvent) -> None:
        self._build_current()
        super().showEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not all(guard() for guard in self.close_guards):
            event.ignore()
            return
        settings = self.model.settings
        settings.setValue("window/geometry", self.saveGeometry())
        settings.setValue("window/tab", self.current_key)
        for key, widget in self._built.items():
            for name, splitter in self._splitters(key).items():
                settings.setValue(name, splitter.saveState())
            widget.close()  # its chance to stop its threads
        settings.sync()
        event.accept()

    def _fill_menus(self) -> None:
        self.menus: dict[str, QMenu] = {key: self.menuBar().addMenu(title) for key, title in _MENUS.items()}
        for install in EXTENSIONS:
            install(self)
        self.menus["file"].addSeparator()
        self.add_action("file", "&Quit", self.close, "Ctrl+Q").setMenuRole(QAction.MenuRole.QuitRole)

    def _build_current(self) -> None:
        if self._tabs:
            self.tab(self.current_key).show()

    def _remark(self, text: str) -> None:
        self.statusBar().showMessage(text, _REMARK_MS)

    def _splitters(self, key: str) -> dict[str, QSplitter]:
        found = self._built[key].findChildren(QSplitter)
        return {f"window/{key}/{splitter.objectName()}": splitter for splitter in found if splitter.objectName()}

    def _stored(self, name: str) -> QByteArray:
        value = self.model.settings.value(name)
        return value if isinstance(value, QByteArray) else QByteArray()

    def _restore(self) -> None:
        if not self.restoreGeometry(self._stored("window/geometry")):
            room = self.screen().availableGeometry()
            self.resize(min(room.width(), 1440), min(room.height(), 880))
            if room.width() <= 1440:
                self.setWindowState(Qt.WindowState.WindowMaximized)
        if (key := str(self.model.settings.value("window/tab"))) in self._tabs:
            self.pages.setCurrentIndex(list(self._tabs).index(key))
