"""Passages through horizontal wires at an altitude that is unknown, but the same for several bodies."""

from collections import Counter
from collections.abc import Sequence

from starpair.adjust.problem import Condition, Pointing
from starpair.book.findings import BookError
from starpair.book.model import Reading, Sight
from starpair.methods.common.draft import Draft
from starpair.methods.common.levels import check_one_level


def observe_almucantar(draft: Draft, sights: Sequence[Sight]) -> None:
    """One setting of the telescope. Where the wires' distances are not known, each wire has its own altitude."""
    instrument, name = draft.content.instrument, f"altitude {len(draft.groups) + 1}"
    draft.groups.append(tuple(sights))
    check_one_level(draft, sights)
    start = draft.view(sights[0]).altitude
    if instrument.wires:
        met = [
            (sight, reading, draft.unknown(name, start) + wire)
            for sight in sights
            for reading, wire in draft.on_wires(sight, sorted(instrument.wires, reverse=not draft.view(sight).east))
        ]
    else:
        met = [
            (sight, reading, draft.unknown(f"{name}, wire {wire + 1}", start))
            for sight, reading, wire in shared_wires(draft, sights)
        ]
    for sight, reading, altitude in met:
        pointing = Pointing(reading, altitude + (sight.tilt or 0.0), contact=instrument.contact)
        draft.observe(Condition.ALTITUDE, sight, pointing, weight=sight.contacts or 1.0)


def shared_wires(draft: Draft, sights: Sequence[Sight]) -> list[tuple[Sight, Reading, int]]:
    """The readings at wires that more than one body crossed, each with its wire's number, from 0 at the lowest."""
    longest = max(sights, key=lambda sight: len(sight.readings))
    count = len(longest.readings)
    met = [
        (sight, reading, reading.position if draft.view(sight).east else count - 1 - reading.position)
        for sight in sights
        for reading in draft.lines(sight, count, f"sight {longest.index + 1} has {count}")
        if reading in sight.timed
    ]
    crossings = Counter(wire for _, _, wire in met)
    shared = [each for each in met if crossings[each[2]] > 1]
    if not shared:
        message = "no wire was timed for two bodies; with wires_arcsec in [instrument] different wires can be compared"
        raise BookError(message, (*sights[0].where, "times"))
    if len(shared) < len(met):
        draft.notes.append("Times at wires that only one body crossed are not used, since the wires are not known.")
    return shared
