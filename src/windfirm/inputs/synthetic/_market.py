"""An invented hourly market over the span of the synthetic `long_wind`.

Its levels and shapes are assumed, and fitted to no real market. It is independent of the wind. It
shows how `firm_farm` works with prices, and says nothing about whether a battery pays anywhere.
"""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from windfirm.components.noise import power_law_noise

START, DAYS = "2009-09-01", 730
MEAN_PER_MWH, MEAN_DEMAND_MW = 50.0, 8.0
_DAY = ([0, 4, 8, 13, 19, 24], [-0.5, -1, 0.6, -0.4, 1.3, -0.5])
"""A morning and an evening peak, by hour."""


def market(seed: int, days: float | None) -> pd.DataFrame:
    """Day-ahead, short and long prices per MWh, and a buyer's demand in MW."""
    rng = np.random.default_rng([seed, 2017])
    hours = max(round(24 * (days or DAYS)), 2)
    time = pd.date_range(START, periods=max(hours, 24 * DAYS), freq="h")
    daily = np.interp(time.hour, *_DAY)
    level, swing, hourly, system, load = (
        power_law_noise(rng, time.size, 3600, corner_s=3600 * corner_h, exponent=2)
        for corner_h in (480, 120, 12, 12, 240)
    )
    price = MEAN_PER_MWH * (1 + 0.25 * level + 0.4 * daily * np.exp(0.5 * swing) + 0.2 * hourly)
    # Two prices: only a deviation that adds to the system's own imbalance is penalised.
    penalty = 0.3 * MEAN_PER_MWH * np.sinh(system)
    columns = {
        "day_ahead_price": price,
        "short_price": price + np.maximum(penalty, 0),
        "long_price": price + np.minimum(penalty, 0),
        "demand": MEAN_DEMAND_MW * (1 + 0.2 * daily + 0.05 * load),
    }
    return pd.DataFrame(columns, time.rename("time")).round(2).iloc[:hours]


def write_column(name: str, folder: Path, seed: int, days: float | None) -> dict[str, Any]:
    """Write one column of `market`, and say how to read it."""
    file = f"synthetic_{name}.csv"
    market(seed, days)[[name]].to_csv(folder / file)
    units = "MW" if name == "demand" else "/MWh"
    return {"path": file, "column": name, "units": units, "timezone": "UTC"}
