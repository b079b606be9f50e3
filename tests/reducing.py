"""Reduce a book in a test, and read numbers off its computation sheet."""

import re

import oracle
import starpair_data
from starpair.book.document import parse_document
from starpair.book.parsing import parse_book
from starpair.reduction.books import reduce_book


def reduced(book, **options):
    """The Reduction of a book given as text or as dictionaries."""
    return reduce_book(parse_book(parse_document(book if isinstance(book, str) else oracle.to_toml(book))), **options)


def example_text(name):
    return (starpair_data.FOLDER / "examples" / f"{name}.toml").read_text(encoding="utf-8")


def seconds_in(text):
    """A sheet's value as a number. One with degrees or hours and minutes comes in seconds."""
    parts = [float(part) for part in re.findall(r"\d+(?:\.\d+)?", text)]
    return sum(part * 60**power for power, part in enumerate(reversed(parts))) * (-1 if text.startswith("−") else 1)


def _section(result, title):
    return next(section for section in result.sheet if title in section.title)


def line(result, title, label):
    """The values of a line, in the first section whose title holds `title`; a lone one as a number."""
    values = next(each.values for each in _section(result, title).lines if each.label.startswith(label))
    return [seconds_in(value) for value in values] if len(values) > 1 else seconds_in(values[0])


def column(result, title, heading):
    section = _section(result, title)
    index = next(index for index, name in enumerate(section.columns) if name == heading)
    return [seconds_in(each.values[index]) for each in section.lines if each.values[index]]
