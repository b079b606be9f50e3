"""Saving one panel of the explorer, or its table."""

import math
import re
from functools import partial
from pathlib import Path

from matplotlib.figure import Figure
from PySide6.QtWidgets import QMenu

from starpair_app.explorer.canvas import ExplorerCanvas
from starpair_app.plots.export import save_plot
from starpair_app.theme.colours import Colours
from starpair_app.widgets.canvas import PLOT_KINDS
from starpair_app.widgets.dialogs import ask_save_path, reporting_errors


def save_panel(canvas: ExplorerCanvas, index: int, path: Path) -> None:
    def draw(figure: Figure, colours: Colours) -> None:
        canvas.view.panels(canvas.situation)[index].draw(figure.subplots(), canvas.situation, canvas.look(colours))

    save_plot(draw, path, (7.0, 5.0), 1.3)


def _cell(value: object) -> object:
    if isinstance(value, float):
        return round(float(value), 6) + 0.0 if math.isfinite(value) else "inf"
    return value


def save_table(canvas: ExplorerCanvas, index: int, path: Path) -> None:
    from starpair.book.exchange.sheets import write_sheet

    header, rows = canvas.view.panels(canvas.situation)[index].table(canvas.situation)
    write_sheet([list(header), *([_cell(value) for value in row] for row in rows)], path)


def fill_menu(menu: QMenu, canvas: ExplorerCanvas) -> None:
    """Entries for the view that is shown now."""

    def ask(index: int, table: bool) -> None:
        kinds, name = ({"csv": "CSV table"}, "table") if table else (PLOT_KINDS, "plot")
        if path := ask_save_path(canvas, f"Save the {name}", name, kinds):
            with reporting_errors(canvas):
                (save_table if table else save_panel)(canvas, index, path)

    menu.clear()
    menu.addAction("The whole &figure…", canvas.ask_and_save)
    menu.addAction("&Copy the figure", canvas.copy)
    for index, panel in enumerate(canvas.view.panels(canvas.situation)):
        menu.addSeparator()
        title = re.sub(r"[$\\]", "", panel.title.replace(r"\Phi", "Φ"))
        menu.addAction(f"{title}: plot…", partial(ask, index, False))
        menu.addAction(f"{title}: table…", partial(ask, index, True))
