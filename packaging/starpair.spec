# PyInstaller's recipe. Run it through build.py, which makes the icon first and adds the notices afterwards.
import re
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

from starpair import __version__

root = Path(SPECPATH).parent
icon = None if sys.platform == "linux" else str(root / "build" / "starpair.png")
# Commands, tabs and methods are imported by name, where PyInstaller cannot see it.
own_modules = [
    ".".join(path.relative_to(root / top).with_suffix("").parts).removesuffix(".__init__")
    for top in ("core", "app")
    for path in (root / top).rglob("*.py")
]
used_qt = ("QtCore", "QtDBus", "QtGui", "QtMultimedia", "QtNetwork", "QtSvg", "QtWidgets")
unused_qt = [path.stem for path in Path(__import__("PySide6").__file__).parent.glob("Qt*.pyi") if path.stem not in used_qt]
# What Qt's plug-ins would pull in. A plain beep needs none of the video decoders.
unused_files = re.compile(
    r"Qt6?(Qml|Quick|Pdf|VirtualKeyboard|OpenGL|EglF[sS]|Designer|WebEngine)|qpdf|virtualkeyboard|ffmpeg|FFmpeg"
    r"|(lib)?(avcodec|avformat|avutil|swresample|swscale)[-.]|egldeviceintegrations|libq(eglfs|vnc|linuxfb|vkkhr|gtk3)"
    r"|^lib(gtk|gdk|atk|atspi|pango|cairo|epoxy|pixman|thai|datrie)|opengl32sw|Qt.translations|sample_data"
)

found = Analysis(
    [str(root / "packaging" / "start.py")],
    pathex=[str(root / top) for top in ("core", "app", "resources")],
    datas=[
        (str(root / "resources" / "starpair_data"), "starpair_data"),
        (str(root / "docs"), "starpair_data/manual"),
        *collect_data_files("astropy_iers_data"),
        *collect_data_files("tzdata"),
    ],
    hiddenimports=[*own_modules, *collect_submodules("tzdata")],
    hookspath=[str(root / "packaging" / "hooks")],
    hooksconfig={"matplotlib": {"backends": ["Agg", "QtAgg", "svg", "pdf"]}},
    excludes=[
        *(f"PySide6.{name}" for name in unused_qt),
        *("tkinter", "pytest", "hypothesis", "skyfield", "jplephem", "mypy", "IPython", "setuptools", "pygments"),
    ],
)
binaries, datas = ([each for each in files if not unused_files.search(each[0])] for files in (found.binaries, found.datas))
archive = PYZ(found.pure)


def program(name, console):
    return EXE(archive, found.scripts, exclude_binaries=True, name=name, console=console, icon=icon)


# Windows ties a program to a console or to none, so it gets one of each.
programs = [program("starpair", sys.platform != "darwin")]
programs += [program("Starpair window", False)] if sys.platform == "win32" else []
folder = COLLECT(*programs, binaries, datas, name="Starpair")
if sys.platform == "darwin":
    BUNDLE(folder, name="Starpair.app", icon=icon, version=__version__, info_plist={"NSHighResolutionCapable": True})
