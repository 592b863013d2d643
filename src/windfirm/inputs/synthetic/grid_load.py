"""Hourly load of a northern grid, with the energy and peak that Benitez et al. (2007) print.

Each month has the mean and the peak of Alberta's load in 2003 (Alberta Electric System Operator),
which grew through the year and peaked in December. The daily and weekly shapes are generic.
"""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from windfirm.components.noise import power_law_noise

MEAN_MW = 62.714e6 / 8760
PEAK_MW = 8786.0
CLOCK = "America/Edmonton"
MONTHLY_LOAD = (1.03, 1.03, 1.00, 0.97, 0.95, 0.94, 0.99, 1.00, 0.98, 1.00, 1.04, 1.07)
"""Each month's mean load over the year's."""
MONTHLY_PEAK = (0.96, 0.94, 0.94, 0.89, 0.86, 0.89, 0.94, 0.94, 0.92, 0.93, 0.98, 1.00)
"""Each month's highest load over the year's."""
_HOLIDAYS = (1, *range(358, 367))
"""24 December to 1 January, as days of the year. Alberta's daily peak was then 300 MW lower."""
_DAY = ([0, 3, 5, 8, 11, 16, 20, 22, 24], [-0.55, -1, -0.9, 0.4, 0.75, 0.7, 0.55, 0.1, -0.55])


def hourly_load(seed: int, days: float = 365) -> pd.Series:
    """Load in MW from the start of 2003. A record of less than a year is cut from a whole one."""
    rng = np.random.default_rng([seed, 2003, 1])
    hours = max(round(24 * days), 2)
    time = pd.date_range("2003-01-01", periods=max(hours, 8760), freq="h", tz=CLOCK)
    day, hour = time.day_of_year.to_numpy(), time.hour.to_numpy()
    season_mw = np.interp(day, (np.arange(12) + 0.5) * 365 / 12, MONTHLY_LOAD)
    season_mw *= MEAN_MW / season_mw.mean()
    is_day_off = (time.day_of_week.to_numpy() >= 5) | np.isin(day, _HOLIDAYS)
    winter = np.maximum(np.cos(2 * np.pi * (day - 5) / 365), 0)
    shape = (
        np.interp(hour, *_DAY) * np.where(is_day_off, 0.75, 1)
        - 0.3 * is_day_off
        + 0.5 * winter * np.exp(-np.square((hour - 17.5) / 2))
        + 0.22 * power_law_noise(rng, time.size, 3600, corner_s=14 * 86400, exponent=2)
    )
    load_mw = season_mw.copy()
    for month, peak in enumerate(MONTHLY_PEAK, start=1):
        within = time.month == month
        swing, room_mw = shape[within] - shape[within].mean(), peak * PEAK_MW - season_mw[within]
        # The largest scale at which no hour passes the month's peak, so that one hour reaches it.
        load_mw[within] += swing * np.min(room_mw[swing > 0] / swing[swing > 0])
    return pd.Series(load_mw, time).iloc[:hours]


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
