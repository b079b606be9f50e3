"""The pier view: it hands the keys to the activity at hand, and shows what that has to say."""

import math
import sys
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QKeyEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import QApplication, QVBoxLayout, QWidget

from starpair.book.document import read_document
from starpair.errors import StarpairError
from starpair.observing.clock import PierClock
from starpair.observing.finder import sun_is_up
from starpair.observing.keeper import Keeper
from starpair.observing.night import Night
from starpair_app.model.app_model import AppModel
from starpair_app.pier.activities import what_next
from starpair_app.pier.activities.base import Activity, Command
from starpair_app.pier.activities.observing import Observing
from starpair_app.pier.activities.pages import Help
from starpair_app.pier.activities.practising import Practising
from starpair_app.pier.awake import Awake
from starpair_app.pier.board import Board
from starpair_app.pier.keys import KeyCatcher
from starpair_app.pier.sky_views import Eyepiece, FinderChart
from starpair_app.pier.sound import Sounds
from starpair_app.pier.typing_line import meaning_of_space

_REFRESH_MS = 100
_SWITCH_S = 0.0002  # how long a key may wait for the threads that save and reduce, each time it gives way
_GRANTED_WITHIN_MS = 2000
_DIMMING_STEP = 0.125
_SCHEMES = ("night", "sun", "day")
_KEY_NAMES = {"Return": "Enter", "Right": "N", "F1": "H", "?": "H"}
_ERASING_RUNS_ON_S = 1.5


class PierWindow(QWidget):
    """Observes the book at `path`, and writes it after every key that changes it."""

    closed = Signal()

    def __init__(self, model: AppModel, path: Path, *, practice: bool = False, clock: PierClock | None = None) -> None:
        self.keeper = Keeper(path)
        self.night = Night(read_document(path), clock or PierClock(), self.keeper.keep)
        super().__init__()
        self.model, self.sounds, self.awake = model, Sounds(self), Awake()
        self.setWindowTitle(f"{path.name} – {'Practice' if practice else 'At the pier'} – Starpair")
        self.board = Board(FinderChart(model.theme), Eyepiece(model.theme, self.night.now))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.board)
        layout.setSizeConstraint(QVBoxLayout.SizeConstraint.SetNoConstraint)  # the type follows the window's size
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._usual_switch_s = sys.getswitchinterval()
        self._typed_at = -math.inf
        self._warned_of_loss = False
        self._follows_daylight = not practice
        self.home = Practising(self) if practice else Observing(self)
        self.activity: Activity = self.home
        self._catcher = KeyCatcher(self, self.night.clock.ticks, self._key)
        self._timer = QTimer(self, interval=_REFRESH_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self.pass_time)
        self.home.settle()
        self.pass_time()

    def present(self) -> None:
        """Fill the screen and take the keyboard, also where there is no window manager to see to either."""
        self.setGeometry(self.screen().geometry())
        self.showFullScreen()

    def say(self, text: str, *, doubt: bool = False) -> None:
        self.board.show_message(text, doubt)

    def sound(self, name: str) -> None:
        self.sounds.play(name)

    def begin(self, activity: Activity | None) -> None:
        if activity is not None:
            self.say("")
        self.activity.questions.being_typed = False
        self.board.line.clear()
        self.activity = activity or self.home

    def space(self, tick: float) -> None:
        self.activity.space(tick)

    def recall(self, name: str) -> float | None:
        self.model.settings.sync()  # a practice may have run in another process
        try:
            value = float(str(self.model.settings.value(f"pier/{name}")))
        except ValueError:
            return None
        return value if 0 < value < 1000 else None

    def remember(self, name: str, value: float) -> None:
        self.model.settings.setValue(f"pier/{name}", value)

    def pass_time(self) -> None:
        if news := self.night.clock.news():
            self.say(news, doubt=True)
        self.home.pass_time()
        self.board.show_clocks(*what_next.clocks(self.night))
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        if not self._timer.isActive():
            if application := QApplication.instance():
                application.installEventFilter(self._catcher)
            self._timer.start()
            sys.setswitchinterval(_SWITCH_S)
            QTimer.singleShot(0, self, self._start)

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.board.line.text():
            self._act(self._answer)
        if not self.keeper.in_place:
            self.keeper.keep(self.night.document)
        self.keeper.wait()
        if not self.keeper.in_place and not self._warned_of_loss:
            self._warned_of_loss = True
            self.say("The book's own file lacks the latest marks. Quit once more to leave all the same.", doubt=True)
            event.ignore()
            return
        if application := QApplication.instance():
            application.removeEventFilter(self._catcher)
        self._timer.stop()
        sys.setswitchinterval(self._usual_switch_s)
        self.awake.release()
        self.closed.emit()

    def _start(self) -> None:
        self.activateWindow()
        self.awake.hold()
        self.sounds.load()
        QTimer.singleShot(_GRANTED_WITHIN_MS, self, self._check_awake)

    def _check_awake(self) -> None:
        if not self.awake.held and isinstance(self.home, Observing) and not self.board.message.text():
            self.say("Starpair cannot keep this computer awake. Switch off its sleep and its screen lock.")

    def _commands(self) -> list[Command]:
        theme = self.model.theme
        return [
            *self.activity.commands(),
            Command("D", "", "Night, Sun or day colours", self._next_colours),
            Command("F7", "", "Night colours dimmer", lambda: theme.set_brightness(theme.brightness - _DIMMING_STEP)),
            Command("F8", "", "Night colours brighter", lambda: theme.set_brightness(theme.brightness + _DIMMING_STEP)),
            Command("V", "", "Sound off or on", self._toggle_sound),
            Command("H", "all keys" * (self.activity is self.home), "These keys", self._help),
        ]

    def _key(self, event: QKeyEvent, tick: float, repeated: bool) -> None:
        name = QKeySequence(event.key()).toString()
        if event.text().isdigit() and self.activity.questions.first is None:
            self._act(self.activity.number_begins)
        line, question = self.board.line, self.activity.questions.first
        with_control = bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
        letters_type = bool(line.text()) or (question is not None and question.kind == "words")
        is_text = bool(event.text()) and event.text().isprintable() and not with_control
        edits = name in ("Backspace", "Del", "Left", "Right", "Home", "End") and bool(line.text())
        if name == "Space":
            if not repeated:
                self._act(lambda: self._space(tick))
        elif question and (edits or (is_text and (letters_type or not event.text().isalpha()))):
            line.keyPressEvent(event)
            self._typed_at = tick
            self.activity.questions.being_typed = bool(line.text())
        elif name == "Backspace" and tick - self._typed_at < _ERASING_RUNS_ON_S:
            self._typed_at = tick  # one key too many in rubbing out an angle must not take a mark with it
        elif with_control and name == "Q":
            self.close()
        elif not repeated and not with_control:
            self._act(lambda: self._command(_KEY_NAMES.get(name, name)))

    def _act(self, action: Callable[[], object]) -> None:
        try:
            action()
        except StarpairError as error:
            text = str(error)
            self.say(text[:1].upper() + text[1:], doubt=True)
            self.sound("doubt")
        self.activity.settle()
        self._refresh()

    def _space(self, tick: float) -> None:
        line, question = self.board.line, self.activity.questions.first
        kind = question.kind if question else "number"
        meaning = meaning_of_space(kind, line.text(), tick - self._typed_at, self.activity.star_is_due())
        if meaning == "blank":
            line.insert(" " * (not line.text().endswith(" ")))
            self._typed_at = tick
        elif meaning == "enter":
            self._answer()
        else:
            if meaning == "enter and mark":
                self._act(self._answer)
            self._typed_at = -math.inf if not line.text() else self._typed_at
            self.activity.space(tick)

    def _command(self, name: str) -> None:
        line, questions = self.board.line, self.activity.questions
        if name == "Enter" and questions.first:
            self._answer()
        elif name == "Esc" and (line.text() or (questions.first and questions.first.kind == "words")):
            if not line.text():
                questions.answer("")
            line.clear()
            questions.being_typed = False
        elif line.text() and name not in ("F7", "F8"):
            raise StarpairError("Enter ends the typing, and Esc rubs it out.")
        elif command := next((each for each in self._commands() if each.key == name), None):
            command.run()
        elif name.isdigit():
            raise StarpairError("Nothing is being asked. Space marks the time first; H shows the keys.")

    def _answer(self) -> None:
        questions, text = self.activity.questions, self.board.line.text()
        if questions.first is None:
            return
        self.say(text and f"{questions.first.label}: {text}")
        doubt = questions.answer(text)
        self.board.line.clear()
        self._typed_at = -math.inf
        if doubt:
            self.say(doubt, doubt=True)
            self.sound("doubt")

    def _help(self) -> None:
        self.begin(None)
        self.begin(Help(self, self._commands()))

    def _next_colours(self) -> None:
        self._follows_daylight = False
        theme = self.model.theme
        if theme.name == "night" and not self._sun_is_up() and not self.board.message.text().endswith("press D again."):
            self.say("The other colours are bright. To have them, press D again.")
            return
        self.say("")
        theme.choose(_SCHEMES[(_SCHEMES.index(theme.name) + 1) % len(_SCHEMES)])

    def _toggle_sound(self) -> None:
        self.sounds.muted = not self.sounds.muted
        state = "Sound is off." if self.sounds.muted else "Sound is on."
        self.say(state if self.sounds.available else "There is no audio device, so there is no sound.")
        self.sound("mark")

    def _sun_is_up(self) -> bool:
        return sun_is_up(self.night.post.content.sky, self.night.clock.now())

    def _set_has_the_sun(self) -> bool:
        return any(each.body and each.body.is_sun for each in self.night.post.content.sights)

    def _refresh(self) -> None:
        night, board, theme = self.night, self.board, self.model.theme
        screen = self.activity.screen()
        if self.activity is not self.home and (call := self.home.call_back()):
            screen = replace(screen, flag=call)
        if self._follows_daylight and not night.rows():
            # Never from red to white unasked, but for the Sun itself.
            wanted = (
                "night" if not self._sun_is_up() else "sun" if screen.on_sun or self._set_has_the_sun() else theme.name
            )
            if wanted != theme.name:
                theme.choose(wanted)
        board.show_screen(screen)
        board.show_question(self.activity.questions.first)
        deaf = "The keys go to another window. Click here." * (self.isVisible() and not self.isActiveWindow())
        board.show_alarm(self.keeper.trouble or deaf, screen.on_sun or theme.name == "sun")
        keys = [f"{each.key} {each.short}" for each in self._commands() if each.short]
        board.show_keys(["Space mark", *keys])
