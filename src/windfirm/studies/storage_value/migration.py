"""Results that were stored in formats 1 and 2, in today's layout."""

import json
import math

import xarray as xr

from windfirm.studies.storage_value.parameters.names import PROPERTIES

_EVERY_PROPERTY = ("sensitivities", "reanalysis", "curves", "cost_targets")


def _with_its_own_method(result: xr.Dataset) -> xr.Dataset:
    """Before format 3, a better efficiency could always save whole modules."""
    parameters = json.loads(result.attrs["parameters"])
    parameters["variation"].setdefault("hold_modules", False)
    return result.assign_attrs(parameters=json.dumps(parameters))


def upgraded(stem: str, result: xr.Dataset) -> xr.Dataset:
    """`result` with the settings that it was made with, and NaN for what format 1 did not hold."""
    result = _with_its_own_method(result)
    if result.attrs.get("format_version", 1) > 1:
        return result
    if stem == "services":
        return result.assign(target_at_edge=xr.full_like(result["target_mw"], math.nan))
    if stem in _EVERY_PROPERTY:
        axes = [str(axis) for axis in result.dims if str(axis).endswith("property")]
        return result.reindex({axis: list(PROPERTIES) for axis in axes})
    return result
