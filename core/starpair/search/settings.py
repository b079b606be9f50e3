"""Fields that describe themselves, so that forms, flags and stored files share one parser and one help text."""

import dataclasses
import functools
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

from starpair.book import values
from starpair.errors import InputError
from starpair.units.numbers import parse_number, quote, within

Kind = Literal["number", "count", "flag", "choice", "text", "numbers", "names", "horizon"]
_Settings = TypeVar("_Settings")


@dataclass(frozen=True)
class Setting:
    """One field. An `optional` one may be `None`; `reader` and `writer` are for a kind with a notation of its own."""

    label: str
    help: str
    kind: Kind = "number"
    low: float = 0.0
    high: float = 0.0
    choices: tuple[str, ...] = ()
    optional: bool = False
    reader: Callable[[Any], Any] | None = None
    writer: Callable[[Any], str] | None = None

    def parse(self, value: Any) -> Any:
        """The field's value from itself or from text."""
        if self.optional and (value is None or values.is_blank(value)):
            return None
        if self.reader is not None:
            return self.reader(value)
        match self.kind:
            case "flag":
                return values.flag(value)
            case "choice":
                return values.choice(*self.choices)(value)
            case "text":
                return values.text(value)
            case "names":
                return tuple(name for each in _items(value, ",") if (name := values.text(each).strip()))
            case "numbers":
                return tuple(self._number(each) for each in _items(value, None))
        number = self._number(value)
        if self.kind == "count" and number != int(number):
            raise InputError(f"{quote(value)} is not a whole number")
        return int(number) if self.kind == "count" else number

    def text(self, value: Any) -> str:
        """What `parse` reads back as the value."""
        if self.writer is not None:
            return self.writer(value)
        if isinstance(value, tuple):
            return ", ".join(map(self.text, value))
        if isinstance(value, float):
            return f"{value:.10g}"
        return "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)

    def field(self, default: Any) -> Any:
        """The dataclass field that this describes."""
        described = dataclasses.replace(self, optional=self.optional or default is None)
        return dataclasses.field(default=default, metadata={"setting": described})

    def _number(self, value: Any) -> float:
        plain = value.item() if getattr(value, "shape", None) == () and not hasattr(value, "unit") else value
        return within(parse_number(plain), self.low, self.high, value)


def _items(value: Any, separator: str | None) -> list[Any]:
    if isinstance(value, list | tuple):
        return list(value)
    if not isinstance(value, str):
        return [value]
    # Numbers are parted by blanks or semicolons, so that a comma inside one can be its decimal mark.
    return value.split(separator) if separator else [each.rstrip(",") for each in value.replace(";", " ").split()]


def setting(default: Any, label: str, help_text: str, kind: Kind = "number", *limits: Any, **more: Any) -> Any:
    """A described field; `limits` are the lowest and highest number, or the choices."""
    bounds = {"choices": limits} if kind == "choice" else dict(zip(("low", "high"), limits, strict=False))
    return Setting(label, help_text, kind, **bounds, **more).field(default)


@functools.cache
def settings_of(kind: type) -> dict[str, Setting]:
    return {each.name: each.metadata["setting"] for each in dataclasses.fields(kind)}


def parse_fields(instance: Any) -> None:
    """For `__post_init__`: put each field's parsed value in its place, or say which is wrong."""
    for name, described in settings_of(instance.__class__).items():
        try:
            object.__setattr__(instance, name, described.parse(getattr(instance, name)))
        except InputError as error:
            raise InputError(f"{name}: {error}") from None


def to_table(instance: Any) -> dict[str, Any]:
    """Plain data for TOML or JSON. An empty text stands for `None` where that is not the default."""
    table = {}
    for each in dataclasses.fields(instance):
        value, described = getattr(instance, each.name), each.metadata["setting"]
        if value is not None or each.default is not None:
            as_text = described.writer is not None or value is None
            table[each.name] = described.text(value) if as_text else list(value) if isinstance(value, tuple) else value
    return table


def from_table(kind: type[_Settings], table: Any) -> _Settings:
    if not isinstance(table, Mapping):
        raise InputError(f"{quote(table)} is not a table of keys")
    known = settings_of(kind)  # type: ignore[arg-type]
    for name in table:
        if name not in known:
            near = values.suggestion(str(name), known)
            raise InputError(f"{quote(name)} is not a known key" + (f"; did you mean {near}?" if near else ""))
    return kind(**table)
