"""Which sights of a set belong together: those on opposite sides, at one altitude."""

from collections.abc import Sequence
from typing import Literal

from starpair.book.model import Sight
from starpair.errors import GeometryError
from starpair.methods.common.draft import Draft
from starpair.units.constants import DEGREE

Sides = Literal["east-west", "north-south"]
_SAME_SETTING = 0.5 * DEGREE
_SAME_FROM_A_POOR_START = 3 * DEGREE


def side_of(draft: Draft, sight: Sight, sides: Sides) -> str:
    view = draft.view(sight)
    return sides.split("-")[not (view.east if sides == "east-west" else view.north)]


def require_both_sides(draft: Draft, sights: Sequence[Sight], sides: Sides) -> None:
    wanted = f"the method needs a body in the {' and one in the '.join(sides.split('-'))}"
    found = {side_of(draft, sight, sides) for sight in sights}
    if len(sights) < 2 or (len(found) < 2 and len(sights) < len(draft.content.sights)):
        raise draft.unfinished(f"lacks readings: {wanted}")
    if len(found) < 2:
        names = list(dict.fromkeys(sight.name for sight in sights))
        who = " and ".join(names) if len(names) < 3 else "all the stars"
        raise GeometryError(f"{who} stood on one side, in the {found.pop()}, at these times; {wanted}")


def pairs(draft: Draft, sights: Sequence[Sight], sides: Sides) -> list[tuple[Sight, ...]]:
    """The sights in pairs, each with its own setting. One left over joins the pair at its altitude, if there is one."""
    require_both_sides(draft, sights, sides)

    def opposite(first: Sight, second: Sight) -> bool:
        return side_of(draft, first, sides) != side_of(draft, second, sides)

    def apart(first: Sight, second: Sight) -> float:
        return abs(draft.view(first).altitude - draft.view(second).altitude)

    if all(sight.body and sight.body.is_sun and sight.timed for sight in sights):
        # The afternoon repeats the morning's settings backward.
        by_time = sorted(sights, key=lambda sight: sight.timed[0].count or 0)
        as_written = list(zip(by_time[: len(sights) // 2], reversed(by_time), strict=False))
    else:
        as_written = list(zip(sights[::2], sights[1::2], strict=False))
    regular = len(sights) % 2 == 0 and all(opposite(*pair) for pair in as_written)
    if regular and all(apart(*pair) < _SAME_FROM_A_POOR_START for pair in as_written):
        return list(as_written)

    groups: list[tuple[Sight, ...]] = []
    waiting, alone = list(sights), []
    while waiting:
        sight = waiting.pop(0)
        others = [each for each in waiting if opposite(sight, each) and apart(sight, each) < _SAME_SETTING]
        if others:
            partner = min(others, key=lambda each: round(10 * apart(sight, each) / _SAME_SETTING))
            waiting.remove(partner)
            groups.append((sight, partner))
        else:
            alone.append(sight)
    if alone and regular:
        return list(as_written)
    if not groups:
        raise GeometryError("no two of these sights stood at one altitude on opposite sides")
    for sight in alone:
        nearest = min(range(len(groups)), key=lambda number: apart(sight, groups[number][0]))
        if apart(sight, groups[nearest][0]) < _SAME_SETTING:
            groups[nearest] += (sight,)
        else:
            draft.left_out = True
            draft.warn(f"{sight.name} has no partner at its altitude, and is left out", sight.where)
    return groups
