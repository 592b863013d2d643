"""The markets and plant for which the thesis makes its claims.

Each function says why some results lie outside them, or gives nothing.
"""

from windfirm.common.numerals import amount, percent
from windfirm.framework.provenance import Results
from windfirm.studies.market_rules.parameters import Battery, Parameters
from windfirm.studies.market_rules.parameters.scenarios import BASE, MUST_RUN
from windfirm.studies.market_rules.results import money_of, settings_of
from windfirm.studies.market_rules.results.effects import at

_FREQUENT = 0.01
"""The least share of energy curtailed for prices to count as frequently below break-even. It is a
tenth of that at the thesis's least affected farm."""
_BATTERY_TRAITS = (
    "round_trip_efficiency",
    "module_energy_mwh",
    "module_power_mw",
    "module_capital_cost",
    "fixed_cost_per_module_year",
    "lifetime_years",
    "cost_of_capital",
)


def frequent_negative_prices(results: Results) -> str:
    """Section 4.4.1: curtailment, and the variability that it adds, need such prices."""
    delivered, available = (
        float(at(results["rules"], each)["energy_mwh"].sum()) for each in (BASE, MUST_RUN)
    )
    curtailed = 1 - delivered / available if available else 0.0
    if curtailed >= _FREQUENT:
        return ""
    return (
        "The thesis claims it where negative prices are frequent, and curtail 13% of the wind. "
        f"Here they curtail {percent(curtailed)}."
    )


def quarter_hours(results: Results) -> str:
    """Sections 4.3 and 4.4.7: all of its figures are for a market that settles every 15 minutes."""
    step_min = results["rules"].attrs["step_s"] / 60
    if step_min == 15:
        return ""
    return f"The thesis claims it for steps of 15 min, and these are of {amount(step_min, 'min')}."


def issued_forecast(results: Results) -> str:
    """Section 4.4.6: farms must match the forecast that the system operator issues."""
    if settings_of(results).forecast.source == "input":
        return ""
    return "The thesis claims it for the system operator's forecast, and this run has none."


def sodium_sulfur_battery(results: Results) -> str:
    """Section 4.8.2: the battery is that of Table 4.4, and a cheaper one is said to pay."""
    ours, theirs = settings_of(results).battery, Battery()
    is_same = all(getattr(ours, name) == getattr(theirs, name) for name in _BATTERY_TRAITS)
    if is_same and money_of(results).currency == Parameters().currency:
        return ""
    return "The thesis claims it for its sodium-sulfur battery at $670/kWh, and this is another."
