"""How far the table of Earth orientation reaches, what the open book rests on, and getting a newer table."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QDialogButtonBox, QFormLayout, QHBoxLayout, QLineEdit, QVBoxLayout

from starpair.book.text_files import read_limited
from starpair.errors import StarpairError
from starpair.sky.iers_update import IERS_ADDRESS, describe_moment, download_table, install_table, reach
from starpair_app.exchange.common import FileDialog
from starpair_app.widgets.buttons import button
from starpair_app.widgets.dialogs import ask_open_paths
from starpair_app.widgets.text import describe, plain_label, set_role
from starpair_app.window.main_window import MainWindow

_INTRODUCTION = (
    "A longitude needs UT1 − UTC, and every result the pole's place. The IERS publishes both, measured and then "
    "predicted for a year. Starpair uses the network only when you press Download."
)


def show_earth_orientation(window: MainWindow) -> None:
    EarthDialog(window).open()


class EarthDialog(FileDialog):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window, "Earth orientation", "outside-data.md", (100, 18))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.facts = {name: plain_label(wrap=True) for name in ("Table", "Measured", "Predicted", "Open book")}
        self.address = describe(QLineEdit(IERS_ADDRESS), "Address", "Where finals2000A.all is downloaded from")
        self.load_button = button("&Load a file…", "Install a finals2000A file that you fetched elsewhere", self._load)
        self.download_button = button("&Download", "Fetch the table from the address, and install it", self._download)
        self.outcome = plain_label(wrap=True)
        self._fetched: Future[bytes] = Future()
        self._cancelled, self._watch = threading.Event(), QTimer(self, interval=50)
        self._watch.timeout.connect(self._look_at_download)
        self._lay_out()
        self._show_facts()

    def done(self, result: int) -> None:
        self._cancelled.set()
        self._watch.stop()
        super().done(result)

    def _lay_out(self) -> None:
        form, source, layout = QFormLayout(), QHBoxLayout(), QVBoxLayout(self)
        for name, label in self.facts.items():
            form.addRow(plain_label(name, "muted"), label)
        close = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        close.rejected.connect(self.reject)
        for each in (self.load_button, self.address, self.download_button):
            source.addWidget(each)
        for each in (self.load_button, self.download_button):
            each.setAutoDefault(False)
        layout.addWidget(plain_label(_INTRODUCTION, wrap=True))
        layout.addSpacing(8)
        layout.addLayout(form)
        layout.addSpacing(8)
        layout.addLayout(source)
        layout.addWidget(self.outcome, 1, Qt.AlignmentFlag.AlignTop)
        layout.addWidget(close)

    def _show_facts(self) -> None:
        table, reduction = reach(), self.book.current_reduction()
        moments = [
            describe_moment(each.content.clock.dial.earth, each.ut1_s, ut1=each.content.clock.dial.keeps == "utc")
            for each in (reduction.sets if reduction else ())
            if each.content and each.ut1_s is not None
        ]
        own = moments[-1] if moments else "has no result yet" if reduction else "none"
        texts = (table.title, f"{table.first} to {table.last_measured}", f"to {table.last_predicted}", own)
        for label, text in zip(self.facts.values(), texts, strict=True):
            label.setText(text)

    def _load(self) -> None:
        for path in ask_open_paths(self, "Load a table", self.book.recent.folder, "finals2000A (finals*)"):
            self._install(partial(read_limited, path), path.name)

    def _download(self) -> None:
        # The thread touches no widget, and a download that hangs does not keep the program from ending.
        address, cancelled = self.address.text().strip(), self._cancelled
        fetched = self._fetched = Future[bytes]()

        def fetch() -> None:
            try:
                fetched.set_result(download_table(address, cancelled.is_set))
            except Exception as error:
                fetched.set_exception(error)

        self.download_button.setEnabled(False)
        self._say("muted", "Downloading…")
        threading.Thread(target=fetch, daemon=True).start()
        self._watch.start()

    def _look_at_download(self) -> None:
        if self._fetched.done():
            self._watch.stop()
            self.download_button.setEnabled(True)
            self._install(self._fetched.result, "The download")

    def _install(self, content: Callable[[], bytes], name: str) -> None:
        try:
            installed = install_table(content(), name)
        except StarpairError as error:
            self._say("error", f"{error}.")
            return
        if installed and self.book.document is not None:
            self.book.show_version(self.book.document)  # so that it is reduced again
        self._show_facts()
        self._say(
            *(("good", "The newer table is in use.") if installed else ("", f"{name} is no newer; the table stays."))
        )

    def _say(self, role: str, text: str) -> None:
        set_role(self.outcome, role)
        self.outcome.setText(text)
