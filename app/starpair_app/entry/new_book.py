"""Choosing a method, for a new book or another set."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QListWidget, QVBoxLayout, QWidget

from starpair.book.document import new_document
from starpair.methods import METHODS
from starpair.methods.common.method import Method
from starpair_app.entry.commands import blank_set
from starpair_app.model.book_model import BookModel
from starpair_app.widgets.text import describe, plain_label


def ask_method(parent: QWidget, title: str) -> Method | None:
    methods = list(METHODS.values())
    dialog = QDialog(parent)
    dialog.setWindowTitle(title)
    names = describe(QListWidget(), "Method", "How the stars were observed; type its first letters")
    names.addItems([method.title for method in methods])
    names.setMinimumSize(names.fontMetrics().horizontalAdvance("0" * 56), names.sizeHintForRow(0) * (len(methods) + 1))
    summary = plain_label(role="muted", wrap=True)
    summary.setMinimumHeight(3 * summary.fontMetrics().lineSpacing())
    names.currentRowChanged.connect(lambda row: summary.setText(methods[row].summary))
    names.setCurrentRow(0)
    names.itemDoubleClicked.connect(dialog.accept)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    layout = QVBoxLayout(dialog)
    for widget in (plain_label("Which method?", "heading"), names, summary, buttons):
        layout.addWidget(widget)
    chosen = methods[names.currentRow()] if dialog.exec() else None
    dialog.deleteLater()
    return chosen


def ask_for_new_book(parent: QWidget, book: BookModel) -> None:
    if method := ask_method(parent, "New field book"):
        book.new(new_document({"set": [blank_set(method)]}), worth_saving=False)
