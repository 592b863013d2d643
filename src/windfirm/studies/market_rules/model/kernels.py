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
def _lesser(one: float, other: float) -> float:
    """Unlike `min` and `max`, this and `_greater` compile to one instruction, with no branch."""
    return one if one < other else other


@kernel
def _greater(one: float, other: float) -> float:
    return one if one > other else other


@kernel
def choose(
    least: float, most: float, low: float, high: float, value: float, under: float, over: float
) -> float:
    """The output from `least` to `most` that earns most in one step; the larger, on a tie.

    Earnings are concave, with a slope of `value` in the band from `low` to `high`, `under` more
    below it and `over` less above it. The best output is where the slope turns negative
    (Hittinger 2012, equation 4.1). Outputs are in MW, and slopes in money for each MWh.
    """
    wanted = low if value + under >= 0 else least
    wanted = high if value >= 0 else wanted
    wanted = most if value >= over else wanted
    return _lesser(_greater(wanted, least), most)


@kernel
def _penalty(output: float, low: float, high: float, under: float, over: float) -> float:
    """The penalty for an hour at `output` MW (Hittinger 2012, equations 4.4 to 4.11).

    The band runs from `low` to `high` MW. Each MWh below it pays `under`, and above it `over`.
    """
    return under * _greater(low - output, 0.0) + over * _greater(output - high, 0.0)


@kernel
def earnings_when_declaring(terms: Terms, available_mw: Array, share: float) -> Array:
    """Earnings less penalties at each step, $/h, with a fixed band scaled by `share`."""
    values, unders, overs, lows, highs, _, _, _ = terms
    net = np.empty(available_mw.size)
    for step in range(net.size):
        low, high = share * lows[step], share * highs[step]
        value, under, over = values[step], unders[step], overs[step]
        output = choose(0.0, available_mw[step], low, high, value, under, over)
        net[step] = value * output - _penalty(output, low, high, under, over)
    return net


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
    for step in range(available_mw.size):
        if kind == FIXED:
            low, high = lows[step], highs[step]
        available, least = available_mw[step], least_mw[step]
        most = _greater(_greater(available - reserve_mw, 0.0), _lesser(available, low))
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
    terms: Terms,
    available_mw: Array,
    output_mw: Array,
    power_mw: float,
    reach: int,
    least_mw: Array | None = None,
) -> tuple[Array, Array, Array]:
    """What energy is worth at each step to a farm whose output is `output_mw`, $/MWh.

    The first result is the price as the farm sees it at the time, with the penalty on its last
    available MW. The others are the cost of taking `power_mw` of its wind for one step, and the
    gain from adding as much. They include what follows under a ramp limit, for `reach` steps at
    most. The band must be `FIXED` or `RAMP`. `least_mw` is what a battery already delivers.
    """
    values, unders, overs, lows, highs, kind, fall_mw, rise_mw = terms
    size = available_mw.size
    apparent, buy, sell, net = np.empty(size), np.empty(size), np.empty(size), np.empty(size)
    if kind != FIXED:
        lows, highs = np.full(size, -np.inf), np.full(size, np.inf)
        for step in range(size - 1):
            lows[step + 1], highs[step + 1] = output_mw[step] - fall_mw, output_mw[step] + rise_mw
    outputs = np.empty(size)
    floors = np.zeros(size) if least_mw is None else least_mw
    for step in range(size):
        low, high, most = lows[step], highs[step], available_mw[step]
        value, under, over = values[step], unders[step], overs[step]
        net[step] = value * output_mw[step] - _penalty(output_mw[step], low, high, under, over)
        apparent[step] = value + under * (most < low) - over * (most > high)
    for added_mw, gains in ((-power_mw, buy), (power_mw, sell)):
        for step in range(size):
            least = _greater(floors[step] + added_mw, 0.0)
            low, high, most = lows[step], highs[step], _greater(available_mw[step] + added_mw, 0.0)
            value, under, over = values[step], unders[step], overs[step]
            outputs[step] = output = choose(least, most, low, high, value, under, over)
            gains[step] = value * output - _penalty(output, low, high, under, over) - net[step]
        for first in range(size if kind != FIXED else 0):
            # A changed output moves the next step's band, until the farm is back on its course.
            step, output = first + 1, outputs[first]
            while step < min(first + reach, size) and output != output_mw[step - 1]:
                low, high = output - fall_mw, output + rise_mw
                value, under, over = values[step], unders[step], overs[step]
                output = choose(floors[step], available_mw[step], low, high, value, under, over)
                earned = value * output - _penalty(output, low, high, under, over)
                gains[first] += earned - net[step]
                step += 1
    for step in range(size):
        taken_mw = _lesser(power_mw, available_mw[step])
        buy[step] = -buy[step] / taken_mw if taken_mw else np.inf
    return apparent, buy, sell / power_mw
