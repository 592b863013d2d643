"""Fifteen-minute power of West Texas farms, fitted to Hittinger (2012), section 4.3.

The fit is to the range of nameplates, and to the range and mean of capacity factors.
"""

from pathlib import Path
from typing import Any

import pandas as pd

from windfirm.inputs.synthetic._west_texas import FARMS, TIMEZONE, WestTexas


def write(folder: Path, seed: int, days: float | None, count: int | None) -> list[dict[str, Any]]:
    """Write a file for each of `count` farms, and say how to read them."""
    region = WestTexas(seed, days)
    time = region.time[: region.kept].tz_convert("UTC")
    entries = []
    for index, (nameplate_mw, share) in enumerate(zip(*region.farms(count or FARMS), strict=True)):
        path = f"SYNTHETIC_{index + 1:02}_WIND_AGG.parquet"
        power_mw = (nameplate_mw * share[: region.kept]).round(3)
        pd.DataFrame({"Time": time, "Actual_MW": power_mw}).to_parquet(folder / path)
        entries.append(
            {
                "path": path,
                "column": "Actual_MW",
                "name": f"Farm {index + 1:02}",
                "units": "MW",
                "nameplate_mw": float(nameplate_mw),
                "timezone": TIMEZONE,
            }
        )
    return entries
