"""A geometry that cannot give the unknown is refused, with the reason and without a result."""

import copy

import pytest

import oracle
from reducing import reduced


def refusal(book):
    (result,) = reduced(book).sets
    assert not result.results
    assert not result.classical
    return " ".join(str(each) for each in result.errors)


@pytest.mark.parametrize("latitude", [47.5, -45.0])
@pytest.mark.parametrize(
    ("method", "options", "reason"),
    [
        ("pewzow", {"azimuths": (208, 152)}, "on one side, in the south"),
        ("zinger", {"azimuths": (80, 100)}, "on one side, in the east"),
        ("prime-vertical", {"sides": "WW"}, "on one side, in the west"),
        ("equal-altitudes", {"azimuths": (90, 270)}, "need 3 stars"),
    ],
)
def test_stars_on_one_side_or_too_few(method, options, reason, latitude):
    assert reason in refusal(oracle.simulate(method, latitude=latitude, **options).book)


@pytest.mark.parametrize("method", [name for name in oracle.METHODS if name not in ("sun-transit", "azimuth")])
def test_every_sight_at_one_place(method):
    book = oracle.simulate(method, **{"faces": ("I",)} if method == "altitudes" else {}).book
    sights = book["set"][0]["sight"]
    sights[:] = [copy.deepcopy(sights[-1]) for _ in sights]
    reason = refusal(book)
    assert any(words in reason for words in ("on one side", "at one place", "times over")), reason


def test_the_prime_vertical_on_the_equator():
    # There the stars run along the wires, and one on the celestial equator stays in the plane all night.
    book = oracle.simulate("prime-vertical", faces="moments", clock=oracle.Clock("sidereal")).book
    book["site"]["latitude"] = 0.0
    book["set"][0]["solve"] = ["clock"]
    for sight, ra in zip(book["set"][0]["sight"], ("10 00 00", "14 00 00"), strict=True):
        sight |= {"ra": ra, "dec": 0.0, "times": ["12 00 00"]}
    assert "clock correction" in refusal(book)


def test_polaris_from_the_southern_hemisphere():
    book = oracle.simulate("azimuth").book
    book["site"]["latitude"] = -34.0
    assert "below the horizon" in refusal(book)


def test_a_pair_in_the_meridian_gives_no_time():
    book = oracle.simulate("horrebow-talcott", pointing="meridian").book
    book["set"][0]["solve"] = ["latitude", "longitude"]
    assert "longitude" in refusal(book)


def test_an_axis_that_is_free_leaves_the_suns_transit_no_time():
    book = oracle.simulate("sun-transit").book
    book["set"][0]["method"] = "meridian"
    assert "longitude" in refusal(book)


def test_stars_close_together_give_a_warning_and_an_honest_error():
    night = oracle.simulate("meridian", poleward_deg=[-40, -43], noise=1, seed=5)
    (result,) = reduced(night.text).sets
    assert any("weak geometry" in each.message for each in result.warnings)
    longitude = result.results["longitude_deg"]
    assert longitude.sigma * 3600 > 5
    assert abs(longitude.value - night.truth["longitude_deg"]) < 3 * longitude.sigma
