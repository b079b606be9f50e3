"""The flag `--stars`, which several commands share."""

import argparse
from pathlib import Path

from starpair.sky.catalogue import Catalogue


def add_stars_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--stars", type=Path, metavar="FILE", help="your own star list, with FK5 or Gaia places")


def chosen_catalogue(arguments: argparse.Namespace) -> Catalogue | None:
    """The user's list, if the flag was given."""
    if arguments.stars is None:
        return None
    from starpair.book.exchange.star_files import read_star_list

    return read_star_list(arguments.stars)
