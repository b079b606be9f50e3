"""Checks that a level's readings give a tilt, and not the zero of its scale."""

from collections.abc import Sequence

from starpair.book.findings import BookError
from starpair.book.model import Sight
from starpair.methods.common.draft import Draft


def _senses(sight: Sight) -> list[bool]:
    """Whether each pair rises, leaving out those of a scale that is numbered from its middle."""
    return [second > first for first, second in sight.level if first * second >= 0]


def axis_tilt(sight: Sight) -> float:
    """The elevation of the reference end."""
    senses = _senses(sight)
    if 2 * sum(senses) != len(senses):
        raise BookError(
            f"has {sum(senses)} rising and {len(senses) - sum(senses)} falling pairs, so the level's zero does not "
            "cancel; reverse the level, or number its scale from the middle and write signs: [-10.2, 11.8]",
            (*sight.where, "level"),
        )
    return sight.tilt or 0.0


def check_one_level(draft: Draft, sights: Sequence[Sight]) -> None:
    """Sights at one setting must read the telescope's level alike, since only then does its zero cancel."""
    reading = [sight for sight in sights if _senses(sight)]
    if reading and (without := next((sight for sight in sights if not sight.level), None)):
        raise BookError(
            f"is missing, while sight {reading[0].index + 1} has it; the level counts only by its differences",
            (*without.where, "level"),
        )
    for sight in reading:
        if set(_senses(sight)) != {_senses(reading[0])[0]}:
            draft.warn(
                "some pairs rise and others fall, though the level was not reversed; "
                "write the end toward the star second",
                (*sight.where, "level"),
            )
