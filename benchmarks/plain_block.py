"""The hybrid block's step-by-step model in plain Python: lists, floats and loops.

It makes the same passes over the record as the compiled one, and shares its search and its costs.
Lists are used because reading a NumPy array one element at a time would slow it unfairly.
"""

import math
from bisect import bisect_right
from itertools import accumulate, pairwise

from windfirm.components.combustion import Burn
from windfirm.components.storage import Duty
from windfirm.components.turbine import CURVE_UNIT_MW
from windfirm.studies.hybrid_block.model.kernels import Plant, Recharge
from windfirm.studies.hybrid_block.model.operation import (
    LEVEL_TOLERANCE,
    Events,
    Operation,
    Simulator,
)

NOISE_MW = 1e-9

Step = tuple[float, float, float, float]
"""Gas, storage, curtailed power, and the store's drawdown."""


def _first_state(plant: Plant, need: float) -> tuple[float, int]:
    gas = min(max(need, plant.low_mw), plant.capacity_mw)
    return (gas, plant.run_steps + 1) if need > 0 else (0.0, 0)


def _turbine(
    plant: Plant, gas: float, clock: int, need: float, wanted: float, hold: bool
) -> tuple[float, int]:
    wanted = min(max(wanted, plant.low_mw), plant.capacity_mw)
    if clock > 0:
        if need <= 0 and clock >= plant.run_steps and not hold:
            return 0.0, 0
        return min(max(wanted, gas - plant.ramp_mw), gas + plant.ramp_mw), clock + 1
    if clock == 0 and need <= 0:
        return 0.0, 0
    if -clock < plant.startup_steps:
        return 0.0, clock - 1
    return min(wanted, plant.first_mw), 1


def _events(needs: list[float], plant: Plant) -> list[list[float]]:
    """The power outside the band at each step of each event, with no store."""
    band, events, inside = plant.deadband * plant.target_mw, [], True
    gas, clock = _first_state(plant, needs[0])
    for need in needs:
        gas, clock = _turbine(plant, gas, clock, need, need, False)
        outside = abs(need - gas) - band
        was_inside, inside = inside, outside <= NOISE_MW or need <= gas <= plant.low_mw
        if not inside:
            if was_inside:
                events.append([])
            events[-1].append(outside)
    return events


def _run(
    needs: list[float], plant: Plant, recharge: Recharge, drawdown: float, trace: list[Step] | None
) -> float:
    band, efficiency, until_full = plant.deadband * plant.target_mw, plant.efficiency, drawdown > 0
    rating, level, stay_on = recharge[:3]
    per_stored = 1 / efficiency
    gas, clock = _first_state(plant, needs[0])
    for need in needs:
        wanted, room, storage = need, 0.0, 0.0
        if drawdown > 0:
            room = min(rating, drawdown * per_stored)
            wanted = max(need, min(level, need + room))
        elif until_full:
            return 0.0
        gas, clock = _turbine(plant, gas, clock, need, wanted, stay_on and drawdown > 0)
        surplus = gas - need
        if -surplus - band > NOISE_MW:
            storage = -surplus - band
            drawdown += storage * per_stored
        elif surplus > 0 and drawdown > 0:
            storage = -min(surplus, room)
            drawdown += storage * efficiency
            if drawdown < NOISE_MW:
                drawdown = 0.0
        if trace is not None:
            trace.append((gas, storage, max(surplus + storage - band, 0.0), drawdown))
    return drawdown


def _balances(needs: list[float], plant: Plant, recharge: Recharge) -> bool:
    first = _run(needs, plant, recharge, 0.0, None)
    return first == 0 or first >= _run(needs, plant, recharge, first, None)


def _valley_fill(needs: list[float], plant: Plant, rating: float) -> Recharge | None:
    if rating == 0:
        return Recharge(0.0, 0.0, False)
    for stay_on in (False, True):
        low, high = plant.low_mw, plant.capacity_mw
        if not _balances(needs, plant, Recharge(rating, high, stay_on)):
            continue
        if _balances(needs, plant, Recharge(rating, low, stay_on)):
            high = low
        while high - low > LEVEL_TOLERANCE * plant.capacity_mw:
            middle = (low + high) / 2
            enough = _balances(needs, plant, Recharge(rating, middle, stay_on))
            low, high = (low, middle) if enough else (middle, high)
        return Recharge(rating, high, stay_on)
    return None


def _flow_hours(curve: list[tuple[float, float]], loads: list[float]) -> float:
    """The sum of a curve's hourly flow over `loads`."""
    knots, total = [load for load, _ in curve[1:-1]], 0.0
    for load in loads:
        index = bisect_right(knots, load)
        (left, low), (right, high) = curve[index], curve[index + 1]
        total += low + (high - low) * (load - left) / (right - left)
    return total


class PlainSimulator(Simulator):
    """For a flat target, valley-fill recharging, and pulse limits that last whole steps."""

    def operate(self, wind_mw: float, target_mw: float) -> Operation | None:
        """Run one block. None means that it is insufficient."""
        plant, turbine, step_s = (
            self.plant(wind_mw, target_mw),
            self.block.turbine,
            self.record.step_s,
        )
        step_h = step_s / 3600
        wind = [wind_mw * share for share in self.record.share.tolist()]
        needs = [target_mw - power for power in wind]
        events = _events(needs, plant)
        rating = max(map(max, events), default=0.0)
        if (recharge := _valley_fill(needs, plant, rating)) is None:
            return None
        trace: list[Step] = []
        _run(needs, plant, recharge, 0.0, trace)
        gas, storage, curtailed, drawdown = zip(*trace, strict=True)

        total = [0.0, *accumulate(power if power > 0 else 0.0 for power in storage)]
        active = [step for step, power in enumerate(storage) if power > 0]
        sustained = {}
        for limit in self.technology.pulse_limits:
            steps = math.ceil(limit.duration_s / step_s)
            sums = (total[min(step + steps, len(storage))] - total[step] for step in active)
            sustained[limit.duration_s] = max(sums, default=0.0) / steps

        loads = [power / turbine.capacity_mw for power in gas if power > 0]
        curves = (turbine.fuel_mmbtu_per_h, turbine.co2_t_per_h, turbine.nox_kg_per_h)
        scale = step_h * turbine.capacity_mw / CURVE_UNIT_MW
        fuel, co2, nox_kg = (scale * _flow_hours(curve, loads) for curve in curves)
        energies_kwh = [1e3 * step_h * sum(event) for event in events]
        spilled, deepest_mwh = sum(map(min, curtailed, wind)), max(drawdown) * step_h
        return Operation(
            wind_mw=wind_mw,
            target_mw=target_mw,
            hours=self.record.hours,
            events=Events(
                len(events),
                step_s * sum(map(len, events)),
                sum(energies_kwh),
                max(energies_kwh, default=0.0),
                rating,
            ),
            recharge=recharge,
            duty=Duty(
                max(rating, *storage), self.block.energy_safety_factor * deepest_mwh, sustained
            ),
            drawdown_mwh=deepest_mwh,
            wind_available_mwh=sum(wind) * step_h,
            wind_used_mwh=(sum(wind) - spilled) * step_h,
            gas_mwh=sum(gas) * step_h,
            gas_dumped_mwh=(sum(curtailed) - spilled) * step_h,
            discharged_mwh=total[-1] * step_h,
            charged_mwh=(total[-1] - sum(storage)) * step_h,
            starts=sum(before == 0 < after for before, after in pairwise(gas)),
            burn=Burn(fuel, co2, nox_kg / 1000),
        )
