"""Tonight's real pairs, for the explorer's plots."""

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QVBoxLayout, QWidget

from starpair_app.model.app_model import AppModel
from starpair_app.plots.explorer.panel import RealPair
from starpair_app.plots.explorer.real_pairs import on_map
from starpair_app.widgets.text import describe
from starpair_app.widgets.worker import Worker

if TYPE_CHECKING:
    from starpair.planning.programme import Plan


class Tonight(QWidget):
    """Holds the planner's programme if the view can show it, else one for the same night by the view's method."""

    arrived = Signal()  # `plan` and `pairs` are new
    opened = Signal(RealPair)

    def __init__(self, model: AppModel) -> None:
        super().__init__()
        self._model = model
        self._methods: tuple[str, ...] = ()
        self.plan: Plan | None = None
        self.pairs: list[RealPair] = []
        tip = "Take the planner's site, night and instrument, and show its pairs as white dots"
        self.switch = describe(QCheckBox("Tonight's pairs"), "Tonight's pairs", tip)
        self.choice = describe(QComboBox(), "Pair", "Put the stars where this pair has them")
        self.choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.choice.hide()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.switch)
        column.addWidget(self.choice)
        self.worker = Worker(self)
        self.worker.done.connect(self._take)
        self.worker.failed.connect(model.status)
        self.switch.toggled.connect(self._fetch)
        self.choice.activated.connect(self.open)
        model.plan_changed.connect(self._fetch)

    def serve(self, methods: tuple[str, ...]) -> None:
        """Follow a view that can show pairs of these methods."""
        if methods != self._methods:
            self._methods = methods
            self._fetch()
        self.switch.setEnabled(bool(methods))

    def open(self, index: int) -> None:
        if index < len(self.pairs):
            self.choice.setCurrentIndex(index)
            self.opened.emit(self.pairs[index])
            if self.plan is self._model.plan:
                self._model.entry_chosen.emit(index)

    def _fetch(self) -> None:
        self.worker.stop()
        plan = self._model.plan
        if not (self.switch.isChecked() and self._methods):
            self._take(None)
        elif plan is not None and plan.request.method in self._methods:
            self._take(plan)
        else:
            from starpair.planning.planner import make_plan
            from starpair_app.planner.first_request import first_request

            request = plan.request if plan else first_request(self._model.settings)[0]
            request = replace(request, method=self._methods[0], pinned=(), dropped=())
            self._take(None)
            self.worker.start(lambda progress: make_plan(request, progress))

    def _take(self, plan: "Plan | None") -> None:
        if plan is self.plan:
            return
        self.plan = plan
        self.pairs = [
            RealPair(index, f"{entry.sights[0].clock:%H:%M} {entry.title}", placed[1])
            for index, entry in enumerate(plan.entries if plan else ())
            if plan and (placed := on_map(plan, entry))
        ]
        self.choice.clear()
        self.choice.setPlaceholderText(f"{len(self.pairs)} at {plan.request.site_name or 'the site'}" if plan else "")
        self.choice.addItems([pair.name for pair in self.pairs])
        self.choice.setVisible(plan is not None)
        if plan is not None and plan.problem:
            self._model.status.emit(plan.problem)
        self.arrived.emit()
