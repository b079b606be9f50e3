"""Which star it was: the star table screened by a sight's readings, or by the almanac's place written beside them."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from starpair.adjust.equations import Station
from starpair.book.findings import Edit, Finding
from starpair.book.model import ObservationSet, Sight
from starpair.book.sights import UNNAMED
from starpair.methods.common.measured import dip, scale
from starpair.reduction.slips.symptoms import format_small
from starpair.reduction.slips.trials import Bench, Guess
from starpair.sky.catalogue import Catalogue
from starpair.sky.horizon import azimuth, to_horizon, zenith_distance
from starpair.sky.names import spelled_out
from starpair.sky.places import apparent_places, greenwich_sidereal, star_directions
from starpair.units.constants import ARCMIN, ARCSEC, DEGREE, Floats
from starpair.units.cyclic import wrap
from starpair.units.numbers import quote

_FAINTEST = 7.1
_WIDEST_MISS = 1.2 * DEGREE
_TRIED = 20
_PER_MAGNITUDE = 2.2  # stars grow three times more numerous with each
_FITS_AS_WRITTEN = 3 * ARCMIN
_ALMANAC_TOLERANCE = 10 * ARCSEC


def _names(catalogue: Catalogue, row: int) -> list[str]:
    """A numbered Greek letter comes after the Flamsteed number, since old lists number such stars differently."""
    star, flamsteed = catalogue.star(row), spelled_out(catalogue.texts("flamsteed")[row])
    first = flamsteed if re.match(r"[a-z]+\d", star.label) else ""
    return list(
        dict.fromkeys(filter(None, (first, star.label, flamsteed, star.name, f"HIP {star.hip}" if star.hip else "")))
    )


def designations(catalogue: Catalogue, row: int) -> str:
    """`31 Cyg (omicron1 Cyg, HIP 99675, V = 3.8)`."""
    first, *others = _names(catalogue, row)
    return f"{first} ({', '.join([*others, f'V = {catalogue.star(row).magnitude:.1f}'])})"


def _mean_ut1_s(station: Station, sight: Sight) -> Floats:
    return station.ut1_s(np.array([each.count for each in sight.timed], dtype=float).mean(keepdims=True))


class _Screen:
    """How far each star of the table is from satisfying a sight."""

    def __init__(self, catalogue: Catalogue, station: Station, ut1_s: float) -> None:
        self.station, self.rows = station, np.flatnonzero(catalogue.numbers("vmag") <= _FAINTEST)
        self._earth = station.content.clock.dial.earth
        self._delta_t_s = self._earth.tt_minus_ut1_s(ut1_s)
        self._places = star_directions(ut1_s + self._delta_t_s, *catalogue.astrometry(self.rows))

    def directions(self, ut1_s: Floats) -> Floats:
        return to_horizon(self._places, greenwich_sidereal(ut1_s, self._delta_t_s), self.station.site, (0.0, 0.0))

    def misses(self, sight: Sight, others: Sequence[Sight], condition: str) -> Floats:
        content, stars = self.station.content, self.directions(_mean_ut1_s(self.station, sight))
        beside = [
            self.station.sky.directions(each.body, _mean_ut1_s(self.station, each)) for each in others if each.body
        ]
        if measured := sight.measured("vertical"):
            z = np.array(
                [np.mean([math.pi / 2 - scale(content, sight, each)[0] for each, _ in measured]) + dip(content)]
            )
            ways = [zenith_distance(stars) - z - (not content.corrected) * content.weather.refraction(z)]
        elif condition == "altitude":
            ways = [zenith_distance(stars) - zenith_distance(each) for each in beside]
        elif condition == "plane":
            verticals = [0.0, math.pi / 2, *(float(azimuth(each)[0]) for each in beside)]
            ways = [stars[:, 0] * math.cos(each) - stars[:, 1] * math.sin(each) for each in verticals]
        else:  # the horizontal circle shows only how fast the star moved
            circles = sight.measured("circle") or [(sight.timed[0], 0.0)]
            (first, start), (last, end) = circles[0], circles[-1]
            before, after = (
                azimuth(self.directions(self.station.ut1_s(np.array([each.count])))) for each in (first, last)
            )
            ways = [20 * wrap(after - before - (end - start))]
        return np.asarray(
            np.where(stars[:, 2] > 0, np.abs(ways).min(axis=0), np.inf) if ways else np.full(len(stars), np.inf)
        )


def familiar_stars(bench: Bench, sight: Sight) -> Iterator[Guess]:
    """Those that the book's other sets use again and again, such as a pole star."""
    sets = [each.content for each in bench.book.sets if each.content and each.index != bench.index]
    uses = Counter(body for each in sets for body in {one.body for one in each.used} if body and body.star)
    for body, count in uses.most_common(2):
        if count > 1 and sight.body and not sight.body.is_sun and body.star != sight.body.star:
            where, message = (*sight.where, "body"), f"the readings do not fit {quote(sight.name)}; {body.name} fits"
            yield Guess(message, where, (Edit(where, body.name),), f"Write {body.name}", 3.0)


def star_guesses(bench: Bench, sights: Sequence[Sight], station: Station, condition: str) -> Iterator[Guess]:
    """Other stars for sights that bear one name, the likeliest first."""
    first, content = sights[0], bench.content
    if first.body is None or first.body.is_sun or not all(each.timed for each in sights):
        return
    almanac = [
        Edit((*each.where, key), None) for each in sights for key in ("ra", "dec") if bench.written((*each.where, key))
    ]
    if almanac and first.body.star:
        message = f"the readings do not fit the place given for {first.name}; the star table's place fits"
        yield Guess(message, almanac[0].where, tuple(almanac), "Use the star table's place", 5.0)
    others = [each for each in content.used if each.timed and each.body not in (None, UNNAMED) and each not in sights]
    others = sorted(others, key=lambda each: abs(each.index - first.index))[:3]
    catalogue = bench.book.catalogue.fallback or bench.book.catalogue
    screen = _Screen(catalogue, station, float(_mean_ut1_s(station, first)[0]))
    misses = np.max([screen.misses(each, others, condition) for each in sights[:4]], axis=0)
    if bench.as_written.solved is None and condition != "direction" and (written := first.body.star):
        hips = catalogue.numbers("hip")[screen.rows]
        if (misses[hips == written.hip] < _FITS_AS_WRITTEN).any():
            return  # the fault is the geometry's
    magnitudes = catalogue.numbers("vmag")[screen.rows]
    ranks = np.where(misses < _WIDEST_MISS, 4 * np.log1p(misses / ARCMIN) + _PER_MAGNITUDE * magnitudes, np.inf)
    for at in np.argsort(ranks)[:_TRIED]:
        star = catalogue.star(row := int(screen.rows[at]))
        if math.isfinite(ranks[at]) and star != first.body.star:
            label = _names(catalogue, row)[0]
            edits = (*(Edit((*each.where, "body"), label) for each in sights), *almanac)
            message = f"the readings fit {designations(catalogue, row)}"
            if first.body != UNNAMED:
                message = f"the readings do not fit {quote(first.name)}; {designations(catalogue, row)} fits"
            yield Guess(message, edits[0].where, edits, f"Write {label}", 2 + _PER_MAGNITUDE * max(star.magnitude, 1))


def misplaced_stars(content: ObservationSet, catalogue: Catalogue) -> Iterator[Finding]:
    """An almanac's place that is not that of the star named: one of the two was copied wrongly."""
    for sight in content.used:
        body = sight.body
        if body and (body.star or body.is_sun) and (body.ra, body.dec) != (None, None) and sight.timed:
            tt_s = _mean_ut1_s(Station.at(content, {}), sight)
            given, own = (apparent_places(each, tt_s)[0, :3] for each in (body, replace(body, ra=None, dec=None)))
            # The Sun moves while an uncorrected clock is wrong.
            if (apart := float(np.linalg.norm(given - own))) > _ALMANAC_TOLERANCE * (20 if body.is_sun else 1):
                message = f"the place given is {format_small(apart)} from that of {quote(sight.name)}"
                places = star_directions(float(tt_s[0]), *catalogue.astrometry(np.arange(len(catalogue))))
                row, where = int((places @ given).argmax()), (*sight.where, "body")
                if np.linalg.norm(places[row] - given) < _ALMANAC_TOLERANCE:
                    label = _names(catalogue, row)[0]
                    message += f"; it is that of {designations(catalogue, row)}"
                    yield Finding(message, where, (Edit(where, label),), f"Write {label}")
                else:
                    yield Finding(f"{message}; check it, and that it is the apparent place of the date", where)
