"""A drawing as a PNG, SVG or PDF file."""

import io
from pathlib import Path

from matplotlib.figure import Figure

from starpair.errors import InputError
from starpair.storage import write_atomically
from starpair_app.plots.style import Drawing, styled
from starpair_app.theme.colours import DAY, Colours

FORMATS = ("png", "svg", "pdf")


def render(
    drawing: Drawing,
    file_format: str,
    size_inches: tuple[float, float] = (8.0, 5.0),
    colours: Colours = DAY,
    scale: float = 1.0,
    dpi: float = 200,
) -> bytes:
    """The content of a file in one of `FORMATS`."""
    content = io.BytesIO()
    with styled(colours, scale):
        figure = Figure(figsize=size_inches, layout="constrained")
        drawing(figure, colours)
        figure.savefig(content, format=file_format, dpi=dpi)
    return content.getvalue()


def save_plot(drawing: Drawing, path: Path, size_inches: tuple[float, float] = (8.0, 5.0), scale: float = 1.0) -> None:
    """Write the drawing in day colours, in the format that the file's ending names."""
    file_format = path.suffix.lower().removeprefix(".")
    if file_format not in FORMATS:
        raise InputError(f"{path}: a plot's name must end in .png, .svg or .pdf")
    write_atomically(path, render(drawing, file_format, size_inches, scale=scale))
