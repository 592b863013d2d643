"""What the balancing study's answer rests on."""

import math
from collections.abc import Iterator

import xarray as xr

from windfirm.common.declared import Inherited
from windfirm.common.numerals import amount, money, percent, significant
from windfirm.framework.caveat import Caveats, unchanged
from windfirm.framework.provenance import Results, inputs_of, parameters_of
from windfirm.studies.power_to_gas.exhibits.summary import power
from windfirm.studies.power_to_gas.parameters import Parameters, Scenario
from windfirm.studies.power_to_gas.parameters.scope import PAPER_FLEET_MW
from windfirm.studies.power_to_gas.results.views import designs_of, lead_case

_WHOLE_YEAR_DAYS = 330
_COARSE_UNIT_SHARE = 0.03
_SPREAD_MISMATCH = 0.25
_MOST_NAMED = 4


def _scaled(results: Results, parameters: Parameters) -> str:
    """The inputs' own sizes, where they are not the fleet's."""
    fleet_mw = parameters.wind_capacity_mw
    sizes_mw = [results[stem].attrs.get("input_capacity_mw", 0) for stem in ("designs", "replay")]
    if not all(sizes_mw):
        # Format 1 does not hold them. Only the synthetic fleet's size is known.
        kinds = {record["kind"] for record in inputs_of([results["replay"]]).values()}
        as_made = kinds == {"synthetic"} and fleet_mw == PAPER_FLEET_MW
        return "" if as_made else f"wind scaled to {power(fleet_mw)}"
    others = [power(size) for size in sizes_mw if not math.isclose(size, fleet_mw, rel_tol=0.005)]
    if not others:
        return ""
    return f"wind scaled from {' and '.join(dict.fromkeys(others))} to {power(fleet_mw)}"


def _inherited_prices(name: str, parameters: Parameters) -> Iterator[Inherited]:
    """The prices of one scenario that are still the paper's."""
    scenario, papers = parameters.scenarios[name], Parameters().scenarios.get(name, Scenario())
    prices = {
        key: f"{what} {money(price, '€', unit)}"
        for key, what, unit in [
            ("electricity_price_per_mwh", "power", "MWh"),
            ("gas_price_per_mwh", "gas", "MWh"),
            ("unbalance_cost_per_mwh", "shortfall", "MWh"),
            ("carbon_tax_per_t", "CO2", "t"),
        ]
        if (price := getattr(scenario, key)) == getattr(papers, key)
    }
    if prices:
        key = f".{next(iter(prices))}" if len(prices) == 1 else ""
        yield Inherited(f"scenarios.{name}{key}", ", ".join(prices.values()))
    if (cost := scenario.electrolyser_investment_per_kw) == papers.electrolyser_investment_per_kw:
        what = f"electrolysers at {money(cost, '€', 'kW')}"
        yield Inherited(f"scenarios.{name}.electrolyser_investment_per_kw", what)
    if scenario.hydrogen_price_per_kg is None:
        yield Inherited(f"scenarios.{name}.hydrogen_price_per_kg", "hydrogen sold as natural gas")


def _inherited_plant(p: Parameters) -> Iterator[Inherited]:
    """One line for each plant, with those of its figures that are still the paper's."""
    plants = {
        f"turbines.{key}": (
            f"{key.upper()} turbines",
            {
                "unit_mw": f"{power(turbine.unit_mw)} each",
                "investment_per_kw": money(turbine.investment_per_kw, "€", "kW"),
                "efficiency": f"{percent(turbine.efficiency)} efficient",
            },
        )
        for key, turbine in p.studied_turbines.items()
    }
    upkeep = money(p.electrolyser.fixed_cost_per_kw_year, "€", "kW")
    plants["electrolyser"] = (
        "electrolysers",
        {
            "efficiency": f"{percent(p.electrolyser.efficiency)} efficient",
            "fixed_cost_per_kw_year": f"upkeep {upkeep} a year",
        },
    )
    for section, (name, figures) in plants.items():
        kept = unchanged(p, (Inherited(f"{section}.{key}", x) for key, x in figures.items()))
        if kept:
            yield Inherited(section, f"{name}: {', '.join(each.what for each in kept)}")


def _inherited(scenario: str, p: Parameters) -> list[Inherited]:
    errors = Inherited("error_sd", f"unbiased Gaussian forecast errors of {percent(p.error_sd)}")
    fuel = f"turbine fuel at {significant(p.fuel_price_factor)} times the gas price (calibrated)"
    system = [
        Inherited("wind_capacity_mw", f"a fleet of {power(p.wind_capacity_mw)}"),
        *[errors] * (p.design_for == "assumed"),
        Inherited("fuel_price_factor", fuel),
    ]
    finance = [
        Inherited("lifetime_years", f"a life of {p.lifetime_years} years"),
        Inherited("discount_rate", f"a discount rate of {percent(p.discount_rate)}"),
        Inherited("tax_rate", f"tax at {percent(p.tax_rate)}"),
        Inherited("depreciation_years", f"{p.depreciation_years:g} years' depreciation (inferred)"),
        Inherited("price_year", f"euros of {p.price_year}"),
    ]
    return [
        *unchanged(p, system),
        *_inherited_prices(scenario, p),
        *_inherited_plant(p),
        *unchanged(p, finance),
    ]


def _named(flags: xr.DataArray) -> str:
    """The cases in which a flag is set, such as "D AD, D HD"."""
    cases = flags.transpose("scenario", "turbine").to_series().to_dict()
    names = [f"{scenario} {turbine.upper()}" for (scenario, turbine), on in cases.items() if on]
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(names[:_MOST_NAMED]) + more


def _search_warnings(best: xr.Dataset) -> Iterator[str]:
    for flags, warning in [
        (
            best["no_optimum"],
            "There is no optimum in {}: turbines pay as base load. The sizes shown stop at "
            "largest_park_share.",
        ),
        (
            best["at_park_limit"] & ~best["no_optimum"],
            "The park is the largest tried in {}, so it is no true optimum.",
        ),
        (
            best["at_probability_limit"],
            "The declaration is the boldest tried in {}, so it is no true optimum: check "
            "unbalance_cost_per_mwh.",
        ),
        (
            best["hydrogen_pays_on_bought_power"],
            "Only the wind limits the electrolysers in {}: if they could buy power at its price, "
            "hydrogen would pay without bound.",
        ),
    ]:
        if flags.any():
            yield warning.format(_named(flags))


def _input_warnings(results: Results, parameters: Parameters) -> Iterator[str]:
    replay, gaussian = results["replay"], parameters.design_for == "assumed"
    days = {"fleet_forecast": float(replay["record_days"])}
    if gaussian:
        days["fleet_wind"] = results["designs"].attrs.get("input_days", math.inf)
    for name, length in days.items():
        if length < _WHOLE_YEAR_DAYS:
            yield (
                f"{name} has {amount(length, 'days')} of values, which stand for every year: "
                "yearly figures carry their season."
            )
    spread = float(replay["error_sd_pct"]) / 100
    measured = inputs_of([replay]).get("fleet_forecast", {}).get("kind") != "synthetic"
    if gaussian and measured and abs(spread / parameters.error_sd - 1) > _SPREAD_MISMATCH:
        yield (
            f"Plant is sized for forecast errors of {percent(parameters.error_sd)}, and the "
            f"record's are {percent(spread)}. To size it for those, set design_for: recorded."
        )


def _unit_warnings(parameters: Parameters) -> Iterator[str]:
    turbines = parameters.studied_turbines
    key = min(turbines, key=lambda each: turbines[each].unit_mw)
    share = turbines[key].unit_mw / parameters.wind_capacity_mw
    if share > _COARSE_UNIT_SHARE:
        yield (
            f"The smallest turbine is {percent(share)} of the wind's capacity. Smaller units may "
            f"pay better: set turbines.{key}.unit_mw."
        )


def caveats(results: Results) -> Caveats:
    """The money, the scale, what is still the paper's, and where the answer is no optimum."""
    parameters = parameters_of(results["designs"], Parameters)
    return Caveats(
        money=f"euros of {parameters.price_year}",
        scaled=_scaled(results, parameters),
        inherited=_inherited(lead_case(results)[0], parameters),
        warnings=[
            *_search_warnings(designs_of(results)),
            *_input_warnings(results, parameters),
            *_unit_warnings(parameters),
        ],
    )
