"""Size one block."""

import math
from dataclasses import dataclass

import xarray as xr

from windfirm.errors import UserError
from windfirm.studies.hybrid_block.costs import Design, price
from windfirm.studies.hybrid_block.datasets import design_numbers, trace_dataset
from windfirm.studies.hybrid_block.operation import Simulator
from windfirm.studies.hybrid_block.parameters import Parameters
from windfirm.studies.hybrid_block.record import WindRecord
from windfirm.studies.hybrid_block.search import refine_target


@dataclass(frozen=True)
class SizedBlock:
    """One block on one record."""

    simulator: Simulator
    design: Design

    def numbers(self) -> dict[str, float]:
        """Its costs, store and events, by name."""
        return design_numbers(self.design)

    def trace(self) -> xr.Dataset:
        """Its every step."""
        return trace_dataset(self.simulator, self.design)


def size_block(
    record: WindRecord, parameters: Parameters, wind_mw: float, target_mw: float | None = None
) -> SizedBlock:
    """The block with `wind_mw` of wind that holds `target_mw`, or else the cheapest target."""
    if not 0 <= wind_mw < math.inf:
        raise UserError(f"The wind capacity (--wind-mw) must be zero or more, not {wind_mw:g}.")
    simulator = Simulator(record, parameters, parameters.storage)
    if target_mw is None:
        return SizedBlock(simulator, refine_target(simulator, wind_mw))
    if not 0 < target_mw < math.inf:
        raise UserError(f"The target (--target-mw) must be above zero, not {target_mw:g}.")
    operation = simulator.operate(wind_mw, target_mw)
    if operation is None:
        raise UserError(
            f"This block is insufficient: {parameters.turbine.capacity_mw:g} MW of gas and "
            f"{wind_mw:g} MW of wind at a capacity factor of {record.capacity_factor:.2f} cannot "
            f"refill a store that holds {target_mw:g} MW. Lower the target (--target-mw), or "
            "leave it out to find the cheapest."
        )
    return SizedBlock(simulator, price(operation, parameters, parameters.storage))
