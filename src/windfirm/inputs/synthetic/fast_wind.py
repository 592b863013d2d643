"""Ten-second power of a seven-turbine farm, fitted to Hittinger, Whitacre & Apt (2010).

From the paper come the capacity factor of the time series and of its calmest days, and the sizes of
steps and runs of steps that its Table 4 implies. It prints nothing about calms, or about how one
step follows another: those come from measured records.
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
"""Start and end of the calm days, as shares of the time series."""
LARGE_STEP, LARGE_STEP_SHARE, LARGEST_STEP = 0.109, 0.0014, 0.144
"""Steps as shares of nameplate, and how many exceed the first."""
FURTHER_STEP = 0.0625
"""What each further step may add to a run: the paper's turbine's ramp, over 67 MW of wind.

Table 4's largest events at 43 and at 67 MW are both one step of `LARGEST_STEP`, so no run of steps
in its record left the turbine further behind."""
BECALMED, BECALMED_SHARE = 0.01, 0.10
"""Power as a share of nameplate, and how much of the time is spent below it. Azure Sky and the four
ERCOT farms with capacity factors above 0.4 spend 7% to 13% there."""
WEATHER_S, WEATHER_EXPONENT = 3 * 86400, 2.3
"""The spectrum of the mean speed. With it, calms last hours, as on the ERCOT farms, and power
changes by about 0.12 of nameplate in an hour (root mean square), against their 0.13 to 0.16."""
GUST_CARRY_OVER = 0.25
"""Share of a gust that lasts into the next step. With it, one step correlates with the next as on
the Aalborg turbine, at 0.19."""

_CUT_IN, _CURVE_WIDTH = 3.0, 6.5
_BECALMED_SPEED = _CUT_IN + _CURVE_WIDTH * BECALMED ** (1 / 3)


def _turbine_power(speed: Array) -> Array:
    """A smooth power curve, from nothing at 3 m/s to rated power at about 13 m/s."""
    above = np.maximum(speed - _CUT_IN, 0) / _CURVE_WIDTH
    return 1 - np.exp(-above * above * above)


def _limit_runs(power: Array) -> Array:
    """Keep the change over any n steps within `LARGEST_STEP` + (n - 1) x `FURTHER_STEP`."""
    limited = power.tolist()
    lowest = highest = limited[0]
    for step, wanted in enumerate(limited):
        limited[step] = now = min(max(wanted, lowest), highest)
        lowest = max(lowest - FURTHER_STEP, now - LARGEST_STEP)
        highest = min(highest + FURTHER_STEP, now + LARGEST_STEP)
    return np.array(limited)


def _gusts(rng: np.random.Generator, size: int, turbines: int) -> Array:
    """Each turbine's turbulence. It comes in bursts, which gives the steps their heavy tails."""
    bursts = np.exp(0.3 * power_law_noise(rng, size, STEP_S, corner_s=3600))
    shared, *own = (power_law_noise(rng, size, STEP_S, corner_s=1800) for _ in range(turbines + 1))
    gusts = bursts * (0.5 * shared + np.array(own))
    return gusts + GUST_CARRY_OVER * np.roll(gusts, 1, axis=1)


def farm_power(seed: int, days: float = DAYS, turbines: int = TURBINES) -> Array:
    """The farm's power as a share of nameplate."""
    rng = np.random.default_rng([seed, 2010])
    size = max(round(days * 86400 / STEP_S), 100)
    weather = power_law_noise(rng, size, STEP_S, corner_s=WEATHER_S, exponent=WEATHER_EXPONENT)
    gusts = _gusts(rng, size, turbines)
    place = np.linspace(0, 1, size)
    calm = (place >= CALM_SPELL[0]) & (place < CALM_SPELL[1])
    edges = [CALM_SPELL[0] - 0.04, *CALM_SPELL, CALM_SPELL[1] + 0.04]
    calmness = np.interp(place, edges, [0, 1, 1, 0])

    def mean_speed(unknowns: Array) -> Array:
        windy_speed, calm_speed, spread, _ = unknowns
        usual = windy_speed + (calm_speed - windy_speed) * calmness
        return usual * np.maximum(1 + spread * weather, 0)

    def power(unknowns: Array) -> Array:
        turbulence = unknowns[-1]
        return _turbine_power(mean_speed(unknowns) * (1 + turbulence * gusts)).mean(axis=0)

    def misfit(unknowns: Array) -> list[float]:
        farm = power(unknowns)
        large_step = np.quantile(np.abs(np.diff(farm)), 1 - LARGE_STEP_SHARE)
        # Power is flat below the cut-in, so the calms are fitted by speed, which has a slope.
        low_speed = np.quantile(mean_speed(unknowns), BECALMED_SHARE)
        return [
            farm.mean() - CAPACITY_FACTOR,
            farm[calm].mean() - CALM_CAPACITY_FACTOR,
            (low_speed - _BECALMED_SPEED) / 100,
            large_step - LARGE_STEP,
        ]

    guess = [10, 6, 0.3, 0.1]
    fit = least_squares(misfit, guess, x_scale=guess, diff_step=1e-3, xtol=1e-3, max_nfev=20)
    return _limit_runs(power(fit.x))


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
