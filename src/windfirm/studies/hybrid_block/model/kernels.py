"""The block, step by step. Power is in MW; energy is in MW-steps until it leaves this module."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from windfirm.components.compiled import kernel

Array = NDArray[np.float64]

GAS, STORAGE, CURTAILED, DRAWDOWN = range(4)
"""Rows of a trace."""

_NOISE_MW = 1e-9


class Plant(NamedTuple):
    """A block's limits, in whole steps and MW."""

    wind_mw: float
    target_mw: float
    deadband: float
    capacity_mw: float
    low_mw: float
    ramp_mw: float
    first_mw: float
    """Most that the turbine gives in its first step after a start."""
    startup_steps: int
    run_steps: int
    efficiency: float
    """Of charging, and of discharging."""
    must_run: bool = False


class Recharge(NamedTuple):
    """How the turbine recharges the storage."""

    rating_mw: float
    level_mw: float
    stay_on: bool
    dip_steps: int = 0
    """Dips in the turbine's output that are shorter than this are filled."""


class Limits(NamedTuple):
    """What storage that is already built can give."""

    power_mw: float
    energy: float
    windows: Array
    """Length of each pulse limit, in steps that need not be whole."""
    window_energies: Array
    """Most that may be discharged in each window."""
    given: Array
    """Discharge before each step, summed from the start. A run fills it in."""


@kernel
def _first_state(plant: Plant, need: float) -> tuple[float, int]:
    gas = min(max(need, plant.low_mw), plant.capacity_mw)
    return (gas, plant.run_steps + 1) if need > 0 or plant.must_run else (0.0, 0)


@kernel
def _turbine_step(
    plant: Plant, gas: float, clock: int, need: float, set_point: float, hold: bool
) -> tuple[float, int]:
    """The turbine's next output, MW, and clock (Hittinger et al. 2010, equations 4 to 7).

    The clock is 0 when off, minus the steps waited while starting, and the steps run while on.
    """
    set_point = min(max(set_point, plant.low_mw), plant.capacity_mw)
    if clock > 0:
        if need <= 0 and clock >= plant.run_steps and not (hold or plant.must_run):
            return 0.0, 0
        return min(max(set_point, gas - plant.ramp_mw), gas + plant.ramp_mw), clock + 1
    if clock == 0 and need <= 0:
        return 0.0, 0
    if -clock < plant.startup_steps:
        return 0.0, clock - 1
    return min(set_point, plant.first_mw), 1


@kernel
def survey(
    wind: Array, seen: Array, shape: Array, plant: Plant
) -> tuple[int, int, float, float, float, int, int]:
    """`find_events`, then the count and steps of spells (Appendix B).

    A spell is any run of steps outside the band, with the surplus that the turbine's minimum stable
    load leaves. `seen` is the wind that the turbine answers.
    """
    count = steps = spells = spell_steps = 0
    total = energy = largest_energy = largest_mw = 0.0
    was_outside = False
    gas, clock = _first_state(plant, plant.target_mw * shape[0] - plant.wind_mw * seen[0])
    for step in range(wind.size):
        target = plant.target_mw * shape[step]
        need = target - plant.wind_mw * wind[step]
        asked = target - plant.wind_mw * seen[step]
        gas, clock = _turbine_step(plant, gas, clock, asked, asked, False)
        outside = abs(need - gas) - plant.deadband * target
        is_outside = outside > _NOISE_MW
        spells += is_outside and not was_outside
        spell_steps += is_outside
        was_outside = is_outside
        if is_outside and (need > gas or gas > plant.low_mw):
            count += energy == 0
            steps += 1
            energy += outside
            total += outside
            largest_energy = max(largest_energy, energy)
            largest_mw = max(largest_mw, outside)
        else:
            energy = 0.0
    return count, steps, total, largest_energy, largest_mw, spells, spell_steps


@kernel
def find_events(wind: Array, shape: Array, plant: Plant) -> tuple[int, int, float, float, float]:
    """Excursions from the band with no storage: count, steps, energy, most energy, most MW."""
    return survey(wind, wind, shape, plant)[:5]


@kernel
def _most_discharge(limits: Limits, step: int, drawdown: float, efficiency: float) -> float:
    """The most that built storage can give at `step`, by its power, charge and pulse limits."""
    most = min(limits.power_mw, (limits.energy - drawdown) * efficiency)
    given = limits.given
    for index, window in enumerate(limits.windows):
        whole = int(window)
        part, allowed = window - whole, limits.window_energies[index]
        first = max(step - whole, 0)
        if part > 0:  # The window that ends inside this step.
            most = min(most, (allowed - given[step] + given[first]) / part)
        if whole > 0:  # The one that ends with it.
            second = max(step - whole + 1, 0)
            spent = given[step] - given[second] + part * (given[second] - given[first])
            most = min(most, allowed - spent)
    return max(most, 0.0)


@kernel
def run(
    wind: Array,
    shape: Array,
    plant: Plant,
    recharge: Recharge,
    drawdown: float,
    trace: Array,
    seen: Array | None = None,
    filled_mw: Array | None = None,
    limits: Limits | None = None,
) -> float:
    """Run the time series once, and return how far below full the storage ends, in MW-steps.

    This is Hittinger et al. (2010), equations 3, 8 and 9, with losses in both directions.
    `trace` is filled unless it is empty. A run that starts drawn down ends as soon as it is full.
    `seen` is the wind that a late turbine answers, and `filled_mw` its output with the dips filled.
    With no `limits` the storage gives whatever is asked.
    """
    recording = trace.size > 0
    until_full = drawdown > 0
    per_stored = 1 / plant.efficiency
    gas, clock = _first_state(plant, plant.target_mw * shape[0] - plant.wind_mw * wind[0])
    for step in range(wind.size):
        target = plant.target_mw * shape[step]
        need = target - plant.wind_mw * wind[step]
        asked = need if seen is None else target - plant.wind_mw * seen[step]
        band = plant.deadband * target
        set_point = asked
        room = 0.0
        if drawdown > 0:
            room = recharge.rating_mw
            if drawdown * per_stored < room:
                room = drawdown * per_stored
            level = recharge.level_mw
            if filled_mw is not None:
                level = max(level, filled_mw[step])
            set_point = max(asked, min(level, asked + room))
        elif until_full:
            return 0.0
        hold = recharge.stay_on and drawdown > 0
        gas, clock = _turbine_step(plant, gas, clock, asked, set_point, hold)

        surplus = gas - need
        storage = 0.0
        if -surplus - band > _NOISE_MW:
            storage = -surplus - band
            if limits is not None:
                storage = min(storage, _most_discharge(limits, step, drawdown, plant.efficiency))
            drawdown += storage * per_stored
        elif surplus > 0 and drawdown > 0:
            storage = -min(surplus, room)
            drawdown += storage * plant.efficiency
            if drawdown < _NOISE_MW:
                drawdown = 0.0
        if limits is not None:
            limits.given[step + 1] = limits.given[step] + max(storage, 0.0)
        if recording:
            trace[GAS, step] = gas
            trace[STORAGE, step] = storage
            trace[CURTAILED, step] = max(surplus + storage - band, 0.0)
            trace[DRAWDOWN, step] = drawdown
    return drawdown


@kernel
def totals(wind: Array, wind_mw: float, trace: Array) -> tuple[float, ...]:
    """Sums of wind, gas, curtailed wind, dumped gas, discharge and charge; peaks; starts."""
    available = gas = spilled = dumped = discharged = charged = peak = deepest = starts = 0.0
    for step in range(wind.size):
        power = wind_mw * wind[step]
        available += power
        gas += trace[GAS, step]
        spilled += min(trace[CURTAILED, step], power)
        dumped += max(trace[CURTAILED, step] - power, 0.0)
        discharged += max(trace[STORAGE, step], 0.0)
        charged += max(-trace[STORAGE, step], 0.0)
        peak = max(peak, trace[STORAGE, step])
        deepest = max(deepest, trace[DRAWDOWN, step])
        if step > 0 and trace[GAS, step - 1] == 0 and trace[GAS, step] > 0:
            starts += 1
    return available, gas, spilled, dumped, discharged, charged, peak, deepest, starts
