"""The plant, step by step. Every power is a share of nameplate, and every energy that for an hour.

Each promise becomes a band for the step's output, from `low` to `high`. Gas, the battery and
curtailment then keep the band, in that order. Nothing here reads a later step's wind.

Several designs run side by side, one in each lane of `PLANTS`. The loops over lanes have no
branches that depend on the lane, so the processor runs four or more lanes in one instruction.
"""

import math
from typing import Any

import numpy as np

from windfirm.components.battery_flow import drawn_mwh, most_charge_mw, most_discharge_mw
from windfirm.components.compiled import kernel
from windfirm.studies.firm_farm.model.forecast import Outlook
from windfirm.studies.firm_farm.model.obligation import FLOOR, RAMP, SCHEDULE, Rules
from windfirm.studies.firm_farm.model.wind import Array
from windfirm.studies.firm_farm.parameters.design import Controller

LANES = 16
SIZES = ("power", "usable", "gas_size")
TRACED = ("battery", "gas", "curtailed", "output", "stored", "promised", "missed")
TOTALS = ("curtailed", "discharged", "charged", "stored", "gas", "running", "short")
_STATE = ("low", "high", "ceiling", "since_call", "since_start", "highest", "lowest")
PLANTS = np.dtype(
    [
        (name, np.float64, LANES)
        for name in (
            *(*SIZES, *Controller.model_fields, *TRACED, *_STATE),
            *(f"total_{name}" for name in TOTALS),
        )
    ]
)
_ROUNDING = 1e-9


@kernel
def _clip(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


@kernel
def _expected(p: Any, i: int, latest: float, recent: float) -> float:
    return latest + p.smoothing[i] * (recent - latest)


@kernel
def _counted_on(p: Any, i: int, rules: Rules, expected: float, swing: float) -> float:
    """The power that wind, battery and gas together can be trusted to give over a horizon."""
    wind = p.wind_trust[i] * expected - p.swing_allowance[i] * swing - p.reserve[i]
    hours = p.endurance[i] * rules.horizon * rules.step_h
    battery = most_discharge_mw(p.stored[i], p.power[i], rules.efficiency, hours)
    return max(wind, 0.0) + battery + p.gas_size[i]


@kernel
def _wish(p: Any, i: int, rules: Rules) -> float:
    """The power that would steer the battery to its target; positive is charge."""
    missing = p.target_charge[i] * p.usable[i] - p.stored[i]
    return p.correction[i] * missing * (1 / (rules.horizon * rules.step_h * rules.efficiency))


@kernel
def _declare(p: Any, lanes: int, rules: Rules, outlook: Outlook, step: int, queue: Array) -> None:
    """Before `step`, declare the period that begins after the notice."""
    period = (step + rules.notice + rules.late) // rules.horizon
    if step == 0 or period >= outlook.forecast.size:
        return
    latest, recent = outlook.latest[step - 1], outlook.recent[step - 1]
    swing, forecast = outlook.swing[step - 1], outlook.forecast[period]
    place = period % len(queue)
    for i in range(lanes):
        expected = _expected(p, i, latest, recent)
        if not math.isnan(forecast):
            expected += p.forecast_weight[i] * (forecast - expected)
        offered = p.offer[i] * expected - _wish(p, i, rules)
        safe = _counted_on(p, i, rules, expected, swing) + rules.level
        queue[place, i] = _clip(min(offered, safe), 0.0, 1.0)


@kernel
def _begin_period(p: Any, lanes: int, promised: Array, tolerance: float) -> None:
    for i in range(lanes):
        p.promised[i], p.missed[i] = promised[i], 0.0
        p.low[i] = max(promised[i] - tolerance, 0.0)
        p.high[i] = p.ceiling[i] = min(promised[i] + tolerance, 1.0)


@kernel
def _turn_window(p: Any, lanes: int, highs: Array, lows: Array) -> None:
    """At the end of a window's steps, give each the extremes from it to the end (van Herk 1992)."""
    for row in range(len(highs) - 2, -1, -1):
        for i in range(lanes):
            highs[row, i] = max(highs[row, i], highs[row + 1, i])
            lows[row, i] = min(lows[row, i], lows[row + 1, i])
    for i in range(lanes):
        p.highest[i], p.lowest[i] = -math.inf, math.inf


@kernel
def _ramp_band(
    p: Any, lanes: int, rules: Rules, outlook: Outlook, step: int, highs: Array, lows: Array
) -> None:
    """Within the limit of every output of the last window, and no higher than is safe."""
    row = step % rules.horizon
    latest, recent, swing = outlook.latest[step], outlook.recent[step], outlook.swing[step]
    for i in range(lanes):
        low = max(max(p.highest[i], highs[row, i]) - rules.level, 0.0)
        high = min(min(p.lowest[i], lows[row, i]) + rules.level, 1.0)
        safe = _counted_on(p, i, rules, _expected(p, i, latest, recent), swing) + rules.level
        p.low[i], p.high[i], p.missed[i] = low, high, 0.0
        p.ceiling[i] = _clip(safe, low, high)


@kernel
def _remember(p: Any, lanes: int, row: int, known: bool, highs: Array, lows: Array) -> None:
    """Put the step's output in the window. A gap sets no limit."""
    for i in range(lanes):
        high, low = (p.output[i], p.output[i]) if known else (-math.inf, math.inf)
        highs[row, i], lows[row, i] = high, low
        p.highest[i], p.lowest[i] = max(p.highest[i], high), min(p.lowest[i], low)


@kernel
def _run_gas(p: Any, lanes: int, rules: Rules, wind: float) -> None:
    """Call the unit when wind is low and the battery will not do, and set its output."""
    on_for = rules.startup + rules.run_on
    for i in range(lanes):
        lacking, stored, power, size = p.low[i] - wind, p.stored[i], p.power[i], p.gas_size[i]
        needed = p.gas_trust[i] * wind < p.low[i]
        wanted = p.gas_charge[i] * p.usable[i] - stored
        can_give = most_discharge_mw(stored, power, rules.efficiency, rules.step_h)
        waits = (wanted < 0) & (lacking <= can_give) & (p.since_call[i] >= on_for)
        since_call = 0.0 if needed & (not waits) else p.since_call[i] + 1
        # It trips if its least output has nowhere to go.
        least = rules.minimum_load * size
        can_take = most_charge_mw(p.usable[i] - stored, power, rules.efficiency, rules.step_h)
        since_call = since_call if least <= p.ceiling[i] + can_take else math.inf
        running = since_call <= on_for
        since_start = p.since_start[i] + 1 if running else 0.0
        recharge = most_charge_mw(max(wanted, 0.0), power, rules.efficiency, rules.step_h)
        asked = min(p.low[i], p.ceiling[i]) - wind + recharge
        gas = _clip(asked, least, size) if since_start > rules.startup else 0.0
        p.since_call[i], p.since_start[i], p.gas[i] = since_call, since_start, gas
        p.total_gas[i] += gas
        p.total_running[i] += size if running else 0.0


@kernel
def _balance(p: Any, lanes: int, rules: Rules, wind: float) -> None:
    """Let the battery bring output into the band, and curtail what is left above it."""
    efficiency, step_h = rules.efficiency, rules.step_h
    for i in range(lanes):
        supply, stored = wind + p.gas[i], p.stored[i]
        aim = _clip(supply - _wish(p, i, rules), p.low[i], p.ceiling[i])
        can_give = most_discharge_mw(stored, p.power[i], efficiency, step_h)
        can_take = most_charge_mw(p.usable[i] - stored, p.power[i], efficiency, step_h)
        battery = _clip(aim - supply, -can_take, can_give)
        stored = _clip(stored - drawn_mwh(battery, efficiency, step_h), 0.0, p.usable[i])
        curtailed = _clip(supply + battery - p.ceiling[i], 0.0, wind)
        output = supply + battery - curtailed
        short = max(p.low[i] - output, 0.0)
        p.battery[i], p.stored[i], p.curtailed[i], p.output[i] = battery, stored, curtailed, output
        p.missed[i] = 1.0 if short > _ROUNDING else p.missed[i]
        p.total_curtailed[i] += curtailed
        p.total_discharged[i] += max(battery, 0.0)
        p.total_charged[i] += max(-battery, 0.0)
        p.total_stored[i] += stored
        p.total_short[i] += short


@kernel
def _begin(p: Any, lanes: int, rules: Rules) -> None:
    for i in range(lanes):
        p.stored[i] = p.target_charge[i] * p.usable[i]
        p.highest[i], p.lowest[i] = -math.inf, math.inf
        # A unit that the first step needs has been started before the record begins.
        p.since_call[i], p.since_start[i] = math.inf, rules.startup
        if rules.kind == FLOOR:
            p.promised[i], p.low[i], p.high[i], p.ceiling[i] = rules.level, rules.level, 1.0, 1.0
        if rules.kind == SCHEDULE:
            p.high[i] = p.ceiling[i] = rules.level


@kernel
def run(
    plants: Any,
    lanes: int,
    has_gas: bool,
    rules: Rules,
    wind: Array,
    outlook: Outlook,
    misses: Array,
    trace: Array,
) -> None:
    """Run the first `lanes` designs of `plants[0]` over `wind`. In a gap, nothing changes.

    `misses[block, lane]` counts the periods or steps that are missed. If `trace` has columns, it
    gets the first lane's `TRACED` at each known step.
    """
    p, horizon, kind = plants[0], rules.horizon, rules.kind
    queue = np.zeros((rules.notice // horizon + 2, LANES))
    highs, lows = np.full((horizon, LANES), -math.inf), np.full((horizon, LANES), math.inf)
    _begin(p, lanes, rules)
    for step in range(wind.size):
        known, place = not math.isnan(wind[step]), step + rules.late
        if kind == SCHEDULE:
            if (place + rules.notice) % horizon == 0:
                _declare(p, lanes, rules, outlook, step, queue)
            if place % horizon == 0:
                _begin_period(p, lanes, queue[place // horizon % len(queue)], rules.level)
        elif kind == RAMP:
            if step % horizon == 0:
                _turn_window(p, lanes, highs, lows)
            _ramp_band(p, lanes, rules, outlook, step, highs, lows)
        else:
            p.missed[:] = 0.0

        if known and has_gas:
            _run_gas(p, lanes, rules, wind[step])
        if known:
            _balance(p, lanes, rules, wind[step])
        if kind == RAMP:
            _remember(p, lanes, step % horizon, known, highs, lows)

        if kind != SCHEDULE or (place + 1) % horizon == 0 or step == wind.size - 1:
            block = place // rules.block
            for i in range(lanes):
                misses[block, i] += p.missed[i]
        if known and trace.size:
            flows = (p.battery[0], p.gas[0], p.curtailed[0], p.output[0])
            for row, value in enumerate((*flows, p.stored[0], p.promised[0], p.missed[0])):
                trace[row, step] = value
