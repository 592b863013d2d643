"""Results of format 1, in today's layout."""

import json
from typing import Any

import xarray as xr

_DUTY = (
    "shortfalls_per_year",
    "most_shortfalls_in_a_year",
    "shortfall_mwh_per_year",
    "feathered_mwh_per_year",
)
_FIRST_INTERCEPT_MWH_PER_MW = 1.2 / 52


def _as_it_was_run(farm: dict[str, Any]) -> dict[str, Any]:
    """Format 1 searched no converter, and gave gas the battery's intercept."""
    intercept_mwh = farm["intercept_mwh"]
    if intercept_mwh is None and farm["nameplate_mw"]:
        intercept_mwh = float(f"{_FIRST_INTERCEPT_MWH_PER_MW * farm['nameplate_mw']:.3g}")
    return farm | {"search_converter": False, "gas_intercept_mwh": intercept_mwh}


def upgraded(stem: str, result: xr.Dataset) -> xr.Dataset:
    """A result that was stored in format 1, with what it implies of today's variables."""
    if result.attrs.get("format_version", 1) > 1:
        return result
    settings = json.loads(result.attrs["parameters"])
    settings["farms"] = [_as_it_was_run(farm) for farm in settings["farms"]]
    result = result.assign_attrs(parameters=json.dumps(settings))
    if stem == "farms":
        return result.assign(gas_intercept_mwh=result["intercept_mwh"])
    if stem == "search":
        priced = result["lifetime_cost"].notnull()
        return result.assign({f"design_{name}": result[name].where(priced) for name in _DUTY})
    return result
