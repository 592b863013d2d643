"""The calibrated distribution of a wind fleet's output, which both fleet generators draw on.

Guandalini et al. (2015) plot their production distribution and do not tabulate it. A beta
distribution is used. Its mean is their 49.7 TWh a year from 16 GW. Its standard deviation is
CALIBRATED to the turbine hours of their Table 5, so agreement with those hours proves nothing.
The order of the values has the rank correlation of Finland's fleet in 2019: 0.99 over an hour, and
0.44 over a day.
"""

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import betaincinv

from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.components.noise import power_law_noise

CAPACITY_MW = 16_000.0
MEAN_SHARE = 49.7e6 / HOURS_PER_YEAR / CAPACITY_MW
CALIBRATED_SD_SHARE = 0.18
DAYS = 365


def local_stamps(year: int, zone: str, days: float | None, step_s: int) -> pd.DatetimeIndex:
    """Steps from the start of a year, for at least a day."""
    steps = round(max(days or DAYS, 1) * 86400 / step_s)
    return pd.date_range(f"{year}-01-01", periods=steps, freq=f"{step_s}s", tz=zone)


def ranks(series: NDArray[np.float64]) -> NDArray[np.float64]:
    """Evenly spaced probabilities, in the order of `series`."""
    return (series.argsort().argsort() + 0.5) / series.size


def fleet_share(rng: np.random.Generator, size: int, step_s: float) -> NDArray[np.float64]:
    """Output as a share of capacity. The seed orders the values and does not change them."""
    weather = power_law_noise(rng, size, step_s, corner_s=6 * 86400, exponent=2.4)
    concentration = MEAN_SHARE * (1 - MEAN_SHARE) / CALIBRATED_SD_SHARE**2 - 1
    return betaincinv(MEAN_SHARE * concentration, (1 - MEAN_SHARE) * concentration, ranks(weather))
