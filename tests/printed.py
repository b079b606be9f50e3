"""The results printed in the source texts (errata applied), and those of an independent rigorous reduction."""

from typing import NamedTuple

import starpair
from reducing import example_text

NIENDORF = "1883-niendorf-sun-altitudes"
NIENDORF_WITH_INDEX = example_text(NIENDORF).replace("corrected", 'solve = ["latitude", "clock", "index"]\ncorrected')


class Example(NamedTuple):
    book: str
    quantity: str
    printed: float
    rigorous: float
    tolerance: float
    with_catalogue: float | None = None
    number: int = 0  # of the set
    with_index: bool = False


def _angle(book, quantity, degrees, minutes, printed, rigorous, tolerance, with_catalogue=None, **more):
    values = [each and degrees + minutes / 60 + each / 3600 for each in (printed, rigorous, with_catalogue)]
    return Example(book, quantity, values[0], values[1], tolerance / 3600, values[2], **more)


EXAMPLES = [
    Example("1941-basel-meridian", "clock_s", -87.518, -87.514, 0.01, -87.443),
    Example("1927-zurich-doellen", "clock_s", 3.982, 3.981, 0.003, 3.982),
    _angle("1940-basel-prime-vertical", "latitude_deg", 47, 32, 27.28, 27.30, 0.04, 27.23),
    _angle("1900-suchet-struve", "latitude_deg", 46, 46, 15.34, 15.37, 0.04, 15.25),
    _angle("1945-basel-mercury-horizon", "latitude_deg", 47, 32, 27.69, 27.67, 0.07, 27.69),
    _angle("1945-basel-mercury-horizon", "latitude_deg", 47, 32, 27.80, 27.76, 0.07, 28.24, number=1),
    _angle("1944-basel-pewzow", "latitude_deg", 47, 32, 25.34, 25.35, 0.03, 25.39),
    _angle("1884-hannover-polaris", "azimuth_deg", 201, 39, 8, 9.3, 1.5, 8.4),
    Example("1884-hannover-sun-transit", "clock_s", -131.94, -131.90, 0.06),
    Example("1884-hannover-sun-through-clouds", "clock_s", -131.6, -131.74, 0.5),
    Example("1884-hannover-sun-levelled", "clock_s", -152.51, -152.49, 0.06),
    _angle(NIENDORF, "latitude_deg", 53, 59, 52, 52.4, 1),
    Example(NIENDORF, "clock_s", 388.70, 388.77, 0.1),
    Example(NIENDORF, "index_arcsec", 50, 49.8, 1.5, with_index=True),
    _angle(NIENDORF, "latitude_deg", 53, 58, 55, 55.5, 1.5, with_index=True),
]


def reduce_example(example, **options):
    text = NIENDORF_WITH_INDEX if example.with_index else example_text(example.book)
    return starpair.reduce(starpair.loads(text, **options)).sets[example.number]
