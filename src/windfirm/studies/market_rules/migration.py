"""Results that were stored in an earlier format, in today's layout."""

import json
import math

import xarray as xr


def upgraded(stem: str, result: xr.Dataset) -> xr.Dataset:
    """`result` with the penalty and estimator that format 1 had, and NaN for its intervals."""
    if result.attrs.get("format_version", 1) > 1:
        return result
    parameters = {"penalty_scale": 1.0} | json.loads(result.attrs["parameters"])
    parameters["variability"]["estimator"] = "thesis"
    result = result.assign_attrs(parameters=json.dumps(parameters))
    if stem == "rules":
        unknown = xr.full_like(result["fleet_amplitude"], math.nan).expand_dims("part", axis=-1)
        return result.assign(fleet_density=unknown)
    return result
