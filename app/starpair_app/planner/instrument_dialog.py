"""Editing an instrument, and keeping it as a preset."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHBoxLayout, QVBoxLayout, QWidget

from starpair.errors import StarpairError
from starpair.planning.saved import delete_equipment, save_equipment
from starpair.search.equipment import Equipment
from starpair.search.settings import settings_of
from starpair_app.planner.fields import SettingsForm
from starpair_app.widgets.buttons import button
from starpair_app.widgets.text import plain_label


class InstrumentDialog(QDialog):
    """Once accepted, `equipment` is the one to plan with; None for the method's usual one."""

    def __init__(self, equipment: Equipment, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Instrument and observer")
        self.equipment: Equipment | None = equipment
        names = list(settings_of(Equipment))
        middle = (len(names) + 1) // 2
        self.halves = [SettingsForm(Equipment, half) for half in (names[:middle], names[middle:])]
        columns = QHBoxLayout()
        columns.setSpacing(24)
        for half, stretch in zip(self.halves, (3, 2), strict=True):
            half.fill(equipment)
            columns.addWidget(half, stretch)
        self.halves[0].hint("a0_s", "by the timing")
        self.halves[0].hint("b0_s", "by the timing")
        self.problem = plain_label(role="error", wrap=True)
        buttons, role = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel), QDialogButtonBox.ButtonRole.ActionRole
        use = button("&Use", "Plan with these values", lambda: self._finish("use"))
        self.save = button(
            "&Save as a preset", "Keep it under its name, and plan with it", lambda: self._finish("save")
        )
        delete = button("&Delete the preset", "Remove your preset of this name", lambda: self._finish("delete"))
        for each in (use, self.save, delete):
            buttons.addButton(each, role)
        buttons.rejected.connect(self.reject)
        page = QVBoxLayout(self)
        page.addLayout(columns)
        page.addWidget(self.problem)
        page.addWidget(buttons)
        use.setDefault(True)
        self.resize(780, 0)

    def _finish(self, action: str) -> None:
        try:
            self.equipment = Equipment(**self.halves[0].values() | self.halves[1].values())
            if action == "save":
                save_equipment(self.equipment)
            elif action == "delete":
                delete_equipment(self.equipment.name)
                self.equipment = None
        except StarpairError as error:
            self.problem.setText(str(error))
        else:
            self.accept()
