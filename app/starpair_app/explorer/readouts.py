"""The figures that stand under each view, as (name, value). `_x` in a name is a subscript."""

import math
from typing import Any

from starpair.errors import GeometryError
from starpair.precision import method_errors
from starpair.precision.meridian_errors import share_inside
from starpair.precision.situation import Situation
from starpair.reduction.constants.meridian import lateral_refraction
from starpair.units.constants import ARCSEC, DEGREE, TIME_SECOND
from starpair.units.formatting import format_signed
from starpair_app.plots.explorer import surfaces
from starpair_app.plots.explorer.comparisons import budgets_of, losses
from starpair_app.plots.explorer.panel import degrees_text, number_text

Readouts = list[tuple[str, str]]


def _arc(sigma: float) -> str:
    return f"±{number_text(sigma / ARCSEC, 2)}″" if math.isfinite(sigma) else "∞"


def _time_and_arc(sigma: float) -> str:
    return f"±{number_text(sigma / TIME_SECOND, 3)} s = {_arc(sigma)[1:]}" if math.isfinite(sigma) else "∞"


def _best(surface: surfaces.Surface, s: Situation) -> tuple[str, str]:
    best = surface.best_x(s)
    return f"F at {surface.best} = {degrees_text(best)}", number_text(surface.f(best, surface.y.of(s)), 3)


def _clock(s: Situation) -> Readouts:
    return [("F(z, z′)", number_text(s.clock_f, 3)), ("Clock m_u", _time_and_arc(s.sigma_for(s.clock_f)))]


def _azimuth(s: Situation) -> Readouts:
    return [("F(p, p′)", number_text(s.azimuth_f, 3)), ("Azimuth m_k", _time_and_arc(s.sigma_for(s.azimuth_f)))]


def clock(s: Situation) -> Readouts:
    return [_best(surfaces.clock(s), s), *_clock(s), _azimuth(s)[1]]


def azimuth(s: Situation) -> Readouts:
    return [_best(surfaces.azimuth(s), s), *_azimuth(s), _clock(s)[1]]


def both(s: Situation) -> Readouts:
    return _clock(s) + _azimuth(s)


def trials(s: Situation) -> Readouts:
    try:
        covariance, errors = s.covariance(), s.trials()
    except GeometryError:
        return [("Stars at one place", "no solution")]
    found = (errors**2).mean(axis=0) ** 0.5
    predicted = covariance.diagonal() ** 0.5
    return [
        ("m_u found / predicted", f"{found[0] / TIME_SECOND:.3f} / {predicted[0] / TIME_SECOND:.3f} s"),
        ("m_k found / predicted", f"{found[1] / ARCSEC:.2f} / {predicted[1] / ARCSEC:.2f}″"),
        *(
            (f"Within {k} σ ({1 - math.exp(-k * k / 2):.0%})", f"{share_inside(errors, covariance, k):.0%}")
            for k in (1, 2)
        ),
    ]


def loss(s: Situation) -> Readouts:
    def span(values: list[float]) -> str:
        return f"{number_text(min(values), 3)} to {number_text(max(values), 3)}"

    chosen, zenith = losses(s, s.z_deg), losses(s, 0.0)
    return [
        ("F about z, whole", number_text(chosen[0], 3)),
        ("one star lost", span(chosen[1:])),
        ("F about the zenith, whole", number_text(zenith[0], 3)),
        ("one star lost", span(zenith[1:])),
    ]


def lateral_effects(s: Situation, z_deg: float) -> tuple[float, float]:
    """What the shifts add to u, in seconds, and to k, in arcseconds. The south is the north's mirror image."""
    stars, shifts = (z_deg * DEGREE, s.other_z_deg * DEGREE), (s.shift_arcsec * ARCSEC, s.other_shift_arcsec * ARCSEC)
    try:
        clock_s, k = lateral_refraction(abs(s.latitude), stars, shifts)
    except GeometryError:
        return math.inf, math.inf
    return clock_s, k / ARCSEC


def lateral(s: Situation) -> Readouts:
    clock_s, k_arcsec = lateral_effects(s, s.z_deg)
    if math.isinf(clock_s):
        return [("Stars at one place", "no solution")]
    return [
        ("To be added to u", format_signed(clock_s, 3, " s")),
        ("To be added to k", format_signed(k_arcsec, 2, "″")),
    ]


def doellen(s: Situation) -> Readouts:
    f, limits = s.doellen.clock_f, method_errors.doellen_range_deg(s.colatitude_deg)
    return [
        _best(surfaces.doellen(s), s),
        ("F(z, Φ)", number_text(f, 3)),
        ("Clock m_u", _time_and_arc(s.sigma_for(f))),
        ("Usable z", " to ".join(f"{limit:.0f}°" for limit in limits)),
    ]


def prime_vertical(s: Situation) -> Readouts:
    sigma = method_errors.prime_vertical_sigma(
        s.model, s.readings, s.latitude, s.west_deg * DEGREE, s.east_deg * DEGREE
    )
    f = method_errors.prime_vertical_function(s.west_deg, s.east_deg)
    return [_best(surfaces.prime_vertical(s), s), ("F(z_w, z_e)", number_text(f, 3)), ("Latitude m_φ", _arc(sigma))]


def two_stars_arcsec(s: Situation, z_deg: Any) -> Any:
    return method_errors.prime_vertical_sigma(s.model, s.readings, s.latitude, z_deg * DEGREE, z_deg * DEGREE) / ARCSEC


def struve_arcsec(s: Situation, z_deg: Any) -> Any:
    return method_errors.struve_sigma(s.model, s.readings, s.latitude, z_deg * DEGREE) / ARCSEC


def struve(s: Situation) -> Readouts:
    return [
        ("One star m_φ", _arc(struve_arcsec(s, s.west_deg) * ARCSEC)),
        ("Two stars m_φ", _arc(two_stars_arcsec(s, s.west_deg) * ARCSEC)),
        ("The place counts", f"{method_errors.struve_place_factor(s.latitude, s.west_deg * DEGREE):.2f} times"),
    ]


def pewzow_arcsec(s: Situation, offset_deg: Any) -> Any:
    return method_errors.pewzow_sigma(s.model, s.readings, s.latitude, offset_deg * DEGREE) / ARCSEC


def pewzow(s: Situation) -> Readouts:
    here, limit = (_arc(pewzow_arcsec(s, offset) * ARCSEC) for offset in (s.offset_deg, 0.0))
    return [("Latitude m_φ", here), ("Horrebow-Talcott limit", limit)]


def zinger_s(s: Situation, offset_deg: Any) -> Any:
    on_sky = method_errors.zinger_sigma(s.model, s.readings, s.latitude, offset_deg * DEGREE)
    return on_sky / math.cos(s.latitude) / TIME_SECOND


def zinger(s: Situation) -> Readouts:
    here, limit = (_time_and_arc(zinger_s(s, offset) * TIME_SECOND) for offset in (s.offset_deg, 0.0))
    return [("Clock m_u", here), ("In the prime vertical", limit)]


def clock_effect_arcsec(s: Situation, asymmetry_deg: Any) -> Any:
    in_the_west = method_errors.pewzow_clock_effect(s.latitude, asymmetry_deg * DEGREE)
    return in_the_west * (-1 if s.mirrored else 1) * s.clock_error_s * TIME_SECOND / ARCSEC


def symmetry(s: Situation) -> Readouts:
    return [
        ("The latitude is off by", format_signed(clock_effect_arcsec(s, s.asymmetry_deg), 2, "″")),
        ("Random error m_φ", _arc(pewzow_arcsec(s, s.offset_deg) * ARCSEC)),
    ]


def budget(s: Situation) -> Readouts:
    ranked = sorted(budgets_of(s), key=lambda each: each.sigma)
    best = [next(each for each in ranked if each.finds == finds) for finds in ("time", "latitude")]
    return [(f"Best for {each.finds}", f"{each.method} {_arc(each.sigma)}") for each in best]
