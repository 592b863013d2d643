"""What the tests of the report's conclusions share."""

import numpy as np
import xarray as xr

from windfirm.errors import Unsupported
from windfirm.framework.conclusion import SEEDS, Basis, Cause
from windfirm.framework.provenance import Results
from windfirm.studies.regulation_sizing.results.designs import (
    LEAST_DAYS,
    farm_names,
    kind_of_wind,
    simulated_days,
)

ONCE_A_MONTH = 12
"""The most shortfalls a year that the report accepts."""
RARE_EVENTS = Cause(
    "input", "It turns on a few rare falls in the wind, and holds on other seeds.", SEEDS
)


def on_measured_wind(cause: Cause) -> dict[str, Cause]:
    """The `causes` of a failure on the public wind, which does not depend on prices."""
    return {"public": cause, "today": cause}


def calibrated_on_synthetic(results: Results) -> Basis:
    """The basis of a conclusion that follows from something fitted on the synthetic wind."""
    return "calibrated" if kind_of_wind(results) == "synthetic" else "tested"


def need_a_year(results: Results) -> None:
    """Refuse a time series that is too short to hold a year's rare ramps."""
    if simulated_days(results) < LEAST_DAYS:
        raise Unsupported("It rests on rare ramps, and the time series is shorter than a year.")


def runs_of(results: Results, store: str, farm: str) -> xr.Dataset:
    """A farm's own tabulated sizes of "battery" or "gas", with five-minute schedules."""
    runs = results[store].sel(farm=farm)
    if store == "gas":
        runs = runs.sel(scheduling="recent")
    return runs.dropna("size_mwh", subset=["shortfalls"], how="all")


def in_proportion(
    results: Results, store: str, nameplate_mw: float, sizes_mwh: list[float]
) -> tuple[str, xr.Dataset]:
    """The farm nearest to `nameplate_mw`, and its runs at `sizes_mwh` scaled to its own size."""
    ratios = results["farms"]["nameplate_mw"].to_numpy() / nameplate_mw
    nearest = int(np.abs(np.log(ratios)).argmin())
    farm = farm_names(results)[nearest]
    runs, wanted = runs_of(results, store, farm), ratios[nearest] * np.array(sizes_mwh)
    runs = runs.sel(size_mwh=wanted, method="nearest")
    if not np.allclose(runs["size_mwh"], wanted, rtol=0.02, atol=0):
        raise Unsupported("No farm is tabulated with the report's sizes, in proportion to its own.")
    return farm, runs


def shortfalls_per_year(runs: xr.Dataset) -> xr.DataArray:
    """The mean over the tabulated factors and years.

    On the report's own tables, this is the interpretation under which it rejects 20 and 8 MWh and
    accepts 25 and 10.
    """
    return runs["shortfalls"].sum("year").mean("factor") / runs["days"].sum() * 365
