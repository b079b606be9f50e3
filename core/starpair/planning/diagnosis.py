"""Which constraint emptied the list: each is lifted in turn, and the search run again."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from starpair.search.request import PlanRequest
from starpair.search.stars import MERCURY_FROM_DEG, Search
from starpair.units.constants import DEGREE

_FAINT = 6.5
Change = Callable[[PlanRequest], PlanRequest]


def why_empty(search: Search, has_candidates: Callable[[PlanRequest], bool]) -> str:
    if search.night.start_ut1_s is None:
        return _why_no_hours(search)
    request, lifts = search.night.request, list(_lifts(search))
    wanted = f"nothing fits: the method needs {search.rule.needs}"
    if alone := [name for name, lift in lifts if has_candidates(lift(request))]:
        if len(alone) == 1:
            return f"{wanted}, and the list is emptied by {alone[0]}"
        return f"{wanted}, and the list is emptied by these together, so ease any one of them: {'; '.join(alone)}"

    def works_without(chosen: list[tuple[str, Change]]) -> bool:
        changed = request
        for _, lift in chosen:
            changed = lift(changed)
        return has_candidates(changed)

    if not works_without(lifts):
        return f"{wanted}, and the sky of this site and date has none, whatever the constraints"
    for each in list(lifts):
        if len(lifts) > 2 and works_without(others := [other for other in lifts if other is not each]):
            lifts = others
    return f"{wanted}, and each of these empties the list: {'; '.join(name for name, _ in lifts)}"


def _why_no_hours(search: Search) -> str:
    night, depression = search.night, search.constraints.twilight_deg
    altitudes, date = night.sun_altitudes_deg, night.request.date
    if night.asked[1] <= night.asked[0]:
        return "the hours end before they begin"
    if night.by_day and altitudes.max() <= 0:
        return f"the Sun does not rise on {date} at this latitude (polar night); take a method that uses stars"
    if not night.by_day and altitudes.min() > 0:
        return (
            f"it does not get dark: the Sun does not set on {date} at this latitude (polar summer), so the twilight "
            "limit leaves no hours; take the Sun's transit or an azimuth by the Sun"
        )
    if not night.by_day and altitudes.min() >= -depression:
        return (
            f"it does not get dark: in the night of {date} the Sun sinks only {-altitudes.min():.1f}° below the "
            f"horizon, and the twilight limit asks for {depression:g}°; ease it for bright stars, or use the Sun"
        )
    hours = " to ".join(f"{night.clock(each):%H:%M}" for each in night.asked) + f" {night.clock(night.asked[0]):%Z}"
    if night.by_day:
        return f"the Sun is below the horizon in the hours from {hours}"
    return f"it is not dark from {hours}: the twilight limit asks for the Sun {depression:g}° below the horizon"


def _lifts(search: Search) -> Iterator[tuple[str, Change]]:
    """Each constraint that is in force, by name, with the change that lifts it."""
    request, constraints, night = search.night.request, search.constraints, search.night

    def eased(**changes: Any) -> Change:
        return lambda each: replace(each, constraints=replace(each.constraints, **changes))

    def opted(**changes: Any) -> Change:
        return lambda each: replace(each, options=replace(each.options, **changes))

    hours = f"{night.clock(search.start_s):%H:%M} to {night.clock(search.end_s):%H:%M}"
    if request.start is not None or request.end is not None:
        yield f"the hours, {hours}", lambda each: replace(each, start=None, end=None)
    if constraints.horizon:
        yield "the horizon mask", eased(horizon=())
    z_range = f"{search.z_min / DEGREE:.0f}° to {search.z_max / DEGREE:.0f}°"
    yield f"the limits of zenith distance, {z_range}", eased(zenith_min_deg=0, zenith_max_deg=85)
    passage = f"the longest passage, {constraints.longest_passage_min:g} minutes"
    yield passage, eased(longest_passage_min=120)
    if search.rule.by_day:
        return
    if search.magnitude < _FAINT:
        yield f"the magnitude limit, V = {search.magnitude:g}", eased(magnitude=_FAINT)
    if search.end_s - search.start_s < 3 * 3600 and request.start is None and request.end is None:
        yield f"the twilight limit, which leaves only {hours}", eased(twilight_deg=0)
    if constraints.longest_gap_min < 60:
        yield f"the longest gap between stars, {constraints.longest_gap_min:g} minutes", eased(longest_gap_min=60)
    if constraints.moon_deg:
        yield f"the distance from the Moon, {constraints.moon_deg:g}°", eased(moon_deg=0)
    if not constraints.caution:
        yield "the ban on stars marked caution", eased(caution=True)
    if request.only_hips is not None:
        yield "the star list", lambda each: replace(each, only_hips=None)
    if constraints.without:
        yield "the stars left out by name", eased(without=())
    if search.mercury:
        yield (
            f"the mercury horizon, which works only beyond {MERCURY_FROM_DEG:g}° from the zenith",
            opted(mercury=False),
        )
    if "symmetry_deg" in search.rule.options and search.options.symmetry_deg < 2:
        yield f"the tolerance of symmetry, {search.options.symmetry_deg:g}°", opted(symmetry_deg=2)
    brisk = replace(search.equipment, reset_s=30)
    if search.reset_s > 300:
        yield f"the time to reset, {search.reset_s:g} s", lambda each: replace(each, equipment=brisk)
