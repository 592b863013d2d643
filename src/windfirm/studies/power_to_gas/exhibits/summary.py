"""The study's headline numbers."""

import math

import xarray as xr

from windfirm.common.money import Money
from windfirm.common.numerals import amount, percent
from windfirm.framework.provenance import Results
from windfirm.studies.power_to_gas.parameters import HYDROGEN_KWH_PER_KG, Parameters, Scenario
from windfirm.studies.power_to_gas.parameters.scope import (
    is_own_case,
)
from windfirm.studies.power_to_gas.results import settings_of
from windfirm.studies.power_to_gas.results.views import (
    case_names,
    designs_of,
    forgone_by_cause,
    lead_case,
    npv_forgone_meur,
)

_LEAD_INDEXES = (
    "electrolyser_mw",
    "turbine_mw",
    "probability_pct",
    "npv_meur",
    "investment_meur",
    "declared_factor",
    "at_park_limit",
    "no_optimum",
)


def _case(values: xr.DataArray, scenario: str, turbine: str) -> float:
    """One case's value, or NaN in a run that leaves the case out."""
    if scenario in values["scenario"] and turbine in values["turbine"]:
        return float(values.sel(scenario=scenario, turbine=turbine))
    return math.nan


def _gaussian_costs(results: Results, scenario: str, turbine: str) -> dict[str, float]:
    forgone, parts = npv_forgone_meur(results), forgone_by_cause(results)
    costs = {
        "assumed_gaussian_cost_meur": forgone.sel(errors="assumed"),
        "fitted_gaussian_cost_meur": forgone.sel(errors="fitted"),
        "width_and_bias_cost_meur": parts["width"],
        "distribution_cost_meur": parts["distribution"],
    }
    return {key: _case(values, scenario, turbine) for key, values in costs.items()}


def _paper_numbers(results: Results) -> dict[str, float]:
    """Scenarios Ref and B with aero-derivative turbines."""
    given, best = designs_of(results, "given")["npv_meur"], designs_of(results)
    numbers = {f"{name.lower()}_ad_npv_meur": _case(given, name, "ad") for name in ("Ref", "B")}
    for name in ("Ref", "B"):
        for key in ("electrolyser_mw", "turbine_mw", "probability_pct"):
            numbers[f"{name.lower()}_ad_{key}"] = _case(best[key], name, "ad")
        numbers[f"{name.lower()}_ad_optimum_npv_meur"] = _case(best["npv_meur"], name, "ad")
    return numbers | {f"b_ad_{key}": x for key, x in _gaussian_costs(results, "B", "ad").items()}


def summarise(results: Results) -> dict[str, float]:
    """Flat headline numbers: those of `lead_case` have no prefix.

    `ref_ad_npv_meur` and `b_ad_npv_meur` are at the given designs, and the rest at optima.
    """
    scenario, turbine = lead_case(results)
    best = designs_of(results).sel(scenario=scenario, turbine=turbine)
    unbalanced = designs_of(results, "unbalanced").sel(scenario=scenario, turbine=turbine)
    numbers = {name: best[name] for name in _LEAD_INDEXES} | {
        "hydrogen_t_per_year": 1e6 * best["hydrogen_twh"] / HYDROGEN_KWH_PER_KG,
        "unbalanced_probability_pct": unbalanced["probability_pct"],
        "unbalanced_lost_wind_twh": unbalanced["lost_wind_twh"],
        "recorded_error_sd_pct": results["replay"]["error_sd_pct"],
        "recorded_error_bias_pct": results["replay"]["error_bias_pct"],
        "optima_at_park_limit": designs_of(results)["at_park_limit"].sum(),
    }
    return (
        _paper_numbers(results)
        | {key: float(value) for key, value in numbers.items()}
        | _gaussian_costs(results, scenario, turbine)
        | {"own_case": float(is_own_case(*case_names(results)))}
    )


def power(power_mw: float) -> str:
    """Such as "300 MW" or "16 GW"."""
    return amount(power_mw / 1000, "GW") if power_mw >= 10_000 else amount(power_mw, "MW")


def _mix(turbine_mw: float, electrolyser_mw: float) -> str:
    sizes = ((turbine_mw, "gas turbines"), (electrolyser_mw, "electrolysers"))
    return " and ".join(
        f"{power(size)} of {name}" if size else f"no {name}" for size, name in sizes
    )


def _paper_answer(summary: dict[str, float], parameters: Parameters) -> str:
    """Scenario Ref, and what moves it in scenario B."""
    money, b = Money.of(parameters), parameters.scenarios["B"]
    cost, gas = money(b.electrolyser_investment_per_kw, "kW"), money(b.gas_price_per_mwh, "MWh")
    size_mw = summary["b_ad_electrolyser_mw"]
    return (
        f"{_mix(summary['ref_ad_turbine_mw'], summary['ref_ad_electrolyser_mw'])} pay best"
        f"{_if_unpaid(parameters.scenarios['Ref'])}. With electrolysers at {cost} and gas at "
        f"{gas}, {power(size_mw) if size_mw else 'none'} of them pay."
    )


def _if_unpaid(scenario: Scenario) -> str:
    return "" if scenario.surplus_price_per_mwh else ", if surplus wind is unpaid"


def _own_answer(summary: dict[str, float], scenario: Scenario, money: Money) -> str:
    if summary["no_optimum"]:
        return "there is no best mix: gas turbines pay as base load, so more are always better."
    surplus = money(scenario.surplus_price_per_mwh, "MWh")
    basis = (
        f"A shortfall costs {money(scenario.unbalance_cost_per_mwh, 'MWh')}, and surplus wind "
        f"earns {surplus if scenario.surplus_price_per_mwh else 'nothing'}."
    )
    if not (summary["turbine_mw"] or summary["electrolyser_mw"]):
        return f"neither gas turbines nor electrolysers pay. {basis}"
    if not (summary["declared_factor"] or summary["turbine_mw"]):
        basis = "No electricity is declared, since hydrogen earns more."
    return (
        f"{_mix(summary['turbine_mw'], summary['electrolyser_mw'])} pay best, with an NPV of "
        f"{money(1e6 * summary['npv_meur'])}. {basis}"
    )


def headline(summary: dict[str, float], results: Results | None = None) -> str:
    """The finding in two sentences, from the numbers of `summarise`.

    The fleet and the prices that it names are those of `results`. With none it names only sizes.
    """
    if results is None:
        if summary.get("no_optimum"):
            return "There is no best mix: gas turbines pay as base load."
        prefix = "" if "turbine_mw" in summary else "ref_ad_"
        sizes = summary[f"{prefix}turbine_mw"], summary[f"{prefix}electrolyser_mw"]
        return f"The best mix against forecast errors is {_mix(*sizes)}."
    parameters, (scenario, _) = settings_of(results), lead_case(results)
    if summary.get("own_case") or summary.get("no_optimum"):
        answer = _own_answer(summary, parameters.scenarios[scenario], Money.of(parameters))
    else:
        answer = _paper_answer(summary, parameters)
    errors = "its recorded" if parameters.design_for == "recorded" else percent(parameters.error_sd)
    return (
        f"For {power(parameters.wind_capacity_mw)} of wind with {errors} forecast errors, {answer}"
    )
