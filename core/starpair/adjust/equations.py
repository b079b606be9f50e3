"""A problem's misclosures and design matrix at given values of the unknowns."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from starpair.adjust import conditions
from starpair.adjust.conditions import Contact
from starpair.adjust.problem import Condition, Problem, Term
from starpair.book.model import ObservationSet
from starpair.sky.bodies import Body
from starpair.sky.horizon import Site, Sky, dot, hour_motion, semidiameters, to_horizon
from starpair.sky.places import apparent_places, greenwich_sidereal
from starpair.sky.refraction import VACUUM
from starpair.units.constants import DAY_S, EARTH_RATE, Floats
from starpair.units.cyclic import wrap


@dataclass(frozen=True)
class Station:
    """The site and the clock at given values of the unknowns."""

    content: ObservationSet
    site: Site
    later_s: float  # more correction than the book's

    @classmethod
    def at(cls, content: ObservationSet, values: Mapping[str, float]) -> "Station":
        site = content.site
        site = replace(site, **{name: values[name] for name in ("latitude", "longitude") if name in values})
        return cls(content, site, values.get("clock", 0.0) - values.get("personal_equation", 0.0))

    @property
    def sky(self) -> Sky:
        return Sky(self.site, self.content.clock.dial.earth)

    def ut1_s(self, counts: Floats) -> Floats:
        return self.content.clock.ut1_s(counts, self.later_s)

    def culmination_ut1_s(self, body: Body) -> float:
        """In the day that starts at local noon of the set's date; the Sun's at that noon."""
        assert self.content.date is not None
        noon_s = self.content.clock.dial.noon_ut1_s(self.content.date)
        return self.sky.culmination(body, noon_s if body.is_sun else noon_s + DAY_S / 2)


@dataclass(frozen=True)
class Linearised:
    """A row for each observation. The misclosure is computed minus read, in radians on the sky."""

    misclosures: Floats
    design: Floats
    by_latitude: Floats
    by_hour_angle: Floats  # also the body's speed across the wire
    by_declination: Floats
    directions: Floats
    ut1_s: Floats


class Equations:
    """The arrays of a problem, set up once."""

    def __init__(self, problem: Problem) -> None:
        self.content, self.names = problem.content, list(problem.starts)
        pairs = [(each, pointing) for each in problem.observations for pointing in each.pointings]
        self._sizes = np.array([len(each.pointings) for each in problem.observations])
        self._firsts = np.cumsum(self._sizes) - self._sizes
        self._reading, self._axis, self._delay = (
            self._matrix([getattr(pointing, name) for _, pointing in pairs]) for name in ("reading", "axis", "delay")
        )
        self._counts = np.array([np.nan if each.source.count is None else each.source.count for _, each in pairs])
        self._timed = ~np.isnan(self._counts)
        self._tilts, self._contacts = np.array([(each.tilt, each.contact) for _, each in pairs]).T
        self._limbs = np.array([conditions.limb_signs(each.sight.limb) for each, _ in pairs]).T
        bodies = [each.sight.body for each, _ in pairs]
        self._aberration = np.array([body is not None and not body.aberration_applied for body in bodies], dtype=float)
        self._runs: list[tuple[Body, slice]] = []
        end = 0
        for _, run in itertools.groupby(bodies, id):
            start, end = end, end + len(list(run))
            if body := bodies[start]:
                self._runs.append((body, slice(start, end)))
        kinds = [each.condition for each, _ in pairs]
        self._rows_of = {kind: np.flatnonzero([each is kind for each in kinds]) for kind in dict.fromkeys(kinds)}

    def _matrix(self, terms: Sequence[Term]) -> Floats:
        """The terms' factors, with their constants as a last column."""
        column = {name: index for index, name in enumerate(self.names)}
        matrix = np.zeros((len(terms), len(column) + 1))
        for row, term in enumerate(terms):
            matrix[row, -1] = term.constant
            for name, factor in term.factors:
                matrix[row, column[name]] += factor
        return matrix

    def at(self, values: Floats) -> Linearised:
        station = Station.at(self.content, dict(zip(self.names, values.tolist(), strict=True)))
        extended = np.append(values, 1.0)
        ut1_s = self._instants(station) + self._delay @ extended / EARTH_RATE
        directions, radii = self._directions(station, ut1_s)
        motion = hour_motion(directions, station.site.latitude)
        angles, normals, by_axis = self._measures(directions, motion, radii, self._axis @ extended)

        by_hour_angle = dot(motion, normals) * self._timed
        by_latitude = conditions.latitude_partial(directions, normals)
        design = (by_axis[:, None] * self._axis + by_hour_angle[:, None] * self._delay - self._reading)[:, :-1]
        by_second = by_hour_angle * EARTH_RATE / self.content.clock.dial.seconds_per_ut1_second
        partials = {
            "latitude": by_latitude,
            "longitude": by_hour_angle,
            "clock": by_second,
            "personal_equation": -by_second,
        }
        for name in partials.keys() & set(self.names):
            design[:, self.names.index(name)] = partials[name]
        pole = np.array([0.0, np.cos(station.site.latitude), np.sin(station.site.latitude)])
        by_declination = normals @ pole / np.maximum(np.sqrt(dot(motion, motion)), 1e-9)
        columns = (wrap(angles - self._reading @ extended), design, by_latitude, by_hour_angle, by_declination)
        return Linearised(*map(self._means, (*columns, directions, ut1_s)))

    def _means(self, per_pointing: Floats) -> Floats:
        return np.asarray((np.add.reduceat(per_pointing, self._firsts).T / self._sizes).T)

    def _instants(self, station: Station) -> Floats:
        ut1_s = np.full(self._counts.shape, np.nan)
        if self._timed.any():
            ut1_s[self._timed] = station.ut1_s(self._counts[self._timed])
        if not self._timed.all():
            for body, run in self._runs:
                if not self._timed[run].all():
                    ut1_s[run] = np.where(self._timed[run], ut1_s[run], station.culmination_ut1_s(body))
        return np.where(np.isnan(ut1_s), np.nanmean(ut1_s), ut1_s)  # a mark has no time, and needs none

    def _directions(self, station: Station, ut1_s: Floats) -> tuple[Floats, Floats]:
        earth, middle_s = self.content.clock.dial.earth, float(ut1_s.mean())
        delta_t_s = earth.tt_minus_ut1_s(middle_s)
        places = np.tile([1.0, 0.0, 0.0, 0.0], (len(ut1_s), 1))
        for body, run in self._runs:
            places[run] = apparent_places(body, ut1_s[run] + delta_t_s)
        topocentric = 0.0 if self.content.corrected else 1.0
        sidereal, pole = greenwich_sidereal(ut1_s, delta_t_s), earth.pole(middle_s)
        parallax, aberration = places[:, 3] * topocentric, self._aberration * topocentric
        directions = to_horizon(places, sidereal, station.site, pole, parallax, aberration)
        return directions, semidiameters(parallax, directions)

    def _measures(
        self, directions: Floats, motion: Floats, radii: Floats, axes: Floats
    ) -> tuple[Floats, Floats, Floats]:
        weather = VACUUM if self.content.corrected else self.content.weather
        angles, normals, by_axis = np.zeros(len(axes)), np.zeros(directions.shape), np.zeros(len(axes))
        for kind, rows in self._rows_of.items():
            if kind is Condition.MARK:
                continue
            ahead, above, left = self._limbs[:, rows] * radii[rows]
            contact = Contact(ahead + self._contacts[rows], above, left)
            if kind is Condition.PLANE:
                measure = conditions.axis_distance(
                    directions[rows], motion[rows], axes[rows], self._tilts[rows], contact
                )
                by_axis[rows] = -conditions.turning(directions[rows], measure.normal)
            else:
                in_meridian = kind is Condition.MERIDIAN_ALTITUDE
                measure = conditions.altitude(directions[rows], motion[rows], weather, contact, in_meridian=in_meridian)
            angles[rows], normals[rows] = measure.angle, measure.normal
        return angles, normals, by_axis
