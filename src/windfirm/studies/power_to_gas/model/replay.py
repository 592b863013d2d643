"""Test designs on a record of forecasts and outcomes, which the paper did not have."""

from collections.abc import Callable
from functools import cache

import numpy as np
import pandas as pd
import xarray as xr

from windfirm.components.finance import HOURS_PER_YEAR, capital_recovery_factor
from windfirm.framework.datasets import gridded
from windfirm.studies.power_to_gas.model.balance import Design, Flows, dispatch
from windfirm.studies.power_to_gas.model.designs import Planners, gaussian_planners, planners_for
from windfirm.studies.power_to_gas.model.forecast_errors import RecordedOutlook, normal_density
from windfirm.studies.power_to_gas.model.optimiser import Planner
from windfirm.studies.power_to_gas.parameters import Parameters, Scenario, TurbineClass
from windfirm.studies.power_to_gas.parameters.scope import kept_scenarios, kept_turbine

EXAMPLE_PROBABILITY = 0.8
EXAMPLE_SHARE = 1 / 16
"""Figure 5 gives a 16 GW fleet 1 GW of each technology."""

_Replayer = Callable[[Design], Flows]


def _trace(record: xr.Dataset, design: Design, turbine: TurbineClass, flows: Flows) -> xr.Dataset:
    forecast_mw = record["forecast_mw"].to_numpy()
    powers = {name: power for name, power in flows._asdict().items() if name.endswith("_mw")}
    powers["declared_mw"] = design.factor * forecast_mw + design.turbines * turbine.unit_mw
    return xr.Dataset({name: ("time", power) for name, power in powers.items()})


def _replayed_row(
    planner: Planner, truth: Planner, scenario: Scenario, replayed: _Replayer
) -> tuple[Design, dict[str, float]]:
    """One planner's optimum, with what it promises and what it does on the record."""
    design, accounts = planner.optimum(scenario), truth.accounts(scenario)
    promised = planner.appraise(scenario, design)
    unbalanced = replayed(truth.unbalanced(scenario)[0])
    retuned = design if planner is truth else truth.retuned(scenario, design)
    return design, (
        accounts.appraise(design, replayed(design), unbalanced)
        | {f"promised_{name}": promised[name] for name in ("npv_meur", "probability_pct")}
        | {"retuned_npv_meur": accounts.npv(retuned, replayed(retuned), unbalanced) / 1e6}
        | planner.limits_met(design, scenario)
    )


def _replayer(outlook: RecordedOutlook, turbine: TurbineClass) -> _Replayer:
    """The mean flows of any design, stepped through the record once."""
    return cache(
        lambda design: dispatch(design, turbine, outlook.forecast_mw, outlook.actual_mw).mean()
    )


def _traced(record: xr.Dataset, truth: Planner, scenario: Scenario, design: Design) -> xr.Dataset:
    """A design's flows at each step, and its gain so far after tax and the cost of capital."""
    series = record["forecast_mw"].to_numpy(), record["actual_mw"].to_numpy()
    flows = dispatch(design, truth.turbine, *series)
    unbalanced = dispatch(truth.unbalanced(scenario)[0], truth.turbine, *series)
    p = truth.parameters
    step_years = record.attrs["step_s"] / 3600 / HOURS_PER_YEAR
    step_share = capital_recovery_factor(p.discount_rate, p.lifetime_years) * step_years
    gain = truth.accounts(scenario).npv(design, flows, unbalanced).cumsum() * step_share
    settled = truth.accounts(scenario).settled(flows)
    return _trace(record, design, truth.turbine, settled).assign(
        gain_so_far_meur=("time", gain / 1e6)
    )


def replay_designs(
    record: xr.Dataset, assumed: Planners, parameters: Parameters
) -> tuple[xr.Dataset, xr.Dataset]:
    """Three optima run through the record: their indexes, and the traced case step by step.

    `assumed` has the paper's errors, `fitted` the Gaussian nearest to the record, and `recorded`
    the record's own. All are measured against the record's best declaration with no balancing.
    A fourth, with the paper's errors on the record's forecasts, gives `same_forecasts_npv_meur`.
    """
    outlook, scenarios = RecordedOutlook.of(record), parameters.studied_scenarios
    nearest = outlook.nearest_gaussian(parameters.quadrature.forecast_levels)
    beliefs = {
        "assumed": assumed,
        "fitted": planners_for(nearest, parameters),
        "recorded": planners_for(outlook, parameters),
    }
    same_forecasts = gaussian_planners(outlook.forecast_mw, parameters)
    traced = (
        kept_scenarios([parameters.traced_scenario], scenarios)[0],
        kept_turbine(parameters.traced_turbine, assumed),
    )
    rows, controls, traces = [], [], []
    for name, scenario in scenarios.items():
        for key, truth in beliefs["recorded"].items():
            replayed = _replayer(outlook, truth.turbine)
            for planners in beliefs.values():
                design, row = _replayed_row(planners[key], truth, scenario, replayed)
                rows.append(row)
                if (name, key) == traced:
                    traces.append(_traced(record, truth, scenario, design))
            control, nothing = same_forecasts[key].optimum(scenario), truth.unbalanced(scenario)[0]
            npv = truth.accounts(scenario).npv(control, replayed(control), replayed(nothing))
            controls.append({"same_forecasts_npv_meur": npv / 1e6})
    replay = gridded(rows, scenario=scenarios, turbine=assumed, errors=beliefs)
    replay = replay.assign(gridded(controls, scenario=scenarios, turbine=assumed)).assign(
        error_bias_pct=100 * nearest.bias,
        error_sd_pct=100 * nearest.sd,
        record_days=record.sizes["time"] * record.attrs["step_s"] / 86400,
    )
    steps = xr.concat(traces, pd.Index(list(beliefs), dtype=object, name="errors"))
    return replay, record.assign(steps)


def describe_errors(record: xr.Dataset, parameters: Parameters) -> xr.Dataset:
    """The record's relative errors beside two Gaussians, and their size at each forecast level."""
    outlook = RecordedOutlook.of(record)
    nearest = outlook.nearest_gaussian(parameters.quadrature.forecast_levels)
    windy = outlook.forecast_mw > 0
    forecast_mw, error_mw = (
        outlook.forecast_mw[windy],
        (outlook.actual_mw - outlook.forecast_mw)[windy],
    )
    half_width = 5 * max(nearest.sd, parameters.error_sd)
    edges = np.linspace(max(nearest.bias - half_width, -1), nearest.bias + half_width, 61)
    energy, _ = np.histogram(error_mw / forecast_mw, edges, weights=forecast_mw)
    centres = (edges[:-1] + edges[1:]) / 2
    densities = [
        normal_density(centres / parameters.error_sd) / parameters.error_sd,
        normal_density((centres - nearest.bias) / nearest.sd) / nearest.sd,
        energy / forecast_mw.sum() / np.diff(edges),
    ]
    level = np.minimum(forecast_mw / parameters.wind_capacity_mw * 10, 9).astype(int)
    steps, square_error, square_forecast = (
        np.bincount(level, weights, 10) for weights in (None, error_mw**2, forecast_mw**2)
    )
    rms = np.sqrt(square_error / np.where(steps > 0, square_forecast, np.nan))
    return xr.Dataset(
        {
            "density": (("errors", "error_pct"), np.array(densities) / 100),
            "rms_error_pct": ("forecast_pct", 100 * rms),
            "steps": ("forecast_pct", steps),
        },
        {
            "errors": ["assumed", "fitted", "recorded"],
            "error_pct": 100 * centres,
            "forecast_pct": np.arange(5.0, 100, 10),
        },
    )


def example_day(record: xr.Dataset, assumed: Planners, parameters: Parameters) -> xr.Dataset:
    """Figure 5's plant, on the 24 hours in which it least leans to one technology."""
    planner = assumed[kept_turbine("hd", assumed)]
    size_mw, turbine = EXAMPLE_SHARE * parameters.wind_capacity_mw, planner.turbine
    turbines = max(round(size_mw / turbine.unit_mw), 1)
    design = Design(size_mw, turbines, planner.outlook.factor(EXAMPLE_PROBABILITY))
    series = record["forecast_mw"].to_numpy(), record["actual_mw"].to_numpy()
    flows = dispatch(design, turbine, *series)
    size = min(max(round(86400 / record.attrs["step_s"]), 2), record.sizes["time"])
    sums = (np.append(0, power.cumsum()) for power in (flows.electrolyser_mw, flows.turbine_mw))
    work = np.minimum(*(total[size:] - total[:-size] for total in sums))
    time = record["time"].to_numpy()
    span = time[size - 1 :] - time[: time.size - size + 1]
    first = int(np.where(span == span.min(), work, -1).argmax())
    day = record.assign(_trace(record, design, turbine, flows))
    day = day.assign(electrolyser_size_mw=size_mw, park_mw=turbines * turbine.unit_mw)
    day["probability_pct"] = 100 * EXAMPLE_PROBABILITY
    return day.isel(time=slice(first, first + size))
