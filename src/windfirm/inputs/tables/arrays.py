"""Files that hold typed arrays: Parquet, ORC, NetCDF, MATLAB and R."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa

from windfirm.errors import UserError
from windfirm.inputs.limits import MAX_VALUES
from windfirm.inputs.messages import setting
from windfirm.inputs.tables.header import TIME_NAME
from windfirm.inputs.tables.table import SAMPLE_ROWS, NoTable, Table, check_rows, plain
from windfirm.inputs.units import parse_unit

Parts = Iterator[tuple[str, Callable[[], Table]]]


def arrow_table(path: Path, origin: str, layout: str) -> Table:
    """A Parquet or ORC file."""
    from pyarrow import dataset

    stored = dataset.dataset(str(path), format=layout)
    check_rows(origin, stored.count_rows())
    names = [
        field.name
        for field in stored.schema
        if not (field.name.startswith("__index_level") and pa.types.is_integer(field.type))
    ]
    table = Table.of(origin, names, stored.head(25 * SAMPLE_ROWS, columns=names).columns)

    def load(wanted: Any) -> list[Any]:
        whole = stored.to_table(columns=list({names[index] for index in wanted}))
        return [whole[names[index]] for index in wanted]

    table.load = load
    return table


def _decoded(raw: Any) -> Any:
    """A NetCDF file's variables, with what was never written as missing, whatever its type."""
    import xarray as xr
    from netCDF4 import default_fillvals

    for variable in raw.data_vars.values():
        whole = variable.dtype.kind in "iu" and variable.dtype.itemsize > 1
        if whole and not {"_FillValue", "missing_value"} & set(variable.attrs):
            variable.attrs["_FillValue"] = default_fillvals[variable.dtype.str[1:]]
    return xr.decode_cf(raw, decode_timedelta=False)


def _time_of(stored: Any, origin: str) -> tuple[Any, str, set[str]]:
    """The start of each interval, a header for it, and the variables that it was made from."""
    lines = {str(name): each for name, each in stored.variables.items() if each.ndim == 1}
    times = [name for name, each in lines.items() if each.dtype.kind == "M"]
    bare = [
        name for name in lines if TIME_NAME.search(plain(name)) and lines[name].dtype.kind != "O"
    ]
    if not times and not bare:
        raise NoTable(
            f"{origin}: has no time coordinate. Give it one with units such as 'seconds since "
            "2024-01-01', in the standard calendar."
        )
    name = max(times or bare, key=lambda each: len(lines[each]))
    if not times:
        seconds = lines[name].attrs.get("units") in ("s", "seconds")
        return lines[name], "time (s)" if seconds else "time", {name}
    # The CF conventions put decoded times in UTC.
    bounds = stored.variables.get(lines[name].attrs.get("bounds"))
    if bounds is None or bounds.ndim != 2 or bounds.dtype.kind != "M":
        return lines[name], "time (UTC)", {name}
    starts = bounds.transpose(lines[name].dims[0], ...)[:, 0]
    return starts, "start of the time bounds (UTC)", {name}


def netcdf_table(path: Path, origin: str) -> Table:
    """Every variable along time. One with a second dimension gives a column for each label."""
    import xarray as xr

    with xr.open_dataset(path, engine="netcdf4", decode_cf=False) as raw:
        stored = _decoded(raw)
        time, header, used = _time_of(stored, origin)
        variables = {
            str(name): variable.squeeze([d for d in variable.dims if variable.sizes[d] == 1])
            for name, variable in stored.data_vars.items()
            if time.dims[0] in variable.dims and variable.dtype.kind in "fiu" and name not in used
        }
        variables = {name: each for name, each in variables.items() if each.ndim in (1, 2)}
        check_rows(origin, len(time))
        if sum(each.size for each in variables.values()) > MAX_VALUES:
            raise UserError(
                f"{origin}: holds more than the limit of {MAX_VALUES:,} values. Save only the "
                "variables and times that you need."
            )
        names, columns, units, unknown = [header], [pa.array(time.to_numpy())], {}, {}
        for name, variable in variables.items():
            ordered = variable.transpose(time.dims[0], ...)
            labels = ordered[ordered.dims[1]].to_numpy() if ordered.ndim == 2 else [""]
            prefix = name if len(variables) > 1 or ordered.ndim == 1 else ""
            values = ordered.to_numpy().astype(float).reshape(len(time), -1)
            for label, column in zip(labels, values.T, strict=True):
                if unit := parse_unit(written := str(variable.attrs.get("units", ""))):
                    units[len(names)] = unit
                elif written not in ("", "1"):
                    unknown[len(names)] = written
                names.append(f"{prefix} {label}".strip())
                columns.append(pa.array(column, from_pandas=True))
    return Table.of(origin, names, columns, units=units, unknown_units=unknown)


def matlab_variables(path: Path, origin: str, wanted: list[str]) -> Parts:
    """Each long numeric vector of a MATLAB file. They have no timestamps."""
    from scipy.io import loadmat

    with warnings.catch_warnings(action="ignore"):
        stored = loadmat(path, variable_names=wanted or None)
        if wanted and not set(wanted) <= set(stored):
            stored = loadmat(path)
    vectors = {
        name: value.ravel().astype(float)
        for name, value in stored.items()
        if isinstance(value, np.ndarray) and value.dtype.kind in "fiu" and name[0] != "_"
        if value.size == max(value.shape, default=0) > 1
    }
    if len(vectors) > 1 and not wanted:
        raise UserError(f"{origin}: holds {', '.join(vectors)}. Name one in {setting('sheet')}.")
    for name, values in vectors.items():
        yield name, partial(Table.of, f"{origin}, variable '{name}'", [name], [pa.array(values)])


def r_frames(path: Path, origin: str) -> Parts:
    """Each data frame of an RData or RDS file."""
    import pandas as pd
    import rdata

    classes = {
        **rdata.conversion.DEFAULT_CLASS_MAP,
        "Date": lambda days, _: pd.to_datetime(days, unit="D").to_numpy(),
        "POSIXct": lambda seconds, _: pd.to_datetime(seconds, unit="s", utc=True).array,
    }
    with warnings.catch_warnings(action="ignore"):
        stored = rdata.conversion.convert(rdata.parser.parse_file(path), classes)
    for name, frame in stored.items() if isinstance(stored, dict) else [("data", stored)]:
        if isinstance(frame, pd.DataFrame):
            columns = pa.Table.from_pandas(frame, preserve_index=False).columns
            names = list(map(str, frame.columns))
            yield str(name), partial(Table.of, f"{origin}, frame '{name}'", names, columns)
