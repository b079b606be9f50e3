"""Time and the axis's azimuth by Mayer's formula, for two groups of stars or any stars. After Th. Niethammer."""

import math
from collections.abc import Sequence

import numpy as np

from starpair.methods.common.plane_crossings import sights_in_plane
from starpair.methods.common.plane_passages import Axis, Passage
from starpair.methods.common.plane_sheets import Estimator, MayerTerms
from starpair.methods.common.planes import WEST
from starpair.methods.common.sheet import Section
from starpair.methods.common.worksheet import Worksheet, seconds
from starpair.units.constants import ARCSEC, DEGREE, TIME_SECOND
from starpair.units.cyclic import nearest
from starpair.units.formatting import format_angle, format_hours, format_signed

_WIDEST_GROUP = 12 * DEGREE
_SMALLEST_SHOWN = 0.0005 * TIME_SECOND


def write_sheet(work: Worksheet) -> None:
    axis = Axis(work.latitude, work.adjusted("axis_azimuth", WEST))
    stars = [MayerTerms(Passage(work, sight, axis)) for sight in sights_in_plane(work)]
    for star in stars:
        star.passage.write()
    _write_places(work, stars)
    _write_corrections(work, stars)

    southern = _southern(stars)
    grouped = _are_groups(work, stars, southern)
    columns = {"u": [1.0] * len(stars)} if work.time_unknown else {}
    columns["k"] = [star.by_azimuth for star in stars]
    if "collimation" in work.solve:
        columns["c"] = [star.by_collimation for star in stars]
    values = [nearest(star.reduced, stars[0].reduced) for star in stars]
    weights = [star.secant**-2 for star in stars]
    # Each group's mean as one equation: then every star of a group carries the group's mean coefficient.
    design = {**columns, "k": _group_means(columns["k"], southern)} if grouped else columns
    estimator = Estimator(design, _group_means(weights, southern) if grouped else weights)
    found = estimator.solve(values)
    residuals = sum(found[name] * np.array(column) for name, column in columns.items()) - np.array(values)

    if grouped and len(stars) > 2:
        section = work.section("The two groups' mean equations: Δu + K k = l", "Stars", "K", "l")
        for side, name in ((True, "Southern group"), (False, "Northern group")):
            by_azimuth, value = (float(np.mean(np.array(each)[southern == side])) for each in (columns["k"], values))
            section.add(name, "", str(sum(southern == side)), format_signed(by_azimuth, 3), seconds(value))
    if len(stars) > len(columns):
        section = work.section("Residuals" if grouped else "Least squares with weights", "Weight cos² δ", "Residual")
        for star, weight, residual in zip(stars, weights, residuals, strict=True):
            section.add(star.passage.title, "", f"{weight:.3f}", seconds(residual))

    section = work.section("Result")
    section.add("Azimuth k", "positive where the telescope looks east of south", seconds(found["k"]))
    work.give_constant(section, "collimation", "Collimation c", found.get("c", 0.0))
    work.give_azimuth(section, "axis_azimuth_deg", "Azimuth of the west end", WEST - found["k"], "270° − k")
    work.give_time(section, found.get("u", 0.0), _formula(len(stars), grouped))
    if work.time_unknown:
        spare = len(stars) - len(columns)
        _write_errors(work, estimator, math.sqrt(np.dot(weights, residuals**2) / spare) if spare > 0 else None)
        _write_lateral_refraction(
            work.section("Air that moves the stars 1″ to the west", "Δu", "k"), estimator, stars, southern
        )


def _formula(count: int, grouped: bool) -> str:
    if grouped or count == 2:
        return "(l′ K − l K′) / (K − K′)"
    return "from the normal equations"


def _southern(stars: Sequence[MayerTerms]) -> np.ndarray:
    """Which stars lie south of the widest gap between them."""
    distances = np.array([star.zenith_distance for star in stars])
    ordered = np.sort(distances)
    return distances > (ordered[np.argmax(np.diff(ordered))] if len(stars) > 1 else math.inf)


def _are_groups(work: Worksheet, stars: Sequence[MayerTerms], southern: np.ndarray) -> bool:
    """Whether the stars fall into two groups so narrow that each may be taken as one star."""
    if "collimation" in work.solve or not work.time_unknown or not southern.any():
        return False
    distances, secants = np.array([(star.zenith_distance, star.secant) for star in stars]).T
    return all(
        np.ptp(distances[side]) <= _WIDEST_GROUP and np.ptp(secants[side]) <= 0.25 * np.abs(secants[side]).min()
        for side in (southern, ~southern)
    )


def _group_means(values: Sequence[float], southern: np.ndarray) -> list[float]:
    means = {side: float(np.mean(np.array(values)[southern == side])) for side in (True, False)}
    return [means[bool(side)] for side in southern]


def _write_places(work: Worksheet, stars: Sequence[MayerTerms]) -> None:
    section = work.section("The stars", "Passage U", "Sidereal time θ", "α", "δ", "sin z", "cos z", "cos δ")
    for star in stars:
        passage, z = star.passage, star.zenith_distance
        ra = work.place(passage.sight, passage.count)[0]
        section.add(
            passage.title,
            "below the pole: α + 12ʰ, 180° − δ" if star.lower else "",
            work.clock_text(passage.count, 3),
            format_hours((ra + passage.hour_angle) % math.tau, 3),
            format_hours(ra, 3),
            format_angle(passage.declination, 0),
            format_signed(math.sin(z), 3),
            f"{math.cos(z):.3f}",
            format_signed(1 / star.secant, 4),
        )


def _write_corrections(work: Worksheet, stars: Sequence[MayerTerms]) -> None:
    tilt = "±κ₀" if all(star.passage.sight.mercury or not star.tilt for star in stars) else "i"
    terms = {
        "Contact b sec δ": [star.contact for star in stars],
        f"{tilt} cos z sec δ": [star.tilt for star in stars],
        "±c sec δ": [star.collimation for star in stars],
        "Aberration": [star.aberration for star in stars],
        "Higher orders": [star.higher for star in stars],
    }
    terms = {name: column for name, column in terms.items() if max(map(abs, column)) >= _SMALLEST_SHOWN}
    unknown = {"C = ±sec δ": [star.by_collimation for star in stars]} if "collimation" in work.solve else {}
    title = f"Mayer's formula: Δu + K k{' + C c' if unknown else ''} = l, which is α − θ less the corrections"
    section = work.section(title, "α − θ", *terms, "l", "K = sin z sec δ", *unknown)
    for row, star in enumerate(stars):
        angles = star.late, *(column[row] for column in terms.values()), star.reduced
        factors = star.by_azimuth, *(column[row] for column in unknown.values())
        section.add(star.passage.title, "", *map(seconds, angles), *(format_signed(each, 3) for each in factors))


def _write_errors(work: Worksheet, estimator: Estimator, unit: float | None) -> None:
    section = work.section("The choice of stars", "Δu", "k")
    cofactors = [estimator.cofactor(name) for name in ("u", "k")]
    shape = (f"{each * math.cos(work.latitude) ** 2:.3f}" for each in cofactors)
    section.add("Error function", "F(z, z′; n, n′) and F(p, p′; n, n′)", *shape)
    if unit is not None:
        errors = (f"± {unit * math.sqrt(each) / TIME_SECOND:.3f} s" for each in cofactors)
        section.add("Error from the residuals", f"m √F sec φ, with m = {unit / TIME_SECOND:.3f} s", *errors)


def _write_lateral_refraction(
    section: Section, estimator: Estimator, stars: Sequence[MayerTerms], southern: np.ndarray
) -> None:
    """A star that is seen too far west passes early, so l comes out too large by the shift × sec δ."""
    for name, moved in (("The southern stars", southern), ("The northern stars", ~southern), ("All", southern | True)):
        change = estimator.solve([-ARCSEC * star.secant * each for star, each in zip(stars, moved, strict=True)])
        section.add(name, "would have to be corrected by", seconds(change["u"]), seconds(change["k"]))
