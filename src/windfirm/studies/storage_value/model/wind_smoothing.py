"""Wind smoothing: in a block with a gas turbine (section 3.8.2.3), or by a ramp limit alone."""

import copy
import math
from typing import Self

import numpy as np

from windfirm.components.combustion import marginal_burn
from windfirm.components.compiled import kernel
from windfirm.components.storage import Duty, StorageTechnology, Store
from windfirm.errors import UserError
from windfirm.studies.hybrid_block.model import costs
from windfirm.studies.hybrid_block.model.kernels import STORAGE
from windfirm.studies.hybrid_block.model.operation import Operation, Simulator
from windfirm.studies.hybrid_block.model.search import FINE_SHARES, Run, cheapest, search_targets
from windfirm.studies.hybrid_block.model.wind import WindRecord
from windfirm.studies.storage_value.model.service import (
    Application,
    Array,
    FixedProfile,
    Insufficient,
)
from windfirm.studies.storage_value.parameters import Parameters

_NOISE_MW = 1e-9


def energy_price_per_mwh(parameters: Parameters) -> float:
    """The price of lost energy, per MWh: as given, or else what one more MWh costs the turbine."""
    if (given := parameters.wind_smoothing.energy_price_per_mwh) is not None:
        return given
    burnt = marginal_burn(parameters.turbine)
    return (
        parameters.turbine.variable_cost_per_mwh
        + burnt.fuel_mmbtu * parameters.gas_price_per_mmbtu
        + burnt.co2_t * parameters.co2_price_per_t
        + burnt.nox_t * parameters.nox_price_per_t
    )


class BlockSmoothing(Application):
    """Cover what the block's turbine cannot. With a `shape`, the block follows that load."""

    def __init__(
        self, record: WindRecord, parameters: Parameters, shape: Array | None = None
    ) -> None:
        price = energy_price_per_mwh(parameters)
        super().__init__(parameters, record.share.size, record.step_s, price)
        self.record, self.shape = record, shape
        self.wind_mw = parameters.wind_smoothing.wind_mw
        self.firm = parameters.wind_smoothing.target == "firm"
        self._simulators: dict[float, Simulator] = {}
        self._edges_mw: set[float] = set()

    def with_firm(self, firm: bool) -> Self:
        """The same job with the other rule for its target. The two share their simulations."""
        twin = copy.copy(self)
        twin.firm = firm
        return twin

    def _simulator(self, efficiency: float) -> Simulator:
        """Technologies of one efficiency share a simulator, which watches all pulse limits."""
        if efficiency not in self._simulators:
            any_store = StorageTechnology(
                label="any",
                round_trip_efficiency=efficiency,
                lifetime_years=1,
                pulse_limits=self.pulse_limits,
            )
            simulator = Simulator(self.record, self.parameters, any_store, self.shape)
            self._simulators[efficiency] = simulator
        return self._simulators[efficiency]

    def choose_target(self, technology: StorageTechnology) -> float:
        """The target at which the whole block's power is cheapest, with whole modules, MW.

        A firm block takes no target above its turbine's capacity.
        """
        simulator = self._simulator(technology.round_trip_efficiency)
        try:
            runs = search_targets(simulator, self.wind_mw, None, technology)
        except UserError as error:
            raise Insufficient(f"storage_value, {technology.label}: {error}") from None
        tried_mw = [run.target_mw for run in runs]
        if self.firm:
            runs = self._firm_runs(runs, technology)
        target_mw = cheapest(runs).operation.target_mw
        if not min(run.target_mw for run in runs) < target_mw < max(tried_mw):
            self._edges_mw.add(target_mw)
        return target_mw

    def _firm_runs(self, runs: list[Run], technology: StorageTechnology) -> list[Run]:
        """The runs that the turbine can carry alone, and a second cycle round their cheapest."""
        capacity_mw = self.parameters.turbine.capacity_mw
        firm = [run for run in runs if run.design and run.target_mw <= capacity_mw]
        if not firm:
            raise Insufficient(
                f"storage_value, {technology.label}: the gas turbine can recharge the storage at "
                "no target up to its capacity. Use a longer time series, or a larger gas turbine."
            )
        best = cheapest(firm)
        if best is cheapest(runs):
            return firm
        simulator = self._simulator(technology.round_trip_efficiency)
        near_mw = best.operation.target_mw + FINE_SHARES * (capacity_mw + self.wind_mw)
        for target_mw in near_mw[(near_mw > 0) & (near_mw < capacity_mw)].round(9).tolist():
            if operation := simulator.operate(self.wind_mw, target_mw):
                firm.append(Run(target_mw, costs.price(operation, self.parameters, technology)))
        return firm

    def is_at_edge(self, target_mw: float) -> bool:
        return target_mw in self._edges_mw

    def operation(self, efficiency: float, target_mw: float) -> Operation:
        """The block's totals at one target."""
        operation = self._simulator(efficiency).operate(self.wind_mw, target_mw)
        if operation is None:
            raise Insufficient(f"The block cannot recharge storage that holds {target_mw:g} MW.")
        return operation

    def block_cost_per_mwh(
        self, technology: StorageTechnology, store: Store, target_mw: float
    ) -> float:
        operation = self.operation(technology.round_trip_efficiency, target_mw)
        return costs.price(operation, self.parameters, technology, store).cost_per_mwh

    def duty(self, efficiency: float, target_mw: float) -> Duty:
        return self.operation(efficiency, target_mw).duty

    def trace(self, technology: StorageTechnology, store: Store, target_mw: float) -> Array:
        efficiency = technology.round_trip_efficiency
        return self._simulator(efficiency).trace(self.operation(efficiency, target_mw))[STORAGE]

    def discharged_mwh(
        self, technology: StorageTechnology, store: Store, target_mw: float
    ) -> float:
        return self.operation(technology.round_trip_efficiency, target_mw).discharged_mwh


@kernel
def limit_ramp(wind_mw: Array, ramp_mw: float, rating_mw: float, one_way: float) -> Array:
    """Rows of the storage's power and the farm's output, which moves by at most `ramp_mw` a step.

    The storage starts full, covers steep falls, and recharges from the wind at up to `rating_mw` as
    soon as the ramp allows. What a steep rise leaves over after that is curtailed. Power is
    in MW, and `one_way` is the efficiency of charging and of discharging
    (Hittinger 2012, section 3.3.2).
    """
    trace = np.zeros((2, wind_mw.size))
    output, drawdown = wind_mw[0], 0.0
    for step, wind in enumerate(wind_mw):
        room = min(rating_mw, drawdown / one_way)
        output = max(min(wind - room, output + ramp_mw), output - ramp_mw, 0.0)
        storage = output - wind if output - wind > _NOISE_MW else -min(max(wind - output, 0), room)
        drawdown = max(drawdown + (storage / one_way if storage > 0 else storage * one_way), 0.0)
        trace[0, step], trace[1, step] = storage, output
    return trace


class RampLimit(FixedProfile):
    """Keep the farm's own ramp within a limit, with no turbine (Hittinger 2012, section 3.3.2)."""

    def __init__(self, record: WindRecord, parameters: Parameters) -> None:
        price = energy_price_per_mwh(parameters)
        super().__init__(parameters, record.share.size, record.step_s, price)
        settings = parameters.wind_smoothing
        self.wind_mw = record.share * settings.wind_mw
        self.ramp_mw = settings.ramp_limit_per_10_s * settings.wind_mw * record.step_s / 10

    def profile(self, efficiency: float) -> Array:
        """The storage recharges no faster than it would discharge if it were never recharged."""
        one_way = math.sqrt(efficiency)
        rating_mw = float(limit_ramp(self.wind_mw, self.ramp_mw, 0.0, one_way)[0].max())
        return limit_ramp(self.wind_mw, self.ramp_mw, rating_mw, one_way)[0]
