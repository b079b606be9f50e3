import pytest

from pier_kit.laptop import Laptop
from pier_kit.observer import Observer
from starpair_app.model.app_model import AppModel
from starpair_app.pier.awake import Awake
from starpair_app.pier.sound import Sounds
from starpair_app.pier.window import PierWindow


@pytest.fixture
def model(qapp, monkeypatch):
    """With no call on the desktop's services for sleep and sound."""
    monkeypatch.setattr(Awake, "hold", lambda self: None)
    monkeypatch.setattr(Sounds, "load", lambda self: None)
    model = AppModel()
    yield model
    model.theme.choose("day")


@pytest.fixture
def pier(qtbot, model, tmp_path):
    """Opens the pier view on a book's text, or without one on the last book again, and returns its observer."""
    path, windows = tmp_path / "night.toml", []

    def open_pier(text=None, laptop=None, **options):
        for window in windows:
            window.close()
        if text is not None:
            path.write_text(text, encoding="utf-8")
        laptop = laptop or Laptop()
        windows[:] = [window := PierWindow(model, path, clock=laptop.clock(), **options)]
        qtbot.addWidget(window)
        window.resize(1366, 768)
        with qtbot.waitActive(window):
            window.show()
        return Observer(window, laptop)

    return open_pier
