"""Places in a field book, and what Starpair has to say about them."""

from dataclasses import dataclass
from typing import Any

from starpair.errors import InputError

# The keys and list indexes (from 0) that lead to a value: ("set", 0, "sight", 1, "times", 3).
Where = tuple[str | int, ...]


def describe(where: Where) -> str:
    """`set 1, sight 2, times no. 4`, or `clock.rate_s_per_day`."""
    text = ""
    for before, step in zip((None, *where), where, strict=False):
        if isinstance(step, str):
            text += step if before is None else f".{step}" if isinstance(before, str) else f", {step}"
        elif isinstance(before, str):
            text += f" {step + 1}" if before in ("set", "sight") else f" no. {step + 1}"
    return text


@dataclass(frozen=True)
class Edit:
    """A new value for one place; `None` takes the key out."""

    where: Where
    value: Any


@dataclass(frozen=True)
class Finding:
    """An error or a warning. `fix` is a change that would mend it, for the user to accept, and `fix_label` names it."""

    message: str
    where: Where = ()
    fix: tuple[Edit, ...] = ()
    fix_label: str = ""

    def __str__(self) -> str:
        return f"{describe(self.where)}: {self.message}" if self.where else self.message


class BookError(InputError):
    """A fault at one place in a book."""

    def __init__(self, message: str, where: Where) -> None:
        self.finding = Finding(message, where)
        super().__init__(str(self.finding))
