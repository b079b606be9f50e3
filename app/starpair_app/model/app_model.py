"""The one model that every tab is handed."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QSettings, Signal

from starpair.storage import user_folder
from starpair_app.model.book_model import BookModel
from starpair_app.theme.manager import Theme

if TYPE_CHECKING:
    from starpair.planning.programme import Plan

SETTINGS_FORMAT = 1


class AppModel(QObject):
    """The settings, the theme and the user's work. Tabs reach each other only through it."""

    tab_requested = Signal(str)  # the key of a tab to bring forward
    plan_changed = Signal()
    entry_chosen = Signal(int)  # the planner is to select this entry of `plan`
    explore_requested = Signal(int)  # the explorer is to open it
    status = Signal(str)  # a passing remark for the status bar

    def __init__(self, folder: Path | None = None) -> None:
        super().__init__()
        self.folder = folder or user_folder()
        self.settings = QSettings(str(self.folder / "settings.ini"), QSettings.Format.IniFormat, self)
        if not self.settings.contains("format"):
            self.settings.setValue("format", SETTINGS_FORMAT)
        self.plan: Plan | None = None  # the planner's latest
        self.theme = Theme(self.settings, self)
        self.book = BookModel(self.folder, self.settings, self)
        self.book.remarked.connect(self.status)
