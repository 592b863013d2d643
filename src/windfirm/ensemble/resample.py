"""New wind records pieced together from blocks of one record.

Blocks joined at random would meet in jumps that no wind farm makes, and the largest jump would size
the store. So each block starts where the record is at the level at which the last one ended.
"""

from collections.abc import Sequence

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from windfirm.errors import UserError

LEVEL_TOLERANCE = 0.002
"""The largest jump at a join, as a share of nameplate."""

MIN_BLOCKS = 4
MAX_STEPS = 10_000_000


def _bridge(share: NDArray[np.float64]) -> NDArray[np.intp]:
    """The shortest stretch of the record that leads from its last level to its first.

    It is read backwards if the record never makes that passage forwards.
    """
    last, first = (
        np.flatnonzero(np.abs(share - level) <= LEVEL_TOLERANCE) for level in share[[-1, 0]]
    )
    following = np.searchsorted(first, last)
    if (forwards := following < first.size).any():
        starts, ends, direction = last[forwards], first[following[forwards]], 1
    else:
        starts, ends, direction = last[:1], first[-1:], -1
    shortest = np.abs(ends - starts).argmin()
    return np.arange(starts[shortest], ends[shortest] + direction, direction)


def matched_blocks(
    share: NDArray[np.float64], block: int, size: int, rng: np.random.Generator
) -> NDArray[np.intp]:
    """`size` positions in the record `share`, in runs of `block` steps whose levels meet.

    The next run starts at any step near the last level, each as likely as the others. The last
    step itself is among them, so there always is one. The record is read as a ring, closed by
    `_bridge`, so that its first and last hours are drawn as often as the rest. The steps of the
    bridge are in the ring twice.
    """
    ring = np.concatenate([np.arange(share.size), _bridge(share)])
    order = np.argsort(share[ring], kind="stable")
    levels = share[ring][order]
    runs = []
    start = int(rng.integers(ring.size))
    for _ in range(-(-size // block)):
        runs.append(ring.take(np.arange(start, start + block), mode="wrap"))
        level = share[runs[-1][-1]]
        low, high = np.searchsorted(levels, [level - LEVEL_TOLERANCE, level + LEVEL_TOLERANCE])
        start = int(order[rng.integers(low, high)])
    return np.concatenate(runs)[:size]


def resampled(
    wind: xr.Dataset, seed: Sequence[int], block_h: float, days: float | None = None
) -> xr.Dataset:
    """An ingested wind input, resampled to a record of `days` (default: its own length)."""
    step_s, steps = float(wind.attrs["step_s"]), wind.sizes["time"]
    block = round(block_h * 3600 / step_s)
    size = steps if days is None else round(days * 86400 / step_s)
    if not 2 <= block <= steps / MIN_BLOCKS:
        raise UserError(
            f"ensemble.block_h: {block_h:g} h does not suit a record of {steps * step_s / 3600:g} "
            f"h. A block must span two steps, and the record {MIN_BLOCKS} blocks."
        )
    if days is not None and not block <= size <= MAX_STEPS:
        raise UserError(
            f"ensemble.resample_days: {days:g} days are {size:,} steps. Ask for at least one "
            f"block, and at most {MAX_STEPS:,} steps."
        )
    power_mw = wind["value"].sum("series", skipna=False).to_numpy()
    if np.isnan(power_mw).any():
        raise UserError("fast_wind: a record with gaps cannot be resampled. Set its `gaps`.")
    share = power_mw / float(wind["nameplate_mw"].sum())
    positions = matched_blocks(share, block, size, np.random.default_rng(seed))
    first, second = wind["time"].to_numpy()[:2]
    return wind.isel(time=positions).assign_coords(time=first + np.arange(size) * (second - first))
