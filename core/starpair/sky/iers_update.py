"""How far the table of Earth orientation reaches, and installing a newer one. Nothing here runs unasked."""

import datetime as dt
import http.client
import urllib.error
import urllib.request
from collections.abc import Callable
from dataclasses import dataclass

import astropy_iers_data
import numpy as np

from starpair.errors import InputError, StarpairError
from starpair.sky.earth import Earth
from starpair.sky.epochs import date_at
from starpair.sky.iers import current_table, follows_on, installed_table_path, parse_finals, shipped_table
from starpair.storage import write_atomically
from starpair.units.constants import ARCSEC, DAY_S
from starpair.version import __version__

IERS_ADDRESS: str = astropy_iers_data.IERS_A_URL
_LARGEST_BYTES = 20_000_000
_TIMEOUT_S = 30
_REVISED_BY_AT_MOST_S = 0.02


@dataclass(frozen=True)
class Reach:
    """The table in use, and the days that it covers."""

    title: str
    first: dt.date
    last_measured: dt.date
    last_predicted: dt.date


def reach() -> Reach:
    table = current_table()
    return Reach(table.title, *(date_at(each) for each in (table.day_s[0], table.last_measured_s, table.day_s[-1])))


def describe_moment(earth: Earth, ut1_s: float, *, ut1: bool = True) -> str:
    """What the pole and, if `ut1`, UT1 − UTC are at a time, and where each comes from."""
    sources = {"book": "from the book", "measured": "measured", "predicted": "predicted", "none": "unknown, taken as 0"}
    dut1_s = ut1_s - earth.utc_s(earth.elapsed_of(ut1_s))[0]
    x, y = (each / ARCSEC for each in earth.pole(ut1_s))
    sigma_s = earth.dut1_sigma_s(ut1_s)
    error = f" ± {sigma_s:.3f}" if sigma_s else ""
    rotation = f"UT1 − UTC = {dut1_s:+.4f}{error} s ({sources[earth.ut1_source(ut1_s)]}); "
    pole = f"pole x = {x:+.3f}″, y = {y:+.3f}″ ({sources[earth.pole_source(ut1_s)]})"
    return (rotation * ut1 + pole).replace("-", "−")


def install_table(content: bytes, name: str) -> bool:
    """Take a finals2000A file into use; False if it is no newer. Whatever is refused, the old table stays."""
    try:
        table, shipped = parse_finals(content, name), shipped_table()
        if not follows_on(table):
            raise InputError(
                f"{name} begins on {date_at(table.day_s[0])}, which would leave a gap; take finals2000A.all"
            )
        settled = table.day_s < min(shipped.last_measured_s, table.last_measured_s) - 30 * DAY_S
        known_s = np.interp(table.day_s[settled], shipped.day_s, shipped.dut1_s)
        if (abs(table.dut1_s[settled] - known_s) > _REVISED_BY_AT_MOST_S).any():
            raise InputError(f"{name} is damaged: its past values of UT1 − UTC are not those of the IERS")
    except InputError as error:
        raise InputError(f"{error}. The old table stays") from None
    if table.last_measured_s <= current_table().last_measured_s:
        return False
    path = installed_table_path()
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise StarpairError(f"{path.parent}: cannot be made: {error.strerror or error}") from None
    write_atomically(path, content)
    return True


def download_table(address: str, cancelled: Callable[[], bool] = lambda: False) -> bytes:
    """The file at a web address, for `install_table`."""
    if not address.lower().startswith(("https://", "http://")):
        raise InputError(f"{address} is not a web address; it must begin with https://")
    content = bytearray()
    try:
        request = urllib.request.Request(address, headers={"User-Agent": f"Starpair/{__version__}"})
        with urllib.request.urlopen(request, timeout=_TIMEOUT_S) as answer:
            while len(content) <= _LARGEST_BYTES and not cancelled() and (piece := answer.read1(65536)):
                content += piece
            missing = answer.length
    except (OSError, ValueError, http.client.HTTPException) as error:
        cause = error if isinstance(error, urllib.error.HTTPError) else getattr(error, "reason", error)
        raise StarpairError(f"{address} could not be downloaded ({cause}). The old table stays") from None
    if len(content) > _LARGEST_BYTES:
        raise InputError(f"{address} is far larger than a finals2000A table. The old table stays")
    if missing or cancelled():
        raise StarpairError(f"the download of {address} was cut off. The old table stays")
    return bytes(content)
