"""The optimum as one setting moves, and the prices at which the two technologies are equal."""

from functools import cache
from itertools import pairwise

import numpy as np
import xarray as xr

from windfirm.framework.datasets import gridded
from windfirm.studies.power_to_gas.model.designs import Planners, best_row, gaussian_planners
from windfirm.studies.power_to_gas.model.gas_fleet import Array
from windfirm.studies.power_to_gas.model.optimiser import Planner
from windfirm.studies.power_to_gas.parameters import Parameters, Scenario, Sweeps
from windfirm.studies.power_to_gas.parameters.scope import kept_scenarios

_HYDROGEN = "hydrogen_price_per_kg"
SETTINGS = [name for name in Sweeps.model_fields if name not in ("scenarios", _HYDROGEN)]
"""The settings of the paper's Table 2, and the error's spread."""
_RATIO_TOLERANCE = 0.004


def _swept_settings(parameters: Parameters, names: list[str]) -> list[str]:
    """The settings that bear on these scenarios."""
    settings = list(SETTINGS)
    if parameters.design_for == "recorded":
        settings.remove("error_sd")
    if any(parameters.scenarios[name].hydrogen_price_per_kg is not None for name in names):
        settings.append(_HYDROGEN)
    return settings


def _cases(
    parameters: Parameters, setting: str, scenario: Scenario, key: str
) -> tuple[float, dict[float, Scenario]]:
    """A setting's base value, and the prices at each of its values."""
    values, field, scale = getattr(parameters.sweeps, setting), setting, 1.0
    if setting == "error_sd":
        base = parameters.error_sd
        return base, dict.fromkeys(sorted({base, *values}), scenario)
    if setting == _HYDROGEN and scenario.hydrogen_price_per_kg is None:
        return np.nan, {}
    if setting == "electricity_price_per_mwh":
        values = [price for price in values if price > scenario.surplus_price_per_mwh]
    elif setting == "electrolyser_equipment_per_kw":
        field, scale = "electrolyser_investment_per_kw", parameters.installation_factor
    elif setting == "turbine_equipment_per_kw":
        field, values = "turbine_investment_factor", values.get(key, [])
        scale = parameters.installation_factor / parameters.turbines[key].investment_per_kw
    base = round(getattr(scenario, field) / scale, 9)
    moved = {value: scenario.updated(**{field: value * scale}) for value in values}
    return base, dict(sorted((moved | {base: scenario}).items()))


def sweep_settings(forecast_mw: Array, planners: Planners, parameters: Parameters) -> xr.Dataset:
    """The optimum at each value of each setting. `value` is in the unit of the setting's name."""
    names = kept_scenarios(parameters.sweeps.scenarios, parameters.studied_scenarios)
    settings, solve = _swept_settings(parameters, names), cache(best_row)
    by_spread = {
        spread: gaussian_planners(forecast_mw, parameters.updated(error_sd=spread))
        for spread in parameters.sweeps.error_sd
    } | {parameters.error_sd: planners}
    sweeps = []
    for name in names:
        for key in planners:
            for setting in settings:
                base, cases = _cases(parameters, setting, parameters.scenarios[name], key)
                sweeps.append(
                    [
                        {"value": float(value), "is_base": value == base}
                        | solve((by_spread[value] if setting == "error_sd" else planners)[key], at)
                        for value, at in cases.items()
                    ]
                )
    points = max(map(len, sweeps))
    rows = [row for sweep in sweeps for row in [*sweep, *[{}] * (points - len(sweep))]]
    return gridded(rows, scenario=names, turbine=planners, setting=settings, point=range(points))


def _at_ratio(planner: Planner, scenario: Scenario, ratio: float) -> dict[str, float]:
    gas_price = scenario.electricity_price_per_mwh / ratio
    return best_row(planner, scenario.updated(gas_price_per_mwh=gas_price))


def _electrolysers_lead(row: dict[str, float]) -> bool:
    return row["electrolyser_mw"] > row["turbine_mw"]


def _crossing(planner: Planner, scenario: Scenario, rows: dict[float, dict[str, float]]) -> float:
    """The lowest ratio at which the electrolysers lose their lead; NaN if the rows hold none."""
    for low, high in pairwise(rows):
        if _electrolysers_lead(rows[low]) and not _electrolysers_lead(rows[high]):
            while high - low > _RATIO_TOLERANCE:
                middle = (low + high) / 2
                leads = _electrolysers_lead(_at_ratio(planner, scenario, middle))
                low, high = (middle, high) if leads else (low, middle)
            # Electrolysers that stop paying before any turbine pays have met no equal, nor have
            # those that are passed only by a park with no bound.
            past = _at_ratio(planner, scenario, high)
            return (low + high) / 2 if past["turbines"] and not past["no_optimum"] else np.nan
    return np.nan


def find_parity(planners: Planners, parameters: Parameters) -> xr.Dataset:
    """The optimum as the gas price moves, and the price ratio at which the two sizes cross."""
    names = kept_scenarios(parameters.parity.scenarios, parameters.studied_scenarios)
    ratios = sorted(map(float, set(parameters.parity.price_ratios)))
    rows, crossings = [], []
    for scenario in (parameters.scenarios[name] for name in names):
        for planner in planners.values():
            found = {ratio: _at_ratio(planner, scenario, ratio) for ratio in ratios}
            ratio = _crossing(planner, scenario, found)
            rows += list(found.values())
            gas_price = scenario.electricity_price_per_mwh / ratio
            crossings.append({"parity_ratio": ratio, "parity_gas_price_per_mwh": gas_price})
    curves = gridded(rows, scenario=names, turbine=planners, price_ratio=ratios)
    return curves.assign(gridded(crossings, scenario=names, turbine=planners))
