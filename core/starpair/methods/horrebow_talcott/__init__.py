"""Latitude from a micrometer's difference of two zenith distances in the meridian (Horrebow, Talcott)."""

from starpair.adjust.problem import Condition, Pointing
from starpair.book.findings import BookError
from starpair.methods.common.draft import Draft, UnfinishedError
from starpair.methods.common.levels import check_one_level
from starpair.methods.common.method import ALMANAC_KEYS, Method
from starpair.methods.common.pairing import pairs
from starpair.methods.horrebow_talcott.sheet import write_sheet


def formulate(draft: Draft) -> None:
    content = draft.content
    condition = Condition.MERIDIAN_ALTITUDE if content.pointing == "meridian" else Condition.ALTITUDE
    for sight in draft.bodies():
        if not sight.measured("micrometer"):
            error = BookError if sight.planned_ut1_s is None else UnfinishedError
            raise error("is missing: the method needs a reading for each pointing", (*sight.where, "micrometer"))
    if not content.instrument.micrometer and "micrometer" not in draft.solve:
        where = (*draft.bodies()[0].where, "micrometer")
        raise BookError("needs the value of a turn: micrometer_arcsec in [instrument]", where)
    turn = draft.constant("micrometer", content.instrument.micrometer or 0.0)
    for pair in pairs(draft, draft.bodies(), "north-south"):
        draft.groups.append(pair)
        check_one_level(draft, pair)
        altitude = draft.unknown(f"altitude {len(draft.groups)}", draft.view(pair[0]).altitude)
        first_turns = pair[0].measured("micrometer")[0][1]
        for sight in pair:
            for reading, turns in sight.measured("micrometer"):
                pointing = Pointing(reading, altitude - turn * (turns - first_turns) + (sight.tilt or 0.0))
                draft.observe(condition, sight, pointing, key="micrometer")


METHOD = Method(
    "horrebow-talcott",
    "Horrebow-Talcott",
    "Latitude from two stars that culminate north and south at nearly one zenith distance",
    "altitude",
    ("latitude",),
    formulate,
    write_sheet,
    observed_at="culmination",
    paired=True,
    sight_keys=("body", "level", "tilt_arcsec", *ALMANAC_KEYS),
    reading_keys=("times", "micrometer"),
    set_keys=("pointing", "solve"),
    instrument_keys=("level_arcsec", "micrometer_arcsec"),
    spellings=("talcott", "horrebow"),
)
