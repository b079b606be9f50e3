"""How a field book names another file."""

from pathlib import Path


def name_in_book(path: Path, book: Path | None) -> str:
    """Relative to the book where the file is in its folder or below, so that the two can be moved together."""
    path, folder = path.resolve(), book.resolve().parent if book else None
    return (path.relative_to(folder) if folder and path.is_relative_to(folder) else path).as_posix()
