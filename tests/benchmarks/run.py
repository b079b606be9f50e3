"""Runs the benchmarks, each in a process of its own, and prints a table: python tests/benchmarks/run.py [TOPIC…]"""

import importlib
import os
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent


def main(topics):
    if topics[:1] == ["--here"]:
        sys.path.insert(0, str(HERE.parent))
        for what, figure, target in importlib.import_module(f"bench_{topics[1]}").measure():
            print(f"| {topics[1]} | {what} | {figure:.3g} | {target} |", flush=True)
        return 0
    print("| Benchmark | What | Figure | Target |\n|---|---|---|---|", flush=True)
    status = 0
    for topic in topics or [path.stem.removeprefix("bench_") for path in sorted(HERE.glob("bench_*.py"))]:
        with tempfile.TemporaryDirectory() as home:
            # An installed program has its byte code.
            environment = os.environ | {"STARPAIR_HOME": home, "PYTHONDONTWRITEBYTECODE": ""}
            status |= subprocess.run([sys.executable, __file__, "--here", topic], env=environment).returncode
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
