"""A cost that a block cannot beat, found without running it."""

import numpy as np

from windfirm.components.compiled import kernel
from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.components.storage import Duty, annual_cost, size_store
from windfirm.studies.hybrid_block.model.costs import (
    turbine_fixed_cost_per_year,
    wind_fixed_cost_per_mw_year,
)
from windfirm.studies.hybrid_block.model.operation import Array, Simulator
from windfirm.studies.hybrid_block.parameters import Block


@kernel
def _shortfalls(
    wind: Array, shape: Array, wind_mw: float, lowest_mw: float, gas_mw: float
) -> tuple[float, float]:
    """The largest shortfall, MW, and the deepest discharge that covers them all, in MW-steps."""
    largest = drawn = deepest = 0.0
    for step in range(wind.size):
        short = lowest_mw * shape[step] - gas_mw - wind_mw * wind[step]
        drawn = max(drawn + short, 0.0)
        largest, deepest = max(largest, short), max(deepest, drawn)
    return largest, deepest


def _least_duty(simulator: Simulator, wind_mw: float, target_mw: float) -> Duty:
    """What lossless storage must do beside a gas turbine that is always at capacity."""
    block, record = simulator.block, simulator.record
    no_pulses = {limit.duration_s: 0.0 for limit in simulator.technology.pulse_limits}
    lowest_mw, gas_mw = (1 - block.deadband) * target_mw, block.turbine.capacity_mw
    power_mw, deepest = _shortfalls(
        record.share, simulator.shape, float(wind_mw), lowest_mw, gas_mw
    )
    return Duty(power_mw, block.energy_safety_factor * deepest * record.step_s / 3600, no_pulses)


def least_cost_per_mwh(
    simulator: Simulator, wind_mw: float, target_mw: float, prices: Block
) -> float:
    """A floor under the block's cost per MWh: its plant, with no running costs."""
    technology, record, deadband = simulator.technology, simulator.record, simulator.block.deadband
    duty = _least_duty(simulator, wind_mw, target_mw)
    store = size_store(technology, duty, whole_modules=False)
    plant_per_year = (
        turbine_fixed_cost_per_year(prices)
        + wind_mw * wind_fixed_cost_per_mw_year(prices)
        + annual_cost(technology, store, prices.cost_of_capital)
    )
    credit_per_hour = prices.wind.tax_credit_per_mwh * wind_mw * record.capacity_factor
    least_per_hour = plant_per_year / HOURS_PER_YEAR - credit_per_hour
    most_mw = (1 + deadband) * target_mw * float(simulator.shape.mean())
    return least_per_hour / most_mw if least_per_hour > 0 else -np.inf
