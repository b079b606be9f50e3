"""Trying an explanation: the set with some edits, parsed, adjusted and examined."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from starpair.book.findings import Edit, Finding, Where
from starpair.book.model import Book, ObservationSet
from starpair.book.parsing import parse_book
from starpair.errors import StarpairError
from starpair.reduction.carrying import Carried
from starpair.reduction.slips.symptoms import Examination, Expected, examine
from starpair.reduction.solving import Solved, solve


@dataclass(frozen=True)
class Guess:
    """An explanation. `rarity` is −2 ln of how often it happens, up to a constant."""

    message: str
    where: Where
    edits: tuple[Edit, ...]
    label: str
    rarity: float

    @property
    def finding(self) -> Finding:
        return Finding(self.message, self.where, self.edits, self.label)


@dataclass(frozen=True)
class Outcome:
    solved: Solved | None = None
    examination: Examination = field(default_factory=Examination)

    @property
    def fits(self) -> bool:
        return self.solved is not None and not self.examination.symptoms


@dataclass(frozen=True)
class Search:
    """The book, and what to call before each trial. Any two are equal, so that a cache of findings ignores them."""

    book: Book = field(compare=False)
    pulse: Callable[[], object] = field(compare=False)


def beyond_one_set(edits: Sequence[Edit]) -> bool:
    return any(edit.where[0] != "set" for edit in edits) or len({edit.where[1] for edit in edits}) > 1


class Bench:
    """One suspect set of a book."""

    def __init__(self, search: Search, index: int, carried: Carried, expected: Mapping[str, Expected]) -> None:
        book, self._pulse = search.book, search.pulse
        content = book.sets[index].content
        assert content is not None
        self.book, self.index, self.carried, self.expected = book, index, carried, expected
        self.content: ObservationSet = carried.into(content)
        # Later sets cannot touch this one; earlier ones date its readings.
        self._document = book.document.with_value(("set",), book.document.tables("set")[: index + 1])
        self.as_written = self.attempt(())

    def written(self, where: Where) -> Any:
        return self.book.document.get(where)

    def attempt(self, edits: Sequence[Edit]) -> Outcome:
        self._pulse()
        near = [edit for edit in edits if edit.where[0] != "set" or int(edit.where[1]) <= self.index]
        document, book = self._document.with_edits(near), self.book
        parsed = parse_book(document, catalogue=book.catalogue, catalogue_places=book.catalogue_places).sets[-1]
        if parsed.errors or parsed.content is None:
            return Outcome()
        of_book = beyond_one_set(edits)
        try:
            solved = solve(parsed.content if of_book else self.carried.into(parsed.content), patient=not edits)
        except StarpairError:
            return Outcome()
        return Outcome(solved, examine(solved, {} if of_book else self.expected))
