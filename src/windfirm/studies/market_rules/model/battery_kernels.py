"""Two ways to run a battery (Hittinger 2012, section 4.8.2).

Energy is counted inside the battery, so prices and limits already allow for its losses.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from windfirm.components.compiled import kernel

Array = NDArray[np.float64]

_BLOCK = 4
"""Steps for which a pair of prices stays in the processor's registers."""
_STRETCH = 1024
"""Steps whose plans are made together, and stay in the processor's cache."""
_LONGEST_AT_ONCE = 200
"""Beyond this horizon, in steps, it is quicker to make each plan alone and stop when it settles."""
_index = np.uint64
"""An index that cannot be negative needs no check that it counts from the end."""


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
def terminal_power(moves_mwh: Array, one_way: float, step_h: float) -> Array:
    """Power out of a battery, MW, that stores `moves_mwh` at an efficiency of `one_way`."""
    charging, discharging = -1 / (one_way * step_h), -one_way / step_h
    battery_mw = np.empty(moves_mwh.size)
    for step in range(moves_mwh.size):
        battery_mw[step] = moves_mwh[step] * (charging if moves_mwh[step] > 0 else discharging)
    return battery_mw


class PriceTrials:
    """A record laid out for trying many pairs of a buy-below and a sell-above price on it.

    `signal` is the price that is compared with them, $/MWh. In single `precision` a gain is good to
    a few millionths, which is enough to choose by, and twice as many pairs are run at once.
    """

    def __init__(self, offers: Offers, signal: Array, precision: type = np.float64) -> None:
        # The steps that fill the last block can move no energy.
        rows: Array = np.zeros((5, _BLOCK * math.ceil(signal.size / _BLOCK)), precision)
        for row, values in zip(rows, (signal, *offers[:4]), strict=True):
            row[: signal.size] = values
        self._rows, self._capacity_mwh = rows, precision(offers.capacity_mwh)

    def gains(self, buy_below: Array, sell_above: Array) -> Array:
        """What each pair gains over the record, $. No `buy_below` may pass its partner."""
        pairs = (each.astype(self._rows.dtype) for each in (buy_below, sell_above))
        return _gains(self._rows, self._capacity_mwh, *pairs)


@kernel
def _clipped(charge: Any, empty: Any, full: Any) -> Any:
    """Unlike `min` and `max`, this compiles to instructions that work on many numbers at once."""
    charge = charge if charge < full else full
    return charge if charge > empty else empty


@kernel
def _gains(rows: Array, capacity: float, buy_below: Array, sell_above: Array) -> Array:
    signal, costs, gains, ins, outs = rows[0], rows[1], rows[2], rows[3], rows[4]
    held, total, zero = np.zeros_like(buy_below), np.zeros_like(buy_below), rows.dtype.type(0)
    for block in range(signal.size // _BLOCK):
        for pair in range(held.size):
            now, earned = held[pair], zero
            for offset in range(_BLOCK):
                step = _index(block * _BLOCK + offset)
                cost, gain, most_in, most_out = costs[step], gains[step], ins[step], outs[step]
                buying, selling = signal[step] < buy_below[pair], signal[step] > sell_above[pair]
                wanted = most_in if buying else (-most_out if selling else zero)
                after = _clipped(now + wanted, zero, capacity)
                earned += (now - after) * (cost if buying else gain)
                now = after
            held[pair] = now
            total[pair] += earned
    return total


def threshold_gains(offers: Offers, signal: Array, buy_below: Array, sell_above: Array) -> Array:
    """What each pair of prices gains over the record, $. No `buy_below` may pass its partner."""
    return PriceTrials(offers, signal).gains(buy_below, sell_above)


@kernel
def threshold_moves(offers: Offers, signal: Array, buy_below: float, sell_above: float) -> Array:
    """Energy stored at each step, MWh, by a battery that starts empty and follows two prices.

    It charges while `signal` is under `buy_below`, and discharges while it is over `sell_above`.
    All three are in $/MWh.
    """
    _, _, ins, outs, capacity = offers
    moves, held = np.empty(signal.size), 0.0
    for step in range(signal.size):
        buying, selling = signal[step] < buy_below, signal[step] > sell_above
        after = _clipped(held + ins[step] * buying - outs[step] * selling, 0.0, capacity)
        moves[step], held = after - held, after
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


def planned_moves(offers: Offers, horizon: int, ends_the_same: bool) -> Array:
    """`foresight_moves`, by the quicker of two ways.

    If plans end free, the levels to fill to and draw down to do not depend on the charge, so those
    of many steps can be found at once. That is done in single precision, and its cost grows with
    the `horizon`, in steps.
    """
    if ends_the_same or horizon > _LONGEST_AT_ONCE:
        return foresight_moves(offers, horizon, ends_the_same)
    size = offers.cost_per_mwh.size
    # The steps past the record's end can move no energy.
    rows = np.zeros((4, size + horizon), np.float32)
    for row, values in zip(rows, offers[:4], strict=True):
        row[:size] = values
    fill_to, draw_to = _levels(rows, np.float32(offers.capacity_mwh), horizon)
    return _following(offers, fill_to, draw_to)


@kernel
def _levels(rows: Any, capacity: Any, horizon: int) -> tuple[Array, Array]:
    """At each step, the charges at which one more MWh is worth that step's cost, and its gain."""
    size, zero = rows.shape[1] - horizon, np.float32(0)
    fill_to, draw_to = np.empty(size, np.float32), np.empty(size, np.float32)
    for step in range(size):
        fill_to[step] = capacity if rows[0, step] <= 0 else zero
        draw_to[step] = capacity if rows[1, step] <= 0 else zero
    for first in range(0, size, _STRETCH):
        fill, draw = fill_to[first : first + _STRETCH], draw_to[first : first + _STRETCH]
        cost_now, gain_now = rows[0, first:], rows[1, first:]
        for ahead in range(horizon - 1, 0, -1):
            later = first + ahead
            costs, gains = rows[0, later:], rows[1, later:]
            ins, outs = rows[2, later:], rows[3, later:]
            for step in range(fill.size):
                offer = (costs[step], gains[step], ins[step], outs[step])
                fill[step] = _clipped(fill[step] + _shift(offer, cost_now[step]), zero, capacity)
                draw[step] = _clipped(draw[step] + _shift(offer, gain_now[step]), zero, capacity)
    return fill_to, draw_to


@kernel
def _shift(offer: tuple[float, float, float, float], price: float) -> Any:
    cost, gain, most_in, most_out = offer
    return most_out if gain > price else (-most_in if cost < price else np.float32(0))


@kernel
def _following(offers: Offers, fill_to: Array, draw_to: Array) -> Array:
    _, _, ins, outs, capacity = offers
    moves, held = np.empty(ins.size), 0.0
    for step in range(ins.size):
        wanted = _clipped(held, fill_to[step], draw_to[step])
        after = _clipped(_clipped(wanted, 0.0, capacity), held - outs[step], held + ins[step])
        moves[step], held = after - held, after
    return moves
