"""How much a series varies at each period."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.signal import periodogram

Array = NDArray[np.float64]

WIDEST_BAND = 0.25
"""No bin stands for a period if its frequency differs by more than this share."""


def power_spectrum(series: Array, step_s: float, segments: int = 8) -> tuple[Array, Array]:
    """Frequencies, Hz, and one-sided power spectral density along the last axis, unit²/Hz.

    This is Welch's method with a Hann window and `segments` that do not overlap, each less its
    mean. Steps left over at the end are dropped. A series with under two steps a segment has no
    bins.
    """
    length = series.shape[-1] // segments
    if length < 2:
        return np.empty(0), np.empty((*series.shape[:-1], 0))
    parts = series[..., : length * segments].reshape(*series.shape[:-1], segments, length)
    frequency_hz, density = periodogram(parts, fs=1 / step_s, window="hann")
    return frequency_hz, density.mean(axis=-2)


def amplitudes(
    frequency_hz: Array, density: Array, periods_s: Sequence[float], bins: int = 29
) -> Array:
    """The root of the mean density in the `bins` nearest each period, unit/√Hz.

    Periods replace the last axis. On a short record fewer bins lie within `WIDEST_BAND`, and only
    those count. A period with none gives NaN.
    """
    result = np.full((*density.shape[:-1], len(periods_s)), np.nan)
    for index, period_s in enumerate(periods_s):
        distance = np.abs(frequency_hz * period_s - 1)
        nearest = np.argsort(distance, kind="stable")[:bins]
        nearest = nearest[distance[nearest] <= WIDEST_BAND]
        if nearest.size:
            result[..., index] = np.sqrt(density[..., nearest].mean(axis=-1))
    return result
