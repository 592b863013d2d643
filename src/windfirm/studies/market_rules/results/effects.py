"""What each rule changes, against economic curtailment with no rule."""

from typing import NamedTuple

import numpy as np
import pandas as pd
import xarray as xr
from scipy.special import stdtr

from windfirm.components.spectra import amplitude_ratio_interval
from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results, parameters_of
from windfirm.studies.market_rules.parameters import Parameters
from windfirm.studies.market_rules.parameters.scenarios import (
    BASE,
    FORECAST_RULES,
    FORECAST_TRENDS,
    MODERATE,
    MUST_RUN,
    RULES,
    Scenario,
)


def at(result: xr.Dataset, scenario: Scenario) -> xr.Dataset:
    """A result under one scenario."""
    return result.sel(scenario=scenario.label, drop=True)


def ratio(top: xr.DataArray, bottom: xr.DataArray) -> xr.DataArray:
    """A quotient, or NaN where there is nothing to divide by."""
    return top / bottom.where(bottom > 0)


def change_pct(values: xr.DataArray, base: xr.DataArray) -> xr.DataArray:
    """Change from `base`, %."""
    return 100 * (ratio(values, base) - 1)


def untestable(results: Results) -> list[Scenario]:
    """The ramp limits that allow any change at all in the time step."""
    rules = results["rules"]
    columns = (rules[name].to_numpy().tolist() for name in ("rule", "setting", "penalty"))
    every = (Scenario(*each) for each in zip(*columns, strict=True))
    return [each for each in every if not each.is_testable(rules.attrs["step_s"])]


def _tested(results: Results) -> xr.Dataset:
    """`rules`, with NaN under each limit that the step cannot test."""
    rules, skipped = results["rules"], [each.label for each in untestable(results)]
    return rules.where(~rules["scenario"].isin(skipped)) if skipped else rules


def variability_changes(results: Results) -> xr.Dataset:
    """The change in the variability of summed output at each period, with its 95% interval, %."""
    rules = _tested(results)
    fleet, parts = rules["fleet_amplitude"], rules["fleet_density"]
    ends = amplitude_ratio_interval(parts.to_numpy(), parts.sel(scenario=BASE.label).to_numpy())
    low, high = (fleet.copy(data=100 * (end - 1)) for end in ends)
    change = change_pct(fleet, fleet.sel(scenario=BASE.label, drop=True))
    return xr.Dataset(
        {"variability_pct": change, "variability_low_pct": low, "variability_high_pct": high}
    )


def by_farm(results: Results) -> xr.Dataset:
    """Each farm's changes under each scenario, %, with variability at the shortest period."""
    rules = _tested(results).isel(period_min=0, drop=True)
    base, must_run = at(rules, BASE), at(rules, MUST_RUN)
    capacity = rules["nameplate_mw"]
    rebate = rules["payments"].sum("farm") * capacity / capacity.sum()
    return xr.Dataset(
        {
            "revenue_pct": change_pct(rules["revenue"], base["revenue"]),
            "with_payments_pct": change_pct(rules["revenue"] + rules["payments"], base["revenue"]),
            "feebate_pct": change_pct(rules["revenue"] + rebate, base["revenue"]),
            "variability_pct": change_pct(rules["amplitude"], base["amplitude"]),
            "curtailed_pct": -change_pct(rules["energy_mwh"], must_run["energy_mwh"]),
            "rmse_pct": 100 * rules["rmse"],
            "underforecast_pct": 100 * rules["underforecast"],
            "partial_pct": 100 * rules["partial_share"],
        }
    )


def scenario_of(row: pd.Series) -> Scenario:
    """The scenario of a row of `effects`."""
    return Scenario(row["rule"], row["setting"], row["penalty"])


def effects(results: Results) -> pd.DataFrame:
    """A row for each scenario. As in the thesis, a percentage is the mean over farms, but
    variability is that of their summed output. Sums for each MWh are for all farms together."""
    rules = results["rules"]
    means = by_farm(results).drop_vars(["variability_pct", "feebate_pct"]).mean("farm")
    totals = rules[["revenue", "payments", "energy_mwh"]].sum("farm")
    lost = at(totals, BASE)["revenue"] - totals["revenue"]
    return (
        means.assign(
            variability_changes(results).isel(period_min=0, drop=True),
        )
        .assign(
            fleet_rmse_pct=100 * rules["fleet_rmse"],
            lost_per_mwh=ratio(lost, totals["energy_mwh"]),
            break_even_subsidy_per_mwh=ratio(lost - totals["payments"], totals["energy_mwh"]),
            payments_in_loss_pct=100 * ratio(totals["payments"], lost),
        )
        .to_dataframe()
    )


def on_grid(results: Results, rule: str) -> pd.DataFrame:
    """The rows of `effects` at the settings and penalties that the config sweeps for a rule."""
    parameters, rows = parameters_of(results["rules"], Parameters), effects(results)
    settings = parameters.ramp_limits_per_15min
    if rule in FORECAST_RULES:
        settings = parameters.forecast.deadbands
    swept = rows["setting"].isin(settings) & rows["penalty"].isin(parameters.penalties)
    return rows[(rows["rule"] == rule) & swept]


def period_name(results: Results) -> str:
    """The period at which rules are ranked, such as "30-minute"."""
    return f"{float(results['rules']['period_min'][0]):g}-minute"


def need_variability(results: Results) -> None:
    """Refuse an exhibit of variability if the results show none."""
    if not at(results["rules"], BASE)["fleet_amplitude"][0] > 0:
        raise Unsupported(
            f"the shared time series is too short or too steady to show {period_name(results)} "
            "variability."
        )


def frontier(results: Results, revenue: str) -> pd.DataFrame:
    """The scenarios that no other beats on both variability and the column `revenue`.

    They run from the least variability removed to the most.
    """
    need_variability(results)
    rows = effects(results).dropna(subset=[revenue, "variability_pct"])
    # Rounding lets the simpler rule, which is listed first, win a tie.
    keys = rows[[revenue, "variability_pct"]].round(9)
    keys = keys.sort_values(["variability_pct", revenue], ascending=[True, False], kind="stable")
    best_so_far = keys[revenue].cummax().shift(fill_value=-np.inf)
    kept = keys[(keys[revenue] > best_so_far) & (keys["variability_pct"] <= 0)]
    return rows.loc[kept.index[::-1]]


def describe(scenario: Scenario, symbol: str = "$") -> str:
    """A scenario's name for readers, with the `symbol` of a currency."""
    return f"{RULES[scenario.rule]} {scenario.terms_in(symbol)}".strip()


class Trend(NamedTuple):
    """A least-squares line through one point for each farm."""

    scenario: Scenario
    against: str
    points: pd.DataFrame
    """`x` and `y` by farm. `y` is the change in revenue under a feebate, %."""
    slope: float
    intercept: float
    standard_error: float
    r_squared: float
    p_value: float
    """Two-sided, for a slope of zero."""


def _least_squares(x: np.ndarray, y: np.ndarray) -> tuple[float, float, float, float, float]:
    """The numbers of a `Trend`. Importing scipy.stats for them would take half a second."""
    dx, dy, freedom = x - x.mean(), y - y.mean(), x.size - 2
    slope = dx @ dy / (dx @ dx)
    residual = np.square(dy - slope * dx).sum()
    error = np.sqrt(residual / freedom / (dx @ dx))
    with np.errstate(divide="ignore", invalid="ignore"):
        r_squared, t = 1 - residual / (dy @ dy), abs(slope) / error
    return slope, y.mean() - slope * x.mean(), error, r_squared, 2 * stdtr(freedom, -t)


def trend(results: Results, scenario: Scenario) -> Trend:
    """How a farm's revenue under a feebate follows the natural trait that the rule penalises."""
    natural = at(results["rules"], MUST_RUN).isel(period_min=0)
    if scenario.rule in FORECAST_RULES:
        against, trait = "Natural RMSE (% of nameplate)", 100 * natural["rmse"]
    else:
        against = f"Natural {period_name(results)} variability over nameplate (1/√Hz)"
        trait = natural["amplitude"] / natural["nameplate_mw"]
    change = at(by_farm(results), scenario)["feebate_pct"]
    points = pd.DataFrame({"x": trait.to_series(), "y": change.to_series()}).dropna()
    if len(points) < 3 or points["x"].nunique() < 2:
        raise Unsupported(
            f"a regression needs three or more farms that differ, and this run has "
            f"{points['x'].nunique()}."
        )
    return Trend(scenario, against, points, *_least_squares(*points.to_numpy().T))


TRENDS = (MODERATE, *FORECAST_TRENDS)


def reserve_effects(results: Results) -> pd.DataFrame:
    """For each scenario, what a reserve costs and wins back at the mean farm, % of revenue."""
    rules = results["rules"].dropna("scenario", subset=["revenue_with_reserve"])
    base = at(rules, BASE)["revenue"]
    idle, used = rules["revenue_with_idle_reserve"], rules["revenue_with_reserve"]
    shares = xr.Dataset(
        {
            "cost_pct": 100 * ratio(rules["revenue"] - idle, base),
            "value_pct": 100 * ratio(used - idle, base),
        }
    )
    chosen = (used > rules["revenue"] + 1e-9 * base).sum("farm")
    return shares.mean("farm").assign(farms_that_gain=chosen).to_dataframe()
