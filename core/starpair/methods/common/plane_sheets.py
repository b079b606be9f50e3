"""Mayer's formula, and the small least-squares solution that the sheets of the plane methods share."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from starpair.methods.common.plane_passages import Axis, Passage
from starpair.methods.common.planes import WEST
from starpair.methods.common.worksheet import Worksheet
from starpair.units.constants import Floats
from starpair.units.cyclic import wrap


class Estimator:
    """Weighted least squares on named columns of coefficients."""

    def __init__(self, columns: Mapping[str, Sequence[float]], weights: Sequence[float]) -> None:
        self.names, self._root = list(columns), np.sqrt(weights)
        self._design = np.array(list(columns.values())).reshape(len(columns), len(weights)).T
        self._inverse = np.linalg.pinv(self._design * self._root[:, None]) * self._root

    def solve(self, values: Sequence[float]) -> dict[str, float]:
        return dict(zip(self.names, (self._inverse @ values).tolist(), strict=True))

    def residuals(self, values: Sequence[float]) -> Floats:
        """Computed less observed."""
        return np.asarray(self._design @ (self._inverse @ values) - values)

    def cofactor(self, name: str) -> float:
        """An unknown's variance, for an equation of weight 1 with variance 1."""
        return float(np.sum((self._inverse[self.names.index(name)] / self._root) ** 2))


def collimation_of(work: Worksheet) -> tuple[float, float]:
    """The collimation that is known beforehand, which is none where it is sought, and the one for small terms."""
    given = work.content.instrument.collimation
    return 0.0 if "collimation" in work.solve else given, work.adjusted("collimation", given)


class MayerTerms:
    """Δu + K k + I i + C c = α − θ, less the contact's width and plus diurnal aberration. All terms are hour angles.

    The axis's west end has the azimuth 270° − k. Below the pole δ is counted through the pole, and α is 12ʰ more.
    """

    def __init__(self, passage: Passage) -> None:
        work, axis, declination = passage.work, passage.axis, passage.declination
        aberration = work.aberration(passage.sight)
        known, rough = collimation_of(work)
        tilted = Axis(axis.latitude, axis.azimuth, passage.tilt)
        exact = tilted.reached_at(
            declination, passage.onward, passage.face * rough + aberration * math.sin(axis.azimuth)
        )
        self.passage, self.lower = passage, math.cos(exact) < 0
        self.declination = math.copysign(math.pi, declination) - declination if self.lower else declination
        self.zenith_distance = work.latitude - self.declination
        self.secant = 1 / math.cos(self.declination)
        self.by_azimuth = math.sin(self.zenith_distance) * self.secant
        self.by_tilt = math.cos(self.zenith_distance) * self.secant
        self.by_collimation = passage.face * self.secant

        self.late = wrap(math.pi * self.lower - passage.hour_angle)  # α − θ
        self.contact = passage.contact_reduction
        self.tilt = self.by_tilt * passage.tilt
        self.collimation = self.by_collimation * known
        self.aberration = -aberration * self.secant
        linear = self.by_azimuth * wrap(WEST - axis.azimuth) + self.tilt + self.by_collimation * rough + self.aberration
        self.higher = wrap(math.pi * self.lower - exact - linear)  # what Mayer's first order leaves out

    @property
    def reduced(self) -> float:
        """l, the right-hand side."""
        return self.late - self.contact - self.tilt - self.collimation - self.aberration - self.higher
