"""The synthetic farm and market of `--example`. They describe no real place."""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import log_ndtr

from windfirm.components.noise import power_law_noise
from windfirm.framework.files import write_text

NAMEPLATE_MW = 50.0
CREDIT = "the example of windfirm firm, which is synthetic"
COLUMNS = {
    "wind": "Power (MW)",
    "forecast": "Forecast (MW)",
    "price": "Price (per MWh)",
    "short_price": "Short price (per MWh)",
    "long_price": "Long price (per MWh)",
    "demand": "Demand (MW)",
}
_FIRST_LINE = f"# Synthetic data from windfirm: a {NAMEPLATE_MW:g} MW wind farm and its market.\n"
_STEP_S, _STEPS_PER_HOUR, _HOURS = 600, 6, 8760
_HOUR_S, _DAY_S = 3600, 86400


def _power_mw(speed: np.ndarray) -> np.ndarray:
    """A farm's smooth power curve, which is near its nameplate at 13 m/s."""
    return -NAMEPLATE_MW * np.expm1(-((np.maximum(speed - 1.5, 0) / 8) ** 4))


def _speed(weather: np.ndarray) -> np.ndarray:
    """Gaussian `weather` as wind speeds in m/s, with a Rayleigh distribution."""
    return 8.5 * np.sqrt(-log_ndtr(-weather))


def example_table() -> pd.DataFrame:
    """A year at 10 minutes. All but the farm's power is constant within each hour."""
    rng, steps = np.random.default_rng(1), _HOURS * _STEPS_PER_HOUR
    weather = power_law_noise(rng, steps, _STEP_S, corner_s=4 * _DAY_S, exponent=3)
    gusts = power_law_noise(rng, steps, _STEP_S, corner_s=6 * _HOUR_S, exponent=2)
    wind_mw = _power_mw(_speed(weather) * np.exp(0.1 * gusts))

    def noise(corner_h: float) -> np.ndarray:
        return power_law_noise(rng, _HOURS, _HOUR_S, corner_h * _HOUR_S, exponent=2)

    forecast_mw = _power_mw(_speed(weather[::_STEPS_PER_HOUR] + 0.25 * noise(24)))
    hour = np.arange(_HOURS) % 24
    evening, noon = (np.exp(-(((hour - peak) / 2.5) ** 2)) for peak in (19, 13))
    scarcity = np.exp(0.7 * noise(120))
    price = 50 + 90 * evening * scarcity - 35 * noon - 0.5 * forecast_mw + 8 * noise(24)
    # Above zero the grid is short, and a shortfall pays more. Below it a surplus earns less.
    imbalance = 40 * noise(6)
    hourly = {
        "forecast": forecast_mw,
        "price": price,
        "short_price": price + np.maximum(imbalance, 0),
        "long_price": price + np.minimum(imbalance, 0),
        "demand": 11 + 4 * evening + 3 * noon,
    }
    series = {"wind": wind_mw} | {name: x.repeat(_STEPS_PER_HOUR) for name, x in hourly.items()}
    time = pd.date_range("2025-01-01", periods=steps, freq=f"{_STEP_S}s", tz="UTC", name="Time")
    return pd.DataFrame(series, time).round(2).rename(columns=COLUMNS)


def write_example(path: Path) -> None:
    """Write the example as a CSV file that says, in its first line, that it is synthetic."""
    table = example_table()
    table.index = pd.Index(
        np.datetime_as_string(table.index.tz_localize(None), "m", "UTC"), name="Time"
    )
    write_text(path, _FIRST_LINE + table.to_csv(lineterminator="\n"))


def is_example(path: Path) -> bool:
    """Whether `write_example` wrote this file."""
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(len(_FIRST_LINE)) == _FIRST_LINE.encode()
