"""ξ, η and the Laplace azimuth, worked out by vectors, against a night observed under a deflected plumb line."""

import numpy as np
import pytest

import oracle
from oracle.judging import error_of
from oracle.sky import ARCSEC
from reducing import reduced

MARK_DEG = 212.7  # the oracle's usual mark
SETS = ("pewzow", "zinger", ("azimuth", {"body": "star"}))


def axes(latitude_deg, longitude_deg):
    """North, east and up, in the Earth's frame."""
    phi, lam = np.radians([latitude_deg, longitude_deg])
    up = np.array([np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), np.sin(phi)])
    east = np.array([-np.sin(lam), np.cos(lam), 0.0])
    return np.cross(up, east), east, up


def observed_under(latitude, longitude, xi_arcsec, eta_arcsec, sets=SETS, **site):
    """The night's results where the zenith leans north by ξ and east by η, and the mark's geodetic azimuth."""
    north, east, normal = axes(latitude, longitude)
    x, y, z = normal + (xi_arcsec * north + eta_arcsec * east) * ARCSEC
    plumb = np.degrees([np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)]).tolist()
    plumb_north, plumb_east, _ = axes(*plumb)
    to_mark = np.cos(np.radians(MARK_DEG)) * plumb_north + np.sin(np.radians(MARK_DEG)) * plumb_east
    book = oracle.simulate_sets(sets, latitude=plumb[0], longitude=plumb[1]).book
    book["site"] = {"geodetic_latitude": latitude, "geodetic_longitude": longitude, "height_m": 200.0, **site}
    book["clock"]["sigma_s"] = 0.001
    reduction = reduced(book)
    assert len(reduction.warnings) == (0 if sets is SETS else 1)
    assert not any(each.warnings for each in reduction.sets)
    return reduction.night, np.degrees(np.arctan2(to_mark @ east, to_mark @ north)) % 360


@pytest.mark.parametrize(("xi", "eta"), [(7.0, 12.0), (-20.0, -9.0)])
@pytest.mark.parametrize(
    ("latitude", "longitude"), [(46.5, 8.0), (-33.0, -70.0), (-16.8, 179.9995), (66.0, -179.9995), (51.0, 0.0005)]
)
def test_the_signs_of_the_deflection_and_of_laplaces_correction(latitude, longitude, xi, eta):
    night, geodetic_azimuth = observed_under(latitude, longitude, xi, eta)
    assert (night["xi_arcsec"].value, night["eta_arcsec"].value) == pytest.approx((xi, eta), abs=0.01)
    assert night["azimuth_deg"].value == pytest.approx(MARK_DEG, abs=0.01 / 3600)
    assert error_of("_deg", night["laplace_azimuth_deg"].value, geodetic_azimuth) * 3600 == pytest.approx(0, abs=0.01)


@pytest.mark.parametrize(
    ("latitude", "longitude", "epsg", "central"), [(46.5, 8.0, 32632, 9), (-33.0, -68.0, 32719, -69)]
)
def test_the_grid_azimuth_in_utm(latitude, longitude, epsg, central):
    night, geodetic_azimuth = observed_under(latitude, longitude, 7.0, 12.0, epsg=epsg)
    convergence = np.degrees(np.arctan(np.tan(np.radians(longitude - central)) * np.sin(np.radians(latitude))))
    assert night["grid_azimuth_deg"].value == pytest.approx(geodetic_azimuth - convergence, abs=0.02 / 3600)


@pytest.mark.parametrize("body", ["sun", "pole", "star"])
@pytest.mark.parametrize("latitude", [46.5, -33.0])
def test_a_geodetic_position_in_place_of_the_plumb_lines_shows_as_a_systematic_error(body, latitude):
    errors = {"azimuth_deg": [], "laplace_azimuth_deg": []}
    for xi, eta in ((5.0, 0.0), (0.0, 5.0)):
        night, geodetic_azimuth = observed_under(latitude, 8.0, xi, eta, [("azimuth", {"body": body})])
        for name, truth in zip(errors, (MARK_DEG, geodetic_azimuth), strict=True):
            errors[name].append((night[name].value - truth) * 3600)
    for name, both in errors.items():
        assert night[name].systematic * 3600 == pytest.approx(np.hypot(*both), abs=0.05), name
