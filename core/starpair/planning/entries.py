"""From chosen candidates to entries that people can read."""

import dataclasses
from collections.abc import Collection

import numpy as np

from starpair.planning.prediction import Prediction
from starpair.planning.programme import Entry, PlannedSight
from starpair.planning.settling import settled
from starpair.planning.steps import Faces, steps_of
from starpair.precision.error_function import error_function
from starpair.search.candidates import NOBODY
from starpair.search.passages import Passages, Way
from starpair.search.stars import Search, body_of, pole_star_row
from starpair.units.constants import ARCSEC, DEGREE


def basis_of(search: Search) -> object:
    """All that an entry's times and errors rest on. A pin holds only while this stays the same."""
    request = search.night.request
    options = (getattr(request.options, name) for name in search.rule.options if name != "symmetry_deg")
    equipment = dataclasses.replace(search.equipment, name="", faintest_magnitude=0, circle_unit="deg")
    return request.method, request.site, request.date, equipment, *options


def make_entries(chosen: Prediction, judge: Search | None = None, pinned: Collection[int] = ()) -> list[Entry]:
    """The entries of a schedule; `pinned` are places in it. With a `judge`, each stands alone and is checked by it."""
    search, members = chosen.search, chosen.candidates.members
    rough = chosen.candidates.passages.take(members[members != NOBODY])
    exact = settled(search.night, rough)
    settings_deg = search.night.weather.observed(exact.z) / DEGREE
    each, cumulative = (np.sqrt(variances[0]) / ARCSEC for variances in chosen.night_variances())
    geometry = Prediction.of(search, chosen.candidates, equal_weights=True)
    factors = (geometry.variances * geometry.on_sky[:, None] ** 2).mean(axis=0)
    entries, faces, basis, end = [], Faces(search), basis_of(judge or search), 0
    for number, count in enumerate((members != NOBODY).sum(axis=1).tolist()):
        own, end = slice(end, end + count), end + count
        passages, sights = rough.take(own), exact.take(own)
        reason = search.rule.explain(search, passages)
        ways = [Way(way) for way in passages.way.tolist()]
        planned = [
            _sight(search, sights, index, role, face, float(settings_deg[own][index]))
            for index, (role, face) in enumerate(zip(reason.roles, faces.of_set(ways, reason.roles), strict=True))
        ]
        almucantar_deg = None if reason.almucantar is None else float(settings_deg[own].mean())
        steps = [step for pair in zip(ways, planned, strict=True) for step in steps_of(search, *pair, almucantar_deg)]
        point = reason.point
        entry = Entry(
            sights=tuple(planned),
            steps=tuple(steps),
            sigma_arcsec=float(each[number]),
            cumulative_arcsec=float((each if judge else cumulative)[number]),
            f=error_function(point.v_deg, point.other_deg, point.n, point.n_other) if point else float(factors[number]),
            why=reason.text,
            point=point,
            almucantar_deg=almucantar_deg,
            vertical_deg=None if reason.vertical is None else reason.vertical / DEGREE,
            pinned=number in pinned,
            faults=_faults(judge or search, passages) if judge or number in pinned else (),
            passages=passages,
            basis=basis,
        )
        entries.append(entry)
    return entries


def _sight(search: Search, passages: Passages, index: int, role: str, face: str, setting_deg: float) -> PlannedSight:
    night, ut1_s = search.night, float(passages.ut1_s[index])
    utc = night.utc(ut1_s)
    return PlannedSight(
        body_of(int(passages.row[index])),
        role,
        face,
        int(passages.readings[index]),
        ut1_s,
        float(passages.lead_s[index]),
        float(passages.trail_s[index]),
        utc,
        utc.astimezone(night.request.zone),
        night.sidereal_s(ut1_s),
        float(passages.azimuth[index]) / DEGREE,
        float(passages.z[index]) / DEGREE,
        setting_deg,
    )


def _faults(search: Search, passages: Passages) -> tuple[str, ...]:
    bodies, constraints = [body_of(row) for row in passages.row.tolist()], search.constraints
    faults = [f"{bodies[at].name} {fault}" for fault, met in search.limits(passages) for at in np.flatnonzero(~met)]
    for body, row in zip(bodies, passages.row, strict=True):
        if body.star is not None and row != pole_star_row(search.latitude):
            if body.star.magnitude > search.magnitude:
                faults.append(f"{body.name} is fainter than V = {search.magnitude:g}")
            if body.star.caution and not constraints.caution:
                faults.append(f"{body.name} is marked caution ({body.star.caution})")
    gap_min = np.diff(passages.ut1_s).max(initial=0) / 60
    if gap_min > constraints.longest_gap_min and len(set(passages.row)) > 1:
        faults.append(f"the stars are {gap_min:.0f} minutes apart, more than {constraints.longest_gap_min:g}")
    return tuple(dict.fromkeys(faults))
