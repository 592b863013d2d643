"""From wind speed at a mast to a turbine's power."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Curve = Sequence[tuple[float, float]]
"""A power curve, as pairs of speed at the hub (m/s) and power (kW), by rising speed."""


def speed_at_height(speed: Array, measured_m: float, hub_m: float, shear: float) -> Array:
    """Speed at `hub_m` from that at `measured_m`, by the power law with the exponent `shear`."""
    return speed * (hub_m / measured_m) ** shear


def turbine_power_kw(speed_m_per_s: Array, curve: Curve) -> Array:
    """Power along straight lines between the curve's points, and none beyond its two ends.

    The last point is therefore the cut-out. A missing speed gives a missing power.
    """
    speeds, powers = np.array(curve, dtype=float).T
    return np.interp(speed_m_per_s, speeds, powers, left=0, right=0)
