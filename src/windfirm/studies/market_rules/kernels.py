"""A farm's choice of output, step by step (Hittinger 2012, equations 4.1 and 4.4 to 4.11)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from windfirm.components.compiled import kernel

Array = NDArray[np.float64]

FIXED, RAMP, ANCHORED, HARD = range(4)
"""Kinds of band: known beforehand; around the last output; widening from the last output that lay
within it; around the last output, and never left by choice."""


class Terms(NamedTuple):
    """What one farm is paid and charged at each step under one rule."""

    value_per_mwh: Array
    """Price and subsidy, less any fee."""
    under_per_mw_h: Array
    """Penalty for output below the band."""
    over_per_mw_h: Array
    """Penalty for output above the band."""
    low_mw: Array
    """The lower edge of a fixed band."""
    high_mw: Array
    """The upper edge of a fixed band."""
    kind: int
    fall_mw: float
    """The fall that a ramp limit allows in one step."""
    rise_mw: float
    """The rise that a ramp limit allows in one step."""


@kernel
def choose(
    least: float, most: float, low: float, high: float, value: float, under: float, over: float
) -> float:
    """The output from `least` to `most` that earns most in one step; the larger, on a tie.

    Earnings are concave, with a slope of `value` in the band from `low` to `high`, `under` more
    below it and `over` less above it. The best output is where the slope turns negative.
    """
    if value >= over:
        wanted = most
    elif value >= 0:
        wanted = high
    elif value + under >= 0:
        wanted = low
    else:
        wanted = least
    return min(max(wanted, least), most)


@kernel
def _penalty(output: float, low: float, high: float, under: float, over: float) -> float:
    return under * max(low - output, 0.0) + over * max(output - high, 0.0)


@kernel
def dispatch(
    terms: Terms, available_mw: Array, least_mw: Array, reserve_mw: float
) -> tuple[Array, float, float]:
    """Output at each step, MW, and the sums over steps of earnings and of penalties, $/h.

    Output is at least `least_mw`. `reserve_mw` of what is available is used only to stay within
    the band. A ramp limit does not apply to the first step.
    """
    values, unders, overs, lows, highs, kind, fall_mw, rise_mw = terms
    output_mw = np.empty(available_mw.size)
    earned = paid = 0.0
    low, high = -np.inf, np.inf
    for step, available in enumerate(available_mw):
        if kind == FIXED:
            low, high = lows[step], highs[step]
        least, most = least_mw[step], max(available - reserve_mw, min(available, low), 0.0)
        if kind == HARD:
            least, most = min(max(low, 0.0), most), min(high, most)
        output = choose(least, most, low, high, values[step], unders[step], overs[step])
        output_mw[step] = output
        earned += values[step] * output
        paid += _penalty(output, low, high, unders[step], overs[step])
        if kind == ANCHORED and not low <= output <= high:
            low, high = low - fall_mw, high + rise_mw
        else:
            low, high = output - fall_mw, output + rise_mw
    return output_mw, earned, paid


@kernel
def margins(
    terms: Terms, available_mw: Array, output_mw: Array, power_mw: float, reach: int
) -> tuple[Array, Array, Array]:
    """What energy is worth at each step to a farm whose output is `output_mw`, $/MWh.

    The first result is the price as the farm sees it at the time, with the penalty on its last
    available MW. The others are the cost of taking `power_mw` of its wind for one step, and the
    gain from adding as much. They include what follows under a ramp limit, for `reach` steps at
    most. The band must be `FIXED` or `RAMP`.
    """
    values, unders, overs, lows, highs, kind, fall_mw, rise_mw = terms
    size = available_mw.size
    apparent, buy, sell, net = np.empty(size), np.empty(size), np.empty(size), np.empty(size)
    low_mw, high_mw = np.empty(size), np.empty(size)
    low, high = -np.inf, np.inf
    for step, output in enumerate(output_mw):
        if kind == FIXED:
            low, high = lows[step], highs[step]
        low_mw[step], high_mw[step] = low, high
        value, under, over = values[step], unders[step], overs[step]
        net[step] = value * output - _penalty(output, low, high, under, over)
        most = available_mw[step]
        apparent[step] = value + under * (most < low) - over * (most > high)
        low, high = output - fall_mw, output + rise_mw

    for first in range(size):
        for adding in range(2):
            change = power_mw if adding else -min(power_mw, available_mw[first])
            added, gain, low, high = change, 0.0, low_mw[first], high_mw[first]
            for step in range(first, min(first + reach, size)):
                value, under, over = values[step], unders[step], overs[step]
                most = available_mw[step] + added
                output = choose(max(added, 0.0), most, low, high, value, under, over)
                gain += value * output - _penalty(output, low, high, under, over) - net[step]
                if kind == FIXED or output == output_mw[step]:
                    break
                added, low, high = 0.0, output - fall_mw, output + rise_mw
            if adding:
                sell[first] = gain / change
            else:
                buy[first] = gain / change if change else np.inf
    return apparent, buy, sell
