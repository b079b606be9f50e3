"""An instrument and its observer, as far as a plan depends on them."""

import functools
from dataclasses import dataclass

from starpair.errors import InputError
from starpair.precision.model import TIMING_PRESETS, ErrorModel
from starpair.search.settings import parse_fields, setting


@dataclass(frozen=True)
class Equipment:
    """The defaults are those of a universal instrument."""

    name: str = setting("Universal instrument", "Name", "The preset's name", "text")
    magnification: float = setting(70.0, "Magnification", "Of the telescope", "number", 1, 1000)
    faintest_magnitude: float = setting(6.0, "Faintest star", "V magnitude that can be observed", "number", -2, 15)
    timing: str = setting("hand-key", "Timing", "How passages are timed; sets a₀ and b₀", "choice", *TIMING_PRESETS)
    a0_s: float | None = setting(
        None, "a₀", "Seconds: the error in judging a moment; by default the timing's", "number", 0, 10
    )
    b0_s: float | None = setting(
        None,
        "b₀",
        "Seconds of time: the error of a bisection at magnification 1; by default the timing's",
        "number",
        0.01,
        1000,
    )
    air_arcsec: float = setting(0.25, "Air", "Seconds of arc that the readings of one sight share", "number", 0, 600)
    place_arcsec: float = setting(0.1, "Star place", "Seconds of arc: the error of a star's place", "number", 0, 600)
    circle_arcsec: float = setting(
        1.0,
        "Circle error",
        "Seconds of arc: the error of one circle reading; of a sextant, of one altitude",
        "number",
        0,
        600,
    )
    clock_sigma_s: float = setting(
        0.03, "Clock", "Seconds to which the clock and the personal equation are known", "number", 0, 60
    )
    wires_arcsec: tuple[float, ...] = setting(
        (-300.0, -200.0, -100.0, 0.0, 100.0, 200.0, 300.0),
        "Wires",
        "Seconds of arc from the middle wire, upward or away from the reference end",
        "numbers",
        -3600,
        3600,
    )
    contacts: int = setting(
        0,
        "Contacts",
        "Of a moving wire, before reversal and again after it; 0 where passages are timed at fixed wires in one face",
        "count",
        0,
        50,
    )
    contact_spacing_arcsec: float = setting(
        16.0, "Contact spacing", "Seconds of arc from one contact to the next", "number", 1, 600
    )
    pointings: int = setting(
        3, "Pointings", "On a body in one face, where a circle or the micrometer is read", "count", 1, 20
    )
    pointing_s: float = setting(20.0, "One pointing", "Seconds to point and read", "number", 1, 600)
    reverse_s: float = setting(45.0, "To reverse", "Seconds to change the face", "number", 1, 600)
    reset_s: float = setting(90.0, "To reset", "Seconds to read the level and set the next star", "number", 1, 3600)
    level_arcsec: float | None = setting(
        1.2, "Level", "Seconds of arc a division; empty for a compensator", "number", 0.01, 600, optional=True
    )
    micrometer_arcsec: float | None = setting(
        60.0, "Micrometer", "Seconds of arc a turn; empty where there is none", "number", 1, 3600, optional=True
    )
    micrometer_range_arcmin: float = setting(
        20.0, "Micrometer range", "Minutes of arc that the micrometer can measure", "number", 0.1, 120
    )
    circle_unit: str = setting("deg", "Circle unit", "Degrees or gon", "choice", "deg", "gon")
    sextant: bool = setting(False, "Sextant", "It measures altitudes only, in an artificial horizon", "flag")

    def __post_init__(self) -> None:
        parse_fields(self)
        if len(self.wires_arcsec) > 50 or len(set(self.wires_arcsec)) < len(self.wires_arcsec):
            raise InputError("wires_arcsec: there may be up to 50 wires, each at a place of its own")
        if self.contacts and self.micrometer_arcsec is None:
            raise InputError("contacts: they belong to a micrometer's moving wire, so its value is needed too")
        object.__setattr__(self, "wires_arcsec", tuple(sorted(self.wires_arcsec)) or (0.0,))

    @functools.cached_property
    def model(self) -> ErrorModel:
        a0_s, b0_s = TIMING_PRESETS[self.timing]
        return ErrorModel(
            a0_s if self.a0_s is None else self.a0_s,
            self.b0_s or b0_s,
            self.magnification,
            self.air_arcsec,
            self.place_arcsec,
            self.circle_arcsec,
        )


PRESETS = {
    "transit": Equipment(
        "Transit instrument",
        magnification=86,
        timing="micrometer-swiss",
        clock_sigma_s=0.01,
        wires_arcsec=(-480, -240, 0, 240, 480),
        contacts=10,
        reverse_s=40,
        reset_s=60,
        micrometer_arcsec=160,
    ),
    "universal": Equipment(),
    "total-station": Equipment(
        "Total station",
        magnification=30,
        faintest_magnitude=5,
        clock_sigma_s=0.05,
        wires_arcsec=(0,),
        pointing_s=12,
        reverse_s=30,
        reset_s=60,
        level_arcsec=None,
        micrometer_arcsec=None,
        circle_unit="gon",
    ),
    "sextant": Equipment(
        "Sextant",
        magnification=6,
        faintest_magnitude=3,
        timing="eye-and-ear",
        air_arcsec=2,
        circle_arcsec=10,
        clock_sigma_s=0.2,
        wires_arcsec=(0,),
        pointing_s=30,
        reset_s=120,
        level_arcsec=None,
        micrometer_arcsec=None,
        sextant=True,
    ),
}
