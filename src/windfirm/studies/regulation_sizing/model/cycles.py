"""Cycles, and the degradation that they cause: section 4.3 of EPS (2014)."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from windfirm.studies.regulation_sizing.model.kernels import pair_turns, sum_runs
from windfirm.studies.regulation_sizing.model.wind import WindFarm
from windfirm.studies.regulation_sizing.parameters import Make

Array = NDArray[np.float64]
Steps = NDArray[np.intp]

COUNTINGS = ("published", "rainflow")
_ROUNDING_MWH = 1e-10


class Cycles(NamedTuple):
    """The energy of each cycle, what it counts for, and the step at which it begins."""

    energy_mwh: Array
    weight: Array
    start: Steps


def runs(moved_mwh: Array, least_mwh: float) -> tuple[Array, Steps]:
    """The signed energy and first step of each unbroken charge or discharge."""
    run_mwh, starts = np.empty(moved_mwh.size), np.empty(moved_mwh.size, np.intp)
    count = sum_runs(moved_mwh.ravel(), max(least_mwh, _ROUNDING_MWH), run_mwh, starts)
    return run_mwh[:count].copy(), starts[:count].copy()


def published_cycles(moved_mwh: Array, least_mwh: float) -> Cycles:
    """The report's count: each charge is a whole cycle, and so is each discharge."""
    run_mwh, starts = runs(moved_mwh, least_mwh)
    return Cycles(np.abs(run_mwh), np.ones(run_mwh.size), starts)


def rainflow_cycles(moved_mwh: Array) -> Cycles:
    """The rainflow count (ASTM E1049) of stored energy: a charge and its discharge are one."""
    run_mwh, starts = runs(moved_mwh, 0)
    level_mwh = np.append(0.0, run_mwh.cumsum())
    range_mwh, weight = np.empty((2, level_mwh.size))
    open_turns, first = np.empty((2, level_mwh.size), np.intp)
    count = pair_turns(level_mwh, open_turns, range_mwh, weight, first)
    return Cycles(range_mwh[:count], weight[:count], starts[first[:count]])


def depth_classes(depth_bin: float) -> Array:
    """The top of each class of depth, up to 1."""
    return np.minimum(np.arange(1, math.ceil(1 / depth_bin - 1e-9) + 1) * depth_bin, 1).round(9)


def count_by_depth(
    farm: WindFarm, moved_mwh: Array, size_mwh: float, counting: str, depth_bin: float
) -> Array:
    """Numbers of cycles by year of the record and by class of depth."""
    if counting == "rainflow":
        cycles = rainflow_cycles(moved_mwh)
    else:
        cycles = published_cycles(moved_mwh, farm.cycle_threshold_mw * farm.step_h)
    classes, years = depth_classes(depth_bin).size, len(farm.years)
    depth = np.ceil(cycles.energy_mwh / size_mwh / depth_bin - 1e-9).astype(np.intp) - 1
    year = farm.year_index(cycles.start // farm.wind_mw.shape[1])
    cells = year * classes + np.clip(depth, 0, classes - 1)
    return np.bincount(cells, cycles.weight, years * classes).reshape(years, classes).astype(float)


def rated_cycles(make: Make, depth: Array) -> Array:
    """Cycles to the end of life at each `depth`, a share of the size (EPS 2014, Figure 3).

    The make's points are joined, and extended past both ends, by power laws.
    """
    depths, cycles = np.transpose(make.cycle_life)
    exponents = np.diff(np.log(cycles)) / np.diff(np.log(depths))
    piece = np.searchsorted(depths[1:-1], depth)
    return cycles[piece] * (depth / depths[piece]) ** exponents[piece]


def life_years(counts: Array, rated: Array, years: float | Array) -> Array:
    """Life in years, if `counts` of cycles by depth are made in `years`. Infinite with no cycles.

    EPS (2014), section 4.3: each cycle uses up the inverse of the `rated` cycles at its depth.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        return years / (counts / rated).sum(axis=-1)
