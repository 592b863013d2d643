"""The battery's power, size and correction factor with the lowest lifetime cost."""

import math
from concurrent.futures import ThreadPoolExecutor
from itertools import product

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from windfirm.errors import UserError
from windfirm.studies.regulation_sizing.model.control import Controller
from windfirm.studies.regulation_sizing.model.converter_sizing import DUTY, PRICED, Designer, Trial
from windfirm.studies.regulation_sizing.model.wind import WindFarm
from windfirm.studies.regulation_sizing.parameters import Parameters, Search

Array = NDArray[np.float64]

MAX_SIZES = 2000
"""Most sizes, or ratings, in one search."""
STRIDE = 5
"""The first pass tries one size in this many."""
PROMISING = 1.05
"""The second fills in around every design that costs at most this times its make's best."""


def round_step(scale: float) -> float:
    """The number nearest to 1% of `scale` that is 1, 2 or 5 times a power of ten."""
    steps = 10.0 ** math.floor(math.log10(scale / 100)) * np.array([1, 2, 5, 10])
    return float(steps[np.abs(np.log(100 * steps / scale)).argmin()])


def multiples(step: float, largest: float, unit: str) -> Array:
    """The values from one `step` to `largest`, in `unit`, which is MW or MWh."""
    count = math.floor(largest / step + 1e-9)
    if not 1 <= count <= MAX_SIZES:
        raise UserError(
            f"regulation_sizing.search: steps of {step:g} {unit} up to {largest:g} {unit} make "
            f"{count:,} sizes, and 1 to {MAX_SIZES:,} are allowed. "
            f"Change step_{unit.lower()} or largest_{unit.lower()}."
        )
    return (np.arange(1, count + 1) * step).round(9).astype(float)


def search_sizes_mwh(farm: WindFarm, search: Search) -> Array:
    """The sizes that may be tried, from one step up."""
    step_mwh = search.step_mwh or round_step(farm.nameplate_mw)
    largest_mwh = search.largest_mwh or 1.25 * farm.nameplate_mw + farm.intercept_mwh
    return multiples(step_mwh, largest_mwh, "MWh")


def search_ratings_mw(farm: WindFarm, search: Search) -> Array:
    """The converters that may be tried: only the farm's own, if that is not to be searched."""
    if not farm.search_converter:
        return np.array([float(farm.converter_mw)])
    step_mw = search.step_mw or round_step(farm.nameplate_mw)
    largest_mw = search.largest_mw or math.ceil(farm.nameplate_mw / step_mw - 1e-9) * step_mw
    return multiples(step_mw, largest_mw, "MW")


def _near_promising(cost: Array, stride: int) -> NDArray[np.bool_]:
    """The cells, by size and factor, within a stride of one that is nearly its make's cheapest."""
    promising = (cost <= PROMISING * np.fmin.reduce(cost, axis=(0, 1))).any(axis=2)
    near = np.zeros_like(promising)
    for row, column in np.argwhere(promising):
        near[max(row - stride + 1, 0) : row + stride, column] = True
    return near


def search_farm(
    farm: WindFarm, parameters: Parameters, threads: int = 1, stride: int = STRIDE
) -> xr.Dataset:
    """Every size and factor tried, with each make's cheapest converter for it.

    A `stride` of 1 tries every size. `design_*` is the duty of each make's own design.
    """
    sizes = search_sizes_mwh(farm, parameters.search)
    ratings_mw = search_ratings_mw(farm, parameters.search)
    factors, makes = sorted(set(parameters.search.factors)), list(parameters.offered)
    designer = Designer(Controller.battery(farm, parameters), parameters, ratings_mw)

    def attempt(cell: tuple[int, int]) -> Trial:
        return designer.trial(sizes[cell[0]], factors[cell[1]])

    duty = np.full((sizes.size, len(factors), len(DUTY)), np.nan)
    priced = np.full((sizes.size, len(factors), len(makes), len(PRICED)), np.nan)
    rows = sorted({*range(stride - 1, sizes.size, stride), sizes.size - 1})
    cells = list(product(rows, range(len(factors))))
    with ThreadPoolExecutor(threads) as pool:
        for _ in range(2):
            for cell, trial in zip(cells, pool.map(attempt, cells), strict=True):
                duty[cell], priced[cell] = trial
            wanted = _near_promising(priced[..., -1], stride) & np.isnan(duty[..., 0])
            cells = [(row, column) for row, column in np.argwhere(wanted)]

    dims = ("size_mwh", "factor", "make")
    return xr.Dataset(
        {name: (dims[:2], duty[..., index]) for index, name in enumerate(DUTY)}
        | {name: (dims, priced[..., index]) for index, name in enumerate(PRICED)},
        coords={"size_mwh": sizes, "factor": factors, "make": makes},
    ).assign(
        allowed_shortfalls_per_year=parameters.shortfalls_per_year,
        least_converter_mw=ratings_mw[0],
        largest_converter_mw=ratings_mw[-1],
    )
