"""The views of the study's stored results that all their readers share."""

import xarray as xr

from windfirm.framework.provenance import Results
from windfirm.studies.power_to_gas.parameters.scope import is_own_case, lead_scenario

BELIEFS = {
    "assumed": "Assumed Gaussian",
    "fitted": "Fitted Gaussian",
    "recorded": "Recorded errors",
}
"""The errors for which a design can be chosen."""

SETTINGS = {
    "electrolyser_equipment_per_kw": "Electrolyser equipment (€/kW)",
    "turbine_equipment_per_kw": "Turbine equipment (€/kW)",
    "electricity_price_per_mwh": "Electricity price (€/MWh)",
    "gas_price_per_mwh": "Gas price (€/MWh)",
    "unbalance_cost_per_mwh": "Unbalance cost (€/MWh)",
    "carbon_tax_per_t": "Carbon tax (€/t)",
    "green_gas_incentive_per_mwh": "Green gas incentive (€/MWh)",
    "error_sd": "Error's standard deviation",
    "hydrogen_price_per_kg": "Hydrogen price (€/kg)",
}
"""The swept settings as the tables name them. `names.in_money` gives them in a run's currency."""

CAUSES = {
    "shape": "Gaussian shape",
    "width": "Wrong width and bias",
    "distribution": "Another fleet's distribution",
}
"""The parts of what the design for the assumed errors forgoes."""


def designs_of(results: Results, kind: str = "optimum") -> xr.Dataset:
    """The "optimum", "given" or "unbalanced" design, by scenario and class of turbine."""
    return results["designs"].sel(design=kind, drop=True)


def unbalanced_cases(results: Results) -> xr.Dataset:
    """The fleet with no balancing, once for each group of scenarios in which it acts alike."""
    cases = designs_of(results, "unbalanced").isel(turbine=0, drop=True)
    groups: dict[tuple[float, ...], list[str]] = {}
    traits = cases[["declared_factor", "lost_wind_twh"]].to_dataframe().round(9)
    for name, *values in traits.itertuples():
        groups.setdefault(tuple(values), []).append(str(name))
    firsts = cases.sel(scenario=[names[0] for names in groups.values()])
    return firsts.assign_coords(scenario=[", ".join(names) for names in groups.values()])


def npv_forgone_meur(results: Results) -> xr.DataArray:
    """How far each design's replayed NPV lies below that of the design for the recorded errors."""
    npv = results["replay"]["npv_meur"]
    return npv.sel(errors="recorded", drop=True) - npv


def forgone_by_cause(results: Results) -> xr.Dataset:
    """What the assumed design forgoes, in millions, by each of `CAUSES`, mended one after another.

    Results with no `same_forecasts_npv_meur` have the distribution's part within the width's.
    """
    replay = results["replay"]
    assumed, fitted, recorded = (replay["npv_meur"].sel(errors=key, drop=True) for key in BELIEFS)
    same_forecasts = replay.get("same_forecasts_npv_meur", assumed)
    return xr.Dataset(
        {
            "shape": recorded - fitted,
            "width": fitted - same_forecasts,
            "distribution": same_forecasts - assumed,
        }
    )


def case_names(results: Results) -> tuple[list[str], list[str]]:
    """The scenarios and the turbine classes of a run."""
    designs = results["designs"]
    return designs["scenario"].to_numpy().tolist(), designs["turbine"].to_numpy().tolist()


def ranked_turbines(results: Results, scenario: str) -> list[str]:
    """The classes of turbine, from the highest NPV down."""
    npv = designs_of(results)["npv_meur"].sel(scenario=scenario).to_series()
    return [str(key) for key in npv.sort_values(ascending=False, kind="stable").index]


def lead_case(results: Results) -> tuple[str, str]:
    """The scenario and class that speak for a run: the paper's first, or the user's best."""
    scenarios, turbines = case_names(results)
    if not is_own_case(scenarios, turbines):
        return "Ref", "ad"
    scenario = lead_scenario(scenarios)
    return scenario, ranked_turbines(results, scenario)[0]
