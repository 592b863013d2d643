"""What a trader knows at each step, and what it expects from that.

It knows the wind up to the present step, the price for today, and tomorrow's once it is published.
It knows tomorrow's forecast from the gate, a demand in advance, and a short or long price only
after its interval.

It looks ahead in stages: the intervals of the price, or the periods of a bid.
"""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from windfirm.components.compiled import kernel
from windfirm.inputs.spec import time_zone
from windfirm.studies.firm_farm.model.market.prices import Prices, short_and_long
from windfirm.studies.firm_farm.model.wind import Array, Record
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.parameters.market import SERIES, minutes_of

Indices = NDArray[np.int64]

_DAY_S = 86400
_SHORTEST_STAGE_S, _LONGEST_STAGE_S = 900, 3600
_WEEK_DAYS, _MONTH_DAYS = 7.0, 30.0
"""The memories of the fading means: of levels, and of variances and correlations."""
_WIND_LAG_H = 6
"""The lag at which the persistence of the wind's surprises is measured."""


class Steps(NamedTuple):
    """One value for each step. Power is a share of nameplate."""

    wind: Array
    price: Array
    short: Array
    long: Array
    expected_short: Array
    expected_long: Array
    demand: Array
    stage: Indices
    replans: NDArray[np.bool_]
    """Whether the targets for the state of charge are worked out anew."""
    priced_until: Indices
    """The first stage whose price is not yet published."""
    bid_until: Indices
    """The first stage whose gate is still to come."""
    short_surprise: Array
    """How far the last known short price lay from its usual distance to the price."""
    long_surprise: Array


class Stages(NamedTuple):
    """One value for each stage. A statistic of the wind, and a persistence, use only what was
    known when their stage began."""

    hours: Array
    demand: Array
    price: Array
    usual_price: Array
    """A fading mean of the price at this time of day, up to and with this stage."""
    short: Array
    """The short price that the price implies, before any series is known."""
    long: Array
    usual_short: Array
    """What a series adds to that, as a fading mean up to and with this stage."""
    usual_long: Array
    price_persistence: Array
    """Share of a surprise in the imbalance prices that is left a stage later."""
    forecast: Array
    """The user's forecast, or NaN."""
    usual_wind: Array
    wind_error: Array
    """Root mean square of the wind less its forecast, or else less its usual level."""
    wind_persistence: Array


class Information(NamedTuple):
    """All that is the same for every design."""

    steps: Steps
    stages: Stages
    stages_a_day: int


def local_seconds(time: NDArray[np.datetime64], timezone: str) -> Array:
    """Seconds since 1970 on the local clock, which repeats an hour or skips one as clocks do."""
    local = pd.DatetimeIndex(time, tz="UTC").tz_convert(time_zone(timezone)).tz_localize(None)
    return (local.to_numpy() - np.datetime64(0, "s")) / np.timedelta64(1, "s")


@kernel
def _running_mean(values: Array, memory: float) -> Array:
    """The mean of the values up to each, fading once there are over `memory`. It skips NaN."""
    means = np.zeros(values.size)
    mean, count = 0.0, 0.0
    for place in range(values.size):
        if not math.isnan(values[place]):
            count = min(count + 1, memory)
            mean += (values[place] - mean) / count
        means[place] = mean
    return means


def _persistence(surprises: Array, lag: int, memory: float) -> Array:
    """The coefficient of a first-order autoregression, from the correlation at `lag`."""
    earlier = np.append(np.full(lag, np.nan), surprises)[: surprises.size]
    covariance = _running_mean(surprises * earlier, memory)
    variance = _running_mean((surprises**2 + earlier**2) / 2, memory)
    return (covariance / np.maximum(variance, 1e-12)).clip(0, 1) ** (1 / lag)


def _by_stage(values: Array, stage: Indices) -> Array:
    # Averaging the differences keeps a price that is the same throughout exactly as it is.
    first = values[np.flatnonzero(np.diff(stage, prepend=-1))]
    return first + np.bincount(stage, values - first[stage]) / np.bincount(stage)


def _usual_by_time_of_day(price: Array, stages_a_day: int, days: float) -> Array:
    usual = np.empty(price.size)
    for first in range(min(stages_a_day, price.size)):
        usual[first::stages_a_day] = _running_mean(price[first::stages_a_day].copy(), days)
    return usual


def _known_until(local_s: Array, starts: Indices, time_of_day: str) -> Indices:
    """At each step, the first stage after today, or after tomorrow once `time_of_day` has come."""
    # What was known stays known when the clock is put back.
    latest_s = np.maximum.accumulate(local_s)
    last_day = (latest_s - 60 * minutes_of(time_of_day)) // _DAY_S + 1
    return np.searchsorted(latest_s[starts] // _DAY_S, last_day, side="right")


def _stage_starts(local_s: Array, stage_s: float, step_s: float) -> NDArray[np.bool_]:
    clock_moves = np.abs(np.diff(local_s) - step_s) > 1
    return np.append(True, (np.diff(local_s // stage_s) != 0) | clock_moves)


def _stage_length_s(record: Record, prices: Prices, parameters: Parameters) -> float:
    if parameters.promise.kind == "bid":
        return max(60 * parameters.promise.period_min, record.step_s)
    return max(min(max(prices.price_step_s, _SHORTEST_STAGE_S), _LONGEST_STAGE_S), record.step_s)


class _Spread(NamedTuple):
    """What a series of imbalance prices adds to the price, as far as it is known."""

    usual: Array
    """By stage, up to and with that stage."""
    expected: Array
    """By step: what was usual a day before."""
    surprise: Array
    """By step: how far the last known one lay from what was expected of it."""


def _spread(
    added: Array, prices: Prices, stage: Indices, stages_a_day: int, price_is_flat: bool
) -> _Spread:
    """A price that varies already has the day's shape. Beside a flat one, the spread has it."""
    if price_is_flat:
        usual = _usual_by_time_of_day(_by_stage(added, stage), stages_a_day, _MONTH_DAYS)
    else:
        usual = _running_mean(_by_stage(added, stage), _MONTH_DAYS * stages_a_day)
    day_before = np.append(np.zeros(stages_a_day), usual)[stage]
    settled = np.arange(added.size) - prices.settled_steps_ago
    return _Spread(
        usual, day_before, np.where(settled >= 0, (added - day_before)[settled.clip(0)], 0)
    )


def _implied(parameters: Parameters, price: Array) -> tuple[Array, Array]:
    """The short and long prices that are known as soon as the price is."""
    market = parameters.market
    keys = [key for key in ("short_price", "long_price") if getattr(market, key) == SERIES]
    return short_and_long(market, price, dict.fromkeys(keys, price))


def information_of(record: Record, prices: Prices, parameters: Parameters) -> Information:
    """The information over a whole record."""
    market, settles = parameters.market, parameters.promise.kind != "none"
    local_s = local_seconds(record.time, prices.timezone)
    stage_s = _stage_length_s(record, prices, parameters)
    begins = _stage_starts(local_s, stage_s, record.step_s)
    starts, stage = np.flatnonzero(begins), begins.cumsum() - 1
    counts, a_day = np.bincount(stage), max(round(_DAY_S / stage_s), 1)
    month = _MONTH_DAYS * a_day

    price = _by_stage(prices.price, stage)
    no_forecast = np.full(stage.size, np.nan)
    forecast = _by_stage(no_forecast if record.forecast is None else record.forecast, stage)
    usual_wind = _running_mean(record.wind[starts], _WEEK_DAYS * a_day)
    wind_surprise = record.wind[starts] - np.where(np.isnan(forecast), usual_wind, forecast)
    wind_lag = max(round(_WIND_LAG_H * 3600 / stage_s), 1)

    price_is_flat = market.price != SERIES
    implied_short, implied_long = _implied(parameters, prices.price)
    short = _spread(prices.short - implied_short, prices, stage, a_day, price_is_flat)
    long = _spread(prices.long - implied_long, prices, stage, a_day, price_is_flat)
    persistence = _persistence((short.surprise + long.surprise)[starts], 1, month)
    left = persistence[stage] ** (max(prices.imbalance_step_s, record.step_s) / stage_s)
    expected_short = implied_short + short.expected + left * short.surprise
    expected_long = implied_long + long.expected + left * long.surprise

    new_quarter = np.diff(local_s // _SHORTEST_STAGE_S, prepend=np.nan) != 0
    priced_until = _known_until(local_s, starts, market.published)
    if price_is_flat:
        priced_until[:] = starts.size
    demand = np.zeros(stage.size) if record.demand is None else record.demand
    steps = Steps(
        wind=np.ascontiguousarray(record.wind),
        price=prices.price,
        short=prices.short if settles else prices.price,
        long=prices.long if settles else prices.price,
        expected_short=expected_short if settles else prices.price,
        expected_long=np.minimum(expected_long, expected_short) if settles else prices.price,
        stage=stage,
        replans=begins | new_quarter | (np.diff(prices.price, prepend=np.nan) != 0),
        priced_until=priced_until,
        demand=demand,
        bid_until=_known_until(local_s, starts, market.gate),
        short_surprise=left * short.surprise,
        long_surprise=left * long.surprise,
    )
    stage_short, stage_long = _implied(parameters, price)
    stages = Stages(
        hours=counts * record.step_s / 3600,
        demand=_by_stage(demand, stage),
        price=price,
        usual_price=_usual_by_time_of_day(price, a_day, _WEEK_DAYS),
        short=stage_short,
        long=stage_long,
        usual_short=short.usual,
        usual_long=long.usual,
        price_persistence=persistence,
        forecast=forecast.clip(0, 1),
        usual_wind=usual_wind,
        wind_error=np.sqrt(_running_mean(wind_surprise**2, month)),
        wind_persistence=_persistence(wind_surprise, wind_lag, month),
    )
    return Information(steps, stages, a_day)
