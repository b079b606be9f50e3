"""The files that Starpair ships: the star table, the ΔT table and the example nights."""

from pathlib import Path

FOLDER = Path(__file__).parent


def example_books() -> list[Path]:
    """The real nights, oldest first."""
    return sorted((FOLDER / "examples").glob("*.toml"))
