"""Prices and a buyer's demand, joined on time to the steps of the wind."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Self

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from windfirm.common.money import currency_code
from windfirm.common.numerals import amount
from windfirm.errors import UserError
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.parameters.market import PRICE_INPUTS, SERIES, Market, multiple_of

if TYPE_CHECKING:
    from windfirm.studies.firm_farm.model.wind import Record

Array = NDArray[np.float64]
Times = NDArray[np.datetime64]
Inputs = Mapping[str, xr.Dataset]

_WORDS = {
    "day_ahead_price": "price",
    "short_price": "short price",
    "long_price": "long price",
    "demand": "demand",
}
_LEAST_OVERLAP_DAYS = 28
"""A series that covers less than this, and less than half of the wind, is taken for a mistake."""
_ROUNDING = 1e-6


@dataclass(frozen=True)
class Prices:
    """Money per MWh in each step of the wind."""

    price: Array
    short: Array
    long: Array
    bands: Array
    """One row for each band: where it begins, and its short and long multiples."""
    timezone: str
    settled_steps_ago: NDArray[np.int64]
    """How far back lies the last step whose short and long prices are known."""
    price_step_s: float = 3600.0
    imbalance_step_s: float = 3600.0

    def part(self, steps: slice) -> Self:
        """Some of the steps."""
        return replace(
            self,
            price=self.price[steps],
            short=self.short[steps],
            long=self.long[steps],
            settled_steps_ago=self.settled_steps_ago[steps],
        )

    @property
    def rewards_deviation(self) -> NDArray[np.bool_]:
        """The steps in which a deviation does better than the position, as under a single price."""
        return (self.short < self.price - _ROUNDING) | (self.long > self.price + _ROUNDING)


def _seconds(time: Times, since: np.datetime64) -> Array:
    return (time - since) / np.timedelta64(1, "s")


def _day(time: np.datetime64) -> str:
    return np.datetime_as_string(time, "m").replace("T", " ") + " UTC"


def mean_over_steps(series: xr.Dataset, time: Times, step_s: float) -> Array:
    """The time-weighted mean of a series over each step; NaN if any part of the step has none."""
    values, own_s = series["value"].to_numpy().reshape(-1), float(series.attrs["step_s"])
    start = (_seconds(time, series["time"].to_numpy()[0]) / own_s).round(9)
    end = (start + step_s / own_s).round(9)
    edges = np.arange(values.size + 1)

    def integral(heights: Array) -> Array:
        total = np.append(0, heights.cumsum())
        return np.interp(end, edges, total) - np.interp(start, edges, total)

    # A step within one interval takes its value exactly, so that equal prices stay equal.
    within = values[np.floor(start).astype(int).clip(0, values.size - 1)]
    mean = np.where(
        np.ceil(end) - np.floor(start) > 1, integral(np.nan_to_num(values)) / (end - start), within
    )
    lacking = integral(np.isnan(values).astype(float)) > 0
    return np.where(lacking | (start < 0) | (end > values.size), np.nan, mean)


def _steps_since_settled(series: xr.Dataset, time: Times, step_s: float) -> NDArray[np.int64]:
    """Steps back to the last one that ended before the series' present interval began."""
    into_s = _seconds(time, series["time"].to_numpy()[0]).round(6) % series.attrs["step_s"]
    return np.ceil(into_s / step_s - 1e-9).astype(np.int64) + 1


def _series_read(inputs: Inputs, parameters: Parameters) -> dict[str, xr.Dataset]:
    names = [name for name in _WORDS if name not in parameters.unused_inputs()]
    if absent := [name for name in names if name not in inputs]:
        raise UserError(
            f"The {_WORDS[absent[0]]} is set to be a series, and none is given. Name its column, "
            f"or give the input `{absent[0]}`."
        )
    return {name: inputs[name] for name in names}


def _same_currency(one: str, other: str) -> bool:
    """A bare $ may be any country's dollar."""
    pair = {one.upper(), other.upper()}
    is_dollar = "$" in pair and all(currency_code(each).endswith(("D", "$")) for each in pair)
    return is_dollar or currency_code(one).upper() == currency_code(other).upper()


def _check_currencies(series: Inputs, currency: str) -> None:
    named = [(_WORDS[k], x.attrs["currency"]) for k, x in series.items() if x.attrs.get("currency")]
    for words, own in named[1:]:
        if not _same_currency(own, named[0][1]):
            raise UserError(
                f"The {named[0][0]} is in {named[0][1]}, and the {words} is in {own}. Nothing is "
                "converted: give every price in one currency."
            )
    for words, own in named:
        if not _same_currency(own, currency):
            raise UserError(
                f"The {words} is in {own}, and the plant's costs are in {currency}. Nothing is "
                f"converted: give --currency {own} (firm_farm.currency), and the costs in {own}."
            )


def _coverage_note(record: "Record", name: str, series: xr.Dataset, values: Array) -> list[str]:
    """Refuse a series that covers too little of the wind, and say what is left out otherwise."""
    known = ~np.isnan(record.wind)
    lost, step_days = known & np.isnan(values), record.step_s / 86400
    wind_days, lost_days = known.sum() * step_days, lost.sum() * step_days
    shared_days, (first, last) = wind_days - lost_days, series["time"].to_numpy()[[0, -1]]
    if shared_days < min(_LEAST_OVERLAP_DAYS, wind_days / 2):
        shared = f"only {amount(shared_days, 'days')}" if shared_days else "no time"
        raise UserError(
            f"The {_WORDS[name]} and the wind have {shared} in common. The wind runs from "
            f"{_day(record.time[0])} to {_day(record.time[-1])}, and the {_WORDS[name]} from "
            f"{_day(first)} to {_day(last)}. Give both for the same dates."
        )
    # Whole years in two time zones differ by some hours at their ends, which is no fault.
    has_gap = (lost & (record.time > first) & (record.time < last)).any()
    if lost_days < 1 and not has_gap:
        return []
    length = amount(lost_days, "days") if lost_days > 2 else amount(24 * lost_days, "h")
    return [
        f"The {_WORDS[name]} is missing for {length} of the wind's {amount(wind_days, 'days')}, "
        f"first at {_day(record.time[lost][0])}. That time is left out, and yearly figures are "
        "scaled from the rest."
    ]


def _imbalance_price(setting: float | str | None, series: Array | None, price: Array) -> Array:
    """NaN where it is not given."""
    if series is not None:
        return series
    if (multiple := multiple_of(setting)) is not None:
        return price + (multiple - 1) * np.abs(price)
    return np.full(price.size, np.nan if setting is None else float(setting))


def short_and_long(
    market: Market, price: Array, values: Mapping[str, Array]
) -> tuple[Array, Array]:
    """The two imbalance prices. One that is not given is the price, but never passes the other."""
    short = _imbalance_price(market.short_price, values.get("short_price"), price)
    long = _imbalance_price(market.long_price, values.get("long_price"), price)
    if market.short_price is None:
        short = np.fmax(price, long)
    if market.long_price is None:
        long = np.fmin(price, short)
    return short, long


def _check_order(record: "Record", short: Array, long: Array) -> None:
    wrong = np.flatnonzero((long > short + _ROUNDING) & ~np.isnan(record.wind))
    if wrong.size:
        first = wrong[0]
        raise UserError(
            f"The long price is above the short price in {wrong.size:,} of {short.size:,} steps, "
            f"first at {_day(record.time[first])} ({long[first]:g} against {short[first]:g}). The "
            "short price is what a shortfall costs, and the long price what a surplus earns. Check "
            "that they are not swapped. For a single imbalance price, give the same one for both."
        )


def _held(values: Array) -> Array:
    """Each gap filled with the value before it, which the controller may know."""
    last = np.maximum.accumulate(np.where(np.isnan(values), 0, np.arange(values.size)))
    return np.nan_to_num(values[last])


def _prices(
    record: "Record", parameters: Parameters, series: Inputs, values: Mapping[str, Array], zone: str
) -> Prices:
    market, time = parameters.market, record.time
    if market.price == SERIES:
        price = values[PRICE_INPUTS["price"]]
    else:
        flat = parameters.energy_price_per_mwh if market.price is None else market.price
        price = np.full(time.size, float(flat))
    short, long = short_and_long(market, price, values)
    _check_order(record, short, long)
    imbalance = [series[name] for name in ("short_price", "long_price") if name in series]
    ago = [_steps_since_settled(each, time, record.step_s) for each in imbalance]
    price_step_s = series["day_ahead_price"].attrs["step_s"] if market.price == SERIES else 3600
    return Prices(
        price=_held(price),
        short=_held(short),
        long=_held(np.minimum(long, short)),
        bands=np.array([[x.beyond, x.short, x.long] for x in market.bands], float).reshape(-1, 3),
        timezone=market.timezone or zone,
        settled_steps_ago=np.max(ago, axis=0) if ago else np.ones(time.size, np.int64),
        price_step_s=float(price_step_s),
        imbalance_step_s=float(max((x.attrs["step_s"] for x in imbalance), default=3600)),
    )


def _netting_note(record: "Record", parameters: Parameters) -> list[str]:
    prices, market = record.prices, parameters.market
    if prices is None or parameters.promise.kind not in ("bid", "schedule", "demand"):
        return []
    period_s = parameters.promise.period_min * 60
    if SERIES in (market.short_price, market.long_price):
        period_s = prices.imbalance_step_s
    if record.step_s >= period_s or not (market.bands or (prices.short > prices.long).any()):
        return []
    return [
        f"Deviations are settled in each step of {amount(record.step_s / 60, 'min')}. If your "
        f"market nets them over {amount(period_s / 60, 'min')}, they cost less: average the wind "
        f"with --step-s {period_s:g} (`step_s`)."
    ]


def _shifting_note(parameters: Parameters) -> list[str]:
    """Without it, "no battery pays" would read as if shifting energy had been tried."""
    promise = parameters.promise
    is_settled_demand = promise.kind == "demand" and promise.per == "year"
    shifts = parameters.trades or (is_settled_demand and not parameters.has_target)
    if shifts or parameters.market.price != SERIES or "battery" not in parameters.offered:
        return []
    return [
        "Under this promise a battery only serves the promise, and does not shift energy to higher "
        "prices. To see what shifting would earn, use --promise bid or --promise none."
    ]


def _demand(record: "Record", parameters: Parameters, values: Mapping[str, Array]) -> Array | None:
    promise = parameters.promise
    if promise.kind != "demand":
        return None
    demand_mw = values.get("demand")
    if demand_mw is None:
        demand_mw = np.full(record.time.size, float(promise.demand_mw or 0))
    if np.nanmin(demand_mw) < 0 or not np.nanmax(demand_mw) > 0:
        raise UserError("The demand is negative at times, or zero throughout. Check its column.")
    return (_held(demand_mw) / record.nameplate_mw).round(12)


def joined(record: "Record", inputs: Inputs, parameters: Parameters) -> "Record":
    """`record` with its prices and demand, over the time that all its series share.

    A finer series is averaged over each step of the wind, and a coarser one holds for its own
    interval. A step that lacks any of them becomes a gap.
    """
    series = _series_read(inputs, parameters)
    _check_currencies(series, parameters.currency)
    values = {k: mean_over_steps(x, record.time, record.step_s) for k, x in series.items()}
    notes = [note for k, x in series.items() for note in _coverage_note(record, k, x, values[k])]
    if values:
        lacking = np.isnan(list(values.values())).any(axis=0)
        record = replace(record, wind=np.where(lacking, np.nan, record.wind))
    known = np.flatnonzero(~np.isnan(record.wind))
    if not known.size or not record.wind[known].max() > 0:
        raise UserError("There is no wind in the time that all series share. Check their dates.")
    record = replace(record, demand=_demand(record, parameters, values))
    if parameters.market.is_given or parameters.trades:
        zoned = [*series.values(), inputs.get("long_wind", xr.Dataset())][0]
        zone = str(zoned.attrs.get("timezone", "UTC"))
        record = replace(record, prices=_prices(record, parameters, series, values, zone))
    notes += _netting_note(record, parameters) + _shifting_note(parameters)
    record = replace(record, notes=(*record.notes, *notes))
    return record.part(slice(known[0], known[-1] + 1))


def prices_of(record: "Record", parameters: Parameters) -> Prices:
    """The record's prices, or else those that the settings give as numbers."""
    return record.prices or _prices(record, parameters, {}, {}, "UTC")
