"""From the plumb line to the ellipsoid: the deflection of the vertical, the Laplace azimuth and the grid azimuth."""

import functools
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from statistics import fmean
from typing import Any

from starpair.book.findings import Finding
from starpair.errors import InputError
from starpair.reduction.night import Night
from starpair.reduction.results import Dependence, Estimate, SetResult
from starpair.units.constants import ARCSEC, DEGREE
from starpair.units.cyclic import wrap
from starpair.units.numbers import quote

_LARGEST_DEFLECTION_ARCSEC = 100.0  # the Himalaya's
_USUAL_DEFLECTION = 5 * ARCSEC


def add_geodetic(site: Mapping[str, Any], night: Night, sets: Sequence[SetResult] = (), *, again: bool = False) -> None:
    """ξ = Φ − φ, η = (Λ − λ) cos φ, and for a mark near the horizon α = A − (Λ − λ) sin φ.

    `again` is for a mean of nights, whose azimuths already carry the error of an unknown deflection.
    """
    results, latitude = night.results, site.get("geodetic_latitude", site.get("latitude", 0.0))
    if "geodetic_latitude" in site and (found := results.get("latitude_deg")):
        results["xi_arcsec"] = _scaled(found, found.value - latitude / DEGREE, 3600)
    turn = None  # Λ − λ in degrees
    if "geodetic_longitude" in site and (found := results.get("longitude_deg")):
        turn = _scaled(found, wrap(found.value - site["geodetic_longitude"] / DEGREE, 360.0), 1)
        results["eta_arcsec"] = _scaled(turn, turn.value, 3600 * math.cos(latitude))
    for quantity, key in (("xi_arcsec", "geodetic_latitude"), ("eta_arcsec", "geodetic_longitude")):
        if quantity in results and abs(results[quantity].value) > _LARGEST_DEFLECTION_ARCSEC:
            message = f"a deflection of {results[quantity].value:+.0f}″ is larger than any on Earth; "
            night.warnings.append(Finding(message + "check this value, the clock and the date", ("site", key)))
    for key, scale in (("latitude", 1.0), ("longitude", math.cos(latitude))):
        apart = abs(wrap(site.get(key, 0.0) - site.get(f"geodetic_{key}", site.get(key, 0.0)))) * scale / ARCSEC
        if apart > _LARGEST_DEFLECTION_ARCSEC and f"{key}_deg" not in results and not again:
            message = f"is taken as known, yet lies {apart:.0f}″ from the geodetic one: no deflection is so large"
            night.warnings.append(Finding(message, ("site", key)))
    if "azimuth_deg" in results:
        _add_azimuths(site, night, turn, latitude, sets, again)


def _scaled(estimate: Estimate, value: float, factor: float) -> Estimate:
    systematic = None if estimate.systematic is None else estimate.systematic * abs(factor)
    return Estimate(value * factor, estimate.sigma * abs(factor), systematic)


def _add_azimuths(
    site: Mapping[str, Any],
    night: Night,
    turn: Estimate | None,
    latitude: float,
    sets: Sequence[SetResult],
    again: bool,
) -> None:
    azimuth, sine = night.results["azimuth_deg"], math.sin(latitude)
    if turn is None and "geodetic_longitude" in site and site["longitude"] != site["geodetic_longitude"]:
        turn = Estimate(wrap(site["longitude"] - site["geodetic_longitude"]) / DEGREE, 0.0)
    if turn is None and "geodetic_longitude" not in site and "epsg" not in site:
        return
    # Where the geodetic position stood in for the plumb line's, the unknown deflection went into the azimuth itself.
    by = [each.dependences["azimuth_deg"] for each in sets if "azimuth_deg" in each.dependences] or [Dependence()]
    unknown, of_xi, of_eta = _USUAL_DEFLECTION / math.cos(latitude), 0.0, 0.0
    if site["latitude"] == site.get("geodetic_latitude") and "latitude_deg" not in night.results:
        of_xi = fmean(each.by_latitude for each in by) * _USUAL_DEFLECTION
    if turn is None and "geodetic_longitude" in site:
        of_eta = fmean(each.by_hour_angle for each in by) * unknown
    own = math.hypot(of_xi, of_eta)
    if again:
        azimuth = replace(azimuth, systematic=math.sqrt(max((azimuth.systematic or 0.0) ** 2 - own**2, 0)))
    elif own:
        night.results["azimuth_deg"] = replace(azimuth, systematic=math.hypot(azimuth.systematic or 0.0, own))
        night.marks = {
            name: replace(each, systematic=math.hypot(each.systematic or 0.0, own))
            for name, each in night.marks.items()
        }
    if turn is None:
        laplace = Estimate(0.0, 0.0, abs(of_eta - unknown * sine / DEGREE))
        night.warnings.append(
            Finding(
                "the Laplace correction needs both the astronomical and the geodetic longitude, and is taken as zero; "
                f"a usual deflection of 5″ would cost the astronomical azimuth {own * 3600:.1f}″ and the geodetic one "
                f"{math.hypot(of_xi, laplace.systematic or 0.0) * 3600:.1f}″",
                ("site",),
            )
        )
    else:
        laplace = _scaled(turn, turn.value, sine)
    geodetic = night.results["laplace_azimuth_deg"] = Estimate(
        (azimuth.value - laplace.value) % 360,
        math.hypot(azimuth.sigma, laplace.sigma),
        math.hypot(azimuth.systematic or 0.0, laplace.systematic or 0.0, of_xi),
    )
    if "epsg" in site:
        try:
            longitude = site.get("geodetic_longitude", site["longitude"])
            grid = grid_azimuth_deg(site["epsg"], latitude / DEGREE, longitude / DEGREE, geodetic.value)
        except InputError as error:
            night.warnings.append(Finding(f"{error}, so there is no grid azimuth", ("site", "epsg")))
        else:
            night.results["grid_azimuth_deg"] = Estimate(grid, geodetic.sigma, geodetic.systematic)


@functools.lru_cache(maxsize=8)
def _projection(epsg: str) -> Any:
    import pyproj

    code = epsg.strip().upper().removeprefix("EPSG").strip(": ")
    try:
        system = pyproj.CRS.from_epsg(int(code))
        if system.is_projected:
            return system, pyproj.Proj(system)
    except (ValueError, pyproj.exceptions.ProjError):
        raise InputError(f"{quote(epsg)} is not an EPSG code that PROJ knows") from None
    raise InputError(f"EPSG {code} ({system.name}) is not a map projection")


def grid_name(epsg: str) -> str:
    system = _projection(epsg)[0]
    return f"{system.name} (EPSG {system.to_epsg()})"


def grid_azimuth_deg(epsg: str, latitude_deg: float, longitude_deg: float, azimuth_deg: float) -> float:
    """The direction on the grid, from its north, in which a geodesic leaves the station (no arc-to-chord term)."""
    system, projection = _projection(epsg)
    area = system.area_of_use
    if area and not (
        area.south - 3 <= latitude_deg <= area.north + 3
        and (longitude_deg - area.west + 3) % 360 <= ((area.east - area.west) % 360 or 360) + 6
    ):
        raise InputError(f"the station lies outside the area of {system.name}")
    directions = [axis.direction for axis in system.axis_info[:2]]
    if directions in (["south", "west"], ["north", "west"], ["west", "north"]):
        raise InputError(f"{system.name} has unusual axes; give the EPSG code of its east-north form")
    # Two short steps along the geodesic, since not every projection is conformal.
    ends = [system.get_geod().fwd(longitude_deg, latitude_deg, azimuth_deg, metres)[:2] for metres in (-100, 100)]
    (x0, y0), (x1, y1) = (projection(*end) for end in ends)
    if directions == ["west", "south"]:  # southern Africa's grids: their north is still near the true one
        x0, x1, y0, y1 = x1, x0, y1, y0
    return math.degrees(math.atan2(x1 - x0, y1 - y0)) % 360
