"""Filling the HTML templates. What users wrote is escaped, and pictures are embedded, so a page is one file."""

import base64
import functools
from typing import Any

import jinja2

import starpair_data
from starpair_app.plots.export import render
from starpair_app.plots.style import Drawing
from starpair_app.theme.colours import DAY


@functools.cache
def _templates() -> jinja2.Environment:
    loader = jinja2.FileSystemLoader(starpair_data.FOLDER / "templates")
    return jinja2.Environment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )


def render_page(template: str, **values: Any) -> str:
    """A template of `starpair_data/templates`, filled in. It also gets the day's `colours`."""
    return _templates().get_template(template).render(colours=DAY, **values)


def png_uri(drawing: Drawing, size_inches: tuple[float, float]) -> str:
    """A drawing as the `src` of an image. An inch is 96 of the page's pixels."""
    return "data:image/png;base64," + base64.b64encode(render(drawing, "png", size_inches, scale=0.9)).decode("ascii")
