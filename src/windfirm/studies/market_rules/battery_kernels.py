"""Two ways to run a battery (Hittinger 2012, section 4.8.2).

Energy is counted inside the battery, so prices and limits already allow for its losses.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from windfirm.components.compiled import kernel

Array = NDArray[np.float64]


class Offers(NamedTuple):
    """What a battery may do at each step, and at what price."""

    cost_per_mwh: Array
    """Cost of storing one MWh."""
    gain_per_mwh: Array
    """Gain from drawing one MWh."""
    most_in_mwh: Array
    most_out_mwh: Array
    capacity_mwh: float


@kernel
def _threshold_move(
    held: float, room: float, most_in: float, most_out: float, buying: bool, selling: bool
) -> float:
    return (min(most_in, room) if buying else 0.0) - (min(most_out, held) if selling else 0.0)


@kernel
def threshold_gains(offers: Offers, signal: Array, buy_below: Array, sell_above: Array) -> Array:
    """What each pair of prices gains over the record, $. No `buy_below` may pass its partner."""
    costs, gains, ins, outs, capacity = offers
    held, total = np.zeros(buy_below.size), np.zeros(buy_below.size)
    for step in range(signal.size):
        price, cost, gain = signal[step], costs[step], gains[step]
        most_in, most_out = ins[step], outs[step]
        for pair in range(held.size):
            buying, selling = price < buy_below[pair], price > sell_above[pair]
            now = held[pair]
            move = _threshold_move(now, capacity - now, most_in, most_out, buying, selling)
            held[pair] = now + move
            total[pair] -= move * (cost if buying else gain)
    return total


@kernel
def threshold_moves(offers: Offers, signal: Array, buy_below: float, sell_above: float) -> Array:
    """Energy stored at each step, MWh, by a battery that starts empty and follows two prices."""
    _, _, ins, outs, capacity = offers
    moves, held = np.empty(signal.size), 0.0
    for step, price in enumerate(signal):
        buying, selling = price < buy_below, price > sell_above
        moves[step] = _threshold_move(held, capacity - held, ins[step], outs[step], buying, selling)
        held += moves[step]
    return moves


@kernel
def foresight_moves(offers: Offers, horizon: int, ends_the_same: bool) -> Array:
    """Energy stored at each step, MWh, by a battery that starts empty and sees `horizon` steps.

    At every step it finds the best plan and keeps the first move. If `ends_the_same`, a plan that
    stops short of the record's end must end with the charge it began with; otherwise charge left
    over is worth nothing. No gain may pass the same step's cost.

    This is an exact dynamic program over charge. The worth of charge is concave, so it is enough
    to know the level at which one more MWh is worth a given price: the battery fills to the level
    for this step's cost, or draws down to the level for its gain. Going back one step, such a
    level falls by what is offered for less, rises by what is bid for more, and is clipped to the
    battery. Composed forwards, these maps narrow a bracket on the level, which usually settles
    the move long before the horizon.
    """
    costs, gains, ins, outs, capacity = offers
    size = costs.size
    moves, held = np.zeros(size), 0.0
    for step in range(size):
        for filling in (True, False):
            if filling:
                price, low, high = costs[step], held, min(held + ins[step], capacity)
            else:
                price, low, high = gains[step], max(held - outs[step], 0.0), held
            shift = 0.0
            for later in range(step + 1, min(step + horizon, size)):
                if low >= high:
                    break
                low, high = min(max(shift, low), high), min(max(shift + capacity, low), high)
                shift += outs[later] * (gains[later] > price) - ins[later] * (costs[later] < price)
            last = capacity if price <= 0 else 0.0
            if ends_the_same and step + horizon < size:
                last = held
            level = min(max(shift + last, low), high)
            if level != held:
                moves[step], held = level - held, level
                break
    return moves
