"""Prices, farms and forecast, joined on time."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import NDArray

from windfirm.common.schema import suggest
from windfirm.errors import UserError
from windfirm.studies.market_rules.parameters import Parameters, Subsidy

Array = NDArray[np.float64]
Stamps = NDArray[np.int64]

MICROSECONDS = 1_000_000
MAX_FARM_STEPS = 25_000_000
"""Most farms times steps: 350 farms over two years of 15 minutes."""


@dataclass(frozen=True)
class _Series:
    """One series over its own span. Times are microseconds since 1970, UTC."""

    input: str
    name: str
    start: int
    step: int
    values: Array

    @property
    def end(self) -> int:
        return self.start + self.step * self.values.size

    def over(self, edges: Stamps) -> Array:
        """Its mean between each edge and the next, taking each value to hold through its step."""
        first, last = (
            (edges[:-1] - self.start) // self.step,
            (edges[1:] - 1 - self.start) // self.step,
        )
        part = self.values[first[0] : last[-1] + 1]
        if (missing := np.flatnonzero(np.isnan(part))).size:
            when = _shown(self.start + (first[0] + missing[0]) * self.step)
            raise UserError(
                f"{self.input}: '{self.name}' lacks {missing.size:,} values, the first at {when} "
                "UTC, and ramps and spectra need an unbroken time series. Set `gaps` in its entry "
                "to interpolate, hold, zero or longest."
            )
        if (first == last).all():
            return self.values[first]
        place = (edges - self.start) / self.step - first[0]
        total = np.interp(place, np.arange(part.size + 1), np.concatenate([[0], part.cumsum()]))
        return np.diff(total) / np.diff(place)


@dataclass(frozen=True)
class Market:
    """What the farms face at each step. Arrays of two dimensions have a row for each farm."""

    time: NDArray[np.datetime64]
    step_s: float
    farms: list[str]
    nameplate_mw: Array
    available_mw: Array
    forecast_share: Array
    """Forecast power as a share of capacity."""
    price_per_mwh: Array
    subsidy_per_mwh: Array
    up_per_mw_h: Array
    down_per_mw_h: Array
    overlap: xr.Dataset
    """The span of each series, and what was assumed in joining them."""

    @property
    def step_h(self) -> float:
        return self.step_s / 3600

    @property
    def hours(self) -> float:
        return self.time.size * self.step_h

    def example_farm(self, name: str | None) -> int:
        """The farm called `name`, or else the one nearest the mean capacity factor."""
        if name is None:
            factors = self.available_mw.mean(axis=1) / self.nameplate_mw
            return int(np.abs(factors - factors.mean()).argmin())
        if name not in self.farms:
            raise UserError(
                f"market_rules.example_farm: there is no farm '{name}'. {suggest(name, self.farms)}"
            )
        return self.farms.index(name)


def _shown(stamp: int) -> str:
    return str(np.datetime64(int(stamp), "us").astype("datetime64[m]")).replace("T", " ")


def _split(name: str, dataset: xr.Dataset) -> list[_Series]:
    start = int(dataset["time"].to_numpy()[0].astype("datetime64[us]").astype(np.int64))
    step = round(dataset.attrs["step_s"] * MICROSECONDS)
    found = []
    for label in dataset["series"].to_numpy():
        values = dataset["value"].sel(series=label).to_numpy().astype(float)
        known = np.flatnonzero(~np.isnan(values))
        if not known.size:
            raise UserError(f"{name}: '{label}' has no values. Leave it out of the entry.")
        span = values[known[0] : known[-1] + 1]
        found.append(_Series(name, str(label), start + int(known[0]) * step, step, span))
    return found


def _shared_edges(series: list[_Series], step: int, origin: int) -> Stamps:
    """The edges of the whole steps, counted from `origin`, that every series covers."""
    first = -((origin - max(each.start for each in series)) // step)
    last = (min(each.end for each in series) - origin) // step
    if last <= first:
        spans = "".join(
            f"\n  {each.input} '{each.name}': {_shown(each.start)} to {_shown(each.end)} UTC"
            for each in series
        )
        raise UserError(
            f"market_rules: the inputs share no whole step of {step / MICROSECONDS:g} s.{spans}\n"
            "Give every input for the same dates. One left out of the config is synthetic, and "
            "starts in 2008. With no forecast, set market_rules.forecast.source to persistence. "
            "With no regulation prices, set market_rules.constant_regulation."
        )
    farms = sum(each.input == "wind_farms" for each in series)
    if farms * (last - first) > MAX_FARM_STEPS:
        raise UserError(
            f"market_rules: {farms} farms over {last - first:,} steps pass the limit of "
            f"{MAX_FARM_STEPS:,} farm-steps. Shorten wind_farms with `start` and `end`, or raise "
            "market_rules.step_s."
        )
    return origin + np.arange(first, last + 1) * step


def _forecast_shares(
    dataset: xr.Dataset, forecasts: list[_Series], farms: dict[str, float], edges: Stamps
) -> tuple[Array, str]:
    """Each farm's forecast as a share of capacity, and what it was scaled by."""
    names = [each.name for each in forecasts]
    if len(names) > 1 and set(names) != set(farms):
        raise UserError(
            f"wind_forecast: has the series {', '.join(names)}, but the farms are "
            f"{', '.join(farms)}. Give one forecast for the region, or one for each farm under "
            "the farm's `name`."
        )
    given = dataset["nameplate_mw"].to_numpy() if "nameplate_mw" in dataset else None
    shares, scales = {}, []
    for index, each in enumerate(forecasts):
        if given is not None and np.isfinite(given[index]):
            scale_mw, scale = given[index], "its nameplate"
        elif set(names) == set(farms):
            scale_mw, scale = farms[each.name], "its farm's nameplate"
        else:
            scale_mw, scale = np.nanmax(each.values), "its highest value"
        if scale_mw <= 0:
            raise UserError(f"wind_forecast: '{each.name}' is never above zero. Check its column.")
        shares[each.name] = each.over(edges) / scale_mw
        scales.append(scale + (f", {scale_mw:,.0f} MW" if len(names) == 1 else ""))
    rows = [shares[farm if len(names) > 1 else names[0]] for farm in farms]
    return np.array(rows), f"The forecast is divided by {' or '.join(dict.fromkeys(scales))}."


def _regulation_prices(series: list[_Series], edges: Stamps) -> tuple[Array, Array]:
    up, down = (each.over(edges) for each in series)
    if (negative := np.flatnonzero(np.minimum(up, down) < -1e-6)).size:
        raise UserError(
            f"regulation_price: is negative at {negative.size:,} steps, the first at "
            f"{_shown(edges[negative[0]])} UTC, where a penalty would pay a farm to break the "
            "rule. Check the columns, or raise those prices to zero in the file."
        )
    return up, down


def _subsidy_per_mwh(time: NDArray[np.datetime64], timezone: str, subsidy: Subsidy) -> Array:
    local = pd.DatetimeIndex(time, tz="UTC").tz_convert(timezone).tz_localize(None)
    months, index = np.unique(local.to_numpy().astype("datetime64[M]"), return_inverse=True)
    listed = subsidy.monthly_credit_per_mwh or {}
    credits = [listed.get(str(month), subsidy.renewable_credit_per_mwh) for month in months]
    return subsidy.tax_credit_per_mwh + np.array(credits)[index]


def _overlap(series: list[_Series], edges: Stamps, subsidy: Array, forecast: str) -> xr.Dataset:
    def stamps(values: object) -> NDArray[np.datetime64]:
        return np.array(values, dtype=np.int64).astype("datetime64[us]")

    return xr.Dataset(
        {
            "start": ("series", stamps([each.start for each in series])),
            "end": ("series", stamps([each.end for each in series])),
            "step_s": ("series", [each.step / MICROSECONDS for each in series]),
            "shared_start": stamps(edges[0]),
            "shared_end": stamps(edges[-1]),
            "shared_step_s": ((), (edges[1] - edges[0]) / MICROSECONDS),
            "lowest_subsidy_per_mwh": ((), subsidy.min()),
            "highest_subsidy_per_mwh": ((), subsidy.max()),
        },
        coords={
            "series": [f"{each.input}: {each.name}" for each in series],
            "input": ("series", [each.input for each in series]),
        },
        attrs={"forecast": forecast},
    )


def join(inputs: Mapping[str, xr.Dataset], parameters: Parameters) -> Market:
    """The ingested inputs on one time axis, over the span that all of them cover.

    A coarser series is held through its step, and a finer one is averaged.
    """
    farms, (price,) = (_split(name, inputs[name]) for name in ("wind_farms", "energy_price"))
    regulation = []
    if (constant := parameters.constant_regulation) is None:
        both = inputs["regulation_price"].sel(series=["up", "down"])
        regulation = _split("regulation_price", both)
    persistence = parameters.forecast.source == "persistence"
    forecasts = [] if persistence else _split("wind_forecast", inputs["wind_forecast"])
    series = [price, *regulation, *forecasts, *farms]

    step = max(round(parameters.step_s * MICROSECONDS), farms[0].step)
    # Steps start where prices do, unless that would blur farms that are already at this step.
    edges = _shared_edges(series, step, (farms[0] if farms[0].step == step else price).start)
    time, step_s = edges[:-1].astype("datetime64[us]"), step / MICROSECONDS
    nameplate_mw = inputs["wind_farms"]["nameplate_mw"].to_numpy().astype(float)
    names = [farm.name for farm in farms]
    available_mw = np.maximum([farm.over(edges) for farm in farms], 0.0)

    if persistence:
        lead = max(round(parameters.forecast.persistence_h * 3600 / step_s), 1)
        earlier = np.maximum(np.arange(time.size) - lead, 0)
        forecast = np.ascontiguousarray(available_mw[:, earlier] / nameplate_mw[:, None])
        note = f"Each farm's forecast is its own power {lead * step_s / 3600:g} h earlier."
    else:
        capacities = dict(zip(names, nameplate_mw, strict=True))
        forecast, note = _forecast_shares(inputs["wind_forecast"], forecasts, capacities, edges)

    if constant is None:
        up_per_mw_h, down_per_mw_h = _regulation_prices(regulation, edges)
    else:
        up_per_mw_h = np.full(time.size, constant.up_per_mw_h)
        down_per_mw_h = np.full(time.size, constant.down_per_mw_h)
    timezone = inputs["energy_price"].attrs.get("timezone", "UTC")
    subsidy = _subsidy_per_mwh(time, timezone, parameters.subsidy)
    return Market(
        time=time,
        step_s=step_s,
        farms=names,
        nameplate_mw=nameplate_mw,
        available_mw=available_mw,
        forecast_share=forecast,
        price_per_mwh=price.over(edges),
        subsidy_per_mwh=subsidy,
        up_per_mw_h=up_per_mw_h,
        down_per_mw_h=down_per_mw_h,
        overlap=_overlap(series, edges, subsidy, note),
    )
