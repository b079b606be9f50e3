"""What an import gives."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import groupby

from starpair.book.document import Document


@dataclass(frozen=True)
class Imported:
    """The book with the file's readings in it. `skipped` has the reason for each row, by its number from 1.

    `problems` must be mended before all of it reduces; `remarks` say what was assumed or left out.
    """

    document: Document
    read: tuple[int, ...]
    skipped: dict[int, str]
    problems: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    uses: Mapping[int, str] = field(default_factory=dict)  # of an instrument's file: where each row went

    def account(self) -> list[str]:
        """How many rows were read, and which were skipped and why."""
        by_reason: dict[str, list[int]] = {}
        for row, reason in sorted(self.skipped.items()):
            by_reason.setdefault(reason, []).append(row)
        count = f"{len(self.read)} {'row' if len(self.read) == 1 else 'rows'} read, {len(self.skipped)} skipped"
        return [count, *(f"Skipped {name_rows(rows)}: {reason}" for reason, rows in by_reason.items())]


def name_rows(rows: Iterable[int]) -> str:
    """`row 4`, or `rows 3–5, 9`."""
    ordered = sorted(set(rows))
    runs = [[row for _, row in run] for _, run in groupby(enumerate(ordered), lambda pair: pair[1] - pair[0])]
    spans = [f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    return f"{'row' if len(ordered) == 1 else 'rows'} {', '.join(spans[:12])}{', …' * (len(spans) > 12)}"
