"""Results of format 1, in today's layout."""

import json

import xarray as xr

_THEN = {"depreciation_years": 0, "fuel_price_factor": 1.0}
"""How format 1 was costed, before it had these settings."""
_UNTESTED_FLAGS = ("no_optimum", "hydrogen_pays_on_bought_power")


def upgraded(stem: str, result: xr.Dataset) -> xr.Dataset:
    """One result, with the settings that it was made with and the variables added since."""
    if result.attrs.get("format_version", 1) > 1:
        return result
    parameters = _THEN | json.loads(result.attrs["parameters"])
    for turbine in parameters["turbines"].values():
        turbine.setdefault("small_gaps", "spill")
    result = result.assign_attrs(parameters=json.dumps(parameters))
    if stem in ("designs", "sweeps", "parity"):
        unset = xr.zeros_like(result["at_park_limit"])
        return result.assign({flag: unset for flag in _UNTESTED_FLAGS if flag not in result})
    if stem == "curves" and "pathway_turbines" not in result:
        return result.assign(pathway_turbines=result["park"].max())
    return result
