"""Results that were stored in format 1, in today's layout."""

import json
import math

import xarray as xr


def upgraded(stem: str, result: xr.Dataset) -> xr.Dataset:
    """`result` with the only estimator that format 1 had, and NaN for the intervals it lacks."""
    if result.attrs.get("format_version", 1) > 1:
        return result
    parameters = json.loads(result.attrs["parameters"])
    parameters["variability"]["estimator"] = "thesis"
    result = result.assign_attrs(parameters=json.dumps(parameters))
    if stem == "rules":
        unknown = xr.full_like(result["fleet_amplitude"], math.nan).expand_dims("part", axis=-1)
        return result.assign(fleet_density=unknown)
    return result
