"""Runs an installed or built Starpair as a new user would: in an empty home folder, away from the checkout.

python packaging/check.py PROGRAM
"""

import contextlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

EXAMPLE = Path(__file__).resolve().parents[1] / "resources/starpair_data/examples/1944-basel-pewzow.toml"
NIGHT = ["--latitude", "-33.93", "--longitude", "18.48", "--date", "2025-11-20", "--zone", "Africa/Johannesburg"]
STARS = "name,ra,dec,pmra,pmdec,ref_epoch\nMine,279.2347,38.7837,201,286,2000\n"
_WINDOW_STAYS_S = 8


def check(program: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        home = Path(folder)
        kept = ("PATH", "SYSTEMROOT", "TEMP", "TMP", "DISPLAY", "XAUTHORITY")
        environment = {name: os.environ[name] for name in kept if name in os.environ}
        environment |= {"HOME": folder, "USERPROFILE": folder, "STARPAIR_HOME": str(home / "settings")}
        if sys.platform == "linux" and "DISPLAY" not in environment:
            environment["QT_QPA_PLATFORM"] = "offscreen"

        def run(*words: str) -> Any:
            done = subprocess.run([program, *words], cwd=home, env=environment, capture_output=True, encoding="utf-8")
            _require(done.returncode == 0, f"starpair {' '.join(words)}\n{done.stderr}")
            return json.loads(done.stdout) if "--json" in words else done.stdout

        shutil.copy(EXAMPLE, home / "1944.toml")
        latitude = run("reduce", "1944.toml", "--json")["night"]["latitude_deg"]["value"]
        _require(abs((latitude - 47 - 32 / 60) * 3600 - 25.35) < 0.03, "the latitude of 1944")
        _require(bool(run("plan", "--method", "pewzow", *NIGHT, "--json")["programme"]), "a plan")

        run("simulate", "--method", "azimuth", *NIGHT, "--seed", "1", "--output", "night.toml")
        book = (home / "night.toml").read_text(encoding="utf-8").replace("[site]", "[site]\nepsg = 32734")
        (home / "night.toml").write_text(book, encoding="utf-8")
        _require("grid_azimuth_deg" in run("reduce", "night.toml", "--json")["night"], "a grid azimuth")
        (home / "stars.csv").write_text(STARS, encoding="utf-8")
        _require("dec_deg" in run("place", "Mine", "--stars", "stars.csv", "--json"), "a star list")
        run("reduce", "1944.toml", "--report", "report.pdf")
        run("errors", "--other", "-40", "--plot", "f.svg")
        run("export", "1944.toml", "--output", "readings.xlsx")
        _require(all((home / name).stat().st_size > 3000 for name in ("report.pdf", "f.svg", "readings.xlsx")), "files")

        for words in ([], ["1944.toml"], ["pier", "night.toml"]):
            window = subprocess.Popen([program, *words], cwd=home, env=environment)
            with contextlib.suppress(subprocess.TimeoutExpired):
                window.wait(_WINDOW_STAYS_S)
            stayed = window.poll() is None
            window.kill()
            window.wait()
            log = "".join(each.read_text(encoding="utf-8") for each in home.rglob("errors.log"))
            _require(stayed and not log, f"the window of `starpair {' '.join(words)}`\n{log}")
    print(f"{program} plans, reduces, writes its files and opens its windows")


def _require(holds: bool, what: str) -> None:
    if not holds:
        raise SystemExit(f"failed: {what}")


if __name__ == "__main__":
    check(Path(sys.argv[1]).resolve())
