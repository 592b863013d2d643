"""Rows of results as Datasets, with the units that their names carry."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import xarray as xr

_UNITS = {
    "_mw": "MW",
    "_pct": "%",
    "_meur": "MEUR",
    "_years": "year",
    "_days": "day",
    "_twh": "TWh/year",
    "_kt": "kt/year",
    "_h": "h/year",
    "_per_mwh": "EUR/MWh",
}


def with_units(dataset: xr.Dataset) -> xr.Dataset:
    """`dataset`, with units on each numeric variable that has none."""
    for name, variable in dataset.variables.items():
        if variable.dtype.kind in "fiu":
            known = (unit for end, unit in _UNITS.items() if str(name).endswith(end))
            variable.attrs.setdefault("units", next(known, "1"))
    return dataset


def gridded(rows: Sequence[Mapping[str, Any]], **coords: Any) -> xr.Dataset:
    """One row for each combination of `coords`, the last varying fastest.

    What a row lacks is NaN, or false for a flag.
    """
    shape = [len(labels) for labels in coords.values()]
    blanks = {
        name: False if isinstance(value, bool | np.bool_) else np.nan
        for row in rows
        for name, value in row.items()
    }
    variables = {
        name: (list(coords), np.reshape([row.get(name, blank) for row in rows], shape))
        for name, blank in blanks.items()
    }
    return with_units(xr.Dataset(variables, {key: list(each) for key, each in coords.items()}))
