"""Results as Datasets in which every variable says what it is, and in which unit."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from windfirm.common.money import Money

Labels = Mapping[str, tuple[str, str]]
"""The `long_name` and `units` of each variable. In units, "{money}" stands for the currency's
code. A pure number, a flag and a text have the unit "1"."""


def labelled(dataset: xr.Dataset, labels: Labels, money: Money | None = None) -> xr.Dataset:
    """`dataset`, with `long_name` and `units` on every variable and numeric coordinate.

    One that `labels` lacks is a `KeyError`, so that nothing is stored unexplained.
    """
    result = dataset.copy()
    for name, variable in result.variables.items():
        is_described = name in result.data_vars or variable.dtype.kind in "fiu" or name in labels
        if not is_described:
            continue
        long_name, units = labels[str(name)]
        variable.attrs["long_name"] = long_name
        # xarray writes the units of times itself.
        if variable.dtype.kind not in "mM":
            variable.attrs["units"] = units.replace("{money}", money.currency) if money else units
    return result


def gridded(rows: Sequence[Mapping[str, Any]], **coords: Any) -> xr.Dataset:
    """One row for each combination of `coords`, the last varying fastest.

    What a row lacks is NaN, or false for a flag.
    """
    shape = [len(values) for values in coords.values()]
    blanks = {
        name: False if isinstance(value, bool | np.bool_) else np.nan
        for row in rows
        for name, value in row.items()
    }
    variables = {
        name: (list(coords), np.reshape([row.get(name, blank) for row in rows], shape))
        for name, blank in blanks.items()
    }
    return xr.Dataset(variables, {key: list(each) for key, each in coords.items()})


def from_rows(rows: Iterable[Mapping[str, Any]], dims: Sequence[str]) -> xr.Dataset:
    """Rows that hold their own `dims`, with NaN where there is none. Names keep their order."""
    frame = pd.DataFrame(list(rows))
    names = [dim for dim in dims if not pd.api.types.is_numeric_dtype(frame[dim])]
    order = {dim: list(frame[dim].unique()) for dim in names}
    frame = frame.astype(dict.fromkeys(names, object))
    return frame.set_index(list(dims)).to_xarray().sel(order).assign_coords(order)
