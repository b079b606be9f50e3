"""What a report is made of. All of it is plain text: the template lays it out and escapes it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal


@dataclass(frozen=True)
class Heading:
    kind: ClassVar[str] = "heading"
    text: str
    level: int = 3
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    kind: ClassVar[str] = "paragraph"
    text: str
    style: Literal["", "muted", "warning", "error"] = ""


@dataclass(frozen=True)
class Facts:
    """Labels with their texts; those without a text are left out."""

    kind: ClassVar[str] = "facts"
    items: Mapping[str, str]


@dataclass(frozen=True)
class Row:
    """A row that is shorter than its table has its last cell span the rest."""

    cells: Sequence[str]
    style: Literal["", "strong", "sight", "muted", "warning"] = ""


@dataclass(frozen=True)
class Table:
    """`numbers` are the columns that are aligned to the right. A `prominent` table holds the result."""

    kind: ClassVar[str] = "table"
    headings: Sequence[str]
    rows: Sequence[Row]
    numbers: Collection[int] = ()
    prominent: bool = False
    quiet: Collection[int] = ()  # columns in muted type
    percents: Sequence[float] = ()  # the columns' widths, where their content should not decide

    @classmethod
    def of_records(
        cls,
        headings: Iterable[str],
        records: Sequence[Mapping[str, str]],
        words: Collection[str],
        *,
        prominent: bool = False,
    ) -> "Table":
        """From rows by heading, without the columns that none of them fills. `style` is the row's own."""
        used = [heading for heading in headings if any(record.get(heading) for record in records)]
        rows = [Row([each.get(heading, "") for heading in used], each.get("style", "")) for each in records]  # type: ignore[arg-type]
        return cls(used, rows, [at for at, heading in enumerate(used) if heading not in words], prominent)


@dataclass(frozen=True)
class Picture:
    kind: ClassVar[str] = "picture"
    source: str
    size_inches: tuple[float, float]
    description: str


@dataclass(frozen=True)
class Signatures:
    kind: ClassVar[str] = "signatures"
    roles: Sequence[str] = ("Observed", "Computed", "Checked")


Block = Heading | Paragraph | Facts | Table | Picture | Signatures


@dataclass(frozen=True)
class Report:
    title: str
    footer: str
    blocks: Sequence[Block]
