"""A night simulated with Skyfield, taken apart into the pier's marks and a total station's GSI file."""

import copy
import functools

import oracle


def word(number, degrees, unit, digits):
    if unit == 4:
        tenths = round(degrees * 36000)
        data = f"{tenths // 36000}{tenths // 600 % 60:02d}{tenths % 600:03d}"
    else:
        data = str(round(degrees * {2: 1e5 / 0.9, 3: 1e5, 5: 1e4 * 6400 / 360}[unit]))
    return f"{number}.32{unit}+{data.zfill(digits)}"


def gsi_text(pointings, unit=2, digits=16):
    return "".join(
        f"{'*' * (digits == 16)}11{row:04d}+{point.zfill(digits)} {word(21, circle, unit, digits)} "
        f"{word(22, vertical, unit, digits)} 31..00+{'0' * digits} \r"
        for row, (circle, vertical, point) in enumerate(pointings, start=1)
    )


def degrees_of(text):
    whole, minutes, seconds = map(float, text.split())
    return whole + minutes / 60 + seconds / 3600


@functools.cache
def observed(latitude, azimuth_sets=1):
    """The book without its angles, and the pointings as (circle, vertical, point). Copy before changing them."""
    night = oracle.simulate_sets(["sterneck", *["azimuth"] * azimuth_sets], latitude=latitude, longitude=-57.9)
    book, pointings = copy.deepcopy(night.book), []
    for each in book["set"]:
        for sight in each["sight"]:
            circles, verticals = sight.pop("circle", None), sight.pop("zenith_distances", None)
            second = sight.get("face") == "II"
            for at in range(len(circles or verticals)):
                azimuth, z = 0, 90.4
                if sight["body"] != "mark":
                    date = book["date"].toordinal() + (sight["times"][at] < book["set"][0]["sight"][0]["times"][0])
                    utc = f"{book['date'].fromordinal(date)}T{sight['times'][at].replace(' ', ':')}"
                    azimuth, z = oracle.horizontal(int(sight["body"].split()[1]), utc, latitude, -57.9)
                circle = degrees_of(circles[at]) if circles else (azimuth - 212.7 + 180 * second) % 360
                vertical = degrees_of(verticals[at]) if verticals else 360 - z if second else z
                pointings.append((circle, vertical, "TOWER" if sight["body"] == "mark" else "1"))
    for each in book["set"][1:]:
        each["mark"] = "Tower"
    return book, pointings
