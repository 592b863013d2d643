"""One farm's time series, with power as a share of its nameplate."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import NDArray

from windfirm.common.numerals import amount
from windfirm.common.schema import suggest
from windfirm.errors import UserError
from windfirm.inputs.spec import time_zone
from windfirm.studies.firm_farm.model.market.prices import Prices

Array = NDArray[np.float64]

MOST_STEPS = 32_000_000
"""A year at one second."""
_LEAST_STEPS = 24


@dataclass(frozen=True)
class Record:
    """Equal steps, each with the UTC timestamp of its start. A gap is NaN."""

    time: NDArray[np.datetime64]
    wind: Array
    step_s: float
    nameplate_mw: float
    forecast: Array | None = None
    """The user's forecast of each step, NaN where there is none."""
    prices: Prices | None = None
    """If there are none, energy has one value at all hours, and deviations are free."""
    demand: Array | None = None
    notes: tuple[str, ...] = ()
    """What a reader must know of how its series were joined."""

    @property
    def hours(self) -> float:
        """Time for which the wind is known."""
        return np.count_nonzero(~np.isnan(self.wind)) * self.step_s / 3600

    def part(self, steps: slice) -> Self:
        """Some of the steps, as a record of their own."""
        return replace(
            self,
            time=self.time[steps],
            wind=self.wind[steps],
            forecast=None if self.forecast is None else self.forecast[steps],
            prices=None if self.prices is None else self.prices.part(steps),
            demand=None if self.demand is None else self.demand[steps],
        )

    def months(self, timezone: str) -> tuple[list[str], NDArray[np.int64]]:
        """The calendar months that it touches, as "2024-01", and which of them each step is in."""
        zone = time_zone(timezone)
        ends = pd.DatetimeIndex(self.time[[0, -1]], tz="UTC").tz_convert(zone).tz_localize(None)
        months = pd.period_range(*ends, freq="M")
        starts = months.start_time.tz_localize(
            zone, ambiguous=np.ones(months.size, bool), nonexistent="shift_forward"
        )
        within = np.searchsorted(starts.tz_convert(None).to_numpy(), self.time, side="right") - 1
        return list(months.astype(str)), within

    def halves(self) -> tuple[Self, Self]:
        """The earlier and the later half of the known steps."""
        known = np.flatnonzero(~np.isnan(self.wind))
        middle = int(known[known.size // 2])
        return self.part(slice(middle)), self.part(slice(middle, None))

    def averaged(self, steps: int) -> Self:
        """The means of every so many `steps`. Prices and a demand are joined afterwards."""

        def means(values: Array) -> Array:
            return values[: values.size // steps * steps].reshape(-1, steps).mean(axis=1)

        wind = means(self.wind)
        return replace(
            self,
            time=self.time[::steps][: wind.size],
            wind=wind,
            step_s=self.step_s * steps,
            forecast=None if self.forecast is None else means(self.forecast),
        )


def series_named(data: xr.Dataset, name: str | None, key: str) -> xr.Dataset:
    """The series of an input that the setting `key` names, or else its first."""
    names = [str(each) for each in data["series"].to_numpy()]
    if name is not None and name not in names:
        raise UserError(f"firm_farm.{key}: there is no series '{name}'. {suggest(name, names)}")
    return data.isel(series=0 if name is None else names.index(name))


def _on_steps(forecast: xr.Dataset, time: NDArray[np.datetime64], step_s: float) -> Array:
    """A forecast at the middle of each step, MW. Each of its values holds for its own step."""
    values = forecast["value"].to_numpy()
    since_s = (time - forecast["time"].to_numpy()[0]) / np.timedelta64(1, "s") + step_s / 2
    row = np.floor(since_s / forecast.attrs["step_s"]).astype(int)
    inside = (row >= 0) & (row < values.size)
    return np.where(inside, values[np.clip(row, 0, values.size - 1)], np.nan)


def record_of(farm: xr.Dataset, forecast: xr.Dataset | None = None) -> Record:
    """One series of an ingested input, and one of a `forecast` in MW, joined on time."""
    nameplate_mw, step_s = float(farm.get("nameplate_mw", 0)), float(farm.attrs["step_s"])
    if not nameplate_mw > 0:
        raise UserError("The wind has no nameplate. Give its `nameplate_mw`.")
    # A filled gap is smooth and knows its own end, so it is left out like any other.
    measured = farm["value"].where(~farm["filled"]) if "filled" in farm else farm["value"]
    # Rounding makes the shares, and so the search, the same at any size of farm.
    wind = (measured.to_numpy() / nameplate_mw).round(12)
    known = np.flatnonzero(~np.isnan(wind))
    if wind.size > MOST_STEPS:
        raise UserError(
            f"The wind has {wind.size:,} steps, and at most {MOST_STEPS:,} are run. "
            "Average it with `step_s`, or shorten it with `start` and `end`."
        )
    if known.size < _LEAST_STEPS:
        raise UserError(
            f"The wind has {known.size} known steps, and needs at least {_LEAST_STEPS}. "
            "A year is enough for a sound answer."
        )
    if not wind[known].max() > 0:
        raise UserError("The wind is zero throughout. Check its `column`.")
    span = slice(known[0], known[-1] + 1)
    record = Record(farm["time"].to_numpy()[span], wind[span], step_s, nameplate_mw)
    if forecast is None:
        return record
    expected_mw = _on_steps(forecast, record.time, step_s)
    if np.isnan(expected_mw).all():
        raise UserError("The forecast has no time in common with the wind. Check their dates.")
    if np.nanmax(expected_mw) > 1.5 * nameplate_mw:
        raise UserError(
            f"The forecast reaches {amount(np.nanmax(expected_mw), 'MW')}, and the farm has "
            f"{amount(nameplate_mw, 'MW')}. Give this farm's own forecast, and check its units."
        )
    return replace(record, forecast=expected_mw / nameplate_mw)
