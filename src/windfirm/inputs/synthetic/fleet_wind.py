"""Hourly output of a wind fleet with the calibrated beta distribution, in Fingrid's layout."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from windfirm.inputs.synthetic._fleet import CAPACITY_MW, fleet_share, local_stamps

STEP_S = 3600
ZONE = "Europe/Helsinki"
FILE = "synthetic_calibrated_fleet.csv"


def write(folder: Path, seed: int, days: float | None, count: int | None) -> dict[str, Any]:
    """Write the fleet's output and capacity, and say how to read them. There is one series."""
    stamps = local_stamps(2019, ZONE, days, STEP_S)
    share = fleet_share(np.random.default_rng([seed, 2015]), stamps.size, STEP_S)
    columns = {"Tuulituotanto": (share * CAPACITY_MW).round(2), "Kapasiteetti": CAPACITY_MW}
    pd.DataFrame({"Aikaleima": stamps, **columns}).to_csv(folder / FILE, index=False)
    return {
        "path": FILE,
        "column": "Tuulituotanto",
        "capacity_column": "Kapasiteetti",
        "name": "calibrated stand-in",
        "units": "MW",
        "timezone": ZONE,
    }
