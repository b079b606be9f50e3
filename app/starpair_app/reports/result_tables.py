"""Results as a report's tables."""

from collections.abc import Mapping

from starpair.methods import METHODS
from starpair.reduction.quantities import LABELS, decimals, format_error, format_value
from starpair.reduction.results import Estimate, Reduction, SetResult
from starpair_app.reports.blocks import Table


def method_title(name: str) -> str:
    return METHODS[name].title if name in METHODS else name or "no method"


def why_no_result(result: SetResult) -> str:
    return "excluded" if result.excluded else "faulty" if result.errors else "lacks readings"


def estimate_cells(quantity: str, estimate: Estimate) -> dict[str, str]:
    places, systematic = decimals(quantity, estimate.sigma), estimate.systematic
    return {
        "Value": format_value(quantity, estimate.value, places),
        "Standard error": format_error(quantity, estimate.sigma, places),
        "Systematic": format_error(quantity, systematic, decimals(quantity, systematic)) if systematic else "",
    }


def results_table(
    results: Mapping[str, Estimate], marks: Mapping[str, Estimate], classical: Mapping[str, float] | None = None
) -> Table:
    """Without `classical` it is the result to be signed."""
    records = []
    for quantity, estimate in results.items():
        named = marks if quantity == "azimuth_deg" and marks else {"": estimate}
        for mark, each in named.items():
            label = LABELS.get(quantity, quantity) + (f" of {mark}" if mark not in ("", "mark") else "")
            records.append({"Quantity": label, **estimate_cells(quantity, each)})
            if classical and quantity in classical and each == estimate:
                records[-1]["By the textbook"] = format_value(
                    quantity, classical[quantity], decimals(quantity, each.sigma)
                )
    headings = ("Quantity", "Value", "Standard error", "Systematic", "By the textbook")
    return Table.of_records(headings, records, {"Quantity"}, prominent=classical is None)


def sets_table(reduction: Reduction) -> Table:
    """What each set gives toward the night's result."""
    records = []
    for each in reduction.sets:
        first = {"Set": str(each.index + 1), "Method": method_title(each.method)}
        own = {name: value for name, value in each.results.items() if name in reduction.night} or each.results
        if not own:
            records.append(first | {"Quantity": why_no_result(each), "style": "muted"})
        for quantity, estimate in own.items():
            records.append(first | {"Quantity": LABELS.get(quantity, quantity), **estimate_cells(quantity, estimate)})
            first = {}
    headings = ("Set", "Method", "Quantity", "Value", "Standard error")
    return Table.of_records(headings, records, headings[:3])
