"""The one dialog that shows any calculator. Its results follow each edit."""

from importlib import import_module

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QFrame,
    QHBoxLayout,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from starpair.errors import StarpairError
from starpair_app.theme.manager import Theme
from starpair_app.tools.declaration import Calculator, Field, FieldError, Results
from starpair_app.widgets.text import describe, plain_label, set_role
from starpair_app.window.main_window import MainWindow
from starpair_app.window.manual import show_manual

Editor = QLineEdit | QPlainTextEdit | QComboBox

_UNCHECKED = "Unchecked: these data have nothing to spare, so they give no standard error."


def calculator(declaration: str) -> Calculator:
    """The calculator `module:name` of this package."""
    module, name = declaration.split(":")
    found: Calculator = getattr(import_module(f"starpair_app.tools.{module}"), name)
    return found


def show_calculator(window: MainWindow, title: str, declaration: str) -> "CalculatorDialog":
    """Open a calculator beside the window. One that was open before comes back as it was left."""
    dialog = window.findChild(CalculatorDialog, declaration)
    if dialog is None:
        dialog = CalculatorDialog(title, calculator(declaration), window.model.theme, window)
        dialog.setObjectName(declaration)
    dialog.show()
    dialog.raise_()
    dialog.activateWindow()
    return dialog


class CalculatorDialog(QDialog):
    """Fields on the left, results on the right. While a field is faulty there are no results, only the reason."""

    def __init__(self, title: str, calculator: Calculator, theme: Theme, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self._calculator, self._theme = calculator, theme
        self.results: Results = []
        self.editors = {field.key: self._editor(field) for field in calculator.fields}
        self.remark = plain_label(wrap=True)
        self._origin = plain_label(role="muted", wrap=True)
        self._shown = QScrollArea()
        self._shown.setWidgetResizable(True)
        self._shown.setFrameShape(QFrame.Shape.NoFrame)
        self._shown.setAccessibleName("Results")
        self._lay_out()
        self._fill_example()
        width = min(self.fontMetrics().horizontalAdvance("0") * 125, self.screen().availableGeometry().width() - 40)
        self.resize(width, self.sizeHint().height())

    def texts(self) -> dict[str, str]:
        """What stands in each field, by key."""
        return {key: _text(editor) for key, editor in self.editors.items()}

    def _editor(self, field: Field) -> Editor:
        editor: Editor
        if field.choices:
            editor = QComboBox()
            editor.addItems(list(field.choices))
            editor.currentIndexChanged.connect(self._update)
        elif field.rows:
            editor = QPlainTextEdit()
            editor.setTabChangesFocus(True)
            editor.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
            editor.setMinimumHeight(editor.fontMetrics().lineSpacing() * (field.rows + 1))
            editor.textChanged.connect(self._update)
        else:
            editor = QLineEdit()
            editor.setPlaceholderText("optional" if field.optional else "")
            editor.textChanged.connect(self._update)
        return describe(editor, field.label, field.tip)

    def _lay_out(self) -> None:
        form = QFormLayout()
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for field in self._calculator.fields:
            if field.rows:
                form.addRow(plain_label(field.label))
                form.addRow(self.editors[field.key])
            else:
                form.addRow(field.label, self.editors[field.key])
        answer = QVBoxLayout()
        answer.addWidget(self.remark)
        answer.addWidget(self._shown, 1)
        columns = QHBoxLayout()
        columns.setSpacing(18)
        form.setSpacing(6)
        columns.addLayout(form, 1)
        columns.addLayout(answer, 1)
        layout = QVBoxLayout(self)
        layout.addWidget(plain_label(self._calculator.purpose, wrap=True))
        layout.addWidget(self._origin)
        layout.addLayout(columns, 1)
        layout.addWidget(self._buttons())

    def _buttons(self) -> QDialogButtonBox:
        standard = QDialogButtonBox.StandardButton
        box = QDialogButtonBox(standard.Close | standard.Help)
        box.rejected.connect(self.reject)
        box.helpRequested.connect(self._help)
        QShortcut(QKeySequence("F1"), self, self._help)
        action = QDialogButtonBox.ButtonRole.ActionRole
        box.addButton("C&lear", action).clicked.connect(self._clear)
        box.addButton("E&xample", action).clicked.connect(self._fill_example)
        self.copy_button = box.addButton("Cop&y results", action)
        self.copy_button.clicked.connect(self._copy)
        for button in box.findChildren(QPushButton):
            button.setAutoDefault(False)  # Enter in a field must neither close nor clear
        return box

    def _example(self) -> dict[str, str]:
        return {field.key: field.choices[0] if field.choices else field.example for field in self._calculator.fields}

    def _fill_example(self) -> None:
        for key, text in self._example().items():
            _replace(self.editors[key], text)
        self._update()

    def _clear(self) -> None:
        typed = [editor for editor in self.editors.values() if not isinstance(editor, QComboBox)]
        for editor in typed:
            _replace(editor, "")
        typed[0].setFocus()

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText("".join(f"{label}\t{value}\n" for label, value in self.results))

    def _help(self) -> None:
        show_manual(self, self._theme, "tools.md")

    def _update(self) -> None:
        texts, faulty = self.texts(), None
        try:
            self.results = self._calculator.run(texts)
            remark = _UNCHECKED if any("(unchecked)" in value for _, value in self.results) else ""
        except StarpairError as error:
            self.results, remark = [], _sentence(str(error))
            faulty = error.key if isinstance(error, FieldError) else None
        for key, editor in self.editors.items():
            set_role(editor, "error" if key == faulty else "")
        self.remark.setText(remark)
        self.remark.setVisible(bool(remark))
        set_role(self.remark, "muted" if self.results else "error")
        shown = "This is an example" if texts == self._example() else "The Example button brings back"
        self._origin.setText(f"{shown}: {self._calculator.source}.")
        self.copy_button.setEnabled(bool(self.results))
        self._shown.setWidget(_sheet(self.results))


def _text(editor: Editor) -> str:
    if isinstance(editor, QComboBox):
        return editor.currentText()
    return editor.text() if isinstance(editor, QLineEdit) else editor.toPlainText()


def _replace(editor: Editor, text: str) -> None:
    """Change a field so that Undo brings back what was typed."""
    if isinstance(editor, QComboBox):
        editor.setCurrentText(text)
        return
    editor.selectAll()
    if isinstance(editor, QLineEdit):
        editor.insert(text)
    else:
        editor.insertPlainText(text)


def _sheet(results: Results) -> QWidget:
    sheet = QWidget()
    layout = QVBoxLayout(sheet)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    for label, value in results:
        shown = plain_label(value, "heading", wrap=True)
        shown.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        shown.setAccessibleName(f"{label}: {value}")
        layout.addWidget(plain_label(label, "muted"))
        layout.addWidget(shown)
        layout.addSpacing(7)
    layout.addStretch()
    return sheet


def _sentence(reason: str) -> str:
    """The reason with a capital, unless it opens with a symbol such as κ₀."""
    return f"{reason[0].upper() if reason[0].isascii() else reason[0]}{reason[1:]}."
