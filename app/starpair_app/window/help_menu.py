"""The Help menu."""

from PySide6.QtGui import QAction, QKeySequence

from starpair_app.window.main_window import MainWindow
from starpair_app.window.registry import lazy

_show_manual = lazy("window.manual:show_manual")
_show_about = lazy("window.manual:show_about")


def install(window: MainWindow) -> None:
    """Fill the Help menu."""
    theme = window.model.theme
    here = window.add_action(
        "help", "&Help on this tab", lambda: _show_manual(window, theme, f"{window.current_key}.md")
    )
    system_keys = QKeySequence.keyBindings(QKeySequence.StandardKey.HelpContents)
    here.setShortcuts([QKeySequence("F1"), *(keys for keys in system_keys if keys != QKeySequence("F1"))])
    window.add_action("help", "&Manual", lambda: _show_manual(window, theme, "index.md"))
    window.menus["help"].addSeparator()
    about = window.add_action("help", "&About Starpair", lambda: _show_about(window, theme))
    about.setMenuRole(QAction.MenuRole.AboutRole)
