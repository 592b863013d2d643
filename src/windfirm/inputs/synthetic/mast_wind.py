"""Ten-minute speeds at two 30 m masts, fitted to what Benitez et al. (2007) print of theirs.

Speeds are normal, with a soft floor at zero; a Weibull with so many calms would blow at 100 m/s.
Their level and spread are fitted, through the paper's turbines, to each site's capacity factor and
to the hours with no power: 22.3% at the first site, and 6.8% at both at once.
"""

from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.optimize import least_squares

from windfirm.components.noise import power_law_noise
from windfirm.components.power_curves import ENERCON_E70, VESTAS_V80
from windfirm.components.wind import Curve, speed_at_height, turbine_power_kw

Array = NDArray[np.float64]

STEP_S = 600
MAST_M = 30.0
SHEAR = 0.14
CORRELATION = 0.11


class Site(NamedTuple):
    """A site's turbine, and the statistics of its power."""

    curve: Curve
    rated_kw: float
    hub_m: float
    capacity_factor: float
    idle_share: float
    """Share of hours in which this site and those before it give nothing."""

    def hourly_power(self, speed: Array) -> Array:
        """Power over rating, from ten-minute speeds at the mast."""
        power = turbine_power_kw(speed_at_height(speed, MAST_M, self.hub_m, SHEAR), self.curve)
        return power.reshape(-1, 6).mean(axis=1) / self.rated_kw


SITES = (Site(VESTAS_V80, 1800, 67, 0.361, 0.223), Site(ENERCON_E70, 2000, 113, 0.1645, 0.068))


def _weather(rng: np.random.Generator, size: int) -> Array:
    """Standard normal, with spells of a few days and a little more wind in winter."""
    winter = np.cos(2 * np.pi * np.arange(size) * STEP_S / (365 * 86400))
    series = power_law_noise(rng, size, STEP_S, corner_s=4 * 86400) + 0.25 * winter
    return (series - series.mean()) / series.std()


def _fitted(site: Site, weather: Array, others_idle: NDArray[np.bool_]) -> Array:
    def speeds(level_and_spread: Array) -> Array:
        level, spread = level_and_spread
        return np.logaddexp(0, level + spread * weather)

    def misfit(level_and_spread: Array) -> list[float]:
        power = site.hourly_power(speeds(level_and_spread))
        idle_share = (others_idle & (power == 0)).mean()
        return [power.mean() - site.capacity_factor, idle_share - site.idle_share]

    # The share of idle hours moves in jumps, so its slope needs a wide step.
    return speeds(least_squares(misfit, [5, 4], bounds=([1, 1], [12, 8]), diff_step=0.02).x)


def mast_speeds(seed: int, days: float = 365, count: int = 2) -> list[Array]:
    """Speeds in m/s for each site. Further sites come in pairs like the first two."""
    rng = np.random.default_rng([seed, 2003, 3])
    size = 144 * max(int(np.ceil(days)), 365)
    speeds: list[Array] = []
    while len(speeds) < count:
        first, own = _weather(rng, size), _weather(rng, size)
        own -= first * (first @ own) / size
        second = CORRELATION * first + np.sqrt(1 - CORRELATION**2) * own / own.std()
        speeds.append(_fitted(SITES[0], first, np.ones(size // 6, bool)))
        speeds.append(_fitted(SITES[1], second, SITES[0].hourly_power(speeds[-1]) == 0))
    return [speed[: 6 * max(round(24 * days), 2)] for speed in speeds[:count]]


def write(folder: Path, seed: int, days: float | None, count: int | None) -> list[dict[str, Any]]:
    """Write a logger's export for each mast, and say how to read them."""
    entries = []
    for number, speed in enumerate(mast_speeds(seed, days or 365, count or 2), 1):
        stamps = np.datetime64("2003-01-01T00:00") + np.arange(speed.size) * (STEP_S // 60)
        frame = pd.DataFrame({"Date/Time": stamps.astype(str), "Average Speed": speed.round(2)})
        preamble = f"Synthetic mast {number},\n\nEach stamp is the start of its ten minutes.,\n\n"
        path = f"synthetic_mast_{number}.csv"
        (folder / path).write_text(preamble + frame.to_csv(index=False), encoding="utf-8")
        reading = {"column": "Average Speed", "units": "m/s", "timezone": "UTC-07:00"}
        entries.append({"path": path, "name": f"Mast {number}", "height_m": MAST_M, **reading})
    return entries
