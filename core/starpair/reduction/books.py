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
from starpair.reduction.night import combine_sets, discords
from starpair.reduction.references import reference_warnings, references
from starpair.reduction.results import Reduction, SetResult
from starpair.reduction.sets import describe_solution
from starpair.reduction.slips.night import with_slips
from starpair.reduction.slips.stars import misplaced_stars
from starpair.reduction.slips.symptoms import Examination, examine
from starpair.reduction.slips.trials import Search
from starpair.reduction.solving import solve
from starpair.sky.catalogue import Catalogue

_MOST_ROUNDS = 6


def reduce_book(
    book: Book, *, find_slips: bool = True, progress: Callable[[int, int], object] | None = None
) -> Reduction:
    """Never raises for what a book holds. `progress` is told how many sets are done, and of how many.

    Without `find_slips` the signs of a slip are still reported, but no explanation is searched for.
    """

    def reduce_sets() -> list[tuple[SetResult, Examination]]:
        done = []
        for parsed, each in zip(book.sets, carried, strict=True):
            done.append(_reduce_set(Same(parsed), each, book.catalogue))
            if progress:
                progress(len(done), len(book.sets))
        return done

    carried = [NOTHING] * len(book.sets)
    outcomes = reduce_sets()
    for rounds_left in reversed(range(_MOST_ROUNDS)):
        sets = [result for result, _ in outcomes]
        carrier = Carrier(sets, combine_sets(sets))
        wanted = [
            carrier.carried(parsed.content, result) if parsed.content and result.results else before
            for parsed, result, before in zip(book.sets, sets, carried, strict=True)
        ]
        if wanted == carried or not rounds_left:
            break
        carried = wanted
        outcomes = reduce_sets()
    sets = [carrier.with_its_error(result, each) for result, each in zip(sets, carried, strict=True)]
    search = Search(book, lambda: progress(len(sets), len(sets)) if progress else None) if find_slips else None
    discord = list(discords(sets))
    sets = with_slips(book, sets, [examined for _, examined in outcomes], carried, search, discordant=bool(discord))
    sets = [
        replace(each, warnings=(*each.warnings, *each.disagreements)) if each.disagreements else each for each in sets
    ]

    good = [each for each in sets if each.results]
    night = combine_sets(good)
    add_geodetic(book.site, night, good)
    explained = any(warning.fix for each in sets for warning in each.warnings)
    warnings = (*book.warnings, *(() if explained else discord), *night.warnings, *reference_warnings(book, good))
    return Reduction(book, tuple(sets), night.results, night.marks, warnings, references(book, good))


def _method_name(parsed: ParsedSet) -> str:
    try:
        return find_method(parsed.method).name
    except InputError:
        return parsed.method


@functools.lru_cache(maxsize=4096)
def _reduce_set(same: Same, carried: Carried, catalogue: Catalogue) -> tuple[SetResult, Examination]:
    parsed: ParsedSet = same.value
    blank = SetResult(parsed.index, _method_name(parsed), warnings=parsed.warnings, content=parsed.content)
    if parsed.excluded:
        return replace(blank, excluded=True), Examination()
    if parsed.errors or parsed.content is None:
        return replace(blank, errors=parsed.errors), Examination()
    warnings = (*parsed.warnings, *misplaced_stars(parsed.content, catalogue))
    try:
        solved = solve(carried.into(parsed.content))
    except UnfinishedError as error:
        return replace(blank, warnings=(*warnings, error.finding)), Examination()
    except BookError as error:
        return replace(blank, errors=(error.finding,), warnings=warnings), Examination()
    except GeometryError as error:
        return replace(blank, errors=(Finding(str(error), parsed.content.where),), warnings=warnings), Examination()
    result = describe_solution(solved)
    return replace(result, warnings=(*warnings, *result.warnings)), examine(solved, {})
