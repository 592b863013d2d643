"""Size one block, say where it fails, and try it on another time series."""

import math
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property

import xarray as xr

from windfirm.common.money import Money
from windfirm.common.numerals import amount
from windfirm.errors import UserError
from windfirm.framework.caveat import Caveats
from windfirm.studies.hybrid_block.model.costs import Design, price
from windfirm.studies.hybrid_block.model.datasets import design_numbers, trace_dataset
from windfirm.studies.hybrid_block.model.operation import Simulator
from windfirm.studies.hybrid_block.model.search import cheapest_firm, refine_target
from windfirm.studies.hybrid_block.model.wind import WindRecord
from windfirm.studies.hybrid_block.parameters import KEPT_OF_A_BLOCK, Parameters
from windfirm.studies.hybrid_block.results.warnings import (
    calm_warning,
    record_warnings,
    scale_warning,
)

SIZES_MW = (1e-4, 1e6)
"""The smallest and largest capacity or target. The model takes 1e-9 MW for rounding."""


@dataclass(frozen=True)
class SizedBlock:
    """One block on one time series."""

    simulator: Simulator
    design: Design

    @property
    def calm_shortfall_mw(self) -> float:
        """How far the target is above the turbine's capacity."""
        gas_mw = self.simulator.block.turbine.capacity_mw
        return max(self.design.operation.target_mw - gas_mw, 0.0)

    @cached_property
    def firm(self) -> Design | None:
        """If this block fails in a calm, the cheapest whose target the turbine can carry."""
        if not self.calm_shortfall_mw:
            return None
        return cheapest_firm(self.simulator, self.design.operation.wind_mw)

    def numbers(self) -> dict[str, float]:
        """Its costs, storage and events, by name. `firm_*` are NaN unless it fails in a calm."""
        firm = design_numbers(self.firm) if self.firm else {}
        return design_numbers(self.design) | {
            "fails_in_a_calm": self.calm_shortfall_mw > 0,
            "calm_shortfall_mw": self.calm_shortfall_mw,
            **{f"firm_{name}": firm.get(name, math.nan) for name in KEPT_OF_A_BLOCK},
        }

    def trace(self) -> xr.Dataset:
        """Its every step."""
        trace = trace_dataset(self.simulator, self.design)
        return trace.assign_attrs(warning=warning) if (warning := self.calm_warning()) else trace

    def calm_warning(self) -> str:
        """That its target fails in a calm, with one that does not; nothing if it holds."""
        warning = calm_warning(self.simulator.block, self.design.operation.target_mw)
        if not self.firm:
            return warning
        return (
            f"{warning} The cheapest target that the gas turbine can carry is "
            f"{amount(self.firm.operation.target_mw, 'MW', 4)}, at "
            f"{Money.of(self.simulator.block)(self.firm.cost_per_mwh, 'MWh', 4)}."
        )

    def scale_warning(self, turbine_setting: str) -> str:
        """That its turbine is out of scale. `turbine_setting` is how the user sizes the turbine."""
        operation = self.design.operation
        sizes_mw = (operation.wind_mw, operation.target_mw)
        return scale_warning(self.simulator.block, *sizes_mw, turbine_setting)

    def caveats(self, turbine_setting: str, typed: Collection[str] = ()) -> Caveats:
        """Its money, assumptions and warnings. Keys that the user `typed` are not assumed."""
        block, record = self.simulator.block, self.simulator.record
        warnings = [
            self.calm_warning(),
            self.scale_warning(turbine_setting),
            *record_warnings(record.step_s, record.hours / 24),
        ]
        used = block.of_one_block() if isinstance(block, Parameters) else block
        return Caveats.of_settings(used, typed, warnings=warnings)

    def warnings(self, turbine_setting: str) -> list[str]:
        """All that is doubtful about it."""
        return self.caveats(turbine_setting).warnings

    def check(self, other: WindRecord) -> dict[str, float]:
        """How the same plant, target, storage and recharging fare on `other`."""
        operation = self.design.operation
        dip_s = operation.recharge.dip_steps * self.simulator.record.step_s
        recharge = operation.recharge._replace(dip_steps=round(dip_s / other.step_s))
        simulator = Simulator(other, self.simulator.block, self.simulator.technology)
        shortfall = simulator.replay(replace(operation, recharge=recharge), self.design.store)
        return {
            "check_hours_out_of_band": shortfall.hours,
            "check_unserved_mwh": shortfall.energy_mwh,
            "check_record_days": other.hours / 24,
            "check_step_s": other.step_s,
            "check_capacity_factor": other.capacity_factor,
        }

    def check_warnings(self, other: WindRecord) -> list[str]:
        """What a replay on `other` cannot show."""
        if other.step_s <= self.simulator.record.step_s:
            return []
        return [
            f"The file to check has steps of {amount(other.step_s, 's')}, longer than those that "
            "sized the block. It tests calms, and hides the quicker changes."
        ]


def _within_sizes(name: str, value_mw: float) -> None:
    if not SIZES_MW[0] <= value_mw <= SIZES_MW[1]:
        raise UserError(
            f"{name} must be above zero, from {SIZES_MW[0]:g} to {SIZES_MW[1]:,.0f} MW, "
            f"not {value_mw:g}."
        )


def with_turbine(parameters: Parameters, gas_mw: float | None) -> Parameters:
    """`parameters` with a turbine of `gas_mw`, if that is given."""
    if gas_mw is None:
        return parameters
    _within_sizes("The gas turbine's capacity (--gas-mw)", gas_mw)
    turbine = parameters.turbine.updated(capacity_mw=gas_mw)
    return parameters.model_copy(update={"turbine": turbine})


def size_block(
    record: WindRecord, parameters: Parameters, wind_mw: float, target_mw: float | None = None
) -> SizedBlock:
    """The block with `wind_mw` of wind at `target_mw`, else the config's, else the cheapest."""
    target_mw = parameters.target_mw if target_mw is None else target_mw
    if not 0 <= wind_mw <= SIZES_MW[1]:
        raise UserError(
            f"The wind capacity (--wind-mw) must be zero or more, and at most "
            f"{SIZES_MW[1]:,.0f} MW, not {wind_mw:g}."
        )
    simulator = Simulator(record, parameters, parameters.storage)
    if target_mw is None:
        return SizedBlock(simulator, refine_target(simulator, wind_mw))
    _within_sizes("The target (--target-mw)", target_mw)
    operation = simulator.operate(wind_mw, target_mw)
    if operation is None:
        raise UserError(
            f"This block is insufficient: {parameters.turbine.capacity_mw:g} MW of gas and "
            f"{wind_mw:g} MW of wind at a capacity factor of {record.capacity_factor:.2f} cannot "
            f"recharge storage that holds {target_mw:g} MW. Lower the target (--target-mw), "
            "leave it out to find the cheapest, or enlarge the gas turbine (--gas-mw)."
        )
    return SizedBlock(simulator, price(operation, parameters, parameters.storage))
