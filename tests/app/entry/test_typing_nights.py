"""Whole nights from a blank book, by keyboard alone. The expected values are the rigorous ones of the examples."""

import pytest
from PySide6.QtCore import Qt

import starpair_data
from starpair.book.document import new_document, read_document
from starpair.book.keys import TABLES
from starpair.methods import METHODS
from starpair_app.entry.commands import blank_set
from starpair_app.entry.forms import Form
from starpair_app.entry.layout import Choices
from starpair_app.entry.sights import SightsPage
from starpair_app.model.app_model import AppModel
from starpair_app.window.main_window import MainWindow


def begin(desk, method):
    desk.answering(f"{method}|")
    desk.press("Ctrl+N")
    desk.activate()


def arcsec_from(degrees, *fields):
    return degrees * 3600 - sum(field * 60 ** (2 - order) for order, field in enumerate(fields))


def test_the_pewzow_night_of_1944(desk, tmp_path):
    begin(desk, "Pe")
    desk.type("Latitude||1944-08-18|Basel|47 32 27 N|7 35 00 E|318|||")
    desk.type("sid||-88,43||||||||Repsold|70|1.17|||")
    desk.press("Ctrl+L")
    desk.type("alpha Op|17 32 21.58|+12 36 10.68|12.0|35.1|13.5|36.9||")
    desk.type("182916.44|34.28|54.96|13.46|29.64|36.90|53.18|12.24|30.88|50.42||")
    desk.type("beta UM|14 50 49.08|+74 23 21.48|10.4|34.0|9.2|32.9||")
    desk.type("53 23.76|44.00|3.76|24.02|40.40|47.38|3.82|23.74|42.74|3.56|")

    printed = read_document(starpair_data.FOLDER / "examples" / "1944-basel-pewzow.toml")
    assert desk.book.document.get(("set",)) == printed.get(("set",))
    assert arcsec_from(desk.results().night["latitude_deg"].value, 47, 32, 25.35) == pytest.approx(0, abs=0.03)
    assert "47°32′25.3" in desk.headline()
    assert "±" in desk.headline()

    desk.answering(f"{tmp_path / 'typed'}|")
    desk.press("Ctrl+S")
    assert not desk.window.isWindowModified()
    desk.open(tmp_path / "typed.toml")
    assert "47°32′25.3" in desk.headline()


def test_the_polaris_night_of_1884(desk):
    begin(desk, "Az")
    desk.type("||1884-04-02|Hannover|52 23 00 N|0h38m52.5s E||||l||30||||||||||")
    desk.type("|9.5||")
    desk.type("Water tower, Linden||")
    desk.press("Ctrl+L", "Ctrl+B")
    desk.type("||I|111 39 57|291 39 52|111 39 39|291 40 17|111 39 52|291 40 22|111 40 08|291 40 27||")
    desk.type("Pol|01 15 48|+88 41 31|I|15.0|28.2|23.5|10.4||175858|267 53 10|87 53 30|")
    desk.type("180014|267 53 03|87 53 22|55|267 53 02|87 53 22|40|267 53 05|87 53 23||")
    desk.type("Pol|01 15 48|+88 41 31|2||0|08 35|87 52 32|267 53 18|")
    desk.type("09 48|87 52 23|267 53 04|34|87 52 24|267 53 08|26|87 52 27|267 53 12||")
    desk.type("||ii|291 40 10|111 40 00|291 40 15|111 40 12|291 40 02|111 40 23|291 40 07|111 40 26|")

    printed = read_document(starpair_data.FOLDER / "examples" / "1884-hannover-polaris.toml")
    assert desk.book.document.get(("set",)) == printed.get(("set",))
    assert arcsec_from(desk.results().night["azimuth_deg"].value, 201, 39, 9.3) == pytest.approx(0, abs=1.5)
    assert "Astronomical azimuth" in desk.headline()
    assert "201°39′09" in desk.headline()


def test_a_first_new_book_from_the_planners_tab(qtbot):
    window = MainWindow(AppModel())
    qtbot.addWidget(window)
    window.show()
    window.model.book.new(new_document({"set": [{"method": "pewzow"}]}), "New")
    assert window.show_tab("entry").grid.cell.where == ("title",)


def test_seconds_alone_mend_a_minute_and_continue_an_angle(desk):
    desk.open("1944-basel-pewzow")
    desk.book.go_to(("set", 0, "sight", 0, "times", 1))
    desk.type("183034.28|")
    desk.press("Up")
    desk.type("34.28|")
    assert desk.sight(0, "times")[1] == "18 29 34.28"
    desk.press("Ctrl+Z", "Ctrl+Z")
    desk.open("1884-hannover-polaris")
    desk.book.go_to(("set", 0, "sight", 0, "circle", 1, 0))
    desk.type("8.5|")
    assert desk.sight(0, "circle")[1][0] == "111 39 08.5"


def test_a_pasted_block_follows_its_headings():
    page = SightsPage(new_document({"set": [{"method": "azimuth"}]}), Choices(), 0)
    block = [["Hz", "Target", "Face", "Time"], ["10 20 30", "mark", "FL", ""], ["50 00 01", "Sun", "FR", "09:10:11"]]
    assert page.pasted(page.cells()[0][0], block).tables("set", 0, "sight") == [
        {"body": "mark", "face": "I", "circle": ["10 20 30"]},
        {"body": "Sun", "face": "II", "circle": ["50 00 01"], "times": ["09 10 11"]},
    ]


@pytest.mark.parametrize("path", starpair_data.example_books(), ids=lambda path: path.stem)
def test_enter_comes_to_every_value_of_an_example(path):
    document = read_document(path)
    page = SightsPage(document, Choices(), 0)
    position, visited = page.cells()[0][0], set()
    while position is not None:
        visited.add(position)
        position = page.after(position)
    assert {position for position, cell in page.cells() if page.slots[position].text and cell.name != "note"} <= visited
    shown = {(cell.table[-1], cell.name) for _, cell in page.cells()}
    assert {(number, key) for number, sight in enumerate(document.tables("set", 0, "sight")) for key in sight} <= shown


def test_every_key_has_a_cell_with_its_help(desk):
    desk.open("1944-basel-pewzow")
    document, every = desk.book.document, Choices(all_keys=True)
    pages = [Form(document, every), Form(document, every, 0), SightsPage(document, every, 0)]
    shown = {cell.where[: len(cell.table) + 1] for page in pages for _, cell in page.cells() if cell.key.help}
    places = {"book": [()], "site": [("site",)], "set": [("set", 0)], "sight": [("set", 0, "sight", 0)]}
    for kind, keys in TABLES.items():
        for table in places.get(kind, [(kind,), ("set", 0, kind)]):
            assert {(*table, name) for name in keys if name not in ("format", "plan")} <= shown
    grid = desk.tab.grid
    assert "bubble" in grid.table.index(*grid.page.find(("set", 0, "sight", 0, "level"))).data(Qt.ToolTipRole)


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
def test_a_blank_set_has_the_methods_columns(method):

    page = SightsPage(new_document({"set": [blank_set(method)]}), Choices(), 0)
    names = {column.name for column in page.columns.values()}
    assert names == {*method.sight_keys, *method.reading_keys} - {"ra", "dec", "aberration_applied"}


def test_comparisons_wires_and_a_sets_own_weather(desk):
    desk.open("1900-suchet-struve")
    desk.book.go_to(("clock", "comparisons"))
    desk.type("190001.3|19 00 00|210001.5|21 00 00||0.05|")
    assert desk.book.document.get(("clock", "comparisons")) == [
        {"reading": "19 00 01.3", "true": "19 00 00"},
        {"reading": "21 00 01.5", "true": "21 00 00"},
    ]
    assert desk.book.document.get(("clock", "sigma_s")) == 0.05
    desk.book.go_to(("instrument", "wires_arcsec"))
    desk.type("-20|0|1.5s|")
    assert desk.book.document.get(("instrument", "wires_arcsec")) == [-20, 0, "1.5s"]
    desk.book.go_to(("set", 0, "weather", "temperature_c"))
    desk.type("41 F|")
    assert desk.results().book.sets[0].content.weather.temperature_c == pytest.approx(5)
