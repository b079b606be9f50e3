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
from starpair.reduction.slips.jury import Jury
from starpair.reduction.slips.symptoms import Examination, Expected
from starpair.reduction.slips.trials import Bench, Search, beyond_one_set
from starpair.units.constants import DAY_S, DEGREE
from starpair.units.cyclic import wrap

_MOST_EXPLAINED = 12  # sets; the rest get their symptoms only, so that a spoilt book still opens at once
_FAR = 6.0  # standard errors
_COARSE = 2.5  # times the error model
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


def _majority(group: list[_Found], period: float) -> list[_Found]:
    """All of them; but where half agree and the rest are wildly off, that half."""

    def near(one: _Found, sigmas: float) -> list[_Found]:
        here = one.value + one.offset
        return [e for e in group if abs(wrap(e.value + e.offset - here, period)) < sigmas * max(e.sigma, one.sigma)]

    centre = max(group[:_MOST_EXPLAINED], key=lambda each: len(near(each, 4)))
    half = near(centre, 4)
    return half if 2 * len(half) >= len(group) and len(near(centre, 30)) == len(half) else group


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
            trusted = _majority(group, period) if len(group) > 2 else []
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


def _merely_coarse(examined: Sequence[tuple[int, Examination]]) -> list[int]:
    """Where most sets scatter widely, one that does only that is no suspect."""
    usual = statistics.median(each.roughness for _, each in examined) if len(examined) > 2 else 1.0
    return [
        index
        for index, each in examined
        if usual > _COARSE and each.roughness < _COARSE * usual and all(one.of_scatter for one in each.symptoms)
    ]


def with_slips(
    book: Book,
    sets: Sequence[SetResult],
    examined: Sequence[Examination],
    carried: Sequence[Carried],
    search: Search | None,
    *,
    discordant: bool,
) -> list[SetResult]:
    """The results, with what explains or shows a slip first among their warnings.

    `discordant` says that the sets scatter far more than their errors allow.
    """
    expected, strays = _expectations(sets)
    tried = [each.index for each in sets if each.results or _worth_a_search(book, each)]
    coarse = _merely_coarse([(each.index, examined[each.index]) for each in sets if each.results])
    misfits = strays | {index for index in tried if sets[index].errors}
    suspects = [index for index in tried if index in misfits or (examined[index].symptoms and index not in coarse)]
    suspects += [index for index in tried if examined[index].uneasy and index not in (*suspects, *coarse)]
    of_book = 2 * len(suspects) > sum(bool(each.results or each.errors) for each in sets)
    found: dict[int, Sequence[Finding]] = {}
    for index in (*suspects, *coarse):
        found[index] = [Finding(each.message, each.where) for each in examined[index].symptoms[:1]]
        if index in strays and not found[index]:
            found[index] = [Finding("its result is far from that of the other sets", ("set", index))]
    jury = Jury(search, tried) if search and len(tried) > 1 else None
    if jury and (discordant or coarse or (of_book and misfits)) and (whole := jury.explain()):
        found[tried[0]], suspects = [whole], []
    for order, index in enumerate(suspects[:_MOST_EXPLAINED] if search else ()):
        agreed = sets[index].results and not discordant and not any(each.of_start for each in examined[index].symptoms)
        others = tuple(expected.get(index, {}).items()) if not of_book or index in strays or agreed else ()
        suspect = Same(book.sets[index]), carried[index], others
        slips = _explained(*suspect, of_book and order < 2, search)
        if jury and slips and beyond_one_set(slips[0].fix) and not jury.upholds(slips[0].fix):
            slips = _explained(*suspect, False, search)
        found[index] = slips or found[index]
        if slips and beyond_one_set(slips[0].fix):
            break  # a slip of the whole book accounts for the other sets too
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
