"""The Explorer tab."""

import html
import re
import secrets
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QMenu,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from starpair_app.explorer import exports
from starpair_app.explorer.canvas import ExplorerCanvas
from starpair_app.explorer.controls import Controls
from starpair_app.explorer.lessons import LESSONS
from starpair_app.explorer.scene_bar import SceneBar
from starpair_app.explorer.scenes import Scene
from starpair_app.explorer.tonight import Tonight
from starpair_app.explorer.views import VIEWS
from starpair_app.model.app_model import AppModel
from starpair_app.plots.explorer.panel import Changes, RealPair
from starpair_app.plots.explorer.real_pairs import EXPLORED, plan_situation
from starpair_app.widgets.buttons import bind_keys, button, menu_button
from starpair_app.widgets.scrolling import scrolling
from starpair_app.widgets.text import describe, plain_label, set_role

_MOST_READOUTS = 4
_HIDDEN = "Move the stars to your guess. H shows the answer."


class ExplorerTab(QWidget):
    """`scene` is what is shown: the chosen scene, with whatever the user has changed since."""

    def __init__(self, model: AppModel) -> None:
        super().__init__()
        self.model, self.scene = model, LESSONS[0]
        self._hidden = False
        self.canvas = ExplorerCanvas(model.theme)
        self.controls = Controls()
        self.tonight = Tonight(model)
        self.scene_bar = SceneBar(model.folder / "scenes.json", lambda: self.scene)
        self.view_choice = describe(QComboBox(), "View", "The method or the question that the plots show")
        self.view_choice.addItems([view.title for view in VIEWS.values()])
        self.view_choice.setMaxVisibleItems(len(VIEWS))
        self.ask_first = describe(QCheckBox("Ask first"), "Ask first", "Begin every scene with its answer hidden")
        self.reveal = button("Hide the answer", "Hide or show the curves, figures and explanation (H)", self.toggle)
        self.question = plain_label(role="heading", wrap=True)
        self.answer = plain_label(wrap=True)
        self.readouts = [QLabel() for _ in range(_MOST_READOUTS)]
        self._lay_out()

        self.canvas.moved.connect(self.change)
        self.controls.moved.connect(self.change)
        self.canvas.pair_clicked.connect(self.tonight.open)
        self.tonight.arrived.connect(self._take_site)
        self.tonight.opened.connect(self._open_pair)
        model.explore_requested.connect(self._explore)
        self.scene_bar.chosen.connect(self.open_scene)
        self.view_choice.activated.connect(lambda index: self.choose_view(list(VIEWS)[index]))
        self.ask_first.toggled.connect(self._set_hidden)
        model.theme.changed.connect(self._follow_theme)
        bar = self.scene_bar
        keys = {"PgDown": lambda: bar.step(1), "PgUp": lambda: bar.step(-1), "R": bar.reset, "S": bar.ask_and_save}
        bind_keys(self, keys | {"H": self.toggle, "O": self.go_to_optimum, "T": self._try.click})
        self._follow_theme()
        bar.reset()
        if bar.problem:
            model.status.emit(f"Your own scenes are not shown. {bar.problem}")

    def _lay_out(self) -> None:
        menu = QMenu(self)
        menu.aboutToShow.connect(lambda: exports.fill_menu(menu, self.canvas))
        theme = self.model.theme
        self._large = button(
            "Large type", "For a projector (Ctrl+Shift+L)", lambda: theme.set_large_type(not theme.large_type)
        )
        self._large.setCheckable(True)
        top = QHBoxLayout()
        top.addWidget(self.scene_bar, 1)
        for widget in (self.ask_first, self.reveal, self._large):
            top.addWidget(widget)
        top.addWidget(menu_button("Export", "A plot as PNG, SVG or PDF, or its table as CSV", menu))

        self._side = QWidget()
        side = QVBoxLayout(self._side)
        side.setContentsMargins(0, 0, 0, 0)
        side.addWidget(self.view_choice)
        side.addWidget(scrolling(self.controls), 1)
        side.addWidget(self.tonight)
        self._optimum = button("Go to the optimum", "Put the star where F is least (O)", self.go_to_optimum)
        side.addWidget(self._optimum)
        self._try = button("Try it 1,000 times", "Simulate the meridian pair, anew at each press (T)", self.try_it)
        side.addWidget(self._try)

        figures = QHBoxLayout()
        for label in self.readouts:
            label.setTextFormat(Qt.TextFormat.RichText)
            label.setAlignment(Qt.AlignmentFlag.AlignCenter)
            # Their width must not follow their text, or the plots would be laid out anew at each step of a drag.
            label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            figures.addWidget(label, 1)
        stage = QVBoxLayout()
        stage.setSpacing(4)
        stage.addWidget(self.question)
        stage.addWidget(self.canvas, 1)
        stage.addLayout(figures)
        stage.addWidget(self.answer)
        body = QHBoxLayout()
        body.addLayout(stage, 1)
        body.addWidget(self._side)
        page = QVBoxLayout(self)
        page.setContentsMargins(10, 6, 10, 2)
        page.addLayout(top)
        page.addLayout(body, 1)

    def showEvent(self, event: QShowEvent) -> None:
        self.canvas.setFocus()
        super().showEvent(event)

    def open_scene(self, scene: Scene) -> None:
        self.tonight.switch.setChecked(False)  # a scene has a site of its own
        self.scene = scene
        self._set_hidden(self.ask_first.isChecked())
        self.canvas.setFocus()

    def choose_view(self, view: str) -> None:
        """Keep the stars, and drop the words, which belong to another view."""
        if view != self.scene.view:
            self.scene = Scene(VIEWS[view].title, view, self.scene.situation)
        self._present()

    def change(self, changes: Changes) -> None:
        self.scene = replace(self.scene, situation=self.scene.situation.moved(**changes))
        self._present()

    def toggle(self) -> None:
        self._set_hidden(not self._hidden)

    def go_to_optimum(self) -> None:
        if (form := VIEWS[self.scene.view].surface) and not self._hidden:
            situation = self.scene.situation
            self.change(form(situation).x.set(form(situation).best_x(situation), situation))

    def try_it(self) -> None:
        situation = self.scene.situation.doellen if self.scene.view == "doellen" else self.scene.situation
        self.scene = replace(self.scene, situation=situation.changed(seed=secrets.randbelow(10**9)))
        self._hidden = False
        self.choose_view("trials")

    def _take_site(self) -> None:
        if plan := self.tonight.plan:
            self.scene = replace(self.scene, situation=plan_situation(plan, self.scene.situation))
        self._present()

    def _open_pair(self, pair: RealPair) -> None:
        if plan := self.tonight.plan:
            situation = plan_situation(plan, self.scene.situation).changed(**pair.changes)
            self.scene = Scene(pair.name, self.scene.view, situation, answer=plan.entries[pair.index].why)
            self._present()

    def _explore(self, index: int) -> None:
        if plan := self.model.plan:
            self._hidden = False
            self.choose_view(EXPLORED[plan.request.method])
            self.tonight.switch.setChecked(True)
            self.tonight.open(index)

    def _set_hidden(self, hidden: bool) -> None:
        self._hidden = hidden
        self._present()

    def _present(self) -> None:
        self.tonight.serve(VIEWS[self.scene.view].methods)
        scene, view, hidden = self.scene, VIEWS[self.scene.view], self._hidden
        self.canvas.present(view, scene.situation, hidden, self.tonight.pairs)
        self.controls.present(view, scene.situation)
        self.view_choice.setCurrentIndex(list(VIEWS).index(scene.view))
        self.question.setText(scene.question or scene.title)
        self.answer.setText(_HIDDEN if hidden else scene.answer)
        self.reveal.setText("Show the answer" if hidden else "Hide the answer")
        set_role(self.reveal, "primary" if hidden else "")
        self._try.setEnabled("z_deg" in view.stars)
        self._optimum.setEnabled(view.surface is not None and not hidden)
        figures = [("", "?")] if hidden else view.readouts(scene.situation)
        for number, label in enumerate(self.readouts):
            label.setVisible(number < len(figures))
            if number < len(figures):
                name, value = map(html.escape, figures[number])
                name = re.sub(r"_(\w)", r"<sub>\1</sub>", name)
                label.setText(f"{name}<br><big><big><b>{value}</b></big></big>")

    def _follow_theme(self) -> None:
        scale = self.model.theme.scale
        self._large.setChecked(self.model.theme.large_type)
        self._side.setFixedWidth(round(200 * scale))
        for label in self.readouts:
            label.setFixedHeight(round(46 * scale))
