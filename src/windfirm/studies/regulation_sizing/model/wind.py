"""Each farm's wind, scaled to its nameplate and cut into hours."""

import math
from dataclasses import dataclass

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from windfirm.common.schema import suggest
from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.errors import UserError
from windfirm.studies.regulation_sizing.model.requirements import largest_swing_mw
from windfirm.studies.regulation_sizing.parameters import LARGE_FARM, Farm, Parameters

Array = NDArray[np.float64]

GAS_HOURS = 6
"""Length of a gas schedule."""
LONGEST_STEP_S = 900
FEWEST_PERIODS = 4
"""A record needs this many whole gas schedules."""
_SHORTEST_YEAR_H = 15 * 24
_SCALED = {
    "battery_mwh",
    "chosen_battery_mwh",
    "gas_mwh",
    "chosen_gas_mwh",
    "intercept_mwh",
    "gas_intercept_mwh",
    "cycle_threshold_mw",
    "bin_mw",
}


@dataclass(frozen=True)
class WindFarm:
    """A farm's record, and its settings with every null resolved. See `parameters.Farm`."""

    name: str
    series: str
    record_nameplate_mw: float
    nameplate_mw: float
    start: np.datetime64
    wind_mw: Array
    """By hour and by step within the hour. NaN in a gap that was kept."""
    swing_mw: float
    converter_mw: float
    battery_mwh: list[float]
    chosen_battery_mwh: float
    reserve_battery_mwh: float | None
    gas_mwh: list[float]
    chosen_gas_mwh: float
    intercept_mwh: float
    cycle_threshold_mw: float
    bin_mw: float
    costed_charge_mwh_per_year: float | None
    gas_intercept_mwh: float | None = None
    search_converter: bool = False

    @property
    def step_h(self) -> float:
        """Length of a step."""
        return 1 / self.wind_mw.shape[1]

    @property
    def years(self) -> list[int]:
        """Numbers of the record's years of 365 days. A remainder under 15 days joins the last."""
        count = math.ceil((len(self.wind_mw) - _SHORTEST_YEAR_H + 1) / HOURS_PER_YEAR)
        return list(range(1, max(count, 1) + 1))

    def year_index(self, hour: NDArray[np.intp]) -> NDArray[np.intp]:
        """The place in `years` of each hour of the record."""
        return np.minimum(hour // int(HOURS_PER_YEAR), len(self.years) - 1)

    def periods(self, hours: int) -> Array:
        """The wind by whole period of `hours`, and by step within it."""
        count = len(self.wind_mw) // hours
        return self.wind_mw[: count * hours].reshape(count, hours * self.wind_mw.shape[1])


def _resampled(values: Array, ratio: float) -> Array:
    """Means over steps `ratio` times as long. Energy is conserved, and gaps stay gaps."""
    edges = np.arange(int(values.size / ratio) + 1) * ratio
    energy, missing = (
        np.diff(np.interp(edges, np.arange(values.size + 1), np.append(0, part.cumsum())))
        for part in (np.nan_to_num(values), np.isnan(values))
    )
    return np.where(missing > 1e-6, np.nan, energy / ratio)


def _by_hour(values: Array, time: NDArray[np.datetime64], step_s: float) -> tuple[Array, int]:
    """The whole hours of a series' own span, and the row at which they begin."""
    known = ~np.isnan(values)
    first, stop = int(known.argmax()), values.size - int(known[::-1].argmax())
    past_s = (time[first] - time[first].astype("datetime64[h]")) / np.timedelta64(1, "s")
    first += math.ceil(-past_s % 3600 / step_s - 1e-9)
    values = values[first:stop]
    steps = math.ceil(3600 / step_s - 1e-9)
    if not math.isclose(steps * step_s, 3600):
        values = _resampled(values, 3600 / steps / step_s)
    return values[: values.size // steps * steps].reshape(-1, steps), first


def _series(long_wind: xr.Dataset, farm: Farm, place: str) -> xr.Dataset:
    names = [str(name) for name in long_wind["series"].to_numpy()]
    if farm.series is not None:
        if farm.series not in names:
            raise UserError(
                f"{place}.series: long_wind has no '{farm.series}'. {suggest(farm.series, names)}"
            )
        return long_wind.isel(series=names.index(farm.series))
    ratios = long_wind["nameplate_mw"].to_numpy() / (farm.nameplate_mw or 1)
    distance = np.abs(np.log(ratios)) if farm.nameplate_mw else np.zeros(ratios.size)
    if np.isclose(distance, distance.min()).sum() > 1:
        raise UserError(
            f"{place}: could be any of several series of long_wind ({', '.join(names)}). Name one "
            "in its `series`, or give `farms: []` to study each at its own nameplate."
        )
    return long_wind.isel(series=int(distance.argmin()))


def _rounded_up(power_mw: float) -> float:
    """To two significant digits."""
    unit = 10.0 ** (math.floor(math.log10(power_mw)) - 1) if power_mw > 0 else 1.0
    return round(math.ceil(power_mw / unit - 1e-9) * unit, 9)


def _resolved(long_wind: xr.Dataset, farm: Farm, place: str) -> WindFarm:
    series = _series(long_wind, farm, place)
    label, own_mw = str(series["series"].item()), float(series["nameplate_mw"])
    nameplate_mw = farm.nameplate_mw or own_mw
    time = long_wind["time"].to_numpy()
    hours, first = _by_hour(series["value"].to_numpy(), time, float(long_wind.attrs["step_s"]))
    whole = ~np.isnan(hours[: len(hours) // GAS_HOURS * GAS_HOURS].sum(axis=1))
    periods = int(whole.reshape(-1, GAS_HOURS).all(axis=1).sum())
    if periods < FEWEST_PERIODS:
        raise UserError(
            f"inputs.long_wind: '{label}' has {periods} whole periods of {GAS_HOURS} hours, and "
            f"regulation_sizing needs at least {FEWEST_PERIODS}. Give a longer time series, "
            "ideally a year or more, or fill its gaps with `gaps: interpolate`."
        )
    wind_mw = np.ascontiguousarray(hours * (nameplate_mw / own_mw), dtype=float)
    swing_mw = largest_swing_mw(wind_mw.ravel(), wind_mw.shape[1])

    def in_proportion(value: float) -> float:
        return float(f"{value * nameplate_mw / (LARGE_FARM.nameplate_mw or 1):.3g}")

    settings = farm.model_dump()
    if farm.gas_intercept_mwh is None:
        settings["gas_intercept_mwh"] = farm.intercept_mwh
    if farm.search_converter is None:
        settings["search_converter"] = farm.converter_mw is None
    for key, large in LARGE_FARM.model_dump(include=_SCALED).items():
        if settings[key] is None:
            many = isinstance(large, list)
            settings[key] = [*map(in_proportion, large)] if many else in_proportion(large)
    if nameplate_mw > 1000 * settings["bin_mw"]:
        raise UserError(f"{place}.bin_mw: makes over 1,000 classes of power. Give a wider one.")
    settings |= {
        "series": label,
        "nameplate_mw": nameplate_mw,
        "converter_mw": farm.converter_mw or _rounded_up(swing_mw),
        "battery_mwh": sorted({*settings["battery_mwh"], settings["chosen_battery_mwh"]}),
        "gas_mwh": sorted(set(settings["gas_mwh"])),
    }
    return WindFarm(
        name=f"{label}, {nameplate_mw:g} MW" if farm.series else f"{nameplate_mw:g} MW",
        record_nameplate_mw=own_mw,
        start=time[first],
        wind_mw=wind_mw,
        swing_mw=swing_mw,
        **settings,
    )


def wind_farms(long_wind: xr.Dataset, parameters: Parameters) -> list[WindFarm]:
    """The farms of the study, largest first."""
    if (step_s := float(long_wind.attrs["step_s"])) > LONGEST_STEP_S:
        raise UserError(
            f"inputs.long_wind: a step of {step_s / 60:g} min is too coarse for regulation_sizing, "
            f"which follows the wind within each hour and needs {LONGEST_STEP_S / 60:g} min or "
            "less. Give a finer time series, or use `windfirm firm`."
        )
    wanted = parameters.farms or [Farm(series=str(name)) for name in long_wind["series"].values]
    farms = [
        _resolved(long_wind, farm, f"regulation_sizing.farms.{index}")
        for index, farm in enumerate(wanted)
    ]
    if len({farm.name for farm in farms}) < len(farms):
        raise UserError(
            "regulation_sizing.farms: two have the same series and nameplate. Remove one, or "
            "compare them in two runs."
        )
    return sorted(farms, key=lambda farm: -farm.nameplate_mw)
