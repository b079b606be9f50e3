"""Every way of planning a night, and plans that are made only once."""

import functools

import pytest

from starpair.planning import library

WAYS = {
    **{
        name: (name, {})
        for name in ("pewzow", "zinger", "horrebow-talcott", "sterneck", "equal-altitudes", "altitudes")
    },
    **{name: (name, {}) for name in ("meridian", "doellen", "prime-vertical", "sun-transit", "azimuth")},
    "meridian-groups": ("meridian", {"time_stars": 4, "mercury": True}),
    "meridian-azimuth": ("meridian", {"aim": "azimuth"}),
    "meridian-one-face": ("meridian", {"instrument": "universal"}),
    "doellen-one-face": ("doellen", {"instrument": "universal"}),
    "doellen-crosshair": ("doellen", {"instrument": "total-station"}),
    "struve": ("prime-vertical", {"struve": True}),
    "sextant": ("altitudes", {"instrument": "sextant"}),
    "pole-star": ("azimuth", {"target": "pole-star", "instrument": "universal"}),
    "sun-azimuth": ("azimuth", {"target": "sun"}),
}
SITES = {"north": (47.54, 7.58), "south": (-34.9, -57.9), "equator": (0.0, 179.9)}


@functools.cache
def _planned(name, site="north", **more):
    method, choices = WAYS[name]
    return library.plan(method, *SITES[site], "2025-03-10", **choices | more)


@pytest.fixture
def planned():
    """planned(way, site, **choices) gives the plan for the night of 2025-03-10."""
    return _planned


@pytest.fixture(params=WAYS)
def way(request):
    return request.param
