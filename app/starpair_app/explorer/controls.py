"""The sliders beside the figure."""

from typing import NamedTuple

from PySide6.QtCore import QEvent, QLocale, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QDoubleSpinBox, QGridLayout, QSlider, QVBoxLayout, QWidget

from starpair.precision.model import TIMING_PRESETS
from starpair.precision.situation import LIMITS, Situation
from starpair_app.explorer.views import View
from starpair_app.widgets.text import describe, plain_label


class _Dial(NamedTuple):
    label: str
    unit: str
    decimals: int
    tip: str


_TOWARD = "in degrees, positive toward the equator and negative toward the pole"
_DIALS = {
    "z_deg": _Dial("Time star z", "°", 1, f"The time star's zenith distance {_TOWARD}"),
    "other_z_deg": _Dial("Azimuth star z′", "°", 1, f"The azimuth star's zenith distance {_TOWARD}"),
    "west_deg": _Dial("West star z", "°", 1, "The west star's zenith distance, in degrees"),
    "east_deg": _Dial("East star z", "°", 1, "The east star's zenith distance, in degrees"),
    "offset_deg": _Dial("Azimuth", "°", 1, "Degrees from the meridian (Pewzow) or the prime vertical (Zinger)"),
    "asymmetry_deg": _Dial("Asymmetry", "°", 1, "Degrees by which the north star is farther from the meridian"),
    "shift_arcsec": _Dial("Shift r", "″", 2, "How far the air moves the time star, in arcseconds, positive westward"),
    "other_shift_arcsec": _Dial("Shift r′", "″", 2, "The same for the azimuth star: arcseconds, positive westward"),
    "clock_error_s": _Dial("Clock's error", " s", 1, "Seconds by which the clock's correction is taken too large"),
    "spread_deg": _Dial("Group's width", "°", 0, "Degrees from the first time star to the last"),
    "n": _Dial("Time stars n", "", 0, "The number of time stars"),
    "n_other": _Dial("Azimuth stars n′", "", 0, "The number of azimuth stars"),
    "latitude_deg": _Dial("Latitude φ", "°", 1, "The station's latitude in degrees, north positive"),
    "readings": _Dial("Wires N", "", 0, "The number of wires or contacts at which each star is timed"),
    "magnification": _Dial("Magnification V", "×", 0, "The telescope's magnification"),
    "air_arcsec": _Dial("Air", "″", 2, "The standard error of one sight from anomalous refraction, in arcseconds"),
    "place_arcsec": _Dial("Star places", "″", 2, "The standard error of a catalogue place, in arcseconds"),
}
_TIMINGS = dict(
    zip(("Eye and ear", "Hand key", "Micrometer, Potsdam", "Micrometer, Swiss"), TIMING_PRESETS.values(), strict=True)
)


class _Number(QDoubleSpinBox):
    """Leaves the letters to the tab, whose keys they are."""

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride and event.text().isalpha():
            return False
        return super().event(event)


class Slider(QWidget):
    """A name and a number over a slider."""

    moved = Signal(dict)

    def __init__(self, name: str) -> None:
        super().__init__()
        dial, (low, high) = _DIALS[name], LIMITS[name]
        self._ticks = 10**dial.decimals
        step = 1 if high - low > 10 else 0.1
        self.number = describe(_Number(), dial.label, dial.tip)
        self.number.setLocale(QLocale.c())
        self.number.setDecimals(dial.decimals)
        self.number.setRange(low, high)
        self.number.setSingleStep(step)
        self.number.setSuffix(dial.unit)
        self.number.setKeyboardTracking(False)
        self.number.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.number.setButtonSymbols(QDoubleSpinBox.ButtonSymbols.NoButtons)
        self.slider = describe(QSlider(Qt.Orientation.Horizontal), dial.label, dial.tip)
        self.slider.setRange(round(low * self._ticks), round(high * self._ticks))
        self.slider.setSingleStep(round(step * self._ticks))
        self.slider.setPageStep(max(1, (self.slider.maximum() - self.slider.minimum()) // 18))
        self.slider.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the number takes the keys: one stop for Tab, not two
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(0)
        grid.addWidget(plain_label(dial.label), 0, 0)
        grid.addWidget(self.number, 0, 1)
        grid.addWidget(self.slider, 1, 0, 1, 2)
        grid.setColumnStretch(0, 1)
        self.number.valueChanged.connect(lambda value: self.moved.emit({name: value}))
        self.slider.valueChanged.connect(lambda ticks: self.moved.emit({name: ticks / self._ticks}))

    def show_value(self, value: float) -> None:
        with QSignalBlocker(self.number), QSignalBlocker(self.slider):
            self.number.setValue(value)
            self.slider.setValue(round(value * self._ticks))


class Controls(QWidget):
    """Shows the sliders that the view has use for."""

    moved = Signal(dict)

    def __init__(self) -> None:
        super().__init__()
        self.sliders = {name: Slider(name) for name in _DIALS}
        self.timing = describe(QComboBox(), "Timing", "How passages are timed, which sets a₀ and b₀ of the error model")
        self.timing.addItems(list(_TIMINGS))
        self.timing.setPlaceholderText("The plan's own timing")
        self.timing.textActivated.connect(self._choose_timing)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 4, 0)
        for slider in self.sliders.values():
            slider.moved.connect(self.moved)
            column.addWidget(slider)
        column.addWidget(self.timing)
        column.addStretch()

    def present(self, view: View, situation: Situation) -> None:
        wanted = view.stars + view.others
        for name, slider in self.sliders.items():
            slider.setVisible(name in wanted)
            slider.show_value(getattr(situation, name))
        self.timing.setVisible("readings" in wanted)
        constants, known = (situation.a0_s, situation.b0_s), list(_TIMINGS.values())
        self.timing.setCurrentIndex(known.index(constants) if constants in known else -1)

    def _choose_timing(self, name: str) -> None:
        self.moved.emit(dict(zip(("a0_s", "b0_s"), _TIMINGS[name], strict=True)))
