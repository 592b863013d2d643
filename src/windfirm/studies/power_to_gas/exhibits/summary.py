"""The study's headline numbers."""

import math

import xarray as xr

from windfirm.common.numerals import amount, money, percent
from windfirm.framework.provenance import Results, inputs_of, parameters_of
from windfirm.studies.power_to_gas.parameters import HYDROGEN_KWH_PER_KG, Parameters
from windfirm.studies.power_to_gas.parameters.scope import (
    PAPER_FLEET_MW,
    is_own_case,
)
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


def _euros(meur: float) -> str:
    return money(1e6 * meur, "€")


def _mix(turbine_mw: float, electrolyser_mw: float, turbines: str = "turbines") -> str:
    sizes = ((turbine_mw, turbines), (electrolyser_mw, "electrolysers"))
    return " and ".join(
        f"{power(size)} of {name}" if size else f"no {name}" for size, name in sizes
    )


def _paper_answer(summary: dict[str, float]) -> str:
    reference = summary["ref_ad_turbine_mw"], summary["ref_ad_electrolyser_mw"]
    return (
        f"the best mix is {_mix(*reference)} at reference prices, and "
        f"{_mix(summary['b_ad_turbine_mw'], summary['b_ad_electrolyser_mw'])} in scenario B."
    )


def _own_answer(summary: dict[str, float], label: str) -> str:
    if summary["no_optimum"]:
        return f"there is no best mix: turbines{label} pay as base load, so more are always better."
    unbalanced = percent(summary["unbalanced_probability_pct"] / 100)
    if not (summary["turbine_mw"] or summary["electrolyser_mw"]):
        return (
            "neither turbines nor electrolysers pay. The best plan with none is met "
            f"{unbalanced} of the time."
        )
    turbines = f"turbines{label}" if summary["turbine_mw"] else "turbines"
    text = (
        f"the best mix is {_mix(summary['turbine_mw'], summary['electrolyser_mw'], turbines)}. "
        f"It costs {_euros(summary['investment_meur'])}, for a net present value of "
        f"{_euros(summary['npv_meur'])}."
    )
    if summary["electrolyser_mw"]:
        text += f" It makes {amount(summary['hydrogen_t_per_year'], 't')} of hydrogen a year."
    if not (summary["declared_factor"] or summary["turbine_mw"]):
        return f"{text} It declares and sells no electricity."
    return (
        f"{text} The plan is met {percent(summary['probability_pct'] / 100)} of the time, "
        f"against {unbalanced} unbalanced."
    )


def _gaussian_loss(summary: dict[str, float], prefix: str, record: str) -> str:
    """What the assumed errors cost, in parts. A part under 1% of the whole is not named."""
    total, shape = (summary[f"{prefix}{key}_gaussian_cost_meur"] for key in ("assumed", "fitted"))
    if not total > 0:
        return ""
    distribution = summary.get(f"{prefix}distribution_cost_meur", 0.0)
    parts = {
        "their shape": shape,
        "wrong width and bias": total - shape - distribution,
        "another fleet's wind": distribution,
    }
    named = [f"{_euros(x)} from {cause}" for cause, x in parts.items() if abs(x) >= 0.01 * total]
    causes = ", ".join(named[:-1]) + " and " * (len(named) > 1) + named[-1]
    if len(named) == 1:
        causes = f"nearly all from {causes.partition(' from ')[2]}"
    whom = "B" if prefix else "it"
    return f" On {record}, assuming Gaussian errors costs {whom} {_euros(total)}: {causes}."


def headline(summary: dict[str, float], results: Results | None = None) -> str:
    """The finding in a few sentences, from the numbers of `summarise`.

    With `results` it also names the fleet's size, the scenario and the class of turbine.
    """
    own, opening, label = summary.get("own_case"), "", ""
    record, gaussian = "the record", True
    if results is not None:
        parameters = parameters_of(results["designs"], Parameters)
        scenario, turbine = lead_case(results)
        gaussian = parameters.design_for == "assumed"
        label = f" ({parameters.turbines[turbine].label})"
        if own or parameters.wind_capacity_mw != PAPER_FLEET_MW or not gaussian:
            errors = f"Gaussian errors of {percent(parameters.error_sd)}"
            opening = (
                f"For {power(parameters.wind_capacity_mw)} of wind with "
                f"{errors if gaussian else 'its recorded errors'}, "
            )
        opening += f"in scenario {scenario}, " if own else ""
        if inputs_of(results.values()).get("fleet_forecast", {}).get("kind") == "synthetic":
            record = "the synthetic record"
    text = opening + (_own_answer(summary, label) if own else _paper_answer(summary))
    if gaussian and not summary.get("no_optimum"):
        text += _gaussian_loss(summary, "" if own else "b_ad_", record)
    if summary["optima_at_park_limit"] and not (own and summary["no_optimum"]):
        text += " Some parks are only the largest tried: see Table 5."
    return text[0].upper() + text[1:]
