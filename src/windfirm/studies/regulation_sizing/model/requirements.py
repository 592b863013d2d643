"""The power and energy that the wind alone calls for: sections 4.1, 4.2 and 6.1 of EPS (2014)."""

import math

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import maximum_filter1d, minimum_filter1d

Array = NDArray[np.float64]


def largest_swing_mw(wind_mw: Array, steps: int) -> float:
    """The widest range of power within any `steps` successive steps. Gaps are passed over."""
    swing = maximum_filter1d(np.fmax(wind_mw, -np.inf), steps, mode="nearest")
    swing -= minimum_filter1d(np.fmin(wind_mw, np.inf), steps, mode="nearest")
    return float(swing.max())


def worst_energy_mwh(
    wind_mw: Array, steps: int, step_h: float, bin_mw: float, nameplate_mw: float
) -> tuple[Array, Array]:
    """The top of each class of starting power, MW, and the most energy that a start there needs.

    The need is the net energy that holds output at the starting power through the next `steps`
    steps. Every step is a start, unless a gap follows it. A class with no start is NaN. This
    is the blue curve of EPS (2014), Figures 1, 2 and 5.
    """
    gaps = np.isnan(wind_mw).cumsum(dtype=np.int32)
    total = np.nan_to_num(wind_mw).cumsum()
    start_mw = wind_mw[:-steps]
    need_mwh = (steps * start_mw - total[steps:] + total[:-steps]) * step_h
    need_mwh[gaps[steps:] > gaps[:-steps]] = np.nan
    count = math.ceil(nameplate_mw / bin_mw - 1e-9)
    bins = np.clip(np.ceil(np.nan_to_num(start_mw) / bin_mw) - 1, 0, count - 1).astype(np.intp)
    worst = np.full(count, -np.inf)
    np.maximum.at(worst, bins, np.fmax(need_mwh, -np.inf))
    tops_mw = np.minimum(np.arange(1, count + 1) * bin_mw, nameplate_mw).round(9)
    return tops_mw.astype(float), np.where(np.isinf(worst), np.nan, np.maximum(worst, 0))


def fitted_line(start_mw: Array, worst_mwh: Array, size_mwh: float) -> tuple[float, float]:
    """Slope, h, and intercept, MWh, of the worst case up to where it first outgrows storage."""
    used = ~np.isnan(worst_mwh) & ((worst_mwh > size_mwh).cumsum() == 0)
    if used.sum() < 2:
        return math.nan, math.nan
    slope_h, intercept_mwh = np.polyfit(start_mw[used], worst_mwh[used], 1)
    return float(slope_h), float(intercept_mwh)
