"""The whole `starpair plan` process against astropy, its memory, its growth, and its predictions against chance."""

import os
import subprocess
import sys
import time

import numpy as np

import starpair.planning.library as library
from starpair.book.parsing import parse_book
from starpair.methods import METHODS
from starpair.reduction.books import reduce_book
from starpair.sky.catalogue import shipped_catalogue

SITE = {"latitude": "47.54", "longitude": "7.58", "date": "2026-12-12"}
HOURS = {"start": "18:00", "end": "04:00"}
PAIR_METHODS = ("pewzow", "zinger", "meridian", "prime-vertical", "horrebow-talcott", "sterneck")

# One transformation of all stars at all times, which is the quickest way that astropy offers.
ASTROPY = """
import sys
import numpy as np
from astropy import units as u
from astropy.coordinates import AltAz, EarthLocation, SkyCoord
from astropy.time import Time
from astropy.utils import iers

iers.conf.auto_download, iers.conf.auto_max_age = False, None
random, count = np.random.default_rng(1), int(sys.argv[1])
stars = SkyCoord(random.uniform(0, 360, count) * u.deg, np.arcsin(random.uniform(-1, 1, count)) * u.rad)
times = Time("2024-12-12 18:00") + np.arange(600) * u.min
stars[:, None].transform_to(AltAz(obstime=times, location=EarthLocation(7.58 * u.deg, 47.54 * u.deg)))
"""
# The parent's own memory must not count, so the child reports its peak itself, where the system tells it.
PLAN_AND_PEAK = """
import pathlib, sys
from starpair_app.cli import main
main(sys.argv[1:])
status = pathlib.Path("/proc/self/status")
print(status.read_text().partition("VmHWM:")[2].split()[0] if status.exists() else "nan", file=sys.stderr)
"""


def _process(*arguments, repeats):
    """The shortest time of a fresh Python with these arguments, and what it wrote to standard error."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        done = subprocess.run([sys.executable, *arguments], capture_output=True, check=True, env=os.environ)
        times.append(time.perf_counter() - start)
    return min(times), done.stderr


def _against_astropy():
    stars = int((shipped_catalogue().numbers("vmag") <= 6.5).sum())
    baseline_s, _ = _process("-c", ASTROPY, str(stars), repeats=2)
    flags = [f"--{name}={value}" for name, value in SITE.items()] + ["--from=18:00", "--to=04:00", "--magnitude=6.5"]
    runs = {
        method: _process("-c", PLAN_AND_PEAK, "plan", f"--method={method}", *flags, "--json", repeats=3)
        for method in METHODS
        if method != "sun-transit"
    }
    slowest = max(runs, key=lambda method: runs[method][0])
    return [
        ("starpair plan ÷ astropy, Pewzow", runs["pewzow"][0] / baseline_s, "≤ 0.2 (aim 0.1)"),
        (f"starpair plan ÷ astropy, slowest method ({slowest})", runs[slowest][0] / baseline_s, "≤ 0.2 (aim 0.1)"),
        ("starpair plan, peak memory in MB", max(float(peak) for _, peak in runs.values()) / 1024, "< 500"),
    ]


def _growth():
    """Squaring the stars' ratio would give 286."""

    def timed(method, magnitude):
        times = []
        for _ in range(3):
            start = time.process_time()
            plan = library.plan(method, **SITE, **HOURS, magnitude=magnitude, longest_gap_min=30)
            times.append(time.process_time() - start)
        return min(times), plan.candidates

    ratios = [np.divide(timed(method, 7), timed(method, 4.5)) for method in PAIR_METHODS]
    return [
        (
            "planning time at V = 7 ÷ at V = 4.5, worst pair method",
            float(max(each[0] for each in ratios)),
            "far below 286",
        ),
        ("the same, divided by the candidates' ratio", float(max(each[0] / each[1] for each in ratios)), "≤ 1"),
    ]


def measure():
    return [*_against_astropy(), *_growth()]


def monte_carlo(method, sets=1200, entries=3, **options):
    """Rms true error ÷ predicted error, of single sets and of whole nights, through the real reduction."""
    whole = library.plan(method, **SITE, **options)
    last = whole.entries[min(entries, len(whole.entries)) - 1]
    plan = library.plan(method, **SITE, end=whole.night.utc(last.end_ut1_s + 5), **options)
    name, of_sets, of_nights = f"{plan.quantity}_deg", [], []
    for seed in range(sets // len(plan.entries)):
        night = library.simulate(plan, seed)
        result = reduce_book(parse_book(night.document), find_slips=False)
        errors = [(each.results[name].value - night.truth[name]) * 3600 for each in result.sets]
        of_sets += [error / entry.sigma_arcsec for error, entry in zip(errors, plan.entries, strict=True)]
        of_nights.append((result.night[name].value - night.truth[name]) * 3600 / plan.sigma_arcsec)
    return tuple(float(np.sqrt(np.mean(np.square(each)))) for each in (of_sets, of_nights))


if __name__ == "__main__":  # several minutes, so not part of measure()
    for name in sys.argv[1:] or METHODS:
        print(name, "sets {:.3f}, nights {:.3f}".format(*monte_carlo(name)), flush=True)
