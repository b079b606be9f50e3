"""The azimuth of a mark from the pole star, any star or the Sun."""

from starpair.methods.azimuth.circle import formulate
from starpair.methods.azimuth.sheet import write_sheet
from starpair.methods.common.method import ALMANAC_KEYS, Method

METHOD = Method(
    "azimuth",
    "Azimuth",
    "The azimuth of a mark from the horizontal circle on the pole star, any star or the Sun",
    "direction",
    (),
    formulate,
    write_sheet,
    observed_at="anywhere",
    sight_keys=("body", "mark", "face", "limb", "level", "tilt_arcsec", *ALMANAC_KEYS),
    reading_keys=("times", "circle", "zenith_distances"),
    set_keys=("mark", "by"),
    instrument_keys=("level_arcsec", "circle_unit", "compensator"),
    bodies=("mark", "", "", "mark"),
    spellings=("polaris", "polaris-azimuth", "sun-azimuth"),
)
