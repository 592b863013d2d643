"""The study's figures."""

from windfirm.studies.hybrid_block.exhibits.figures.costs import (
    capacity_factor_sensitivity,
    cost_by_component,
    cost_by_target,
    cost_by_technology,
    cost_of_capital_sensitivity,
    cost_of_smoothing,
    deadband_sensitivity,
    gas_price_sensitivity,
    time_step,
)
from windfirm.studies.hybrid_block.exhibits.figures.operation import (
    block_concept,
    sample_day,
    scenario_structure,
)

__all__ = [
    "block_concept",
    "capacity_factor_sensitivity",
    "cost_by_component",
    "cost_by_target",
    "cost_by_technology",
    "cost_of_capital_sensitivity",
    "cost_of_smoothing",
    "deadband_sensitivity",
    "gas_price_sensitivity",
    "sample_day",
    "scenario_structure",
    "time_step",
]
