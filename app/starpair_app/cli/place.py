"""`starpair place`: the geocentric apparent place of a star or the Sun."""

import argparse
import datetime as dt
import math

import numpy as np

from starpair.errors import InputError
from starpair.sky.bodies import find_body
from starpair.sky.clocks import Dial
from starpair.sky.earth import Earth
from starpair.sky.places import SUN_SEMIDIAMETER_AT_1_AU, apparent_places, right_ascension_declination
from starpair.units.constants import ARCSEC
from starpair.units.formatting import format_angle, format_hours
from starpair.units.numbers import quote
from starpair.units.times import ClockReading, parse_date, parse_reading
from starpair_app.cli.output import print_json, print_text
from starpair_app.cli.star_option import add_star_option, chosen_catalogue


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("body", nargs="+", metavar="BODY", help="alpha Oph, Polaris, HIP 86032, Sun")
    parser.add_argument("--at", metavar='"YYYY-MM-DD HH:MM:SS"', help="UTC (UT before 1962); default: now")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_star_option(parser)


def _count(text: str, dial: Dial) -> float:
    try:
        reading = parse_reading(text) if len(text.strip()) > len("YYYY-MM-DD") else ClockReading(0, parse_date(text))
        if reading.date is None:
            raise InputError(f"{quote(text)} has no date; write it like 2026-08-18 20:07:41")
        return dial.count_on(reading.date, reading)
    except InputError as error:
        raise InputError(f"--at: {error}") from None


def run(arguments: argparse.Namespace) -> int:
    body, dial = find_body(" ".join(arguments.body), chosen_catalogue(arguments)), Dial("utc", 0.0, Earth())
    count = _count(arguments.at or f"{dt.datetime.now(dt.UTC):%Y-%m-%d %H:%M:%S}", dial)
    ut1_s = dial.ut1_at(count)
    tt_s, utc = ut1_s + dial.earth.tt_minus_ut1_s(ut1_s), dial.text(count, 1, dated=True)
    ra, dec = right_ascension_declination(body, tt_s)
    name = body.star.label if body.star else body.name
    found = {"body": name, "utc": utc.replace(" ", "T"), "ra_deg": math.degrees(ra), "dec_deg": math.degrees(dec)}
    if star := body.star:
        found |= {"hip": star.hip, "magnitude": star.magnitude, "caution": star.caution}
        about = [star.name, star.hip and f"HIP {star.hip}", f"V = {star.magnitude:.2f}", star.caution]
    else:
        radius = SUN_SEMIDIAMETER_AT_1_AU * float(apparent_places(body, np.array([tt_s]))[0, 3]) / ARCSEC
        found["semidiameter_arcsec"], about = radius, [f"semidiameter {radius:.2f}″"]
    if arguments.json:
        print_json(found)
    else:
        print_text(f"{name} ({', '.join(str(each) for each in about if each and each != name)}) at {utc} UTC")
        print(f"  α = {format_hours(ra, 4)}\n  δ = {'+' * (dec >= 0)}{format_angle(dec, 3)}")
        print("Geocentric apparent place, true equator and equinox of date.")
    return 0
