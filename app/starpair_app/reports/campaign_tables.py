"""A campaign's tables, for the report and for the window."""

from starpair.reduction.campaign import Campaign, Series
from starpair.reduction.quantities import decimals, format_error
from starpair.units.formatting import format_signed
from starpair_app.plots.campaign import small_unit
from starpair_app.reports.blocks import Table
from starpair_app.reports.result_tables import estimate_cells


def _small(quantity: str, value: float, places: int) -> str:
    factor, sign = small_unit(quantity)
    return format_signed(value * factor, places, sign)


def nights_table(quantity: str, series: Series) -> Table:
    places, residual = decimals(quantity, series.within), "From the line" if quantity == "clock_s" else "From the mean"
    records = [
        {"Date": str(each.date), "Observer": each.observer, "Book": each.book}
        | estimate_cells(quantity, each.estimate)
        | {residual: _small(quantity, each.residual, places)}
        for each in series.nights
    ]
    headings = ("Date", "Observer", "Book", "Value", "Standard error", residual)
    return Table.of_records(headings, records, headings[:3])


def scatter_facts(campaign: Campaign, quantity: str) -> dict[str, str]:
    """The scatter between the nights against the errors within them, and each observer's offset."""
    series = campaign.series[quantity]
    places = decimals(quantity, series.within)
    facts = {
        "Within a night": format_error(quantity, series.within, places),
        "Between nights": "too few nights to tell",
    }
    if series.between is not None:
        ratio = f", {series.between / series.within:.1f} times as much" if series.within else ""
        apart = ", apart from the observers' offsets" * bool(series.offsets)
        facts["Between nights"] = format_error(quantity, series.between, places) + ratio + apart
    for observer, offset in series.offsets.items():
        text = f"{_small(quantity, offset.value, places)} {format_error(quantity, offset.sigma, places)}"
        text += " from the observers' mean"
        if quantity == "longitude_deg":
            late = campaign.personal_equations_s[observer]
            text += f": marks {abs(late.value):.3f} ± {late.sigma:.3f} s {'later' if late.value > 0 else 'earlier'}"
        facts[f"Offset of {observer}"] = text
    return facts
