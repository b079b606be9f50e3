"""What a calculator is made of, and how its fields are read. No Qt here."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from starpair.errors import InputError
from starpair.units.numbers import parse_number, quote, within

Parser = Callable[[str], Any]
Results = list[tuple[str, str]]  # what it is, and its value with unit and error

_MOST_ROWS = 200
_MOST_CELLS = 41


@dataclass(frozen=True)
class Field:
    """An input: a line, a table of `rows` visible lines, or one of `choices`. The tip states unit and sign."""

    key: str
    label: str
    tip: str
    parser: Parser = str
    example: str = ""
    optional: bool = False
    rows: int = 0
    choices: Sequence[str] = ()

    def read(self, text: str) -> Any:
        """The parsed text, None if an optional field is empty. A FieldError names the field."""
        try:
            if text.strip():
                return self.parser(text if self.rows else text.strip())
            if self.optional:
                return None
            raise InputError("a value is needed")
        except InputError as error:
            raise FieldError(self, str(error)) from None


class FieldError(InputError):
    """A fault in one field."""

    def __init__(self, field: Field, reason: str) -> None:
        super().__init__(f"{field.label}: {reason}")
        self.key = field.key


@dataclass(frozen=True)
class Calculator:
    """`compute` takes the parsed fields by key. `source` says whose numbers the example shows."""

    purpose: str
    source: str
    fields: Sequence[Field]
    compute: Callable[..., Results]

    def run(self, texts: Mapping[str, str]) -> Results:
        """The results for the fields' texts. Raises a StarpairError that says what is wrong."""
        return self.compute(**{field.key: field.read(texts[field.key]) for field in self.fields})


def number(low: float, high: float, factor: float = 1.0) -> Parser:
    """A parser of numbers within limits, which multiplies them into the engine's unit."""
    return lambda text: within(parse_number(text), low, high, text) * factor


def one_of(*words: str) -> Parser:
    """A parser of one of these words, in any case."""

    def parse(text: str) -> str:
        if text.upper() not in words:
            raise InputError(f"{quote(text)} is not {' or '.join(words)}")
        return text.upper()

    return parse


def _cells(line: str) -> list[str]:
    cells = [cell.strip() for cell in re.split("[;\t]", line)]
    if len(cells) > _MOST_CELLS:
        raise InputError(f"more than {_MOST_CELLS} values")
    return cells


def _by_line(parse_line: Parser) -> Parser:
    def parse(text: str) -> list[Any]:
        lines = [(place, line) for place, line in enumerate(text.splitlines(), 1) if line.strip()]
        if len(lines) > _MOST_ROWS:
            raise InputError(f"more than {_MOST_ROWS} lines")
        rows = []
        for place, line in lines:
            try:
                rows.append(parse_line(line))
            except InputError as error:
                raise InputError(f"line {place}: {error}") from None
        return rows

    return parse


def table(*columns: Parser, optional: int = 0) -> Parser:
    """A parser of lines whose cells are split by semicolons or tabs. The last `optional` cells may be left out."""

    def parse_line(line: str) -> list[Any]:
        cells = _cells(line.rstrip("; \t"))
        if not len(columns) - optional <= len(cells) <= len(columns):
            raise InputError(f"{len(cells)} values where {len(columns)} belong, with semicolons between them")
        return [column(cell) for column, cell in zip(columns, cells, strict=False)]

    return _by_line(parse_line)


def series(parser: Parser) -> Parser:
    """A parser of lines of like values, where an empty cell is None."""
    return _by_line(lambda line: [parser(cell) if cell else None for cell in _cells(line)])


def several(parser: Parser) -> Parser:
    """A parser of like values, split by semicolons, tabs or lines."""
    return lambda text: [value for row in series(parser)(text) for value in row if value is not None]
