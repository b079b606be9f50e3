"""A form made from settings that describe themselves."""

from collections.abc import Callable, Collection
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QWidget

from starpair.search.settings import Setting, settings_of
from starpair_app.widgets.parsed_edit import ParsedEdit
from starpair_app.widgets.text import describe

_UNITS = {"deg": "°", "min": "min", "s": "s", "arcsec": "″", "arcmin": "′"}
_LISTS = ("names", "horizon", "numbers")


def tight_form(widget: QWidget) -> QFormLayout:
    form = QFormLayout(widget)
    form.setContentsMargins(0, 4, 0, 2)
    form.setVerticalSpacing(3)
    form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    return form


class _Choice(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # the wheel scrolls the form, and must not change the method on its way


def narrow_choice(name: str, tip: str) -> QComboBox:
    """A list that does not ask for the width of its longest entry."""
    choice = describe(_Choice(), name, tip)
    choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    choice.setMinimumContentsLength(4)
    choice.setMaxVisibleItems(20)
    return choice


def add_edit(
    form: QFormLayout, label: str, parser: Callable[[str], Any], tip: str, empty: str | None = None
) -> ParsedEdit:
    """A row with a field. It may be left empty if `empty` says what that means."""
    edit = ParsedEdit(parser, label.split(" (")[0], tip, optional=empty is not None)
    edit.setPlaceholderText(empty or "")
    form.addRow(label, edit)
    form.labelForField(edit).setMinimumWidth(edit.fontMetrics().horizontalAdvance("Symmetry (°)"))
    return edit


class SettingsForm(QWidget):
    """A row for each field of `Options`, `Constraints` or `Equipment`."""

    committed = Signal()

    def __init__(self, kind: type, names: Collection[str] | None = None) -> None:
        super().__init__()
        self._settings = {name: each for name, each in settings_of(kind).items() if names is None or name in names}
        self._form = tight_form(self)
        self.fields = {name: self._add(name, setting) for name, setting in self._settings.items()}

    def _add(self, name: str, setting: Setting) -> QCheckBox | QComboBox | ParsedEdit:
        if setting.kind == "flag":
            box = describe(QCheckBox(setting.label), setting.label, setting.help)
            box.clicked.connect(self.committed)
            self._form.addRow(box)
            return box
        if setting.kind == "choice":
            choice = narrow_choice(setting.label, setting.help)
            choice.addItems(setting.choices)
            choice.activated.connect(self.committed)
            self._form.addRow(setting.label, choice)
            return choice
        unit = _UNITS.get(name.rpartition("_")[2])
        label = f"{setting.label} ({unit})" if unit else setting.label
        empty = "" if setting.optional or setting.kind in _LISTS else None
        edit = add_edit(self._form, label.replace("zenith distance", "z"), setting.parse, setting.help, empty)
        edit.setAccessibleName(setting.label)
        edit.committed.connect(self.committed)
        return edit

    def show_only(self, names: Collection[str]) -> None:
        for name, field in self.fields.items():
            self._form.setRowVisible(field, name in names)

    def hint(self, name: str, text: str) -> None:
        """Say what an empty field stands for."""
        if isinstance(field := self.fields[name], ParsedEdit):
            field.setPlaceholderText(text)

    def put(self, **values: Any) -> None:
        for name, value in values.items():
            field = self.fields[name]
            if isinstance(field, QCheckBox):
                field.setChecked(value)
            elif isinstance(field, QComboBox):
                field.setCurrentText(value)
            else:
                field.setText(self._settings[name].text(value))

    def fill(self, instance: object) -> None:
        self.put(**{name: getattr(instance, name) for name in self.fields})

    def values(self) -> dict[str, Any]:
        """Of the rows that are shown. Raises an InputError that names the field."""
        values: dict[str, Any] = {}
        for name, field in self.fields.items():
            if not self._form.isRowVisible(field):
                continue
            if isinstance(field, QCheckBox):
                values[name] = field.isChecked()
            elif isinstance(field, QComboBox):
                values[name] = field.currentText()
            else:
                values[name] = (
                    field.value() if field.text().strip() or not field.optional else self._settings[name].parse("")
                )
        return values
