"""A night observed on paper, for a class to reduce."""

import secrets
from collections.abc import Sequence

from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QFormLayout, QWidget

from starpair.errors import StarpairError
from starpair.planning.programme import Entry, Plan
from starpair.planning.simulator import SimulatedNight, simulate_plan
from starpair.search.settings import Setting
from starpair_app.model.app_model import AppModel
from starpair_app.planner.fields import add_edit
from starpair_app.planner.printing import file_stem
from starpair_app.widgets.buttons import button
from starpair_app.widgets.dialogs import ask_save_path
from starpair_app.widgets.text import describe, plain_label, set_role

_SEED = Setting(
    "Seed", "A whole number; the same seed gives the same night, so give each student another", "count", 0, 2**31
)
_NOISE = Setting("Noise", "Times the errors of the instrument's model; 0 gives exact readings", "number", 0, 100)
_SLIPS = Setting("Slips", "How many slips of the pen to hide in the book", "count", 0, 100)


class SimulationDialog(QDialog):
    """It stays open after saving, with the next seed, for the next student's book."""

    def __init__(self, model: AppModel, plan: Plan, entries: Sequence[Entry], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Simulate this night")
        self._model, self._plan, self._entries = model, plan, entries
        self._saved: tuple[tuple[object, ...], SimulatedNight] | None = None  # with the choices shown after it
        form = QFormLayout(self)
        form.addRow(plain_label(f"Observes the ticked entries ({len(entries)}) on paper.", wrap=True))
        self.seed, self.noise, self.slips = (add_edit(form, s.label, s.parse, s.help) for s in (_SEED, _NOISE, _SLIPS))
        for edit, value in ((self.seed, secrets.randbelow(10_000)), (self.noise, 1), (self.slips, 0)):
            edit.setText(str(value))
        tip = "Tilts, collimation and index errors, which the reduction has to deal with"
        self.faults = describe(QCheckBox("Instrument errors"), "Instrument errors", tip)
        form.addRow(self.faults)
        self.remark = plain_label(wrap=True)
        form.addRow(self.remark)
        self.save = button("&Save book and answer key…", "The key is a second file, beside the book", self._save)
        self.reduce = button("&Open the book here", "In the Entry tab: the one just saved, or a new one", self._open)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        for each in (self.save, self.reduce):
            buttons.addButton(each, QDialogButtonBox.ButtonRole.ActionRole)
        buttons.rejected.connect(self.reject)
        form.addRow(buttons)
        self.save.setDefault(True)

    def _choices(self) -> tuple[object, ...]:
        return self.seed.text(), self.noise.text(), self.slips.text(), self.faults.isChecked()

    def _simulate(self) -> SimulatedNight:
        return simulate_plan(
            self._plan,
            seed=self.seed.value(),
            noise=self.noise.value(),
            instrument_errors=self.faults.isChecked(),
            slips=self.slips.value(),
            entries=self._entries,
        )

    def _say(self, text: object, role: str) -> None:
        self.remark.setText(str(text))
        set_role(self.remark, role)

    def _save(self) -> None:
        try:
            night, seed = self._simulate(), self.seed.value()
            if path := ask_save_path(self, "Save the book", f"{file_stem(self._plan)} {seed}", {"toml": "Field book"}):
                key = night.save(path)
                self._say(f"Wrote {path.name}, and the answers to {key.name}.", "good")
                self.seed.setText(str(seed + 1))
                self._saved = self._choices(), night
        except StarpairError as error:
            self._say(error, "error")

    def _open(self) -> None:
        try:
            night = self._saved[1] if self._saved and self._saved[0] == self._choices() else self._simulate()
        except StarpairError as error:
            self._say(error, "error")
            return
        self.accept()
        self._model.book.new(night.document, f"{file_stem(self._plan)} simulated")
