"""Units. Angles are radians and times seconds inside the engine: multiply to come in, divide to go out."""

import math

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

TURN = math.tau
DEGREE = math.pi / 180
ARCMIN = DEGREE / 60
ARCSEC = DEGREE / 3600
GON = math.pi / 200
HOUR_ANGLE = 15 * DEGREE
TIME_SECOND = 15 * ARCSEC  # one second of time, as an angle

DAY_S = 86400.0
SIDEREAL_PER_SOLAR = 1.002737909350795
EARTH_RATE = TIME_SECOND * SIDEREAL_PER_SOLAR  # radians per second of UT1
