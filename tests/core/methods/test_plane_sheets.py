"""The sheets of the plane methods show the numbers that Niethammer and Jordan printed, errata applied."""

import math
import tomllib

import pytest
from pytest import approx

import oracle
from reducing import column, example_text, line, reduced, seconds_in


def example(name, number=0):
    return reduced(example_text(name)).sets[number]


def sexagesimal(*texts):
    return [seconds_in(text) for text in texts]


@pytest.mark.parametrize(
    ("name", "number", "quantity", "printed", "tolerance"),
    [
        ("1941-basel-meridian", 0, "clock_s", "−87.518", 0.01),
        ("1927-zurich-doellen", 0, "clock_s", "3.982", 0.003),
        ("1940-basel-prime-vertical", 0, "latitude_deg", "47 32 27.28", 0.04),
        ("1900-suchet-struve", 0, "latitude_deg", "46 46 15.34", 0.04),
        ("1945-basel-mercury-horizon", 0, "latitude_deg", "47 32 27.69", 0.07),
        ("1945-basel-mercury-horizon", 1, "latitude_deg", "47 32 27.80", 0.07),
        ("1884-hannover-sun-transit", 0, "clock_s", "−131.94", 0.06),
        ("1884-hannover-sun-through-clouds", 0, "clock_s", "−131.6", 0.5),
        ("1884-hannover-sun-levelled", 0, "clock_s", "−152.51", 0.06),
    ],
)
def test_the_printed_results(name, number, quantity, printed, tolerance):
    result = example(name, number)
    assert result.classical[quantity] * (3600 if "deg" in quantity else 1) == approx(seconds_in(printed), abs=tolerance)
    assert not result.disagreements
    assert all(len(each.values) == max(1, len(section.columns)) for section in result.sheet for each in section.lines)


def test_mayers_table_of_1941():
    result = example("1941-basel-meridian")
    assert column(result, "The stars", "sin z") == [0.681, 0.778, 0.789, 0.712, -0.568]
    assert column(result, "Mayer", "α − θ") == [0.688, 0.619, 0.755, 0.615, -3.269]
    assert column(result, "Mayer", "Contact b sec δ") == [0.047, 0.047, 0.047, 0.047, 0.344]
    assert column(result, "Mayer", "±κ₀ cos z sec δ") == [0.040, -0.035, 0.034, -0.039, 0]
    assert column(result, "Mayer", "K = sin z sec δ") == [0.683, 0.780, 0.791, 0.713, -4.153]
    assert column(result, "groups", "K") == [0.742, -4.153]
    assert column(result, "Residuals", "Residual") == [-0.029, 0.048, -0.009, -0.010, 0]
    assert (line(result, "Result", "Azimuth k"), line(result, "Result", "Clock correction")) == (0.865, -87.520)
    assert line(result, "choice", "Error function") == approx([0.642, 1.02], abs=0.003)
    assert line(result, "choice", "Error from") == approx([0.039, 0.050], abs=0.0011)


def test_lateral_refraction_follows_the_texts_formula():
    result = example("1941-basel-meridian")
    latitude, z, other_z = math.radians(47.541), math.asin(0.740), math.asin(-0.568)
    scale = 1 / 15 / math.cos(latitude) / math.sin(z - other_z)
    southern = math.sin(other_z) * scale, -math.cos(latitude - other_z) * scale
    northern = -math.sin(z) * scale, math.cos(latitude - z) * scale
    assert line(result, "Air", "The southern") == approx(southern, abs=0.001)
    assert line(result, "Air", "The northern") == approx(northern, abs=0.001)


def test_scattered_stars_are_weighted_by_the_square_of_cos_declination():
    result = reduced(oracle.simulate("meridian", lower=True, noise=1, seed=3).text).sets[0]
    cosines, factors = column(result, "The stars", "cos δ"), column(result, "Mayer", "K = sin z sec δ")
    assert sum(cosine < 0 for cosine in cosines) == 1
    weighted = [cosine**2 * each for cosine, each in zip(cosines, column(result, "Least", "Residual"), strict=True)]
    assert max(map(abs, weighted)) > 0.01
    assert (sum(weighted), sum(map(math.prod, zip(weighted, factors, strict=True)))) == approx((0, 0), abs=0.002)


def test_doellen_of_1927():
    result = example("1927-zurich-doellen")
    printed = {"t′ − t": "19 42 04.150", "In the stars'": "2 53.307", "Δt": "0.594", "Diurnal": "0.011"}
    assert {label: line(result, "with Polaris", label) for label in printed} == approx(
        {label: seconds_in(text) for label, text in printed.items()}, abs=1e-6
    )
    assert [line(result, "with Polaris", label) for label in "xm"] == approx(
        sexagesimal("−20 56.10", "−1 04 15.71"), abs=0.011
    )
    assert line(result, "with Polaris", "k₀") == approx(seconds_in("−1 27 00"), abs=30)


def test_the_pole_stars_micrometer():
    night = oracle.simulate("doellen", pole_star="micrometer", sidereal_hour=8.9)  # near elongation
    sight, result = night.book["set"][0]["sight"][0], reduced(night.text).sets[0]
    before, after = (sum(sight[key]) / 3 for key in ("micrometer", "micrometer_reversed"))
    assert (line(result, "Sight 1", "Before"), line(result, "Sight 1", "After")) == approx((before, after), abs=5e-5)
    assert line(result, "Sight 1", "Mean distance") == approx((before - after) / 2 * 78.4 / 15, abs=5e-4)
    # The rule of thumb: m″/15 = (minutes between the faces / 5.53)², here for faces 174.7 s apart and ±21.6 s within.
    assert line(result, "Sight 1", "m″") / 15 == approx((174.7**2 + 4 * 21.6**2) / (60 * 5.53) ** 2, rel=0.01)
    assert line(result, "Sight 1", "Curvature") == -0.003


def test_the_prime_vertical_of_1940():
    result = example("1940-basel-prime-vertical")
    assert column(result, "Sight 1", "ϑ")[:3] == [99.81, 94.91, 89.58]
    assert column(result, "Sight 1", "m″")[:4] == [5.43, 4.91, 4.38, 3.92]
    assert column(result, "Sight 2", "m″")[:4] == [7.42, 6.63, 5.83, 5.13]
    assert column(result, "Hour angles", "t̄") == approx(sexagesimal("1 33 48.817", "1 11 02.976"))
    assert column(result, "Hour angles", "Contact dt″") == [0.227, -0.301]
    # The two misprinted m″ went into the printed means, and are worth 0.015 s.
    assert column(result, "Hour angles", "t") == approx(sexagesimal("1 33 49.53", "1 11 03.50"), abs=0.02)
    assert line(result, " and ", "Δt − μ_N") == approx(seconds_in("11 21.183"), abs=0.002)
    assert line(result, " and ", "μ_N") == approx(1.832, abs=0.01)
    assert line(result, " and ", "Φ₀") == line(result, " and ", "Check") == approx(seconds_in("42 27 33.54"), abs=0.03)
    assert line(result, "Result", "Tilt") == 0.82


def test_struves_star_of_1900():
    result = example("1900-suchet-struve")
    assert column(result, "Sight 1", "Δt")[:4] == approx([-19.15, -10.65, -4.85, -1.23], abs=0.01)
    assert column(result, "Sight 2", "Δt")[:4] == approx([19.21, 10.65, 4.88, 1.23], abs=0.01)
    assert column(result, "Hour angles", "t") == approx(sexagesimal("34 46.96", "34 44.18"), abs=0.01)
    assert line(result, " and ", "μ_N") == approx(-1.38, abs=0.015)
    assert line(result, " and ", "Φ₀") == approx(seconds_in("43 13 39.22"), abs=0.03)
    assert (line(result, "Result", "Tilt"), line(result, "choice", "Error from")) == (-5.44, 0.11)


def test_the_mercury_horizon_of_1945():
    first, second = reduced(example_text("1945-basel-mercury-horizon")).sets
    assert column(first, "Hour angles", "Contact dt″") == [0.274, -0.281]
    assert column(first, "Hour angles", "t") == approx(sexagesimal("3 32 12.68", "3 27 22.60"), abs=0.005)
    assert column(second, "Hour angles", "t") == approx(sexagesimal("3 22 30.79", "3 11 07.16"), abs=0.005)
    assert [line(each, " and ", "μ_N") for each in (first, second)] == approx([0.61, 0.24], abs=0.005)


@pytest.mark.parametrize(
    ("west", "east", "factor"),
    [("I-II", "I-II", 1), ("II-I", "II-I", -1), ("I-II", "II-I", -0.02180), ("II-I", "I-II", 0.02180)],
)
def test_what_the_pivots_leave_with_a_mercury_horizon(west, east, factor):
    # sin(z_e − z_w) / sin(z_e + z_w) = −0.0218, with 41°54′32″ in the west and 40°40′14″ in the east
    book = tomllib.loads(example_text("1945-basel-mercury-horizon"))
    book["instrument"]["pivot_s"] = 1.0
    for sight, face in zip(book["set"][0]["sight"], (west, east), strict=True):
        sight["face"] = face
    result, without = reduced(book).sets[0], example("1945-basel-mercury-horizon")
    assert line(result, "Result", "Tilt") == approx(15 * factor, abs=0.006)
    moved = result.results["latitude_deg"].value - without.results["latitude_deg"].value
    assert moved * 3600 == approx(15 * factor, abs=0.006)


def test_the_suns_transit_of_1884():
    result = example("1884-hannover-sun-transit")
    means = [column(result, f"Sight {number}", "Clock U")[-1] for number in (1, 2)]
    assert means == approx(sexagesimal("12 13 54.2", "12 16 06.0"))
    assert line(result, "duration", "Observed") == 131.8
    assert line(result, "duration", "Computed") / 2 == approx(65.34, abs=0.2)  # his almanac's Sun was 2″ larger
    assert line(result, "centre", "Mean of") == approx(seconds_in("12 15 00.10"))
    assert line(result, "centre", "To the middle wire") == approx(0.20, abs=0.025)
    assert line(result, "centre", "The true time") == approx(seconds_in("12 12 48.36"), abs=0.02)


def test_the_suns_transit_with_lost_wires_and_with_the_level():
    clouds, levelled = example("1884-hannover-sun-through-clouds"), example("1884-hannover-sun-levelled")
    passages = [column(clouds, f"Sight {number}", "Passage")[0] for number in (1, 2)]
    assert passages == approx(sexagesimal("12 14 59", "12 15 01"), abs=0.5)
    assert line(levelled, "centre", "Mean of") == approx(seconds_in("12 06 36.35"))
    assert line(levelled, "centre", "Tilt") == 0.27
    assert line(levelled, "centre", "The true time") == approx(seconds_in("12 04 04.29"), abs=0.02)


@pytest.mark.parametrize(("date", "factor"), [("2025-03-20", 0.21), ("2025-05-20", 0.50), ("2025-01-20", 0.05)])
def test_jordans_table_of_the_collimation_with_a_meridian_mark(date, factor):
    night = oracle.simulate("sun-transit", latitude=52.0, date=date, mark_azimuth=180.0, collimation_arcsec=15.0)
    assert line(reduced(night.text).sets[0], "centre", "Collimation") == approx(factor, abs=0.011)


def test_a_sidereal_clocks_day_is_queried_before_noon():
    book = oracle.simulate("sun-transit", date="2025-11-03", clock=oracle.Clock("sidereal")).book
    for sight in book["set"][0]["sight"]:
        del sight["planned"]
    assert ["the transit of 2025-11-03" in each.message for each in reduced(book).sets[0].warnings] == [True]
