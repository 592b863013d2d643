"""Daily flow of snow-fed rivers, as Benitez et al. (2007) describe their two.

Each brings 200 m3/s on average. Flow is low in winter, peaks in May, falls through the summer and
rises again with autumn rain. The paper prints no heights for the peaks, so those are generic.
"""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from windfirm.components.noise import power_law_noise

MEAN_M3_PER_S = 200.0
RIVERS = 2
_HEADER = (
    "Daily Discharge (m3/s) (PARAM = 1) and Daily Water Level (m) (PARAM = 2)\r\n"
    " ID,PARAM,Date,Value,SYM\r\n"
)
_SEASON = ([1, 85, 115, 140, 180, 240, 275, 315, 366], [1, 1, 2, 6, 4, 1.8, 2.6, 1.2, 1])


def daily_flows(seed: int, days: float = 365, rivers: int = RIVERS) -> pd.DataFrame:
    """Flow in m3/s from the start of 2003. A record of less than a year is cut from a whole one."""
    rng = np.random.default_rng([seed, 2003, 2])
    size = max(int(np.ceil(days)), 2)
    dates = pd.date_range("2003-01-01", periods=max(size, 365))
    season = np.interp(dates.day_of_year, *_SEASON)
    shared, *own = (
        power_law_noise(rng, dates.size, 86400, corner_s=30 * 86400) for _ in range(rivers + 1)
    )
    flows = season * np.exp(0.06 * np.sqrt(season) * (shared + np.array(own)))
    flows *= MEAN_M3_PER_S / flows.mean(axis=1, keepdims=True)
    return pd.DataFrame(flows.T, dates, [f"00SY{n + 1:03}" for n in range(rivers)]).iloc[:size]


def write(folder: Path, seed: int, days: float | None, count: int | None) -> list[dict[str, Any]]:
    """Write a Water Survey of Canada export for each river, and say how to read them."""
    entries: list[dict[str, Any]] = []
    for gauge, flow in daily_flows(seed, days or 365, count or RIVERS).items():
        rows = "".join(
            f"{gauge},1,{date:%Y/%m/%d},{value:.4g},\r\n" for date, value in flow.items()
        )
        path = f"synthetic_{gauge}_daily.csv"
        (folder / path).write_text(_HEADER + rows, encoding="utf-8-sig", newline="")
        entries.append({"path": path, "name": f"River {len(entries) + 1}", "timezone": "UTC-07:00"})
    return entries
