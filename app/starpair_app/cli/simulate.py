"""`starpair simulate`: a programme observed on paper, as a field book and its answer key."""

import argparse
from pathlib import Path

from starpair.planning.planner import make_plan
from starpair.planning.simulator import NOISE, SEED, SLIPS, simulate_plan
from starpair.planning.tables import named
from starpair.planning.texts import count_text
from starpair_app.cli.output import print_json, print_text
from starpair_app.cli.plan_options import add_plan_options, refuse_to_overwrite_readings, request_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_plan_options(parser)
    group = parser.add_argument_group("simulation")
    group.add_argument("--seed", required=True, metavar="N", help=SEED.help)
    group.add_argument("--noise", default="1", metavar="FACTOR", help=f"{NOISE.help} (default 1)")
    errors = "give the instrument tilts, collimation, an index error and an axis that is a little off"
    group.add_argument("--instrument-errors", action="store_true", help=errors)
    group.add_argument("--slips", default="0", metavar="N", help=f"{SLIPS.help} (default 0)")
    group.add_argument("--output", required=True, type=Path, metavar="BOOK", help="the field book to write")
    group.add_argument("--key", type=Path, metavar="FILE", help="the answer key (default: BOOK-answers.toml)")
    group.add_argument("--json", action="store_true", help="print the files' names and the answers as one JSON object")


def run(arguments: argparse.Namespace) -> int:
    settings = {"seed": SEED, "noise": NOISE, "slips": SLIPS}
    values = {name: named(f"--{name}", each.parse, getattr(arguments, name)) for name, each in settings.items()}
    plan = make_plan(request_of(arguments))
    night = simulate_plan(plan, instrument_errors=arguments.instrument_errors, **values)
    for path in filter(None, (arguments.output, arguments.key)):
        refuse_to_overwrite_readings(path)
    key = night.save(arguments.output, arguments.key)
    if arguments.json:
        print_json({"book": str(arguments.output), "key": str(key), **night.to_json()})
    else:
        print_text(f"Wrote {count_text(plan, len(plan.entries))} to {arguments.output}, and the answers to {key}.")
    return 0
