"""The best design of each scenario, and the NPV around it."""

from collections.abc import Mapping

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from windfirm.framework.datasets import gridded
from windfirm.studies.power_to_gas.model.balance import Design
from windfirm.studies.power_to_gas.model.forecast_errors import GaussianOutlook, Outlook
from windfirm.studies.power_to_gas.model.gas_fleet import Array
from windfirm.studies.power_to_gas.model.optimiser import Planner
from windfirm.studies.power_to_gas.parameters import Parameters, Scenario
from windfirm.studies.power_to_gas.parameters.scope import (
    kept_scenarios,
    lead_scenario,
    own_scenarios,
)

Planners = Mapping[str, Planner]
"""A planner for each class of turbine."""

MAPPED_SCENARIOS, MAPPED_TURBINES = ("Ref", "C"), ("ad", "hd")


def planners_for(outlook: Outlook, parameters: Parameters) -> Planners:
    """A planner for each class of turbine."""
    turbines = parameters.studied_turbines
    return {key: Planner(outlook, each, parameters) for key, each in turbines.items()}


def gaussian_planners(forecast_mw: Array, parameters: Parameters) -> Planners:
    """Planners that share the paper's assumption: an unbiased Gaussian error."""
    levels = parameters.quadrature.forecast_levels
    return planners_for(GaussianOutlook(forecast_mw, levels, parameters.error_sd), parameters)


def best_row(planner: Planner, scenario: Scenario) -> dict[str, float]:
    """The indexes of the optimum, and whether it lies at an edge of the search."""
    design, accounts = planner.optimum(scenario), planner.accounts(scenario)
    return {
        **planner.appraise(scenario, design),
        **planner.limits_met(design, scenario),
        "no_optimum": accounts.turbines_pay_as_base_load,
        "hydrogen_pays_on_bought_power": accounts.hydrogen_pays_on_bought_power,
    }


def design_at(designs: xr.Dataset, scenario: str, turbine: str) -> Design:
    """One optimum, read back from `appraised_designs`."""
    row = designs.sel(design="optimum", scenario=scenario, turbine=turbine)
    return Design(
        float(row["electrolyser_mw"]), int(row["turbines"]), float(row["declared_factor"])
    )


def appraised_designs(planners: Planners, parameters: Parameters) -> xr.Dataset:
    """The optimum, the given design and the fleet with no balancing, in every scenario."""
    rows = []
    for name, scenario in parameters.studied_scenarios.items():
        for key, planner in planners.items():
            rows.append(best_row(planner, scenario))
            if given := parameters.given_design(name, key):
                factor = planner.outlook.factor_met(given.probability)
                design = Design(given.electrolyser_mw, int(given.turbines), factor)
                rows.append(planner.appraise(scenario, design))
            else:
                rows.append({})
            rows.append(planner.appraise(scenario, planner.unbalanced(scenario)[0]))
    kinds = ["optimum", "given", "unbalanced"]
    return gridded(rows, scenario=parameters.studied_scenarios, turbine=planners, design=kinds)


def _mapped_scenarios(parameters: Parameters) -> list[str]:
    """The paper's two, as far as the run has them, its lead scenario and its second own one."""
    names = parameters.studied_scenarios
    wanted = [*MAPPED_SCENARIOS, lead_scenario(names), *own_scenarios(names)[1:2]]
    return kept_scenarios(wanted, names)


def _mapped_parks(planners: Planners, span_mw: float, points: int) -> dict[str, NDArray[np.int_]]:
    """The numbers of turbines to map in each class. Classes of like size share them."""
    lasts = {
        key: int(np.clip(np.ceil(span_mw / planner.turbine.unit_mw), 2, planner.widest))
        for key, planner in planners.items()
    }
    longest = max(lasts.values())
    for key, planner in planners.items():
        if lasts[key] > 0.7 * longest and longest <= planner.widest:
            lasts[key] = longest
    return {
        key: np.unique(np.linspace(0, last, points).round().astype(int))
        for key, last in lasts.items()
    }


def _map_cells(
    planner: Planner, scenario: Scenario, sizes_mw: Array, parks: NDArray[np.int_]
) -> dict[tuple[float, int], dict[str, float]]:
    accounts, (_, unbalanced) = planner.accounts(scenario), planner.unbalanced(scenario)
    cells = {}
    for design in planner.best_declarations(scenario, sizes_mw, parks):
        flows = planner.flows(design)
        cells[design.electrolyser_mw, design.turbines] = {
            "npv_meur": accounts.npv(design, flows, unbalanced) / 1e6,
            "probability_pct": 100 * (1 - flows.short),
        }
    return cells


def npv_maps(planners: Planners, parameters: Parameters, designs: xr.Dataset) -> xr.Dataset:
    """NPV over both sizes, each point with its best declaration (Figures 9 and 13)."""
    names = _mapped_scenarios(parameters)
    best = designs.sel(design="optimum", scenario=names, turbine=list(planners))
    least_mw = 0.02 * parameters.wind_capacity_mw
    size_span_mw = max(1.8 * float(best["electrolyser_mw"].max()), least_mw)
    park_span_mw = max(1.8 * float(best["turbine_mw"].max()), least_mw)
    sizes_mw = np.linspace(0, max(size_span_mw, park_span_mw / 4), parameters.map_points)
    parks = _mapped_parks(planners, max(park_span_mw, size_span_mw / 4), parameters.map_points)
    turbines = np.unique(np.concatenate(list(parks.values())))
    rows = []
    for name in names:
        for key, planner in planners.items():
            cells = _map_cells(planner, parameters.scenarios[name], sizes_mw, parks[key])
            rows += [cells.get((size_mw, park), {}) for size_mw in sizes_mw for park in turbines]
    maps = gridded(
        rows, scenario=names, turbine=planners, electrolyser_mw=sizes_mw, turbines=turbines
    )
    units_mw = [planner.turbine.unit_mw for planner in planners.values()]
    park_mw = ("turbine", "turbines"), np.outer(units_mw, turbines)
    return maps.assign_coords(turbine_mw=park_mw)


def npv_by_probability(
    planners: Planners, parameters: Parameters, designs: xr.Dataset
) -> xr.Dataset:
    """NPV of each optimal plant as its declaration alone changes (Figure 12)."""
    best_pct = designs["probability_pct"].sel(design="optimum")
    lowest_pct = np.clip(np.floor(float(best_pct.min())) - 10, 1, 70)
    probabilities_pct = np.linspace(lowest_pct, 99, 30)
    rows = []
    for name, scenario in parameters.studied_scenarios.items():
        for key, planner in planners.items():
            best = design_at(designs, name, key)
            for factor in map(planner.outlook.factor_met, probabilities_pct / 100):
                rows.append({"npv_meur": planner.npv(scenario, best._replace(factor=factor)) / 1e6})
    return gridded(
        rows,
        scenario=parameters.studied_scenarios,
        turbine=planners,
        probability_pct=probabilities_pct,
    )
