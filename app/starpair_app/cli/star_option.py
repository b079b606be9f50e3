"""`--stars FILE`, the user's own star list."""

import argparse
from pathlib import Path

from starpair.sky.catalogue import Catalogue


def add_star_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--stars", type=Path, metavar="FILE", help="your own star list, searched before Starpair's")


def chosen_catalogue(arguments: argparse.Namespace) -> Catalogue | None:
    if arguments.stars is None:
        return None
    from starpair.book.exchange.star_files import read_star_list

    return read_star_list(arguments.stars)
