"""What the window holds. Each entry imports its module only when it is called, so that the window starts fast."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any


def lazy(target: str) -> Callable[..., Any]:
    """The class or function `module:name` of this package, imported on its first call."""
    module, name = target.split(":")
    return lambda *arguments: getattr(import_module(f"starpair_app.{module}"), name)(*arguments)


@dataclass(frozen=True)
class Tab:
    """A tab. `build` takes the AppModel and returns the widget; the manual's page is `key`.md."""

    key: str
    title: str
    build: Callable[..., Any]


# In the order shown. The first is the one that a new user sees.
TABS: list[Tab] = [
    Tab("planner", "Planner", lazy("planner.tab:PlannerTab")),
    Tab("entry", "Entry and reduction", lazy("entry.tab:EntryTab")),
    Tab("explorer", "Explorer", lazy("explorer.tab:ExplorerTab")),
]

# Each is called with the new MainWindow, to add its menu entries. These are imported at every start.
EXTENSIONS: list[Callable[..., Any]] = [
    lazy("window.file_menu:install"),
    lazy("window.edit_menu:install"),
    lazy("window.view_menu:install"),
    lazy("pier.menu:install"),
    lazy("exchange.menu:install"),
    lazy("tools.menu:install"),
    lazy("window.help_menu:install"),
]
