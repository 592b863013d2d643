"""Results of format 1, which had no battery, no carbon price and no record of wind power."""

import numpy as np
import xarray as xr

_BY_STEP = {"battery_output_mw": "MW", "stored_mwh": "MWh"}
_BY_CASE = {
    "carbon_cost": (0.0, "$/year"),
    "battery_mw": (0.0, "MW"),
    "battery_mwh": (0.0, "MWh"),
    "battery_cost": (0.0, "$/year"),
    "battery_discharge_mwh": (0.0, "MWh/year"),
    "battery_cycles": (0.0, "1/year"),
    "battery_capacity_left": (np.nan, "1"),
    "battery_life_years": (np.nan, "year"),
}


def _filled(like: xr.DataArray, value: float, units: str) -> xr.DataArray:
    return xr.full_like(like, value).assign_attrs(units=units)


def upgraded(stem: str, result: xr.Dataset) -> xr.Dataset:
    """A result of format 1 in today's layout. It was made with each new default."""
    if result.attrs.get("format_version", 1) > 1:
        return result
    if stem == "series":
        added = {"record_mw": _filled(result["speed_factor"], np.nan, "MW")}
    else:
        added = {name: _filled(result["wind_mw"], 0.0, units) for name, units in _BY_STEP.items()}
        added |= {name: _filled(result["cost"], *entry) for name, entry in _BY_CASE.items()}
    return result.assign({name: values for name, values in added.items() if name not in result})
