"""A plan's figures as people read them."""

import datetime as dt

from starpair.planning.programme import Plan
from starpair.units.constants import DEGREE
from starpair.units.formatting import format_direction, format_gon, format_time


def circle_text(degrees: float, unit: str = "deg") -> str:
    """A setting: `203°00′05″` or `225.557 gon`."""
    return format_gon(degrees * DEGREE, 3) if unit == "gon" else format_direction(degrees * DEGREE, 0)


def clock_text(moment: dt.datetime, places: int = 0) -> str:
    """`21:07:41`."""
    return format_time(moment.hour * 3600 + moment.minute * 60 + moment.second + moment.microsecond / 1e6, places, ":")


def arcsec_text(arcsec: float) -> str:
    return f"±{arcsec:.{3 if arcsec < 0.0995 else 2 if arcsec < 9.95 else 1}f}″"


def sigma_text(quantity: str, arcsec: float) -> str:
    """`±0.27″`; for a longitude, with the same in time."""
    in_time = f" (±{arcsec / 15:.{4 if arcsec < 0.15 else 3}f} s)" if quantity == "longitude" else ""
    return arcsec_text(arcsec) + in_time


def count_text(plan: Plan, count: int) -> str:
    """`12 pairs`, `1 group`, `3 sets`."""
    sizes = {len(entry.sights) for entry in plan.entries}
    word = "pair" if sizes == {2} else "set" if sizes <= {1} else "group"
    return f"{count} {word}{'' if count == 1 else 's'}"


def summary(plan: Plan) -> str:
    """The outcome in one sentence, or why there is none."""
    if not plan.entries:
        return f"{plan.problem[:1].upper()}{plan.problem[1:]}."
    errors = " and ".join(f"{name} {sigma_text(name, sigma)}" for name, sigma in plan.sigmas_arcsec.items())
    candidates = f"{plan.candidates:,} candidate{'' if plan.candidates == 1 else 's'}"
    floor = sigma_text(plan.quantity, plan.systematic_arcsec or 0.0)
    return f"{count_text(plan, len(plan.entries))} out of {candidates}: {errors}; the systematic floor is {floor}."
