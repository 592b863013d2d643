"""The state of charge that is worth keeping, given what is expected of the next day and a half.

The value of stored energy is concave, so it is described by S(λ): the energy whose marginal value
is above λ. Bellman's recursion then separates for each λ. A stage before,

    S(λ) ← clip(S(λ) + energy that the stage can sell above λ − energy that it can buy below λ)

between empty and full. A step needs S only at its own few prices, so the dynamic program takes no
grid of states. Uncertain wind enters as the mean of a high and a low case.

Power is a share of nameplate. Designs run side by side, one in each lane of `TRADERS`.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from windfirm.components.compiled import kernel
from windfirm.studies.firm_farm.model.market.information import Information
from windfirm.studies.firm_farm.model.wind import Array
from windfirm.studies.firm_farm.parameters.market import Trading

LANES = 16
SETTINGS = ("power", "usable", *Trading.model_fields)
TRACED = ("battery", "curtailed", "output", "stored", "promised")
TOTALS = ("curtailed", "discharged", "charged", "stored", "short", "sales", "imbalance")
_WORKING = ("level", "sells_above", "buys_below", "saved", "discharge", "charge", "ceiling")
TRADERS = np.dtype(
    [
        (name, np.float64, LANES)
        for name in (*SETTINGS, *TRACED, *_WORKING, *(f"total_{name}" for name in TOTALS))
    ]
)

HOURS, WIND, LOW_WIND, HIGH_WIND, PRICE, SHORT, LONG, CLEARS = range(8)
"""The columns of a view, which has a row for each stage from the present one."""
_HALF_NORMAL = math.sqrt(2 / math.pi)
"""The mean of each half of a normal distribution, in standard deviations."""
_PATIENCE = 1 - 1e-7
"""A later price is marked down by this, so that a tie is settled in favour of selling now."""


class Limits(NamedTuple):
    """What is the same for every design and every step."""

    bids: bool
    has_demand: bool
    export: float
    efficiency: float
    """One way."""
    step_h: float
    horizon: int
    """Stages that are looked ahead."""


@kernel
def _last_like(stage: int, known_until: int, stages_a_day: int) -> int:
    """The last stage before `known_until` at the time of day of `stage`. It may be negative."""
    return stage - stages_a_day * ((stage - known_until) // stages_a_day + 1)


@kernel
def _expected_price(known: Information, stage: int, priced_until: int) -> float:
    """The published price, or else the usual one at that time of day."""
    if stage < priced_until:
        return known.stages.price[stage]
    return known.stages.usual_price[max(_last_like(stage, priced_until, known.stages_a_day), 0)]


@kernel
def _expected_imbalance_prices(
    known: Information, stage: int, step: int, surprise_left: float
) -> tuple[float, float]:
    """The usual short and long prices at that time of day, and the rest of the last surprise."""
    steps, stages, a_day = known.steps, known.stages, known.stages_a_day
    short = stages.short[stage] + surprise_left * steps.short_surprise[step]
    long = stages.long[stage] + surprise_left * steps.long_surprise[step]
    # No interval of these prices is longer than an hour, so the stages before that are settled.
    like = _last_like(stage, steps.stage[step] - (a_day + 23) // 24, a_day)
    if like >= 0:
        short += stages.usual_short[like]
        long += stages.usual_long[like]
    return short, min(long, short)


@kernel
def fill_view(
    view: Array, rows: int, known: Information, step: int, wind: float, held_until: int
) -> None:
    """What is expected at `step`. Stages before `held_until` have a position to deviate from."""
    steps, stages = known.steps, known.stages
    now, priced_until = steps.stage[step], steps.priced_until[step]
    usual, error = stages.usual_wind[now], stages.wind_error[now]
    surprise = wind - (usual if math.isnan(stages.forecast[now]) else stages.forecast[now])
    surprise = 0.0 if math.isnan(surprise) else surprise
    wind_left, price_left, patience = 1.0, 1.0, 1.0
    for row in range(rows):
        stage = now + row
        has_forecast = stage < steps.bid_until[step] and not math.isnan(stages.forecast[stage])
        mean = (stages.forecast[stage] if has_forecast else usual) + wind_left * surprise
        spread = _HALF_NORMAL * error * math.sqrt(1 - wind_left * wind_left)
        price = _expected_price(known, stage, priced_until)
        short, long = price, price
        if stage < min(held_until, priced_until):
            short, long = _expected_imbalance_prices(known, stage, step, price_left)
        view[row, HOURS], view[row, WIND] = stages.hours[stage], min(max(mean, 0.0), 1.0)
        view[row, LOW_WIND] = min(max(mean - spread, 0.0), 1.0)
        view[row, HIGH_WIND] = min(max(mean + spread, 0.0), 1.0)
        view[row, PRICE] = price * patience
        view[row, CLEARS] = 1.0 if price >= 0 or stages.demand[stage] > 0 else 0.0
        view[row, SHORT], view[row, LONG] = short * patience, long * patience
        wind_left *= stages.wind_persistence[now]
        price_left *= stages.price_persistence[now]
        patience *= _PATIENCE


@kernel
def _drawn(
    wind: float, sells_to: float, buys_from: float, power: float, efficiency: float
) -> float:
    """Energy an hour from the cells, to raise output to `sells_to` or lower it to `buys_from`."""
    discharge = min(max(sells_to - wind, 0.0), power)
    charge = min(max(wind - buys_from, 0.0), power)
    return discharge * (1 / efficiency) - charge * efficiency


@kernel
def worth_keeping(p: Any, limits: Limits, view: Array, bids: Array, first: int, rows: int) -> None:
    """Set `level` to S(λ) before row `first` of `view`. `bids` has the same rows.

    λ is given as the two prices of output at which it breaks even: `sells_above`, with the
    losses and the wear of a discharge, and `buys_below`, with the losses of a charge. After the
    last row, energy is worth the mean price.
    """
    export, efficiency = limits.export, limits.efficiency
    final_price = 0.0
    for row in range(first, rows):
        final_price += max(view[row, PRICE], 0.0) / (rows - first)
    for i in range(LANES):
        p.level[i] = p.usable[i] if final_price > p.sells_above[i] else 0.0
    for row in range(rows - 1, first - 1, -1):
        short, long, clears = view[row, SHORT], view[row, LONG], view[row, CLEARS]
        low, high, hours = view[row, LOW_WIND], view[row, HIGH_WIND], view[row, HOURS] / 2
        for i in range(LANES):
            position, above, below = bids[row, i] * clears, p.sells_above[i], p.buys_below[i]
            sells_to = export if long > above else (position if short > above else 0.0)
            buys_from = export if long > below else (position if short > below else 0.0)
            drawn = _drawn(low, sells_to, buys_from, p.power[i], efficiency)
            drawn += _drawn(high, sells_to, buys_from, p.power[i], efficiency)
            p.level[i] = min(max(p.level[i] + hours * drawn, 0.0), p.usable[i])
