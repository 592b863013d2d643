"""Results of format 2, in today's layout."""

import xarray as xr


def upgraded(stem: str, result: xr.Dataset) -> xr.Dataset:
    """One stored result."""
    return result
