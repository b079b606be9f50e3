"""The Planner tab."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QCloseEvent, QFontMetrics, QShowEvent
from PySide6.QtWidgets import QApplication, QBoxLayout, QHBoxLayout, QSizePolicy, QSplitter, QVBoxLayout, QWidget

from starpair.book import values
from starpair.errors import InputError
from starpair.planning.planner import make_plan
from starpair.planning.programme import Entry, Plan
from starpair.planning.questions import time_to_reach
from starpair.planning.texts import sigma_text, summary
from starpair.search.request import PlanRequest
from starpair_app.model.app_model import AppModel
from starpair_app.planner.actions import Actions
from starpair_app.planner.charts import Charts
from starpair_app.planner.first_request import first_request, remember
from starpair_app.planner.form import RequestForm
from starpair_app.planner.table import EntryTable
from starpair_app.widgets.buttons import action_button, bind_keys, button, menu_button
from starpair_app.widgets.parsed_edit import ParsedEdit
from starpair_app.widgets.scrolling import scrolling
from starpair_app.widgets.text import plain_label, set_role
from starpair_app.widgets.worker import Worker

_GUESSED = "The site is guessed from the time zone: type your own."


def _stack(layout: QBoxLayout, *parts: QWidget, stretched: int = 0) -> QWidget:
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(4)
    for number, part in enumerate(parts):
        layout.addWidget(part, int(number == stretched))
    holder = QWidget()
    holder.setLayout(layout)
    return holder


def _split(name: str, orientation: Qt.Orientation, parts: dict[QWidget, int]) -> QSplitter:
    splitter = QSplitter(orientation)
    splitter.setObjectName(name)
    splitter.setHandleWidth(8)
    for number, (part, share) in enumerate(parts.items()):
        splitter.addWidget(part)
        splitter.setStretchFactor(number, share)
    splitter.setSizes([100 * share for share in parts.values()])
    return splitter


class PlannerTab(QWidget):
    """Plans again after every change of the form. The plan that is shown is `model.plan`."""

    def __init__(self, model: AppModel) -> None:
        super().__init__()
        self.model = model
        self._request, guessed = first_request(model.settings)
        self.worker = Worker(self)
        self.form = RequestForm(self._request)
        self._guess = self.form.site.value() if guessed else None
        self.table = EntryTable("The programme", tickable=True)
        self.charts = Charts(model.theme, self)
        self.commands = Actions(self)
        self.headline = plain_label(role="result")
        self.remark = plain_label(role="muted", wrap=True)
        self.why = plain_label(wrap=True)
        tip = "The standard error wanted, in seconds of arc"
        self.target = ParsedEdit(values.number(0.001, 3600), "Target", tip, "0.1")
        self.reach = plain_label(wrap=True)
        tip = "A field book of the ticked entries, which awaits its readings (Ctrl+Shift+B)"
        self.make_book = button("Make the field book", tip, self.commands.make_book)
        set_role(self.make_book, "primary")
        self._lay_out()

        self.form.committed.connect(self.plan)
        self.form.site.remarked.connect(model.status)
        self.worker.done.connect(self._show_plan)
        self.worker.failed.connect(self._show_problem)
        self.table.current_changed.connect(self._show_entry)
        self.table.entries.ticks_changed.connect(self._follow)
        self.charts.entry_clicked.connect(self.table.select)
        self.target.committed.connect(self._show_reach)
        model.entry_chosen.connect(self._select)
        model.theme.changed.connect(self._follow_theme)
        bind_keys(
            self,
            {"F5": self._plan_and_look, "Ctrl+Shift+B": self.make_book.click, "Ctrl+P": self.commands.print.trigger},
        )
        self._follow_theme()
        self.plan()
        if self.form.problem:
            model.status.emit(self.form.problem)

    def _lay_out(self) -> None:
        commands, charts, across = self.commands, self.charts, Qt.Orientation.Horizontal
        plan = button("Plan", "Plan the night, and go to the programme (F5)", self._plan_and_look)
        self._side = _stack(QVBoxLayout(), scrolling(self.form), plan)
        self.headline.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        top = _stack(
            QHBoxLayout(),
            self.headline,
            menu_button(
                "Ask", "The best method tonight, and settings for the pole star and the Sun", commands.questions
            ),
            menu_button(
                "Export", "The ticked entries as a PDF, a table, a book or a simulated night", commands.exports
            ),
            self.make_book,
        )
        tips = {
            commands.pin: "Keep the selected entries when planning again (P)",
            commands.drop: "Plan again without the selected entries (Del)",
            commands.swap: "Choose another entry for about the same time (S)",
            commands.by_hand: "Try any stars by hand (T)",
            commands.explore: "Open this pair in the Explorer (X)",
        }
        row = [action_button(action, tip) for action, tip in tips.items()]
        more = menu_button("More", "Ticks, and forgetting pins and drops", commands.of_entry)
        listing = _stack(
            QVBoxLayout(), self.table, _stack(QHBoxLayout(), *row, more, QWidget(), stretched=len(row) + 1)
        )
        self.target.setMaximumWidth(70)
        reach = _stack(
            QHBoxLayout(), plain_label("How long until ±"), self.target, plain_label("″ ?  "), self.reach, stretched=3
        )
        night = _stack(QVBoxLayout(), charts.timeline, reach)
        sky = _stack(QVBoxLayout(), charts.sky, _stack(QHBoxLayout(), charts.slider, charts.clock))
        merit = _stack(QVBoxLayout(), charts.merit, self.why)
        self.why.setAlignment(Qt.AlignmentFlag.AlignTop)
        left = _split("list", Qt.Orientation.Vertical, {listing: 60, night: 40})
        right = _split("charts", Qt.Orientation.Vertical, {sky: 48, merit: 52})
        main = _stack(QVBoxLayout(), top, self.remark, _split("halves", across, {left: 68, right: 32}), stretched=2)
        page = QHBoxLayout(self)
        page.setContentsMargins(10, 6, 10, 2)
        page.addWidget(self._side)
        page.addWidget(main, 1)

    @property
    def settled(self) -> bool:
        """Whether the plan that is shown is the one that the form asks for."""
        return self.model.plan is not None and not self.worker.busy

    def plan(self) -> None:
        """Plan what the form says. Pins and drops stay while the night and the method do."""
        try:
            request = self.form.request()
        except InputError as error:
            self.worker.stop()
            self._show_problem(str(error))
            return
        if self._guess and request.site != self._guess.site:
            if request.site_name == self._guess.name:  # the city's name must not go into the book of another place
                self.form.site.name.setEditText("")
                request = replace(request, site_name="")
            self._guess = None
        old = self._request
        if (request.method, request.site, request.date) == (old.method, old.site, old.date):
            request = replace(request, pinned=old.pinned, dropped=old.dropped)
        else:
            self.table.prefer(None)
        self.start(request)

    def adopt(self, request: PlanRequest) -> None:
        self.form.fill(request)
        self.plan()

    def start(self, request: PlanRequest, wanted: Entry | None = None) -> None:
        """Plan in the background, and then select `wanted`."""
        self._request = request
        if wanted is not None:
            self.table.prefer(wanted)
        self.worker.start(lambda progress: make_plan(request, progress))
        self.headline.setText("Planning…")
        self._follow()

    def showEvent(self, event: QShowEvent) -> None:
        self.table.setFocus()
        super().showEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.worker.stop()
        super().closeEvent(event)

    def _plan_and_look(self) -> None:
        self.table.setFocus()
        self.plan()

    def _present(self, plan: Plan | None, headline: str, remark: str, role: str) -> None:
        self.model.plan = plan
        self.headline.setText(headline)
        self.remark.setText(remark)
        set_role(self.remark, role)
        self.charts.show_plan(plan)
        self.table.entries.put(plan.entries if plan else (), plan.equipment.circle_unit if plan else "deg")
        self._show_reach()
        self.model.plan_changed.emit()

    def _show_problem(self, problem: str) -> None:
        self._present(None, "No plan", problem, "error")

    def _show_plan(self, plan: Plan) -> None:
        guessed = self._guess is not None
        if not guessed:
            remember(self.model.settings, plan.request)
        warnings = [*plan.notes, *([_GUESSED] if guessed else [])]
        remark = " ".join((summary(plan), *warnings))
        if plan.sigma_arcsec is None:
            self._present(plan, "Nothing fits", remark, "error")
        else:
            headline = f"{plan.quantity.capitalize()} to {sigma_text(plan.quantity, plan.sigma_arcsec)}"
            self._present(plan, headline, remark, "warning" if warnings else "muted")

    def _select(self, index: int) -> None:
        if self.model.plan is not None:
            self.table.select(self.model.plan.entries[index])

    def _show_entry(self) -> None:
        entry = self.table.current
        self.charts.show_entry(entry)
        self.why.setText(" ".join((entry.why, *(f"But {fault}." for fault in entry.faults))) if entry else "")
        set_role(self.why, "warning" if entry and entry.faults else "")
        self._follow()

    def _show_reach(self) -> None:
        plan, problem = self.model.plan, self.target.problem
        wanted = None if problem or plan is None or not plan.entries else self.target.value()
        self.reach.setText(time_to_reach(plan, wanted).text if plan and wanted else problem)
        self.charts.show_target(wanted)

    def _follow(self) -> None:
        self.commands.follow()
        ticked, count = len(self.table.entries.ticked), len(self.table.entries.rows)
        self.make_book.setEnabled(self.settled and ticked > 0)
        self.make_book.setText("Make the field book" + f" ({ticked} of {count})" * (ticked < count))

    def _follow_theme(self) -> None:
        self._side.setFixedWidth(round(250 * self.model.theme.scale))
        # The plots would be laid out anew if it grew and shrank from one entry to the next.
        self.why.setMinimumHeight(4 * QFontMetrics(QApplication.font()).lineSpacing())
