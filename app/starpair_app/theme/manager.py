"""The theme of the running application: which scheme, how bright, how large."""

from PySide6.QtCore import QObject, QSettings, Qt, Signal
from PySide6.QtWidgets import QApplication

from starpair_app.theme.colours import DIMMEST, NIGHT, SCHEMES, Colours
from starpair_app.theme.qt_style import palette, style_sheet
from starpair_app.theme.red_filter import RedFilter

LARGE_TYPE_SCALE = 1.4
_NORMAL_POINTS = "starpairNormalPoints"


class Theme(QObject):
    """Applies the user's choice to every widget and remembers it. What paints by itself follows `changed`."""

    changed = Signal()

    def __init__(self, settings: QSettings, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._settings = settings
        name = str(settings.value("theme/name"))
        self.name = name if name in SCHEMES else "day"
        self.large_type = str(settings.value("theme/large_type")).lower() == "true"
        try:
            self.brightness = _within_reach(float(str(settings.value("theme/brightness"))))
        except ValueError:
            self.brightness = 1.0
        self._apply()

    @property
    def scale(self) -> float:
        """The size of type, 1 for normal."""
        return LARGE_TYPE_SCALE if self.large_type else 1.0

    def choose(self, name: str) -> None:
        """Switch to `day`, `night` or `sun`."""
        self.name = SCHEMES[name].name
        self._change()

    def set_brightness(self, brightness: float) -> None:
        """Dim the night colours: from `DIMMEST` to 1."""
        self.brightness = _within_reach(brightness)
        self._change()

    def set_large_type(self, large: bool) -> None:
        """Switch type for a projector on or off."""
        self.large_type = large
        self._change()

    def _change(self) -> None:
        for key in ("name", "brightness", "large_type"):
            self._settings.setValue(f"theme/{key}", getattr(self, key))
        self._apply()
        self.changed.emit()

    def _apply(self) -> None:
        night = self.name == "night"
        self.colours: Colours = NIGHT.dimmed(self.brightness) if night else SCHEMES[self.name]
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        if application.property(_NORMAL_POINTS) is None:
            application.setProperty(_NORMAL_POINTS, application.font().pointSizeF())
            application.setStyle("Fusion")  # the native styles ignore the palette
        points = application.property(_NORMAL_POINTS) * self.scale
        sheet = style_sheet(self.colours, points)
        if sheet == application.styleSheet():
            return
        # The system's own file dialogs would be white.
        application.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs, night)
        application.styleHints().setColorScheme(Qt.ColorScheme.Dark if night else Qt.ColorScheme.Light)  # title bars
        font = application.font()
        font.setPointSizeF(points)
        application.setFont(font)
        application.setPalette(palette(self.colours))
        application.setStyleSheet(sheet)
        RedFilter.of(application).switch(self.colours.text if night else None)


def _within_reach(brightness: float) -> float:
    return max(DIMMEST, min(1.0, brightness))
