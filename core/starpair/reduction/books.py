"""A whole book reduced: each set, then the night. A set that an edit left alone is not adjusted again."""

import functools
from collections.abc import Callable
from dataclasses import replace

from starpair.book.findings import BookError, Finding
from starpair.book.identity import Same
from starpair.book.model import Book, ParsedSet
from starpair.errors import GeometryError, InputError
from starpair.methods import find_method
from starpair.methods.common.draft import UnfinishedError
from starpair.reduction.carrying import NOTHING, Carried, Carrier
from starpair.reduction.geodetic import add_geodetic
from starpair.reduction.night import combine_sets
from starpair.reduction.references import reference_warnings, references
from starpair.reduction.results import Reduction, SetResult
from starpair.reduction.sets import describe_solution
from starpair.reduction.solving import solve

_MOST_ROUNDS = 6


def reduce_book(
    book: Book, *, find_slips: bool = True, progress: Callable[[int, int], object] | None = None
) -> Reduction:
    """Never raises for what a book holds. `progress` is told how many sets are done, and of how many."""
    carried = [NOTHING] * len(book.sets)
    sets: list[SetResult] = []
    for parsed in book.sets:
        sets.append(_reduce_set(Same(parsed), NOTHING))
        if progress:
            progress(len(sets), len(book.sets))
    for rounds_left in reversed(range(_MOST_ROUNDS)):
        carrier = Carrier(sets, combine_sets(sets))
        wanted = [
            carrier.carried(parsed.content, result) if parsed.content and result.results else before
            for parsed, result, before in zip(book.sets, sets, carried, strict=True)
        ]
        if wanted == carried or not rounds_left:
            break
        carried = wanted
        sets = [_reduce_set(Same(parsed), each) for parsed, each in zip(book.sets, carried, strict=True)]
    sets = [carrier.with_its_error(result, each) for result, each in zip(sets, carried, strict=True)]
    sets = [replace(each, warnings=(*each.warnings, *each.disagreements)) if each.disagreements else each for each in sets]

    good = [each for each in sets if each.results]
    night = combine_sets(good)
    add_geodetic(book.site, night)
    warnings = (*book.warnings, *night.warnings, *reference_warnings(book, good))
    return Reduction(book, tuple(sets), night.results, night.marks, warnings, references(book, good))


def _method_name(parsed: ParsedSet) -> str:
    try:
        return find_method(parsed.method).name
    except InputError:
        return parsed.method


@functools.lru_cache(maxsize=4096)
def _reduce_set(same: Same, carried: Carried) -> SetResult:
    parsed: ParsedSet = same.value
    blank = SetResult(parsed.index, _method_name(parsed), warnings=parsed.warnings, content=parsed.content)
    if parsed.excluded:
        return replace(blank, excluded=True)
    if parsed.errors or parsed.content is None:
        return replace(blank, errors=parsed.errors)
    try:
        result = describe_solution(solve(carried.into(parsed.content)))
    except UnfinishedError as error:
        return replace(blank, warnings=(*parsed.warnings, error.finding))
    except BookError as error:
        return replace(blank, errors=(error.finding,))
    except GeometryError as error:
        return replace(blank, errors=(Finding(str(error), parsed.content.where),))
    return replace(result, warnings=(*parsed.warnings, *result.warnings))
