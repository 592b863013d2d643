"""The paper's two-cycle search for the cheapest target (its Appendix A.1)."""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from windfirm.components.storage import StorageTechnology
from windfirm.errors import UserError
from windfirm.studies.hybrid_block.model.cost_bounds import least_cost_per_mwh
from windfirm.studies.hybrid_block.model.costs import Design, price
from windfirm.studies.hybrid_block.model.operation import Simulator
from windfirm.studies.hybrid_block.parameters import Block

COARSE_SHARES = np.arange(1, 11) / 10
"""First-cycle targets, as shares of wind and gas capacity together."""

FINE_SHARES = np.arange(-9, 10, 2) / 100
"""Second-cycle targets, as offsets from the first cycle's cheapest, in the same shares."""


class Run(NamedTuple):
    """One target that was tried. An insufficient block has no design."""

    target_mw: float
    design: Design | None


def cheapest(runs: Iterable[Run]) -> Design:
    """The design with the lowest cost; of equals, the first."""
    designs = (run.design for run in runs if run.design)
    return min(designs, key=lambda design: round(design.cost_per_mwh, 9))


def _around(target_mw: float, offsets_mw: NDArray[np.float64]) -> list[float]:
    return np.maximum(target_mw + offsets_mw, target_mw / 100).round(9).tolist()


def _attempt(
    simulator: Simulator,
    wind_mw: float,
    prices: Block | None,
    technology: StorageTechnology | None,
    target_mw: float,
) -> Run:
    operation = simulator.operate(wind_mw, target_mw)
    if operation is None:
        return Run(target_mw, None)
    design = price(operation, prices or simulator.block, technology or simulator.technology)
    return Run(target_mw, design)


def _coarse(gas_mw: float, wind_mw: float) -> list[float]:
    coarse = (COARSE_SHARES * (gas_mw + wind_mw)).round(9)
    # The cheapest target lies near the turbine's capacity. The paper's wind capacities put a grid
    # point there; for any other, the nearest point is moved there.
    coarse[np.abs(coarse - gas_mw).argmin()] = gas_mw
    return coarse.tolist()


def _fine(coarse: list[Run], gas_mw: float, wind_mw: float) -> list[float]:
    if not any(run.design for run in coarse):
        raise UserError(
            f"With {wind_mw:g} MW of wind, every target is insufficient: the gas turbine cannot "
            "recharge the storage. Use a longer time series, or a larger or faster gas turbine."
        )
    return _around(cheapest(coarse).operation.target_mw, FINE_SHARES * (gas_mw + wind_mw))


def search_targets(
    simulator: Simulator,
    wind_mw: float,
    prices: Block | None = None,
    technology: StorageTechnology | None = None,
    threads: int = 1,
) -> list[Run]:
    """Twenty runs for one wind capacity: ten coarse targets, then ten round the cheapest.

    `prices` and `technology` stand in for the simulator's own when a design is costed, so that a
    sweep over costs repeats no simulation. They must not differ in anything that is operated.
    """
    attempt = partial(_attempt, simulator, wind_mw, prices, technology)
    gas_mw = simulator.block.turbine.capacity_mw
    with ThreadPoolExecutor(threads) as pool:
        runs = list(pool.map(attempt, _coarse(gas_mw, wind_mw)))
        return runs + list(pool.map(attempt, _fine(runs, gas_mw, wind_mw)))


def _contenders(
    simulator: Simulator, wind_mw: float, prices: Block, targets_mw: list[float]
) -> list[Run]:
    """Runs of those targets that may be cheaper than a target of the turbine's capacity."""
    attempt = partial(_attempt, simulator, wind_mw, prices, None)
    at_capacity = attempt(simulator.block.turbine.capacity_mw).design
    to_beat = at_capacity.cost_per_mwh + 1e-6 if at_capacity else np.inf
    floor = partial(least_cost_per_mwh, simulator, wind_mw, prices=prices)
    return [attempt(target) for target in targets_mw if floor(target) <= to_beat]


def cheapest_target(simulator: Simulator, wind_mw: float, prices: Block) -> Design:
    """The cheapest of `search_targets`, found without running the targets that cannot win."""
    contenders = partial(_contenders, simulator, wind_mw, prices)
    gas_mw = simulator.block.turbine.capacity_mw
    runs = contenders(_coarse(gas_mw, wind_mw))
    return cheapest(runs + contenders(_fine(runs, gas_mw, wind_mw)))


def cheapest_firm(simulator: Simulator, wind_mw: float) -> Design | None:
    """The cheapest design whose target the turbine alone can carry; None if all are insufficient.

    The paper's two cycles are run over the turbine's capacity in place of the whole block's.
    """
    contenders = partial(_contenders, simulator, wind_mw, simulator.block)
    gas_mw = simulator.block.turbine.capacity_mw
    runs = contenders((COARSE_SHARES * gas_mw).tolist())
    if not any(run.design for run in runs):
        return None
    fine = _around(cheapest(runs).operation.target_mw, FINE_SHARES * gas_mw)
    return cheapest(runs + contenders([target for target in fine if target <= gas_mw]))


def highest_wind_share(simulator: Simulator, wind_mw: float) -> float:
    """The highest share of energy from wind in `search_targets`, at any cost.

    A target below the minimum stable load is left out: it dumps gas power, and the paper curtails
    only wind.
    """
    turbine = simulator.block.turbine
    lowest_mw = turbine.low_limit * turbine.capacity_mw
    runs = [run for run in search_targets(simulator, wind_mw) if run.target_mw >= lowest_mw]
    return max((run.design.wind_share for run in runs if run.design), default=np.nan)


def refine_target(simulator: Simulator, wind_mw: float) -> Design:
    """The cheapest design from the two cycles and two more, each five times finer than the last."""
    attempt = partial(_attempt, simulator, wind_mw, None, None)
    runs = search_targets(simulator, wind_mw)
    offsets_mw = FINE_SHARES * (simulator.block.turbine.capacity_mw + wind_mw)
    for finer in (5, 25):
        runs += map(attempt, _around(cheapest(runs).operation.target_mw, offsets_mw / finer))
    return cheapest(runs)
