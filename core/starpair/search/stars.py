"""The stars of one night, and the passages among theirs that the constraints allow."""

import functools
import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from starpair.errors import GeometryError
from starpair.search.candidates import Candidates, close_pairs, given_pairs
from starpair.search.equipment import PRESETS
from starpair.search.geometry import horizontal
from starpair.search.night import Night, interpolated
from starpair.search.passages import SUN_ROW, Indexes, Mask, Passages, Way, observe
from starpair.search.rule import Rule
from starpair.sky.bodies import SUN, Body
from starpair.sky.catalogue import Star, shipped_catalogue
from starpair.sky.horizon import azimuth as azimuth_of
from starpair.sky.horizon import direction, dot, zenith_distance
from starpair.sky.places import star_directions
from starpair.units.constants import DEGREE, EARTH_RATE, TURN, Floats

SIDEREAL_DAY_S = TURN / EARTH_RATE
MERCURY_FROM_DEG = 30.0  # nearer the zenith the instrument stands in the way of the reflected ray
_SEXTANT_FROM_DEG = 30.0  # its arc ends at twice 60°
_POLE_STARS = {1: 11767, -1: 104382}  # Polaris and σ Octantis, by their HIP numbers


def row_of(star: Star) -> int:
    return shipped_catalogue().texts("hip").index(str(star.hip))


def body_of(row: int) -> Body:
    if row == SUN_ROW:
        return SUN
    star = shipped_catalogue().star(row)
    return Body(star.name, star) if star.hip == _POLE_STARS[1] else Body.of(star)


def pole_star_row(latitude: float) -> int:
    return shipped_catalogue().texts("hip").index(str(_POLE_STARS[1 if latitude >= 0 else -1]))


def places_at(night: Night, rows: Indexes, ut1_s: float) -> Floats:
    """Geocentric apparent directions of catalogue stars."""
    return star_directions(ut1_s + night.sky.earth.tt_minus_ut1_s(ut1_s), *shipped_catalogue().astrometry(rows))


class Search:
    """One request, ready for a rule to look through. A *star* is an index into `rows`, `ra` and `dec`.

    Places are those of the middle of the night, and good to 1″. `by_hand` holds the only stars to use: then a rule
    gives up its preferences and keeps to what is possible.
    """

    def __init__(self, night: Night, rule: Rule, by_hand: Indexes | None = None) -> None:
        request = night.request
        self.night, self.rule, self.by_hand = night, rule, by_hand
        self.options, self.constraints = request.options, request.constraints
        self.equipment = request.equipment or PRESETS[rule.equipment]
        self.latitude = request.site.latitude
        self.poleward = 1 if self.latitude >= 0 else -1
        self.start_s, self.end_s = night.start_ut1_s or night.asked[0], night.end_ut1_s or night.asked[0]
        self.reset_s, self.longest_gap_s = self.equipment.reset_s, self.constraints.longest_gap_min * 60
        given = self.constraints.magnitude
        self.magnitude = self.equipment.faintest_magnitude if given is None else given
        self.mercury = self.options.mercury and "mercury" in rule.options
        self.z_min, self.z_max = (each * DEGREE for each in self._zenith_range_deg())

    def _zenith_range_deg(self) -> tuple[float, float]:
        """The user's limits, else the method's. One of the method's gives way to the user's other one."""
        low, high = self.constraints.zenith_min_deg, self.constraints.zenith_max_deg
        usual_low, usual_high = self.rule.zenith_deg
        if low is None:
            low = usual_low if high is None or high > usual_low else 1.0
        nearest = 0.002 if self.rule.by_day else 0.05  # in the zenith there is no azimuth, but the Sun is all there is
        low = max(low, nearest, MERCURY_FROM_DEG * self.mercury, _SEXTANT_FROM_DEG * self.equipment.sextant)
        if high is None:
            high = usual_high if low < usual_high - 20 else max(usual_high, min(low + 30, 75.0), min(low + 5, 85.0))
        return low, max(high, 0.05)

    @functools.cached_property
    def rows(self) -> Indexes:
        if self.by_hand is not None:
            return self.by_hand
        catalogue = shipped_catalogue()
        usable = catalogue.numbers("vmag") <= self.magnitude
        usable &= abs(catalogue.numbers("dec_deg") * DEGREE - self.latitude) <= self.z_max + 2 * DEGREE  # precession
        if not self.constraints.caution:
            usable &= ~np.fromiter(map(bool, catalogue.texts("caution")), bool)
        if (only := self.night.request.only_hips) is not None:
            usable &= np.fromiter((hip in only for hip in catalogue.texts("hip")), bool)
        usable[[row_of(catalogue.find(name)) for name in self.constraints.without]] = False
        return np.flatnonzero(usable)

    @functools.cached_property
    def _places(self) -> tuple[Floats, Floats]:
        return self.places_of(self.rows)

    @property
    def ra(self) -> Floats:
        return self._places[0]

    @property
    def dec(self) -> Floats:
        return self._places[1]

    def places_of(self, rows: Indexes) -> tuple[Floats, Floats]:
        x, y, z = places_at(self.night, rows, (self.start_s + self.end_s) / 2).T
        return np.arctan2(y, x), np.arcsin(z)

    def time_at(self, stars: Indexes, hour_angle: Floats | float) -> Floats:
        """When, in the sidereal day from the start of the hours, stars have an hour angle."""
        ahead = self.ra[stars] + hour_angle - self.night.sidereal(np.array(self.start_s))
        return np.asarray(self.start_s + ahead % TURN / EARTH_RATE)

    def at_hour_angles(self, way: Way, stars: Indexes, hour_angle: Floats, ut1_s: Floats | None = None) -> Passages:
        """The allowed passages of stars at these hour angles."""
        ut1_s = self.time_at(stars, hour_angle) if ut1_s is None else ut1_s
        timely = np.flatnonzero((ut1_s >= self.start_s) & (ut1_s <= self.end_s))
        where = horizontal(self.latitude, self.dec[stars[timely]], hour_angle[timely])
        passages = self.allowed(way, self.rows[stars[timely]], ut1_s[timely], *where)
        return replace(passages, source=timely[passages.source])

    def of_body(self, way: Way, row: int, ut1_s: Floats) -> Passages:
        """The allowed passages of one body, whatever its magnitude, at these times."""
        directions = self.night.sky.directions(body_of(row), ut1_s) if len(ut1_s) else np.zeros((0, 3))
        return self.allowed(way, np.full(len(ut1_s), row), ut1_s, azimuth_of(directions), zenith_distance(directions))

    def allowed(self, way: Way, rows: Indexes, ut1_s: Floats, azimuth: Floats, z: Floats) -> Passages:
        self._require_instrument_for(way)
        high = np.flatnonzero(self._within_zenith_range(z))
        passages = observe(way, self.equipment, self.latitude, rows[high], ut1_s[high], azimuth[high], z[high])
        passages = replace(passages, source=high)
        return passages.take(np.logical_and.reduce([met for _, met in self.limits(passages)]))

    def limits(self, passages: Passages) -> Iterator[tuple[str, Mask]]:
        """Each constraint on a single sight: what to say of one that breaks it, and which do not."""
        constraints, first_s, last_s = self.constraints, passages.first_s, passages.last_s
        yield "is outside the hours of the plan", (first_s >= self.start_s) & (last_s <= self.end_s)
        limits = f"{self.z_min / DEGREE:.0f}° to {self.z_max / DEGREE:.0f}°"
        yield f"is outside the zenith distances {limits}", self._within_zenith_range(passages.z)
        slow = (last_s - first_s > constraints.longest_passage_min * 60) & (passages.way != Way.HORIZONTAL_CIRCLE)
        yield f"takes more than {constraints.longest_passage_min:g} minutes to observe", ~slow
        if constraints.horizon:
            hidden_deg = constraints.horizon_altitudes_deg(passages.azimuth / DEGREE)
            yield "is hidden by the horizon mask", 90 - passages.z / DEGREE > hidden_deg
        if constraints.moon_deg and not self.rule.by_day:
            yield f"is within {constraints.moon_deg:g}° of the Moon", self._clear_of_moon(passages)

    def close_pairs(self, one: Passages, other: Passages) -> Candidates:
        return close_pairs(one, other, self.reset_s, self.longest_gap_s)

    def given_pairs(self, one: Passages, other: Passages) -> Candidates:
        return given_pairs(one, other, self.reset_s, self.longest_gap_s)

    def _within_zenith_range(self, z: Floats) -> Mask:
        return (z >= self.z_min - 1e-9) & (z <= self.z_max + 1e-9)

    def _clear_of_moon(self, passages: Passages) -> Mask:
        night, least = self.night, self.constraints.moon_deg * DEGREE
        moon = night.moon_directions
        moon_z = np.interp(passages.ut1_s, night.times_ut1_s, zenith_distance(moon))
        near = np.flatnonzero((abs(moon_z - passages.z) < least) & (moon_z < math.pi / 2))
        at = interpolated(passages.ut1_s[near], night.times_ut1_s, moon)
        clear = np.ones(len(passages), bool)
        cosines = dot(at, direction(passages.azimuth[near], math.pi / 2 - passages.z[near]))
        clear[near] = cosines < math.cos(least) * np.sqrt(dot(at, at))
        return clear

    def _require_instrument_for(self, way: Way) -> None:
        equipment = self.equipment
        if equipment.sextant and way not in (Way.ALMUCANTAR, Way.VERTICAL_CIRCLE):
            raise GeometryError("the instrument is a sextant, which measures altitudes and nothing else")
        if way is Way.MICROMETER and equipment.micrometer_arcsec is None:
            raise GeometryError("the instrument has no eyepiece micrometer; Sterneck's method does without one")
        if self.mercury and not equipment.contacts:
            raise GeometryError("a mercury horizon needs an instrument that is reversed during the passage")
