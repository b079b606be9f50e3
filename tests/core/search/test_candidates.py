"""The indexed searches find what looking at every pair of stars finds."""

import datetime as dt
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from starpair.planning.planner import search_for
from starpair.search.candidates import matches
from starpair.search.constraints import Constraints
from starpair.search.request import PlanRequest
from starpair.sky.horizon import Site

ITEMS = st.lists(st.tuples(st.integers(-50, 50), st.integers(-5, 30), st.integers(0, 2)), max_size=12)


@given(ITEMS, ITEMS)
def test_the_range_join_is_complete(queries, values):
    (low, width, keys), (value, _, value_keys) = (np.array(each, int).reshape(-1, 3).T for each in (queries, values))
    found = matches(low.astype(float), (low + width).astype(float), value.astype(float), keys, value_keys)
    expected = [
        (i, j)
        for i, (start, span, key) in enumerate(queries)
        for j, (each, _, value_key) in enumerate(values)
        if start <= each <= start + span and key == value_key
    ]
    assert sorted(zip(*found, strict=True)) == expected


def searched(method, latitude):
    site, constraints = Site(math.radians(latitude), 0.2), Constraints(magnitude=5, moon_deg=0)
    search = search_for(PlanRequest(method, site, dt.date(2025, 3, 10), constraints=constraints))
    found = search.rule.find(search)
    return search, {frozenset(rows) for rows in found.passages.row[found.members].tolist()}


def well_inside(search, times_s):
    return (times_s > search.start_s + 400) & (times_s < search.end_s - 400)


@pytest.mark.parametrize("latitude", [47.5, -34, 8, 66])
def test_pewzow_finds_every_pair_that_the_texts_formulas_give(latitude):
    search, found = searched("pewzow", latitude)
    phi, (south, north) = search.latitude, np.indices((len(search.rows),) * 2).reshape(2, -1)
    mean, half = (search.dec[north] + search.dec[south]) / 2, (search.dec[north] - search.dec[south]) / 2
    with np.errstate(invalid="ignore"):
        z = np.arccos(np.sin(mean) * np.cos(half) / math.sin(phi))
        a = np.arccos(np.cos(mean) * np.sin(half) / np.sin(z) / math.cos(phi))
    usable = (abs(np.degrees(z) - 35) < 24) & (abs(np.degrees(a) - 21) < 9)
    south, north, z, a = south[usable], north[usable], z[usable], a[usable]
    expected = set()
    for side in (-1, 1):
        times = []
        for stars in (south, north):
            dec = search.dec[stars]
            hour_angle = np.arccos((np.cos(z) - math.sin(phi) * np.sin(dec)) / (math.cos(phi) * np.cos(dec)))
            times.append(search.time_at(stars, side * hour_angle))
        wires_s, gap_s = 40 / (math.cos(phi) * np.sin(a)), abs(times[0] - times[1])
        good = (gap_s > 120 + 1.1 * wires_s) & (gap_s < 1150) & (wires_s < 400)
        good &= well_inside(search, times[0]) & well_inside(search, times[1])
        expected |= set(map(frozenset, zip(search.rows[south[good]], search.rows[north[good]], strict=True)))
    assert len(expected) > 10
    assert expected <= found


@pytest.mark.parametrize("latitude", [47.5, -34, 0])
def test_zinger_finds_every_pair_of_like_declination_near_the_prime_vertical(latitude):
    search, found = searched("zinger", latitude)
    phi, (west, east) = search.latitude, np.nonzero(abs(search.dec[:, None] - search.dec) < math.radians(0.4))
    hour_angle, dec = (search.ra[east] - search.ra[west]) % math.tau / 2, search.dec[west]
    z = np.arccos(math.sin(phi) * np.sin(dec) + math.cos(phi) * np.cos(dec) * np.cos(hour_angle))
    good = (abs(np.degrees(z) - 40) < 18) & (np.cos(dec) * np.sin(hour_angle) > np.sin(z) * math.cos(math.radians(22)))
    good &= well_inside(search, search.time_at(west, hour_angle))
    expected = set(map(frozenset, zip(search.rows[west[good]], search.rows[east[good]], strict=True)))
    assert len(expected) > 20
    assert expected <= found
