"""A plan observed on paper: a field book for a class to reduce, and its answer key."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import tomlkit

from starpair.book.document import Document
from starpair.book.writing import save_document
from starpair.errors import InputError
from starpair.planning.books import plan_document
from starpair.planning.observer import Faults, Observer, Readings
from starpair.planning.planner import rule_of
from starpair.planning.programme import Entry, Plan
from starpair.planning.slips import plant_slips
from starpair.planning.tables import named, site_table, weather_from_table, weather_table
from starpair.reduction.quantities import format_value
from starpair.search.passages import Way
from starpair.search.settings import Setting
from starpair.sky.clocks import Clock, Dial
from starpair.sky.earth import Earth
from starpair.sky.horizon import Site, Sky
from starpair.storage import write_atomically
from starpair.units.constants import ARCSEC, DEGREE, TIME_SECOND, TURN
from starpair.units.cyclic import wrap
from starpair.units.formatting import format_direction

SEED = Setting("Seed", "The same seed gives the same night", "count", 0, 2**53)
NOISE = Setting("Noise", "As a multiple of the instrument's error model; 0 gives exact readings", "number", 0, 20)
SLIPS = Setting("Slips", "How many sets get a slip of the pen", "count", 0, 1000)
KEY_FORMAT = 1
_STARTS_OFF_ARCSEC = 15, 40


@dataclass(frozen=True, eq=False)
class SimulatedNight:
    """`truth` has what the book should reduce to, and `instrument` what was wrong with the instrument."""

    document: Document = field(repr=False)
    seed: int
    noise: float
    truth: Mapping[str, float]
    instrument: Mapping[str, Any]
    slips: tuple[str, ...]

    def to_json(self) -> dict[str, Any]:
        """The answer key."""
        about = {"format": KEY_FORMAT, "seed": self.seed, "noise": self.noise, "slips": list(self.slips)}
        return {**about, "truth": dict(self.truth), "instrument": dict(self.instrument)}

    def to_table(self) -> Any:
        """The true values as an astropy Table."""
        from astropy.table import Table

        return Table(rows=list(self.truth.items()), names=("quantity", "value"))

    def answer_key(self) -> str:
        """The key as TOML, with each true value also as people write it."""
        key = tomlkit.parse("# The answers to a simulated night. Keep this file from the class.\n")
        key.update(self.to_json())
        for name, value in self.truth.items():
            key["truth"].item(name).comment(format_value(name, value))
        key["slips"].multiline(True)
        return tomlkit.dumps(key)

    def save(self, book_path: Path | str, key_path: Path | str | None = None) -> Path:
        """Write the book, and the key beside it as BOOK-answers.toml. Returns the key's path."""
        book = Path(book_path)
        key = book.parent / f"{book.stem}-answers.toml" if key_path is None else Path(key_path)
        if os.path.realpath(key) == os.path.realpath(book):
            raise InputError(f"{key}: the answer key needs a file of its own")
        save_document(self.document, book)
        write_atomically(key, self.answer_key().encode("utf-8"))
        return key


def simulate_plan(
    plan: Plan,
    seed: int = 0,
    noise: float = 1.0,
    instrument_errors: bool = False,
    slips: int = 0,
    entries: Sequence[Entry] | None = None,
) -> SimulatedNight:
    """The plan's field book with readings. What the method seeks starts from a value that is a little off.

    The book gives those instrument errors that the method neither finds nor cancels, as an observer would know them.
    """
    seed, noise, slips = (
        named("seed", SEED.parse, seed),
        named("noise", NOISE.parse, noise),
        named("slips", SLIPS.parse, slips),
    )
    entries = sorted(plan.entries if entries is None else entries, key=lambda entry: entry.start_ut1_s)
    data, request = dict(plan_document(plan, entries).data), plan.request
    rule = rule_of(request.method, request.options)
    for_book, for_observer, for_slips = np.random.SeedSequence(seed).spawn(3)
    random = np.random.default_rng(for_book)
    start = _starting_site(request.site, (*rule.quantities, rule.own), random)
    faults, correction_s = _faults(random, plan) if instrument_errors else (Faults(), 0.0)
    earth, data["earth"] = _earth(plan.night.sky.earth, entries[0].start_ut1_s)
    data["weather"] = weather_table(plan.night.weather)
    weather = weather_from_table(data["weather"], request.site.height_m)
    clock = Clock(Dial("utc", request.site.longitude, earth, request.zone), correction_s)
    observer = Observer(Sky(request.site, earth), weather, clock, plan.equipment, faults, noise, for_observer)

    axes_deg = []
    for entry, table in zip(entries, data["set"], strict=True):
        observed = observer.observe(entry, mercury=table["sight"][0].get("mercury", False))
        table["sight"] = [_filled(*pair, observer) for pair in zip(table["sight"], observed, strict=True)]
        axes_deg.append(round(observer.axis_azimuth % TURN / DEGREE, 8))
        if entry.steps[0].way is Way.LIMBS and instrument_errors:
            table["axis_azimuth"] = format_direction(observer.axis_azimuth, 1, plain=True)

    ways = {step.way for step in entries[0].steps}
    errors, given = _instrument_errors(faults, ways, plan, solves_index=rule.own == "height")
    data["site"] = site_table(start, request.site_name)
    data["clock"] = data["clock"] | {"correction_s": correction_s, "sigma_s": 0.0}
    data["instrument"] = data["instrument"] | given
    head = {"format": data["format"], "title": f"Simulated: {data['title']}", "practice": True}
    body = {key: data[key] for key in ("date", "site", "clock", "earth", "weather", "instrument", "set")}
    document, planted = plant_slips(Document(head | body), slips, np.random.default_rng(for_slips))
    truth = {"latitude_deg": request.site.latitude / DEGREE, "longitude_deg": request.site.longitude / DEGREE}
    if Way.HORIZONTAL_CIRCLE in ways:
        truth["azimuth_deg"] = observer.mark_azimuth / DEGREE
    if Way.VERTICAL in ways:
        errors["axis_azimuths_deg"] = axes_deg
    truth = {name: round(value, 10) for name, value in truth.items()}
    return SimulatedNight(document, seed, noise, truth, errors, tuple(planted))


def _starting_site(site: Site, sought: tuple[object, ...], random: np.random.Generator) -> Site:
    """Whole seconds of arc, as from a map."""
    north, east = (random.uniform(*_STARTS_OFF_ARCSEC, 2) * random.choice([-1, 1], 2)).tolist()
    if "latitude" in sought:
        site = replace(site, latitude=round(site.latitude / ARCSEC + north) * ARCSEC)
    if "longitude" in sought:
        site = replace(site, longitude=wrap(round(site.longitude / ARCSEC + east) * ARCSEC))
    return site


def _earth(tabulated: Earth, ut1_s: float) -> tuple[Earth, dict[str, float]]:
    """The book carries its own Earth orientation, so that it reduces alike with any later table."""
    utc_s = tabulated.utc_s(tabulated.elapsed_of(ut1_s))[0]
    dut1_s, (xp, yp) = round(ut1_s - utc_s, 3), (round(each / ARCSEC, 3) for each in tabulated.pole(ut1_s))
    earth = Earth(dut1_s, xp * ARCSEC, yp * ARCSEC, tabulated.steps_s(utc_s))
    return earth, {"dut1_s": dut1_s, "xp_arcsec": xp, "yp_arcsec": yp}


def _faults(random: np.random.Generator, plan: Plan) -> tuple[Faults, float]:
    """An instrument's errors of the usual size, and the clock's correction."""
    collimation, index, pivot_s, correction_s = (random.uniform(0.3, 1, 4) * random.choice([-1, 1], 4)).tolist()
    index *= 90 if plan.equipment.sextant else 15
    angles = round(8 * collimation, 1) * ARCSEC, round(index, 1) * ARCSEC, round(0.08 * pivot_s, 3) * TIME_SECOND
    return Faults(*angles, tilt=2 * ARCSEC, axis=12 * ARCSEC), round(5 * correction_s, 2)


def _instrument_errors(
    faults: Faults, ways: set[Way], plan: Plan, *, solves_index: bool
) -> tuple[dict[str, Any], dict[str, float]]:
    """The errors that act on these sights, and those of them that the book must give."""
    errors: dict[str, Any] = {}
    if not all(way.measures_altitude for way in ways):
        errors["collimation_arcsec"] = round(faults.collimation / ARCSEC, 1)
    if Way.VERTICAL_CIRCLE in ways:
        errors["index_arcsec"] = round(faults.index / ARCSEC, 1)
    if Way.VERTICAL in ways and plan.request.options.mercury:
        errors["pivot_s"] = round(faults.pivot / TIME_SECOND, 3)
    in_both_faces = Way.HORIZONTAL_CIRCLE in ways or (Way.VERTICAL in ways and plan.equipment.contacts > 0)
    hidden = {"collimation_arcsec": in_both_faces, "index_arcsec": solves_index}
    return errors, {name: value for name, value in errors.items() if value and not hidden.get(name)}


def _filled(sight: dict[str, Any], readings: Readings, observer: Observer) -> dict[str, Any]:
    """The sight with its readings, and without the settings, which would give the site away."""
    dial, places = observer.clock.dial, 2 + observer.extra_places
    times = {
        key: [
            dial.text(count, places, dated=(key, number) == ("times", 0))
            for number, count in enumerate(counts.tolist())
        ]
        for key, counts in readings.counts.items()
    }
    level = {key: value for key, value in readings.cells.items() if key == "level"}
    return (
        {key: value for key, value in sight.items() if key not in ("plan", "planned")} | level | times | readings.cells
    )
