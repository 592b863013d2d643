"""The step-by-step parts of the model, compiled."""

import numpy as np
from numpy.typing import NDArray

from windfirm.components.compiled import kernel

Array = NDArray[np.float64]

SCHEDULE, STORED, FEATHERED, SHORTFALL, CHARGED, DISCHARGED = range(6)
"""Rows of the totals that `hold_schedules` writes."""
MEAN, LEAST, MOST, DIP, RISE = range(5)
"""Columns of the envelopes that `outline_periods` writes."""

ROUNDING_MWH = 1e-9
"""A shortfall no larger than this is a rounding error."""


@kernel
def _schedule_mw(expected_mw: float, excess_mwh: float, factor: float, period_h: float) -> float:
    """Equation 1 of EPS (2014): the schedule, MW, for storage `excess_mwh` above its target."""
    return max(expected_mw + excess_mwh * factor / period_h, 0.0)


@kernel
def _settle(
    stored_mwh: float, surplus_mwh: float, size_mwh: float, limit_mwh: float
) -> tuple[float, float]:
    """The energy stored after one step, and the part of the surplus that it did not take."""
    after = stored_mwh + surplus_mwh
    if 0 <= after <= size_mwh and abs(surplus_mwh) <= limit_mwh:
        return after, 0.0
    after = stored_mwh + min(max(surplus_mwh, -limit_mwh), limit_mwh)
    after = min(max(after, 0.0), size_mwh)
    return after, surplus_mwh - (after - stored_mwh)


@kernel
def hold_schedules(
    wind_mw: Array,
    expected_mw: Array,
    desired_mwh: Array,
    step_h: float,
    size_mwh: float,
    limit_mw: float,
    factor: float,
    stored_mwh: float,
    totals: Array,
    moved_mwh: Array,
    uncorrected_from_mwh: float = np.inf,
) -> None:
    """Run lossless storage under Equation 1 of EPS (2014).

    Writes `totals` by period, and the energy `moved_mwh` into storage by period and step. A period
    whose `expected_mw` is NaN is skipped. One that begins with `uncorrected_from_mwh` or more in
    storage gets no correction.
    """
    periods, steps = wind_mw.shape
    limit_mwh = limit_mw * step_h
    for period in range(periods):
        totals[STORED, period] = stored_mwh
        if np.isnan(expected_mw[period]):
            continue
        excess_mwh = stored_mwh - desired_mwh[period] if stored_mwh < uncorrected_from_mwh else 0.0
        schedule_mw = _schedule_mw(expected_mw[period], excess_mwh, factor, steps * step_h)
        feathered = shortfall = charged = discharged = 0.0
        for step in range(steps):
            surplus = (wind_mw[period, step] - schedule_mw) * step_h
            after, unmet = _settle(stored_mwh, surplus, size_mwh, limit_mwh)
            if unmet != 0:
                feathered += max(unmet, 0.0)
                shortfall += max(-unmet, 0.0)
            moved = after - stored_mwh
            stored_mwh = after
            moved_mwh[period, step] = moved
            charged += max(moved, 0.0)
            discharged += max(-moved, 0.0)
        totals[SCHEDULE, period] = schedule_mw
        totals[FEATHERED, period] = feathered
        totals[SHORTFALL, period] = shortfall
        totals[CHARGED, period] = charged
        totals[DISCHARGED, period] = discharged


@kernel
def outline_periods(wind_mw: Array, step_h: float, envelopes: Array) -> None:
    """Write each period's mean, least and most wind, MW, and how far storage that held the mean
    would dip below its start and rise above it, MWh."""
    for period in range(len(wind_mw)):
        mean_mw = wind_mw[period].mean()
        least_mw = most_mw = mean_mw
        level = dip = rise = 0.0
        for power_mw in wind_mw[period]:
            least_mw, most_mw = min(least_mw, power_mw), max(most_mw, power_mw)
            level += (power_mw - mean_mw) * step_h
            dip, rise = max(dip, -level), max(rise, level)
        envelopes[period, MEAN] = mean_mw
        envelopes[period, LEAST] = least_mw
        envelopes[period, MOST] = most_mw
        envelopes[period, DIP] = dip
        envelopes[period, RISE] = rise


@kernel
def tally_schedules(
    wind_mw: Array,
    envelopes: Array,
    expected_mw: Array,
    desired_mwh: Array,
    step_h: float,
    size_mwh: float,
    limit_mw: float,
    factor: float,
    stored_mwh: float,
    most_shortfalls: float,
    totals: Array,
    uncorrected_from_mwh: float = np.inf,
) -> int:
    """Count the schedules that `hold_schedules` would miss, and stop once past `most_shortfalls`.

    It writes only the rows `SCHEDULE`, `FEATHERED` and `SHORTFALL` of `totals`. A period whose
    envelope keeps clear of every limit is crossed in one step, which makes searches fast.
    """
    periods, steps = wind_mw.shape
    period_h, limit_mwh, shortfalls = steps * step_h, limit_mw * step_h, 0
    for period in range(periods):
        if np.isnan(expected_mw[period]):
            continue
        excess_mwh = stored_mwh - desired_mwh[period] if stored_mwh < uncorrected_from_mwh else 0.0
        schedule_mw = _schedule_mw(expected_mw[period], excess_mwh, factor, period_h)
        totals[SCHEDULE, period] = schedule_mw
        net_mwh = (envelopes[period, MEAN] - schedule_mw) * period_h
        lowest_mwh = stored_mwh + min(net_mwh, 0.0) - envelopes[period, DIP]
        highest_mwh = stored_mwh + max(net_mwh, 0.0) + envelopes[period, RISE]
        peak_mw = max(envelopes[period, MOST] - schedule_mw, schedule_mw - envelopes[period, LEAST])
        if lowest_mwh >= 0 and highest_mwh <= size_mwh and peak_mw <= limit_mw:
            stored_mwh += net_mwh
            continue
        feathered = shortfall = 0.0
        for step in range(steps):
            surplus = (wind_mw[period, step] - schedule_mw) * step_h
            stored_mwh, unmet = _settle(stored_mwh, surplus, size_mwh, limit_mwh)
            feathered += max(unmet, 0.0)
            shortfall += max(-unmet, 0.0)
        totals[FEATHERED, period] = feathered
        totals[SHORTFALL, period] = shortfall
        shortfalls += shortfall > ROUNDING_MWH
        if shortfalls > most_shortfalls:
            break
    return shortfalls


@kernel
def sum_runs(moved_mwh: Array, least_mwh: float, run_mwh: Array, starts: NDArray[np.intp]) -> int:
    """Write the energy and first step of each run of one sign, and return their number.

    A step that moves nothing, or less than `least_mwh`, neither adds to a run nor ends it.
    """
    count, energy = 0, 0.0
    for step in range(moved_mwh.size):
        moved = moved_mwh[step]
        if moved == 0 or abs(moved) < least_mwh:
            continue
        if count == 0 or (moved > 0) != (energy > 0):
            starts[count] = step
            count += 1
            energy = 0.0
        energy += moved
        run_mwh[count - 1] = energy
    return count


@kernel
def pair_turns(
    level_mwh: Array,
    open_turns: NDArray[np.intp],
    range_mwh: Array,
    weight: Array,
    first: NDArray[np.intp],
) -> int:
    """Rainflow counting (ASTM E1049) of stored energy at its turns. Returns the cycles' number.

    Writes each cycle's range, its weight of a half or one, and the turn at which it begins.
    `open_turns` is room for the turns that are not yet paired, which lie from `oldest` to `top`.
    """
    count = oldest = 0
    top = -1
    for turn in range(level_mwh.size):
        top += 1
        open_turns[top] = turn
        while top - oldest >= 2:
            start, middle = open_turns[top - 2], open_turns[top - 1]
            earlier_mwh = abs(level_mwh[middle] - level_mwh[start])
            if abs(level_mwh[turn] - level_mwh[middle]) < earlier_mwh:
                break
            range_mwh[count], first[count] = earlier_mwh, start
            if top - oldest == 2:
                weight[count] = 0.5
                oldest += 1
            else:
                weight[count] = 1.0
                top -= 2
                open_turns[top] = turn
            count += 1
    for place in range(oldest, top):
        start, end = open_turns[place], open_turns[place + 1]
        range_mwh[count], first[count] = abs(level_mwh[end] - level_mwh[start]), start
        weight[count] = 0.5
        count += 1
    return count
