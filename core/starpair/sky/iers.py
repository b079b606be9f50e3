"""The IERS tables of Earth orientation: the shipped ones, and a newer finals2000A that the user has installed."""

import functools
from dataclasses import dataclass
from pathlib import Path

import astropy_iers_data
import erfa
import numpy as np

from starpair.errors import InputError
from starpair.sky.epochs import ORIGIN_JD, ORIGIN_MJD, date_at
from starpair.storage import user_folder
from starpair.units.constants import ARCSEC, DAY_S, Floats

FIRST_TABULATED_S = (37665 - ORIGIN_MJD) * DAY_S  # 1962-01-01
_FIRST_FINALS_MJD = 41684  # 1973-01-02
_FINALS_WIDTH = 68
_LAST_KNOWN_LEAP_S = (57754 - ORIGIN_MJD) * DAY_S  # 2017-01-01


@dataclass(frozen=True, eq=False)
class EarthTable:
    """Daily values at 0ʰ UTC; the pole in radians."""

    title: str
    day_s: Floats
    dut1_s: Floats
    xp: Floats
    yp: Floats
    last_measured_s: float

    @functools.cached_property
    def utc_steps(self) -> tuple[Floats, Floats]:
        """The midnights at which UTC was stepped, and the sum of the steps before the first and after each."""
        table = erfa.leap_seconds.get()
        table = table[table["year"] >= 1962]
        base, mjd = erfa.cal2jd(table["year"], table["month"], 1)
        year, month, day, _ = erfa.jd2cal(base, mjd - 1)
        steps = erfa.ufunc.dat(table["year"], table["month"], 1, 0.0)[0] - erfa.ufunc.dat(year, month, day, 1.0)[0]
        midnights = (base + mjd - ORIGIN_JD) * DAY_S
        # A leap second that is newer than ERFA shows as a jump in the table.
        jumps = np.round(np.diff(self.dut1_s)) * (self.day_s[1:] > max(midnights[-1], _LAST_KNOWN_LEAP_S))
        midnights = np.concatenate([midnights, self.day_s[1:][jumps != 0]])
        return midnights, np.cumsum([0.0, *np.round(steps, 6), *jumps[jumps != 0]])

    @functools.cached_property
    def ut1_minus_elapsed_s(self) -> Floats:
        """UT1 − UTC with UTC's steps taken out, so that it can be interpolated across them."""
        midnights, sums = self.utc_steps
        return self.dut1_s - sums[np.searchsorted(midnights, self.day_s, side="right")]


def parse_finals(content: bytes, title: str, *, trusted: bool = False) -> EarthTable:
    """The Bulletin A values of a finals2000A file. Unless `trusted`, one that is damaged or cut off is refused."""
    lines = content.removeprefix(b"\xef\xbb\xbf").rstrip(b"\r\n").splitlines()
    rows = [line[:_FINALS_WIDTH] for line in lines if line[16:17] in (b"I", b"P") and line[57:58] in (b"I", b"P")]
    if len(rows) < 3:
        is_page = any(tag in content[:2000].lower() for tag in (b"<html", b"<!doctype"))
        what = "a web page" if is_page else "empty" if not lines else "something else"
        raise InputError(f"{title} is not a finals2000A table: it is {what}")
    cells = np.frombuffer(b"".join(row.ljust(_FINALS_WIDTH) for row in rows), "S1").reshape(-1, _FINALS_WIDTH)
    try:
        mjd, xp, yp, dut1 = (
            cells[:, start:end].copy().view(f"S{end - start}").ravel().astype(float)
            for start, end in ((7, 15), (18, 27), (37, 46), (58, 68))
        )
    except ValueError:
        raise InputError(f"{title} is damaged: a column of numbers holds something else") from None
    measured = cells[:, 57] == b"I"
    if not trusted:
        _check_smooth(title, mjd, xp, yp, dut1)
        # A whole file ends with about a year of predictions; the daily one with 90 days.
        predictions = 360 if measured.sum() > 365 else 85
        if not measured.any() or (~measured).sum() < predictions or len(rows[-1]) < _FINALS_WIDTH:
            raise InputError(f"{title} is cut off: it ends on {_day(mjd[-1])}, without all its predictions")
    day_s = (mjd - ORIGIN_MJD) * DAY_S
    return EarthTable(title, day_s, dut1, xp * ARCSEC, yp * ARCSEC, float(day_s[measured][-1]))


def _check_smooth(title: str, mjd: Floats, xp: Floats, yp: Floats, dut1: Floats) -> None:
    # The daily change itself changes by at most 0.5 ms and 0.002″ from 1974 on, so one wrong digit that matters shows.
    with np.errstate(invalid="ignore"):
        bend_s = np.diff(dut1, 2)
        bend_s -= np.round(bend_s)
        pole_bend = np.hypot(np.diff(xp, 2), np.diff(yp, 2))
    for fault, bad in (
        ("a day is missing or out of order", np.diff(mjd) != 1),
        ("UT1 − UTC jumps", ~(abs(bend_s) < 0.005) | ~(abs(dut1[2:]) < 1)),
        ("the pole jumps", ~(pole_bend < 0.015)),
    ):
        if bad.any():
            raise InputError(f"{title} is damaged: {fault} near {_day(mjd[np.argmax(bad)])}")


def _day(mjd: float) -> str:
    return str(date_at((mjd - ORIGIN_MJD) * DAY_S)) if 0 < mjd < 99999 else f"MJD {mjd}"


def _joined(older: EarthTable, newer: EarthTable) -> EarthTable:
    keep = older.day_s < newer.day_s[0]
    day_s, dut1_s, xp, yp = (
        np.concatenate([getattr(older, name)[keep], getattr(newer, name)]) for name in ("day_s", "dut1_s", "xp", "yp")
    )
    return EarthTable(newer.title, day_s, dut1_s, xp, yp, newer.last_measured_s)


@functools.cache
def shipped_table() -> EarthTable:
    """The C04 series from 1962, and finals2000A from 1973."""
    title = f"IERS finals2000A (astropy-iers-data {astropy_iers_data.__version__})"
    finals = parse_finals(Path(astropy_iers_data.IERS_A_FILE).read_bytes(), title, trusted=True)
    mjd, xp, yp, dut1 = np.loadtxt(
        _data_lines(Path(astropy_iers_data.IERS_B_FILE), _FIRST_FINALS_MJD - 37665), usecols=(4, 5, 6, 7), unpack=True
    )
    return _joined(EarthTable("C04", (mjd - ORIGIN_MJD) * DAY_S, dut1, xp * ARCSEC, yp * ARCSEC, 0.0), finals)


def _data_lines(path: Path, count: int) -> list[str]:
    with path.open(encoding="ascii") as file:
        return [line for line, _ in zip((line for line in file if line[0] != "#"), range(count), strict=False)]


def installed_table_path() -> Path:
    """Where a newer finals2000A is kept."""
    return user_folder() / "finals2000A.all"


def current_table() -> EarthTable:
    """The installed table where it is sound and newer than the shipped one, else the shipped one."""
    path = installed_table_path()
    try:
        status = path.stat()
    except OSError:
        return shipped_table()
    return _installed_table(path, status.st_mtime_ns, status.st_size)


@functools.lru_cache(maxsize=2)
def _installed_table(path: Path, _modified: int, _size: int) -> EarthTable:
    shipped = shipped_table()
    try:
        newer = parse_finals(path.read_bytes(), "IERS finals2000A (installed by the user)")
    except (OSError, InputError):
        return shipped
    return _joined(shipped, newer) if follows_on(newer) and newer.last_measured_s > shipped.last_measured_s else shipped


def follows_on(table: EarthTable) -> bool:
    """Whether it begins before the shipped table's measured values end, so that the two leave no gap."""
    return bool(table.day_s[0] <= shipped_table().last_measured_s + DAY_S)
