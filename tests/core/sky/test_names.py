import pytest

from starpair.errors import InputError
from starpair.sky.bodies import find_body
from starpair.sky.catalogue import shipped_catalogue

RASALHAGUE = ("α Oph", "alpha Ophiuchi", "alf Oph", "55 Oph", "Rasalhague", "HIP 86032", "HR 6556", "HD 159561")


@pytest.mark.parametrize("name", [*RASALHAGUE, *map(str.upper, RASALHAGUE), "hip86032", " alpha  oph "])
def test_one_star_under_all_its_names(name):
    assert find_body(name).star.hip == 86032


@pytest.mark.parametrize(("name", "hip"), [("Polaris", 11767), ("σ Oct", 104382), ("31 Cyg", 99675), ("HR 991", 15416)])
def test_the_stars_of_the_texts(name, hip):
    assert find_body(name).star.hip == hip


@pytest.mark.parametrize(
    ("name", "near"), [("Rasalhage", "Rasalhague"), ("alpah Oph", "alpha Oph"), ("Polris", "Polaris")]
)
def test_a_near_miss_gets_a_suggestion(name, near):
    with pytest.raises(InputError, match=f"did you mean .*{near}"):
        find_body(name)


def test_every_label_finds_its_own_star():
    catalogue = shipped_catalogue()
    wrong = [row for row in range(len(catalogue)) if catalogue.find(catalogue.label(row)) != catalogue.star(row)]
    assert not wrong
