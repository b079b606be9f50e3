"""Explanations that concern a whole set or the whole book: the dial, the date, the zone, the site, the clock's kind."""

import datetime as dt
from collections.abc import Iterator, Sequence

from starpair.book.findings import Edit, Where
from starpair.book.model import ObservationSet
from starpair.reduction.slips.rewriting import as_text
from starpair.reduction.slips.sights import opposite, time_edits
from starpair.reduction.slips.trials import Bench, Guess
from starpair.units.constants import DAY_S, HOUR_ANGLE
from starpair.units.formatting import format_angle, format_time
from starpair.units.numbers import quote
from starpair.units.times import parse_reading

_HALF_DAY_S, _HOUR_S = DAY_S / 2, 3600.0
_KEEPS = {"utc": "UTC", "local-mean": "local mean time", "sidereal": "sidereal time"}


def dial_guesses(bench: Bench, *, of_book: bool) -> Iterator[Guess]:
    """`of_book` says that most sets are suspect, so that what they share may be wrong."""
    every = [each.content for each in bench.book.sets if each.content]
    if of_book and len(every) > 1:
        yield from _twelve_hours(bench, every)
    yield from _twelve_hours(bench, [bench.content])


def whole_guesses(bench: Bench, *, of_book: bool) -> Iterator[Guess]:
    own, every = bench.book.sets[bench.index].content, [each.content for each in bench.book.sets if each.content]
    assert own is not None
    yield from _inverted_limbs(own)
    yield from _omitted_limbs(own)
    yield from _index(bench)
    yield from _days(bench, every if of_book and not bench.written((*own.where, "date")) else [own])
    yield from _clocks(bench, own, () if of_book and not bench.written((*own.where, "clock")) else own.where)
    if of_book:
        yield from _hemispheres(bench, own)


def _twelve_hours(bench: Bench, sets: Sequence[ObservationSet]) -> Iterator[Guess]:
    """Time runs forward on a twelve-hour dial too; only the first reading's half of the day is open."""
    timed = [
        (sight, r, r.count) for each in sets for sight in each.sights for r in sight.readings if r.count is not None
    ]
    for first_s in (0, _HALF_DAY_S) if timed else ():
        edits: list[Edit] = []
        last = timed[0][2] + first_s
        for sight, reading, count in timed:
            last += (count - last + _HOUR_S) % _HALF_DAY_S - _HOUR_S
            if round((last - count) / _HALF_DAY_S) % 2:
                edits += time_edits(bench, sight, [reading], _HALF_DAY_S)
        if edits:
            first, final = (quote(as_text(bench.written(each.where))) for each in (edits[0], edits[-1]))
            which = (
                f"the readings {first} {'and' if len(edits) == 2 else 'to'} {final} fit"
                if edits[1:]
                else f"{first} fits"
            )
            message = f"{which} twelve hours later, as if read from a twelve-hour dial"
            yield Guess(message, edits[0].where, tuple(edits), "Add twelve hours", 3.0)


def _inverted_limbs(content: ObservationSet) -> Iterator[Guess]:
    edits = tuple(Edit((*each.where, "limb"), opposite(each.limb)) for each in content.used if each.limb != "centre")
    if len(edits) > 1:
        message = "the opposite limbs fit; write them as on the sky, not as in an inverting eyepiece"
        yield Guess(message, edits[0].where, edits, "Swap the limbs", 4.0)


def _omitted_limbs(content: ObservationSet) -> Iterator[Guess]:
    """Opposite limbs are taken in the two faces, or else in turn."""
    suns = [each for each in content.used if each.body and each.body.is_sun]
    if len(suns) > 1 and all(each.limb == "centre" for each in suns):
        by_face = len({each.face for each in suns}) > 1
        firsts = [each.face == suns[0].face if by_face else at % 2 == 0 for at, each in enumerate(suns)]
        for limb in ("left", "right", "upper", "lower"):
            edits = tuple(
                Edit((*each.where, "limb"), limb if first else opposite(limb))
                for each, first in zip(suns, firsts, strict=True)
            )
            message = f"the readings do not fit the centre; the {limb} limb and then the {opposite(limb)} one fit"
            yield Guess(message, edits[0].where, edits, f"Write {limb} and {opposite(limb)}", 6.0)


def _index(bench: Bench) -> Iterator[Guess]:
    solved = bench.as_written.solved
    if solved and "index" not in solved.draft.solve and any(each.vertical_key for each in bench.content.used):
        where, message = (*bench.content.where, "solve"), "the readings fit if the index error is solved for too"
        yield Guess(message, where, (Edit(where, [*solved.draft.solve, "index"]),), "Solve for the index", 5.0)


def _days(bench: Bench, sets: Sequence[ObservationSet]) -> Iterator[Guess]:
    date, alone = bench.content.date, len(sets) == 1 and len(bench.book.sets) > 1
    where: Where = (*sets[0].where, "date") if alone or bench.written((*sets[0].where, "date")) else ("date",)
    for days, word in ((1, "later"), (-1, "earlier")):
        edits = [
            edit
            for content in sets
            for sight in content.sights
            for edit in time_edits(bench, sight, sight.readings, days * DAY_S)
            if parse_reading(edit.value).date
        ]
        if date and (not alone or bench.written(where)):
            edits.insert(0, Edit(where, date + dt.timedelta(days=days)))
        if edits:
            new = str(edits[0].value)[:10]
            message = (
                f"the readings fit the date {new}, one day {word} than {quote(str(bench.written(edits[0].where))[:10])}"
            )
            yield Guess(message, edits[0].where, tuple(edits), f"Write {new}", 3.0)


def _clocks(bench: Bench, content: ObservationSet, table: Where) -> Iterator[Guess]:
    clock, count = content.clock, content.mean_count
    if count is None:
        return
    for keeps, name in _KEEPS.items():
        if keeps != clock.dial.keeps:
            where = (*table, "clock", "keeps")
            message = f"the readings fit a clock that keeps {name}, not {_KEEPS[clock.dial.keeps]}"
            yield Guess(message, where, (Edit(where, keeps),), f"Write {keeps}", 5.0)
    moment = clock.dial.earth.moment_of(count)  # good to a minute
    offset_s = (moment.astimezone(clock.dial.zone).utcoffset() or dt.timedelta()).total_seconds()
    if clock.dial.keeps == "utc":
        nearest = round(content.site.longitude / HOUR_ANGLE)
        for hours in (0,) if offset_s else (nearest, nearest + 1, nearest + 2):
            if abs(hours * _HOUR_S - offset_s) > _HOUR_S:
                message = f"the readings fit {'a clock that keeps zone time' if hours else 'UTC itself'}"
                yield _zone_guess(message, hours * _HOUR_S, table, 5.0)
    for sign, word in ((1, "earlier"), (-1, "later")):
        message = f"the readings fit one hour {word}, as if summer time was {'overlooked' if sign > 0 else 'not kept'}"
        if clock.dial.keeps == "utc":
            yield _zone_guess(message, offset_s + sign * _HOUR_S, table, 3.0)
        elif not any(bench.written((*each, "clock", "comparisons")) for each in ((), content.where)):
            where, value = (*table, "clock", "correction_s"), round(clock.correction_s - sign * _HOUR_S, 6)
            yield Guess(message, where, (Edit(where, value),), f"Write {value:g}", 5.0)


def _zone_guess(message: str, offset_s: float, table: Where, rarity: float) -> Guess:
    zone, where = f"{'-' if offset_s < 0 else '+'}{format_time(abs(offset_s), 0, ':')[:5]}", (*table, "clock", "zone")
    return Guess(f"{message}: the zone {zone} fits", where, (Edit(where, zone),), f"Write {zone}", rarity)


def _hemispheres(bench: Bench, content: ObservationSet) -> Iterator[Guess]:
    for key, sides, names in (("longitude", "EW", ("east", "west")), ("latitude", "NS", ("north", "south"))):
        angle, where = getattr(content.site, key), ("site", key)
        if bench.written(where) is not None:
            text = format_angle(-angle, 3, sides=sides, plain=True).replace(".000", "")
            message = f"{quote(as_text(bench.written(where)))} does not fit the readings; "
            message += f"{names[angle > 0]} for {names[angle <= 0]} fits: {text}"
            yield Guess(message, where, (Edit(where, text),), f"Write {text}", 3.0)
