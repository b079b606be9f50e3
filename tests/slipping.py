"""Nights from the Skyfield simulator with one slip each, and whether the slip is noticed and explained."""

import copy
import datetime as dt
import random
from dataclasses import dataclass

import oracle
from oracle.judging import error_of
from reducing import reduced
from starpair.book.editing import amend
from starpair.book.parsing import parse_book
from starpair.reduction.books import reduce_book

STARS = ("pewzow", "zinger", "meridian", "meridian-single-faces", "prime-vertical", "struve", "equal-altitudes")
STARS += ("horrebow-talcott-pairs", "sterneck", "altitudes")
SUN = ("sun-transit", "altitudes-sun", "azimuth-sun")
ALL = (*STARS, *SUN, "azimuth-star")
PAIRS = ("pewzow", "zinger", "prime-vertical", "struve")  # one pair cannot check its own stars, so a night has three
_BRIGHT = ("Vega", "Deneb", "Altair", "Capella", "Regulus", "Spica", "Antares", "Fomalhaut", "Achernar", "Pollux")
_OTHER = {"upper": "lower", "left": "right", "leading": "trailing", "I": "II"}
_OTHER |= {second: first for first, second in _OTHER.items()}


def _sights(book, key, sets=slice(1)):
    """Those of the first set, where a slip of one sight is put."""
    return [sight for each in book["set"][sets] for sight in each["sight"] if key in sight]


def _later(text, seconds):
    hours, minutes, rest = text.split()
    total = (int(hours) * 60 + int(minutes) + seconds // 60) % 1440
    return f"{total // 60:02d} {total % 60:02d} {rest}"


def _any_cell(book, key, rng):
    column = rng.choice(_sights(book, key))[key]
    return column, rng.choice([at for at, cell in enumerate(column) if cell])


def another_star(book, rng):
    rng.choice([sight for sight in _sights(book, "body") if sight["body"] != "mark"])["body"] = rng.choice(_BRIGHT)


def wrong_digit(book, rng):
    """Any digit down to the tens of seconds, of a time or of the angle read with it."""
    key = next(key for key in ("circle", "zenith_distances", "altitudes", "micrometer", "times") if _sights(book, key))
    column, at = _any_cell(book, key, rng)
    text = column[at]
    if not isinstance(text, str):  # turns or gon: a digit next to the decimal point
        text = f"{text:.8f}"
        place = text.index(".") + rng.choice((-1, 1))
        column[at] = float(text[:place] + rng.choice("0123456789".replace(text[place], "")) + text[place + 1 :])
        return
    second = text.rindex(" ") + 1
    place = rng.choice([second, second - 2, second - 3, second - 5])
    digits = (
        "012345" if place in (second, second - 3) else "0123" if key == "times" and text[0] == "2" else "0123456789"
    )
    column[at] = text[:place] + rng.choice([each for each in digits if each != text[place]]) + text[place + 1 :]


def wrong_minute(book, rng):
    column, at = _any_cell(book, "times", rng)
    column[at] = _later(column[at], rng.choice((60, -60)))


def minute_of_a_sight(book, rng):
    sight, seconds = rng.choice(_sights(book, "times")), rng.choice((60, -60))
    for key in {"times", "times_reversed"} & sight.keys():
        sight[key] = [cell and _later(cell, seconds) for cell in sight[key]]


def twelve_hour_dial(book, rng):
    for sight in _sights(book, "times", slice(None)):
        for key in {"times", "times_reversed"} & sight.keys():
            sight[key] = [cell and f"{(int(cell[:2]) - 1) % 12 + 1:02d}{cell[2:]}" for cell in sight[key]]


def wrong_day(book, rng):
    book["date"] += dt.timedelta(days=rng.choice((1, -1)))


def summer_time(book, rng):
    book["clock"]["zone"] = f"{int(book['clock']['zone'][:3]) - 1:+03d}:00"


def east_for_west(book, rng):
    longitude = book["site"]["longitude"]
    book["site"]["longitude"] = longitude[1:] if longitude[0] == "-" else f"-{longitude}"


def wrong_limb(book, rng):
    sight = rng.choice(_sights(book, "limb"))
    sight["limb"] = _OTHER[sight["limb"]]


def wrong_face(book, rng):
    sight = rng.choice([sight for sight in _sights(book, "face") if sight["body"] != "mark"])
    sight["face"] = _OTHER[sight["face"]]


def skipped_wire(book, rng):
    column, at = _any_cell(book, "times", rng)
    del column[at]


def sidereal_as_solar(book, rng):
    book["clock"]["keeps"] = "local-mean"


# Each slip, the keys that a right explanation may mend, and the ways of observing in which it can happen and matter.
_TIMED = tuple(name for name in ALL if name not in ("horrebow-talcott-pairs", "sterneck"))
SLIPS = {
    another_star: ({"body"}, STARS),
    wrong_digit: ({"times", "circle", "zenith_distances", "altitudes", "micrometer"}, ALL),
    wrong_minute: ({"times"}, _TIMED),
    minute_of_a_sight: ({"times", "times_reversed"}, _TIMED),
    twelve_hour_dial: ({"times", "times_reversed"}, (*STARS, "azimuth-star", "azimuth-sun")),
    wrong_day: ({"date"}, STARS[1:]),
    summer_time: ({"zone"}, ALL),
    east_for_west: ({"longitude"}, ALL),
    wrong_limb: ({"limb"}, SUN),
    wrong_face: ({"face"}, ("meridian-single-faces", "azimuth-star", "azimuth-sun")),
    skipped_wire: ({"times"}, ("pewzow", "zinger", "meridian", "meridian-single-faces", "struve", "sun-transit")),
    sidereal_as_solar: ({"keeps"}, STARS),
}


@dataclass
class Verdict:
    variant: str
    false_alarm: bool
    noticed: bool
    explained: bool
    said: list


def _alarms(result):
    return [str(each) for each in (*result.errors, *result.warnings)]


def _clean_night(variant, slip, rng):
    while True:
        longitude = rng.choice((-1, 1)) * rng.uniform(5, 170)
        zone = f"{round(longitude / 15):+03d}:00"
        clock = oracle.Clock("sidereal") if slip is sidereal_as_solar else oracle.Clock("utc", zone=zone)
        latitude = rng.choice((-1, 1)) * rng.uniform(25, 55)
        try:
            options = {"latitude": latitude, "longitude": longitude, "clock": clock, "seed": rng.randrange(10**6)}
            return oracle.simulate_sets([oracle.VARIANTS[variant]] * (3 if variant in PAIRS else 1), noise=1, **options)
        except oracle.NoStarsError:
            continue


def try_slip(slip, seed):
    """Explained: the first finding mends the right key, and its fix brings the clean book's results back."""
    rng = random.Random(f"{slip.__name__} {seed}")
    keys, variants = SLIPS[slip]
    variant = variants[seed % len(variants)]
    night = _clean_night(variant, slip, rng)
    clean = reduced(night.book).sets[0]
    book = copy.deepcopy(night.book)
    slip(book, rng)
    reduction = reduced(book)
    result = reduction.sets[0]
    said = [each for each in _alarms(result) if each not in _alarms(clean)]
    fix = next((each.fix for each in result.warnings if each.fix), ())
    explained = False
    if fix and keys & set(fix[0].where):
        mended = reduce_book(parse_book(amend(reduction.book.document, fix))).sets[0]
        explained = all(
            name in mended.results and abs(error_of(name, mended.results[name].value, each.value)) < 2 * each.sigma
            for name, each in clean.results.items()
        )
    return Verdict(variant, bool(_alarms(clean)), bool(said), explained, said)
