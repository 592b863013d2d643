"""The computed counterparts of the numbers in config/published/market_rules.yaml."""

from typing import Any

import numpy as np
import xarray as xr

from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results, parameters_of
from windfirm.reporting.scorecard import Computed
from windfirm.studies.market_rules.parameters import Parameters
from windfirm.studies.market_rules.parameters.scenarios import BASE, MUST_RUN, PREFERRED, STRICT
from windfirm.studies.market_rules.results import effects as views
from windfirm.studies.market_rules.results.effects import at, change_pct, effects, ratio


def _spread(values: xr.DataArray) -> dict[str, float]:
    return {"mean": float(values.mean()), "least": float(values.min()), "most": float(values.max())}


def _by_scenario(values: xr.DataArray) -> dict[Any, float]:
    return values.to_series().to_dict()


def _per_doubling(results: Results, rule: str) -> Computed:
    """The factors by which doubling a limit or a penalty scales losses and variability."""
    rows = views.on_grid(results, rule)
    logs = np.log2(np.column_stack([-rows["revenue_pct"], 100 + rows["variability_pct"]]))
    terms = np.column_stack([np.ones(len(rows)), np.log2(rows[["setting", "penalty"]])])
    _, by_limit, by_penalty = 2 ** np.linalg.lstsq(terms, logs)[0]
    return {
        f"{rule}_limit_loss": 100 * (1 - by_limit[0]),
        f"{rule}_limit_variability": 100 * (by_limit[1] - 1),
        f"{rule}_penalty_loss": by_penalty[0],
        f"{rule}_penalty_variability": 100 * (1 - by_penalty[1]),
    }


def _no_rule(results: Results) -> Computed:
    rules, spectra = results["rules"], results["spectra"]
    base, must_run = at(rules, BASE), at(rules, MUST_RUN)
    mw_years = rules["nameplate_mw"] * rules.attrs["years"]
    rougher = ratio(base["amplitude"], must_run["amplitude"])
    example = change_pct(at(spectra, BASE)["amplitude"], at(spectra, MUST_RUN)["amplitude"])
    limited = ratio(at(rules, PREFERRED)["fleet_amplitude"], must_run["fleet_amplitude"])
    return {
        "revenue_per_mw_year": _spread(base["revenue"] / mw_years),
        "curtailment_gain_pct": _spread(change_pct(base["revenue"], must_run["revenue"])),
        "curtailment_gain": float(((base["revenue"] - must_run["revenue"]) / mw_years).mean()),
        "example_rougher_pct": example.to_series().to_dict(),
        "preferred_over_must_run": float(limited[0]),
        **{
            f"rougher_{x:g}": _spread(rougher.sel(period_min=x))
            for x in rougher["period_min"].values
        },
        "must_run_tariff_pct": {
            f"{tariff:g}": float((100 * 12 * tariff * mw_years / must_run["revenue"]).mean())
            for tariff in (680, 1090)
        },
    }


def _responses(results: Results) -> Computed:
    battery = results["battery"].mean("farm")
    settings = parameters_of(results["battery"], Parameters).battery
    reserve = views.reserve_effects(results)
    numbers: Computed = {
        "reserve_cost_pct": reserve["cost_pct"][BASE.label],
        "reserve_won_back": (reserve["value_pct"] / reserve["cost_pct"])[STRICT.label],
        "buy_below": float(at(battery, BASE)["buy_below_per_mwh"]),
        "sell_above": float(at(battery, BASE)["sell_above_per_mwh"]),
        "capital_per_mwh": settings.module_capital_cost / settings.module_energy_mwh,
        "fixed_per_mwh": settings.fixed_cost_per_module_year / settings.module_energy_mwh,
    }
    for strategy in ("prices", "foresight"):
        one = battery.sel(strategy=strategy)
        numbers[f"recovered_{strategy}"] = _by_scenario(100 * one["recovered_share"])
        numbers[f"break_even_{strategy}"] = _by_scenario(one["break_even_per_kwh"])
    return numbers


def computed(results: Results) -> Computed:
    """Our value of each printed quantity."""
    rows, farms = effects(results), views.by_farm(results)
    rows = rows.assign(
        lost_pct=-rows["revenue_pct"],
        lost_with_payments_pct=-rows["with_payments_pct"],
        paid_pct=rows["with_payments_pct"] - rows["revenue_pct"],
        removed_pct=-rows["variability_pct"],
        rmse_fall=rows["rmse_pct"][BASE.label] - rows["rmse_pct"],
    )
    numbers: Computed = {str(name): column.to_dict() for name, column in rows.items()}
    numbers["least_lost_pct"] = _by_scenario(-farms["revenue_pct"].max("farm"))
    numbers["most_lost_pct"] = _by_scenario(-farms["revenue_pct"].min("farm"))
    numbers["least_curtailed_pct"] = _by_scenario(farms["curtailed_pct"].min("farm"))
    numbers["most_curtailed_pct"] = _by_scenario(farms["curtailed_pct"].max("farm"))
    numbers["most_underforecast_pct"] = float(farms["underforecast_pct"].max())
    numbers["mean_payments_in_loss_pct"] = {
        rule: views.on_grid(results, rule)["payments_in_loss_pct"].mean()
        for rule in ("ramp", "forecast")
    }
    try:
        numbers["slope"] = {each.label: views.trend(results, each).slope for each in views.TRENDS}
    except Unsupported:
        numbers["slope"] = {each.label: np.nan for each in views.TRENDS}
    doubling = _per_doubling(results, "up_ramp") | _per_doubling(results, "ramp")
    return numbers | doubling | _no_rule(results) | _responses(results)
