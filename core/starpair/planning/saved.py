"""The user's own sites and instruments, in `sites.toml` and `instruments.toml` of the user's folder."""

import datetime as dt
import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from starpair.book.text_files import decode_text, read_limited
from starpair.book.values import suggestion, text, word_key
from starpair.errors import InputError
from starpair.planning.tables import named, site_from_table, site_table, zone_text
from starpair.search.constraints import Obstacle, horizon_text, parse_horizon
from starpair.search.equipment import PRESETS, Equipment
from starpair.search.settings import from_table, to_table
from starpair.sky.horizon import Site
from starpair.storage import user_folder, write_atomically
from starpair.units.numbers import quote
from starpair.units.times import parse_zone

FORMAT = 1
_SITE_KEYS = ("name", "latitude", "longitude", "height_m", "zone", "horizon", "note")
_Item = TypeVar("_Item")


@dataclass(frozen=True)
class SavedSite:
    name: str
    site: Site
    zone: dt.tzinfo = dt.UTC
    horizon: tuple[Obstacle, ...] = ()


def saved_sites() -> list[SavedSite]:
    return _read("site", _site_of)


def save_site(saved: SavedSite) -> None:
    """In place of any site of that name."""
    table = site_table(saved.site, saved.name.strip())
    _rewrite("site", saved.name, table | {"zone": zone_text(saved.zone), "horizon": horizon_text(saved.horizon)})


def delete_site(name: str) -> None:
    _rewrite("site", name, None)


def find_site(name: str) -> SavedSite:
    return _find(name, {each.name: each for each in saved_sites()}, "a saved site")


def saved_equipment() -> list[Equipment]:
    """The presets, and then the user's own."""
    return [*PRESETS.values(), *_read("instrument", _equipment_of)]


def save_equipment(equipment: Equipment) -> None:
    """In place of any of the user's own of that name."""
    if _preset(equipment.name):
        raise InputError(f"{quote(equipment.name)} is the name of a preset; give this instrument one of its own")
    _rewrite("instrument", equipment.name, to_table(equipment))


def delete_equipment(name: str) -> None:
    if _preset(name):
        raise InputError(f"{quote(name)} is a preset, which cannot be deleted")
    _rewrite("instrument", name, None)


def find_equipment(name: str) -> Equipment:
    return _preset(name) or _find(
        name, PRESETS | {each.name: each for each in _read("instrument", _equipment_of)}, "an instrument"
    )


def _preset(name: str) -> Equipment | None:
    return next((each for key, each in PRESETS.items() if word_key(name) in (word_key(key), word_key(each.name))), None)


def _find(name: str, items: dict[str, _Item], what: str) -> _Item:
    for key, item in items.items():
        if word_key(key) == word_key(name):
            return item
    raise InputError(
        f"{quote(name)} is not {what}; " + (f"there are: {', '.join(items)}" if items else "there is none yet")
    )


def _site_of(table: dict[str, Any]) -> SavedSite:
    if unknown := next((key for key in table if key not in _SITE_KEYS), None):
        near = suggestion(unknown, _SITE_KEYS)
        raise InputError(f"{quote(unknown)} is not a known key" + (f"; did you mean {near}?" if near else ""))
    zone, horizon = (
        named("zone", parse_zone, table.get("zone", "UTC")),
        named("horizon", parse_horizon, table.get("horizon", "")),
    )
    return SavedSite(_name_of(table), site_from_table(table), zone, horizon)


def _equipment_of(table: dict[str, Any]) -> Equipment:
    return from_table(
        Equipment, {key: value for key, value in table.items() if key != "note"} | {"name": _name_of(table)}
    )


def _name_of(table: dict[str, Any]) -> str:
    if not (name := " ".join(named("name", text, table.get("name")).split())):
        raise InputError("name: is empty")
    return name


def _path(kind: str) -> Path:
    return user_folder() / f"{kind}s.toml"


def _load(kind: str) -> tuple[str, list[dict[str, Any]]]:
    """The file's text and its tables."""
    path = _path(kind)
    source = decode_text(read_limited(path), path) if path.exists() else ""
    try:
        data = tomllib.loads(source)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: is not valid TOML: {error}") from None
    version, tables = data.get("format", FORMAT), data.get(kind, [])
    if version not in (FORMAT, str(FORMAT)):
        newer = isinstance(version, int) and version > FORMAT
        reason = "was written by a newer Starpair; please upgrade" if newer else "is not a format number"
        raise InputError(f"{path}: format = {str(version)[:20]} {reason} (this version reads format {FORMAT})")
    if not isinstance(tables, list) or not all(isinstance(each, dict) for each in tables):
        raise InputError(f"{path}: each {kind} begins with [[{kind}]], in double brackets")
    return source, tables


def _read(kind: str, parse: Callable[[dict[str, Any]], _Item]) -> list[_Item]:
    return [named(f"{_path(kind)}: {kind} {number}", parse, table) for number, table in enumerate(_load(kind)[1], 1)]


def _rewrite(kind: str, name: str, table: dict[str, Any] | None) -> None:
    """Replace, add or take out one table. The others, and the file's comments, stay as they are."""
    import tomlkit

    if not name.strip():
        raise InputError(f"the {kind} needs a name")
    source, tables = _load(kind)
    document = tomlkit.parse(source if source.strip() else f"format = {FORMAT}\n")
    same = [number for number, each in enumerate(tables) if word_key(str(each.get("name", ""))) == word_key(name)]
    items = document.setdefault(kind, tomlkit.aot())
    for number in reversed(same):
        del items[number]
    if table is not None:
        items.insert(same[0] if same else len(items), table)
    try:
        user_folder().mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{user_folder()}: cannot be made: {error.strerror or error}") from None
    write_atomically(_path(kind), tomlkit.dumps(document).encode("utf-8", "replace"))
