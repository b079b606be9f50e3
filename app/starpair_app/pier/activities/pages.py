"""Pages to read. A star does not wait for them: Space goes back to observing, and is a mark."""

from collections.abc import Sequence

from starpair.book.findings import Finding
from starpair.observing.checklist import missing
from starpair_app.pier.activities.base import Activity, Command, Desk, Screen
from starpair_app.pier.activities.comparing import Comparing

_MOST_LINES = 8


class Page(Activity):
    def space(self, tick: float) -> None:
        self.desk.begin(None)
        self.desk.space(tick)


class Help(Page):
    def __init__(self, desk: Desk, commands: list[Command]) -> None:
        super().__init__(desk)
        self._keys = (("Space", "Mark the time"), *((each.key, each.help) for each in commands))

    def screen(self) -> Screen:
        return Screen("Keys", table=self._keys)


class PackingUp(Page):
    def __init__(self, desk: Desk, slips: Sequence[Finding] = ()) -> None:
        super().__init__(desk)
        self._missing = [*missing(self.night), *slips]
        self._awaited = len(self.night.unfinished())

    def commands(self) -> list[Command]:
        return [
            Command("T", "time signal", "Compare the clock", lambda: self.desk.begin(Comparing(self.desk))),
            Command("Q", "quit", "Close the pier view", self.desk.close),
            *super().commands(),
        ]

    def screen(self) -> Screen:
        lines = [_sentence(each) for each in self._missing]
        if len(lines) > _MOST_LINES:
            lines[_MOST_LINES - 1 :] = [f"… and {len(lines) - _MOST_LINES + 1} more"]
        awaited = f"Sights still awaited, which stay in the book: {self._awaited}"
        title = "Still missing" if lines else "Nothing is missing"
        return Screen("Before packing up", title, page=tuple(lines), is_page=True, advice=awaited * bool(self._awaited))


def _sentence(finding: Finding) -> str:
    text = str(finding)
    return f"• {text[0].upper()}{text[1:]}"
