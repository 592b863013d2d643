"""The controller that trades on prices, step by step. It reads only what `information` allows.

Output is cut into tiers of falling value: shortfall by band, then surplus by band. Each tier has a
state of charge down to which it is worth discharging, and one up to which it is worth charging.
"""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from windfirm.components.battery_flow import drawn_mwh
from windfirm.components.compiled import kernel
from windfirm.errors import UserError
from windfirm.studies.firm_farm.model.market.information import Information, information_of
from windfirm.studies.firm_farm.model.market.look_ahead import (
    CLEARS,
    HOURS,
    LANES,
    LONG,
    PRICE,
    SHORT,
    TOTALS,
    TRACED,
    TRADERS,
    WIND,
    Limits,
    fill_view,
    worth_keeping,
)
from windfirm.studies.firm_farm.model.market.prices import prices_of
from windfirm.studies.firm_farm.model.market.settlement import multiplied, settle
from windfirm.studies.firm_farm.model.wind import Array, Record
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.parameters.market import SERIES, Trading

_VALUE, _FROM, _TO = range(3)
"""The columns of a tier: its price, and where it begins and ends, counted from the position."""
_SELLS_TO, _BUYS_TO, _NEXT_ROW = np.array([0, 1, 1])
"""numba would compile a kernel anew for each plain integer that it is given."""
_HORIZON_H, _MOST_STAGES = 36, 96
_SHORTEST_PERIOD_MIN = 5
_OFTEN = 0.05
"""If deviations pay in over this share of the steps, bidding off the forecast would be a bet."""


@kernel
def _fill_tiers(tiers: Array, price: float, short: float, long: float, bands: Array) -> int:
    """The tiers of one step, and how many there are."""
    if short == long and not len(bands):
        tiers[0, _VALUE], tiers[0, _FROM], tiers[0, _TO] = short, -math.inf, math.inf
        return 1
    inner, middle = 0.0, len(bands)
    for band in range(middle + 1):
        outer = bands[band, 0] if band < middle else math.inf
        under, over = middle - band, middle + 1 + band
        tiers[under, _VALUE], tiers[under, _FROM], tiers[under, _TO] = short, -outer, -inner
        tiers[over, _VALUE], tiers[over, _FROM], tiers[over, _TO] = long, inner, outer
        if band < middle:
            short = max(short, multiplied(price, bands[band, 1]))
            long = min(long, multiplied(price, bands[band, 2]))
            inner = outer
    return 2 * middle + 2


@kernel
def _keep_reserves(
    p: Any, value: float, price: float, targets: Array, tier: int, side: int
) -> None:
    """Store `level` as a target. Only a tier that differs from the price may use a reserve."""
    low, high = 1.0 if value <= price else 0.0, 1.0 if value >= price else 0.0
    for i in range(LANES):
        most = p.usable[i] * (1 - high * p.high_reserve[i])
        least = p.usable[i] * low * min(p.low_reserve[i], 1 - p.high_reserve[i])
        targets[tier, side, i] = min(max(p.level[i], least), most)


@kernel
def _set_targets(
    p: Any,
    limits: Limits,
    view: Array,
    bids: Array,
    rows: tuple[int, int],
    price: float,
    tiers: Array,
    targets: Array,
) -> None:
    """Each tier's two targets for the state of charge, from the `rows` of `view` that follow."""
    round_trip, wear = limits.efficiency**2, 1 / limits.efficiency
    for tier in range(len(tiers)):
        value = tiers[tier, _VALUE]
        if value <= 0:
            continue
        for i in range(LANES):
            p.sells_above[i] = value
            p.buys_below[i] = (value - wear * p.hurdle[i]) * round_trip
        worth_keeping(p, limits, view, bids, rows[0], rows[1])
        for i in range(LANES):
            p.level[i] = p.level[i] if p.buys_below[i] > 0 else p.usable[i]
        _keep_reserves(p, value, price, targets, tier, _SELLS_TO)
        for i in range(LANES):
            p.sells_above[i] = value / round_trip + wear * p.hurdle[i]
            p.buys_below[i] = value
        worth_keeping(p, limits, view, bids, rows[0], rows[1])
        _keep_reserves(p, value, price, targets, tier, _BUYS_TO)


@kernel
def _operate(
    p: Any, limits: Limits, wind: float, hours: float, tiers: Array, targets: Array
) -> None:
    """Move toward the targets for `hours`. Wind that has no value is stored, or else curtailed."""
    efficiency, export = limits.efficiency, limits.export
    out, into = efficiency / hours, 1 / (efficiency * hours)
    for i in range(LANES):
        p.discharge[i] = p.charge[i] = p.ceiling[i] = 0.0
    for tier in range(len(tiers)):
        value, start, end = tiers[tier, _VALUE], tiers[tier, _FROM], tiers[tier, _TO]
        if value < 0:
            break
        for i in range(LANES):
            low = max(p.promised[i] + start, 0.0)
            high = min(p.promised[i] + end, export)
            sells_to = targets[tier, _SELLS_TO, i] if value > 0 else p.usable[i]
            buys_to = targets[tier, _BUYS_TO, i] if value > 0 else p.usable[i]
            p.discharge[i] = max(p.discharge[i], min(high - wind, (p.stored[i] - sells_to) * out))
            p.charge[i] = max(p.charge[i], min(wind - low, (buys_to - p.stored[i]) * into))
            p.ceiling[i] = max(high, 0.0)
    for i in range(LANES):
        spill = min(wind - p.ceiling[i], (p.usable[i] - p.stored[i]) * into)
        battery = min(max(p.discharge[i] - max(p.charge[i], spill), -p.power[i]), p.power[i])
        stored = p.stored[i] - drawn_mwh(battery, efficiency, hours)
        p.battery[i], p.stored[i] = battery, min(max(stored, 0.0), p.usable[i])
        p.curtailed[i] = max(wind + battery - p.ceiling[i], 0.0)
        p.output[i] = wind + battery - p.curtailed[i]


@kernel
def _bid(
    p: Any,
    limits: Limits,
    known: Information,
    step: int,
    first: int,
    bids: Array,
    view: Array,
    has_battery: bool,
) -> None:
    """At a gate, bid the stages from `first`: the forecast, and the battery's plan.

    The plan is this same controller, run from the present over the expected wind and prices.
    """
    now, end = known.steps.stage[step], known.steps.bid_until[step]
    tiers, targets, no_bands = np.zeros((2, 3)), np.zeros((2, 2, LANES)), np.zeros((0, 3))
    rows = min(end - now + limits.horizon // 3, len(bids) - now)
    fill_view(view, rows, known, step, known.steps.wind[step], first)
    for i in range(LANES):
        p.saved[i], p.battery[i] = p.stored[i], 0.0
    for stage in range(now, end):
        row = stage - now
        if has_battery:
            price, wind = view[row, PRICE], view[row, WIND]
            ahead = (row + 1, min(row + 1 + limits.horizon, rows))
            count = _fill_tiers(tiers, price, view[row, SHORT], view[row, LONG], no_bands)
            for i in range(LANES):
                p.promised[i] = bids[stage, i] * view[row, CLEARS]
            _set_targets(p, limits, view, bids[now:], ahead, price, tiers[:count], targets)
            _operate(p, limits, wind, view[row, HOURS], tiers[:count], targets)
        if stage >= first:
            forecast = known.stages.forecast[stage]
            forecast = known.stages.usual_wind[now] if math.isnan(forecast) else forecast
            for i in range(LANES):
                offered = p.offer[i] * forecast + p.battery_offer[i] * p.battery[i]
                bids[stage, i] = min(max(offered, 0.0), limits.export)
    for i in range(LANES):
        p.stored[i] = p.saved[i]


@kernel
def _count(p: Any, price: float, short: float, long: float, bands: Array) -> None:
    for i in range(LANES):
        deviation = p.output[i] - p.promised[i]
        p.total_imbalance[i] += settle(deviation, price, short, long, bands) - deviation * price
    for i in range(LANES):
        p.total_curtailed[i] += p.curtailed[i]
        p.total_discharged[i] += max(p.battery[i], 0.0)
        p.total_charged[i] += max(-p.battery[i], 0.0)
        p.total_stored[i] += p.stored[i]
        p.total_short[i] += max(p.promised[i] - p.output[i], 0.0)
        p.total_sales[i] += p.output[i] * price


@kernel
def _run(
    traders: Any, has_battery: bool, limits: Limits, known: Information, bands: Array, trace: Array
) -> None:
    """Run `traders[0]` over the record, from empty. In a gap, the battery rests.

    If `trace` has columns, it gets the first lane's `TRACED` at each known step.
    """
    p, steps, stages = traders[0], known.steps, known.stages.price.size
    bids = np.zeros((stages, LANES))
    view = np.zeros((limits.horizon + 3 * known.stages_a_day + 4, CLEARS + 1))
    tiers, targets = np.zeros((2 * len(bands) + 2, 3)), np.zeros((2 * len(bands) + 2, 2, LANES))
    for stage in range(stages):
        for i in range(LANES):
            bids[stage, i] = min(known.stages.demand[stage], limits.export)
    bid_until, count, is_stale = stages * int(limits.has_demand), 0, True
    for step in range(steps.wind.size):
        wind, price, now = steps.wind[step], steps.price[step], steps.stage[step]
        if limits.bids and steps.bid_until[step] > bid_until:
            # The gates before the record have no plan for the battery.
            _bid(p, limits, known, step, bid_until, bids, view, has_battery and step > 0)
            bid_until = steps.bid_until[step]
        is_stale |= steps.replans[step]
        if math.isnan(wind):
            continue
        if is_stale:
            short, long = steps.expected_short[step], steps.expected_long[step]
            count, is_stale = _fill_tiers(tiers, price, short, long, bands), False
            if has_battery:
                rows = min(limits.horizon + 1, stages - now)
                fill_view(view, rows, known, step, wind, bid_until)
                _set_targets(
                    p, limits, view, bids[now:], (_NEXT_ROW, rows), price, tiers[:count], targets
                )
        clears = limits.bids and known.stages.price[now] >= 0
        for i in range(LANES):
            p.promised[i] = bids[now, i] if clears else steps.demand[step]
        _operate(p, limits, wind, limits.step_h, tiers[:count], targets)
        _count(p, price, steps.short[step], steps.long[step], bands)
        if trace.size:
            flows = (p.battery[0], p.curtailed[0], p.output[0], p.stored[0], p.promised[0])
            for row, value in enumerate(flows):
                trace[row, step] = value


def _check_bid(record: Record, parameters: Parameters) -> None:
    market, period_min = parameters.market, parameters.promise.period_min
    if record.forecast is None:
        raise UserError(
            "A bid is made from a day-ahead forecast, and none is given. Name its column with "
            "--forecast (firm_farm.forecast), or use --promise none."
        )
    if market.long_price is None and not market.prices_deviations:
        raise UserError(
            "A bid needs the prices at which deviations are settled. Give --short-price and "
            "--long-price (firm_farm.market), or use --promise none."
        )
    if period_min < _SHORTEST_PERIOD_MIN:
        raise UserError(
            f"A bid's period must be at least {_SHORTEST_PERIOD_MIN} min, and is {period_min:g} "
            "min. Give a longer one."
        )
    steps = 60 * period_min / record.step_s
    if not math.isclose(steps, round(steps)) or not (1440 / period_min).is_integer():
        raise UserError(
            f"A bid's period of {period_min:g} min must divide a day, and be a whole number of the "
            f"wind's steps of {record.step_s / 60:g} min. Give such a period, or finer wind."
        )


def controls(parameters: Parameters, has_gas: bool) -> bool:
    """Whether this controller runs a plant: under `none` or `bid`, and under a demand that is only
    settled, at prices that vary, with no gas turbine. At fixed prices it would gain nothing."""
    market, promise = parameters.market, parameters.promise
    prices_vary = SERIES in (market.price, market.short_price, market.long_price)
    is_settled = promise.kind == "demand" and promise.per == "year" and not parameters.has_target
    return parameters.trades or (is_settled and prices_vary and not has_gas)


class Trader:
    """One record and one market, in which any battery and controller can be tried."""

    def __init__(self, record: Record, parameters: Parameters) -> None:
        bids = parameters.promise.kind == "bid"
        if bids:
            _check_bid(record, parameters)
        prices = prices_of(record, parameters)
        self._known = information_of(record, prices, parameters)
        self._bands = prices.bands[:0] if parameters.promise.kind == "none" else prices.bands
        self._known_steps = np.count_nonzero(~np.isnan(record.wind))
        export_mw = parameters.export_mw or record.nameplate_mw
        self._limits = Limits(
            bids=bids,
            has_demand=record.demand is not None,
            export=float(export_mw / record.nameplate_mw),
            efficiency=float(parameters.battery.one_way_efficiency),
            step_h=record.step_s / 3600,
            horizon=min(math.ceil(self._known.stages_a_day * _HORIZON_H / 24), _MOST_STAGES),
        )

    def _run(self, settings: Mapping[str, ArrayLike], trace: Array) -> dict[str, Array]:
        traders = np.zeros(1, TRADERS)
        lanes = max(map(np.size, settings.values()), default=1)
        for name, usual in ({"power": 0.0, "usable": 0.0} | Trading().model_dump()).items():
            traders[name][0, :lanes] = settings.get(name, usual)
        has_battery = bool(traders["usable"].any())
        _run(traders, has_battery, self._limits, self._known, self._bands, trace)
        return {name: traders[f"total_{name}"][0, :lanes] / self._known_steps for name in TOTALS}

    def run(self, settings: Mapping[str, ArrayLike]) -> dict[str, Array]:
        """Each of `TOTALS` as a mean over the known steps, for up to `LANES` designs.

        `settings` has `power` and `usable` in shares of nameplate, and any of `Trading`.
        """
        return self._run(settings, np.empty((0, 0)))

    def trace(self, settings: Mapping[str, ArrayLike]) -> dict[str, Array]:
        """Each of `TRACED` at each step, for one design. It is NaN in a gap."""
        trace = np.full((len(TRACED), self._known.steps.wind.size), math.nan)
        self._run(settings, trace)
        return dict(zip(TRACED, trace, strict=True))


def axes(
    parameters: Parameters, record: Record, has_battery: bool
) -> list[tuple[str, float, float, float]]:
    """The settings of `Trading` to search: name, lowest, highest, and start from 0 to 1."""
    prices, bids = prices_of(record, parameters), parameters.promise.kind == "bid"
    found = []
    if bids and prices.rewards_deviation.mean() <= _OFTEN:
        found.append(("offer", 0.0, 1.5, 2 / 3))
    if has_battery:
        found.append(("hurdle", 0.0, max(float(np.abs(prices.price).mean()), 1e-6), 0.15))
    if has_battery and bids:
        found += [
            ("battery_offer", 0.0, 1.0, 0.8),
            ("low_reserve", 0.0, 1.0, 0.1),
            ("high_reserve", 0.0, 1.0, 0.1),
        ]
    return found
