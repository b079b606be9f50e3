"""The View menu: tabs, colours, type and full screen."""

import sys
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QActionGroup, QKeySequence

from starpair_app.widgets.text import plain_label
from starpair_app.window.main_window import MainWindow

_SCHEMES = {
    "day": ("&Day colours", "Ctrl+Shift+D"),
    "night": ("&Night colours", "Ctrl+Shift+N"),
    "sun": ("&High contrast, for the Sun", "Ctrl+Shift+H"),
}
_DIMMING_STEP = 0.125
SUN_WARNING = "Never point a telescope at the Sun without a solar filter in front of the objective."


def install(window: MainWindow) -> None:
    """Fill the View menu."""
    for number, (key, title) in enumerate(window.tab_titles.items(), 1):
        window.add_action("view", title, partial(window.show_tab, key), f"Ctrl+{number}")
    window.menus["view"].addSeparator()
    _add_theme(window)
    window.add_action(
        "view",
        "&Full screen",
        lambda: window.setWindowState(window.windowState() ^ Qt.WindowState.WindowFullScreen),
        QKeySequence.StandardKey.FullScreen if QKeySequence.keyBindings(QKeySequence.StandardKey.FullScreen) else "F11",
    )


def _add_theme(window: MainWindow) -> None:
    theme = window.model.theme
    group = QActionGroup(window)
    schemes = {
        name: window.add_action("view", text, partial(theme.choose, name), keys)
        for name, (text, keys) in _SCHEMES.items()
    }
    for action in schemes.values():
        group.addAction(action).setCheckable(True)

    def dim(step: float) -> None:
        theme.set_brightness(theme.brightness + step)

    dimmer = window.add_action("view", "Di&mmer", partial(dim, -_DIMMING_STEP), "F7")
    brighter = window.add_action("view", "&Brighter", partial(dim, _DIMMING_STEP), "F8")
    window.menus["view"].addSeparator()
    large = window.add_action("view", "&Large type", lambda: theme.set_large_type(not theme.large_type), "Ctrl+Shift+L")
    large.setCheckable(True)
    warning = plain_label(SUN_WARNING, "error")
    window.statusBar().addPermanentWidget(warning)

    def follow() -> None:
        night = theme.name == "night"
        schemes[theme.name].setChecked(True)
        large.setChecked(theme.large_type)
        dimmer.setEnabled(night)
        brighter.setEnabled(night)
        warning.setVisible(theme.name == "sun")
        if sys.platform == "darwin":  # the system's menu bar takes no colours
            window.menuBar().setNativeMenuBar(not night)

    window.theme_changed.connect(follow)
    follow()
