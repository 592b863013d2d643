"""One-minute power of a 52 MW and a 17 MW farm, fitted to the Railbelt study (EPS 2014).

The fit is to what the report says of its input: each farm's energy in each year, and its largest
swing within an hour.
"""

import math
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray
from pyarrow import csv
from scipy.ndimage import maximum_filter1d, minimum_filter1d
from scipy.special import log_ndtr

from windfirm.components.noise import power_law_noise
from windfirm.errors import UserError

Array = NDArray[np.float64]

STEP_S = 60
DAYS = 730
YEAR_STEPS = 365 * 1440


class Site(NamedTuple):
    """What is known of one farm's record."""

    name: str
    nameplate_mw: float
    yearly_mwh: tuple[float, float]
    swing_mw: float


SITES = (
    Site("Large farm", 52, (152_666, 162_228), 48.25),
    # The report rounds this swing to the nameplate, which a smooth power curve never spans.
    Site("Small farm", 17, (56_320, 59_083), 16.75),
)


def _power(speed: Array) -> Array:
    """A farm's smooth power curve, from about 3.5 m/s to rated power at about 13 m/s."""
    return -np.expm1(-np.square(np.square(np.maximum(speed - 1.5, 0) / 8)))


def _bisect(excess: Callable[..., float], low: float, high: float, steps: int) -> float:
    """Where a rising function crosses zero."""
    for _ in range(steps):
        middle = (low + high) / 2
        low, high = (low, middle) if excess(middle) > 0 else (middle, high)
    return (low + high) / 2


def _fitted(site: Site, weather: Array, eddies: Array) -> Array:
    """Power per unit, with each year's wind speed and the eddies' strength fitted to `site`."""
    years = weather.size // YEAR_STEPS
    wanted = np.resize(site.yearly_mwh, years) / (site.nameplate_mw * 8760)
    ends = np.add.outer(np.arange(years) * YEAR_STEPS, [360, YEAR_STEPS - 360]).ravel()

    def speed_scale(strength: float) -> Array:
        sample = (weather[::20] * np.exp(strength * eddies[::20])).reshape(years, -1)
        scales = [
            _bisect(lambda x, year=year, mean=mean: _power(x * year).mean() - mean, 2, 20, 17)
            for year, mean in zip(sample, wanted, strict=True)
        ]
        return np.interp(np.arange(weather.size), ends, np.repeat(scales, 2))

    # Only the roughest hours can hold the largest swing, so the fit looks at those alone.
    rough = maximum_filter1d(eddies, 60) - minimum_filter1d(eddies, 60)
    starts = np.flatnonzero(rough[30:-30] > np.quantile(rough[::20], 0.99))
    hours = np.add.outer(starts, np.arange(60))
    gusts = eddies[hours]
    strength = 0.1
    scale = speed_scale(strength)
    for _ in range(2):
        steady = (scale * weather)[hours]

        def excess_mw(trial: float, steady: Array = steady) -> float:
            speed = steady * np.exp(trial * gusts)
            swing = _power(speed.max(axis=1)) - _power(speed.min(axis=1))
            return site.nameplate_mw * swing.max() - site.swing_mw

        strength = _bisect(excess_mw, 0, 0.5, 13)
        scale = speed_scale(strength)
    return _power(scale * weather * np.exp(strength * eddies))


def farm_powers(seed: int, days: float = DAYS, farms: int = len(SITES)) -> list[Array]:
    """Each farm's power in MW. A short record is the start of the full one, and not a new fit."""
    rng = np.random.default_rng([seed, 2014])
    size = max(math.ceil(days / 365), 2) * YEAR_STEPS
    # Weather systems, shared by the farms, with a Rayleigh distribution of speed.
    systems = power_law_noise(rng, size, STEP_S, corner_s=4 * 86400, exponent=3)
    weather = np.sqrt(-log_ndtr(-systems))
    # Eddies of minutes to hours come in unsettled spells, which gives ramps their heavy tails.
    spells = np.exp(0.4 * power_law_noise(rng, size, STEP_S, corner_s=86400, exponent=3))
    powers = []
    for site in SITES[:farms]:
        eddies = spells * power_law_noise(rng, size, STEP_S, corner_s=6 * 3600, exponent=2)
        powers.append(site.nameplate_mw * _fitted(site, weather, eddies))
    return [power[: max(round(days * 1440), 2)] for power in powers]


def write(folder: Path, seed: int, days: float | None, count: int | None) -> dict[str, Any]:
    """Write a column of power for each of `count` farms, and say how to read them."""
    if count and count > len(SITES):
        raise UserError(
            f"inputs.long_wind.synthetic.count: is {count}, and the generator has {len(SITES)} "
            "farms. For other sizes, list them in regulation_sizing.farms."
        )
    sites = SITES[:count]
    powers = farm_powers(seed, days or DAYS, len(sites))
    stamps = np.datetime64("2009-09-01T00:00:00") + np.arange(powers[0].size) * STEP_S
    columns = {
        f"{site.name} (kW)": np.rint(1000 * power).astype(np.int32)
        for site, power in zip(sites, powers, strict=True)
    }
    csv.write_csv(pa.table({"Timestamp": stamps} | columns), folder / "synthetic_farms.csv")
    return {
        "path": "synthetic_farms.csv",
        "column": list(columns),
        "name": [site.name for site in sites],
        "units": "kW",
        "nameplate_mw": [site.nameplate_mw for site in sites],
        "timezone": "UTC",
    }
