"""The experiments that show why a conclusion fails on a shipped run.

The measured wind differs from the paper's in two ways. It is one turbine and not seven, and its
capacity factor is 0.18 and not 0.46. Each is changed alone, and then both together. The paper
does not say how often its wind is calm, so that is varied too.
"""

import numpy as np
import xarray as xr

from windfirm.components.power_curves import VESTAS_V80
from windfirm.framework.experiment import Experiment

TURBINES = 7
CAPACITY_FACTOR = 0.46
TRAVEL_S = 60
"""The time that a gust takes from one turbine to the next: about 500 m at 8 m/s."""
SPREAD = 2

_CURVE_SPEEDS, _CURVE_KW = np.array(VESTAS_V80[:-1]).T
_CURVE_SHARES = _CURVE_KW / _CURVE_KW.max()


def as_seven_turbines(wind: xr.Dataset) -> xr.Dataset:
    """The mean of a row of turbines, each of which meets the same wind `TRAVEL_S` later."""
    lag = round(TRAVEL_S / wind.attrs["step_s"])
    power_mw = wind["value"].to_numpy()
    steps = np.arange(len(power_mw))
    row = [power_mw[np.maximum(steps - place * lag, 0)] for place in range(TURBINES)]
    return wind.assign(value=wind["value"].copy(data=np.mean(row, axis=0)))


def _speeds(wind: xr.Dataset) -> np.ndarray:
    """Wind speeds, read back from power on the Vestas V80's curve. No power counts as no wind."""
    share = (wind["value"] / wind["nameplate_mw"]).to_numpy()
    return np.where(share > 0, np.interp(share, _CURVE_SHARES, _CURVE_SPEEDS), 0)


def _at_capacity_factor(wind: xr.Dataset, speeds: np.ndarray, wanted: float) -> xr.Dataset:
    """`wind` with the power of `speeds`, all multiplied by the factor that gives `wanted`."""
    from scipy.optimize import brentq

    def share_at(factor: float) -> np.ndarray:
        return np.interp(factor * speeds, _CURVE_SPEEDS, _CURVE_SHARES)

    factor = brentq(lambda factor: share_at(factor).mean() - wanted, 0.1, 10)
    power_mw = share_at(factor) * wind["nameplate_mw"].to_numpy()
    return wind.assign(value=wind["value"].copy(data=power_mw))


def with_faster_wind(wind: xr.Dataset) -> xr.Dataset:
    """The same wind, with its speeds raised to the paper's capacity factor."""
    return _at_capacity_factor(wind, _speeds(wind), CAPACITY_FACTOR)


def with_deeper_calms(wind: xr.Dataset) -> xr.Dataset:
    """The same capacity factor, from speeds that stray `SPREAD` times as far from their mean."""
    speeds = _speeds(wind)
    spread = np.maximum(speeds.mean() + SPREAD * (speeds - speeds.mean()), 0)
    return _at_capacity_factor(wind, spread, float((wind["value"] / wind["nameplate_mw"]).mean()))


def with_a_calm_day(wind: xr.Dataset) -> xr.Dataset:
    """The same wind, with no power at all in its calmest 24 hours."""
    size = round(86400 / wind.attrs["step_s"])
    power_mw = wind["value"].to_numpy().copy()
    energy = np.r_[0, power_mw.sum(axis=1).cumsum()]
    first = int((energy[size:] - energy[:-size]).argmin())
    power_mw[first : first + size] = 0
    return wind.assign(value=wind["value"].copy(data=power_mw))


def _as_the_papers_farm(wind: xr.Dataset) -> xr.Dataset:
    return as_seven_turbines(with_faster_wind(wind))


_JUDGED_SWEEPS = {
    "sweeps": {
        "gas_price_per_mmbtu": [8, 10],
        "cost_of_capital": [0.12],
        "deadband": [0, 0.1],
        "capacity_factor": [0.2],
    },
    "time_steps_s": [3600],
}
"""The only values of the sweeps that a conclusion reads."""

EXPERIMENTS: dict[str, Experiment] = {
    "seven_turbines": Experiment(
        "public",
        "the measured turbine smoothed as a row of seven",
        _JUDGED_SWEEPS,
        {"fast_wind": as_seven_turbines},
    ),
    "faster_wind": Experiment(
        "public",
        "wind speeds raised to a capacity factor of 0.46",
        _JUDGED_SWEEPS,
        {"fast_wind": with_faster_wind},
    ),
    "seven_turbines_faster_wind": Experiment(
        "public",
        "wind speeds raised to a capacity factor of 0.46, and smoothed as a row of seven turbines",
        _JUDGED_SWEEPS,
        {"fast_wind": _as_the_papers_farm},
    ),
    "deeper_calms": Experiment(
        "public",
        "wind speeds spread twice as widely, at the same capacity factor",
        _JUDGED_SWEEPS,
        {"fast_wind": with_deeper_calms},
    ),
    "deeper_synthetic_calms": Experiment(
        "default",
        "wind speeds spread twice as widely, at the same capacity factor",
        _JUDGED_SWEEPS,
        {"fast_wind": with_deeper_calms},
    ),
    "calm_day": Experiment(
        "public", "no wind in the calmest 24 hours", _JUDGED_SWEEPS, {"fast_wind": with_a_calm_day}
    ),
}
