"""Predicted errors, from the design matrix of each set and the weights with which the reduction combines sets."""

import math
from dataclasses import dataclass

import numpy as np

from starpair.search.candidates import Candidates
from starpair.search.passages import SUN_ROW, Indexes, Passages, Way, axes_at
from starpair.search.rule import Unknown
from starpair.search.stars import Search
from starpair.sky.horizon import hour_motion
from starpair.units.constants import ARCSEC, EARTH_RATE, Floats

SITE_KNOWN_TO = 1 * ARCSEC  # a coordinate that the method takes as given
NIGHT_AIR = 0.05 * ARCSEC  # a tilt of the air's layers that lasts all night
UNKNOWN_POLE = 0.3 * ARCSEC


def _column(passages: Passages, unknown: Unknown) -> Floats:
    if unknown == "height":
        return np.ones(len(passages))
    return {"latitude": passages.by_latitude, "longitude": passages.by_hour_angle, "azimuth": passages.by_axis}[unknown]


@dataclass(frozen=True)
class Prediction:
    """The least-squares solutions of many candidates.

    `gains[q, k, c]` is what an error in the k-th sight of candidate c does to the quantity q, and `variances[q, c]`
    is that quantity's variance if all its stars differ.
    """

    search: Search
    candidates: Candidates
    gains: Floats
    variances: Floats

    @classmethod
    def of(cls, search: Search, candidates: Candidates, *, equal_weights: bool = False) -> "Prediction":
        rule, passages = search.rule, candidates.passages
        variances = passages.variance + _place_variance(search, passages)
        weights = candidates.of(np.ones(len(passages)) if equal_weights else 1 / variances)
        design = np.array([candidates.of(_column(passages, each)) for each in rule.quantities])
        with np.errstate(divide="ignore", invalid="ignore"):
            if rule.own is not None:  # eliminated from the normal equations
                own = candidates.of(_column(passages, rule.own))
                design -= own * ((design * (own * weights)).sum(axis=1) / (own**2 * weights).sum(axis=0))[:, None]
            weighted = design * weights
            covariance = _inverse(np.einsum("pkc,qkc->pqc", weighted, design))
            gains = np.einsum("pqc,qkc->pkc", covariance, weighted)
        return cls(search, candidates, gains, np.einsum("ppc->pc", covariance))

    def take(self, which: Indexes) -> "Prediction":
        return Prediction(self.search, self.candidates.take(which), self.gains[..., which], self.variances[:, which])

    @property
    def on_sky(self) -> Floats:
        """The factors that make the quantities' errors arcs of a great circle."""
        quantities = self.search.rule.quantities
        return np.array([math.cos(self.search.latitude) if each == "longitude" else 1.0 for each in quantities])

    @property
    def weights(self) -> Floats:
        """One over the variance (for a position, the mean of its two on the sky); zero where it is undetermined."""
        variances = (self.variances * (self.on_sky / self.on_sky[0])[:, None] ** 2).mean(axis=0)
        return np.divide(1, variances, out=np.zeros(len(variances)), where=(variances > 0) & (variances < 1e-4))

    def response(self, column: Floats) -> Floats:
        """What errors of the passages do to each candidate's first quantity."""
        return np.asarray((self.gains[0] * self.candidates.of(column)).sum(axis=0))

    def held_errors(self) -> Floats:
        """A row for each thing that all sets take as known: what one standard error of it does to each candidate."""
        search, passages = self.search, self.candidates.passages
        solved, columns = (*search.rule.quantities, search.rule.own), []
        if "longitude" not in solved:
            columns.append(passages.by_hour_angle * math.hypot(_time_sigma(search), SITE_KNOWN_TO))
        if "latitude" not in solved:
            columns.append(passages.by_latitude * SITE_KNOWN_TO)
        if search.rule.scale_error is not None:
            columns.append(search.rule.scale_error(passages))
        return np.array([self.response(each) for each in columns]).reshape(len(columns), len(self.candidates))

    def night_variances(self) -> tuple[Floats, Floats]:
        """Each candidate's variances, and those of their weighted mean up to each; both by quantity and candidate.

        A star's place is wrong by the same amount each time that it is used, in one set or in several.
        """
        candidates = self.candidates
        place, entry = np.nonzero(candidates.present)
        sights = candidates.passages.take(candidates.members[entry, place])
        stars, star = np.unique(sights.row, return_inverse=True)
        by_place = _place_partials(self.search, sights) * np.sqrt(_place_variance(self.search, sights))
        shared = np.zeros((len(self.gains), len(candidates), len(stars)), complex)
        for quantity, gains in enumerate(self.gains):
            np.add.at(shared[quantity], (entry, star), gains[place, entry] * by_place)
        own = (self.gains**2 * candidates.of(candidates.passages.variance)).sum(axis=1)
        each = own + (abs(shared) ** 2).sum(axis=2)
        places = (abs(np.cumsum(shared / each[..., None], axis=1)) ** 2).sum(axis=2)
        return each, (np.cumsum(own / each**2, axis=1) + places) / np.cumsum(1 / each, axis=1) ** 2

    def held_variance(self) -> float:
        """What is left of the held errors in the night's first quantity."""
        weights = 1 / self.variances[0]
        return float(((self.held_errors() @ weights / weights.sum()) ** 2).sum())

    def systematic(self) -> float:
        """The floor under the night's first quantity, which more sets of this kind would not lower."""
        search = self.search
        pole_unknown = search.night.sky.earth.pole_source(search.start_s) == "none"
        zenith = math.hypot(NIGHT_AIR, UNKNOWN_POLE * pole_unknown) / self.on_sky[0]
        time = _time_sigma(search) if search.rule.quantities[0] == "longitude" else 0.0
        return math.sqrt(self.held_variance() + zenith**2 + time**2)


def _inverse(normal: Floats) -> Floats:
    """Of 1 × 1 or 2 × 2 matrices along the first two axes."""
    if len(normal) == 1:
        return 1 / normal
    (a, b), (_, d) = normal
    return np.asarray(np.array([[d, -b], [-b, a]]) / (a * d - b * b))


def _time_sigma(search: Search) -> float:
    """The clock and UT1, as an hour angle."""
    return math.hypot(search.equipment.clock_sigma_s, search.night.sky.earth.dut1_sigma_s(search.start_s)) * EARTH_RATE


def _place_variance(search: Search, passages: Passages) -> Floats:
    return np.asarray((passages.row != SUN_ROW) * (search.equipment.place_arcsec * ARCSEC) ** 2)


def _place_partials(search: Search, sights: Passages) -> np.ndarray:
    """By the star's two coordinates, as the two parts of a complex number."""
    directions, normal = axes_at(sights.azimuth, sights.z, sights.way <= Way.VERTICAL_CIRCLE)
    pole = np.array([0.0, math.cos(search.latitude), math.sin(search.latitude)])
    cos_dec = np.linalg.norm(hour_motion(directions, search.latitude), axis=1)
    return np.asarray((sights.by_hour_angle + 1j * (normal @ pole)) / cos_dec)
