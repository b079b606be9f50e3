"""A campaign: the books on the left; the result, the nights and their plot on the right."""

from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path

from matplotlib.figure import Figure
from PySide6.QtWidgets import QComboBox, QDialogButtonBox, QHBoxLayout, QLabel, QListWidget, QVBoxLayout

from starpair.book.document import read_document
from starpair.book.parsing import parse_book
from starpair.reduction.books import reduce_book
from starpair.reduction.campaign import Campaign, book_names, combine_books
from starpair.reduction.export import write_results_csv
from starpair.reduction.quantities import LABELS, format_estimate
from starpair.reduction.results import Reduction
from starpair_app import reports
from starpair_app.exchange.commands import RESULT_KINDS, ask_and_write, folder_of
from starpair_app.exchange.common import FileDialog, Messages, working
from starpair_app.plots.campaign import draw_series
from starpair_app.plots.residuals import say_instead
from starpair_app.reports.campaign_tables import nights_table, scatter_facts
from starpair_app.theme.colours import Colours
from starpair_app.widgets.buttons import bind_keys, button
from starpair_app.widgets.canvas import PlotCanvas
from starpair_app.widgets.dialogs import ask_open_paths
from starpair_app.widgets.text import describe, plain_label
from starpair_app.widgets.text_table import TextTable
from starpair_app.window.main_window import MainWindow


def show_campaign(window: MainWindow) -> None:
    """The dialog comes back with the books that it had, read afresh; at first it has the open one."""
    dialog = window.findChild(CampaignDialog) or CampaignDialog(window)
    book = window.model.book
    dialog.add_books([book.path] if book.path and not dialog.paths else [])
    dialog.open()


class CampaignDialog(FileDialog):
    """The open book counts as it stands in the window, the others as they are saved."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window, "Campaign", "campaigns.md", (160, 44))
        self.paths: list[Path] = []
        self.campaign = Campaign(())
        self.books = describe(QListWidget(), "Field books", "The nights of one station")
        self.result_lines = Messages(self.theme, "The combined result, and warnings")
        self.quantity = describe(QComboBox(), "Quantity", "Which result to follow through the nights")
        self.plot = PlotCanvas(self.theme, self._draw, "Each night's distance from the result")
        self.nights, self.scatter = TextTable("The nights"), plain_label(wrap=True)
        self.add_button = button("&Add books…", "Choose field books of this station", self._ask_for_books)
        self.remove_button = button("Re&move", "Leave the chosen book out (Del)", self._remove)
        self.report_button = button("&Report…", "A PDF or HTML report of the campaign and each night", self._report)
        self.results_button = button("Re&sults as a table…", "Every result with its error, as CSV", self._results)
        bind_keys(self.books, {"Del": self._remove})
        self.quantity.currentIndexChanged.connect(self._show_series)
        self._lay_out()

    def add_books(self, paths: Iterable[Path]) -> None:
        """Read all books again, with these. One that cannot be read is named, and left out."""
        wanted, self.paths, reductions = dict.fromkeys([*self.paths, *(each.resolve() for each in paths)]), [], []
        for path in wanted:
            with working(self):
                reductions.append(self._reduced(path))
                self.paths.append(path)
        self._combine(reductions)

    def _reduced(self, path: Path) -> Reduction:
        is_open = self.book.path is not None and self.book.path.resolve() == path
        return (is_open and self.book.current_reduction()) or reduce_book(parse_book(read_document(path)))

    def _combine(self, reductions: list[Reduction]) -> None:
        self.campaign, chosen = combine_books(reductions), self.quantity.currentData()
        self.books.clear()
        self.books.addItems(book_names(reductions))
        self.books.setCurrentRow(len(reductions) - 1)
        self.result_lines.say(self._summary())
        self.quantity.clear()
        for quantity in self.campaign.series:
            self.quantity.addItem(LABELS[quantity], quantity)
        self.quantity.setCurrentIndex(max(self.quantity.findData(chosen), 0))
        self.remove_button.setEnabled(bool(reductions))
        for each in (self.report_button, self.results_button):
            each.setEnabled(any(reduction.night for reduction in reductions))
        self._show_series()

    def _summary(self) -> Iterator[tuple[str, str]]:
        campaign = self.campaign
        if len(campaign.reductions) < 2:
            yield "muted", "Add the station's field books, one for each night."
        for quantity, estimate in campaign.night.items():
            yield "muted", LABELS[quantity]
            yield "result", format_estimate(quantity, estimate)
        yield from (("warning", str(each)) for each in campaign.warnings)
        for name, each in zip(book_names(campaign.reductions), campaign.reductions, strict=True):
            errors = dict.fromkeys(str(error) for own in each.sets for error in own.errors)
            yield from (("error", f"{name}: {error}") for error in errors or ["has no result"] * (not each.night))
            found = (*each.warnings, *(warning for own in each.sets for warning in own.warnings))
            yield from (("warning", f"{name}: {warning}") for warning in found)

    def _show_series(self) -> None:
        self.plot.refresh()
        if (quantity := self.quantity.currentData()) not in self.campaign.series:
            self.nights.fill([], [])
            self.scatter.clear()
            return
        table = nights_table(quantity, self.campaign.series[quantity])
        self.nights.fill([*table.headings, ""], [row.cells for row in table.rows])
        self.scatter.setText(
            "\n".join(f"{name}: {text}" for name, text in scatter_facts(self.campaign, quantity).items())
        )

    def _draw(self, figure: Figure, colours: Colours) -> None:
        if series := self.campaign.series.get(quantity := self.quantity.currentData()):
            draw_series(figure, colours, quantity, series)
        else:
            say_instead(figure, colours, "No nights to compare yet.")

    def _lay_out(self) -> None:
        left, right, buttons, chooser = QVBoxLayout(), QVBoxLayout(), QHBoxLayout(), QHBoxLayout()
        buttons.addWidget(self.add_button)
        buttons.addWidget(self.remove_button)
        left.addWidget(plain_label("Field books", "heading"))
        left.addWidget(self.books, 1)
        left.addLayout(buttons)
        left.addWidget(plain_label("Result", "heading"))
        left.addWidget(self.result_lines, 3)
        label = QLabel("&Quantity")
        label.setBuddy(self.quantity)
        self.quantity.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        chooser.addWidget(label)
        chooser.addWidget(self.quantity)
        chooser.addStretch()
        right.addLayout(chooser)
        right.addWidget(self.plot, 2)
        right.addWidget(self.nights, 1)
        right.addWidget(self.scatter)
        closing = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        closing.rejected.connect(self.reject)
        for each in (self.report_button, self.results_button):
            closing.addButton(each, QDialogButtonBox.ButtonRole.ActionRole)
        columns, layout = QHBoxLayout(), QVBoxLayout(self)
        columns.addLayout(left, 1)
        columns.addLayout(right, 2)
        layout.addLayout(columns)
        layout.addWidget(closing)

    def _ask_for_books(self) -> None:
        folder = self.paths[-1].parent if self.paths else folder_of(self.book)
        self.add_books(ask_open_paths(self, "Add field books", folder, "Field books (*.toml)", several=True))

    def _remove(self) -> None:
        if (row := self.books.currentRow()) >= 0:
            del self.paths[row]
            self._combine([each for at, each in enumerate(self.campaign.reductions) if at != row])

    def _report(self) -> None:
        write = partial(reports.write_report, self.campaign.reductions, campaign=self.campaign)
        ask_and_write(self, self.book, "report", "campaign-report", reports.KINDS, write)

    def _results(self) -> None:
        write = partial(write_results_csv, self.campaign.reductions, campaign=self.campaign)
        ask_and_write(self, self.book, "results", "campaign-results", RESULT_KINDS, write)
