"""Explanations in which one reading is wrong: a digit, two digits swapped, a minute."""

import contextlib
import math
import statistics
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from starpair.adjust.least_squares import Fit, Scatter
from starpair.book.findings import Edit, Where
from starpair.book.keys import SIGHT
from starpair.book.model import Reading, Sight
from starpair.errors import InputError
from starpair.reduction.slips.rewriting import as_text, misreadings, shifted
from starpair.reduction.slips.symptoms import format_small, outlier_tests
from starpair.reduction.slips.trials import Bench, Guess, Outcome
from starpair.units.constants import ARCMIN, DAY_S, DEGREE, TURN
from starpair.units.cyclic import wrap
from starpair.units.formatting import format_angle, format_direction
from starpair.units.numbers import quote

_VOUCHING = 4
_WORST_ROWS = 3
_FITS = 3.5  # standard errors
# For each kind of reading: its period, a small step, and the distance from its neighbours that is gross.
_KINDS = {
    "count": (DAY_S, 1.0, 150.0),
    "circle": (TURN, ARCMIN, 0.5 * DEGREE),
    "vertical": (TURN, ARCMIN, 0.5 * DEGREE),
    "micrometer": (1e9, 0.1, 5.0),
}


@dataclass(frozen=True)
class _Cell:
    sight: Sight
    reading: Reading
    kind: str

    @property
    def where(self) -> Where:
        keys = {"count": self.reading.key("times"), "micrometer": self.reading.key("micrometer"), "circle": "circle"}
        alone = self.kind == "vertical" and self.sight.vertical_is_mean
        return (*self.sight.where, keys.get(self.kind, self.sight.vertical_key), 0 if alone else self.reading.position)

    @property
    def value(self) -> float:
        return float(getattr(self.reading, self.kind))

    def changed(self, written: Any, change: float) -> Any:
        if self.kind == "count":
            return shifted(written, change, 4)
        value = self.value + change
        if self.kind == "micrometer":
            return value
        return format_direction(value, 4) if self.kind == "circle" else format_angle(value, 4)

    def amount(self, change: float) -> str:
        if self.kind == "count":
            return f"{abs(change):.{1 if abs(change) < 3 else 0}f} s"
        return f"{abs(change):.2f} turns" if self.kind == "micrometer" else format_small(change)


def reading_guesses(bench: Bench) -> Iterator[Guess]:
    seen = set()
    for cell, start in (*_gross(bench), *_worst(bench)):
        if cell.where not in seen and isinstance(bench.written(cell.where[:-1]), list):
            seen.add(cell.where)
            if needed := _needed_change(bench, cell, start):
                yield from _guesses(bench, cell, *needed)


def _cells(sight: Sight, readings: list[Reading]) -> Iterator[_Cell]:
    return (_Cell(sight, each, kind) for each in readings for kind in _KINDS if getattr(each, kind) is not None)


def _gross(bench: Bench) -> Iterator[tuple[_Cell, float]]:
    """Readings far from their neighbours, which may have spoilt the adjustment, each with a change to start from."""
    for sight in bench.content.used:
        cells = list(_cells(sight, [each for each in sight.readings if not each.excluded]))
        for kind, (period, step, gross) in _KINDS.items():
            column = [cell for cell in cells if cell.kind == kind]
            for number, cell in enumerate(column if len(column) > 1 else ()):
                others = [wrap(each.value - cell.value, period) for each in column if each is not cell]
                if min(map(abs, others)) > max(gross, max(others) - min(others)):
                    beside = others[max(number - 1, 0) : number + 1]
                    yield cell, statistics.fmean(beside) + step * ((number > 0) - (number < len(others)))


def _worst(bench: Bench) -> Iterator[tuple[_Cell, float]]:
    if solved := bench.as_written.solved:
        tests = np.abs(outlier_tests(solved.solution.model_fit))
        for row in np.argsort(-tests)[:_WORST_ROWS]:
            observation = solved.solution.problem.observations[row]
            if tests[row] > max(3.0, tests.max() / 2):
                yield from (
                    (cell, 0.0) for cell in _cells(observation.sight, [p.source for p in observation.pointings])
                )


def _misfit(outcome: Outcome, cell: _Cell) -> tuple[float, float] | None:
    """How far the cell's observation is from what the rest gives, and the standard error of that."""
    if outcome.solved is None:
        return None
    fit, found = outcome.solved.solution.model_fit, None
    if len(cell.sight.timed) >= _VOUCHING:
        # The sight's own readings are the best witnesses, whatever it shares: the air, or how the limb was judged.
        fit = Fit(fit.design, fit.misclosures, fit.noise, fit.departures, Scatter(sights=1e4))
    for row, each in enumerate(outcome.solved.solution.problem.observations):
        ours = each.sight.where == cell.sight.where and cell.reading.number in [p.source.number for p in each.pointings]
        if ours and fit.redundancies[row] > 1e-3 and (found is None or each.key == cell.where[-2]):
            sigma = float(fit.sigmas[row] / math.sqrt(fit.redundancies[row]))
            found = float(outlier_tests(fit)[row]) * sigma, sigma * outcome.examination.roughness
    return found


def _needed_change(bench: Bench, cell: _Cell, start: float) -> tuple[float, float] | None:
    """By the secant method: the change that makes the reading fit, and its standard error."""
    written = bench.written(cell.where)

    def misfit(change: float) -> tuple[float, float] | None:
        outcome = bench.attempt([Edit(cell.where, cell.changed(written, change))]) if change else bench.as_written
        return _misfit(outcome, cell)

    before, change = start, start + _KINDS[cell.kind][1]
    last = misfit(before)
    for _ in range(5):
        if last is None or (now := misfit(change)) is None or now[0] == last[0]:
            return None
        slope = (now[0] - last[0]) / (change - before)
        before, last, change = change, now, change - now[0] / slope
        if abs(change) > min(_KINDS[cell.kind][0], 1e4 if cell.kind == "micrometer" else math.inf):
            return None
        if abs(now[0]) < 3 * now[1]:
            return change, now[1] / abs(slope)
    return None


def _change_to(bench: Bench, cell: _Cell, other: Any) -> float:
    key = SIGHT[str(cell.where[-2])]
    unit = (bench.content.instrument.circle_unit,) if key.takes_circle_unit else ()
    new, old = (key.parse(each, *unit) for each in (other, bench.written(cell.where)))
    return float(
        wrap(new.seconds - old.seconds, DAY_S) if cell.kind == "count" else wrap(new - old, _KINDS[cell.kind][0])
    )


def _guesses(bench: Bench, cell: _Cell, change: float, sigma: float) -> Iterator[Guess]:
    written, where = bench.written(cell.where), cell.where
    others = list(misreadings(written))
    if cell.kind == "count":
        others += [shifted(written, 60), shifted(written, -60)]
    near = []
    for other in others:
        with contextlib.suppress(InputError):
            if abs((found := _change_to(bench, cell, other)) - change) < _FITS * sigma:
                near.append((abs(found - change), found, other))
    out = f"{quote(as_text(written))} is out by about"
    if near:
        # Where a whole minute fits, it is likelier than whatever digit fits a little better.
        _, found, other = min(near, key=lambda each: (cell.kind != "count" or abs(each[1]) != 60, each[0]))
        message = f"{out} {cell.amount(change)}; {as_text(other)} fits"
        if cell.kind == "count" and (minutes := round(abs(found), 3) / 60).is_integer():
            count, unit = (minutes / 60, "hour") if minutes % 60 == 0 else (minutes, "minute")
            amount = f"one {unit}" if count == 1 else f"{count:.0f} {unit}s"
            message = f"{out} {amount}; {amount} {'more' if found > 0 else 'less'} fits: {as_text(other)}"
        yield Guess(message, where, (Edit(where, other),), f"Write {as_text(other)}", 8.0)
    else:
        excluded = [each.number for each in cell.sight.readings if each.excluded or each is cell.reading]
        message = f"{out} {cell.amount(change)}, which no single digit explains; the rest fits without it"
        # Where an angle and its time could each be the culprit, the angle is named.
        rarity = 22.0 - 0.1 * (cell.kind != "count")
        yield Guess(message, where, (Edit((*cell.sight.where, "exclude"), excluded),), "Exclude the reading", rarity)
