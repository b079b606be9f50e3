"""Builds the self-contained app for this platform, checks it, and packs it into dist/.

python packaging/build.py
"""

import platform
import shutil
import subprocess
import sys
from pathlib import Path

from check import check
from notices import notices

from starpair import __version__

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
BUILD, DIST = ROOT / "build", ROOT / "dist"


def draw_icon(path: Path) -> None:
    from PySide6.QtCore import QSize
    from PySide6.QtGui import QImageReader

    reader = QImageReader(str(ROOT / "resources" / "starpair_data" / "icon.svg"))
    reader.setScaledSize(QSize(512, 512))
    if not reader.read().save(str(path)):
        raise SystemExit(f"the icon cannot be drawn: {reader.errorString()}")


def main() -> None:
    BUILD.mkdir(exist_ok=True)
    draw_icon(BUILD / "starpair.png")
    recipe = [str(HERE / "starpair.spec"), "--noconfirm", "--workpath", str(BUILD), "--distpath", str(DIST)]
    subprocess.run([sys.executable, "-m", "PyInstaller", "--log-level", "WARN", *recipe], check=True)

    folder = DIST / "Starpair"
    program = folder / ("starpair.exe" if sys.platform == "win32" else "starpair")
    if sys.platform == "darwin":
        shutil.rmtree(folder)
        folder.mkdir()
        program = Path(shutil.move(DIST / "Starpair.app", folder), "Contents", "MacOS", "starpair")
    elif sys.platform == "linux":
        for each in (HERE / "starpair.desktop", HERE / "add-to-menu.sh", BUILD / "starpair.png"):
            shutil.copy(each, folder)
    (folder / "NOTICES.txt").write_text(notices(ROOT), encoding="utf-8")
    check(program)

    name = f"Starpair-{__version__}-{platform.system().lower()}-{platform.machine().lower()}"
    print(shutil.make_archive(str(DIST / name), "zip" if sys.platform == "win32" else "gztar", DIST, folder.name))


if __name__ == "__main__":
    main()
