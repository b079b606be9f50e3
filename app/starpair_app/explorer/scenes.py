"""A scene of the explorer, and the file in which the user's own are kept."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from starpair.book.text_files import decode_text, read_limited
from starpair.errors import InputError, StarpairError
from starpair.precision.situation import Situation
from starpair.storage import write_atomically
from starpair.units.numbers import quote
from starpair_app.explorer.views import VIEWS

FORMAT = 1


@dataclass(frozen=True)
class Scene:
    """A view with its settings, a question for the class, and the answer."""

    title: str
    view: str
    situation: Situation
    question: str = ""
    answer: str = ""


def _scene(stored: Any) -> Scene:
    if not isinstance(stored, dict) or not isinstance(situation := stored.get("situation", {}), dict):
        raise InputError("it and its situation must be objects")
    title, view, question, answer = (str(stored.get(key) or "") for key in ("title", "view", "question", "answer"))
    if view not in VIEWS:
        raise InputError(f"{quote(view)} is not a view; there are {', '.join(VIEWS)}")
    if not title:
        raise InputError("it needs a title")
    return Scene(title, view, Situation.read(situation), question, answer)


def load_scenes(path: Path) -> list[Scene]:
    """The scenes of a file; none if there is no file."""
    if not path.exists():
        return []
    text = decode_text(read_limited(path), path)
    try:
        stored = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: is not valid JSON: {error}") from None
    if isinstance(stored, dict) and isinstance(stored.get("format"), int) and stored["format"] > FORMAT:
        raise InputError(f"{path}: has format {stored['format']}, which needs a newer Starpair")
    if not isinstance(stored, dict) or stored.get("format") != FORMAT or not isinstance(stored.get("scenes"), list):
        raise InputError(f"{path}: must hold “format”: {FORMAT} and a list of “scenes”")
    scenes = []
    for number, each in enumerate(stored["scenes"], 1):
        try:
            scenes.append(_scene(each))
        except InputError as error:
            raise InputError(f"{path}: scene {number}: {error}") from None
    return scenes


def save_scenes(path: Path, scenes: Sequence[Scene]) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise StarpairError(f"{path}: cannot be written: {error.strerror}") from None
    stored = {"format": FORMAT, "scenes": [asdict(scene) for scene in scenes]}
    write_atomically(path, json.dumps(stored, indent=1, ensure_ascii=False).encode("utf-8"))
