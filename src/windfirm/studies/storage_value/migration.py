"""Results that were stored in format 1, in today's layout."""

import math

import xarray as xr

from windfirm.studies.storage_value.parameters.names import PROPERTIES

_EVERY_PROPERTY = ("sensitivities", "reanalysis", "curves", "cost_targets")


def upgraded(stem: str, result: xr.Dataset) -> xr.Dataset:
    """`result` with NaN for what format 1 did not hold."""
    if result.attrs.get("format_version", 1) > 1:
        return result
    if stem == "services":
        return result.assign(target_at_edge=xr.full_like(result["target_mw"], math.nan))
    if stem in _EVERY_PROPERTY:
        axes = [str(axis) for axis in result.dims if str(axis).endswith("property")]
        return result.reindex({axis: list(PROPERTIES) for axis in axes})
    return result
