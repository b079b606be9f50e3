"""Explanations that concern one sight: a skipped wire, its minute or hour, its limb, its face."""

import itertools
from collections.abc import Iterator, Sequence

from starpair.book.findings import Edit
from starpair.book.model import Reading, Sight
from starpair.book.values import is_blank
from starpair.reduction.slips.rewriting import as_text, shifted
from starpair.reduction.slips.trials import Bench, Guess
from starpair.units.numbers import quote

_SHIFTS = {60: "one minute", 600: "ten minutes", 3600: "one hour"}
_OPPOSITE = {"upper": "lower", "left": "right", "leading": "trailing", "I": "II"}
_OPPOSITE |= {second: first for first, second in _OPPOSITE.items()}
_MOST_WIRES = 30


def time_edits(bench: Bench, sight: Sight, readings: Sequence[Reading], seconds: float) -> tuple[Edit, ...]:
    """The readings so much later. A lone time may stand without its brackets."""
    edits = []
    for reading in (each for each in readings if each.count is not None):
        where = (*sight.where, reading.key("times"))
        where = (*where, reading.position) if isinstance(bench.written(where), list) else where
        edits.append(Edit(where, shifted(bench.written(where), seconds)))
    return tuple(edits)


def skipped_wires(bench: Bench, sight: Sight) -> Iterator[Guess]:
    """A missed wire with no gap left for it, or with the gap in the wrong place."""
    if any((each.micrometer, each.circle, each.vertical) != (None,) * 3 for each in sight.readings):
        return
    for key in ("times", "times_reversed"):
        where = (*sight.where, key)
        if not isinstance(column := bench.written(where), list) or not 1 < len(column) <= _MOST_WIRES:
            continue
        gaps = [at for at, cell in enumerate(column) if is_blank(cell)]
        for shorter in [column, *([*column[:at], *column[at + 1 :]] for at in gaps[:2])]:
            for at in range(len(shorter) + 1):
                mended = [*shorter[:at], "", *shorter[at:]]
                if mended != column and not (at and is_blank(shorter[at - 1])):
                    place = f"after {quote(as_text(shorter[at - 1]))}" if at else "before the first time"
                    message = (
                        f"a wire was skipped and no gap left for it; the times fit with wire {at + 1} missed, {place}"
                    )
                    yield Guess(message, where, (Edit(where, mended),), f"Leave a gap for wire {at + 1}", 5.0)


def sight_guesses(bench: Bench, sight: Sight) -> Iterator[Guess]:
    yield from _shifts(bench, sight)
    if sight.body and sight.body.is_sun:
        yield from _limbs(sight)
    yield from face_guesses(bench, sight)


def face_guesses(bench: Bench, sight: Sight) -> Iterator[Guess]:
    if sight.vertical_key and not any(bench.written((*each.where, "face")) for each in bench.content.sights):
        return  # a sextant has no faces
    other, where = opposite(sight.face), (*sight.where, "face")
    message = f"the readings do not fit face {sight.face}; face {other} fits"
    yield Guess(message, where, (Edit(where, other),), f"Write {other}", 6.0)


def opposite(words: str) -> str:
    """The other limb or face: `lower-right` for `upper-left`, `II-I` for `I-II`."""
    return "-".join(_OPPOSITE.get(word, word) for word in words.split("-"))


def _limbs(sight: Sight) -> Iterator[Guess]:
    words, where = sight.limb.split("-"), (*sight.where, "limb")
    limbs = ["-".join(each) for each in itertools.product(*([word, opposite(word)] for word in words))]
    if len(words) == 1:
        limbs = [*limbs, *(word for word in _OPPOSITE if word.islower())]
    for limb in dict.fromkeys([*limbs, "centre"]):
        if limb != sight.limb:
            old, new = (f"the {each} limb" if each != "centre" else "the centre" for each in (sight.limb, limb))
            message = f"the readings do not fit {old}; {new} fits"
            rarity = 4.0 if limb != "centre" and sight.limb in ("centre", opposite(limb)) else 6.0
            yield Guess(message, where, (Edit(where, limb),), f"Write {limb}", rarity)


def _shifts(bench: Bench, sight: Sight) -> Iterator[Guess]:
    if not sight.timed:
        return
    # Where the minute may not have been carried on, or was carried on twice.
    breaks = [
        after.number - 1
        for before, after in itertools.pairwise(sight.timed)
        if not 0 < (after.count or 0) - (before.count or 0) < 60 or after.after_reversal != before.after_reversal
    ]
    parts = [sight.readings[a:b] for a, b in itertools.combinations((0, *breaks[:3], len(sight.readings)), 2)]
    stretches = [(sight.readings, _SHIFTS)]
    stretches += [(part, {60: _SHIFTS[60]}) for part in parts if 1 < len(part) < len(sight.readings)]
    for readings, shifts in stretches:
        for (seconds, amount), (sign, word) in itertools.product(shifts.items(), ((1, "later"), (-1, "earlier"))):
            edits = time_edits(bench, sight, readings, sign * seconds)
            if edits:
                first, last = (quote(as_text(bench.written(each.where))) for each in (edits[0], edits[-1]))
                which = f"the times {first} to {last} fit" if edits[1:] else f"the time {first} fits"
                label = f"Make {'them' if edits[1:] else 'it'} {amount} {word}"
                yield Guess(f"{which} {amount} {word}", edits[0].where, edits, label, 7.0 + (seconds > 60))
