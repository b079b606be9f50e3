"""The slips of a whole book: sets that are suspect in themselves, or against the other sets."""

import statistics
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from starpair.book.findings import Finding
from starpair.book.identity import Same
from starpair.book.model import Book
from starpair.book.sights import UNNAMED
from starpair.methods.azimuth.circle import MARK_PREFIX
from starpair.reduction.carrying import Carried
from starpair.reduction.night import correction_at_middle
from starpair.reduction.results import SetResult
from starpair.reduction.slips.finder import explain
from starpair.reduction.slips.symptoms import Examination, Expected
from starpair.reduction.slips.trials import Bench, Search
from starpair.units.constants import DAY_S, DEGREE
from starpair.units.cyclic import wrap

_MOST_EXPLAINED = 12  # sets; the rest get their symptoms only, so that a spoilt book still opens at once
_FAR = 6.0  # standard errors
_NO_SLIP = ("method", "solve", "level", "eye_height_m", "mark_azimuth")  # a fault of these keys says all there is
_UNKNOWN_RATE = 5 / DAY_S


@dataclass(frozen=True)
class _Found:
    """A set's value of an unknown, as the adjustment has it. `offset` makes it comparable with the other sets'."""

    index: int
    value: float
    sigma: float
    start: float | None = None
    offset: float = 0.0
    count: float = 0.0


def _unknowns(result: SetResult) -> Iterator[tuple[str, _Found]]:
    content, index = result.content, result.index
    assert content is not None
    for name in ("latitude", "longitude"):
        if found := result.results.get(f"{name}_deg"):
            yield name, _Found(index, found.value * DEGREE, found.sigma * DEGREE, getattr(content.site, name))
    for name, found in result.marks.items():
        yield MARK_PREFIX + name, _Found(index, found.value * DEGREE, found.sigma * DEGREE)
    if found := result.results.get("clock_s"):
        count, whole = correction_at_middle(result)
        more = found.value - content.book_correction_s
        yield f"clock {content.clock.dial.keeps}", _Found(index, more, found.sigma, 0.0, whole.value - more, count)


def _expectations(sets: Sequence[SetResult]) -> tuple[dict[int, dict[str, Expected]], set[int]]:
    """What the other sets make of each set's unknowns, and the sets that are far from that."""
    groups: dict[str, list[_Found]] = {}
    for name, found in (each for result in sets if result.results for each in _unknowns(result)):
        groups.setdefault(name, []).append(found)
    expected: dict[int, dict[str, Expected]] = {}
    strays = set()
    for name, group in groups.items():
        of_clock = name.startswith("clock ")
        period = DAY_S if of_clock else 360 * DEGREE
        if len(group) == 2:  # neither can outvote the other, but the book's value can
            trusted = [
                min(group, key=lambda each: 0 if each.start is None else abs(wrap(each.value - each.start, period)))
            ]
        else:
            trusted = group if len(group) > 2 else []
        if not trusted:
            continue
        origin = trusted[0].value + trusted[0].offset
        values = [wrap(each.value + each.offset - origin, period) for each in trusted]
        middle, when = statistics.median(values), statistics.median(each.count for each in trusted)
        spread = max(
            1.5 * statistics.median(abs(each - middle) for each in values), statistics.median(e.sigma for e in trusted)
        )
        for each in group if len(group) > 2 else (each for each in group if each is not trusted[0]):
            tolerance = _FAR * max(spread, min(each.sigma, 3 * spread)) + _UNKNOWN_RATE * abs(each.count - when)
            value = origin + middle - each.offset
            expected.setdefault(each.index, {})["clock" if of_clock else name] = Expected(value, tolerance)
            if abs(wrap(each.value - value, period)) > max(tolerance, _FAR * each.sigma):
                strays.add(each.index)
        for result in (result for result in sets if result.errors and result.content and not of_clock):
            expected.setdefault(result.index, {})[name] = Expected(origin + middle, 3 * _FAR * spread)
    return expected, strays


def _worth_a_search(book: Book, result: SetResult) -> bool:
    """Faults of the geometry and of a star's name may be slips; a cell that cannot be read says so itself."""
    parsed = book.sets[result.index]
    if parsed.content is None or not result.errors:
        return False
    nameless = {(*sight.where, "body") for sight in parsed.content.used if sight.body == UNNAMED}
    return all(error.where in nameless for error in parsed.errors) and result.errors[0].where[-1] not in _NO_SLIP


def with_slips(
    book: Book,
    sets: Sequence[SetResult],
    examined: Sequence[Examination],
    carried: Sequence[Carried],
    search: Search | None,
) -> list[SetResult]:
    """The results, with what explains or shows a slip first among their warnings."""
    expected, strays = _expectations(sets)
    suspects = [
        each.index
        for each in sets
        if examined[each.index].symptoms or each.index in strays or _worth_a_search(book, each)
    ]
    suspects += [each.index for each in sets if examined[each.index].uneasy and each.index not in suspects]
    of_book = 2 * len(suspects) > sum(bool(each.results or each.errors) for each in sets)
    found: dict[int, Sequence[Finding]] = {}
    searches = _MOST_EXPLAINED
    for order, index in enumerate(suspects):
        found[index] = [Finding(each.message, each.where) for each in examined[index].symptoms[:1]]
        if index in strays and not found[index]:
            found[index] = [Finding("its result is far from that of the other sets", ("set", index))]
        if search and order < searches:
            others = tuple(expected.get(index, {}).items()) if not of_book or index in strays else ()
            slips = _explained(Same(book.sets[index]), carried[index], others, of_book and order < 2, search)
            found[index] = slips or found[index]
            if any(edit.where[:2] != ("set", index) for each in slips[:1] for edit in each.fix):
                searches = 0  # a slip of the whole book accounts for the other sets too
    return [
        replace(each, warnings=(*found[each.index], *each.warnings), disagreements=())
        if found.get(each.index)
        else each
        for each in sets
    ]


@lru_cache(maxsize=64)
def _explained(
    parsed: Same, carried: Carried, expected: tuple[tuple[str, Expected], ...], of_book: bool, search: Search
) -> tuple[Finding, ...]:
    return tuple(explain(Bench(search, parsed.value.index, carried, dict(expected)), of_book=of_book))
