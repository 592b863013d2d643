"""The smallest battery and gas storage that keep the limit on shortfalls."""

import math
from typing import NamedTuple

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from windfirm.framework.datasets import from_rows
from windfirm.studies.regulation_sizing.model.control import Controller
from windfirm.studies.regulation_sizing.model.converter_sizing import allowed_shortfalls
from windfirm.studies.regulation_sizing.model.search import multiples, round_step, search_sizes_mwh
from windfirm.studies.regulation_sizing.model.wind import GAS_HOURS, WindFarm
from windfirm.studies.regulation_sizing.parameters import Parameters


class Smallest(NamedTuple):
    """A store, and how it holds its schedules. All NaN if no size will do."""

    size_mwh: float = math.nan
    factor: float = math.nan
    shortfalls_per_year: float = math.nan
    feathered_mwh_per_year: float = math.nan


def smallest_store(
    controller: Controller,
    sizes_mwh: NDArray[np.float64],
    factors: list[float],
    shortfalls_per_year: float,
) -> Smallest:
    """The first of `sizes_mwh` that keeps the limit, with the factor that curtails least.

    This is the criterion of sections 4.2 and 6.1. Every size is tried in turn, since the count of
    shortfalls does not fall steadily with size.
    """
    allowed, years = allowed_shortfalls(controller, shortfalls_per_year), controller.simulated_years
    for size_mwh in sizes_mwh:
        runs = {each: controller.tally(size_mwh, each, most_shortfalls=allowed) for each in factors}
        kept = [
            Smallest(size_mwh, factor, run.shortfalls / years, run.feathered_mwh.sum() / years)
            for factor, run in runs.items()
            if run.shortfalls <= allowed
        ]
        if kept:
            return min(kept, key=lambda store: store.feathered_mwh_per_year)
    return Smallest()


def smallest_on_average_mwh(
    controller: Controller,
    sizes_mwh: NDArray[np.float64],
    factors: list[float],
    shortfalls_per_year: float,
) -> float:
    """The first of `sizes_mwh` whose shortfalls, averaged over `factors`, keep the limit; or NaN.

    This is how EPS (2014) reads its Tables 1, 2, 7 and 8.
    """
    allowed = allowed_shortfalls(controller, shortfalls_per_year * len(factors))
    for size_mwh in sizes_mwh:
        runs = (controller.tally(size_mwh, each, most_shortfalls=allowed) for each in factors)
        if sum(run.shortfalls for run in runs) <= allowed:
            return float(size_mwh)
    return math.nan


def gas_sizes_mwh(farm: WindFarm) -> NDArray[np.float64]:
    """The gas stores that may be tried: up to two whole schedules at nameplate."""
    schedule_mwh = GAS_HOURS * farm.nameplate_mw
    return multiples(round_step(schedule_mwh), 2 * schedule_mwh, "MWh")


def smallest_stores(farm: WindFarm, parameters: Parameters) -> xr.Dataset:
    """One farm's smallest battery, at its tabulated rating, and its smallest gas store."""
    searches = {
        "battery": (
            Controller.battery(farm, parameters),
            search_sizes_mwh(farm, parameters.search),
        ),
        "gas": (Controller.gas(farm, parameters), gas_sizes_mwh(farm)),
    }
    factors, limit = sorted(set(parameters.search.factors)), parameters.shortfalls_per_year
    tabulated = {"battery": parameters.battery.factors, "gas": parameters.gas.factors}
    rows = [
        {
            "store": store,
            "least_tried_mwh": sizes_mwh[0],
            "largest_tried_mwh": sizes_mwh[-1],
            "mean_factor_size_mwh": smallest_on_average_mwh(
                controller, sizes_mwh, tabulated[store], limit
            ),
        }
        | smallest_store(controller, sizes_mwh, factors, limit)._asdict()
        for store, (controller, sizes_mwh) in searches.items()
    ]
    return from_rows(rows, ["store"])
