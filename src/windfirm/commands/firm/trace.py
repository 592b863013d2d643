"""`--trace`: every step of the plant, in the format that the file's ending names."""

from pathlib import Path

import xarray as xr

from windfirm.framework.files import atomic, write_dataset


def write_trace(trace: xr.Dataset, path: Path) -> None:
    """Write CSV, Parquet or, for any other ending, NetCDF. Each holds the kind of input."""
    ending = path.suffix.lower()
    if ending not in (".csv", ".parquet", ".pq"):
        write_dataset(trace, path)
        return
    table = trace.to_dataframe().tz_localize("UTC").assign(input_kind=trace.attrs["input_kind"])
    with atomic(path) as scratch:
        if ending == ".csv":
            table.to_csv(scratch, float_format="%.10g", lineterminator="\n")
        else:
            table.attrs = {name: str(value) for name, value in trace.attrs.items()}
            table.reset_index().to_parquet(scratch, index=False)
