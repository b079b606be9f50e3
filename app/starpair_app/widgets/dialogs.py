"""The error dialog, and the questions what to open and where to save."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from starpair.errors import StarpairError


def show_error(parent: QWidget | None, message: object, details: str = "") -> QMessageBox:
    """Show a message as plain text. It returns at once; the dialog stays until it is dismissed."""
    box = QMessageBox(QMessageBox.Icon.Warning, "Starpair", "", QMessageBox.StandardButton.Ok, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(str(message))
    box.setDetailedText(details)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()
    return box


@contextmanager
def reporting_errors(parent: QWidget) -> Iterator[None]:
    """Turn a StarpairError in the block into a dialog."""
    try:
        yield
    except StarpairError as error:
        show_error(parent, error)


def ask_open_paths(parent: QWidget, title: str, folder: Path, kinds: str, *, several: bool = False) -> list[Path]:
    """The files that the user chooses; none if the question is cancelled."""
    dialog = QFileDialog(parent, title, str(folder), f"{kinds};;All files (*)")
    dialog.setFileMode(QFileDialog.FileMode.ExistingFiles if several else QFileDialog.FileMode.ExistingFile)
    chosen = dialog.selectedFiles() if dialog.exec() else []
    dialog.deleteLater()
    return [Path(each) for each in chosen]


def ask_save_path(parent: QWidget, title: str, name: str, kinds: Mapping[str, str]) -> Path | None:
    """Ask where to save. `kinds` is like {"png": "PNG image"}; a name without an ending gets the chosen kind's."""
    endings = {f"{kind} (*.{ending})": ending for ending, kind in kinds.items()}
    dialog = QFileDialog(parent, title, name, ";;".join(endings))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(next(iter(kinds)))
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(endings[chosen]))
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    return path
