"""The best design of each scenario, and the NPV around it."""

from collections.abc import Mapping

import numpy as np
import xarray as xr

from windfirm.studies.power_to_gas.balance import Design
from windfirm.studies.power_to_gas.datasets import gridded, with_units
from windfirm.studies.power_to_gas.outlook import GaussianOutlook, Outlook
from windfirm.studies.power_to_gas.parameters import Parameters, Scenario
from windfirm.studies.power_to_gas.park import Array
from windfirm.studies.power_to_gas.planner import Planner

Planners = Mapping[str, Planner]
"""A planner for each class of turbine."""

MAPPED_SCENARIOS, MAPPED_TURBINES = ("Ref", "C"), ("ad", "hd")


def planners_for(outlook: Outlook, parameters: Parameters) -> Planners:
    """A planner for each class of turbine."""
    return {key: Planner(outlook, each, parameters) for key, each in parameters.turbines.items()}


def gaussian_planners(forecast_mw: Array, parameters: Parameters) -> Planners:
    """Planners that share the paper's assumption: an unbiased Gaussian error."""
    levels = parameters.quadrature.forecast_levels
    return planners_for(GaussianOutlook(forecast_mw, levels, parameters.error_sd), parameters)


def best_row(planner: Planner, scenario: Scenario) -> dict[str, float]:
    """The indexes of the optimum, and whether it lies at an edge of the search."""
    design = planner.optimum(scenario)
    return {**planner.appraise(scenario, design), **planner.limits_met(design)}


def design_at(designs: xr.Dataset, scenario: str, turbine: str) -> Design:
    """One optimum, read back from `appraised_designs`."""
    row = designs.sel(design="optimum", scenario=scenario, turbine=turbine)
    return Design(
        float(row["electrolyser_mw"]), int(row["turbines"]), float(row["declared_factor"])
    )


def appraised_designs(planners: Planners, parameters: Parameters) -> xr.Dataset:
    """The optimum, the given design and the fleet with no balancing, in every scenario."""
    rows = []
    for name, scenario in parameters.scenarios.items():
        for key, planner in planners.items():
            rows.append(best_row(planner, scenario))
            if given := parameters.given_designs.get(name, {}).get(key):
                factor = planner.outlook.factor(given.probability)
                design = Design(given.electrolyser_mw, int(given.turbines), factor)
                rows.append(planner.appraise(scenario, design))
            else:
                rows.append({})
            rows.append(planner.appraise(scenario, planner.unbalanced(scenario)[0]))
    kinds = ["optimum", "given", "unbalanced"]
    return gridded(rows, scenario=parameters.scenarios, turbine=planners, design=kinds)


def npv_maps(planners: Planners, parameters: Parameters, designs: xr.Dataset) -> xr.Dataset:
    """NPV over both sizes, each point with its best declaration (Figures 9 and 13)."""
    planners = {key: planners[key] for key in MAPPED_TURBINES}
    best = designs.sel(design="optimum", scenario=list(MAPPED_SCENARIOS), turbine=list(planners))
    largest_mw = float(np.maximum(best["electrolyser_mw"], best["turbine_mw"]).max())
    span_mw = max(1.8 * largest_mw, 0.02 * parameters.wind_capacity_mw)
    units_mw = [planner.turbine.unit_mw for planner in planners.values()]
    most = max(planner.most for planner in planners.values())
    last = int(np.clip(np.ceil(span_mw / min(units_mw)), 2, most))
    turbines = np.unique(np.linspace(0, last, parameters.map_points).round().astype(int))
    sizes_mw = np.linspace(0, span_mw, parameters.map_points)
    rows = []
    for scenario in (parameters.scenarios[name] for name in MAPPED_SCENARIOS):
        for planner in planners.values():
            accounts, (_, unbalanced) = planner.accounts(scenario), planner.unbalanced(scenario)
            found = planner.best_declarations(scenario, sizes_mw, turbines.clip(max=planner.most))
            for design, wanted in zip(found, np.tile(turbines, sizes_mw.size), strict=True):
                flows = planner.flows(design)
                row = {
                    "npv_meur": accounts.npv(design, flows, unbalanced) / 1e6,
                    "probability_pct": 100 * (1 - flows.short),
                }
                rows.append(row if wanted <= planner.most else {})
    maps = gridded(
        rows,
        scenario=MAPPED_SCENARIOS,
        turbine=planners,
        electrolyser_mw=sizes_mw,
        turbines=turbines,
    )
    park_mw = ("turbine", "turbines"), np.outer(units_mw, turbines)
    return with_units(maps.assign_coords(turbine_mw=park_mw))


def npv_by_probability(
    planners: Planners, parameters: Parameters, designs: xr.Dataset
) -> xr.Dataset:
    """NPV of each optimal plant as its declaration alone changes (Figure 12)."""
    best_pct = designs["probability_pct"].sel(design="optimum")
    lowest_pct = np.clip(np.floor(float(best_pct.min())) - 10, 1, 70)
    probabilities_pct = np.linspace(lowest_pct, 99, 30)
    rows = []
    for name, scenario in parameters.scenarios.items():
        for key, planner in planners.items():
            best = design_at(designs, name, key)
            for factor in map(planner.outlook.factor, probabilities_pct / 100):
                rows.append({"npv_meur": planner.npv(scenario, best._replace(factor=factor)) / 1e6})
    return gridded(
        rows, scenario=parameters.scenarios, turbine=planners, probability_pct=probabilities_pct
    )
