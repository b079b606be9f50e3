"""The field book as typed: nested tables of raw values, right or wrong. It never changes; an edit gives a new one."""

import re
import tomllib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from starpair.book.findings import Edit, Where
from starpair.book.text_files import LARGEST_FILE_BYTES, decode_text, read_limited
from starpair.errors import InputError

FORMAT = 1
_DEEPEST = 20
_HEADER = re.compile(r"[ \t]*\[\[?[ \t]*([A-Za-z_][\w. \t-]*?)[ \t]*\]\]?[ \t]*(?:#.*)?\n?")


class Table(dict[str, Any]):
    """The book, a set or a sight, with the stretch of text that it was read from, so that its comments go with it."""

    text: str = ""

    def edited(self) -> "Table":
        copy = Table(self)
        copy.text = self.text
        return copy


@dataclass(frozen=True, eq=False)
class Document:
    """A field book. `data` must not be changed in place: unchanged tables are shared between versions."""

    data: Mapping[str, Any]
    path: Path | None = None
    source: str = ""

    def get(self, where: Where, default: Any = None) -> Any:
        value: Any = self.data
        for step in where:
            if isinstance(step, int):
                present = isinstance(value, list) and step < len(value)
            else:
                present = isinstance(value, dict) and step in value
            if not present:
                return default
            value = value[step]
        return value

    def tables(self, *where: str | int) -> list[Any]:
        """The list at `("set",)` or `("set", 0, "sight")`; empty where there is none."""
        value = self.get(where)
        return value if isinstance(value, list) else []

    def with_value(self, where: Where, value: Any) -> "Document":
        """`value` put at a place, which is made if need be (lists are filled up with ""). `None` takes it out."""
        if value is None and self.get(where) is None:
            return self
        return replace(self, data=_put(self.data, where, value))

    def with_edits(self, edits: Iterable[Edit]) -> "Document":
        document = self
        for edit in edits:
            document = document.with_value(edit.where, edit.value)
        return document

    def with_inserted(self, where: Where, value: Any) -> "Document":
        """`value` inserted in a list, before the index that ends `where`."""
        items = list(self.tables(*where[:-1]))
        items.insert(int(where[-1]), value)
        return self.with_value(where[:-1], items)


def _put(container: Any, where: Where, value: Any) -> Any:
    step, rest = where[0], where[1:]
    copy: Any
    if isinstance(step, int):
        copy = list(container) if isinstance(container, list) else [] if container is None else [container]
        copy += [""] * (step + 1 - len(copy))
        inner = copy[step] if copy[step] != "" else None
    else:
        copy = (
            container.edited()
            if isinstance(container, Table)
            else dict(container)
            if isinstance(container, dict)
            else {}
        )
        inner = copy.get(step)
    if rest:
        copy[step] = _put(inner, rest, value)
    elif value is None:
        del copy[step]
    else:
        copy[step] = value
    return copy


def new_document(data: Mapping[str, Any]) -> Document:
    """A book made by the program; `format` is added."""
    return Document({"format": FORMAT, **data})


def read_document(path: Path | str) -> Document:
    path = Path(path)
    return parse_document(decode_text(read_limited(path), path), path)


def parse_document(text: str, path: Path | None = None) -> Document:
    """The book in a TOML text. Only what makes the whole file unreadable is refused here."""

    def refusal(reason: str) -> InputError:
        return InputError(f"{path or 'the field book'}: {reason}")

    text = text.removeprefix("\ufeff").replace("\r\n", "\n")
    too_deep = f"is nested more than {_DEEPEST} levels deep, which no field book is"
    if len(text) > LARGEST_FILE_BYTES:
        raise refusal(f"is larger than the limit of {LARGEST_FILE_BYTES // 1_000_000} MB")
    if re.search(r"""(?m)^[ \t\[]*+(?:(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+\.[ \t]*+){21}""", text):
        raise refusal(too_deep)
    try:
        data, text = _loaded(text)
    except RecursionError:
        raise refusal(too_deep) from None
    except ValueError as error:
        raise refusal(f"is not valid TOML: {error}{_hint(text, str(error))}") from None
    if _deeper_than(data, _DEEPEST):
        raise refusal(too_deep)
    version = data.get("format", FORMAT)
    if isinstance(version, bool) or version not in (FORMAT, str(FORMAT)):
        newer = isinstance(version, int) and version > FORMAT
        reason = "was written by a newer Starpair; please upgrade" if newer else "is not a format number"
        raise refusal(f"format = {str(version)[:20]} {reason} (this version reads format {FORMAT})")
    return Document(_with_texts(data, text), path, text)


def _loaded(text: str) -> tuple[dict[str, Any], str]:
    try:
        return tomllib.loads(text), text
    except ValueError:
        # Text pasted from a page or a letter has no-break spaces, which nobody can see.
        if (plain := re.sub("[\u00a0\u202f]", " ", text)) == text:
            raise
        return tomllib.loads(plain), plain


def _deeper_than(value: Any, levels: int) -> bool:
    inner = value.values() if isinstance(value, dict) else value
    return levels < 0 or any(_deeper_than(each, levels - 1) for each in inner if isinstance(each, dict | list))


def _hint(text: str, message: str) -> str:
    """The offending line, and the likely cause."""
    lines = text.split("\n")
    if not (match := re.search(r"at line (\d+)", message)) or int(match[1]) > len(lines):
        return ""
    line = lines[int(match[1]) - 1].strip()[:120]
    causes: list[tuple[Callable[[str], object], str]] = [
        (re.compile("[“”„‘’]").search, 'use straight quotes (")'),
        (re.compile(r"= *[+-]?\d+,\d+ *$").search, "write the number with a decimal point, or put it in quotes"),
        (
            re.compile(r"""= *"[^"]*\d"".*|= *"[^"]*\d" *[NSEW]\"""").search,
            'write ″ or \\" for seconds of arc inside quotes',
        ),
        (re.compile(r"""^[\w-]+ *= *[^"'\[\s]""").search, "angles, times and words go in quotes"),
    ]
    return f": {line}" + next((f"; {cause}" for applies, cause in causes if applies(line)), "")


def _blocks(text: str) -> list[tuple[list[str], str]]:
    """The text cut before each table's header and the comments above it, with the header's keys."""
    blocks: list[tuple[list[str], list[str]]] = [([], [])]
    for line in re.findall(r".*\n|.+", text):
        if header := _HEADER.fullmatch(line):
            above, lead = blocks[-1][1], []
            while above and above[-1].lstrip().startswith("#"):
                lead.append(above.pop())
            blocks.append(([key.strip() for key in header[1].split(".")], lead[::-1]))
        blocks[-1][1].append(line if line.endswith("\n") else line + "\n")
    return [(keys, "".join(lines)) for keys, lines in blocks]


def _with_texts(data: dict[str, Any], text: str) -> Table:
    """`data` with the book, each set and each sight as a Table that knows its text."""

    def tables(parent: dict[str, Any], key: str) -> list[Table]:
        if not isinstance(parent.get(key), list):
            return []
        parent[key] = [Table(each) if isinstance(each, dict) else each for each in parent[key]]
        return [each for each in parent[key] if isinstance(each, Table)]

    book = current_set = current_sight = Table(data)
    sets = iter([(each, tables(each, "sight")) for each in tables(book, "set")])
    sights = iter(list[Table]())
    for keys, block in _blocks(text):
        if keys == ["set"]:
            current_set, own = next(sets, (book, []))
            sights = iter(own)
        elif keys == ["set", "sight"]:
            current_sight = next(sights, current_set)
        owner = current_sight if keys[:2] == ["set", "sight"] else current_set if keys[:1] == ["set"] else book
        owner.text += block
    return book
