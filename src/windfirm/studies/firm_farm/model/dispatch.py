"""The plant, step by step. Every power is a share of nameplate, and every energy that for an hour.

Each promise becomes a band for the step's output, from `low` to `high`. Gas, the battery and
curtailment then keep the band, in that order. Nothing here reads a later step's wind.

Several designs run side by side, one in each lane of `PLANTS`. The loops over lanes have no
branches that depend on the lane, so the processor runs several lanes in one instruction.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from windfirm.components.battery_flow import drawn_mwh, most_charge_mw, most_discharge_mw
from windfirm.components.compiled import inlined, kernel
from windfirm.studies.firm_farm.model.forecast import Outlook
from windfirm.studies.firm_farm.model.market.settlement import settle
from windfirm.studies.firm_farm.model.obligation import DEMAND, FLOOR, RAMP, SCHEDULE, Rules
from windfirm.studies.firm_farm.model.wind import Array
from windfirm.studies.firm_farm.parameters.design import Controller

LANES = 32
SIZES = ("power", "usable", "gas_size")
TRACED = ("battery", "gas", "curtailed", "output", "stored", "promised", "missed", "short")
TOTALS = ("curtailed", "discharged", "charged", "stored", "gas", "running", "short", "starts")
MONEY = ("withheld", "gas_sales", "imbalance")
"""Totals at each step's prices: the value of wind that is not sold in its step, that of the gas
turbine's output, and what settlement adds to the value of all output."""
_STATE = (
    *("drawn_before", "low", "high", "ceiling", "since_call", "since_start", "highest", "lowest"),
    *("block_missed", "block_short"),
)
PLANTS = np.dtype(
    [
        (name, np.float64, LANES)
        for name in (
            *(*SIZES, *Controller.model_fields, *TRACED, *_STATE),
            *(f"total_{name}" for name in (*TOTALS, *MONEY)),
        )
    ]
)
_ROUNDING = 1e-9
_CACHE_LINE = 64


class Terms(NamedTuple):
    """What changes from step to step, beside the wind. An array that plays no part is empty."""

    price: Array
    short: Array
    long: Array
    bands: Array
    unpaid: NDArray[np.bool_]
    """The periods of a schedule whose price is below zero."""
    demand: Array
    block_starts: NDArray[np.int64]
    """The first step of each block but the first, where blocks differ in length."""


def blank_plants() -> NDArray[np.void]:
    """One zeroed row of `PLANTS`, aligned with the processor's cache lines for speed."""
    memory = np.zeros(PLANTS.itemsize + _CACHE_LINE, np.uint8)
    first = -memory.ctypes.data % _CACHE_LINE
    return memory[first : first + PLANTS.itemsize].view(PLANTS)


@inlined
def _clip(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


@inlined
def _expected(p: Any, i: int, latest: float, recent: float) -> float:
    return latest + p.smoothing[i] * (recent - latest)


@inlined
def _counted_on(p: Any, i: int, rules: Rules, expected: float, swing: float) -> float:
    """The power that wind, battery and gas together can be trusted to give over a horizon."""
    wind = p.wind_trust[i] * expected - p.swing_allowance[i] * swing - p.reserve[i]
    hours = p.endurance[i] * rules.horizon * rules.step_h
    battery = most_discharge_mw(p.stored[i], p.power[i], rules.efficiency, hours)
    return max(wind, 0.0) + battery + p.gas_size[i]


@inlined
def _wish(p: Any, i: int, rules: Rules) -> float:
    """The power that would steer the battery to its target; positive is charge."""
    missing = p.target_charge[i] * p.usable[i] - p.stored[i]
    return p.correction[i] * missing * (1 / (rules.horizon * rules.step_h * rules.efficiency))


@inlined
def _declare(
    p: Any, rules: Rules, seen: tuple[float, float, float], forecast: float, declared: Array
) -> None:
    """Declare a period, from the `seen` wind (latest, recent mean and swing) and its `forecast`."""
    latest, recent, swing = seen
    for i in range(LANES):
        expected = _expected(p, i, latest, recent)
        if not math.isnan(forecast):
            expected += p.forecast_weight[i] * (forecast - expected)
        offered = p.offer[i] * expected + p.gas_offer[i] * p.gas_size[i] - _wish(p, i, rules)
        safe = _counted_on(p, i, rules, expected, swing) + rules.level
        declared[i] = _clip(min(offered, safe), 0.0, rules.export)


@inlined
def _begin_period(p: Any, rules: Rules, promised: Array) -> None:
    for i in range(LANES):
        p.promised[i], p.missed[i] = promised[i], 0.0
        p.low[i] = max(promised[i] - rules.level, 0.0)
        p.high[i] = p.ceiling[i] = min(promised[i] + rules.level, rules.export)


@inlined
def _owe(p: Any, rules: Rules, level: float) -> None:
    """At least `level`, for one step."""
    for i in range(LANES):
        p.promised[i], p.low[i], p.missed[i] = level, level, 0.0
        p.high[i] = p.ceiling[i] = rules.export


@inlined
def _turn_window(p: Any, highs: Array, lows: Array) -> None:
    """At the end of a window's steps, give each the extremes from it to the end (van Herk 1992)."""
    for row in range(len(highs) - 2, -1, -1):
        for i in range(LANES):
            highs[row, i] = max(highs[row, i], highs[row + 1, i])
            lows[row, i] = min(lows[row, i], lows[row + 1, i])
    for i in range(LANES):
        p.highest[i], p.lowest[i] = -math.inf, math.inf


@inlined
def _ramp_band(
    p: Any, rules: Rules, seen: tuple[float, float, float], row: int, highs: Array, lows: Array
) -> None:
    """Within the limit of every output of the last window, and no higher than is safe."""
    latest, recent, swing = seen
    for i in range(LANES):
        low = max(max(p.highest[i], highs[row, i]) - rules.level, 0.0)
        high = min(min(p.lowest[i], lows[row, i]) + rules.level, rules.export)
        safe = _counted_on(p, i, rules, _expected(p, i, latest, recent), swing) + rules.level
        p.low[i], p.high[i], p.missed[i] = low, high, 0.0
        p.ceiling[i] = _clip(safe, low, high)


@inlined
def _remember(p: Any, row: int, known: bool, highs: Array, lows: Array) -> None:
    """Put the step's output in the window. A gap sets no limit."""
    for i in range(LANES):
        high, low = (p.output[i], p.output[i]) if known else (-math.inf, math.inf)
        highs[row, i], lows[row, i] = high, low
        p.highest[i], p.lowest[i] = max(p.highest[i], high), min(p.lowest[i], low)


@inlined
def _run_gas(p: Any, rules: Rules, wind: float) -> None:
    """Call the unit when wind is low and the battery will not do, and set its output."""
    on_for = rules.startup + rules.run_on
    for i in range(LANES):
        lacking, stored, power, size = p.low[i] - wind, p.stored[i], p.power[i], p.gas_size[i]
        trust = p.gas_trust[i] * (p.gas_hold[i] if p.since_call[i] <= on_for else 1.0)
        needed = trust * wind < p.low[i]
        wanted = p.gas_charge[i] * p.usable[i] - stored
        can_give = most_discharge_mw(stored, power, rules.efficiency, rules.step_h)
        waits = (wanted < 0) & (lacking <= can_give) & (p.since_call[i] >= on_for)
        since_call = 0.0 if needed & (not waits) else p.since_call[i] + 1
        # It trips if its minimum stable load has nowhere to go.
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
        p.total_starts[i] += size if since_start == 1 else 0.0


@inlined
def _deliver(p: Any, i: int, wind: float, battery: float) -> None:
    """Curtail what lies above the band, and count what falls short of it."""
    supply = wind + p.gas[i] + battery
    curtailed = _clip(supply - p.ceiling[i], 0.0, wind)
    short = max(p.low[i] - (supply - curtailed), 0.0)
    missed = 1.0 if short > _ROUNDING else p.missed[i]
    p.block_missed[i] += missed - p.missed[i]
    p.block_short[i] += short
    p.total_curtailed[i] += curtailed
    p.curtailed[i], p.output[i], p.missed[i] = curtailed, supply - curtailed, missed


@inlined
def _balance(p: Any, rules: Rules, wind: float) -> None:
    """Let the battery bring output into the band."""
    efficiency, step_h = rules.efficiency, rules.step_h
    for i in range(LANES):
        supply, stored = wind + p.gas[i], p.stored[i]
        aim = _clip(supply - _wish(p, i, rules), p.low[i], p.ceiling[i])
        can_give = most_discharge_mw(stored, p.power[i], efficiency, step_h)
        can_take = most_charge_mw(p.usable[i] - stored, p.power[i], efficiency, step_h)
        battery = _clip(aim - supply, -can_take, can_give)
        stored = _clip(stored - drawn_mwh(battery, efficiency, step_h), 0.0, p.usable[i])
        p.battery[i], p.stored[i] = battery, stored
        p.total_discharged[i] += max(battery, 0.0)
        p.total_charged[i] += max(-battery, 0.0)
        p.total_stored[i] += stored
        _deliver(p, i, wind, battery)


@inlined
def _heed_price(p: Any, rules: Rules, price: float) -> None:
    """At a negative price, deliver no more than is owed."""
    if price < 0:
        for i in range(LANES):
            p.ceiling[i] = min(p.low[i], rules.export)
    elif rules.kind != RAMP:
        for i in range(LANES):
            p.ceiling[i] = p.high[i]


@inlined
def _spill(p: Any, rules: Rules) -> None:
    """Sell some of the surplus over a schedule, in place of curtailing it."""
    for i in range(LANES):
        sold = _clip(p.curtailed[i], 0.0, min(p.spill[i], rules.export - p.output[i]))
        p.output[i] += sold
        p.curtailed[i] -= sold
        p.total_curtailed[i] -= sold
        missed = 1.0 if sold > _ROUNDING else p.missed[i]
        p.block_missed[i] += missed - p.missed[i]
        p.missed[i] = missed


@inlined
def _account(p: Any, rules: Rules, price: float, short: float, long: float, bands: Array) -> None:
    """Add the step to each of `MONEY`. Only a schedule and a demand have a position to settle."""
    for i in range(LANES):
        p.total_withheld[i] += price * (p.curtailed[i] - p.battery[i])
        p.total_gas_sales[i] += price * p.gas[i]
    if rules.kind != SCHEDULE and rules.kind != DEMAND:
        return
    if bands.size:
        for i in range(LANES):
            deviation = p.output[i] - p.promised[i]
            p.total_imbalance[i] += settle(deviation, price, short, long, bands) - price * deviation
    else:
        # `settle` without its loop over bands, so that the lanes run side by side.
        for i in range(LANES):
            deviation = p.output[i] - p.promised[i]
            p.total_imbalance[i] += deviation * ((long if deviation > 0 else short) - price)


@inlined
def _begin(p: Any, rules: Rules) -> None:
    for i in range(LANES):
        p.stored[i] = max(p.target_charge[i] * p.usable[i] - p.drawn_before[i], 0.0)
        p.highest[i], p.lowest[i] = -math.inf, math.inf
        # A unit that the first step needs has been started before the time series begins.
        p.since_call[i], p.since_start[i] = math.inf, rules.startup
        p.high[i] = p.ceiling[i] = min(rules.level, rules.export)


@inlined
def _end_block(p: Any, lanes: int, rules: Rules, misses: Array) -> None:
    for i in range(lanes):
        misses[i] += p.block_short[i] if rules.kind == DEMAND else p.block_missed[i]
        p.total_short[i] += p.block_short[i]
        p.block_missed[i] = p.block_short[i] = 0.0


@inlined
def _block_end(rules: Rules, terms: Terms | None, block: int) -> int:
    """The step after the last one of a `block`, or -1 if it lasts to the end."""
    if terms is not None and terms.block_starts.size:
        return terms.block_starts[block] if block < terms.block_starts.size else -1
    return (block + 1) * rules.block - rules.late


@inlined
def _write(p: Any, column: Array) -> None:
    flows = (p.battery[0], p.gas[0], p.curtailed[0], p.output[0])
    short = max(p.low[0] - p.output[0], 0.0)
    for row, value in enumerate((*flows, p.stored[0], p.promised[0], p.missed[0], short)):
        column[row] = value


@inlined
def _schedule_band(
    p: Any, rules: Rules, outlook: Outlook, terms: Terms | None, step: int, queue: Array
) -> None:
    """Declare the period that begins after the lead time, and begin the one that is due.

    A period whose price is negative is declared as zero, as an offer with a price limit is.
    """
    period, into = divmod(step + rules.late + rules.notice, rules.horizon)
    if into == 0 and step > 0 and period < outlook.forecast.size:
        seen = outlook.latest[step - 1], outlook.recent[step - 1], outlook.swing[step - 1]
        _declare(p, rules, seen, outlook.forecast[period], queue[period % len(queue)])
        if terms is not None and terms.unpaid.size and terms.unpaid[period]:
            for i in range(LANES):
                queue[period % len(queue), i] = 0.0
    period, into = divmod(step + rules.late, rules.horizon)
    if into == 0:
        _begin_period(p, rules, queue[period % len(queue)])


@inlined
def _step(
    p: Any, has: tuple[bool, bool], rules: Rules, terms: Terms | None, step: int, wind: float
) -> None:
    """Keep the band in one known step. `has` is whether there is gas, and a battery."""
    has_gas, has_battery = has
    if terms is not None:
        if terms.demand.size:
            _owe(p, rules, terms.demand[step])
        if terms.price.size:
            _heed_price(p, rules, terms.price[step])
    if has_gas:
        _run_gas(p, rules, wind)
    if has_battery:
        _balance(p, rules, wind)
    else:
        for i in range(LANES):
            _deliver(p, i, wind, 0.0)
    if terms is not None and terms.price.size:
        if rules.kind == SCHEDULE and terms.price[step] >= 0:
            _spill(p, rules)
        _account(p, rules, terms.price[step], terms.short[step], terms.long[step], terms.bands)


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
    terms: Terms | None = None,
) -> None:
    """Run the designs of `plants[0]` over `wind`. In a gap, nothing changes.

    `misses[block, lane]` counts the violations of the first `lanes` designs, or adds up their
    shortfall from a demand. If `trace` has columns, it gets the first lane's `TRACED` at each known
    step.
    """
    p, horizon, kind = plants[0], rules.horizon, rules.kind
    queue = np.zeros((rules.notice // horizon + 2, LANES))
    highs, lows = np.full((horizon, LANES), -math.inf), np.full((horizon, LANES), math.inf)
    _begin(p, rules)
    if kind == FLOOR:
        _owe(p, rules, rules.level)
    has = has_gas, p.usable.max() > 0
    block, block_end = 0, _block_end(rules, terms, 0)
    row, declaring_row = rules.late, -rules.notice % horizon
    for step in range(wind.size):
        known = not math.isnan(wind[step])
        if step == block_end:
            _end_block(p, lanes, rules, misses[block])
            block, block_end = block + 1, _block_end(rules, terms, block + 1)
        if kind == SCHEDULE and row in (0, declaring_row):
            _schedule_band(p, rules, outlook, terms, step, queue)
        elif kind == RAMP:
            if row == 0:
                _turn_window(p, highs, lows)
            seen = outlook.latest[step], outlook.recent[step], outlook.swing[step]
            _ramp_band(p, rules, seen, row, highs, lows)
        elif kind == FLOOR:
            for i in range(LANES):
                p.missed[i] = 0.0
        if known:
            _step(p, has, rules, terms, step, wind[step])
        if kind == RAMP:
            _remember(p, row, known, highs, lows)
        if known and trace.size:
            _write(p, trace[:, step])
        row = row + 1 if row + 1 < horizon else 0
    _end_block(p, lanes, rules, misses[block])
