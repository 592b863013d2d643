"""The step-by-step parts of the model, compiled."""

import numpy as np
from numpy.typing import NDArray

from windfirm.components.compiled import kernel

Array = NDArray[np.float64]

SCHEDULE, STORED, FEATHERED, SHORTFALL, CHARGED, DISCHARGED = range(6)
"""Rows of the totals that `hold_schedules` writes."""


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
) -> None:
    """Run a lossless store under Equation 1 of EPS (2014).

    Writes `totals` by period, and the energy `moved_mwh` into the store by period and step. A
    period whose `expected_mw` is NaN is passed over.
    """
    periods, steps = wind_mw.shape
    limit_mwh = limit_mw * step_h
    for period in range(periods):
        totals[STORED, period] = stored_mwh
        if np.isnan(expected_mw[period]):
            continue
        correction_mw = (stored_mwh - desired_mwh[period]) * factor / (steps * step_h)
        schedule_mw = max(expected_mw[period] + correction_mw, 0.0)
        feathered = shortfall = charged = discharged = 0.0
        for step in range(steps):
            surplus = (wind_mw[period, step] - schedule_mw) * step_h
            after = stored_mwh + min(max(surplus, -limit_mwh), limit_mwh)
            if after > size_mwh or after < 0 or abs(surplus) > limit_mwh:
                after = min(max(after, 0.0), size_mwh)
                unmet = surplus - (after - stored_mwh)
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
