"""An ensemble's tables."""

import xarray as xr

from windfirm.ensemble.statistics import grid_keys, percentiles, sample, shortfalls
from windfirm.reporting.tables import Table


def describe(ensemble: xr.Dataset) -> str:
    """What the members are, as in "20 synthetic records at each of 3 settings"."""
    settings = len(set(ensemble["point"].to_numpy()))
    records = sample(ensemble).sizes["member"] // settings
    if ensemble.attrs["records"] == "own":
        return f"{settings:,} setting{'s' * (settings > 1)}"
    kind = "synthetic" if ensemble.attrs["records"] == "seeds" else "resampled"
    each = f" at each of {settings:,} settings" if settings > 1 else ""
    return f"{records:,} {kind} records{each}"


def extra_percentiles(ensemble: xr.Dataset) -> Table:
    """P10, P50 and P90 of each headline number."""
    frame = percentiles(ensemble)
    note = (
        f"Headline numbers of {ensemble.attrs['study']} over {describe(ensemble)}. "
        "P90 is the value that 90% of the members are at or below."
    )
    if ensemble.attrs["records"] == "own":
        note += f" Every combination of {', '.join(grid_keys(ensemble))} counts once."
    if frame["With no value"].any():
        note += " Members with no finite value are left out of the percentiles."
    numbers = ("Own record", "P10", "P50", "P90")
    return Table(frame, dict.fromkeys(numbers, ",.6g"), note)


def extra_store_too_small(ensemble: xr.Dataset) -> Table:
    """How often the store sized on the run's own record fails on the others."""
    frame = shortfalls(ensemble)
    sizes = ("Needed on own record", "Provided", "Covers 90% of other records")
    shares = ("Share too small", "Share too small, sized on any record")
    note = (
        f"The store that {ensemble.attrs['study']} provides after seeing the run's own record, "
        f"with its safety factor on energy, tried on each other record of an ensemble of "
        f"{describe(ensemble)}. "
        "A record that no store can serve needs inf, and counts as too small."
    )
    if ensemble.attrs["records"] == "resamples":
        note += " A resample holds no sharper change than the record, so it flatters the power."
    return Table(frame, dict.fromkeys(sizes, ",.4g") | dict.fromkeys(shares, ".1%"), note)
