"""How long will it take, and which method is best tonight?"""

import math
from dataclasses import dataclass, replace

from starpair.errors import InputError
from starpair.methods import METHODS
from starpair.planning.planner import Progress, equipment_of, make_plan, rule_of
from starpair.planning.programme import Plan, iso_text
from starpair.planning.texts import arcsec_text, count_text
from starpair.search.request import PlanRequest
from starpair.units.numbers import quote

QUANTITIES = ("latitude", "longitude", "azimuth")


@dataclass(frozen=True)
class Reach:
    """After how many entries and when the target is met; both are `None` if it takes more `nights` than one."""

    entries: int | None
    ut1_s: float | None
    nights: int
    text: str

    def to_json(self, plan: Plan) -> dict[str, object]:
        utc = None if self.ut1_s is None else iso_text(plan.night.utc(self.ut1_s))
        return {"entries": self.entries, "utc": utc, "nights": self.nights}


def _require_target(target: float) -> None:
    if not 1e-6 <= target < math.inf:
        raise InputError(f"{quote(target)} is not an error to aim for: it must be above zero")


def entries_needed(sigma_now: float, entries_done: int, target: float) -> int:
    """How many more entries like those done will bring the error down to the target."""
    _require_target(target)
    return max(0, math.ceil(entries_done * (sigma_now / target) ** 2 - 1e-9) - entries_done)


def time_to_reach(plan: Plan, target_arcsec: float) -> Reach:
    _require_target(target_arcsec)
    target = f"±{target_arcsec:g}″"
    if plan.sigma_arcsec is None:
        return Reach(None, None, 0, f"There is no programme to reach {target} with.")
    floor = plan.systematic_arcsec or 0.0
    caveat = f" That is the internal error; the systematic floor of {arcsec_text(floor)} stays." * (
        floor > target_arcsec
    )
    for number, entry in enumerate(plan.entries, 1):
        if entry.cumulative_arcsec <= target_arcsec:
            hours, minutes = divmod(math.ceil((entry.end_ut1_s - plan.entries[0].start_ut1_s) / 60), 60)
            took = f"{hours} h {minutes:02d} min" if hours else f"{minutes} min"
            when = f"{plan.night.clock(entry.end_ut1_s):%H:%M}"
            text = f"{target} is reached at {when}, after {count_text(plan, number)} and {took}."
            return Reach(number, entry.end_ut1_s, 1, text + caveat)
    nights = math.ceil((plan.sigma_arcsec / target_arcsec) ** 2)
    spans = "days" if plan.night.by_day else "nights"
    text = f"This programme ends at ±{plan.sigma_arcsec:.3g}″; {target} takes about {nights:,} such {spans}."
    return Reach(None, None, nights, text + caveat)


def compare_methods(request: PlanRequest, quantity: str, progress: Progress | None = None) -> list[Plan]:
    """A plan for each method that gives the quantity, best first, all with the request's instrument and constraints."""
    if quantity not in QUANTITIES:
        raise InputError(f"{quote(quantity)} is not one of {', '.join(QUANTITIES)}")
    base = replace(request, equipment=equipment_of(request), pinned=(), dropped=())
    options = replace(request.options, aim="clock")
    requests = [
        replace(base, method=name, options=replace(options, target=target))
        for name in METHODS
        for rule in [rule_of(name, options)]
        if quantity in rule.quantities
        for target in (("elongation", "pole-star", "sun") if "target" in rule.options else (options.target,))
    ]
    plans: list[Plan] = []
    for each in requests:
        plans.append(make_plan(each, progress and (lambda share: progress((len(plans) + share) / len(requests)))))
    return sorted(plans, key=lambda plan: plan.sigmas_arcsec.get(quantity, math.inf))
