"""Caching by identity. Documents and parsed books share what an edit leaves alone, so that costs nothing to compare."""

from typing import Any


class Same:
    """A key for a cache that stands for one very object."""

    def __init__(self, value: Any) -> None:
        self.value = value

    def __hash__(self) -> int:
        return id(self.value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Same) and other.value is self.value
