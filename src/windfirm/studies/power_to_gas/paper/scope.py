"""The prices, plant and forecast errors for which the paper makes its claims.

Each precondition says why some results lie outside them, or gives nothing. The paper says that its
conclusions scale to any wind capacity (section 3), so that is no part of the scope.
"""

from windfirm.framework.conclusion import Precondition
from windfirm.framework.provenance import Results
from windfirm.studies.power_to_gas.parameters import SCENARIOS, TURBINES, Parameters
from windfirm.studies.power_to_gas.results import money_of, settings_of

_TURBINE_TRAITS = {
    "efficiency",
    "investment_per_kw",
    "fixed_cost_per_kw_year",
    "variable_cost_per_mwh",
}
_FINANCE = {"lifetime_years", "discount_rate", "tax_rate"}
_LARGEST_UNIT_SHARE = 0.01
"""Of wind capacity. The paper's smallest optimum has 1.25%, which larger units could not make."""


def papers_market(results: Results) -> str:
    """Sections 3.1 and 3.3: errors are Gaussian, and wind above the declared power is lost."""
    settings = settings_of(results)
    if settings.design_for != "assumed" or settings.error_sd != Parameters().error_sd:
        return "The paper claims it for Gaussian errors of 8%, and this plant is sized for others."
    if any(each.surplus_price_per_mwh for each in settings.studied_scenarios.values()):
        return "The paper claims it where surplus wind is curtailed, and here it is sold."
    units_mw = [turbine.unit_mw for turbine in settings.studied_turbines.values()]
    if max(units_mw) > _LARGEST_UNIT_SHARE * settings.wind_capacity_mw:
        return "The paper claims it for turbines that are small beside the wind capacity."
    return ""


def _has_papers_plant(ours: Parameters, theirs: Parameters) -> bool:
    return (
        ours.electrolyser == theirs.electrolyser
        and all(getattr(ours, name) == getattr(theirs, name) for name in _FINANCE)
        and all(
            key in TURBINES and getattr(turbine, name) == getattr(TURBINES[key], name)
            for key, turbine in ours.studied_turbines.items()
            for name in _TURBINE_TRAITS
        )
    )


def papers_costs(*scenarios: str) -> Precondition:
    """That the plant is that of Table 2, and these scenarios, or all six, those of Table 3."""

    def check(results: Results) -> str:
        ours, theirs = settings_of(results), Parameters()
        same_prices = all(ours.scenarios[x] == SCENARIOS[x] for x in scenarios or SCENARIOS)
        if not same_prices or money_of(results).currency != theirs.currency:
            return "The paper claims it at the prices of its Table 3, and this run has others."
        if not _has_papers_plant(ours, theirs):
            return "The paper claims it for the plant and finance of its Table 2, and these differ."
        return ""

    return check


def business_as_usual(results: Results) -> str:
    """Section 5: electrolysers have not become cheap, and hydrogen has no support or own market."""
    ours, theirs = settings_of(results).scenarios["Ref"], SCENARIOS["Ref"]
    if money_of(results).currency != Parameters().currency:
        return "The paper claims it for European prices, and these are in another currency."
    if ours.green_gas_incentive_per_mwh or ours.hydrogen_price_per_kg is not None:
        return "The paper claims it for hydrogen that is sold as natural gas, with no incentive."
    if ours.electrolyser_investment_per_kw < theirs.electrolyser_investment_per_kw:
        return "The paper claims it for electrolysers at €720/kW, and these cost less."
    return ""
