"""Run designs over one time series, and count the violations of each."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.studies.firm_farm.model import dispatch
from windfirm.studies.firm_farm.model.forecast import mean_by_period, outlook_of
from windfirm.studies.firm_farm.model.margin import highest_share_missed
from windfirm.studies.firm_farm.model.market import trading
from windfirm.studies.firm_farm.model.obligation import (
    DEMAND,
    FLOOR,
    RAMP,
    SCHEDULE,
    Rules,
    rules_of,
)
from windfirm.studies.firm_farm.model.wind import Array, Record
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.parameters.design import Controller

Settings = Mapping[str, ArrayLike]
"""Some of `dispatch.SIZES` and of a controller's settings: one value, or one for each design."""

_DEFAULTS = Controller().model_dump()
_NO_TRACE = np.empty((0, 0))
_SHORTEST_MONTH_H = 7 * 24


class Outcomes(NamedTuple):
    """What each of several designs did. Designs are on the last axis."""

    means: dict[str, Array]
    """Means over the known steps, for each MW of nameplate. They are `dispatch.TOTALS`, with starts
    by the hour, and the money an hour that `costs.Means` lists."""
    misses: Array
    """Violations in each block of the time series; for a demand, the sum of the shortfalls."""


def _month_starts(record: Record, timezone: str) -> NDArray[np.int64]:
    """The first step of each later month. A month with under a week of wind joins its neighbour."""
    _, month = record.months(timezone)
    hours = np.bincount(month, ~np.isnan(record.wind)) * record.step_s / 3600
    return np.searchsorted(month, np.flatnonzero(hours >= _SHORTEST_MONTH_H)[1:])


def _terms(record: Record, rules: Rules, block_starts: NDArray[np.int64]) -> dispatch.Terms | None:
    prices, nothing = record.prices, np.empty(0)
    if prices is None and record.demand is None:
        return None
    demand = nothing if record.demand is None else record.demand
    if prices is None:
        unpriced = (nothing, nothing, nothing, np.empty((0, 3)), nothing < 0)
        return dispatch.Terms(*unpriced, demand, block_starts)
    unpaid = mean_by_period(prices.price, rules) < 0
    return dispatch.Terms(
        prices.price, prices.short, prices.long, prices.bands, unpaid, demand, block_starts
    )


class Simulator:
    """One time series and one promise, on which any design can be tried, from any thread."""

    def __init__(self, record: Record, parameters: Parameters) -> None:
        self.record, self.parameters = record, parameters
        self.rules = rules_of(parameters, record)
        self.known = ~np.isnan(record.wind)
        self.mean_wind = float(np.nanmean(record.wind))
        self.hours = record.hours
        self.timezone = (record.prices or parameters.market).timezone or "UTC"
        self.is_monthly = self.rules.kind == DEMAND and parameters.promise.per == "month"
        is_traded = trading.controls(parameters, has_gas=False)
        self._trader = trading.Trader(record, parameters) if is_traded else None
        self.lanes = trading.LANES if self._trader else dispatch.LANES
        """The most designs that run side by side."""
        starts = _month_starts(record, self.timezone) if self.is_monthly else np.empty(0, np.int64)
        if self.is_monthly and not starts.size:
            self.rules = self.rules._replace(block=record.wind.size)
        self.counted = self._counted_by_block(starts)
        self._terms = _terms(record, self.rules, starts)
        self._outlook = outlook_of(record, self.rules)

    @cached_property
    def owed(self) -> Array:
        """What each step adds to the count that `kept` is a share of.

        That is its demand, or else 1. A schedule's period counts once, in its first known step.
        """
        rules, owed = self.rules, self.known.astype(float)
        if rules.kind == SCHEDULE:
            steps = np.flatnonzero(self.known)
            owed[steps[1:][np.diff((steps + rules.late) // rules.horizon) == 0]] = 0.0
        return owed if self.record.demand is None else owed * self.record.demand

    def _counted_by_block(self, block_starts: NDArray[np.int64]) -> Array:
        if not block_starts.size:
            block, late = self.rules.block, self.rules.late
            block_starts = np.arange(block - late, self.record.wind.size, block)
        return np.add.reduceat(self.owed, np.append(0, block_starts))

    def _dispatched(self, settings: Settings, lanes: int, steps: slice, trace: Array) -> Any:
        """The plants after the `steps`, and their violations by block."""
        plants = dispatch.blank_plants()
        for name, usual in _DEFAULTS.items():
            plants[name] = usual
        for name, values in settings.items():
            plants[name][0, :lanes] = values
        misses = np.zeros((self.counted.size, lanes))
        has_gas, terms = bool(plants["gas_size"].any()), self._terms
        if terms is not None and steps.start:
            by_step = ("price", "short", "long", "demand")
            terms = terms._replace(**{name: getattr(terms, name)[steps] for name in by_step})
        wind = self.record.wind[steps]
        dispatch.run(plants, lanes, has_gas, self.rules, wind, self._outlook, misses, trace, terms)
        return plants[0], misses

    def _cyclic(self, settings: Settings, lanes: int, trace: Array) -> Any:
        """The same, with each battery starting as the time series leaves it.

        The last weeks give the first guess, which is exact if they fill the battery. One that
        ends lower however it starts has a deficit, and must start as it ends after starting empty.
        """
        usable = np.broadcast_to(settings.get("usable", 0.0), lanes)
        target = usable * np.asarray(settings.get("target_charge", 1.0))

        def run(start: Array, steps: slice, trace: Array) -> tuple[Array, Any]:
            done = self._dispatched(
                {**settings, "drawn_before": target - start}, lanes, steps, trace
            )
            return done[0]["stored"][:lanes], done

        whole, last_weeks = slice(0, None), slice(self.record.wind.size * 7 // 8, None)
        start, _ = run(target, last_weeks, _NO_TRACE)
        for attempt in range(4):
            end, done = run(start, whole, trace)
            unsettled = np.abs(end - start) > 1e-9 * usable
            if not unsettled.any():
                break
            has_deficit = (end < start) & (attempt == 1)
            start = np.where(unsettled, np.where(has_deficit, 0.0, end), start)
        return done

    @cached_property
    def _wind_values(self) -> tuple[float, float, float]:
        """Means of the price, of the wind's value, and of the most that the wind alone can earn."""
        wind, prices = self.record.wind[self.known], self.record.prices
        price = self.parameters.energy_price_per_mwh if prices is None else prices.price[self.known]
        sellable = np.minimum(wind, self.rules.export) if self.parameters.export_mw else wind
        most = np.mean(sellable * np.maximum(price, 0))
        return float(np.mean(price)), float(np.mean(wind * price)), float(most)

    def _valued(self, means: dict[str, Array]) -> dict[str, Array]:
        """`means` with the money that `costs.Means` lists."""
        price, wind_value, most = self._wind_values
        efficiency = self.rules.efficiency
        if self.record.prices is None:
            net = means["curtailed"] + means["charged"] - means["discharged"]
            means |= {"withheld": price * net, "gas_sales": price * means["gas"]}
        # Energy that the battery started with, and did not put back, is paid for.
        drawn_down = means["discharged"] / efficiency - means["charged"] * efficiency
        withheld = means.pop("withheld")
        forgone = withheld - (wind_value - most) + price * drawn_down
        means["forgone"] = np.where(np.abs(forgone) > 1e-11 * most, forgone, 0.0)
        means["sales"] = wind_value - withheld + means["gas_sales"]
        return means

    def _traded(self, trader: trading.Trader, settings: Settings, lanes: int) -> Outcomes:
        means = dict.fromkeys((*dispatch.TOTALS, *dispatch.MONEY), np.zeros(lanes))
        means |= trader.run(settings)
        means["withheld"] = self._wind_values[1] - means["sales"]
        misses = np.zeros((self.counted.size, lanes))
        if self.rules.kind == DEMAND:
            # With no compliance rate to reach there is no margin, so only their sum is read.
            misses[0] = means["short"] * np.count_nonzero(self.known)
        return Outcomes(self._valued(means), misses)

    def _run(self, settings: Settings, trace: Array) -> Outcomes:
        lanes = max(map(np.size, settings.values()), default=1)
        if self._trader and not np.any(settings.get("gas_size", 0)):
            return self._traded(self._trader, settings, lanes)
        carries_charge = self.rules.kind in (FLOOR, DEMAND) and np.any(settings.get("usable", 0))
        if carries_charge and self.parameters.accounting == "current":
            plants, misses = self._cyclic(settings, lanes, trace)
        else:
            plants, misses = self._dispatched(settings, lanes, slice(0, None), trace)
        steps, names = self.hours / self.rules.step_h, (*dispatch.TOTALS, *dispatch.MONEY)
        means = {name: plants[f"total_{name}"][:lanes] / steps for name in names}
        means["starts"] /= self.rules.step_h
        return Outcomes(self._valued(means), misses)

    def tried(self, settings: Settings) -> Outcomes:
        """The outcomes of up to `lanes` designs."""
        return self._run(settings, _NO_TRACE)

    def traced(self, settings: Settings) -> tuple[Outcomes, dict[str, Array]]:
        """The outcome of one design, and each of `dispatch.TRACED` at each step."""
        if self._trader and not np.any(settings.get("gas_size", 0)):
            rows, zero = self._trader.trace(settings), np.where(self.known, 0.0, math.nan)
            short = np.fmax(rows["promised"] - rows["output"], 0) + zero
            missed = zero + ((short > 1e-9) & (self.rules.kind == DEMAND))
            return self.tried(settings), rows | {"gas": zero, "missed": missed, "short": short}
        trace = np.full((len(dispatch.TRACED), self.record.wind.size), math.nan)
        return self._run(settings, trace), dict(zip(dispatch.TRACED, trace, strict=True))

    @property
    def plain_settings(self) -> dict[str, float]:
        """Nothing bought and no precautions: the farm declares its forecast, or its latest wind."""
        follows_forecast = self.record.forecast is not None and self.rules.kind == SCHEDULE
        return {"forecast_weight": 1.0} if follows_forecast else {}

    @cached_property
    def one_violation(self) -> float:
        """The share that one period or step of violation takes, on average."""
        return 1 / np.count_nonzero(self.owed)

    def violations(self, missed: Array, short: Array) -> Array:
        """What each step misses of what is `owed`, from those rows of a trace."""
        if self.rules.kind == DEMAND:
            return np.nan_to_num(short)
        violations, counts = np.zeros(missed.size), np.flatnonzero(self.owed)
        violations[counts] = np.fmax.reduceat(missed, counts)
        return violations

    @cached_property
    def assumed_spell(self) -> float:
        """The violations in one spell, where none is seen.

        That is one period of a schedule, or one window of a ramp. For a floor or a demand, it is
        the mean lull of the wind alone.
        """
        if self.rules.kind in (SCHEDULE, RAMP):
            return self.rules.horizon if self.rules.kind == RAMP else 1
        _, rows = self.traced(self.plain_settings)
        violations = self.violations(rows["missed"], rows["short"])[self.owed > 0]
        spells = np.count_nonzero(np.diff((violations > 1e-9).astype(np.int8), prepend=0) > 0)
        return max(violations.sum() / max(spells, 1), self.one_violation * self.counted.sum())

    def share_missed(self, outcomes: Outcomes) -> Array:
        """The share of what was owed that each design missed; per month, in its worst month."""
        if self.is_monthly:
            owing = self.counted > 0
            return (outcomes.misses[owing] / self.counted[owing, None]).max(axis=0)
        return outcomes.misses.sum(axis=0) / self.counted.sum()

    @property
    def has_margin(self) -> bool:
        """Whether a margin applies. A few years hold too few worst months to give them one."""
        parameters = self.parameters
        return parameters.has_target and parameters.confidence > 0.5 and not self.is_monthly

    def share_missed_with_margin(self, outcomes: Outcomes, fitted: int = 0) -> Array:
        """`highest_share_missed` of each design, and one violation for each `fitted` setting.

        A setting that is fitted to a time series can dodge about one of its violations.
        """
        if not self.has_margin:
            return self.share_missed(outcomes)
        years, confidence = self.hours / HOURS_PER_YEAR, self.parameters.confidence
        bound = highest_share_missed(
            outcomes.misses, self.counted, years, confidence, self.assumed_spell
        )
        return bound + fitted * self.one_violation
