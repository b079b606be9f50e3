"""What the book's model has to ask the user."""

from pathlib import Path
from typing import Literal


class Questions:
    """The answers where there is no window. The window puts dialogs in their place."""

    def about_unsaved(self, name: str) -> Literal["save", "discard", "cancel"]:
        return "discard"

    def about_conflict(self, path: Path) -> Literal["overwrite", "elsewhere", "cancel"]:
        """Another program has changed the file that is about to be saved."""
        return "cancel"

    def where_to_save(self, proposal: Path) -> Path | None:
        return None

    def report(self, message: str) -> None:
        """Tell the user why something could not be done."""
