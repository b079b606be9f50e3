"""The whole `starpair reduce` process against importing astropy, and how it grows with the book."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import starpair_data

NIGHT = starpair_data.FOLDER / "examples" / "1944-basel-pewzow.toml"
_WITH_MEMORY = """
import resource, sys
from starpair_app.cli import main
main(sys.argv[1:])
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3), file=sys.stderr)
"""


def _seconds(*arguments):
    start = time.perf_counter()
    subprocess.run([sys.executable, *map(str, arguments)], check=True, capture_output=True)
    return time.perf_counter() - start


def _ratio(first, second, rounds):
    """Of the best times, taken in turn."""
    firsts, seconds = zip(*((_seconds(*first), _seconds(*second)) for _ in range(rounds)), strict=True)
    return min(firsts) / min(seconds)


def measure():
    command = "-m", "starpair_app", "reduce", "--json"
    start = _ratio((*command, NIGHT), ("-c", "import astropy.coordinates"), 9)
    head, mark, rest = NIGHT.read_text(encoding="utf-8").partition("[[set]]")
    with tempfile.TemporaryDirectory() as folder:
        long, short = Path(folder, "800.toml"), Path(folder, "80.toml")
        for path in (long, short):
            path.write_text(head + (mark + rest) * int(path.stem), encoding="utf-8")
        growth = _ratio((*command, long), (*command, short), 3)
        done = subprocess.run([sys.executable, "-c", _WITH_MEMORY, "reduce", "--json", long], capture_output=True)
    return [
        ("`starpair reduce` on the 1944 night ÷ `import astropy.coordinates`", start, "≤ 0.75"),
        ("`starpair reduce` on 800 sets ÷ on 80", growth, "≤ 10"),
        ("memory for 800 sets (MB)", float(done.stderr), "< 500"),
    ]
