"""How a field book names another file."""

from pathlib import Path

from starpair.book.document import Document


def name_in_book(path: Path, book: Path | None) -> str:
    """Relative to the book where the file is in its folder or below, so that the two can be moved together."""
    path, folder = path.resolve(), book.resolve().parent if book else None
    return (path.relative_to(folder) if folder and path.is_relative_to(folder) else path).as_posix()


def with_star_list_for(document: Document, book: Path) -> Document:
    """The document as it must be in another folder to find the same star list."""
    name = document.get(("star_list",))
    if not name or not isinstance(name, str) or document.path is None or document.path.parent == book.parent:
        return document
    return document.with_value(("star_list",), name_in_book(document.path.parent / name, book))
