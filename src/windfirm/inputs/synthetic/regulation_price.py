"""Hourly regulation prices in ERCOT, fitted to Hittinger (2012), section 4.3.

The fit is to the printed means and range. As the thesis describes, up regulation costs most at the
daily peak and down regulation overnight. The log-normal spread is assumed.
"""

from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import brentq

from windfirm.inputs.synthetic._west_texas import TIMEZONE, Array, WestTexas, hourly, write_report

MEAN_UP, MEAN_DOWN = 16.0, 13.0
RANGE = (1.0, 500.0)


def _with_mean(logarithm: Array, mean: float) -> Array:
    shape = np.exp(hourly(logarithm))
    scale = brentq(lambda scale: np.clip(scale * shape, *RANGE).mean() - mean, 0.01, 1000)
    return np.clip(scale * shape, *RANGE)


def prices(region: WestTexas) -> tuple[Array, Array]:
    """The prices of up and of down regulation in each hour, $/MW-h."""
    shared = 0.45 * region.noise(5, corner_h=240)
    up = shared + 0.45 * region.daily(peak_h=16) + 0.75 * region.noise(6, corner_h=2)
    down = shared + 0.35 * region.daily(peak_h=2) + 0.75 * region.noise(7, corner_h=2)
    return _with_mean(up, MEAN_UP), _with_mean(down, MEAN_DOWN)


def write(folder: Path, seed: int, days: float | None, count: int | None) -> dict[str, Any]:
    """Write ERCOT's yearly report of clearing prices for capacity, and say how to read it."""
    region = WestTexas(seed, days)
    local, dates, repeated = region.report_clock(every=4)
    up, down = (series[: local.size].round(2) for series in prices(region))
    columns = {
        "Delivery Date": dates,
        "Hour Ending": [f"{hour + 1:02}:00" for hour in local.hour],
        "Repeated Hour Flag": repeated,
        "REGDN": down,
        "REGUP ": up,  # The space is ERCOT's.
    }
    write_report(folder / "synthetic_np4-181-er.csv", columns)
    return {
        "path": "synthetic_np4-181-er.csv",
        "column": ["REGUP", "REGDN"],
        "units": "/MWh",
        "timezone": TIMEZONE,
    }
