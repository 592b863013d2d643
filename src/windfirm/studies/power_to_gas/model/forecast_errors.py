"""What is known of forecasts and their errors: a Gaussian model, or a record.

A producer declares a `factor` times the forecast, plus the capacity of its turbines. All that then
happens depends on one random number, the deficit: `factor` times the forecast, less the actual
wind. Above zero it is a shortfall, and just below zero the turbines cover it.
"""

from functools import cached_property
from typing import NamedTuple, Protocol, Self

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from windfirm.errors import UserError
from windfirm.studies.power_to_gas.model.gas_fleet import Array

FEWEST_STEPS = 24
_CERTAIN_Z = 8.5
"""Beyond so many standard deviations, a Gaussian's tail is lost in rounding."""
_MANY = 1000
"""From so many values on, it is quicker to leave those out."""


class Tail(NamedTuple):
    """How the deficit exceeds some thresholds."""

    probability: Array
    mean_mw: Array
    """The mean of the deficit less the threshold, counted as 0 where that is negative."""


class Outlook(Protocol):
    """The joint distribution of forecast and actual power."""

    mean_forecast_mw: float
    mean_actual_mw: float

    def factor(self, probability: float) -> float:
        """The multiple of the forecast that wind reaches for this share of forecast energy."""
        ...

    def factor_met(self, probability: float) -> float:
        """The multiple of the forecast that wind reaches for this share of the time."""
        ...

    def tail(self, factor: float, threshold_mw: ArrayLike) -> Tail:
        """The deficit's tail beyond each threshold."""
        ...


def normal_density(z: Array) -> Array:
    """The density of the standard normal distribution."""
    return np.exp(-0.5 * z * z) / np.sqrt(2 * np.pi)


def _normal_tail(z: Array) -> tuple[Array, Array]:
    """The probability that `z` plus a standard normal is positive, and its mean positive part."""
    above = ndtr(z)
    return above, z * above + normal_density(z)


class GaussianOutlook:
    """Forecasts in MW with a Gaussian relative error (Guandalini et al. 2015, equations 1 and 2).

    The error is integrated in closed form. The sample is reduced to `levels` bins of equal width,
    each standing at its own mean, so that the yearly energy is exact.
    """

    def __init__(self, forecast_mw: Array, levels: int, sd: float, bias: float = 0.0) -> None:
        counts, edges = np.histogram(forecast_mw, levels, (0, forecast_mw.max()))
        sums, _ = np.histogram(forecast_mw, edges, weights=forecast_mw)
        used = counts > 0
        self._level_mw = np.maximum(sums[used] / counts[used], 1e-9)
        self._weight = counts[used] / counts.sum()
        self.sd, self.bias = sd, bias
        self.mean_forecast_mw = float(self._level_mw @ self._weight)
        self.mean_actual_mw = (1 + bias) * self.mean_forecast_mw

    def factor(self, probability: float) -> float:
        """The multiple of the forecast that the wind reaches with this probability."""
        return max(1 + self.bias - self.sd * float(ndtri(probability)), 0.0)

    def factor_met(self, probability: float) -> float:
        """The same as `factor`, since the error does not depend on the forecast."""
        return self.factor(probability)

    def tail(self, factor: float, threshold_mw: ArrayLike) -> Tail:
        """The deficit's tail beyond each threshold."""
        spread_mw = self.sd * self._level_mw
        z = (factor - 1 - self.bias) / self.sd - np.asarray(threshold_mw)[..., None] / spread_mw
        if z.size < _MANY:
            above, excess = _normal_tail(z)
        else:
            above, excess, is_near = (z > 0).astype(float), z.clip(min=0), np.abs(z) < _CERTAIN_Z
            above[is_near], excess[is_near] = _normal_tail(z[is_near])
        return Tail(above @ self._weight, excess @ (spread_mw * self._weight))


class RecordedOutlook:
    """Pairs of forecast and actual power, each as likely as any other.

    Keeping the pairs keeps the bias, the tails, and the way that errors vary with the forecast.
    """

    def __init__(self, forecast_mw: Array, actual_mw: Array) -> None:
        self.forecast_mw, self.actual_mw = forecast_mw, actual_mw
        self.mean_forecast_mw = float(forecast_mw.mean())
        self.mean_actual_mw = float(actual_mw.mean())
        self._sorted: tuple[float, Array, Array] | None = None

    @classmethod
    def of(cls, record: xr.Dataset) -> Self:
        """The outlook of what `forecast_record` returns."""
        return cls(record["forecast_mw"].to_numpy(), record["actual_mw"].to_numpy())

    def factor(self, probability: float) -> float:
        """The multiple of the forecast that wind reaches for this share of forecast energy."""
        ratios, energy_shares = self._ratios
        place = int(np.searchsorted(energy_shares, 1 - probability))
        return float(ratios[min(place, ratios.size - 1)])

    def factor_met(self, probability: float) -> float:
        """The multiple of the forecast that wind reaches for this share of the time."""
        ratios, _ = self._ratios
        missed_steps = int((1 - probability) * self.forecast_mw.size + 1e-9)
        return float(ratios[min(missed_steps, ratios.size - 1)])

    @cached_property
    def _ratios(self) -> tuple[Array, Array]:
        """Actual over forecast power, rising, and the share of forecast energy up to each."""
        windy = self.forecast_mw > 0
        ratios = self.actual_mw[windy] / self.forecast_mw[windy]
        order = ratios.argsort()
        energy = self.forecast_mw[windy][order].cumsum()
        return ratios[order], energy / energy[-1]

    def tail(self, factor: float, threshold_mw: ArrayLike) -> Tail:
        """The deficit's tail beyond each threshold."""
        if self._sorted is None or self._sorted[0] != factor:
            deficit = np.sort(factor * self.forecast_mw - self.actual_mw)
            self._sorted = factor, deficit, np.append(deficit[::-1].cumsum()[::-1], 0)
        _, deficit, sums = self._sorted
        thresholds = np.asarray(threshold_mw, dtype=float)
        first = np.searchsorted(deficit, thresholds, side="right")
        above = 1 - first / deficit.size
        return Tail(above, sums[first] / deficit.size - above * thresholds)

    def nearest_gaussian(self, levels: int) -> GaussianOutlook:
        """The same forecasts, with Gaussian errors of equal energy and equal RMS size in MW."""
        bias = self.mean_actual_mw / self.mean_forecast_mw - 1
        residual_mw = self.actual_mw - (1 + bias) * self.forecast_mw
        sd = np.sqrt(np.square(residual_mw).sum() / np.square(self.forecast_mw).sum())
        return GaussianOutlook(self.forecast_mw, levels, max(float(sd), 1e-6), bias)


def _installed_mw(fleet: xr.Dataset) -> xr.DataArray:
    return fleet["capacity_mw" if "capacity_mw" in fleet else "nameplate_mw"]


def extent(fleet: xr.Dataset) -> dict[str, float]:
    """An input's largest capacity before it is scaled, and the days in which it has values."""
    steps = fleet["value"].dropna("time").sizes["time"]
    return {
        "input_capacity_mw": float(_installed_mw(fleet).max()),
        "input_days": steps * fleet.attrs["step_s"] / 86400,
    }


def _scaled_mw(name: str, fleet: xr.Dataset, capacity_mw: float) -> xr.DataArray:
    """An input as a fleet of `capacity_mw`, at the steps where all its series are known."""
    installed = _installed_mw(fleet)
    share = (fleet["value"] / installed.where(installed > 0)).dropna("time").clip(min=0)
    if share.sizes["time"] < FEWEST_STEPS:
        raise UserError(
            f"inputs.{name}: has {share.sizes['time']} steps with power and capacity, and "
            f"power_to_gas needs at least {FEWEST_STEPS}. Give a longer time series, best a year."
        )
    if not (share.max("time") > 0).all():
        raise UserError(f"inputs.{name}: a series is zero throughout. Check its column setting.")
    return capacity_mw * share


def production_mw(fleet_wind: xr.Dataset, capacity_mw: float) -> Array:
    """The sample that stands for the distribution of forecasts (Figure 2)."""
    return _scaled_mw("fleet_wind", fleet_wind, capacity_mw).to_numpy().ravel()


def forecast_record(fleet_forecast: xr.Dataset, capacity_mw: float) -> xr.Dataset:
    """`forecast_mw` and `actual_mw` of a fleet of `capacity_mw`, without the record's gaps."""
    power = _scaled_mw("fleet_forecast", fleet_forecast, capacity_mw).assign_attrs(units="MW")
    return xr.Dataset(
        {f"{role}_mw": power.sel(series=role, drop=True) for role in ("forecast", "actual")},
        attrs={"step_s": fleet_forecast.attrs["step_s"]},
    )
