"""Writing a field book, keeping its comments, its layout and the keys that Starpair does not know.

The book, each set and each sight is written from its own stretch of text, and only an edited one goes through tomlkit.
"""

import json
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from starpair.book.document import Document
from starpair.errors import StarpairError
from starpair.storage import write_atomically

_LINE_WIDTH = 100
_TABLES_WITH_HEADERS = ("set", "sight")


def save_document(document: Document, path: Path | str) -> None:
    write_atomically(Path(path), document_text(document).encode("utf-8", "replace"))


def document_text(document: Document) -> str:
    """TOML that reads back as the document's data."""
    data = {key: value for key, value in document.data.items() if (key, value) != ("set", [])}
    # The later ways are for layouts that cannot be cut at their headers, such as sets written inline.
    for write in (lambda: _in_pieces(document.data), lambda: _synced(document.source, data), lambda: _synced("", data)):
        try:
            text = write()
            if _same(_without_empty_lists(tomllib.loads(text)), _without_empty_lists(data)):
                return text
        except (TOMLKitError, ValueError, TypeError, LookupError, AttributeError):
            continue
    raise StarpairError("the field book holds a value that TOML cannot express")


def _without_empty_lists(data: Mapping[str, Any]) -> dict[str, Any]:
    """A set without sights has no `sight` key in a file."""
    return {
        key: [_without_empty_lists(each) if isinstance(each, dict) else each for each in value]
        if key in _TABLES_WITH_HEADERS and isinstance(value, list)
        else value
        for key, value in data.items()
        if not (key in _TABLES_WITH_HEADERS and value == [])
    }


def _same(first: Any, second: Any) -> bool:
    """Equality that tells 1 from true, and for which NaN equals itself."""
    return json.dumps(first, sort_keys=True, default=repr) == json.dumps(second, sort_keys=True, default=repr)


def _in_pieces(book: Mapping[str, Any]) -> str:
    pieces = [_piece(book, (), "set")]
    for each in book.get("set", []):
        pieces.append(_piece(each, ("set",), "sight"))
        pieces.extend(_piece(sight, ("set", "sight"), None) for sight in each.get("sight", []))
    return "\n".join(piece.rstrip("\n") + "\n" for piece in pieces)


def _piece(table: Mapping[str, Any], header: tuple[str, ...], children: str | None) -> str:
    own = {key: value for key, value in table.items() if key != children}
    text = getattr(table, "text", "") or (f"[[{'.'.join(header)}]]\n" if header else "")
    if _same(_table_at(tomllib.loads(text), header), own):
        return text
    parsed = tomlkit.parse(text.rstrip("\n") + "\n" if text else "")
    _sync(_table_at(parsed, header), own)
    return tomlkit.dumps(parsed)


def _table_at(parsed: Any, header: tuple[str, ...]) -> Any:
    for key in header:
        parsed = parsed[key]
    return parsed[0] if header else parsed


def _synced(text: str, data: Mapping[str, Any]) -> str:
    parsed = tomlkit.parse(text)
    _sync(parsed, data)
    return tomlkit.dumps(parsed)


def _sync(target: Any, wanted: Mapping[str, Any]) -> None:
    for key in [key for key in target if key not in wanted]:
        del target[key]
    # Plain values first: after a table's header they would belong to that table.
    for key, value in sorted(
        wanted.items(), key=lambda item: isinstance(item[1], dict) or item[0] in _TABLES_WITH_HEADERS
    ):
        if key in target:
            _sync_item(target, key, value)
        else:
            target[key] = value if isinstance(value, dict) or key in _TABLES_WITH_HEADERS else _item(value)


def _sync_item(target: Any, key: str | int, value: Any) -> None:
    present = target[key]
    if _same(present.unwrap() if hasattr(present, "unwrap") else present, value):
        return
    if isinstance(present, dict) and isinstance(value, dict):
        _sync(present, value)
    elif isinstance(present, list) and isinstance(value, list) and "#" in present.as_string():  # type: ignore[attr-defined]
        while len(present) > len(value):
            present.pop()
        for index in range(len(present)):
            _sync_item(present, index, value[index])
        present.extend(value[len(present) :])
    else:
        target[key] = _item(value)


def _item(value: Any) -> Any:
    """A value in one line, or a long list in several."""
    if isinstance(value, dict):
        table = tomlkit.inline_table()
        table.update({key: _item(each) for key, each in value.items()})
        return table
    if not isinstance(value, list | tuple):
        return tomlkit.item(value)
    cells = [_item(each).as_string() for each in value]
    if len(joined := ", ".join(cells)) <= _LINE_WIDTH:
        return tomlkit.array(f"[{joined}]")
    per_line = max(1, _LINE_WIDTH // (max(map(len, cells)) + 2))
    lines = [", ".join(cells[start : start + per_line]) for start in range(0, len(cells), per_line)]
    return tomlkit.array("[\n" + "".join(f"  {line},\n" for line in lines) + "]")
