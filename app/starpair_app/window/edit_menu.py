"""The Edit menu. Its entries act on the Entry and reduction tab, and are off while another is in front."""

from functools import partial
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu

from starpair_app.window.main_window import MainWindow

_Keys = QKeySequence.StandardKey
# Groups of entries, each a submenu if it has a title. An entry: its text, its keys, and a method of
# entry.actions.Actions with its arguments.
_GROUPS: tuple[tuple[Any, ...], ...] = (
    (
        "",
        ("Cu&t", _Keys.Cut, "clipboard", "cut"),
        ("&Copy", _Keys.Copy, "clipboard", "copy"),
        ("&Paste", _Keys.Paste, "clipboard", "paste"),
    ),
    (
        "",
        ("&Insert a reading", "Ins; Ctrl++; Ctrl+=", "insert_reading"),
        ("&Add a sight", "Ctrl+Shift+Return; Ctrl+Shift+Enter", "add_sight"),
        ("Remo&ve the reading or sight", "Ctrl+-", "remove", "here"),
        ("Move it up", "Alt+Up", "move", "here", -1),
        ("Move it down", "Alt+Down", "move", "here", 1),
        ("E&xclude or include it", "Ctrl+E", "exclude", "here"),
    ),
    (
        "",
        ("&Next error or warning", "F4", "next_finding"),
        ("&Mend the slip", "Alt+Return; Alt+Enter", "mend"),
    ),
    (
        "&Set",
        ("&Add one", "Ctrl+Return; Ctrl+Enter", "add_set"),
        ("Add one by another &method…", "", "add_set", True),
        ("&Remove", "Ctrl+Shift+Del", "remove", "set"),
        ("Move &up", "Alt+Shift+Up", "move", "set", -1),
        ("Move &down", "Alt+Shift+Down", "move", "set", 1),
        ("E&xclude or include", "Ctrl+Shift+E", "exclude", "set"),
    ),
    (
        "&Go to",
        ("Next &page", "F6", "turn_page", 1),
        ("Previous page", "Shift+F6", "turn_page", -1),
        ("Next &set", "Ctrl+PgDown", "turn_set", 1),
        ("Previous set", "Ctrl+PgUp", "turn_set", -1),
        ("Next &view of the result", "F3", "turn_view"),
    ),
    (
        "S&how or hide",
        ("A&lmanac places", "Ctrl+L", "switch", "almanac"),
        ("Microscope &B", "Ctrl+B", "switch", "microscopes"),
        ("All &keys", "Ctrl+K", "switch", "all_keys"),
    ),
)


def install(window: MainWindow) -> None:
    """Fill the Edit menu."""
    _EditMenu(window)


class _EditMenu(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._book = window, window.model.book
        self._undo = window.add_action("edit", "&Undo", partial(self._book.retrace, -1), _Keys.Undo)
        self._redo = window.add_action("edit", "&Redo", partial(self._book.retrace, 1))
        redo_keys = [*QKeySequence.keyBindings(_Keys.Redo), QKeySequence("Ctrl+Y")]
        self._redo.setShortcuts(list({keys.toString(): keys for keys in redo_keys}.values()))
        self._others: list[QAction] = []
        edit = window.menus["edit"]
        edit.addSeparator()
        for title, *entries in _GROUPS:
            menu = QMenu(title, edit) if title else edit
            for text, keys, *call in entries:
                action = menu.addAction(text, partial(self._run, call))
                action.setShortcuts(QKeySequence.listFromString(keys) if isinstance(keys, str) else keys)
                self._others.append(action)
            if title:
                edit.addMenu(menu)
            else:
                edit.addSeparator()
        self._book.state_changed.connect(self._follow)
        window.pages.currentChanged.connect(self._follow)
        self._follow()

    def _run(self, call: list[Any]) -> None:
        tab: Any = self._window.tab("entry")
        getattr(tab.commands, call[0])(*call[1:])

    def _follow(self) -> None:
        book, stack = self._book, self._book.undo_stack
        active = self._window.current_key == "entry" and book.document is not None and not book.lent
        for action in self._others:
            action.setEnabled(active)
        for action, word, possible, what in (
            (self._undo, "&Undo", stack.canUndo(), stack.undoText()),
            (self._redo, "&Redo", stack.canRedo(), stack.redoText()),
        ):
            action.setEnabled(active and possible)
            action.setText(f"{word} {what.replace('&', '&&')}".strip())
