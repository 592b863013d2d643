"""Hourly load of a northern grid, with the energy and peak that Benitez et al. (2007) print.

The paper gives no more of Alberta's load, so the daily, weekly and seasonal shapes are generic.
"""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from windfirm.components.noise import power_law_noise

MEAN_MW = 62.714e6 / 8760
PEAK_MW = 8786.0
CLOCK = "America/Edmonton"
_DAY = ([0, 3, 5, 8, 11, 16, 20, 22, 24], [-0.55, -1, -0.9, 0.4, 0.75, 0.7, 0.55, 0.1, -0.55])


def hourly_load(seed: int, days: float = 365) -> pd.Series:
    """Load in MW from the start of 2003. A record of less than a year is cut from a whole one."""
    rng = np.random.default_rng([seed, 2003, 1])
    hours = max(round(24 * days), 2)
    time = pd.date_range("2003-01-01", periods=max(hours, 8760), freq="h", tz=CLOCK)
    angle = 2 * np.pi * (time.day_of_year.to_numpy() - 5) / 365
    hour, weekend = time.hour.to_numpy(), time.day_of_week.to_numpy() >= 5
    winter_evening = np.maximum(np.cos(angle), 0) * np.exp(-np.square((hour - 17.5) / 2))
    shape = (
        np.interp(hour, *_DAY) * np.where(weekend, 0.75, 1)
        - 0.3 * weekend
        + 0.4 * np.cos(angle)
        + 0.3 * np.cos(2 * angle)
        + 0.5 * winter_evening
        + 0.22 * power_law_noise(rng, time.size, 3600, corner_s=14 * 86400, exponent=2)
    )
    shape -= shape.mean()
    return pd.Series(MEAN_MW + shape * (PEAK_MW - MEAN_MW) / shape.max(), time).iloc[:hours]


def write(folder: Path, seed: int, days: float | None, count: int | None) -> dict[str, Any]:
    """Write a system operator's table of load by clock time, and say how to read it."""
    load = hourly_load(seed, days or 365)
    columns = {"time": load.index.tz_localize(None), "actual_ail": load.round().to_numpy(int)}
    pd.DataFrame(columns).to_csv(folder / "synthetic_load.csv", index=False)
    return {
        "path": "synthetic_load.csv",
        "column": "actual_ail",
        "name": "Synthetic grid",
        "units": "MW",
        "timezone": CLOCK,
    }
