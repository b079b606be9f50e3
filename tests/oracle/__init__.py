"""Field books simulated with Skyfield and DE421. Nothing here imports Starpair, so it shares none of its mistakes.

>>> night = simulate("pewzow", latitude=-34.9, longitude=-57.9, noise=1, seed=7)
>>> night.truth
{'latitude_deg': -34.9}
"""

from oracle.clock import Clock
from oracle.night import METHODS, Night, simulate, simulate_sets
from oracle.observer import Noise
from oracle.sky import POLARIS, SIGMA_OCTANTIS, SUN, apparent_place, horizontal
from oracle.stars import NoStarsError
from oracle.variants import VARIANTS, simulate_variant
from oracle.writing import to_toml

__all__ = [
    "METHODS",
    "POLARIS",
    "SIGMA_OCTANTIS",
    "SUN",
    "VARIANTS",
    "Clock",
    "Night",
    "NoStarsError",
    "Noise",
    "apparent_place",
    "horizontal",
    "simulate",
    "simulate_sets",
    "simulate_variant",
    "to_toml",
]
