"""How hard a store is discharged over stretches of different lengths."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from windfirm.components.compiled import kernel

Array = NDArray[np.float64]


@kernel
def highest_means(storage_mw: Array, windows: Array) -> Array:
    """Highest mean discharge over each window. Windows are in steps, and need not be whole."""
    # A best window can be slid until it starts or ends on a discharge, so only those are tried.
    active = np.flatnonzero(storage_mw > 0)
    total = np.zeros(storage_mw.size + 1)
    for before_steps, power in enumerate(storage_mw):
        total[before_steps + 1] = total[before_steps] + max(power, 0.0)
    highest = np.zeros(windows.size)
    for index, window in enumerate(windows):
        whole = int(window)
        part = window - whole
        best = 0.0
        for place in range(active.size):
            step = int(active[place])
            end = min(step + whole, storage_mw.size)
            after = max(storage_mw[end], 0.0) if end < storage_mw.size else 0.0
            best = max(best, total[end] - total[step] + part * after)
            if part > 0:
                start = max(step + 1 - whole, 0)
                before = max(storage_mw[start - 1], 0.0) if start > 0 else 0.0
                best = max(best, total[step + 1] - total[start] + part * before)
        highest[index] = best / window
    return highest


def sustained_discharge(
    storage_mw: Array, step_s: float, durations_s: Iterable[float]
) -> dict[float, float]:
    """The highest rolling mean of discharge, MW, over each duration.

    `storage_mw` is positive when discharging. Charging counts as zero, and so does time outside
    the record.
    """
    durations = list(durations_s)
    if not durations:
        return {}
    means = highest_means(storage_mw, np.array(durations, dtype=float) / step_s)
    return dict(zip(durations, means.tolist(), strict=True))
