"""The pier's sounds. Without an audio device, or the libraries for one, it is silent and all else works."""

import io
import wave
from pathlib import Path
from typing import Any

import numpy as np
from PySide6.QtCore import QObject, QTemporaryDir, QUrl

_RATE_HZ = 22050
_FADE_S = 0.004
_TAIL_S = 0.3  # Qt pauses its stream as a sound ends, and would play what is left of it with the next
# Each sound's notes as (pitch in Hz, seconds); pitch 0 is a rest.
TUNES = {
    "notice": ((660, 0.12), (0, 0.06), (660, 0.12)),
    "count": ((660, 0.08),),
    "mark": ((1320, 0.04),),
    "missed": ((440, 0.08),),
    "done": ((1320, 0.04), (0, 0.05), (1760, 0.12)),
    "reverse": ((880, 0.12), (587, 0.12), (880, 0.12), (587, 0.12)),
    "doubt": ((233, 0.25),),
}


def wave_file(name: str) -> bytes:
    notes = []
    for pitch_hz, length_s in (*TUNES[name], (0, _TAIL_S)):
        times_s = np.arange(round(length_s * _RATE_HZ)) / _RATE_HZ
        swell = np.minimum(1, np.minimum(times_s, length_s - times_s) / _FADE_S)
        notes.append(swell * np.sin(2 * np.pi * pitch_hz * times_s))
    content = io.BytesIO()
    with wave.open(content, "wb") as file:
        file.setparams((1, 2, _RATE_HZ, 0, "NONE", ""))
        file.writeframes((np.concatenate(notes) * 20000).astype("<i2").tobytes())
    return content.getvalue()


class Sounds(QObject):
    """Plays the TUNES by name, once `load` has found a device."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.muted = False
        self._effects: dict[str, Any] = {}

    @property
    def available(self) -> bool:
        return bool(self._effects)

    def load(self) -> None:
        try:
            from PySide6.QtMultimedia import QMediaDevices, QSoundEffect
        except ImportError:
            return
        if QMediaDevices.defaultAudioOutput().isNull():
            return
        self._folder = QTemporaryDir()
        for name in TUNES:
            path = Path(self._folder.filePath(f"{name}.wav"))
            try:
                path.write_bytes(wave_file(name))
            except OSError:
                return
            self._effects[name] = QSoundEffect(self, source=QUrl.fromLocalFile(path))

    def play(self, name: str) -> None:
        if name in self._effects and not self.muted:
            self._effects[name].play()
