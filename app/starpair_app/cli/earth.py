"""`starpair earth` shows how far the table of Earth orientation reaches, and installs a newer one."""

import argparse
from pathlib import Path

from starpair.book.text_files import read_limited
from starpair.sky.earth import Earth
from starpair.sky.epochs import midnight_s
from starpair.sky.iers_update import IERS_ADDRESS, describe_moment, download_table, install_table, reach
from starpair.units.times import parse_date


def add_arguments(parser: argparse.ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--load", type=Path, metavar="FILE", help="install this finals2000A file")
    source.add_argument(
        "--download",
        nargs="?",
        const=IERS_ADDRESS,
        metavar="ADDRESS",
        help=f"fetch and install it (from {IERS_ADDRESS})",
    )
    parser.add_argument("--date", help="also show the values at 0ʰ UTC of this day")


def run(arguments: argparse.Namespace) -> int:
    date = parse_date(arguments.date) if arguments.date else None
    if (source := arguments.load or arguments.download) is not None:
        content = read_limited(source) if arguments.load else download_table(source)
        installed = install_table(content, str(source))
        print(f"Installed {source}" if installed else f"{source} is no newer than the table in use, which stays")
    table = reach()
    print(table.title)
    print(f"Measured   {table.first} to {table.last_measured}")
    print(f"Predicted  to {table.last_predicted}")
    if date:
        print(f"{date} {describe_moment(Earth(), midnight_s(date) + 1)}")
    return 0
