"""The closed forms against Niethammer's tables (with his misprints corrected), a search, and the adjustment."""

import math

import numpy as np
import pytest

from starpair.adjust.conditions import latitude_partial, turning
from starpair.adjust.least_squares import Fit, Noise
from starpair.errors import GeometryError, InputError
from starpair.precision import method_errors
from starpair.precision.budgets import budgets
from starpair.precision.error_function import error_function, optimum_deg
from starpair.precision.meridian_errors import after_losing_one, clock_function, ellipse, group_covariance, share_inside
from starpair.precision.model import TIMING_PRESETS, ErrorModel
from starpair.precision.situation import Situation
from starpair.sky.horizon import direction, dot, hour_motion
from starpair.units.constants import ARCSEC, DEGREE

MODEL = ErrorModel(air_arcsec=0.2, place_arcsec=0.3)
GRID = np.arange(-90, 90, 0.002)
LATITUDES = (47.5, -33.9, 5.0, 70.0)


def adjusted(design, sigmas, shared=None):
    """The adjustment's fit for these rows."""
    design = np.column_stack(design)
    shared = np.zeros((len(design), 0)) if shared is None else shared
    noise = Noise(np.broadcast_to(sigmas, len(design)), shared, np.full(design.shape[1], np.inf))
    return Fit(design, np.zeros(len(design)), noise)


def partials(latitude_deg, azimuths_deg, z_deg, axis_deg=None):
    """By latitude, hour angle and azimuth, from vectors: for a vertical plane with this axis, else for an altitude."""
    stars = direction(np.radians(azimuths_deg), np.radians(90 - np.asarray(z_deg, dtype=float)))
    if axis_deg is None:
        normal = direction(np.radians(azimuths_deg), np.radians(180 - np.asarray(z_deg, dtype=float)))
    else:
        normal = direction(np.full(len(stars), math.radians(axis_deg)), np.zeros(len(stars)))
    return (
        latitude_partial(stars, normal),
        dot(hour_motion(stars, latitude_deg * DEGREE), normal),
        turning(stars, normal),
    )


def meridian_fit(latitude_deg, z_deg):
    _, by_time, by_azimuth = partials(latitude_deg, [180 * (latitude_deg > 0)] * len(z_deg), z_deg, 270)
    return adjusted([by_time, by_azimuth], 1.0)


def test_the_table_of_single_stars():
    other = [0, -10, -20, -30, -35.3, -40, -50, -60, -70, -80, -90]
    best = optimum_deg(other)
    assert best == pytest.approx([0, 9.4, 16.1, 19.1, 19.5, 19.2, 17.2, 13.9, 9.7, 5.0, 0], abs=0.075)
    printed = [0.50, 0.52, 0.56, 0.62, 0.67, 0.71, 0.79, 0.88, 0.94, 0.98, 1.00]
    assert error_function(best, other) == pytest.approx(printed, abs=0.0051)


def test_the_table_of_four_stars_with_one():
    other = [0, -10, -20, -30, -40, -41.8, -50, -60, -70, -80, -90]
    best = optimum_deg(other, 4, 1)
    assert best == pytest.approx([0, 2.4, 4.5, 5.8, 6.4, 6.4, 6.1, 5.2, 3.8, 2.0, 0], abs=0.06)
    printed = [1.00, 1.01, 1.03, 1.06, 1.11, 1.11, 1.14, 1.19, 1.22, 1.24, 1.25]
    assert 5 * error_function(best, other, 4, 1) == pytest.approx(printed, abs=0.007)


def test_the_table_of_doellens_method():
    colatitudes = np.arange(0, 91, 10)
    best = method_errors.doellen_optimum_deg(colatitudes)
    assert best == pytest.approx([0, 9.4, 16.1, 19.1, 19.2, 17.2, 13.9, 9.7, 5.0, 0], abs=0.075)
    printed = [0.50, 0.52, 0.56, 0.62, 0.71, 0.79, 0.88, 0.94, 0.98, 1.00]
    assert method_errors.doellen_function(best, colatitudes) == pytest.approx(printed, abs=0.0051)
    for limit in method_errors.doellen_range_deg(colatitudes[1:]):
        assert method_errors.doellen_function(limit, colatitudes[1:]) == pytest.approx(1)


def test_the_table_of_pewzows_errors():
    models = [
        ErrorModel(*timing, magnification=80, air_arcsec=0, place_arcsec=0.3) for timing in TIMING_PRESETS.values()
    ]
    found = [method_errors.pewzow_sigma(model, 10, 45 * DEGREE, 20 * DEGREE) / ARCSEC for model in models]
    assert found == pytest.approx([0.33, 0.32, 0.27, 0.26], abs=0.015)


@pytest.mark.parametrize(("n", "n_other"), [(1, 1), (4, 1), (1, 4), (3, 2)])
@pytest.mark.parametrize("other", [-80, -42.5, -5, 30, 133])
def test_the_optimum_is_what_a_search_finds(other, n, n_other):
    found = GRID[error_function(GRID, other, n, n_other).argmin()]
    assert optimum_deg(other, n, n_other) == pytest.approx(found, abs=0.002)


@pytest.mark.parametrize("latitude", LATITUDES)
def test_f_and_its_optimum_are_those_of_the_adjustment(latitude):
    s = Situation(latitude_deg=latitude, z_deg=12.0, other_z_deg=-51.0, n=3, n_other=2)
    covariance = meridian_fit(latitude, [12] * 3 + [-51] * 2).covariance
    assert covariance.diagonal() * math.cos(s.latitude) ** 2 == pytest.approx([s.clock_f, s.azimuth_f])
    assert np.abs(s.covariance() / s.sight_sigma**2) == pytest.approx(np.abs(covariance))
    best = optimum_deg(-51, 3, 2)
    variances = [meridian_fit(latitude, [best + step] * 3 + [-51] * 2).covariance[0, 0] for step in (-0.01, 0, 0.01)]
    assert np.argmin(variances) == 1


def test_a_scattered_group_and_its_losses_are_those_of_the_adjustment():
    group, others = [-6.0, 1.0, 9.0], [-44.0]
    expected = [meridian_fit(60, stars).covariance[0, 0] / 4 for stars in (group + others, [-6, 9, -44])]
    assert clock_function(np.radians(group + others)) == pytest.approx(expected[0])
    assert after_losing_one(list(np.radians(group)), list(np.radians(others)))[1] == pytest.approx(expected[1])
    assert after_losing_one([0.1], [-0.7]) == [math.inf]


@pytest.mark.parametrize("latitude", LATITUDES)
def test_the_other_methods_are_those_of_the_adjustment(latitude):
    phi = latitude * DEGREE

    by_latitude, speed, by_azimuth = partials(latitude, [270, 90], [17, 41], 0)
    fit = adjusted([by_latitude, by_azimuth], MODEL.sight_sigma(speed, 8))
    sigma = method_errors.prime_vertical_sigma(MODEL, 8, phi, 17 * DEGREE, 41 * DEGREE)
    assert sigma / ARCSEC == pytest.approx(fit.covariance[0, 0] ** 0.5 / ARCSEC)

    by_latitude, speed, by_azimuth = partials(latitude, [270, 90], [25, 25], 0)
    along = speed / math.sqrt(1 - (math.sin(phi) * math.cos(25 * DEGREE)) ** 2)
    place = np.column_stack([along, np.sqrt(1 - along**2)]) * MODEL.place_arcsec * ARCSEC
    fit = adjusted([by_latitude, by_azimuth], ErrorModel(air_arcsec=0.2, place_arcsec=0).sight_sigma(speed, 8), place)
    sigma = method_errors.struve_sigma(MODEL, 8, phi, 25 * DEGREE)
    assert sigma / ARCSEC == pytest.approx(fit.covariance[0, 0] ** 0.5 / ARCSEC)

    by_latitude, speed, _ = partials(latitude, [205, 335], [35, 35])
    fit = adjusted([by_latitude, np.ones(2)], MODEL.sight_sigma(speed, 8))
    sigma = method_errors.pewzow_sigma(MODEL, 8, phi, 25 * DEGREE)
    assert sigma / ARCSEC == pytest.approx(fit.covariance[0, 0] ** 0.5 / ARCSEC)

    _, speed, _ = partials(latitude, [105, 255], [35, 35])
    fit = adjusted([speed, np.ones(2)], MODEL.sight_sigma(speed, 8))
    sigma = method_errors.zinger_sigma(MODEL, 8, phi, 15 * DEGREE) / math.cos(phi)
    assert sigma / ARCSEC == pytest.approx(fit.covariance[0, 0] ** 0.5 / ARCSEC)

    by_latitude, speed, _ = partials(latitude, [205, 325], [35, 35])
    response = adjusted([by_latitude, np.ones(2)], 1.0).response(speed)[0]
    assert method_errors.pewzow_clock_effect(phi, 10 * DEGREE) == pytest.approx(response)


def test_budgets_add_up_to_the_closed_forms():
    phi, a = 47 * DEGREE, 20 * DEGREE
    found = {each.method.split(",")[0]: each.sigma / ARCSEC for each in budgets(MODEL, 4, phi)}
    expected = {
        "Meridian": MODEL.sight_sigma(math.cos(phi), 4),
        "Zinger": method_errors.zinger_sigma(MODEL, 4, phi, 0.0),
        "Prime vertical": method_errors.prime_vertical_sigma(MODEL, 4, phi, a, a),
        "Struve": method_errors.struve_sigma(MODEL, 4, phi, a),
        "Pewzow": method_errors.pewzow_sigma(MODEL, 4, phi, a),
        "Horrebow-Talcott": method_errors.pewzow_sigma(MODEL, 4, phi, 0.0),
    }
    for method, sigma in expected.items():
        assert found[method] == pytest.approx(sigma / ARCSEC), method
    assert found["Zinger"] < found["Döllen"] < found["Meridian"]
    assert found["Sterneck"] ** 2 - found["Horrebow-Talcott"] ** 2 == pytest.approx(1 / 8)


@pytest.mark.parametrize("latitude", [47.5, -20.0])
def test_a_thousand_trials_land_on_the_predicted_ellipse(latitude):
    s = Situation(latitude_deg=latitude, z_deg=35.0, other_z_deg=5.0, n=4, seed=3)
    errors, covariance = s.trials(), s.covariance()
    assert np.cov(errors.T) / covariance == pytest.approx(np.ones((2, 2)), abs=0.135)  # three standard errors
    assert share_inside(errors, covariance, 2) == pytest.approx(1 - math.exp(-2), abs=0.033)
    outline = ellipse(covariance, 2)
    assert (share_inside(outline, covariance, 1.999), share_inside(outline, covariance, 2.001)) == (0, 1)


def test_what_cannot_be_is_refused():
    with pytest.raises(GeometryError, match="one place"):
        group_covariance(0.8, 0.3, 0.3)
    for values, words in (({"n": 0}, "n: .* out of range"), ({"z_deg": math.nan}, "finite"), ({"zz": 1}, "zz")):
        with pytest.raises(InputError, match=words):
            Situation.read(values)
