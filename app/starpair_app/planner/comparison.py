"""Which method is best here tonight."""

from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QVBoxLayout, QWidget

from starpair.methods import METHODS
from starpair.planning.programme import Plan
from starpair.planning.questions import compare_methods
from starpair.planning.texts import sigma_text
from starpair_app.widgets.buttons import button
from starpair_app.widgets.text import describe, plain_label
from starpair_app.widgets.text_table import TextTable
from starpair_app.widgets.worker import Worker

_HEADER = ("Method", "Instrument", "Entries", "The night's error", "Remark")


class ComparisonDialog(QDialog):
    """Once accepted, `chosen` is the plan that the user wants."""

    def __init__(self, plan: Plan, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Which method is best here tonight?")
        self._request = plan.request
        self._plans: list[Plan] = []
        self.quantity = describe(
            QComboBox(), "Wanted", "What the night is to give; the longitude stands for the time too"
        )
        self.quantity.addItems(["latitude", "longitude", "azimuth"])
        self.quantity.setCurrentText(plan.quantity)
        self.table = TextTable("The methods, best first")
        self.remark = plain_label(role="muted", wrap=True)
        self.take = button("&Plan with this method", "Put the selected method into the form", self.accept)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.addButton(self.take, QDialogButtonBox.ButtonRole.ActionRole)
        buttons.rejected.connect(self.reject)
        form = QFormLayout()
        form.addRow("&Wanted", self.quantity)
        page = QVBoxLayout(self)
        page.addLayout(form)
        for widget in (self.table, self.remark, buttons):
            page.addWidget(widget)
        self.worker = Worker(self)
        self.worker.done.connect(self._show)
        self.worker.failed.connect(self.remark.setText)
        self.finished.connect(self.worker.stop)
        self.quantity.activated.connect(self._start)
        self.table.doubleClicked.connect(self.accept)
        self.resize(820, 400)
        self._start()

    @property
    def chosen(self) -> Plan:
        return self._plans[self.table.currentRow()]

    def _start(self) -> None:
        self._show([])
        self.remark.setText("Planning the night with each method…")
        request, quantity = self._request, self.quantity.currentText()
        self.worker.start(lambda progress: compare_methods(request, quantity, progress))

    def _row(self, plan: Plan) -> tuple[str, ...]:
        quantity = self.quantity.currentText()
        sigma = plan.sigmas_arcsec.get(quantity)
        floor = plan.systematic_arcsec if plan.quantity == quantity else None
        remark = plan.problem or (f"systematic floor {sigma_text(quantity, floor)}" if floor else "")
        error = sigma_text(quantity, sigma) if sigma else ""
        method = METHODS[plan.request.method]
        title = method.title + f": {plan.request.options.target}".replace("-", " ") * (method.condition == "direction")
        return title, plan.equipment.name, str(len(plan.entries)), error, remark

    def _show(self, plans: list[Plan]) -> None:
        self._plans = plans
        self.table.fill(_HEADER, [self._row(plan) for plan in plans])
        self.table.setCurrentCell(0, 0)
        self.take.setEnabled(bool(plans))
        self.take.setDefault(True)
        self.remark.setText("Predicted standard errors for the same site, hours and limits, best first.")
