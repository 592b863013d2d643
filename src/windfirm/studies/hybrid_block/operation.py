"""How one block runs over a wind record, and what it asks of its store. No money is counted."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from windfirm.components.combustion import Burn, burn
from windfirm.components.pulses import sustained_discharge
from windfirm.components.storage import Duty, StorageTechnology
from windfirm.studies.hybrid_block import kernels
from windfirm.studies.hybrid_block.kernels import Plant, Recharge
from windfirm.studies.hybrid_block.parameters import Block
from windfirm.studies.hybrid_block.record import WindRecord

Array = NDArray[np.float64]

LEVEL_TOLERANCE = 0.001
"""The valley-fill level is found to within this share of the turbine's capacity."""

_NO_TRACE = np.empty((4, 0))


@dataclass(frozen=True)
class Events:
    """Runs of steps outside the deadband when there is no store, measured from the band's edge."""

    count: int
    duration_s: float
    energy_kwh: float
    largest_kwh: float
    largest_mw: float


@dataclass(frozen=True)
class Operation:
    """One block's totals over a record."""

    wind_mw: float
    target_mw: float
    hours: float
    events: Events
    recharge: Recharge
    duty: Duty
    drawdown_mwh: float
    """The deepest that the store is drawn below full."""
    wind_available_mwh: float
    wind_used_mwh: float
    gas_mwh: float
    gas_dumped_mwh: float
    """Turbine output above the band that remains when all wind is curtailed."""
    discharged_mwh: float
    charged_mwh: float
    starts: int
    burn: Burn

    @property
    def generated_mwh(self) -> float:
        """Wind and gas energy that is neither curtailed nor dumped."""
        return self.wind_used_mwh + self.gas_mwh - self.gas_dumped_mwh

    @property
    def delivered_mwh(self) -> float:
        """Energy sent to the grid."""
        return self.generated_mwh + self.discharged_mwh - self.charged_mwh


class Simulator:
    """Runs blocks of any wind capacity and target on one record. Threads may share it.

    `shape` makes the target follow a load: at each step the target is multiplied by it.
    """

    def __init__(
        self,
        record: WindRecord,
        block: Block,
        technology: StorageTechnology,
        shape: Array | None = None,
    ) -> None:
        self.record, self.block, self.technology = record, block, technology
        self.shape = np.ones(record.share.size) if shape is None else np.array(shape, dtype=float)
        if self.shape.shape != record.share.shape or not (self.shape >= 0).all():
            raise ValueError("shape needs one number, zero or more, for each step of the record")
        self._known: dict[tuple[float, float], Operation | None] = {}

    def plant(self, wind_mw: float, target_mw: float) -> Plant:
        """The block's limits at the record's step."""
        turbine, step_s = self.block.turbine, self.record.step_s
        low_mw = turbine.low_limit * turbine.capacity_mw
        ramp_mw = turbine.ramp_per_min * turbine.capacity_mw * step_s / 60
        startup = round(turbine.startup_s / step_s, 9)
        return Plant(
            wind_mw=float(wind_mw),
            target_mw=float(target_mw),
            deadband=self.block.deadband,
            capacity_mw=turbine.capacity_mw,
            low_mw=low_mw,
            ramp_mw=ramp_mw,
            # A start-up that ends inside a step leaves the rest of that step for ramping.
            first_mw=low_mw + ramp_mw * (math.ceil(startup) - startup),
            startup_steps=math.floor(startup),
            run_steps=math.ceil(round(turbine.minimum_run_s / step_s, 9)),
            efficiency=math.sqrt(self.technology.round_trip_efficiency),
        )

    def operate(self, wind_mw: float, target_mw: float) -> Operation | None:
        """Run one block, or recall it. None means that it is insufficient: no store can hold it."""
        key = (wind_mw, target_mw)
        if key not in self._known:
            self._known[key] = self._operate(self.plant(wind_mw, target_mw))
        return self._known[key]

    def trace(self, operation: Operation) -> Array:
        """Every step of an operation, in the rows that `kernels` names. Drawdown is in MWh."""
        trace = self._trace(self.plant(operation.wind_mw, operation.target_mw), operation.recharge)
        trace[kernels.DRAWDOWN] *= self.record.step_s / 3600
        return trace

    def _trace(self, plant: Plant, recharge: Recharge) -> Array:
        trace = np.empty((4, self.shape.size))
        kernels.run(self.record.share, self.shape, plant, recharge, 0.0, trace)
        return trace

    def _balances(self, plant: Plant, recharge: Recharge) -> bool:
        """Whether a second pass, from where the first left the store, refills or ends no lower."""
        wind = self.record.share
        first = kernels.run(wind, self.shape, plant, recharge, 0.0, _NO_TRACE)
        return first == 0 or first >= kernels.run(
            wind, self.shape, plant, recharge, first, _NO_TRACE
        )

    def _plan_recharge(self, plant: Plant, rating_mw: float) -> Recharge | None:
        if rating_mw == 0:
            return Recharge(0.0, 0.0, False)
        for stay_on in (False, True):
            enough = Recharge(rating_mw, plant.capacity_mw, stay_on)
            if not self._balances(plant, enough):
                continue
            if self.block.recharge == "prompt":
                return enough
            too_low = enough._replace(level_mw=plant.low_mw)
            if self._balances(plant, too_low):
                return too_low
            while enough.level_mw - too_low.level_mw > LEVEL_TOLERANCE * plant.capacity_mw:
                middle = enough._replace(level_mw=(enough.level_mw + too_low.level_mw) / 2)
                if self._balances(plant, middle):
                    enough = middle
                else:
                    too_low = middle
            return enough
        return None

    def _operate(self, plant: Plant) -> Operation | None:
        wind, step_s = self.record.share, self.record.step_s
        step_h = step_s / 3600
        count, steps, energy, largest, largest_mw = kernels.find_events(wind, self.shape, plant)
        recharge = self._plan_recharge(plant, largest_mw)
        if recharge is None:
            return None
        trace = self._trace(plant, recharge)
        available, gas, spilled, dumped, discharged, charged, peak_mw, deepest, starts = (
            kernels.totals(wind, plant.wind_mw, trace)
        )
        durations_s = [limit.duration_s for limit in self.technology.pulse_limits]
        return Operation(
            wind_mw=plant.wind_mw,
            target_mw=plant.target_mw,
            hours=self.record.hours,
            events=Events(
                count, steps * step_s, energy * step_h * 1e3, largest * step_h * 1e3, largest_mw
            ),
            recharge=recharge,
            duty=Duty(
                # Keeping the turbine on moves its stops, which can make a new, larger shortfall.
                power_mw=max(largest_mw, peak_mw),
                energy_mwh=self.block.energy_safety_factor * deepest * step_h,
                sustained_mw=sustained_discharge(trace[kernels.STORAGE], step_s, durations_s),
            ),
            drawdown_mwh=deepest * step_h,
            wind_available_mwh=available * step_h,
            wind_used_mwh=(available - spilled) * step_h,
            gas_mwh=gas * step_h,
            gas_dumped_mwh=dumped * step_h,
            discharged_mwh=discharged * step_h,
            charged_mwh=charged * step_h,
            starts=int(starts),
            burn=burn(self.block.turbine, trace[kernels.GAS], step_s),
        )
