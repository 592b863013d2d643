"""An ensemble's tables."""

import xarray as xr

from windfirm.ensemble.statistics import grid_keys, percentiles, sample, shortfalls, verdict_counts
from windfirm.reporting.tables import Table


def describe(ensemble: xr.Dataset) -> str:
    """What the members are, as in "20 synthetic time series at each of 3 settings"."""
    settings = len(set(ensemble["point"].to_numpy()))
    records = sample(ensemble).sizes["member"] // settings
    if ensemble.attrs["records"] == "own":
        return f"{settings:,} settings" if settings > 1 else "1 setting"
    kind = "synthetic" if ensemble.attrs["records"] == "seeds" else "resampled"
    each = f" at each of {settings:,} settings" if settings > 1 else ""
    return f"{records:,} {kind} time series{each}"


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


def extra_verdicts(ensemble: xr.Dataset) -> Table:
    """How often each of the paper's conclusions holds."""
    note = f"Verdicts on the conclusions of {ensemble.attrs['study']} over {describe(ensemble)}."
    return Table(verdict_counts(ensemble), note=note)


def extra_store_too_small(ensemble: xr.Dataset) -> Table:
    """How often the store sized on the run's own record fails on the others."""
    frame = shortfalls(ensemble)
    sizes = ("Needed on own record", "Provided", "Covers 90% of other records")
    shares = ("Share too small", "Share too small, sized on any record")
    note = (
        f"The storage that {ensemble.attrs['study']} sizes on the run's own time series, "
        f"with its safety factor on energy, tried on each other member of an ensemble of "
        f"{describe(ensemble)}. "
        "A time series that no storage can serve needs inf, and counts as too small."
    )
    if ensemble.attrs["records"] == "resamples":
        note += " A resample holds no faster ramp than its source, so it understates the power."
    return Table(frame, dict.fromkeys(sizes, ",.4g") | dict.fromkeys(shares, ".1%"), note)
