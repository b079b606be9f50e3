"""What a book's results refer to and rest on, and the warnings that come of that."""

from collections.abc import Iterator, Sequence

from starpair.book.findings import Finding
from starpair.book.model import Book
from starpair.reduction.results import SetResult
from starpair.sky.iers import FIRST_TABULATED_S
from starpair.units.constants import ARCSEC, EARTH_RATE
from starpair.version import __version__

_SOURCES = {
    "book": "given in the book",
    "measured": "IERS, measured",
    "predicted": "IERS, predicted",
    "none": "not known, taken as zero",
}
_WORTH_A_WARNING_S = 0.01


def _sources(sets: Sequence[SetResult]) -> tuple[list[str], list[str]]:
    """Where UT1, if it was needed, and the pole came from."""
    used = [(each.content.clock.dial, each.ut1_s) for each in sets if each.content and each.ut1_s is not None]
    ut1 = [dial.earth.ut1_source(at) for dial, at in used if dial.keeps == "utc" and at >= FIRST_TABULATED_S]
    return list(dict.fromkeys(ut1)), list(dict.fromkeys(dial.earth.pole_source(at) for dial, at in used))


def references(book: Book, sets: Sequence[SetResult]) -> dict[str, str]:
    bodies = [sight.body for each in sets if each.content for sight in each.content.used if sight.body]
    from_almanac = [(body.ra, body.dec) != (None, None) for body in bodies]
    places = {
        "the almanac's, as given in the book": any(from_almanac),
        book.catalogue.title: any(body.star and None in (body.ra, body.dec) for body in bodies),
        "the Sun from ERFA": any(body.is_sun and None in (body.ra, body.dec) for body in bodies),
    }
    ut1, pole = _sources(sets)
    poles = dict.fromkeys("instantaneous" if source == "none" else "conventional (IERS)" for source in pole)
    found = {
        "pole": " and ".join(poles),
        "places": "; ".join(name for name, used in places.items() if used),
        "ut1": "; ".join(_SOURCES[source] for source in ut1) or "not needed",
        "polar_motion": "; ".join(_SOURCES[source] for source in pole),
    }
    return {**(found if sets else {}), "version": f"Starpair {__version__}"}


def reference_warnings(book: Book, sets: Sequence[SetResult]) -> Iterator[Finding]:
    if book.heading.get("practice"):
        yield Finding("this is a practice book: its readings are not from the sky")
    ut1, pole = _sources(sets)
    if "none" in ut1:
        yield Finding(
            "the IERS table has no Earth orientation for this date, so UT1 − UTC is taken as zero: that may cost "
            "0.9 s, or 14″ of longitude"
            + (", and the unknown polar motion 0.5″" if "none" in pole else "")
            + "; give dut1_s under [earth], or load a newer table with `starpair earth`"
        )
    elif "none" in pole:
        yield Finding(
            "there is no Earth orientation for this date, so polar motion is taken as zero: the results refer to the "
            "instantaneous pole, which may be 0.5″ from the conventional one"
        )
    on_utc = [each for each in sets if each.content and each.content.clock.dial.keeps == "utc"]
    doubt_s = max(
        (each.content.clock.dial.earth.dut1_sigma_s(each.ut1_s or 0) for each in on_utc if each.content), default=0
    )
    if "none" not in ut1 and doubt_s > _WORTH_A_WARNING_S:
        yield Finding(
            f"UT1 − UTC is a prediction, good to about {doubt_s:.2f} s or {doubt_s * EARTH_RATE / ARCSEC:.1f}″ of "
            "longitude; `starpair earth` loads a newer table"
        )
    for each in sets:
        if each.content and each.content.clock.sigma_s is None and (cost := _cost_of_a_tenth(each)):
            yield Finding(
                f"is not given, so the clock's own error is in no error stated here: 0.1 s would move the {cost}",
                ("clock", "sigma_s"),
            )
            return


def _cost_of_a_tenth(result: SetResult) -> str:
    """What 0.1 s does to a longitude or an azimuth, if that matters."""
    for quantity in ("longitude_deg", "azimuth_deg"):
        if quantity in result.results and "clock_s" not in result.results:
            degrees = abs(result.dependences[quantity].by_hour_angle) * EARTH_RATE / 10
            if quantity == "longitude_deg" or degrees > result.results[quantity].sigma / 3:
                return f"{quantity.removesuffix('_deg')} by {degrees * 3600:.1f}″"
    return ""
