"""The instrument constants against the texts' printed numbers, and against Skyfield in both hemispheres."""

import datetime as dt
import math

import numpy as np
import pytest

import oracle
from oracle import stars
from oracle.observer import WIRES_ARCSEC, Noise, Observer, solve
from oracle.planes import offset
from oracle.sky import azimuth_of, shared_sky, unit
from starpair.errors import GeometryError, InputError
from starpair.reduction.constants import azimuths, meridian, pivot, wires
from starpair.reduction.constants.estimates import Estimate, mean_of, mean_of_nights
from starpair.units.angles import parse_angle as angle
from starpair.units.constants import ARCSEC, DEGREE, TIME_SECOND
from starpair.units.times import parse_reading

BASEL, HANNOVER = angle("47 32 27"), angle("52 23")
EPSILON_UMI = pivot.PoleStarPassage(BASEL, math.acos(0.13672))


def times(*texts):
    return tuple(parse_reading(text).seconds if text else None for text in texts)


class Passage:
    """Skyfield's star in the meridian, timed by a sidereal clock."""

    def __init__(self, latitude, north_of_zenith):
        self.sky = shared_sky(latitude, 0.0, dt.date(2025, 5, 20))
        self.star, self.moment = stars.in_meridian(self.sky, self.sky.local(21), north_of_zenith, 3)
        self.seen = Observer(self.sky, 0, Noise(0), 0).look(self.star, refracted=False)
        utc = dt.datetime(2025, 5, 20) + dt.timedelta(seconds=self.moment)
        self.latitude, self.declination = latitude * DEGREE, oracle.apparent_place(self.star, utc)[1] * DEGREE
        self.onward = np.sign(np.diff(offset(self.seen, unit(1.5 * np.pi, 0))(self.moment + np.array([0, 9]))))[0]

    def time(self, distance=0.0, tilt=0.0, clockwise=0.0):
        moment = solve(offset(self.seen, unit(1.5 * np.pi + clockwise, tilt)), distance, self.moment)[0][0]
        return float(self.sky.sidereal_s(moment)) % 86400


def test_pivot_of_1941():
    direct, reflected = times("16 49 03.754", "16 58 00.236"), times("16 51 54.990", "16 55 11.080")
    found = pivot.pivot_with_screw(EPSILON_UMI, direct, reflected, 36.890 * TIME_SECOND, 13.702 * TIME_SECOND)
    assert found == (pytest.approx(0.050 * TIME_SECOND, abs=0.002 * TIME_SECOND), None)


@pytest.mark.parametrize("faces", ["I-II", "II-I"])
@pytest.mark.parametrize(("latitude", "north"), [(47, 33), (47, 54), (-50, -30), (-50, -51)])
def test_pivot_is_recovered_with_and_without_the_screw(latitude, north, faces):
    star, kappa, tilt = Passage(latitude, north), 0.8 * ARCSEC, 2 * ARCSEC
    passage = pivot.PoleStarPassage(star.latitude, star.declination, faces, lower=abs(latitude + north) > 90)
    first = kappa if faces == "I-II" else -kappa
    far, near = 500 * ARCSEC, 200 * ARCSEC

    def before(distance, image):  # a mirror turns the tilt over
        return star.time(-star.onward * distance, image * (tilt + first))

    def after(distance, image):
        return star.time(star.onward * distance, image * (tilt - first))

    direct, reflected = (before(far, 1), after(far, 1)), (before(near, -1), after(near, -1))
    assert pivot.pivot_with_screw(passage, direct, reflected, far, near).value == pytest.approx(
        kappa, abs=0.01 * ARCSEC
    )
    # Crossed over, the images leave the axis's tilt out of both means.
    means = (before(far, 1) + after(far, -1)) / 2, (before(near, -1) + after(near, 1)) / 2
    assert pivot.pivot_without_screw(passage, *means).value == pytest.approx(kappa, abs=0.01 * ARCSEC)


def test_pivot_errors_follow_from_those_of_the_times():
    random = np.random.default_rng(1)
    found = [
        (
            pivot.pivot_with_screw(EPSILON_UMI, (a, 536 + b), (170 + c, 366 + d), 0.0027, 0.001, 0.2),
            pivot.pivot_without_screw(EPSILON_UMI, a, b, 0.2),
        )
        for a, b, c, d in random.normal(0, 0.2, (2000, 4))
    ]
    assert np.std(np.array(found)[..., 0], axis=0) == pytest.approx(np.array(found)[0, :, 1], rel=0.05)


def test_the_factor_is_51c_for_opposite_orders():
    west, east = angle("41 54"), angle("36 50")
    colatitude_change = -math.sin(east - west) / math.sin(east + west)
    assert pivot.pivot_factor(pivot.MercuryPair(0, west, "I-II", east, "II-I")) == pytest.approx(-colatitude_change)
    assert pivot.pivot_factor(pivot.MercuryPair(0, west, "II-I", east, "I-II")) == pytest.approx(colatitude_change)


def test_pivot_from_the_pairs_of_1945():
    first = pivot.MercuryPair(angle("47 32 27.69"), angle("41 54"), "I-II", angle("40 40"), "I-II")
    second = pivot.MercuryPair(angle("47 32 27.80"), angle("36 50"), "II-I", angle("39 27"), "II-I")
    kappa, latitude = pivot.pivot_from_latitudes([first, second])
    assert latitude.value == pytest.approx(angle("47 32 27.74"), abs=0.006 * ARCSEC)
    assert kappa.value == pytest.approx(0.055 * ARCSEC)
    with pytest.raises(GeometryError, match="other order"):
        pivot.pivot_from_latitudes([first, first])


def test_wires_from_the_sun_of_1884():
    leading = times("12 13 16", "12 13 36", "12 13 55", "12 14 12", "12 14 32")
    trailing = times("12 15 28", "12 15 48", "12 16 06", "12 16 24", "12 16 44")
    for passage, printed in ((leading, [38.6, 18.8, 0, -16.8, -36.6]), (trailing, [37.6, 17.8, 0, -17.8, -37.6])):
        found = wires.wires_from_transits([passage], angle("-8 04"))
        assert [wire.value / TIME_SECOND for wire in found] == pytest.approx(printed, abs=0.05)
    both = wires.wires_from_transits([leading, trailing], angle("-8 04"))
    assert both[0].value / TIME_SECOND == pytest.approx(38.1, abs=0.05)
    assert both[0].sigma / TIME_SECOND == pytest.approx(0.1**0.5 * 0.99, abs=0.01)


@pytest.mark.parametrize("face", ["I", "II"])
@pytest.mark.parametrize(("latitude", "north"), [(47, -30), (47, 54), (-50, 20), (-50, -51)])
def test_wires_are_recovered_with_their_signs(latitude, north, face):
    star, sign = Passage(latitude, north), 1 if face == "I" else -1
    read = sorted(star.time(sign * wire * ARCSEC) for wire in WIRES_ARCSEC)
    passages = [[*read[:2], None, *read[3:]], [None, *read[1:]]]
    found = wires.wires_from_transits(passages, star.declination, face=face, lower=abs(latitude + north) > 90)
    # The rough declination lacks aberration, which is 0.07 % of cos δ near the pole.
    assert sorted(wire.value / ARCSEC for wire in found) == pytest.approx(WIRES_ARCSEC, rel=1e-3)


def test_a_star_runs_faster_by_a_solar_clock_and_through_midnight():
    found = wires.wires_from_transits([[86390, 0, 10]], 0.0, star_by_solar_clock=True)
    assert found[0].value / ARCSEC == pytest.approx(150.41, abs=0.005)


def test_wires_from_the_circle():
    readings = [angle(text) for text in ("0 09 31", "0 04 38", "0", "359 55 35", "359 50 37")]
    found = [wire.value / TIME_SECOND for wire in wires.wires_from_circle([readings])]
    assert found == pytest.approx([38.07, 18.53, 0, -17.67, -37.53], abs=0.005)
    steep = wires.wires_from_circle([readings], 60 * DEGREE, reference_right=False)
    assert steep[0].value / TIME_SECOND == pytest.approx(-38.07 / 2, abs=0.005)


DAYS = [
    meridian.DailyCorrection(day, ("I", "II")[day % 2], correction)
    for day, correction in enumerate([-152.33, -158.12, -153.60, -159.48, -155.41])
]


def test_half_the_face_difference_of_1884():
    found = meridian.half_face_difference(DAYS)
    assert found.half_s.value == pytest.approx(-2.51, abs=0.005)
    assert 0.03 < found.half_s.sigma < 0.2  # the text holds one day good to 0.2 s
    assert found.rate_s_per_day.value == pytest.approx(-0.8, abs=0.06)
    assert found.reduced_s == pytest.approx([-154.84, -155.61, -156.11, -156.97, -157.92], abs=0.005)


def test_the_rate_stays_out_of_the_face_difference_on_uneven_days():
    days = [
        meridian.DailyCorrection(day, face, 3 * day + (face == "II")) for day, face in ((0, "I"), (1, "I"), (7, "II"))
    ]
    assert meridian.half_face_difference(days).half_s == (pytest.approx(0.5), None)


def test_the_marks_error_of_1884():
    found = meridian.mark_error([0.35, 0.29, 0.11, 0.21, 0.59], HANNOVER, angle("5 12"))
    assert found.value / TIME_SECOND == pytest.approx(0.42, abs=0.005)
    assert found.value / ARCSEC == pytest.approx(6.3, abs=0.05)


@pytest.mark.parametrize(("latitude", "north"), [(52, -45), (-34, 40), (-34, -30)])
def test_a_mark_clockwise_of_the_meridian_is_positive(latitude, north):
    star = Passage(latitude, north)
    late = star.time(clockwise=7 * ARCSEC) - star.time()
    assert meridian.mark_error([late], star.latitude, star.declination).value / ARCSEC == pytest.approx(7, abs=0.01)


def test_lateral_refraction_of_a_zenith_star_and_a_pole_star():
    clock_s, azimuth = meridian.lateral_refraction(BASEL, (0, BASEL - math.pi / 2), (ARCSEC, 2 * ARCSEC))
    assert (clock_s * 15, azimuth / ARCSEC) == pytest.approx((-1 / math.cos(BASEL), 2 / math.cos(BASEL)))


@pytest.mark.parametrize(("latitude", "norths"), [(47, (-30, 54)), (-34, (20, -40))])
def test_lateral_refraction_against_a_turned_instrument(latitude, norths):
    passages, shifts = [Passage(latitude, north) for north in norths], (0.7 * ARCSEC, -1.1 * ARCSEC)
    distances = [-math.atan2(*star.seen(star.moment)[[0, 2]]) for star in passages]
    clock_s, azimuth = meridian.lateral_refraction(latitude * DEGREE, distances, shifts)
    for star, shift in zip(passages, shifts, strict=True):
        # An image moved west is on the wire while its star is still east of it.
        assert star.time(shift, clockwise=-azimuth) - clock_s == pytest.approx(star.time(), abs=1e-3)


def test_the_mean_of_four_nights():
    found = mean_of_nights([angle(f"201 39 {second}") for second in (16, 8, 14, 17)])
    assert found.mean == pytest.approx((angle("201 39 14"), 2 * ARCSEC), abs=0.3 * ARCSEC)
    assert found.single_sigma == pytest.approx(4 * ARCSEC, abs=0.1 * ARCSEC)


@pytest.mark.parametrize(
    ("texts", "mean"),
    [
        (("359 59 58", "0 00 04"), "0 00 01"),
        (("179 59 58", "-179 59 56"), "-179 59 59"),
        (("-34 00 02", "-34"), "-34 00 01"),
    ],
)
def test_means_across_the_seams(texts, mean):
    assert mean_of_nights([angle(text) for text in texts]).mean.value == pytest.approx(angle(mean), abs=1e-12)


def test_a_weighted_mean_takes_the_larger_error():
    assert mean_of([1.0, 1.5], [1.0, 2.0]).mean == pytest.approx((1.1, 0.8**0.5))
    assert mean_of([0.0, 10.0], [1.0, 1.0]).mean == pytest.approx((5, 5))


@pytest.mark.parametrize(("latitude", "printed"), [(40, "1 40"), (50, "1 59"), (60, "2 33")])
def test_the_elongations_of_1890(latitude, printed):
    assert azimuths.elongation(latitude * DEGREE, angle("88 43 18")) == pytest.approx(angle(printed), abs=60 * ARCSEC)


@pytest.mark.parametrize(("latitude", "star"), [(52.0, oracle.POLARIS), (-34.0, oracle.SIGMA_OCTANTIS)])
def test_the_meridian_from_skyfields_elongations(latitude, star):
    sky = shared_sky(latitude, 0.0, dt.date(2025, 5, 20))
    moments = sky.local(12) + np.arange(0, 86160, 10.0)
    directions = sky.track(star, moments)[0]
    eastward = np.sin(azimuth_of(directions))
    extremes = np.argmax(eastward), np.argmin(eastward)
    east, west = ([(azimuth_of(directions[i]) - 1.0) % math.tau] for i in extremes)
    utcs = [dt.datetime(2025, 5, 20) + dt.timedelta(seconds=moments[i]) for i in extremes]
    declinations = tuple(oracle.apparent_place(star, utc)[1] * DEGREE for utc in utcs)
    found = azimuths.meridian_from_elongations(east, west, latitude * DEGREE, declinations, [2.0])
    assert found.mark_azimuth.value == pytest.approx(3.0, abs=0.01 * ARCSEC)
    assert found.misclosure == pytest.approx(0, abs=0.02 * ARCSEC)


def test_the_transfer_of_1884():
    start, angles = Estimate(angle("201 39 14.0"), 2 * ARCSEC), [angle("-5 19 14.6"), angle("-16 19 48.4")]
    found = azimuths.transfer_azimuth(start, angles, HANNOVER, -32, ARCSEC)
    assert found.convergence / ARCSEC == pytest.approx(-1.3, abs=0.05)
    assert found.azimuth == pytest.approx((angle("180 00 09.7"), 6**0.5 * ARCSEC), abs=0.05 * ARCSEC)


@pytest.mark.parametrize("latitude", [52.0, -34.0])
def test_the_transfer_agrees_with_a_geodesic(latitude):
    from pyproj import Geod

    _, far_latitude, back = Geod(ellps="GRS80").fwd(10, latitude, 70, 900)
    middle, east_m = (latitude + far_latitude) / 2 * DEGREE, 900 * math.sin(70 * DEGREE)
    found = azimuths.transfer_azimuth(Estimate(50 * DEGREE), [20 * DEGREE], middle, east_m)
    assert found.azimuth.value == pytest.approx(back % 360 * DEGREE, abs=0.01 * ARCSEC)


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: pivot.pivot_without_screw(EPSILON_UMI._replace(latitude=-BASEL), 0, 1), "below the horizon"),
        (lambda: pivot.pivot_with_screw(EPSILON_UMI, (9, 0), (0, 9), 0, 0), "not later"),
        (lambda: wires.wires_from_transits([[1, 2, 3, 4]], 0), "odd number"),
        (lambda: wires.wires_from_transits([[1, 3, 2]], 0), "increase"),
        (lambda: wires.wires_from_transits([[None, 2, 3]], 0), "never read"),
        (lambda: meridian.half_face_difference(DAYS[:2]), "three days"),
        (lambda: meridian.half_face_difference(DAYS[::2]), "both faces"),
        (lambda: meridian.mark_error([0.3], 0.2, 0.2), "zenith"),
        (lambda: meridian.lateral_refraction(BASEL, (0.3, 0.3), (0, 0)), "one zenith distance"),
        (lambda: mean_of_nights([]), "at least one"),
        (lambda: mean_of_nights([0.0, 0.1]), "one quantity"),
        (lambda: mean_of([1, 2], [1]), "every value"),
        (lambda: azimuths.elongation(-0.5, 1.5), "raised pole"),
        (lambda: azimuths.meridian_from_elongations([1.0], [1.07], HANNOVER, (1.55, 1.55)), "east and west"),
    ],
)
def test_what_cannot_work_is_refused(call, reason):
    with pytest.raises((InputError, GeometryError), match=reason):
        call()
