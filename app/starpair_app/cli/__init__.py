"""The `starpair` command. Each subcommand is a module with `add_arguments(parser)` and `run(arguments)`."""

import argparse
import importlib
import io
import os
import re
import sys
from collections.abc import Sequence

from starpair.errors import StarpairError
from starpair.version import __version__
from starpair_app.cli import output

# Name: (module, summary). Only the one that is asked for is imported, so that each starts fast.
COMMANDS = {
    "reduce": ("reduce", "reduce a field book, or several of one station"),
    "plan": ("plan", "a night's programme for any method"),
    "simulate": ("simulate", "observe a programme on paper, and write the field book and its answer key"),
    "place": ("place", "the apparent place of a star or the Sun"),
    "pier": ("pier", "observe a field book full screen, with Space as the chronograph's key"),
    "errors": ("errors", "the error function F, and the best partner for a star"),
    "import": ("import_file", "make a field book from CSV, TSV or xlsx, or add a Leica GSI file's angles to one"),
    "export": ("export_file", "write a field book, or a blank template, as CSV, TSV or xlsx"),
    "earth": ("earth", "show or update the table of Earth orientation"),
}
EXIT_UNUSABLE = 2


class _Parser(argparse.ArgumentParser):
    """Takes `-33:55:00` and `-03:00` for values, where argparse would see unknown flags."""

    def __init__(self, prog: str, description: str) -> None:
        super().__init__(prog=prog, description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
        self._negative_number_matcher = re.compile(r"-\.?[0-9]")


def _run(words: Sequence[str]) -> int:
    if words and words[0] in COMMANDS:
        (module_name, summary), words, program = COMMANDS[words[0]], words[1:], f"starpair {words[0]}"
        parser = _Parser(program, summary)
    else:
        listing = "\n".join(f"  {name:<10}{summary}" for name, (_, summary) in COMMANDS.items())
        module_name = "window"
        parser = _Parser("starpair", f"Opens the window, or runs a command (each has --help):\n\n{listing}")
        parser.add_argument("--version", action="version", version=f"starpair {__version__}")
    command = importlib.import_module(f"{__name__}.{module_name}")
    command.add_arguments(parser)
    return int(command.run(parser.parse_args(words)))


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line, and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        # A pipe on Windows, or the C locale, has no Greek letters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    words, output.json_was_printed = sys.argv[1:] if argv is None else argv, False
    try:
        return _run(words)
    except StarpairError as error:
        output.print_text(f"starpair: {error}", fault=True)
        if "--json" in words and not output.json_was_printed:
            output.print_json({"error": str(error)})
        return EXIT_UNUSABLE
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
