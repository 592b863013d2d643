"""The battery size and correction factor with the lowest lifetime cost."""

import math
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from typing import NamedTuple

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from windfirm.errors import UserError
from windfirm.studies.regulation_sizing.control import Controller
from windfirm.studies.regulation_sizing.costs import BatteryCost, battery_cost
from windfirm.studies.regulation_sizing.cycles import (
    count_by_depth,
    depth_classes,
    life_years,
    rated_cycles,
)
from windfirm.studies.regulation_sizing.parameters import Parameters, Search
from windfirm.studies.regulation_sizing.record import WindFarm

Array = NDArray[np.float64]

MAX_SIZES = 2000
"""Most sizes in one search."""
STRIDE = 5
"""The first pass tries one size in this many."""
PROMISING = 1.05
"""The second fills in around every design that costs at most this times its make's best."""

_DUTY = (
    "shortfalls_per_year",
    "most_shortfalls_in_a_year",
    "shortfall_mwh_per_year",
    "feathered_mwh_per_year",
)
_PRICED = ("life_years", *BatteryCost._fields, "lifetime_cost")


class Trial(NamedTuple):
    """One design: `_DUTY`, and `_PRICED` by make, which is NaN past the limit on shortfalls."""

    duty: Array
    priced: Array


def search_sizes_mwh(farm: WindFarm, search: Search) -> Array:
    """The sizes that may be tried, from one step up."""
    decade = 10.0 ** math.floor(math.log10(farm.nameplate_mw / 100))
    round_steps = decade * np.array([1, 2, 5, 10])
    nearest = round_steps[np.abs(np.log(100 * round_steps / farm.nameplate_mw)).argmin()]
    step_mwh = search.step_mwh or nearest
    largest_mwh = search.largest_mwh or 1.25 * farm.nameplate_mw + farm.intercept_mwh
    count = math.floor(largest_mwh / step_mwh + 1e-9)
    if not 1 <= count <= MAX_SIZES:
        raise UserError(
            f"regulation_sizing.search: steps of {step_mwh:g} MWh up to {largest_mwh:g} MWh make "
            f"{count:,} sizes, and 1 to {MAX_SIZES:,} are allowed. Change step_mwh or largest_mwh."
        )
    return (np.arange(1, count + 1) * step_mwh).round(9).astype(float)


def search_farm(
    farm: WindFarm, parameters: Parameters, threads: int = 1, stride: int = STRIDE
) -> xr.Dataset:
    """Every design tried, by size, factor and make. A `stride` of 1 tries them all."""
    controller = Controller.battery(farm, parameters)
    battery, makes, years = parameters.battery, parameters.offered, controller.simulated_years
    sizes = search_sizes_mwh(farm, parameters.search)
    factors = sorted(set(parameters.search.factors))
    rated = [rated_cycles(make, depth_classes(battery.depth_bin)) for make in makes.values()]

    def attempt(cell: tuple[int, int]) -> Trial:
        size_mwh = sizes[cell[0]]
        run = controller.operate(size_mwh, factors[cell[1]])
        short = controller.by_year(run.shortfalls)
        feathered = run.feathered_mwh.sum() / years
        duty = np.array([short.sum() / years, short.max(), run.shortfall_mwh.sum() / years])
        priced = np.full((len(makes), len(_PRICED)), np.nan)
        if duty[0] <= parameters.shortfalls_per_year + 1e-9:
            counts = count_by_depth(
                farm, run.moved_mwh, size_mwh, battery.counting, battery.depth_bin
            ).sum(axis=0)
            charged = run.charged_mwh.sum() / years
            for row, make, curve in zip(priced, makes.values(), rated, strict=True):
                life = float(life_years(counts, curve, years))
                cost = battery_cost(
                    make, parameters.money, farm.converter_mw, size_mwh, life, charged, feathered
                )
                row[:] = life, *cost, sum(cost)
        return Trial(np.append(duty, feathered), priced)

    duty = np.full((sizes.size, len(factors), len(_DUTY)), np.nan)
    priced = np.full((sizes.size, len(factors), len(makes), len(_PRICED)), np.nan)
    rows = sorted({*range(stride - 1, sizes.size, stride), sizes.size - 1})
    cells = list(product(rows, range(len(factors))))
    with ThreadPoolExecutor(threads) as pool:
        for _ in range(2):
            for cell, trial in zip(cells, pool.map(attempt, cells), strict=True):
                duty[cell], priced[cell] = trial
            cost = priced[..., -1]
            promising = (cost <= PROMISING * np.fmin.reduce(cost, axis=(0, 1))).any(axis=2)
            wanted = np.zeros_like(promising)
            for row, column in np.argwhere(promising):
                wanted[max(row - stride + 1, 0) : row + stride, column] = True
            cells = [(row, column) for row, column in np.argwhere(wanted & np.isnan(duty[..., 0]))]

    dims = ("size_mwh", "factor", "make")
    return xr.Dataset(
        {name: (dims[:2], duty[..., index]) for index, name in enumerate(_DUTY)}
        | {name: (dims, priced[..., index]) for index, name in enumerate(_PRICED)},
        coords={"size_mwh": sizes, "factor": factors, "make": list(makes)},
    ).assign(allowed_shortfalls_per_year=parameters.shortfalls_per_year)
