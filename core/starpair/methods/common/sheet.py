"""A computation sheet: the textbook's steps with the numbers put in, as plain text."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Line:
    """What is computed, by which formula, and the outcome: one value, or one for each column of its section."""

    label: str
    formula: str
    values: tuple[str, ...]
    is_result: bool = False


@dataclass
class Section:
    title: str
    columns: tuple[str, ...] = ()
    lines: list[Line] = field(default_factory=list)

    def add(self, label: str, formula: str, *values: str, is_result: bool = False) -> None:
        self.lines.append(Line(label, formula, values, is_result))
