"""A two-second regulation signal, in the layout of PJM's files: a column for each day.

Hittinger (2012) says of the signal that it has five days, averages the middle of its band, and
reaches the band's edges several times. It does not say how fast the signal moves, so the spectrum
is set to lose its correlation in about ten minutes, as PJM's RegD signal of July 2020 does.
"""

import math
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray
from pyarrow import csv

from windfirm.components.noise import power_law_noise

STEP_S = 2
DAYS = 5
FIRST_DAY = "2009-06-01"

_STEPS_PER_DAY = 86400 // STEP_S


def signal(seed: int, days: int = DAYS) -> NDArray[np.float64]:
    """The signal from -1 to 1, with the step that closes its last day."""
    rng = np.random.default_rng([seed, 2009])
    noise = power_law_noise(rng, (days + 1) * _STEPS_PER_DAY, STEP_S, corner_s=900, exponent=3)
    noise = noise[: days * _STEPS_PER_DAY + 1]
    noise -= noise.mean()
    # As many hours reach an edge of the band as there are days.
    hourly_peaks = np.abs(noise[:-1]).reshape(24 * days, -1).max(axis=1)
    return np.clip(noise / np.sort(hourly_peaks)[-days], -1, 1)


def write(folder: Path, seed: int, days: float | None, count: int | None) -> dict[str, Any]:
    """Write whole days, each closed by the next midnight's row, and say how to read them."""
    dates = pd.date_range(FIRST_DAY, periods=math.ceil(days or DAYS))
    values = signal(seed, dates.size).round(6)
    seconds = range(0, 86400 + STEP_S, STEP_S)
    columns: dict[str, Any] = {
        "": [f"{s // 3600 % 24}:{s // 60 % 60:02}:{s % 60:02}" for s in seconds]
    }
    for day, date in enumerate(dates):
        first = day * _STEPS_PER_DAY
        columns[f"{date.month}/{date.day}/{date.year}"] = values[first : first + _STEPS_PER_DAY + 1]
    with (folder / "synthetic_regulation.csv").open("wb") as file:
        file.write(f"{','.join(columns)}\n".encode())
        options = csv.WriteOptions(include_header=False, quoting_style="none")
        csv.write_csv(pa.table(columns), file, options)
    # A fixed offset keeps every day 24 hours long, however many there are.
    return {"path": "synthetic_regulation.csv", "timezone": "UTC-04:00", "date_order": "mdy"}
