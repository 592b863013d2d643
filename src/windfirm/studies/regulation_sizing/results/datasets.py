"""Labelled results from rows of numbers."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import pandas as pd
import xarray as xr

_UNITS = {
    "_mwh_per_year": "MWh/year",
    "_per_year": "1/year",
    "_mwh": "MWh",
    "_mw": "MW",
    "_hz": "Hz",
    "_hz_per_s": "Hz/s",
    "_s": "s",
    "_h": "h",
    "_years": "year",
    "days": "day",
    "cost": "$",
}


def with_units(dataset: xr.Dataset) -> xr.Dataset:
    """`dataset`, with the unit that each number's name ends in, or else 1."""
    for name, variable in dataset.variables.items():
        if variable.dtype.kind in "fiu":
            units = (unit for end, unit in _UNITS.items() if str(name).endswith(end))
            dataset[name].attrs["units"] = next(units, "1")
    return dataset


def from_rows(rows: Iterable[Mapping[str, Any]], dims: Sequence[str]) -> xr.Dataset:
    """Rows as a Dataset over `dims`, NaN where there is none. Names keep their first order."""
    frame = pd.DataFrame(list(rows))
    names = [dim for dim in dims if not pd.api.types.is_numeric_dtype(frame[dim])]
    order = {dim: list(frame[dim].unique()) for dim in names}
    frame = frame.astype(dict.fromkeys(names, object))
    dataset = frame.set_index(list(dims)).to_xarray().sel(order)
    return with_units(dataset.assign_coords(order))


def by_farm(parts: Mapping[str, xr.Dataset]) -> xr.Dataset:
    """One Dataset for each farm as one. Farms differ in their sizes and years, which leaves NaN."""
    whole = xr.concat(list(parts.values()), "farm", data_vars="all", join="outer")
    return with_units(whole.assign_coords(farm=list(parts)))
