import gc
import weakref

from starpair_app.window import garbage


class Cycle:
    def __init__(self):
        self.itself = self


def test_cycles_are_freed_between_events_and_not_before(qtbot, monkeypatch):
    monkeypatch.setattr(garbage, "_EVERY_MS", 20)
    monkeypatch.setattr(gc, "freeze", lambda: None)
    collector = garbage.Collector()
    try:
        first = weakref.ref(Cycle())
        for _ in range(50_000):
            Cycle()
        assert first() is not None
        qtbot.waitUntil(lambda: first() is None)
    finally:
        collector.stop()
    assert gc.isenabled()
