"""Practice: a book of meridian passages for the simulated eyepiece, and the score of the marks made in it."""

import datetime as dt
import math
from dataclasses import dataclass

import numpy as np

from starpair.book.document import Document, new_document
from starpair.book.model import Book
from starpair.observing.expectation import expect
from starpair.observing.post import sights_of
from starpair.observing.routine import routine_of
from starpair.sky.bodies import Body
from starpair.sky.catalogue import shipped_catalogue
from starpair.sky.earth import Earth
from starpair.sky.horizon import Site, Sky
from starpair.units.constants import DEGREE, EARTH_RATE, TURN, Floats
from starpair.units.formatting import format_angle

MAGNIFICATION = 100
_WIRES_ARCSEC = [-120, -80, -40, 0, 40, 80, 120]
# A fast star shows how well the moment is judged, and a slow one how well the bisection is.
_PAIRS_DEG = ((0, 70), (10, 74), (0, 72))
_BETWEEN_STARS_S = 300.0
_FEWEST_FOR_CONSTANTS = 10


def practice_document(site: Site, now: dt.datetime) -> Document:
    """Fast and slow stars in turn, as they come to the meridian of that site."""
    sky, catalogue = Sky(site, Earth()), shipped_catalogue()
    ra, dec = (catalogue.numbers(column) * DEGREE for column in ("ra_deg", "dec_deg"))
    poleward, bright = dec * math.copysign(1, site.latitude), catalogue.numbers("vmag") < 5.5
    ut1_s, sets = sky.earth.ut1_of(now), []
    for pair in _PAIRS_DEG:
        sights = []
        for wanted_deg in pair:
            wanted = max(wanted_deg * DEGREE, abs(site.latitude) - 70 * DEGREE)
            rows = np.flatnonzero(bright & (np.abs(poleward - wanted) < 3 * DEGREE))
            waits_s = (ra[rows] - sky.sidereal(np.array([ut1_s + _BETWEEN_STARS_S]))) % TURN / EARTH_RATE
            body = Body.of(catalogue.star(int(rows[waits_s.argmin()])))
            ut1_s = sky.culmination(body, ut1_s + _BETWEEN_STARS_S + waits_s.min())
            sights.append({"body": body.name, "planned": f"{sky.earth.moment_of(ut1_s):%Y-%m-%d %H:%M:%S.%f}"[:-3]})
        sets.append({"method": "meridian", "sight": sights})
    return new_document(
        {
            "title": "Practice at the simulated eyepiece",
            "practice": True,
            "date": now.date(),
            "site": {
                "latitude": format_angle(site.latitude, 3, sides="NS", plain=True),
                "longitude": format_angle(site.longitude, 3, sides="EW", plain=True),
                "height_m": site.height_m,
            },
            "clock": {"keeps": "utc"},
            "instrument": {"magnification": MAGNIFICATION, "compensator": True, "wires_arcsec": _WIRES_ARCSEC},
            "set": sets,
        }
    )


@dataclass(frozen=True)
class Constant:
    """In seconds, with one standard error."""

    value: float
    sigma: float

    @property
    def to_use(self) -> float:
        """No less than its error: nobody times without any."""
        return round(max(self.value, self.sigma, 0.01), 3)


@dataclass(frozen=True)
class Score:
    """`delay` is positive for marks that come late. `a0` and `b0` need both fast and slow stars."""

    marks: int
    strays: int
    delay: Constant
    scatter_s: float
    a0: Constant | None = None
    b0: Constant | None = None


def score(book: Book) -> Score | None:
    """Each mark against the moment at which the star stood on its wire. One nearer to another wire is a stray."""
    errors_s, speeds, strays = [], [], 0
    for content, sight in sights_of(book):
        if sight.timed and (now := sight.planned_ut1_s) is not None:
            expected = expect(book, content, sight, routine_of(book, content, sight, now), now)
            for reading in sight.timed:
                off_s = content.clock.ut1_s(np.array([reading.count])) - np.array(expected.wires)
                if (
                    len(off_s)
                    and np.abs(off_s).argmin() == reading.position
                    and np.abs(off_s).min() * expected.speed < 1
                ):
                    errors_s.append(off_s[reading.position])
                    speeds.append(expected.speed)
                else:
                    strays += 1
    return fit_score(np.array(errors_s), np.array(speeds), MAGNIFICATION, strays) if len(errors_s) > 1 else None


def fit_score(errors_s: Floats, speeds: Floats, magnification: float, strays: int = 0) -> Score:
    """The delay, and a₀ and b₀ of m² = a₀² + b₀²/(V v)², by weighted least squares on the squared residuals."""
    count = len(errors_s)
    scatter_s = float(np.std(errors_s, ddof=1))
    fast, slow = speeds > 1.5 * speeds.min(), speeds < speeds.max() / 1.5
    if 2 * min(fast.sum(), slow.sum()) < _FEWEST_FOR_CONSTANTS:
        return Score(count, strays, Constant(float(errors_s.mean()), scatter_s / math.sqrt(count)), scatter_s)
    design = np.column_stack([np.ones(count), (magnification * speeds) ** -2.0])
    variances = np.full(count, scatter_s**2 + 1e-8)
    for _ in range(8):
        delay_s = float(np.average(errors_s, weights=1 / variances))
        squares = (errors_s - delay_s) ** 2 * count / (count - 1)
        # The square of a normal error has twice the square of its mean as its variance.
        weighted = design / (2 * variances[:, None] ** 2)
        covariance = np.linalg.inv(design.T @ weighted)
        fitted = covariance @ weighted.T @ squares
        if fitted.min() < 0:
            kept = int(fitted.argmax())
            fitted = np.eye(2)[kept] * np.mean(squares / design[:, kept])
        variances = design @ fitted + 1e-8
    a0, b0 = (
        Constant(math.sqrt(square), math.sqrt(square + math.sqrt(variance)) - math.sqrt(square))
        for square, variance in zip(fitted, np.diag(covariance), strict=True)
    )
    return Score(count, strays, Constant(delay_s, float(np.sum(1 / variances)) ** -0.5), scatter_s, a0, b0)
