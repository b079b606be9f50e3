"""Comparing the clock: Space on the seconds of a time signal."""

from starpair.errors import InputError
from starpair.observing.comparisons import UNCHECKED, Tapping, reduce_taps, signal_time, utc_dial, with_comparison
from starpair.observing.questions import Question
from starpair.units.formatting import format_signed
from starpair_app.pier.activities.base import Activity, Command, Desk, Screen

_LIKE_A_ZONE_S = 600.0
_HOW = (
    "Press Space on the second pips of a time signal, ten or more, and end on one whose time you know. Then Enter.",
    UNCHECKED,
    "Tapping measures the clock's error and your own delay as one sum. Your delay on a star is another: 0.1 s of it "
    "is 1.5″ of longitude, and only a station of known longitude shows it.",
)


class Comparing(Activity):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._taps: list[float] = []

    def commands(self) -> list[Command]:
        return [
            Command("Enter", "done", "The last tap has been made", self._ask_time),
            Command("Backspace", "take back", "Take back the last tap", self._take_back),
            *super().commands(),
        ]

    def space(self, tick: float) -> None:
        # Silent, so as not to be taken for the signal.
        self._taps.append(self.night.clock.at(tick))
        self.questions.being_typed = False
        self.questions.drop(lambda _: True)

    def screen(self) -> Screen:
        count = len(self._taps)
        try:
            tapping = reduce_taps(self._taps)
            subtitle = f"{tapping.used} on the beat, with a scatter of {tapping.scatter_s:.3f} s"
        except InputError as error:
            subtitle = str(error).capitalize()
        title = f"{count} tap{'s' * (count != 1)}" if count else "Tap along with the signal"
        return Screen("The clock against a time signal", title, subtitle, page=_HOW)

    def _take_back(self) -> None:
        del self._taps[-1:]
        self.questions.drop(lambda _: True)

    def _ask_time(self) -> None:
        tapping = reduce_taps(self._taps)
        likely = utc_dial(self.night).text(signal_time(self.night, tapping), 0)
        hint = f"Enter if it was {likely}; else type its seconds, or hours, minutes and seconds"
        self.questions.ask(
            Question("UTC at the last tap", hint, lambda text: self._record(tapping, text), "angle", default=likely)
        )

    def _record(self, tapping: Tapping, text: str) -> str:
        true_s = signal_time(self.night, tapping, text)
        document, doubt = with_comparison(self.night, tapping.reading_s, true_s)
        self.night.change_for_now(document)
        self.desk.begin(None)
        ahead_s = tapping.reading_s - true_s
        if abs(ahead_s) > _LIKE_A_ZONE_S:
            doubt = "Was the time that you typed UTC? If not, Backspace takes this back."
        said = (
            f"The laptop's correction is {format_signed(-ahead_s, 3)} ± {tapping.sigma_s:.3f} s, your delay included."
        )
        self.desk.say(said)
        return doubt and f"{said} {doubt}"
