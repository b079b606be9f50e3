"""Orienting: Space on a known body, both circles typed, and a second body as the check."""

import math

from starpair.adjust.forward import Telescope
from starpair.errors import InputError
from starpair.observing.expectation import Aim, aim_at
from starpair.observing.finder import Finder, finder
from starpair.observing.orientation import Fix, bodies_to_point_at, fix_on, misclosure, with_orientation
from starpair.observing.post import ut1_of
from starpair.observing.questions import Question
from starpair.observing.readings import LABELS, angle_hint, angle_kind, read_angle
from starpair.observing.routine import vertical_key
from starpair.sky.bodies import Body, find_body
from starpair.units.constants import ARCMIN, ARCSEC
from starpair.units.formatting import format_signed
from starpair_app.pier.activities.base import Activity, Command, Desk, Screen, about_body, circle_settings, circle_text

_AGREES_WITHIN = 5 * ARCMIN  # a star that far from its setting is still well inside the field


class Orienting(Activity):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._fixes: list[Fix] = []
        self._bodies: list[Body] = []
        self._finder: Finder | None = None
        self._offer(None)

    def commands(self) -> list[Command]:
        return [
            Command("Down", "another star", "The next bright star", lambda: self._turn(1)),
            Command("Up", "", "The one before", lambda: self._turn(-1)),
            Command("B", "name one", "Name a star or the Sun", self._ask_body),
            *super().commands(),
        ]

    def space(self, tick: float) -> None:
        content = self.night.post.content
        ut1_s, body, unit = (
            ut1_of(content.clock, self.night.clock.at(tick)),
            self._bodies[0],
            content.instrument.circle_unit,
        )
        key = vertical_key(content)

        def second(horizontal: float, text: str) -> str:
            vertical = None if text == "none" else read_angle(key, text, unit)[1]
            if vertical is not None and key == "altitudes":
                vertical = math.pi / 2 - vertical
            return self._take(fix_on(content, body, ut1_s, horizontal, vertical))

        def first(text: str) -> None:
            horizontal, hint = (
                read_angle("circle", text, unit)[1],
                f"{angle_hint(key, unit)}; Enter alone if there is none",
            )
            self.questions.ask(
                Question(LABELS[key], hint, lambda each: second(horizontal, each), angle_kind(unit), default="none")
            )

        self.desk.sound("mark")
        self.questions.drop(lambda _: True)
        self.questions.ask(Question(LABELS["circle"], angle_hint("circle", unit), first, angle_kind(unit)))

    def screen(self) -> Screen:
        body, instrument = self._bodies[0], self.night.post.content.instrument
        what = "the Sun's centre" if body.is_sun else body.name
        return Screen(
            "Orientation: the check" if self._fixes else "Orientation",
            body.name,
            " · ".join(about_body(body)),
            circle_settings(self._aim(), instrument),
            aside="\n".join(["Other stars", *(each.name for each in self._bodies[1:4])]),
            advice=f"Bring the crosshair on {what} and press Space. "
            + "Esc if no check is wanted." * bool(self._fixes),
            on_sun=body.is_sun,
            finder=self._finder,
        )

    def _aim(self) -> Aim:
        content = self.night.post.content
        return aim_at(Telescope(content.sky, content.weather, self._bodies[0]), self.night.now())

    def _offer(self, away_from: Aim | None) -> None:
        self._bodies = bodies_to_point_at(self.night.post.content, self.night.now(), away_from) or self._bodies
        self._turn(0)

    def _turn(self, step: int) -> None:
        self._bodies = self._bodies[step:] + self._bodies[:step]
        night = self.night
        self._finder = finder(night.book.catalogue, night.post.content.sky, self._bodies[0], self._aim(), night.now())

    def _ask_body(self) -> None:
        def accept(text: str) -> None:
            self._bodies.insert(0, find_body(text, self.night.book.catalogue))
            if self._aim().zenith_distance > math.pi / 2:
                raise InputError(f"{self._bodies.pop(0).name} is below the horizon")
            self._turn(0)

        self.questions.ask(Question("Body", "A star (alpha Lyr, Vega) or Sun", accept, "words"))

    def _take(self, fix: Fix) -> str:
        if not self._fixes:
            self._keep([fix])
            self.desk.say(f"{self._found()} Now check on a second star.")
            self._offer(fix.aim)
            return ""
        across, up = misclosure(self._fixes[0], fix)
        off = f"{format_signed(across / ARCSEC, 0, '″')} across" + (
            "" if up is None else f" and {format_signed(up / ARCSEC, 0, '″')} in height"
        )
        if math.hypot(across, up or 0.0) > _AGREES_WITHIN:
            first = self._fixes[0].body.name
            self._keep([fix])
            self._offer(fix.aim)
            return (
                f"{fix.body.name} is {off} from {first}: a wrong star, site or clock. "
                f"The settings now follow {fix.body.name}; check on another."
            )
        self._keep([self._fixes[0], fix])
        self.desk.say(f"The check agrees: {off}. {self._found()}")
        self.desk.begin(None)
        return ""

    def _keep(self, fixes: list[Fix]) -> None:
        self._fixes = fixes
        self.night.change(with_orientation(self.night.document, fixes))

    def _found(self) -> str:
        instrument = self.night.post.content.instrument
        zero = f"The circle's zero is at azimuth {circle_text(instrument.circle_zero or 0.0, instrument.circle_unit)}"
        if all(each.index is None for each in self._fixes):
            return f"{zero}."
        return f"{zero}, and the index is {format_signed((instrument.setting_index or 0.0) / ARCSEC, 0, '″')}."
