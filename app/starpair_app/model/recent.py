"""The books that were opened or saved last."""

from pathlib import Path

from PySide6.QtCore import QSettings

_KEY = "files/recent"
_MOST = 9


class RecentFiles:
    def __init__(self, settings: QSettings) -> None:
        self._settings = settings

    @property
    def paths(self) -> list[Path]:
        """The latest first."""
        stored = self._settings.value(_KEY) or []
        return [Path(str(each)) for each in (stored if isinstance(stored, list) else [stored])]

    @property
    def folder(self) -> Path:
        """Where a file dialog starts."""
        return next((path.parent for path in self.paths if path.parent.is_dir()), Path())

    def add(self, path: Path) -> None:
        paths = dict.fromkeys([path.absolute(), *self.paths])
        self._settings.setValue(_KEY, [str(each) for each in paths][:_MOST])

    def clear(self) -> None:
        self._settings.remove(_KEY)
