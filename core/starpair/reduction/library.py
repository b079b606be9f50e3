"""Loading and reducing, as `import starpair` offers them."""

import os
from typing import Any, overload

from starpair.book.document import Document, parse_document, read_document
from starpair.book.model import Book
from starpair.book.parsing import parse_book
from starpair.errors import InputError
from starpair.reduction.books import reduce_book
from starpair.reduction.campaign import Campaign, combine_books
from starpair.reduction.results import Reduction

Source = Book | str | os.PathLike[str]


def load(path: str | os.PathLike[str], *, catalogue_places: bool = False) -> Book:
    """Read a field book. Only an unreadable file raises; a fault in a set shows in that set's result."""
    return parse_book(read_document(os.fspath(path)), catalogue_places=catalogue_places)


def loads(text: str, *, catalogue_places: bool = False) -> Book:
    """Read a field book from its text."""
    return parse_book(parse_document(text), catalogue_places=catalogue_places)


def _book_of(source: Any) -> Book:
    if isinstance(source, Book):
        return source
    if isinstance(source, str | os.PathLike):
        return load(source)
    if isinstance(document := getattr(source, "document", source), Document):  # a simulated night
        return parse_book(document)
    raise InputError(f"a field book or its path is needed, not {type(source).__name__}")


@overload
def reduce(book: Source | Any, /) -> Reduction: ...
@overload
def reduce(book: Source | Any, second: Source | Any, /, *more: Source | Any) -> Campaign: ...
def reduce(book: Any, /, *more: Any) -> Reduction | Campaign:
    """Reduce a book, a file or a simulated night; several of one station give a campaign."""
    reductions = [reduce_book(_book_of(each)) for each in (book, *more)]
    return combine_books(reductions) if more else reductions[0]
