"""The Edit menu. Its entries act on the Entry and reduction tab, and are off while another is in front."""

from functools import partial
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence

from starpair_app.window.main_window import MainWindow

_Keys = QKeySequence.StandardKey
# Groups of entries: the text, the keys, and the method of entry.actions.Actions with its arguments.
_GROUPS: tuple[tuple[tuple[Any, ...], ...], ...] = (
    (
        ("Cu&t", _Keys.Cut, "clipboard", "cut"),
        ("&Copy", _Keys.Copy, "clipboard", "copy"),
        ("&Paste", _Keys.Paste, "clipboard", "paste"),
    ),
    (
        ("&Insert a reading", "Ctrl++; Ctrl+=; Ins", "insert_reading"),
        ("Add a si&ght", "Ctrl+Shift+Return; Ctrl+Shift+Enter", "add_sight"),
        ("Remo&ve the reading or sight", "Ctrl+-", "remove", "here"),
        ("Move it up", "Alt+Up", "move", "here", -1),
        ("Move it down", "Alt+Down", "move", "here", 1),
        ("E&xclude or include it", "Ctrl+E", "exclude", "here"),
    ),
    (
        ("Add a &set", "Ctrl+Return; Ctrl+Enter", "add_set"),
        ("Add a set by an&other method…", "", "add_set", True),
        ("Remove the set", "Ctrl+Shift+Del", "remove", "set"),
        ("Move the set up", "Alt+Shift+Up", "move", "set", -1),
        ("Move the set down", "Alt+Shift+Down", "move", "set", 1),
        ("Exclude or include the set", "Ctrl+Shift+E", "exclude", "set"),
    ),
    (
        ("&Next error or warning", "F4", "next_finding"),
        ("&Mend the slip", "Ctrl+M", "mend"),
    ),
    (
        ("Next page", "F6", "turn_page", 1),
        ("Previous page", "Shift+F6", "turn_page", -1),
        ("Next set", "Ctrl+PgDown", "turn_set", 1),
        ("Previous set", "Ctrl+PgUp", "turn_set", -1),
        ("Show or hide a&lmanac places", "Ctrl+L", "switch", "almanac"),
        ("Show or hide microscope &B", "Ctrl+B", "switch", "microscopes"),
        ("Show or hide all &keys", "Ctrl+K", "switch", "all_keys"),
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
        for group in _GROUPS:
            window.menus["edit"].addSeparator()
            for text, keys, *call in group:
                action = window.add_action("edit", text, partial(self._run, *call))
                action.setShortcuts(QKeySequence.listFromString(keys) if isinstance(keys, str) else keys)
                self._others.append(action)
        self._book.state_changed.connect(self._follow)
        window.pages.currentChanged.connect(self._follow)
        self._follow()

    def _run(self, name: str, *arguments: object) -> None:
        tab: Any = self._window.tab("entry")
        getattr(tab.commands, name)(*arguments)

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
