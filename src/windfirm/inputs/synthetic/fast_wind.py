"""Ten-second power of a seven-turbine farm, fitted to Hittinger, Whitacre & Apt (2010).

The fit is to what the paper says of its input: the capacity factor of the record and of its calmest
days, and the sizes of ten-second steps that its Table 4 implies.
"""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.optimize import least_squares

from windfirm.components.noise import power_law_noise

Array = NDArray[np.float64]

STEP_S = 10
DAYS = 15
TURBINES = 7
TURBINE_KW = 1500
CAPACITY_FACTOR = 0.46
CALM_CAPACITY_FACTOR = 0.20
CALM_SPELL = (0.40, 0.76)
"""Start and end of the calm days, as shares of the record."""
LARGE_STEP, LARGE_STEP_SHARE, LARGEST_STEP = 0.109, 0.0014, 0.144
"""Steps as shares of nameplate, and how many exceed the first."""


def _turbine_power(speed: Array) -> Array:
    """A smooth power curve, from about 3.5 m/s to rated power at about 13 m/s."""
    return 1 - np.exp(-np.square(np.square(np.maximum(speed - 1.5, 0) / 8)))


def _limit_steps(power: Array) -> Array:
    limited = power.tolist()
    for step in range(1, len(limited)):
        before = limited[step - 1]
        limited[step] = min(max(limited[step], before - LARGEST_STEP), before + LARGEST_STEP)
    return np.array(limited)


def farm_power(seed: int, days: float = DAYS, turbines: int = TURBINES) -> Array:
    """The farm's power as a share of nameplate."""
    rng = np.random.default_rng([seed, 2010])
    size = max(round(days * 86400 / STEP_S), 100)
    weather = power_law_noise(rng, size, STEP_S, corner_s=86400)
    # Gusts come in bursts, which gives the steps their heavy tails.
    bursts = np.exp(0.45 * power_law_noise(rng, size, STEP_S, corner_s=3600))
    shared, *own = (power_law_noise(rng, size, STEP_S, corner_s=600) for _ in range(turbines + 1))
    gusts = bursts * (0.5 * shared + np.array(own))
    place = np.linspace(0, 1, size)
    calm = (place >= CALM_SPELL[0]) & (place < CALM_SPELL[1])
    edges = [CALM_SPELL[0] - 0.04, *CALM_SPELL, CALM_SPELL[1] + 0.04]
    calmness = np.interp(place, edges, [0, 1, 1, 0])

    def power(unknowns: Array) -> Array:
        windy_speed, calm_speed, turbulence = unknowns
        mean_speed = (windy_speed + (calm_speed - windy_speed) * calmness) * np.exp(0.2 * weather)
        return _turbine_power(mean_speed * (1 + turbulence * gusts)).mean(axis=0)

    def misfit(unknowns: Array) -> list[float]:
        farm = power(unknowns)
        large_step = np.quantile(np.abs(np.diff(farm)), 1 - LARGE_STEP_SHARE)
        return [
            farm.mean() - CAPACITY_FACTOR,
            farm[calm].mean() - CALM_CAPACITY_FACTOR,
            large_step - LARGE_STEP,
        ]

    fit = least_squares(misfit, [10, 7, 0.07], x_scale=[10, 7, 0.07], diff_step=1e-3, xtol=1e-4)
    return _limit_steps(power(fit.x))


def write(folder: Path, seed: int, days: float | None, count: int | None) -> dict[str, Any]:
    """Write a SCADA export of `count` turbines' summed power, and say how to read it."""
    turbines = count or TURBINES
    power_kw = farm_power(seed, days or DAYS, turbines) * turbines * TURBINE_KW
    stamps = np.datetime64("2008-04-01T00:00:00") + np.arange(power_kw.size) * STEP_S
    frame = pd.DataFrame({"Timestamp": stamps.astype(str), "Power (kW)": power_kw.round(1)})
    frame.to_csv(folder / "synthetic_scada.csv", index=False)
    return {
        "path": "synthetic_scada.csv",
        "column": "Power (kW)",
        "units": "kW",
        "nameplate_mw": turbines * TURBINE_KW / 1000,
        "timezone": "UTC",
    }
