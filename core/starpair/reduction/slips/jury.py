"""A slip of the whole book is judged by several of its sets together: each must fit, and they must agree."""

import functools
import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from starpair.adjust.adjustment import as_angle
from starpair.book.findings import Edit, Finding
from starpair.book.parsing import parse_book
from starpair.errors import StarpairError
from starpair.reduction.carrying import NOTHING
from starpair.reduction.slips.symptoms import examine
from starpair.reduction.slips.trials import Bench, Search, beyond_one_set
from starpair.reduction.slips.wholes import dial_guesses, whole_guesses
from starpair.reduction.solving import solve
from starpair.units.cyclic import wrap

_MOST_SETS, _AMONG_THE_FIRST = 6, 30
_NO_SOLUTION = 100.0
_AGREE = 2.5  # times their errors
_PLAINLY_BETTER = 4.0


@dataclass(frozen=True)
class _Verdict:
    """`cost` is about −2 ln of the likelihood."""

    cost: float
    fits: bool


class Jury:
    """Some sets from all through the night."""

    def __init__(self, search: Search, indexes: Sequence[int]) -> None:
        first = indexes[:_AMONG_THE_FIRST]
        spread = np.linspace(0, len(first) - 1, min(len(first), _MOST_SETS)).round().astype(int)
        self._search, self._indexes = search, [first[at] for at in spread]

    def upholds(self, edits: Sequence[Edit]) -> bool:
        """Whether the sets together are better for these edits."""
        return self._verdict(edits).cost < self._as_written.cost - _PLAINLY_BETTER

    def explain(self) -> Finding | None:
        """The slip of the whole book after which all fit."""
        bench = Bench(self._search, self._indexes[0], NOTHING, {})
        guesses = (*dial_guesses(bench, of_book=True), *whole_guesses(bench, of_book=True))
        verdicts = ((each, self._verdict(each.edits)) for each in guesses if beyond_one_set(each.edits))
        ranked = [(verdict.cost + each.rarity, each) for each, verdict in verdicts if verdict.fits]
        cost, best = min(ranked, key=lambda each: each[0], default=(math.inf, None))
        return best.finding if best and cost < self._as_written.cost - _PLAINLY_BETTER else None

    @functools.cached_property
    def _as_written(self) -> _Verdict:
        return self._verdict(())

    def _verdict(self, edits: Sequence[Edit]) -> _Verdict:
        book = self._search.book
        document = book.document.with_edits(edits)
        document = document.with_value(("set",), document.tables("set")[: self._indexes[-1] + 1])
        sets = parse_book(document, catalogue=book.catalogue, catalogue_places=book.catalogue_places).sets
        cost, fits = 0.0, True
        found: dict[str, list[tuple[float, float]]] = defaultdict(list)
        for parsed in (sets[index] for index in self._indexes):
            self._search.pulse()
            try:
                solved = solve(parsed.content, patient=not edits) if parsed.content and not parsed.errors else None
            except StarpairError:
                solved = None
            if solved is None:
                cost, fits = cost + _NO_SOLUTION, False
                continue
            examination = examine(solved, {})
            cost, fits = cost + min(examination.cost, _NO_SOLUTION), fits and not examination.symptoms
            for name in (name for name in solved.sought if name != "clock"):  # a clock may drift
                found[name].append((solved.solution.values[name] * as_angle(name), solved.solution.sigma(name)))
        for pairs in found.values():
            values, weights = np.array([(wrap(value - pairs[0][0]), sigma**-2) for value, sigma in pairs]).T
            freedom = len(pairs) + 1  # the stated errors count for two
            variance = (2 + float(weights @ (values - np.average(values, weights=weights)) ** 2)) / freedom
            cost, fits = cost + freedom * math.log(max(1.0, variance)), fits and variance < _AGREE**2
        return _Verdict(cost, fits)
