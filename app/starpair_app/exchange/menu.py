"""The menu entries for files other than the field book. Their modules are imported when one is chosen."""

from functools import partial

from starpair_app.window.main_window import MainWindow
from starpair_app.window.registry import lazy

IMPORTED_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".gsi")


def install(window: MainWindow) -> None:
    """Add to the File and Tools menus, and take tables and GSI files that are dropped on the window."""

    def command(name: str) -> partial[object]:
        return partial(lazy(name), window)

    window.add_action("file", "&Import a table or GSI file…", command("exchange.commands:ask_and_import"), "Ctrl+I")
    exports = window.menus["file"].addMenu("&Export")
    needing_a_book = [
        exports.addAction("&Readings as a table…", command("exchange.commands:export_readings")),
        exports.addAction("Re&sults as a table…", command("exchange.commands:export_results")),
        window.add_action("file", "&Report…", command("exchange.commands:export_report"), "Ctrl+R"),
    ]
    templates = exports.addMenu("&Blank template")
    templates.aboutToShow.connect(partial(lazy("exchange.commands:list_templates"), window, templates))
    window.add_action("file", "&Campaign of several nights…", command("campaign.dialog:show_campaign"))
    window.menus["tools"].addSeparator()
    window.add_action("tools", "E&arth orientation…", command("exchange.earth_dialog:show_earth_orientation"))
    needing_a_book.append(window.add_action("tools", "&Use a star list…", command("exchange.commands:use_star_list")))
    window.drop_handlers |= dict.fromkeys(IMPORTED_ENDINGS, command("exchange.commands:import_file"))

    def follow_book() -> None:
        for action in needing_a_book:
            action.setEnabled(window.model.book.document is not None)

    window.model.book.opened.connect(follow_book)
    follow_book()
