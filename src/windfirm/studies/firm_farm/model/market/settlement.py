"""The one settlement of every promise.

    revenue = position × price + surplus × long price − shortfall × short price

A deviation is output less position, as a share of nameplate, and is settled in its own step. Each
row of `bands` is where a band begins, and its short and long multiples of the price.
"""

import numpy as np
from numpy.typing import NDArray

from windfirm.components.compiled import kernel

Array = NDArray[np.float64]


@kernel
def multiplied(price: float, multiple: float) -> float:
    """A multiple of a price. One over 1 raises it and one under 1 lowers it, even below zero."""
    return price + (multiple - 1) * abs(price)


@kernel
def settle(deviation: float, price: float, short: float, long: float, bands: Array) -> float:
    """Money an hour, for each MW of nameplate, that a `deviation` earns. Prices are per MWh.

    Each band prices only the part that lies within it, and never better than the band before it.
    """
    money = deviation * (long if deviation > 0 else short)
    for band in range(len(bands)):
        beyond = bands[band, 0]
        higher = max(short, multiplied(price, bands[band, 1]))
        lower = min(long, multiplied(price, bands[band, 2]))
        money -= (higher - short) * max(-deviation - beyond, 0.0)
        money -= (long - lower) * max(deviation - beyond, 0.0)
        short, long = higher, lower
    return money


@kernel
def revenue_by_step(
    output: Array, position: Array, price: Array, short: Array, long: Array, bands: Array
) -> Array:
    """Money an hour, for each MW of nameplate, in each step."""
    revenue = np.empty(output.size)
    for step in range(output.size):
        deviation = output[step] - position[step]
        settled = settle(deviation, price[step], short[step], long[step], bands)
        revenue[step] = position[step] * price[step] + settled
    return revenue
