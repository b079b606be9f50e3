"""The user's own star list."""

import math
from pathlib import Path

import astropy.units as u
import erfa
import pytest
from astropy.table import Table

import starpair_data
from starpair.book.document import parse_document
from starpair.book.exchange.star_files import read_star_list
from starpair.book.parsing import parse_book
from starpair.errors import InputError
from starpair.reduction.books import reduce_book
from starpair.sky.catalogue import shipped_catalogue

MAS = math.radians(1 / 3.6e6)


def moved(name, epoch):
    """ERFA's arguments for a shipped star at another epoch."""
    star = shipped_catalogue().find(name)
    motion = (
        star.pmra_cosdec_mas * MAS / math.cos(star.dec),
        star.pmdec_mas * MAS,
        star.parallax_mas / 1000,
        star.rv_km_s,
    )
    return erfa.pmsafe(star.ra, star.dec, *motion, *erfa.epj2jd(star.epoch), *erfa.epj2jd(epoch))


def gaia_table(north_arcsec=0.0):
    rows = [
        (
            number,
            2016.0,
            math.degrees(ra),
            math.degrees(dec) + north_arcsec / 3600,
            pmra * math.cos(dec) / MAS,
            pmdec / MAS,
            plx * 1000,
            rv,
        )
        for number, (ra, dec, pmra, pmdec, plx, rv) in enumerate(
            (moved(name, 2016) for name in ("alpha Oph", "beta UMi")), 4493746564376875520
        )
    ]
    names = ["source_id", "ref_epoch", "ra", "dec", "pmra", "pmdec", "parallax", "radial_velocity"]
    return Table(rows=rows, names=names)


def reduced(folder: Path, star_list=""):
    text = (starpair_data.FOLDER / "examples" / "1944-basel-pewzow.toml").read_text(encoding="utf-8")
    document = parse_document(f'star_list = "{star_list}"\n{text}', folder / "book.toml")
    return reduce_book(parse_book(document, catalogue_places=True), find_slips=False)


@pytest.mark.parametrize("kind", ["csv", "ecsv", "fits", "vot", "txt"])
def test_gaia_rows_without_names_replace_the_books_stars(tmp_path, kind):
    formats = {"vot": {"format": "votable"}, "txt": {"format": "ascii"}}
    gaia_table(north_arcsec=1).write(tmp_path / f"stars.{kind}", **formats.get(kind, {}))
    own, shipped = reduced(tmp_path, f"stars.{kind}"), reduced(tmp_path)
    # By the mean of |cos q| over cos a, with a = 23° and the parallactic angles q = 16° and 102°.
    assert (own.night["latitude_deg"].value - shipped.night["latitude_deg"].value) * 3600 == pytest.approx(
        0.635, abs=0.01
    )
    assert own.book.catalogue.find("Gaia 4493746564376875520") == own.book.catalogue.find("Rasalhague")
    assert own.book.catalogue.find("Vega") == shipped_catalogue().find("Vega")


def test_fk5_in_the_units_of_vizier_is_brought_into_the_icrs(tmp_path):
    icrs = moved("Arcturus", 2000)
    ra, dec, pmra, pmdec, plx, rv = erfa.h2fk5(*icrs)
    seconds, arcseconds = math.degrees(ra) * 240, math.degrees(dec) * 3600
    columns = {
        "FK5": [526],
        "RAJ2000": [f"{seconds // 3600:.0f} {seconds // 60 % 60:.0f} {seconds % 60:.6f}"],
        "DEJ2000": [f"+{arcseconds // 3600:.0f} {arcseconds // 60 % 60:.0f} {arcseconds % 60:.5f}"],
        "pmRA": [math.degrees(pmra) * 240 * 100] * u.Unit("s/ha"),
        "pmDE": [math.degrees(pmdec) * 3600 * 100] * u.Unit("arcsec/ha"),
        "plx": [plx] * u.arcsec,
        "RV": [rv] * u.km / u.s,
    }
    Table(columns).write(tmp_path / "fk5.ecsv")
    star = read_star_list(tmp_path / "fk5.ecsv").find("alpha Boo")
    assert (star.label, star.epoch, star.parallax_mas) == ("FK5 526", 2000, pytest.approx(icrs[4] * 1000))
    assert erfa.seps(star.ra, star.dec, *icrs[:2]) < 0.05 * MAS
    assert (star.pmra_cosdec_mas, star.pmdec_mas) == pytest.approx(
        (icrs[2] * math.cos(icrs[1]) / MAS, icrs[3] / MAS), abs=0.01
    )


def test_a_typed_list_may_state_its_epoch_above_and_hold_new_stars(tmp_path):
    text = (
        "My stars, epoch 2016.0\nName;RA;Dec;pmRA;pmDec\nFaint one;01 02 03,5;-00 30 00;1,5;-2\nBare;1,05E+01;5;0;0\n"
    )
    (tmp_path / "own.csv").write_bytes(text.encode("utf-16"))
    star = read_star_list(tmp_path / "own.csv").find("faint one")
    assert (math.degrees(star.ra), math.degrees(star.dec)) == pytest.approx((3723.5 / 240, -0.5))
    assert math.degrees(read_star_list(tmp_path / "own.csv").find("Bare").ra) == pytest.approx(10.5)
    assert (star.epoch, star.pmra_cosdec_mas, star.hip) == (2016, 1.5, None)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,RAJ2000,DEJ2000,pmra,pmdec\nA,10,20,0,0", "has no epoch, and its stars move"),
        ("name,ra,dec,pmra,pmdec,epoch\nA,10,20,0,0,2016\nB,11,20,0,0,", "row 2 has no epoch"),
        ("name,ra,dec,epoch\nA,10,20,2016", "has no proper motions"),
        ("name,ra,dec,pmra,pmdec,epoch\nA,10,20,,,2016", "row 1 has no proper motion"),
        ("name,ra,dec,pmra,pmdec,epoch\nA,10,95,0,0,2016", "row 1, dec: .* out of range"),
        ("name,ra,dec,pmra,pmdec,epoch\nVega,18.6156,38.7837,200,286,2000", "Vega is .* from where that star stands"),
        ("FK5,RAJ2000,DEJ2000,pmRA,pmDE\n1,00 08 23.265,+29 05 25.58,1.039,-16.33", "gives no unit"),
        ("name,x,y\nA,1,2", "has no column ra"),
        ("name,ra,dec,epoch", "has no stars"),
        ("", "is empty"),
    ],
)
def test_a_list_that_cannot_be_used_spoils_the_book_with_its_cause(tmp_path, text, message):
    (tmp_path / "own.csv").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=rf"own\.csv: .*{message}") as refusal:
        read_star_list(tmp_path / "own.csv")
    (only,) = reduced(tmp_path, "own.csv").sets
    assert not only.results
    assert str(only.errors[0]) == f"star_list: {refusal.value}"
