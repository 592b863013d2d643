"""The optimum as one setting moves, and the prices at which the two technologies are equal."""

from functools import cache
from itertools import pairwise

import numpy as np
import xarray as xr

from windfirm.studies.power_to_gas.datasets import gridded, with_units
from windfirm.studies.power_to_gas.designs import Planners, best_row, gaussian_planners
from windfirm.studies.power_to_gas.parameters import Parameters, Scenario, Sweeps
from windfirm.studies.power_to_gas.park import Array
from windfirm.studies.power_to_gas.planner import Planner

SETTINGS = [name for name in Sweeps.model_fields if name != "scenarios"]
_RATIO_TOLERANCE = 0.004


def _cases(
    parameters: Parameters, setting: str, scenario: Scenario, key: str
) -> tuple[float, dict[float, Scenario]]:
    """A setting's base value, and the prices at each of its values."""
    values, field, scale = getattr(parameters.sweeps, setting), setting, 1.0
    if setting == "error_sd":
        base = parameters.error_sd
        return base, dict.fromkeys(sorted({base, *values}), scenario)
    if setting == "electrolyser_equipment_per_kw":
        field, scale = "electrolyser_investment_per_kw", parameters.installation_factor
    elif setting == "turbine_equipment_per_kw":
        field, values = "turbine_investment_factor", values.get(key, [])
        scale = parameters.installation_factor / parameters.turbines[key].investment_per_kw
    base = round(getattr(scenario, field) / scale, 9)
    moved = {value: scenario.updated(**{field: value * scale}) for value in values}
    return base, dict(sorted((moved | {base: scenario}).items()))


def sweep_settings(forecast_mw: Array, planners: Planners, parameters: Parameters) -> xr.Dataset:
    """The optimum at each value of each setting. `value` is in the unit of the setting's name."""
    by_spread = {
        spread: gaussian_planners(forecast_mw, parameters.updated(error_sd=spread))
        for spread in parameters.sweeps.error_sd
    } | {parameters.error_sd: planners}
    names, solve = list(dict.fromkeys(parameters.sweeps.scenarios)), cache(best_row)
    sweeps = []
    for name in names:
        for key in planners:
            for setting in SETTINGS:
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
    result = gridded(rows, scenario=names, turbine=planners, setting=SETTINGS, point=range(points))
    result["value"].attrs["units"] = "as in the setting's name"
    return result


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
            # Electrolysers that stop paying before any turbine pays have met no equal.
            return (low + high) / 2 if _at_ratio(planner, scenario, high)["turbines"] else np.nan
    return np.nan


def find_parity(planners: Planners, parameters: Parameters) -> xr.Dataset:
    """The optimum as the gas price moves, and the price ratio at which the two sizes cross."""
    names = list(dict.fromkeys(parameters.parity.scenarios))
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
    return with_units(curves.assign(gridded(crossings, scenario=names, turbine=planners)))
