"""Opening the pier view or the practice, from the command line or from the window."""

import datetime as dt
from pathlib import Path

from starpair.book.document import Document
from starpair.book.parsing import parse_book
from starpair.book.writing import save_document
from starpair.errors import StarpairError
from starpair.observing.practice import practice_document
from starpair.sky.horizon import Site
from starpair.units.constants import DEGREE
from starpair_app.model.app_model import AppModel
from starpair_app.pier.window import PierWindow

_CLASSROOM = Site(47.5 * DEGREE, 7.5 * DEGREE)


def open_pier(model: AppModel, path: Path) -> PierWindow:
    window = PierWindow(model, path)
    window.present()
    return window


def open_practice(model: AppModel, like: Document | None = None) -> PierWindow:
    """In a new book of its own in the user's folder, for the site of the book `like`."""
    given = parse_book(like).site if like else {}
    site = Site(given["latitude"], given["longitude"]) if {"latitude", "longitude"} <= given.keys() else _CLASSROOM
    now = dt.datetime.now(dt.UTC)
    path = model.folder / "practice" / f"practice-{now:%Y-%m-%d-%H%M%S}.toml"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise StarpairError(f"{path.parent}: cannot be made: {error.strerror}") from None
    save_document(practice_document(site, now), path)
    window = PierWindow(model, path, practice=True)
    window.present()
    return window
