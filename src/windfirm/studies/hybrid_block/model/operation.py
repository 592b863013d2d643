"""How one block runs, and what it asks of its storage. No money is counted."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from windfirm.components.combustion import Burn, burn
from windfirm.components.pulses import sustained_discharge
from windfirm.components.storage import Duty, StorageTechnology, Store
from windfirm.studies.hybrid_block.model import kernels
from windfirm.studies.hybrid_block.model.kernels import Limits, Plant, Recharge
from windfirm.studies.hybrid_block.model.recharging import Passes, plan_recharge
from windfirm.studies.hybrid_block.model.wind import WindRecord
from windfirm.studies.hybrid_block.parameters import Block

Array = NDArray[np.float64]

LEVEL_TOLERANCE = 0.001
"""The valley-fill level is found to within this share of the turbine's capacity."""

_ROUNDING = 1e-7
"""A shortfall below this share of the target is rounding."""


@dataclass(frozen=True)
class Events:
    """Runs of steps outside the deadband with no storage, measured from the band's edge."""

    count: int
    duration_s: float
    energy_kwh: float
    largest_kwh: float
    largest_mw: float
    spells: int = 0
    """Runs of steps outside the band for any cause, the turbine's minimum stable load included."""
    spell_duration_s: float = 0.0


@dataclass(frozen=True)
class Shortfall:
    """Output below the deadband that a built block could not cover."""

    hours: float
    energy_mwh: float
    """Measured from the band's lower edge."""


@dataclass(frozen=True)
class Operation:
    """One block's totals over a time series."""

    wind_mw: float
    target_mw: float
    hours: float
    events: Events
    recharge: Recharge
    duty: Duty
    drawdown_mwh: float
    """The deepest that the storage is drawn below full."""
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
    """Runs blocks of any wind capacity and target on one time series. Threads may share it.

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
            raise ValueError("shape needs one number, zero or more, for each step of the wind")
        self._seen = record.delayed(block.reaction_s) if block.reaction_s else None
        self._known: dict[tuple[float, float], Operation | None] = {}

    def plant(self, wind_mw: float, target_mw: float) -> Plant:
        """The block's limits at the wind's step."""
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
            must_run=self.block.must_run,
        )

    def operate(self, wind_mw: float, target_mw: float) -> Operation | None:
        """Run one block, or recall it. None means insufficient: no storage can hold it."""
        key = (wind_mw, target_mw)
        if key not in self._known:
            self._known[key] = self._operate(self._passes(wind_mw, target_mw))
        return self._known[key]

    def trace(self, operation: Operation) -> Array:
        """Every step of an operation, in the rows that `kernels` names. Drawdown is in MWh."""
        trace = self._passes(operation.wind_mw, operation.target_mw).trace(operation.recharge)
        trace[kernels.DRAWDOWN] *= self.record.step_s / 3600
        return trace

    def replay(self, operation: Operation, store: Store) -> Shortfall:
        """Run a block out of sample, with its storage and recharging unchanged.

        The storage starts full, and is held to its installed power, energy and pulse limits.
        """
        step_s, pulses = self.record.step_s, self.technology.pulse_limits
        step_h = step_s / 3600
        windows = np.array([pulse.duration_s / step_s for pulse in pulses], dtype=float)
        means_mw = np.array([pulse.share * store.power_mw for pulse in pulses], dtype=float)
        limits = Limits(
            power_mw=float(store.power_mw),
            energy=store.energy_mwh / step_h,
            windows=windows,
            window_energies=windows * means_mw,
            given=np.zeros(self.shape.size + 1),
        )
        passes = self._passes(operation.wind_mw, operation.target_mw)
        trace = passes.trace(operation.recharge, limits)
        wind_mw = operation.wind_mw * self.record.share
        lowest_mw = (1 - self.block.deadband) * operation.target_mw * self.shape
        missing_mw = lowest_mw - wind_mw - trace[kernels.GAS] - trace[kernels.STORAGE]
        missing_mw = missing_mw[missing_mw > _ROUNDING * operation.target_mw]
        return Shortfall(missing_mw.size * step_h, float(missing_mw.sum()) * step_h)

    def _passes(self, wind_mw: float, target_mw: float) -> Passes:
        return Passes(self.record.share, self._seen, self.shape, self.plant(wind_mw, target_mw))

    def _operate(self, passes: Passes) -> Operation | None:
        wind, plant, step_s = passes.wind, passes.plant, self.record.step_s
        step_h = step_s / 3600
        count, steps, energy, largest, largest_mw, spells, spell_steps = kernels.survey(
            wind, wind if self._seen is None else self._seen, self.shape, plant
        )
        recharge = plan_recharge(passes, largest_mw, self.block.recharge, LEVEL_TOLERANCE)
        if recharge is None:
            return None
        trace = passes.trace(recharge)
        available, gas, spilled, dumped, discharged, charged, peak_mw, deepest, starts = (
            kernels.totals(wind, plant.wind_mw, trace)
        )
        durations_s = [limit.duration_s for limit in self.technology.pulse_limits]
        return Operation(
            wind_mw=plant.wind_mw,
            target_mw=plant.target_mw,
            hours=self.record.hours,
            events=Events(
                count=count,
                duration_s=steps * step_s,
                energy_kwh=energy * step_h * 1e3,
                largest_kwh=largest * step_h * 1e3,
                largest_mw=largest_mw,
                spells=spells,
                spell_duration_s=spell_steps * step_s,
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
