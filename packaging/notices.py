"""The licences of everything in the self-contained app, as one text."""

import re
import sys
import sysconfig
from importlib import metadata
from pathlib import Path

_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
_QT = """Qt and PySide6 are used under the GNU Lesser General Public License, version 3
(https://www.gnu.org/licenses/lgpl-3.0.html). They are separate, unmodified libraries in this folder, which you may
replace with your own build. Their source is at https://code.qt.io. System libraries that were copied from the
machine that made this build keep their own licences."""


def _needed(name: str, found: dict[str, metadata.Distribution]) -> None:
    try:
        distribution = metadata.distribution(name)
    except metadata.PackageNotFoundError:  # one for another platform
        return
    if found.setdefault(distribution.name.lower(), distribution) is distribution:
        for requirement in distribution.requires or ():
            if "extra ==" not in requirement:
                _needed(re.split(r"[^\w.-]", requirement)[0], found)


def _terms(distribution: metadata.Distribution) -> str:
    files = [each for each in distribution.files or () if _LICENCE_FILE.search(str(each)) and "-info" in str(each)]
    texts = [Path(str(each.locate())).read_text(encoding="utf-8", errors="replace") for each in files]
    named = distribution.metadata.get_all("License-Expression") or distribution.metadata.get_all("License") or []
    return "\n\n".join(texts or named)


def notices(root: Path) -> str:
    found: dict[str, metadata.Distribution] = {}
    _needed("starpair", found)
    del found["starpair"]
    places = Path(sysconfig.get_path("stdlib"), "LICENSE.txt"), Path(sys.base_prefix, "LICENSE.txt")
    python = next((each.read_text(encoding="utf-8") for each in places if each.exists()), "The PSF licence.")
    parts = {
        "Starpair": (root / "LICENSE").read_text(encoding="utf-8"),
        "The star table": (root / "resources/starpair_data/catalogue/NOTICE.md").read_text(encoding="utf-8"),
        "Qt": _QT,
        f"Python {sys.version.split()[0]}": python,
        **{f"{each.name} {each.version}": _terms(each) for _, each in sorted(found.items())},
    }
    return "\n\n".join(f"{'=' * 100}\n{title}\n{'=' * 100}\n{text.strip()}" for title, text in parts.items()) + "\n"
